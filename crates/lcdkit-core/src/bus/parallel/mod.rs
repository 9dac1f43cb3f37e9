//! The parallel buses. Their cycles block in both flavours, so no task switch can stretch a strobe.

mod control;
pub mod port;
mod time_slice;

use core::marker::PhantomData;

use embedded_hal::digital::{ErrorType, OutputPin, PinState};
use lcdkit_macros::flavoured;

pub use self::control::{Pins6800, Pins8080};
use self::{
    control::Control,
    port::{ReadPort, WritePort},
};
use super::{
    Access, BusResult, Protocol, Readable, Register, Timing, Wiring, WriteOnly,
    delay::blocking::Delay as Spin, set_optional,
};
use crate::{Error, Invalid};

/// Waits up to this long are spun: a trip through the executor would take longer.
const LONGEST_SPIN_NS: u32 = 70_000;

/// An 8080 bus. `A` is [`Readable`] or [`WriteOnly`].
pub type Bus8080<Port, P, D, A> = Parallel<Port, Pins8080<P>, D, A>;

/// A 6800 bus with `SELECTS` chip selects and 8 or 4 data lines. `A` is [`Readable`] or [`WriteOnly`].
pub type Bus6800<Port, P, D, A, const SELECTS: usize, const LINES: usize = 8> =
    Parallel<Port, Pins6800<P, SELECTS>, D, A, LINES>;

/// A bit-banged parallel bus, named through [`Bus8080`] or [`Bus6800`].
///
/// For an async driver the delay implements both `DelayNs` traits: the blocking one times the strobes.
#[derive(Debug)]
pub struct Parallel<Port, Pins, D, A, const LINES: usize = 8> {
    port: Port,
    pins: Pins,
    delay: D,
    timing: Timing,
    timing_is_users: bool,
    data_is_high: bool,
    /// An upper estimate of the time since the async flavour last gave way, in units of 2,048 ns.
    held: u8,
    access: PhantomData<A>,
}

impl<Port: WritePort<LINES>, Pins, D, const LINES: usize>
    Parallel<Port, Pins, D, WriteOnly, LINES>
{
    /// A bus that never asks the module to drive a line.
    ///
    /// That keeps a 5 V module from a 3.3 V MCU **only if /RD is tied high, or R/W to ground**. An MCU's
    /// pin floats until the firmware has set it up.
    ///
    /// The driver waits out the chip's busy time, and cannot tell whether a module is there.
    pub const fn write_only(port: Port, pins: Pins, delay: D) -> Self {
        Self::new(port, pins, delay)
    }
}

impl<Port: ReadPort<LINES>, Pins, D, const LINES: usize> Parallel<Port, Pins, D, Readable, LINES> {
    /// A bus on which the driver polls the chip's status and can read its RAM. It needs /RD or R/W.
    ///
    /// **A 5 V module drives 5 V into the data pins.** They must tolerate it, or sit behind a level shifter.
    pub const fn readable(port: Port, pins: Pins, delay: D) -> Self {
        Self::new(port, pins, delay)
    }
}

impl<Port, Pins, D, A, const LINES: usize> Parallel<Port, Pins, D, A, LINES> {
    const fn new(port: Port, pins: Pins, delay: D) -> Self {
        const { assert!(LINES == 8 || LINES == 4, "a port has 8 or 4 data lines") };
        let timing = Timing { setup_ns: 0, write_ns: 0, read_ns: 0, hold_ns: 0 };
        Self {
            port,
            pins,
            delay,
            timing,
            timing_is_users: false,
            data_is_high: true,
            held: 0,
            access: PhantomData,
        }
    }

    /// Replaces the chip's own timing, for long cables, level shifters or open-drain lines.
    #[must_use]
    pub const fn with_timing(mut self, timing: Timing) -> Self {
        (self.timing, self.timing_is_users) = (timing, true);
        self
    }

    /// Gives the hardware back.
    pub fn release(self) -> (Port, Pins, D) {
        (self.port, self.pins, self.delay)
    }
}

#[flavoured]
impl<Port, Pins, D, A, const LINES: usize> flavour::Bus for Parallel<Port, Pins, D, A, LINES>
where
    Port: WritePort<LINES>,
    Pins: Control<LINES>,
    D: Spin + flavour::Delay,
    A: Sample<Port, LINES>,
{
    #[inline]
    async fn repeat(
        &mut self,
        register: Register,
        bytes: &[u8],
        times: usize,
    ) -> BusResult<(), Self> {
        for &byte in bytes {
            for _ in 0..times {
                self.write_strobe(register, byte)?;
                if LINES == 4 {
                    self.write_strobe(register, byte << 4)?;
                }
                if flavour::YIELDS && self.is_due_after_byte() {
                    flavour::yield_now().await;
                }
            }
        }
        Ok(())
    }

    #[inline]
    async fn write_cycle(&mut self, register: Register, byte: u8) -> BusResult<(), Self> {
        self.write_strobe(register, byte)?;
        if flavour::YIELDS && self.is_due_after_byte() {
            flavour::yield_now().await;
        }
        Ok(())
    }

    #[inline]
    async fn read(&mut self, register: Register) -> BusResult<u8, Self> {
        if !A::READS {
            return Err(Invalid::NotReadable.into());
        }
        let mut byte = self.read_strobe(register)?;
        if LINES == 4 {
            byte = byte << 4 | self.read_strobe(register)?;
        }
        if flavour::YIELDS && self.is_due_after_byte() {
            flavour::yield_now().await;
        }
        Ok(byte)
    }

    async fn wait_ns(&mut self, ns: u32) {
        if flavour::YIELDS && ns <= LONGEST_SPIN_NS {
            Spin::at_least_ns(&mut self.delay, ns);
            if self.is_due_after(ns, 1) {
                flavour::yield_now().await;
            }
        } else {
            flavour::Delay::at_least_ns(&mut self.delay, ns).await;
        }
    }
}

