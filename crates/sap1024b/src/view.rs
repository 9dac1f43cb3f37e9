//! The settings that are not the panel's, and the commands that put them into the chip.

use crate::{
    command::{Command, Encoded},
    ram_map::RamMap,
    settings::{Cursor, Font, Mode},
};

/// The settings that are on or off, as bits of one byte.
#[derive(Clone, Copy)]
pub(crate) enum Switch {
    On = 1,
    Text = 2,
    Graphics = 4,
    SecondPage = 8,
}

/// How the layers are shown.
#[derive(Clone, Copy, Debug)]
pub(crate) struct View {
    pub(crate) switches: u8,
    pub(crate) mode: Mode,
    pub(crate) font: Font,
    pub(crate) cursor: Cursor,
    pub(crate) cursor_height: u8,
    pub(crate) cursor_at: (u8, u8),
    pub(crate) start_line: u16,
    pub(crate) start_row: u8,
}

impl View {
    /// Both layers are on: cleared text is blank, so a flush of either shows at once.
    pub(crate) const NEW: Self = Self {
        switches: Switch::On as u8 | Switch::Text as u8 | Switch::Graphics as u8,
        mode: Mode::Or,
        font: Font::Rom,
        cursor: Cursor::Hidden,
        cursor_height: 1,
        cursor_at: (0, 0),
        start_line: 0,
        start_row: 0,
    };

    #[inline]
    pub(crate) const fn has(&self, switch: Switch) -> bool {
        self.switches & switch as u8 != 0
    }

    #[inline]
    pub(crate) const fn with(mut self, switch: Switch, on: bool) -> Self {
        self.switches =
            if on { self.switches | switch as u8 } else { self.switches & !(switch as u8) };
        self
    }

    /// The address of the page of graphics that is shown.
    #[inline]
    pub(crate) const fn page(&self, map: &RamMap) -> u16 {
        match map.second_page.get() {
            Ok(address) if self.has(Switch::SecondPage) => address,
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
            8 if self.has(Switch::On) => {
                let text = self.has(Switch::Text);
                let graphics = if attributes { text } else { self.has(Switch::Graphics) };
                Command::Display { text, graphics, cursor: self.cursor }.bytes()
            }
            8 => DISPLAY_OFF,
            _ => return None,
        })
    }
}

pub(crate) const DISPLAY_OFF: Encoded =
    Command::Display { text: false, graphics: false, cursor: Cursor::Hidden }.bytes();
