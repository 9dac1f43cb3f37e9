//! Broken rules.

use std::{fmt, time::Duration};

/// A kind of rule that a driver can break.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Rule {
    /// Register select, R/W or a chip select settled too late for a strobe or SPI byte.
    AddressSetup,
    /// One of them changed during a strobe, or too soon after a strobe or SPI byte.
    AddressHold,
    /// The data lines settled too late for a write.
    DataSetup,
    /// They changed too soon after a write.
    DataHold,
    /// A strobe was too short.
    PulseWidth,
    /// The pause between two strobes was too short.
    PulseGap,
    /// Two strobes began too close together.
    CycleTime,
    /// The MCU sampled before the module's data was valid, or after the strobe.
    ReadAccess,
    /// The MCU and the module drove the data lines together, or /RD and /WR were both low.
    Contention,
    /// Several column chips were read at once.
    MultipleRead,
    /// A write latched lines that nothing drove.
    FloatingData,
    /// The SPI clock began too soon after chip select.
    SelectSetup,
    /// Chip select ended too soon after the last SPI clock.
    SelectHold,
    /// The SPI or I2C clock was too fast.
    ClockRate,
    /// The SPI or I2C clock was low or high too briefly.
    ClockPulse,
    /// The SPI mode changes data on the edge that the chip samples.
    SpiMode,
    /// An I2C control byte had reserved bits set, as when the control byte is left out.
    ControlByte,
    /// The module is not wired for this transfer.
    Wiring,
    /// A byte arrived while the chip was busy, and was dropped.
    Busy,
    /// A status read was missing, or came before the status is valid.
    StatusCheck,
    /// The chip was used too soon after power came on.
    PowerUp,
    /// The reset pulse was too short.
    ResetPulse,
    /// The chip was used during reset or too soon after it.
    ResetRecovery,
    /// The display was switched on before its supply had settled.
    SupplySettling,
    /// A supply was set above its limit.
    Overvoltage,
    /// The chip's present mode does not allow this.
    WrongMode,
    /// A command came without its operands.
    MissingOperand,
    /// The instruction is reserved or undefined.
    Undefined,
    /// An operand or address is out of range.
    OutOfRange,
    /// The result depends on a register that was never set, or on undocumented behaviour.
    Unspecified,
    /// The display was switched on over RAM that was never written.
    UnwrittenRam,
    /// The display was switched on with nothing to drive the glass.
    NoLcdSupply,
}

/// A measured figure or its limit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Figure {
    /// A length of time.
    Time(Duration),
    /// A frequency.
    Hertz(u32),
    /// A voltage.
    Millivolts(u32),
    /// A byte, address or count.
    Value(u32),
}

impl fmt::Display for Figure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Time(time) => write!(f, "{time:?}"),
            Self::Hertz(hz) => write!(f, "{hz} Hz"),
            Self::Millivolts(mv) => write!(f, "{mv} mV"),
            Self::Value(value) => write!(f, "{value:#04X}"),
        }
    }
}

/// One breach of a rule.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Violation {
    /// The kind of rule.
    pub rule: Rule,
    /// What happened, for people. The wording may change.
    pub detail: &'static str,
    /// What was measured or sent.
    pub figure: Option<Figure>,
    /// What the chip allows.
    pub limit: Option<Figure>,
    /// The virtual time since power came on.
    pub at: Duration,
}

impl fmt::Display for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?} at {:?}: {}", self.rule, self.at, self.detail)?;
        if let Some(figure) = self.figure {
            write!(f, ": {figure}")?;
        }
        self.limit.map_or(Ok(()), |limit| write!(f, ", limit {limit}"))
    }
}

impl std::error::Error for Violation {}