impl<Port, Pins, D, A, const LINES: usize> Parallel<Port, Pins, D, A, LINES>
where
    Port: WritePort<LINES>,
    Pins: Control<LINES>,
    D: Spin,
    A: Sample<Port, LINES>,
{
    /// Writes as many of the byte's top bits as there are lines.
    #[inline]
    fn write_strobe(&mut self, register: Register, byte: u8) -> BusResult<(), Self> {
        self.address(register, false)?;
        self.port.write(byte >> (8 - LINES)).map_err(Error::Bus)?;
        self.begin_strobe(false, self.timing.write_ns)?;
        self.end_strobe(false)
    }

    /// Reads as many bits as there are lines.
    #[inline]
    fn read_strobe(&mut self, register: Register) -> BusResult<u8, Self> {
        A::float(&mut self.port).map_err(Error::Bus)?;
        self.address(register, true)?;
        self.begin_strobe(true, self.timing.read_ns)?;
        let levels = self.sample();
        self.end_strobe(true)?;
        levels
    }

    #[inline]
    fn sample(&mut self) -> BusResult<u8, Self> {
        A::sample(&mut self.port).map(|levels| levels & (0xFF >> (8 - LINES))).map_err(Error::Bus)
    }

    #[inline]
    fn address(&mut self, register: Register, read: bool) -> BusResult<(), Self> {
        let high = (register == Register::Data) == self.data_is_high;
        self.pins.rs().set_state(high.into()).map_err(Error::Pin)?;
        self.pins.aim(read).map_err(Error::Pin)
    }

    #[inline]
    fn begin_strobe(&mut self, read: bool, length_ns: u16) -> BusResult<(), Self> {
        self.spin(self.timing.setup_ns);
        self.pins.strobe(read, true).map_err(Error::Pin)?;
        self.spin(length_ns);
        Ok(())
    }

    #[inline]
    fn end_strobe(&mut self, read: bool) -> BusResult<(), Self> {
        self.pins.strobe(read, false).map_err(Error::Pin)?;
        self.spin(self.timing.hold_ns);
        Ok(())
    }

    #[inline]
    fn spin(&mut self, ns: u16) {
        self.delay.at_least_ns(ns.into());
    }
}

impl<Port, Pins, D, A, const LINES: usize> Wiring for Parallel<Port, Pins, D, A, LINES>
where
    Port: WritePort<LINES>,
    Pins: Control<LINES>,
    D: Spin,
    A: Sample<Port, LINES>,
{
    type Error = Port::Error;
    type PinError = <Pins::Pin as ErrorType>::Error;
    type Kind = Pins::Kind;
    type Access = A;

    fn prepare(&mut self, protocol: &Protocol) -> BusResult<(), Self> {
        if A::READS && !self.pins.can_read() {
            return Err(Invalid::NotReadable.into());
        }
        if protocol
            .select_lines
            .is_some_and(|lines| usize::from(lines) != self.pins.selects().len())
        {
            return Err(Invalid::SelectLines.into());
        }
        self.data_is_high = protocol.data_is_high;
        if !self.timing_is_users {
            self.timing = protocol.timing;
        }

        // A fault may have left a strobe just begun. It ends at its full length, before other lines move.
        self.spin(self.timing.read_ns.max(self.timing.write_ns));
        self.end_strobe(true)?;
        self.end_strobe(false)?;
        self.pins.aim(false).map_err(Error::Pin)?;
        self.select(0)
    }

    fn set_reset(&mut self, level: PinState) -> BusResult<(), Self> {
        set_optional(self.pins.reset(), level).map_err(Error::Pin)
    }

    fn select(&mut self, mut levels: u8) -> BusResult<(), Self> {
        for pin in self.pins.selects() {
            pin.set_state((levels & 1 != 0).into()).map_err(Error::Pin)?;
            levels >>= 1;
        }
        Ok(())
    }

    fn echo(&mut self, levels: u8) -> BusResult<u8, Self> {
        if !A::READS {
            return Ok(levels);
        }
        self.port.write(levels).map_err(Error::Bus)?;
        // Long enough for a pull-up to lift an open-drain line.
        self.spin(10_000);
        self.sample()
    }
}

/// Reaches a port's reading half where the bus has one.
pub trait Sample<Port: WritePort<LINES>, const LINES: usize>: Access {
    fn float(_port: &mut Port) -> Result<(), Port::Error> {
        Ok(())
    }

    fn sample(_port: &mut Port) -> Result<u8, Port::Error> {
        Ok(0)
    }
}

impl<Port: WritePort<LINES>, const LINES: usize> Sample<Port, LINES> for WriteOnly {}

impl<Port: ReadPort<LINES>, const LINES: usize> Sample<Port, LINES> for Readable {
    #[inline]
    fn float(port: &mut Port) -> Result<(), Port::Error> {
        port.float()
    }

    #[inline]
    fn sample(port: &mut Port) -> Result<u8, Port::Error> {
        port.read()
    }
}
