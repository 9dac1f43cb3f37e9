//! The instruction set and the status byte.

use bitflags::bitflags;

use crate::{
    Invalid,
    settings::{Bias, Cursor, Direction, EntryMode, Gain, MAX_CONTRAST, TallRow},
};

/// An instruction table. The same byte means something else in each.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Table {
    /// Table 0: shifts and CGRAM. It is the only one in normal mode.
    Basic,
    /// Table 1: bias, V0 and icons.
    Power,
    /// Table 2: the position of the row of double height.
    Height,
}

/// An instruction, which works in every [`Table`] unless it names one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Command {
    /// Fills DDRAM with spaces, goes home, and selects advancing to the right.
    Clear,
    /// Goes to address 0 and undoes any shift.
    Home,
    /// What happens after each character.
    EntryMode(EntryMode),
    /// Shows or hides the text, and sets the cursor's look.
    Display(bool, Cursor),
    /// Function Set.
    Function {
        /// DL: eight data lines, not four. Serial buses count as eight.
        eight_bits: bool,
        /// N: more than one line.
        multi_line: bool,
        /// DH: one row has double height.
        double_height: bool,
        /// The table for the instructions that follow.
        table: Table,
    },
    /// The DDRAM address, 0 to 0x67, of the cursor and the next data.
    TextAddress(u8),
    /// [`Table::Basic`]: moves the cursor one cell.
    MoveCursor(Direction),
    /// [`Table::Basic`]: shifts every row one cell.
    ShiftDisplay(Direction),
    /// [`Table::Basic`]: the CGRAM address, 0 to 63, of the next data: eight rows for each slot.
    GlyphAddress(u8),
    /// [`Table::Power`]: the bias.
    Bias {
        /// The ratio.
        bias: Bias,
        /// FX: the glass has three lines.
        three_lines: bool,
    },
    /// [`Table::Power`]: the icon RAM address, 0 to 15, of the next data.
    IconAddress(u8),
    /// [`Table::Power`]: icons, booster, and the high two bits of the contrast.
    Power {
        /// Whether the icons are shown.
        icons: bool,
        /// Whether the booster runs.
        booster: bool,
        /// The whole contrast, 0 to 63.
        contrast: u8,
    },
    /// [`Table::Power`]: switches the follower, and sets its gain.
    Follower(bool, Gain),
    /// [`Table::Power`]: the low four bits of this contrast, 0 to 63.
    Contrast(u8),
    /// [`Table::Height`]: where the row of double height stands.
    TallRow(TallRow),
}

impl Command {
    /// The byte to send.
    ///
    /// # Errors
    /// The [`Invalid`] that names an argument out of range.
    #[inline]
    pub const fn encode(self) -> Result<u8, Invalid> {
        match self {
            Self::TextAddress(0x68..) | Self::IconAddress(16..) => Err(Invalid::Position),
            Self::GlyphAddress(64..) => Err(Invalid::GlyphSlot),
            Self::Power { contrast, .. } | Self::Contrast(contrast) if contrast > MAX_CONTRAST => {
                Err(Invalid::Contrast)
            }
            _ => Ok(self.byte()),
        }
    }

    /// For arguments already known to be in range.
    #[inline(always)] // Callers know the variant, so a program links only its own arms.
    pub(crate) const fn byte(self) -> u8 {
        match self {
            Self::Clear => 0x01,
            Self::Home => 0x02,
            Self::EntryMode(EntryMode::Advance(direction)) => 0x04 | (direction as u8) << 1,
            Self::EntryMode(EntryMode::Scroll(direction)) => 0x05 | (direction as u8) << 1,
            Self::Display(on, cursor) => 0x08 | (on as u8) << 2 | cursor as u8,
            Self::Function { eight_bits, multi_line, double_height, table } => {
                0x20 | (eight_bits as u8) << 4
                    | (multi_line as u8) << 3
                    | (double_height as u8) << 2
                    | table as u8
            }
            Self::TextAddress(address) => 0x80 | address,
            Self::MoveCursor(direction) => 0x10 | (direction as u8) << 2,
            Self::ShiftDisplay(direction) => 0x18 | (direction as u8) << 2,
            Self::GlyphAddress(address) | Self::IconAddress(address) => 0x40 | address,
            Self::Bias { bias, three_lines } => 0x14 | (bias as u8) << 3 | three_lines as u8,
            Self::Power { icons, booster, contrast } => {
                0x50 | (icons as u8) << 3 | (booster as u8) << 2 | contrast >> 4
            }
            Self::Follower(on, gain) => 0x60 | (on as u8) << 3 | gain as u8,
            Self::Contrast(contrast) => 0x70 | contrast & 0x0F,
            Self::TallRow(row) => 0x10 | (row as u8) << 3,
        }
    }
}

/// The busy flag and the address counter, which only the parallel bus can read.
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

    /// The address counter.
    pub const fn address(self) -> u8 {
        self.flags().intersection(Flags::ADDRESS).bits()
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
        const ADDRESS = 0x7F;
    }
}
