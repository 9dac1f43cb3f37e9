//! The instruction set and the status byte.

use crate::Invalid;

/// Columns of dots on one chip.
pub(crate) const COLUMNS: u8 = 64;
/// Rows of dots, on every chip and so on the panel.
pub(crate) const ROWS: u8 = 64;
/// Pages of eight rows.
pub(crate) const PAGES: u8 = ROWS / 8;

/// An instruction to the selected chips.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Command {
    /// Shows or hides the picture. RAM is kept.
    Display(bool),
    /// The column, 0 to 63, of the next data byte. The datasheet calls it the Y address.
    Column(u8),
    /// The page, 0 to 7, of the next data byte. The datasheet calls it the X address.
    Page(u8),
    /// The RAM row, 0 to 63, at the top of the glass.
    StartLine(u8),
}

impl Command {
    /// The byte to send.
    ///
    /// # Errors
    /// [`Invalid::Position`] or [`Invalid::StartLine`] for an argument out of range.
    #[inline]
    pub const fn encode(self) -> Result<u8, Invalid> {
        match self {
            Self::Column(COLUMNS..) | Self::Page(PAGES..) => Err(Invalid::Position),
            Self::StartLine(ROWS..) => Err(Invalid::StartLine),
            _ => Ok(self.byte()),
        }
    }

    /// For arguments already known to be in range.
    #[inline(always)]
    pub(crate) const fn byte(self) -> u8 {
        match self {
            Self::Display(on) => 0x3E | on as u8,
            Self::Column(column) => 0x40 | column,
            Self::Page(page) => 0xB8 | page,
            Self::StartLine(line) => 0xC0 | line,
        }
    }
}

/// One chip's status byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Status(pub(crate) u8);

impl Status {
    const BUSY: u8 = 0x80;
    pub(crate) const OFF: u8 = 0x20;
    const RESETTING: u8 = 0x10;
    /// The bits to wait for. The spare ones should be zero, but nothing depends on that.
    pub(crate) const OCCUPIED: u8 = Self::BUSY | Self::RESETTING;

    /// The byte as read.
    pub const fn bits(self) -> u8 {
        self.0
    }

    /// Whether the chip is still executing an instruction.
    pub const fn is_busy(self) -> bool {
        self.0 & Self::BUSY != 0
    }

    /// Whether the picture is shown. This can lag the command by a row of the scan.
    pub const fn is_display_on(self) -> bool {
        self.0 & Self::OFF == 0
    }

    /// Whether the chip is being reset.
    pub const fn is_resetting(self) -> bool {
        self.0 & Self::RESETTING != 0
    }
}
