//! The three expanders, each as a row of up to 16 outputs that are set together.

use core::fmt::Debug;

use embedded_hal::{i2c, spi};
use heapless::Vec;
use lcdkit_macros::flavoured;

use super::outputs::Outputs;
use crate::{Invalid, bus::i2c::check_address};

/// The most steps in one I2C write, which then has under 32 bytes like those of `BusI2c`.
pub(super) const STEPS: usize = 15;

/// rp2040-hal, among others, returns from a read before its STOP, and takes that for the next write's.
const AFTER_READ_NS: u32 = 100_000;

/// What a bus knows of an expander without I/O.
pub trait Expander {
    type Error: Debug;
    /// How many steps one transfer can hold.
    const STEPS: usize;

    /// Checks its address, and that it has the outputs in the mask `used`.
    fn check(&self, used: u16) -> Result<(), Invalid>;

    /// The least time between two changes of an output.
    fn step_ns(&self) -> u32;
}

/// The time of some `clocks`, rounded down.
const fn clocks_ns(clocks: u32, hz: u32) -> u32 {
    match 1_000_000_000_u32.checked_div(hz) {
        Some(period_ns) => period_ns.saturating_mul(clocks),
        None => 0,
    }
}

/// An MCP23017 on I2C. Outputs 0 to 7 are GPA0 to GPA7, and 8 to 15 are GPB0 to GPB7.
///
/// The bus takes over the whole chip, and leaves the pins that it does not use as inputs.
#[derive(Debug)]
pub struct Mcp23017<I2c> {
    i2c: I2c,
    address: u8,
    step_ns: u32,
}

impl<I2c> Mcp23017<I2c> {
    const IODIR: u8 = 0x00;
    const IOCON: u8 = 0x0A;
    const OLAT: u8 = 0x14;
    /// In IOCON: a write goes back and forth between a register's A and B.
    const BYTE_MODE: u8 = 0x20;

    /// The chip at an `address` from 0x20 to 0x27, on an I2C bus whose clock is at most `hz`.
    pub const fn new(i2c: I2c, address: u8, hz: u32) -> Self {
        Self { i2c, address, step_ns: clocks_ns(18, hz) }
    }

    /// Gives the I2C bus back.
    pub fn release(self) -> I2c {
        self.i2c
    }
}

impl<I2c: i2c::ErrorType> Expander for Mcp23017<I2c> {
    type Error = I2c::Error;
    const STEPS: usize = STEPS;

    fn check(&self, _used: u16) -> Result<(), Invalid> {
        check_address(self.address, |address| matches!(address, 0x20..=0x27))
    }

    fn step_ns(&self) -> u32 {
        self.step_ns
    }
}

/// A PCF8574 or PCF8574A on I2C. Outputs 0 to 7 are P0 to P7, so it suits a bus of four data lines.
#[derive(Debug)]
pub struct Pcf8574<I2c> {
    i2c: I2c,
    address: u8,
    step_ns: u32,
}

impl<I2c> Pcf8574<I2c> {
    /// The chip on an I2C bus whose clock is at most `hz`. It is made for 100 kHz.
    ///
    /// The `address` is 0x20 to 0x27, or 0x38 to 0x3F for a PCF8574A. Backpacks come set to the last.
    pub const fn new(i2c: I2c, address: u8, hz: u32) -> Self {
        Self { i2c, address, step_ns: clocks_ns(9, hz) }
    }

    /// Gives the I2C bus back.
    pub fn release(self) -> I2c {
        self.i2c
    }
}

impl<I2c: i2c::ErrorType> Expander for Pcf8574<I2c> {
    type Error = I2c::Error;
    const STEPS: usize = STEPS;

    fn check(&self, used: u16) -> Result<(), Invalid> {
        if used > 0xFF {
            return Err(Invalid::ExpanderPin);
        }
        check_address(self.address, |address| matches!(address, 0x20..=0x27 | 0x38..=0x3F))
    }

    fn step_ns(&self) -> u32 {
        self.step_ns
    }
}

/// One or two 74HC595 on an `SpiDevice` in mode 0 or 3, whose chip select goes to their RCLK.
///
/// Outputs 0 to 7 are QA to QH of the one that MOSI feeds, and 8 to 15 those of the next.
#[derive(Debug)]
pub struct Hc595<Spi> {
    spi: Spi,
    step_ns: u32,
}

