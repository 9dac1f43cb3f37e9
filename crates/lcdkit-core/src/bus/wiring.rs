//! What a driver and a bus tell each other, apart from the bytes.

use core::{convert::Infallible, fmt::Debug, ops::RangeInclusive};

use embedded_hal::digital::{ErrorType, OutputPin, PinState};

use crate::Error;

/// The result of a call that uses the bus `B`.
pub type BusResult<T, B> = Result<T, Error<<B as Wiring>::Error, <B as Wiring>::PinError>>;

/// The half of a bus that never waits on an executor, shared by the blocking and the async `Bus`.
///
/// Implement it and a [`Bus`](crate::blocking::Bus) to drive a module through FSMC or PIO.
pub trait Wiring {
    /// The HAL's error for the SPI device, I2C bus or data port.
    type Error: Debug;
    /// The HAL's error for the control pins.
    type PinError: Debug;
    /// One of [`kind`], so that a driver accepts only the buses its chip has.
    type Kind;
    /// [`Readable`] or [`WriteOnly`].
    type Access: Access;

    /// Takes on the chip's conventions and puts every line at rest, whatever state it was left in.
    ///
    /// Drivers call this first in `init`, and again after a fault. It must not block for long.
    ///
    /// # Errors
    /// [`Error::Invalid`], before any line moves, if the bus cannot follow the protocol.
    fn prepare(&mut self, protocol: &Protocol) -> BusResult<(), Self>;

    /// Drives the reset pin, if there is one.
    fn set_reset(&mut self, _level: PinState) -> BusResult<(), Self> {
        Ok(())
    }

    /// Drives the select lines, the first from bit 0, if there are any.
    ///
    /// On a parallel bus, drivers select before a call's first byte and deselect when it ends or
    /// fails. A module of one chip is selected by 0 and deselected by 1.
    fn select(&mut self, _levels: u8) -> BusResult<(), Self> {
        Ok(())
    }

    /// Drives the data lines without a strobe and returns the levels that they really take.
    ///
    /// A bus that cannot tell returns `levels`.
    fn echo(&mut self, levels: u8) -> BusResult<u8, Self> {
        Ok(levels)
    }

    /// The least time from the end of one strobe to the start of the next, however they are sent.
    ///
    /// If that outlasts the chip's busy time, drivers neither wait nor let a module's chips take turns.
    #[inline]
    fn gap_ns(&self) -> u32 {
        0
    }
}

impl<B: Wiring> Wiring for &mut B {
    type Error = B::Error;
    type PinError = B::PinError;
    type Kind = B::Kind;
    type Access = B::Access;

    fn prepare(&mut self, protocol: &Protocol) -> BusResult<(), Self> {
        B::prepare(self, protocol)
    }

    fn set_reset(&mut self, level: PinState) -> BusResult<(), Self> {
        B::set_reset(self, level)
    }

    fn select(&mut self, levels: u8) -> BusResult<(), Self> {
        B::select(self, levels)
    }

    fn echo(&mut self, levels: u8) -> BusResult<u8, Self> {
        B::echo(self, levels)
    }

    #[inline]
    fn gap_ns(&self) -> u32 {
        B::gap_ns(self)
    }
}

/// The side of the chip that a byte goes to or comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Register {
    /// Commands when written, the status when read.
    Instruction,
    /// Display data, and the SAP1024B's operands.
    Data,
}

/// The four waits of a parallel bus cycle, in nanoseconds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Timing {
    /// From valid control and data lines to the start of the strobe.
    pub setup_ns: u16,
    /// The length of a write strobe.
    pub write_ns: u16,
    /// The length of a read strobe, at whose end the data is sampled.
    pub read_ns: u16,
    /// From the end of the strobe until any line may change.
    pub hold_ns: u16,
}

/// A chip's conventions. Each bus takes the fields that concern it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Protocol {
    /// Parallel: the waits of a cycle.
    pub timing: Timing,
    /// Parallel: whether the register-select line is high for data. SPI chips all have it so.
    pub data_is_high: bool,
    /// Parallel: the number of select lines, if they choose among chips. Otherwise there is one or none.
    pub select_lines: Option<u8>,
    /// I2C: the 7-bit addresses that the chip can have.
    pub addresses: RangeInclusive<u8>,
    /// I2C: whether every byte gets its own control byte, which gives the chip twice the time for it.
    pub spaced: bool,
    /// 3-wire SPI: the opcode that, with a count less one, announces data.
    pub announce_data: u8,
}

impl Protocol {
    /// The most common conventions, with the given timing.
    pub const fn new(timing: Timing) -> Self {
        Self {
            timing,
            data_is_high: true,
            select_lines: None,
            addresses: 0x08..=0x77,
            spaced: false,
            announce_data: 0,
        }
    }
}

/// The kinds of bus, as types.
pub mod kind {
    /// Eight data lines with separate read and write strobes.
    #[derive(Debug)]
    pub enum Intel8080 {}
    /// Eight or four data lines with an enable strobe and a direction line.
    #[derive(Debug)]
    pub enum Motorola6800<const LINES: usize = 8> {}
    /// SPI with a register-select line.
    #[derive(Debug)]
    pub enum Spi {}
    /// SPI without a register-select line.
    #[derive(Debug)]
    pub enum Spi3Wire {}
    /// I2C with control bytes.
    #[derive(Debug)]
    pub enum I2c {}
}

mod sealed {
    pub trait Sealed {}
    impl Sealed for super::Readable {}
    impl Sealed for super::WriteOnly {}
}

/// Whether a bus can read: [`Readable`] or [`WriteOnly`].
pub trait Access: sealed::Sealed {
    /// True for [`Readable`].
    const READS: bool;
}

/// A bus that reads. Drivers poll the chip's status, and offer their reading methods.
#[derive(Debug)]
pub enum Readable {}

/// A bus that never lets the module drive a line. Drivers wait out the chip's busy time.
#[derive(Debug)]
pub enum WriteOnly {}

impl Access for Readable {
    const READS: bool = true;
}

impl Access for WriteOnly {
    const READS: bool = false;
}

/// The type of a reset pin that is not wired to the MCU.
#[derive(Debug)]
pub enum NoPin {}

impl ErrorType for NoPin {
    type Error = Infallible;
}

impl OutputPin for NoPin {
    fn set_low(&mut self) -> Result<(), Infallible> {
        match *self {}
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        match *self {}
    }
}

/// Drives a pin if it is wired.
#[inline]
pub(crate) fn set_optional<P: OutputPin>(
    pin: &mut Option<P>,
    level: PinState,
) -> Result<(), P::Error> {
    pin.as_mut().map_or(Ok(()), |pin| pin.set_state(level))
}
