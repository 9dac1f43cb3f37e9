//! The instruction set and the status byte.

use bitflags::bitflags;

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
    #[inline]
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
    /// The byte as read.
    pub const fn bits(self) -> u8 {
        self.0
    }

    /// Whether the chip is still executing an instruction.
    pub const fn is_busy(self) -> bool {
        self.flags().contains(Flags::BUSY)
    }

    /// Whether the picture is shown. This can lag the command by a row of the scan.
    pub const fn is_display_on(self) -> bool {
        !self.flags().contains(Flags::OFF)
    }

    /// Whether the chip is being reset.
    pub const fn is_resetting(self) -> bool {
        self.flags().contains(Flags::RESETTING)
    }

    const fn flags(self) -> Flags {
        Flags::from_bits_retain(self.0)
    }
}

bitflags! {
    /// The bits of a [`Status`].
    #[derive(Clone, Copy)]
    pub(crate) struct Flags: u8 {
        const BUSY = 0x80;
        const OFF = 0x20;
        const RESETTING = 0x10;
        /// The bits to wait for. The spare ones should be zero, but nothing depends on that.
        const OCCUPIED = Self::BUSY.bits() | Self::RESETTING.bits();
    }
}