impl<Spi> Hc595<Spi> {
    /// The registers on a device whose clock is at most `hz`.
    pub const fn new(spi: Spi, hz: u32) -> Self {
        Self { spi, step_ns: clocks_ns(7, hz) }
    }

    /// Gives the device back.
    pub fn release(self) -> Spi {
        self.spi
    }
}

impl<Spi: spi::ErrorType> Expander for Hc595<Spi> {
    type Error = Spi::Error;
    const STEPS: usize = 1;

    fn check(&self, _used: u16) -> Result<(), Invalid> {
        Ok(())
    }

    fn step_ns(&self) -> u32 {
        self.step_ns
    }
}

#[flavoured]
#[allow(async_fn_in_trait, reason = "as in embedded-hal-async, the futures need not be `Send`")]
pub(crate) mod flavour {
    use super::*;

    /// The transfers to an expander.
    pub trait Latch: Expander {
        /// Readies it for `set` from any state, and returns the levels of its outputs if it can tell.
        async fn start(
            &mut self,
            delay: &mut impl flavour::Delay,
        ) -> Result<Option<u16>, Self::Error>;

        /// Gives the outputs each of up to `STEPS` levels in turn.
        async fn set(&mut self, steps: &[u16], outputs: &Outputs) -> Result<(), Self::Error>;

        /// Has the outputs drive their lines.
        async fn enable(&mut self, _used: u16) -> Result<(), Self::Error> {
            Ok(())
        }
    }

    impl<I: flavour::I2c> Latch for Mcp23017<I> {
        async fn start(
            &mut self,
            delay: &mut impl flavour::Delay,
        ) -> Result<Option<u16>, I::Error> {
            let mut levels = [0; 2];
            // A dropped write may have had no STOP, and would take the next one for levels.
            self.i2c.read(self.address, &mut levels).await?;
            delay.at_least_ns(AFTER_READ_NS).await;
            self.i2c.write(self.address, &[Self::IOCON, Self::BYTE_MODE]).await?;
            self.i2c.write_read(self.address, &[Self::OLAT], &mut levels).await?;
            delay.at_least_ns(AFTER_READ_NS).await;
            Ok(Some(u16::from_le_bytes(levels)))
        }

        async fn set(&mut self, steps: &[u16], outputs: &Outputs) -> Result<(), I::Error> {
            let mut write = Vec::<u8, { 1 + 2 * STEPS }>::new();
            // The strobe's port goes second, so that a write cut short starts no strobe on half a byte.
            let b_first = outputs.strobe <= 0xFF;
            let _ = write.push(Self::OLAT + u8::from(b_first));
            for levels in steps {
                let ports = if b_first { levels.to_be_bytes() } else { levels.to_le_bytes() };
                let _ = write.extend_from_slice(&ports);
            }
            self.i2c.write(self.address, &write).await
        }

        async fn enable(&mut self, used: u16) -> Result<(), I::Error> {
            let [a, b] = (!used).to_le_bytes();
            self.i2c.write(self.address, &[Self::IODIR, a, b]).await
        }
    }

    impl<I: flavour::I2c> Latch for Pcf8574<I> {
        async fn start(
            &mut self,
            delay: &mut impl flavour::Delay,
        ) -> Result<Option<u16>, I::Error> {
            let mut levels = [0];
            self.i2c.read(self.address, &mut levels).await?;
            delay.at_least_ns(AFTER_READ_NS).await;
            Ok(Some(u8::from_le_bytes(levels).into()))
        }

        async fn set(&mut self, steps: &[u16], outputs: &Outputs) -> Result<(), I::Error> {
            let mut write = Vec::<u8, STEPS>::new();
            for levels in steps {
                // A high output is an input too, so that is how unused ones are left.
                let _ = write.push((levels | !outputs.used) as u8);
            }
            self.i2c.write(self.address, &write).await
        }
    }

    impl<S: flavour::SpiDevice> Latch for Hc595<S> {
        async fn start(&mut self, _: &mut impl flavour::Delay) -> Result<Option<u16>, S::Error> {
            Ok(None)
        }

        async fn set(&mut self, steps: &[u16], outputs: &Outputs) -> Result<(), S::Error> {
            for levels in steps {
                let [far, near] = levels.to_be_bytes();
                let (both, one) = ([far, near], [near]);
                self.spi.write(if outputs.used > 0xFF { &both } else { &one }).await?;
            }
            Ok(())
        }
    }
}
