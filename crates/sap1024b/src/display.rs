//! The settings that are not the panel's, and the commands that put them into the chip.

use bitflags::bitflags;

use crate::{
    command::{Command, Encoded},
    ram_map::RamMap,
    settings::{Cursor, Font, Mode},
};

bitflags! {
    /// The settings that are on or off.
    #[derive(Clone, Copy, Debug)]
    pub(crate) struct Switches: u8 {
        const ON = 1;
        const TEXT = 2;
        const GRAPHICS = 4;
        const SECOND_PAGE = 8;
    }
}

/// How the layers are shown.
#[derive(Clone, Copy, Debug)]
pub(crate) struct DisplaySettings {
    pub(crate) switches: Switches,
    pub(crate) mode: Mode,
    pub(crate) font: Font,
    pub(crate) cursor: Cursor,
    pub(crate) cursor_height: u8,
    pub(crate) cursor_at: (u8, u8),
    pub(crate) start_line: u16,
    pub(crate) start_row: u8,
}

impl DisplaySettings {
    /// Both layers are on: cleared text is blank, so a flush of either shows at once.
    pub(crate) const NEW: Self = Self {
        switches: Switches::all().difference(Switches::SECOND_PAGE),
        mode: Mode::Or,
        font: Font::Rom,
        cursor: Cursor::Hidden,
        cursor_height: 1,
        cursor_at: (0, 0),
        start_line: 0,
        start_row: 0,
    };

    #[inline]
    pub(crate) const fn has(&self, switch: Switches) -> bool {
        self.switches.contains(switch)
    }

    #[inline]
    pub(crate) fn with(mut self, switch: Switches, on: bool) -> Self {
        self.switches.set(switch, on);
        self
    }

    /// The address of the page of graphics that is shown.
    #[inline]
    pub(crate) const fn page(&self, map: &RamMap) -> u16 {
        match map.second_page.get() {
            Ok(address) if self.has(Switches::SECOND_PAGE) => address,
            _ => map.graphics,
        }
    }

    /// The chip has one home for graphics and attributes. Moving it keeps the graphics safe meanwhile.
    pub(crate) const fn graphics_home(&self, map: &RamMap) -> u16 {
        match (self.mode, map.attributes.get()) {
            (Mode::Attributes, Ok(address)) => map.row(address, self.start_row as u16),
            _ => map.row(self.page(map), self.start_line),
        }
    }

    /// The `index`th of the commands that set up the chip. The display switch is the last.
    #[inline(never)]
    pub(crate) const fn register(&self, map: &RamMap, index: u8) -> Option<Encoded> {
        // Attributes need both layers on.
        let attributes = matches!(self.mode, Mode::Attributes);
        Some(match index {
            0 => Command::TextHome(map.row(map.text, self.start_row as u16)).bytes(),
            1 => Command::TextStride(map.stride).bytes(),
            2 => Command::GraphicsHome(self.graphics_home(map)).bytes(),
            3 => Command::GraphicsStride(map.stride).bytes(),
            4 => Command::GlyphBlock(map.glyph_block).bytes(),
            5 => Command::CursorPosition(self.cursor_at.0, self.cursor_at.1).bytes(),
            6 => Command::CursorHeight(self.cursor_height).bytes(),
            7 => Command::Mode(self.mode, self.font).bytes(),
            8 if self.has(Switches::ON) => {
                let text = self.has(Switches::TEXT);
                let graphics = if attributes { text } else { self.has(Switches::GRAPHICS) };
                Command::Display { text, graphics, cursor: self.cursor }.bytes()
            }
            8 => DISPLAY_OFF,
            _ => return None,
        })
    }
}

pub(crate) const DISPLAY_OFF: Encoded =
    Command::Display { text: false, graphics: false, cursor: Cursor::Hidden }.bytes();
