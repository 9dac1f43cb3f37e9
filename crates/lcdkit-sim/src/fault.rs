//! Things that go wrong, and the one error type of the simulated HAL.

use std::{fmt, time::Duration};

use embedded_hal::{digital, i2c, spi};

use crate::{chips::bit, env::nanos};

/// A defect of the module or its wiring, which lasts until [`Module::repair`](crate::Module::repair).
///
/// Data lines are numbered 0 to 7 for DB0 to DB7, on a 4-bit bus too.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Fault {
    /// No module is plugged in. Lines without a pull-up read as given.
    Absent(Floating),
    /// The chip reports busy for ever and drops every transfer.
    StuckBusy,
    /// The module does not acknowledge its I2C address.
    NoAck,
    /// A data line is shorted to ground, so the MCU reads it low too.
    StuckLow(u8),
    /// A data line is shorted to the supply, so the MCU reads it high too.
    StuckHigh(u8),
    /// A data line is broken. The module sees it high; the MCU reads what it last drove, or its pull-up.
    Open(u8),
    /// Two data lines are crossed.
    Swapped(u8, u8),
}

/// What the MCU reads on lines that nothing drives.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Floating {
    /// Ones.
    High,
    /// Zeros.
    Low,
    /// What it last drove, which the lines' capacitance holds.
    LastDriven,
}

/// A habit of real HALs that the embedded-hal traits do not show.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Quirk {
    /// Each write of an I2C transaction gets a START and an address of its own.
    I2cUnmerged,
    /// An I2C transfer of more bytes than this is refused.
    I2cLimit(usize),
    /// An SPI operation of more bytes than this is refused.
    SpiLimit(usize),
    /// A write of no bytes is refused.
    NoEmptyWrites,
    /// Every delay is rounded up to ticks of this length, and then ends up to a tick early.
    DelayTick(Duration),
    /// Delays count edges of a free-running timer with this tick. One that follows a pin or bus
    /// operation starts anywhere in a tick, and so ends up to a tick early. One that follows another
    /// delay starts on the edge at which that ended.
    DelayTimer(Duration),
    /// Each pin or port operation takes this long, and acts at the end.
    PinTime(Duration),
    /// The timer delay of stm32f1xx-hal 0.11: `delay_ns(n)` waits `n` microseconds, as it does in
    /// stm32f4xx-hal 0.23, and a wait of one microsecond ends at once.
    Stm32TimerDelay,
    /// The `Timer` of nrf-hal 0.19: waits are rounded down to microseconds, and one of zero lasts
    /// until the counter wraps, after 71 minutes.
    NrfTimerDelay,
    /// Async SPI and I2C writes are pending at every byte, and feed a FIFO of this many. If the future
    /// is dropped, the FIFO still empties as time passes, though not into a waveform. Chip select then
    /// stays low. An I2C write that has lost its last byte gets no STOP, and runs on into the next.
    Fifo(usize),
}

/// How much of a failed operation reaches the module.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Effect {
    /// Nothing.
    Lost,
    /// All of it.
    Done,
    /// This many bytes, not counting an I2C address. A pin or port operation is one byte.
    Partial(usize),
}

/// The error of every simulated pin, port and bus.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Error {
    /// The failure asked for with [`Module::fail_operation`](crate::Module::fail_operation).
    Injected {
        /// The number of operations since power came on that went before this one.
        operation: u64,
    },
    /// Nothing acknowledged this I2C address.
    NoAck {
        /// The address.
        address: u8,
    },
    /// A transfer broke a [`Quirk`]'s limit.
    TooLong {
        /// Its length.
        bytes: usize,
        /// The limit.
        limit: usize,
    },
    /// A write was empty under [`Quirk::NoEmptyWrites`].
    EmptyWrite,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Injected { operation } => write!(f, "injected failure of operation {operation}"),
            Self::NoAck { address } => write!(f, "no acknowledge from address {address:#04X}"),
            Self::TooLong { bytes, limit } => {
                write!(f, "a transfer of {bytes} bytes; the HAL takes {limit}")
            }
            Self::EmptyWrite => f.write_str("the HAL refuses empty writes"),
        }
    }
}

impl std::error::Error for Error {}

