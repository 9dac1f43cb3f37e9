//! What a SAP1024B shows.

use super::{Layers, Sap1024b};
use crate::chips::{bit, font, level, user_glyph};
use crate::{Picture, env::Env};

const REVERSE: u8 = 5;
const HIDDEN: u8 = 3;

impl Sap1024b {
    pub(super) fn has_attributes(&self) -> bool {
        self.state.layers == Layers::Attributes && self.state.text_on && self.state.graphics_on
    }

    /// The columns that are both scanned and on the glass.
    fn visible_columns(&self) -> usize {
        self.panel.columns.min(self.panel.width.div_ceil(self.panel.cell_width))
    }

    fn area_byte(&self, home: u16, stride: u8, column: usize, row: usize) -> u8 {
        self.ram.show((usize::from(home) + row * usize::from(stride) + column) & 0xFFFF)
    }

    fn graphics_byte(&self, column: usize, row: usize) -> u8 {
        self.area_byte(self.state.graphics_home, self.state.graphics_stride, column, row)
    }

    /// The code that a cell shows, if any, and whether the cell is reversed.
    fn cell(&self, env: &Env, column: usize, row: usize) -> (Option<u8>, bool) {
        let attribute = if self.has_attributes() { self.graphics_byte(column, row) } else { 0 };
        let hidden = attribute & 7 == HIDDEN || bit(attribute, 3) && env.blink_phase;
        let code = || self.area_byte(self.state.text_home, self.state.text_stride, column, row);
        ((self.state.text_on && !hidden).then(code), attribute & 7 == REVERSE)
    }

    fn rom_glyph(&self, code: u8) -> Option<font::Glyph> {
        font::SAP1024B.get(usize::from(code)).copied().filter(|_| !self.state.external_cg)
    }

    fn glyph_row(&self, code: u8, y: usize) -> u8 {
        let address = usize::from(self.state.cg_offset) << 11 | usize::from(code) << 3 | y;
        self.rom_glyph(code).map_or_else(|| self.ram.show(address), |glyph| glyph.row(y))
    }

    /// The dots of one column in dot row `y`, with the layers combined.
    pub(super) fn shown(&self, env: &Env, column: usize, y: usize) -> u8 {
        let state = &self.state;
        let (code, reversed) = self.cell(env, column, y / 8);
        let glyph = code.map_or(0, |code| self.glyph_row(code, y % 8));
        let cursor = state.cursor_on
            && !(state.cursor_blinks && env.blink_phase)
            && (usize::from(state.cursor.0), usize::from(state.cursor.1)) == (column, y / 8)
            && y % 8 + usize::from(state.cursor_height) >= 8;
        let text = if cursor { 0xFF } else { glyph } ^ if reversed { 0xFF } else { 0 };
        let dots = match state.layers {
            _ if !state.graphics_on => text,
            Layers::Attributes => text,
            Layers::Xor => text ^ self.graphics_byte(column, y),
            Layers::And if state.text_on => text & self.graphics_byte(column, y),
            Layers::Or | Layers::And => text | self.graphics_byte(column, y),
        };
        dots & 0xFF >> (8 - self.panel.cell_width)
    }

    /// Every visible byte, row by row.
    pub(super) fn scan(&self, env: &Env) -> Vec<u8> {
        let columns = self.visible_columns();
        (0..self.panel.height)
            .flat_map(|y| (0..columns).map(move |column| self.shown(env, column, y)))
            .collect()
    }

    pub(super) fn dots(&self, env: &Env) -> Picture {
        let (bytes, columns, cell) =
            (self.scan(env), self.visible_columns(), self.panel.cell_width);
        let reverse = self.state.reverse && (self.state.text_on || self.state.graphics_on);
        Picture::build(self.panel.width, self.panel.height, |x, y| {
            level(
                x / cell < columns
                    && bit(bytes[y * columns + x / cell], cell - 1 - x % cell) != reverse,
            )
        })
    }

    fn first_user_code(&self) -> u8 {
        if self.state.external_cg { 0 } else { 0x80 }
    }

    pub(super) fn user_rows(&self, n: u8) -> [u8; 8] {
        std::array::from_fn(|y| self.glyph_row(n.wrapping_add(self.first_user_code()), y))
    }

    pub(super) fn characters(&self, env: &Env) -> Vec<String> {
        let character = |column, row| match self.cell(env, column, row).0 {
            Some(code) if column < self.panel.columns => self
                .rom_glyph(code)
                .map_or_else(|| user_glyph(code - self.first_user_code()), |glyph| glyph.character),
            _ => ' ',
        };
        let columns = self.panel.width / self.panel.cell_width;
        (0..self.panel.height / 8)
            .map(|row| (0..columns).map(|column| character(column, row)).collect())
            .collect()
    }
}
