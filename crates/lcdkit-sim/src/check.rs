//! The rules and worst cases that a model applies only when asked.

/// A stricter reading of a datasheet, for [`Module::add_check`](crate::Module::add_check).
///
/// These are off unless added, since some rest on wiring that the model cannot see. Each concerns
/// one controller, and the others ignore it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Check {
    /// SAP1024B: reports a chip that is used with no reset pulse since power came on. Leave this out
    /// if the board has a reset circuit.
    PowerOnReset,
    /// SAP1024B: Screen Peek and Screen Copy wait for the scan, for two frames at 60 Hz.
    ScanWait,
    /// ST7528: reports a status read while EXT is 1, for which the instruction table has no entry.
    StatusWithExt,
    /// ST7036: reports a display that comes on with the follower off, or with the booster off on a
    /// supply of 3.5 V or less. Leave this out if the board supplies V0 or VOUT.
    LcdSupply,
    /// ST7036: reports a display that comes on with the booster on and the follower off.
    BoosterWithoutFollower,
    /// ST7036: drives the data lines for 300 ns after a read, or 150 ns from 4.5 V.
    OutputDisable,
    /// SBN6400: the status bits that have no meaning read as junk.
    SpareStatusBits,
}

impl Check {
    /// Every check. Later releases may add more.
    pub const ALL: &'static [Self] = &[
        Self::PowerOnReset,
        Self::ScanWait,
        Self::StatusWithExt,
        Self::LcdSupply,
        Self::BoosterWithoutFollower,
        Self::OutputDisable,
        Self::SpareStatusBits,
    ];
}
