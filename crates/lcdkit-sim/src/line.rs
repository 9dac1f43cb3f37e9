//! The control lines.

/// A control line of a module. One that is not connected to the MCU is tied to its harmless level.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Line {
    /// Register select: C/D, A0, RS or D/I. High means data, but command on the SAP1024B.
    Rs,
    /// /WR of an 8080 bus.
    Wr,
    /// /RD of an 8080 bus.
    Rd,
    /// E of a 6800 bus.
    E,
    /// R/W of a 6800 bus.
    Rw,
    /// /CE or /CSB, tied low unless connected; or the first select of an SBN6400 module.
    Cs,
    /// The second select of an SBN6400 module.
    Cs2,
    /// The third select of an SBN6400 module.
    Cs3,
    /// Reset, active low.
    Reset,
}

impl Line {
    /// Strobes first: the order in which lines can be let go without a stray transfer.
    pub(crate) const ALL: [Self; 9] = [
        Self::Wr,
        Self::Rd,
        Self::E,
        Self::Rs,
        Self::Rw,
        Self::Cs,
        Self::Cs2,
        Self::Cs3,
        Self::Reset,
    ];

    pub(crate) const fn mask(self) -> u16 {
        1 << self as u16
    }
}