impl digital::Error for Error {
    fn kind(&self) -> digital::ErrorKind {
        digital::ErrorKind::Other
    }
}

impl spi::Error for Error {
    fn kind(&self) -> spi::ErrorKind {
        spi::ErrorKind::Other
    }
}

impl i2c::Error for Error {
    fn kind(&self) -> i2c::ErrorKind {
        match self {
            Self::NoAck { .. } => i2c::ErrorKind::NoAcknowledge(i2c::NoAcknowledgeSource::Address),
            _ => i2c::ErrorKind::Other,
        }
    }
}

/// Defects of the data lines, as masks.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct LineFaults {
    pub low: u8,
    pub high: u8,
    pub open: u8,
    pub swapped: (u8, u8),
}

impl LineFaults {
    pub fn shorted(self, levels: u8) -> u8 {
        (levels | self.high) & !self.low
    }

    fn crossed(self, levels: u8) -> u8 {
        let (a, b) = self.swapped;
        if bit(levels, a.into()) == bit(levels, b.into()) {
            levels
        } else {
            levels ^ (1 << a | 1 << b)
        }
    }

    pub fn at_module(self, levels: u8) -> u8 {
        self.crossed(self.shorted(levels) | self.open)
    }

    /// The lines on which the module's `levels` arrive, and as what.
    pub fn at_mcu(self, levels: u8) -> (u8, u8) {
        (!self.open, self.shorted(self.crossed(levels)))
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Faults {
    pub absent: Option<Floating>,
    pub no_ack: bool,
    pub lines: LineFaults,
    /// The number of the operation that fails.
    pub failing: Option<(u64, Effect)>,
    pub unmerged: bool,
    pub i2c_limit: Option<usize>,
    pub spi_limit: Option<usize>,
    pub pin_ns: u64,
    pub fifo: Option<usize>,
    pub stm32_timer: bool,
    nrf_timer: bool,
    no_empty_writes: bool,
    tick_ns: u64,
    free_running: bool,
    /// The count of operations when the last delay ended.
    on_edge_at: Option<u64>,
}

impl Faults {
    pub fn add_quirk(&mut self, quirk: Quirk) {
        match quirk {
            Quirk::I2cUnmerged => self.unmerged = true,
            Quirk::I2cLimit(bytes) => self.i2c_limit = Some(bytes),
            Quirk::SpiLimit(bytes) => self.spi_limit = Some(bytes),
            Quirk::NoEmptyWrites => self.no_empty_writes = true,
            Quirk::DelayTick(tick) => (self.tick_ns, self.free_running) = (nanos(tick), false),
            Quirk::DelayTimer(tick) => (self.tick_ns, self.free_running) = (nanos(tick), true),
            Quirk::PinTime(time) => self.pin_ns = nanos(time),
            Quirk::Stm32TimerDelay => self.stm32_timer = true,
            Quirk::NrfTimerDelay => self.nrf_timer = true,
            Quirk::Fifo(bytes) => self.fifo = Some(bytes),
        }
    }

    /// Whether the HAL takes a transfer of this length.
    pub fn admit(&self, bytes: usize, limit: Option<usize>) -> Result<(), Error> {
        match limit {
            Some(limit) if bytes > limit => Err(Error::TooLong { bytes, limit }),
            _ if bytes == 0 && self.no_empty_writes => Err(Error::EmptyWrite),
            _ => Ok(()),
        }
    }

    /// How long a delay of `ns` really takes, after a count of `operations`.
    pub fn real_delay(&mut self, ns: u64, operations: u64, noise: &mut fastrand::Rng) -> u64 {
        let ns = match ns / 1_000 {
            0 if self.nrf_timer => 1_000 << 32,
            us if self.nrf_timer => us * 1_000,
            1 if self.stm32_timer => 0,
            _ => ns,
        };
        if self.tick_ns == 0 || ns == 0 {
            return ns;
        }
        let on_edge = self.on_edge_at.replace(operations) == Some(operations) && self.free_running;
        let phase = if on_edge { 0 } else { noise.u64(..self.tick_ns) };
        ns.div_ceil(self.tick_ns).saturating_mul(self.tick_ns) - phase
    }
}
