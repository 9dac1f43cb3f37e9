//! What a user does with a text buffer.

use core::fmt;

use lcdkit_core::{Invalid, text::TextBuffer};

use super::{Repertoire, flush::Progress, part::Pause, rom, slots::Slots};

/// A screen of text and its user glyphs, named as [`Text`](super::Text) or
/// [`AsciiText`](super::AsciiText).
///
/// A flush sends only what differs from the last one, so clear and rewrite it freely. It may be
/// wider than the glass, for shifting the display.
#[derive(Clone, Debug)]
#[repr(C)] // Small fields first, within reach of Thumb's short offsets.
pub struct Buffer<R: Repertoire, const COLUMNS: usize, const ROWS: usize> {
    pub(super) progress: Progress,
    pub(super) slots: Slots,
    pub(super) text: TextBuffer<R, COLUMNS, ROWS>,
    pub(super) pause: Pause,
}

impl<R: Repertoire, const COLUMNS: usize, const ROWS: usize> Buffer<R, COLUMNS, ROWS> {
    /// A blank buffer with no user glyphs. It is all zero, so a `static` costs no flash.
    #[must_use]
    pub const fn new() -> Self {
        const {
            let (progress, slots, pause) = (Progress::IDLE, Slots::EMPTY, Pause::NONE);
            Self { progress, slots, text: TextBuffer::new(), pause }
        }
    }

    /// Writes `text` at the position. Unlike `write!`, this links no formatting code.
    pub fn print(&mut self, text: &str) {
        self.text.print(text);
    }

    /// Writes a ROM code at the position.
    ///
    /// Codes 0 to 7 are the user glyphs. Some modules repeat CGRAM at 8 to 15.
    pub fn print_code(&mut self, code: u8) {
        self.text.print_code(code);
    }

    /// Blanks every cell and moves to the top left. User glyphs stay defined.
    pub fn clear(&mut self) {
        self.text.clear();
    }

    /// Moves to a cell, counting from zero.
    ///
    /// # Errors
    /// [`Invalid::Position`] if there is no such cell. The position stays as it was.
    pub fn set_position(&mut self, column: u8, row: u8) -> Result<(), Invalid> {
        self.text.set_position(column, row)
    }

    /// The `(column, row)` of the next character: `COLUMNS` or `ROWS` once past an edge.
    pub fn position(&self) -> (u8, u8) {
        self.text.position()
    }

    /// The character in a cell, or `None` if there is no such cell.
    ///
    /// One that the buffer cannot hold reads back as its stand-in.
    pub fn character(&self, column: u8, row: u8) -> Option<char> {
        rom::decode(self.text.code(column, row)?.into())
    }

    /// Defines the user glyph that U+E000 + `slot` shows, from the next flush on.
    ///
    /// `rows` run from the top, with the five dots in bits 4 (left) to 0.
    ///
    /// # Errors
    /// [`Invalid::GlyphSlot`] for a slot above 7. The flush refuses a slot that the module lacks.
    pub fn set_glyph(&mut self, slot: u8, rows: [u8; 8]) -> Result<(), Invalid> {
        self.slots.define(slot, rows)
    }

    /// Gives up a user glyph's slot. Like any undefined glyph, it then shows as `?`.
    ///
    /// # Errors
    /// [`Invalid::GlyphSlot`] for a slot above 7.
    pub fn free_glyph(&mut self, slot: u8) -> Result<(), Invalid> {
        self.slots.free(slot)
    }

    /// Makes the next flush send every cell and glyph.
    pub fn invalidate(&mut self) {
        self.progress.in_doubt = true;
    }

    /// Fills the buffer with a [pattern](TextBuffer::draw_test_picture) that reveals wrong row
    /// addresses, lost columns and mirroring.
    pub fn draw_test_picture(&mut self) {
        self.text.draw_test_picture();
    }
}

impl<R: Repertoire, const COLUMNS: usize, const ROWS: usize> Default for Buffer<R, COLUMNS, ROWS> {
    fn default() -> Self {
        Self::new()
    }
}

/// Never fails: what does not fit is dropped.
impl<R: Repertoire, const COLUMNS: usize, const ROWS: usize> fmt::Write
    for Buffer<R, COLUMNS, ROWS>
{
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.text.write_str(text)
    }
}
