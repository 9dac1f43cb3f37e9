//! Asserting text, in which a loaded glyph is known by its dots.

use std::{fmt::Write, iter};

use lcdkit_core::text::{
    COMMON, ST7036_ROM, USER_GLYPHS,
    script::{ALL, Script},
    usual_form,
};

use crate::Module;

impl Module {
    /// Asserts the whole [text](Module::text). Trailing spaces and blank last rows may be left out.
    ///
    /// A glyph in the chip's RAM matches its slot's character, from U+E000. It also matches any character
    /// that has its dots in lcdkit's scripts, such as `€`, as does a letter of the ROM with the same shape.
    #[track_caller]
    pub fn assert_text(&self, rows: &[&str]) {
        self.assert_text_in(&[], rows);
    }

    /// Does the same for text that has glyphs from your own `scripts`.
    #[track_caller]
    pub fn assert_text_in(&self, scripts: &[Script], rows: &[&str]) {
        let scripts = [scripts, &[COMMON, ST7036_ROM], ALL].concat();
        let shown = self.text();
        assert!(
            !shown.is_empty(),
            "the {} shows no text; assert its dots",
            self.panel().controller
        );
        let (mut table, mut equal) = (String::new(), rows.len() <= shown.len());
        for n in 0..rows.len().max(shown.len()) {
            let expected = rows.get(n).map_or("", |row| row.trim_end_matches(' '));
            let shown = shown.get(n).map(|row| self.read_as(expected, row, &scripts));
            equal &= shown.as_deref() == Some(expected);
            let _ = match shown {
                Some(shown) if shown == expected => writeln!(table, "  {n:2} {shown:?}"),
                Some(shown) => writeln!(table, "> {n:2} {shown:?}, expected {expected:?}"),
                None => writeln!(table, "> {n:2} is below the glass, expected {expected:?}"),
            };
        }
        assert!(equal, "the text differs:\n{table}");
    }

    /// A `row` of the glass, with the `expected` character in each cell that looks like it.
    fn read_as(&self, expected: &str, row: &str, scripts: &[Script]) -> String {
        let cells = row.chars().zip(expected.chars().map(Some).chain(iter::repeat(None)));
        let read = cells.map(|(shown, expected)| {
            expected.filter(|&expected| self.looks_like(shown, expected, scripts)).unwrap_or(shown)
        });
        read.collect::<String>().trim_end_matches(' ').to_owned()
    }

    fn looks_like(&self, shown: char, expected: char, scripts: &[Script]) -> bool {
        let twin = scripts.iter().find_map(|script| script.twin(expected));
        let forms = [expected, twin.unwrap_or_else(|| usual_form(expected))];
        let slot = u8::try_from(u32::from(shown).wrapping_sub(USER_GLYPHS.into())).ok();
        let Some((rows, width)) = slot.and_then(|n| self.board().chip.model().user_glyph(n)) else {
            return forms.contains(&usual_form(shown));
        };
        let within_cell = |rows: [u8; 8]| rows.map(|row| row & 0xFF >> (8 - width));
        let mut glyphs = scripts
            .iter()
            .flat_map(Script::glyphs)
            .filter(|glyph| forms.contains(&glyph.character()));
        glyphs.any(|glyph| {
            let shapes = [glyph.rows(), block(glyph.character(), glyph.rows(), width)];
            shapes.map(within_cell).contains(&within_cell(rows))
        })
    }
}

/// A block character spans its cell, or so many eighths of it, however wide that is.
fn block(character: char, rows: [u8; 8], width: usize) -> [u8; 8] {
    match "▏▎▍▌▋▊▉".chars().position(|left| left == character) {
        Some(index) => [0xFF << (width - ((index + 1) * width + 4) / 8); 8],
        None if matches!(character, '▁'..='█' | '\u{1FB80}'..='\u{1FB82}') => {
            rows.map(|row| if row == 0 { 0 } else { 0xFF })
        }
        None => rows,
    }
}
