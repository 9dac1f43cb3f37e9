//! Unicode to the codes of character ROM ST7036-0A, read from the chart in Sitronix's datasheet.

use lcdkit_core::text::{Charset, USER_GLYPHS, find, look_alike};

use super::{SLOTS, glyphs::Glyph, sealed::Sealed};

/// Runs of the ROM, by first code. Where a character appears twice, the first is used.
///
/// Codes below 0x10 are left to [`Glyph`], because CGRAM hides them on most modules.
const RUNS: [(u8, &str); 6] = [
    (0x80, "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜñÑªº¿"),
    (0x5C, "¥"),
    (0xE0, "áíóú¢£¥₧ƒ¡ÃãÕõØø˙¨°`´½¼×÷≤≥«»≠√‾"),
    (0x10, "™†§¶ΓΔΘΛΞΠΣΥΦΨΩα"),
    (0x7E, "→←"),
    // The ROM has the half-width forms, in the order of JIS X 0201.
    (
        0xA1,
        "。「」、・ヲァィゥェォャュョッーアイウエオカキクケコサシスセソタチツテトナニヌネノ\
         ハヒフヘホマミムメモヤユヨラリルレロワン゛゜",
    ),
];

/// A set of characters that a [`Buffer`](super::Buffer) can hold: [`Unicode`] or [`Ascii`].
pub trait Repertoire: Charset + Sealed {}

/// The characters of [`AsciiText`](super::AsciiText).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Ascii;

impl Sealed for Ascii {}
impl Repertoire for Ascii {}

impl Charset for Ascii {
    type Code = u8;
    const BLANK: u8 = b' ';
    const UNICODE: bool = false;

    #[inline]
    fn encode(character: char) -> u8 {
        direct(character).unwrap_or(b'?')
    }
}

/// The characters of [`Text`](super::Text).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Unicode;

impl Sealed for Unicode {}
impl Repertoire for Unicode {}

impl Charset for Unicode {
    /// A chip code, or above 0xFF a glyph to load on demand.
    type Code = u16;
    const BLANK: u8 = b' ';

    fn encode(character: char) -> u16 {
        if let Some(code) = direct(character) {
            return code.into();
        }
        let character = alias(character);
        let in_rom = match character {
            '\u{FF61}'..='\u{FF9F}' => Some((u32::from(character) - 0xFF61) as u8 + 0xA1),
            _ => RUNS.iter().find_map(|(first, run)| Some(first + find(run, character)?)),
        };
        in_rom
            .map(u16::from)
            .or_else(|| Glyph::code_of(character))
            .unwrap_or_else(|| look_alike(character).into())
    }

    /// The ROM has no voiced katakana: the mark follows in a cell of its own.
    fn split(character: char) -> Option<(char, char)> {
        let before = |distance| char::from_u32(u32::from(character) - distance);
        match character {
            ..'ガ' => None,
            'ヴ' => Some(('ウ', '゛')),
            'パ' | 'ピ' | 'プ' | 'ペ' | 'ポ' => Some((before(2)?, '゜')),
            _ => {
                find("ガギグゲゴザジズゼゾダヂヅデドバビブベボ", character)?;
                Some((before(1)?, '゛'))
            }
        }
    }
}

/// The code of a character that needs no table: a user glyph, or ASCII that the ROM has.
#[inline]
fn direct(character: char) -> Option<u8> {
    let is_ascii = matches!(character, ' '..='}') && character != '\\';
    let is_user_glyph = u32::from(character).wrapping_sub(USER_GLYPHS.into()) < SLOTS.into();
    (is_ascii || is_user_glyph).then_some(character as u8)
}

/// Another character with the same shape.
fn alias(character: char) -> char {
    match character {
        '˚' => '°',
        '¯' => '‾',
        'μ' => 'µ',
        'ẞ' => 'ß',
        '∆' => 'Δ',
        '∏' => 'Π',
        '∑' => 'Σ',
        '≦' => '≤',
        '≧' => '≥',
        '≪' => '«',
        '≫' => '»',
        '·' | '•' | '∙' | '⋅' => '・',
        '\u{3D2}' => 'Υ',   // upsilon with hook
        '\u{2126}' => 'Ω',  // ohm sign
        '\u{212B}' => 'Å',  // angstrom sign
        '\u{3099}' => '゛', // the combining forms
        '\u{309A}' => '゜',
        _ => character,
    }
}

/// The character that a buffer's `code` shows.
pub(super) fn decode(code: u16) -> Option<char> {
    let Ok(code) = u8::try_from(code) else {
        return Glyph::from_code(code).map(Glyph::character);
    };
    let in_run = |(first, run): &(u8, &str)| run.chars().nth(code.checked_sub(*first)?.into());
    match code {
        ..SLOTS => char::from_u32(u32::from(USER_GLYPHS) + u32::from(code)),
        SLOTS..0x10 => in_run(&(SLOTS, "←┌┐└┘·®©")),
        _ => RUNS.iter().find_map(in_run).or(Some(code.into())),
    }
}
