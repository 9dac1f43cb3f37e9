//! Eight data lines moved with one register write, for the last of the speed. No example needs it.
#![expect(unsafe_code, reason = "rp2040-hal cannot turn several pins round at once")]

use core::convert::Infallible;

use lcdkit_core::port::{ReadPort, WritePort};
use rp2040_hal::gpio::bank0::{Gpio0, Gpio1, Gpio2, Gpio3, Gpio4, Gpio5, Gpio6, Gpio7};
use rp2040_hal::gpio::{FunctionNull, Pin, PullDown};
use rp2040_hal::pac::{SIO, sio};

const LINES: u32 = 0xFF;

type Free<I> = Pin<I, FunctionNull, PullDown>;
type DataPins = (
    Free<Gpio0>,
    Free<Gpio1>,
    Free<Gpio2>,
    Free<Gpio3>,
    Free<Gpio4>,
    Free<Gpio5>,
    Free<Gpio6>,
    Free<Gpio7>,
);

/// DB0 to DB7 on GP0 to GP7.
#[derive(Debug)]
pub struct RegisterPort(());

impl RegisterPort {
    /// Takes the pins for good, so that nothing else can drive them. They start as inputs.
    pub fn new(pins: DataPins) -> Self {
        pins.0.into_pull_down_input();
        pins.1.into_pull_down_input();
        pins.2.into_pull_down_input();
        pins.3.into_pull_down_input();
        pins.4.into_pull_down_input();
        pins.5.into_pull_down_input();
        pins.6.into_pull_down_input();
        pins.7.into_pull_down_input();
        Self(())
    }

    #[inline]
    fn sio(&self) -> &sio::RegisterBlock {
        // SAFETY: the port writes only its own pins' bits, through registers that set, clear or
        // flip bits atomically, so it cannot disturb the owner of another pin.
        unsafe { &*SIO::ptr() }
    }
}

impl WritePort for RegisterPort {
    type Error = Infallible;

    #[inline]
    fn write(&mut self, levels: u8) -> Result<(), Infallible> {
        let flips = (self.sio().gpio_out().read().bits() ^ u32::from(levels)) & LINES;
        // SAFETY: any pattern of bits is valid in these registers.
        self.sio().gpio_out_xor().write(|w| unsafe { w.bits(flips) });
        self.sio().gpio_oe_set().write(|w| unsafe { w.bits(LINES) });
        Ok(())
    }
}

impl ReadPort for RegisterPort {
    #[inline]
    fn float(&mut self) -> Result<(), Infallible> {
        // SAFETY: any pattern of bits is valid in this register.
        self.sio().gpio_oe_clr().write(|w| unsafe { w.bits(LINES) });
        Ok(())
    }

    #[inline]
    fn read(&mut self) -> Result<u8, Infallible> {
        // The input synchroniser shows the pins as they were two cycles ago.
        cortex_m::asm::nop();
        Ok(self.sio().gpio_in().read().bits() as u8)
    }
}
