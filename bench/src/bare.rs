//! The least hardware layer there can be, over the RP2040's registers, for the size benchmarks.
//!
//! The pins are those of the Pico examples. The emulator starts at 125 MHz with nothing held in
//! reset, so this is not enough for a real board.

use core::{arch::asm, convert::Infallible};

use embedded_hal::{delay::DelayNs, digital, i2c, spi};
use lcdkit_core::bus::{Exact, Pins6800, Pins8080};
use lcdkit_core::port::{ReadPort, WritePort};

/// Counts cycles.
pub const DELAY: Exact<CycleDelay> = Exact(CycleDelay);

/// A delay in turns of three cycles, or 24 ns, for waits of any length.
#[derive(Clone, Copy, Debug)]
pub struct CycleDelay;

impl DelayNs for CycleDelay {
    #[inline]
    fn delay_ns(&mut self, ns: u32) {
        // SAFETY: this changes only its own register and the flags.
        unsafe {
            asm!(
                "2: subs {ns}, #24",
                "bhi 2b",
                "nop", // The last branch is not taken, which saves it a cycle.
                ns = inout(reg) ns => _,
                options(nostack),
            );
        }
    }
}

#[derive(Clone, Copy)]
struct Register(u32);

const GPIO_IN: Register = Register(0xD000_0004);
const GPIO_OUT: Register = Register(0xD000_0010);
const GPIO_OUT_SET: Register = Register(0xD000_0014);
const GPIO_OUT_CLR: Register = Register(0xD000_0018);
const GPIO_OUT_XOR: Register = Register(0xD000_001C);
const GPIO_OE_SET: Register = Register(0xD000_0024);
const GPIO_OE_CLR: Register = Register(0xD000_0028);

impl Register {
    fn read(self) -> u32 {
        // SAFETY: each `Register` is the address of one, and no HAL runs beside this module.
        unsafe { (self.0 as *const u32).read_volatile() }
    }

    fn write(self, bits: u32) {
        // SAFETY: as for `read`.
        unsafe { (self.0 as *mut u32).write_volatile(bits) }
    }
}

/// Makes the pins in one mask high outputs, and those in the other low outputs.
fn start(high: u32, low: u32) {
    const INPUT_ENABLED: u32 = 0x56;
    const FUNCTION_SIO: u32 = 5;
    GPIO_OUT.write(high);
    GPIO_OE_SET.write(high | low);
    for pin in 0..22 {
        Register(0x4001_C004 + 4 * pin).write(INPUT_ENABLED);
        Register(0x4001_4004 + 8 * pin).write(FUNCTION_SIO);
    }
}

/// The control pins of an 8080 bus.
pub fn pins_8080(readable: bool) -> Pins8080<Pin> {
    let [rs, wr, rd, cs, reset] = [8, 9, 10, 11, 13].map(Pin::new);
    start(wr.0 | rd.0 | cs.0 | reset.0, rs.0);
    Pins8080 { rs, wr, rd: readable.then_some(rd), cs: Some(cs), reset: Some(reset) }
}

/// The control pins of a 6800 bus.
pub fn pins_6800(readable: bool) -> Pins6800<Pin, 2> {
    let [rs, e, rw, cs1, cs2, reset] = [8, 9, 10, 11, 12, 13].map(Pin::new);
    start(cs1.0 | cs2.0 | reset.0, rs.0 | e.0 | rw.0);
    Pins6800 { rs, e, rw: readable.then_some(rw), cs: [cs1, cs2], reset: Some(reset) }
}

/// An output, as its bit in the registers.
#[derive(Clone, Copy)]
pub struct Pin(u32);

impl Pin {
    const fn new(number: u8) -> Self {
        Self(1 << number)
    }
}

impl digital::ErrorType for Pin {
    type Error = Infallible;
}

impl digital::OutputPin for Pin {
    fn set_low(&mut self) -> Result<(), Infallible> {
        GPIO_OUT_CLR.write(self.0);
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        GPIO_OUT_SET.write(self.0);
        Ok(())
    }
}

/// DB0 to DB7 on GP0 to GP7.
pub struct Port;

impl WritePort for Port {
    type Error = Infallible;

