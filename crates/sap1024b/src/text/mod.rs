//! Unicode text for the chip's text layer, with character ROM 0101.
//!
//! ```
//! use core::fmt::Write;
//!
//! let mut text = sap1024b::text::Text::<30, 16>::new();
//! write!(text, "Café\n{} \u{E000}", 42)?;
//! assert_eq!(text.code(3, 0), Some(0x62)); // é
//! assert_eq!(text.code(3, 1), Some(0x80)); // the first glyph in CG RAM
//! # Ok::<(), core::fmt::Error>(())
//! ```

use lcdkit_core::text::{Charset, TextBuffer, USER_GLYPHS, find, look_alike};

/// A buffer for the text layer: 30x16 on 240x128 glass with 8-pixel cells, 40x16 with 6.
pub type Text<const COLUMNS: usize, const ROWS: usize> = TextBuffer<Rom0101, COLUMNS, ROWS>;

/// Codes 0x60 to 0x7F, from Toshiba's T6963C datasheet.
const ACCENTS: &str = "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒ";
const FIRST_ACCENT: u8 = 0x60;
const FIRST_USER_GLYPH: u8 = 0x80;
const ANGSTROM_SIGN: char = '\u{212B}';

/// Character ROM 0101: ASCII, and 32 accented letters and currency signs.
///
/// U+E000 to U+E07F are the CG RAM codes 0x80 to 0xFF. U+E080 to U+E0FF wrap round to codes 0x00
/// to 0x7F, for the mode that takes all 256 glyphs from RAM.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Rom0101;

impl Charset for Rom0101 {
    type Code = u8;
    const BLANK: u8 = 0x00;

    fn encode(character: char) -> u8 {
        if let Ok(glyph) = u8::try_from(u32::from(character).wrapping_sub(USER_GLYPHS.into())) {
            return glyph.wrapping_add(FIRST_USER_GLYPH);
        }
        match character {
            ' '..='~' => character as u8 - b' ',
            ANGSTROM_SIGN => Self::encode('Å'),
            _ => match find(ACCENTS, character) {
                Some(index) => FIRST_ACCENT + index,
                None => look_alike(character) - b' ',
            },
        }
    }
}

/// The character that stands for a chip `code` in text, whether its glyph is in ROM or CG RAM.
///
/// ```
/// assert_eq!(sap1024b::text::raw(0x81), '\u{E001}');
/// ```
#[must_use]
pub const fn raw(code: u8) -> char {
    match char::from_u32(USER_GLYPHS as u32 + code.wrapping_sub(FIRST_USER_GLYPH) as u32) {
        Some(character) => character,
        None => char::REPLACEMENT_CHARACTER,
    }
}
