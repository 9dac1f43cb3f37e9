//! What an ST7036 shows.

use std::ops::Range;

use super::{Memory, St7036};
use crate::chips::{bit, font, level, user_glyph};
use crate::{Picture, env::Env};

impl St7036 {
    /// The first address of each line of DDRAM, and the lines' length.
    pub(super) fn lines(&self) -> (&'static [u8], u8) {
        match (self.state.multi_line, self.panel.height) {
            (true, 3) => (&[0x00, 0x10, 0x20], 16),
            (true, _) => (&[0x00, 0x40], 40),
            (false, _) => (&[0x00], if self.state.double_height { 40 } else { 80 }),
        }
    }

    /// The line on row `row` of the glass, and the rows that this line covers.
    ///
    /// In double height, three-line glass shows the first two lines.
    fn line_on(&self, row: usize) -> (usize, Range<usize>) {
        let tall = usize::from(self.lines().0.len() == 3 && !self.state.tall_row_on_top);
        match row {
            _ if !self.state.double_height || row < tall => (row, row..row + 1),
            _ if row <= tall + 1 => (tall, tall..tall + 2),
            _ => (row - 1, row..row + 1),
        }
    }

    /// The DDRAM address in a column of a line, if the display shows that line.
    fn address_at(&self, column: usize, line: usize) -> Option<u8> {
        let (starts, length) = self.lines();
        let start = starts.get(line).filter(|_| self.state.display_on)?;
        Some(start + (column as u8 + self.state.shift) % length)
    }

    /// Row `y` of the cell at `address`, cursor included.
    fn cell_row(&self, env: &Env, address: u8, y: usize) -> u8 {
        let state = &self.state;
        let at_cursor = state.memory == Memory::Ddram && state.address == address;
        if at_cursor && (state.cursor_on && y == 7 || state.blink_on && env.blink_phase) {
            return 0x1F;
        }
        let code = self.ddram[usize::from(address)];
        match self.panel.cgram.slot(code) {
            Some(slot) => self.cgram.show(usize::from(slot) * 8 + y),
            None => font::ST7036[usize::from(code)].row(y),
        }
    }

    pub(super) fn dots(&self, env: &Env) -> Picture {
        Picture::build(self.panel.width * 5, self.panel.height * 8, |x, y| {
            let (line, rows) = self.line_on(y / 8);
            let y = (y - rows.start * 8) / rows.len();
            level(
                self.address_at(x / 5, line)
                    .is_some_and(|address| bit(self.cell_row(env, address, y), 4 - x % 5)),
            )
        })
    }

    pub(super) fn characters(&self) -> Vec<String> {
        let character = |column, row| {
            let (line, rows) = self.line_on(row);
            let Some(address) = self.address_at(column, line).filter(|_| row == rows.start) else {
                return ' ';
            };
            let code = self.ddram[usize::from(address)];
            self.panel
                .cgram
                .slot(code)
                .map_or(font::ST7036[usize::from(code)].character, user_glyph)
        };
        (0..self.panel.height)
            .map(|row| (0..self.panel.width).map(|column| character(column, row)).collect())
            .collect()
    }
}
