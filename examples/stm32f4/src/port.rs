//! Eight data lines moved with one register write.

use core::convert::Infallible;

use lcdkit_core::port::{ReadPort, WritePort};
use stm32f4xx_hal::gpio::{PA1, PA2, PA3, PA4, PA5, PA6, PA7, PA8};
use stm32f4xx_hal::pac::{GPIOA, gpioa};

use crate::EDGES;

/// The pin of DB0. PA0 has the board's button, and is not 5 V tolerant.
const FIRST: u32 = 1;
/// MODER has two bits a pin: 00 for an input, 01 for an output.
const MODES: u32 = 0xFFFF << (2 * FIRST);
const OUTPUTS: u32 = 0x5555 << (2 * FIRST);

/// DB0 to DB7 on PA1 to PA8, without the pull resistors that would cost them their 5 V tolerance.
#[derive(Debug)]
pub struct Port {
    driving: bool,
}

impl Port {
    /// Takes the pins for good, so that nothing else can drive them. They start as inputs.
    pub fn new(_pins: (PA1, PA2, PA3, PA4, PA5, PA6, PA7, PA8)) -> Self {
        let port = Self { driving: false };
        let speeds = OUTPUTS * EDGES as u32;
        // SAFETY: any pattern of bits is valid, and the other pins' bits are kept.
        cortex_m::interrupt::free(|_| {
            port.gpio().ospeedr().modify(|r, w| unsafe { w.bits(r.bits() & !MODES | speeds) })
        });
        port
    }

    #[inline]
    fn gpio(&self) -> &gpioa::RegisterBlock {
        // SAFETY: the port changes only its own pins' bits, atomically or with interrupts off, so
        // it cannot disturb the owner of another pin.
        unsafe { &*GPIOA::ptr() }
    }

    #[inline]
    fn set_driving(&mut self, driving: bool) {
        if self.driving != driving {
            self.driving = driving;
            let modes = if driving { OUTPUTS } else { 0 };
            // SAFETY: these are valid modes, and the other pins' bits are kept.
            cortex_m::interrupt::free(|_| {
                self.gpio().moder().modify(|r, w| unsafe { w.bits(r.bits() & !MODES | modes) })
            });
        }
    }
}

impl WritePort for Port {
    type Error = Infallible;

    #[inline]
    fn write(&mut self, levels: u8) -> Result<(), Infallible> {
        // The upper half of BSRR clears pins and the lower half sets them. Setting wins.
        let bits = (0xFF << 16 | u32::from(levels)) << FIRST;
        // SAFETY: any pattern of bits is valid in this register.
        self.gpio().bsrr().write(|w| unsafe { w.bits(bits) });
        self.set_driving(true);
        Ok(())
    }
}

impl ReadPort for Port {
    #[inline]
    fn float(&mut self) -> Result<(), Infallible> {
        self.set_driving(false);
        Ok(())
    }

    #[inline]
    fn read(&mut self) -> Result<u8, Infallible> {
        Ok((self.gpio().idr().read().bits() >> FIRST) as u8)
    }
}
