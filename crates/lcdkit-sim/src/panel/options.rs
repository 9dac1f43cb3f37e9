//! The choices that a panel is described with.

use std::fmt;

/// A controller that has a model.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Controller {
    /// SAP1024B, or T6963C.
    Sap1024b,
    /// ST7528 and ST7528i.
    St7528,
    /// ST7036 and ST7036i.
    St7036,
    /// SBN6400G with SBN0064G, or KS0108.
    Sbn6400,
}

impl Controller {
    /// The buses that the chip can be wired for.
    #[must_use]
    pub const fn buses(self) -> &'static [Bus] {
        use Bus::{I2c, Parallel6800, Parallel6800Nibbles, Parallel8080, Spi, Spi3Wire};
        match self {
            Self::Sap1024b => &[Parallel8080],
            Self::St7528 => &[Spi, Spi3Wire, I2c, Parallel8080, Parallel6800],
            Self::St7036 => &[I2c, Spi, Parallel6800, Parallel6800Nibbles],
            Self::Sbn6400 => &[Parallel6800],
        }
    }
}

impl fmt::Display for Controller {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Sap1024b => "SAP1024B",
            Self::St7528 => "ST7528",
            Self::St7036 => "ST7036",
            Self::Sbn6400 => "SBN6400",
        })
    }
}

/// How a module is wired to the MCU.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Bus {
    /// Eight data lines, strobed by /WR and /RD.
    Parallel8080,
    /// Eight data lines, strobed by E, with R/W for the direction.
    Parallel6800,
    /// As [`Parallel6800`](Self::Parallel6800) on DB4 to DB7, with DB0 to DB3 tied high.
    Parallel6800Nibbles,
    /// SPI with a register-select line.
    Spi,
    /// SPI without one: a command announces the length of the data.
    Spi3Wire,
    /// I2C with control bytes.
    I2c,
}

impl Bus {
    pub(crate) fn is_parallel(self) -> bool {
        matches!(self, Self::Parallel8080 | Self::Parallel6800 | Self::Parallel6800Nibbles)
    }
}

impl fmt::Display for Bus {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Parallel8080 => "8080",
            Self::Parallel6800 => "6800",
            Self::Parallel6800Nibbles => "4-bit 6800",
            Self::Spi => "4-wire SPI",
            Self::Spi3Wire => "3-wire SPI",
            Self::I2c => "I2C",
        })
    }
}

/// How the select lines of an SBN6400 module pick its column chips.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Selects {
    /// One line a chip, the leftmost on [`Line::Cs`](crate::Line::Cs), selected when low.
    ActiveLow,
    /// One line a chip, selected when high.
    ActiveHigh,
    /// `Cs` and `Cs2` count the chips from the left: low-low, low-high, high-low, high-high.
    Decoded,
    /// The chips selected (bit 0 is the leftmost) for each state of the lines (bit 0 is `Cs`).
    Table([u8; 8]),
}

impl Selects {
    pub(crate) fn most_chips(self) -> usize {
        if matches!(self, Self::ActiveLow | Self::ActiveHigh) { 3 } else { 4 }
    }

    /// The chips that `levels` select.
    pub(crate) fn decode(self, levels: u8) -> u8 {
        match self {
            Self::ActiveLow => !levels & 7,
            Self::ActiveHigh => levels,
            Self::Decoded => 1 << ((levels & 1) << 1 | levels >> 1 & 1),
            Self::Table(table) => table[usize::from(levels)],
        }
    }
}

/// Which character codes of an ST7036 show user glyphs, as its OPR pins decide.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Cgram {
    /// None.
    None,
    /// Codes 0 to 5.
    Six,
    /// Codes 0 to 7.
    Eight,
    /// Codes 0 to 7, repeated at 8 to 15.
    EightMirrored,
}

impl Cgram {
    pub(crate) fn slot(self, code: u8) -> Option<u8> {
        let codes = match self {
            Self::None => 0,
            Self::Six => 6,
            Self::Eight => 8,
            Self::EightMirrored => 16,
        };
        (code < codes).then_some(code & 7)
    }
}