    fn write(&mut self, levels: u8) -> Result<(), Infallible> {
        GPIO_OUT_XOR.write((GPIO_OUT.read() ^ u32::from(levels)) & 0xFF);
        GPIO_OE_SET.write(0xFF);
        Ok(())
    }
}

impl ReadPort for Port {
    fn float(&mut self) -> Result<(), Infallible> {
        GPIO_OE_CLR.write(0xFF);
        Ok(())
    }

    fn read(&mut self) -> Result<u8, Infallible> {
        Ok(GPIO_IN.read() as u8)
    }
}

/// SPI0 in mode 3 at 7.8 MHz, which keeps its FIFO filled and cannot read.
pub struct Spi(());

impl Spi {
    const CS: Pin = Pin::new(17);
    const CONTROL: Register = Register(0x4003_C000);
    const ENABLE: Register = Register(0x4003_C004);
    const DATA: Register = Register(0x4003_C008);
    const STATUS: Register = Register(0x4003_C00C);
    const DIVIDER: Register = Register(0x4003_C010);
    const HAS_ROOM: u32 = 1 << 1;
    const BUSY: u32 = 1 << 4;

    /// Returns the device, and the pins for register select and reset.
    pub fn start() -> (Self, Pin, Pin) {
        const MODE_3_BYTES: u32 = 0xC7;
        let [rs, reset] = [20, 21].map(Pin::new);
        start(Self::CS.0 | reset.0, rs.0);
        Self::DIVIDER.write(16);
        Self::CONTROL.write(MODE_3_BYTES);
        Self::ENABLE.write(1 << 1);
        (Self(()), rs, reset)
    }
}

impl spi::ErrorType for Spi {
    type Error = Infallible;
}

impl spi::SpiDevice for Spi {
    fn transaction(&mut self, operations: &mut [spi::Operation<u8>]) -> Result<(), Infallible> {
        GPIO_OUT_CLR.write(Self::CS.0);
        for operation in operations {
            match operation {
                spi::Operation::Write(bytes) => {
                    for &byte in *bytes {
                        while Self::STATUS.read() & Self::HAS_ROOM == 0 {}
                        Self::DATA.write(byte.into());
                    }
                    while Self::STATUS.read() & Self::BUSY != 0 {}
                }
                spi::Operation::DelayNs(ns) => CycleDelay.delay_ns(*ns),
                _ => {}
            }
        }
        GPIO_OUT_SET.write(Self::CS.0);
        Ok(())
    }
}

/// I2C1 at 100 kHz, which cannot read.
pub struct I2c(());

impl I2c {
    const ADDRESS: Register = Register(0x4004_8004);
    const DATA: Register = Register(0x4004_8010);
    const HIGH_CYCLES: Register = Register(0x4004_801C);
    const LOW_CYCLES: Register = Register(0x4004_8020);
    const ENABLE: Register = Register(0x4004_806C);
    const STATUS: Register = Register(0x4004_8070);
    const ABORT_CAUSE: Register = Register(0x4004_8080);
    const STOP: u32 = 1 << 9;
    const ACTIVE: u32 = 1 << 0;
    const HAS_ROOM: u32 = 1 << 1;

    /// Sets the clock.
    pub fn start() -> Self {
        Self::HIGH_CYCLES.write(625);
        Self::LOW_CYCLES.write(625);
        Self(())
    }
}

impl i2c::ErrorType for I2c {
    type Error = i2c::ErrorKind;
}

impl i2c::I2c for I2c {
    /// Takes a single write, which is all that the drivers ask for.
    fn transaction(
        &mut self,
        address: u8,
        operations: &mut [i2c::Operation],
    ) -> Result<(), i2c::ErrorKind> {
        let [i2c::Operation::Write(bytes)] = operations else { return Err(i2c::ErrorKind::Other) };
        Self::ENABLE.write(0);
        Self::ADDRESS.write(address.into());
        Self::ENABLE.write(1);
        while let [byte, rest @ ..] = *bytes {
            while Self::STATUS.read() & Self::HAS_ROOM == 0 {}
            Self::DATA.write(u32::from(*byte) | if rest.is_empty() { Self::STOP } else { 0 });
            *bytes = rest;
        }
        while Self::STATUS.read() & Self::ACTIVE != 0 {}
        if Self::ABORT_CAUSE.read() == 0 { Ok(()) } else { Err(i2c::ErrorKind::Other) }
    }
}
