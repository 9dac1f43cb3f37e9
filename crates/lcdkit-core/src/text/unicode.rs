//! The little of Unicode that a character display needs.

use super::script::Script;

/// For each of U+00C0 to U+017F, the letter without its accent.
const UNACCENTED: &[u8; 192] = b"\
    AAAAAAACEEEEIIIIDNOOOOOxOUUUUYPsaaaaaaaceeeeiiiidnooooo/ouuuuypy\
    AaAaAaCcCcCcCcDdDdEeEeEeEeEeGgGgGgGgHhHhIiIiIiIiIiJjJjKkkLlLlLlL\
    lLlNnNnNnnNnOoOoOoOoRrRrRrSsSsSsSsTtTtTtUuUuUuUuUuUuWwYyYZzZzZzs";

/// Other characters, and in the same order the ASCII ones that stand in for them.
const SYMBOLS: (&str, &[u8; 58]) = (
    "¡¢£¥¦©ª«®°´µμ·º»€ƒ‐‑‒–—−‘’‚′“”„″•‹›⁄↑█ẞΑΒΕΖΗΙΚΜΝΟΡΤΥΧοȘșȚț",
    br#"!cLY|Ca"Ro'uu*o"Ef------''''""""*''/^#SABEZHIKMNOPTYXoSsTt"#,
);

/// The index of `character` in a `table` of up to 256.
pub fn find(table: &str, character: char) -> Option<u8> {
    table.chars().position(|entry| entry == character)?.try_into().ok()
}

/// Finds `character` in one string, and returns the one at its place in the other.
pub(super) fn translate((from, to): (&str, &str), character: char) -> Option<char> {
    // `nth` would link 140 bytes more.
    let index = find(from, character)?;
    to.chars().zip(0..=u8::MAX).find(|&(_, at)| at == index).map(|(found, _)| found)
}

/// The usual character for one that has the same shape, such as a full-width form.
pub fn usual_form(character: char) -> char {
    const TWINS: (&str, &str) = ("˚¯μẞ∆∏∑≦≧≪≫•∙⋅･\u{3D2}\u{2126}\u{212B}", "°‾µßΔΠΣ≤≥«»····ΥΩÅ");
    translate(TWINS, character).unwrap_or_else(|| narrow(character))
}

/// The ASCII character of a full-width form.
#[inline]
pub fn narrow(character: char) -> char {
    match character {
        '！'..='～' => ((u32::from(character) - 0xFEE0) as u8).into(),
        _ => character,
    }
}

/// An ASCII character to show in place of one that a ROM lacks: never `\` or `~`, at worst `?`.
///
/// No stand-in may change a reading. So there is none for `±` or `≤`, nor for what would become a
/// digit, a decimal point, a comparison or a unit: `10³`, `1…5`, `3→5`, `5↓`.
pub fn look_alike(character: char) -> u8 {
    let stand_in = match character {
        '\u{A0}' | '\u{2000}'..='\u{200A}' | '\u{202F}' | '\u{205F}' | '\u{3000}' => Some(&b' '),
        '\u{C0}'..='\u{17F}' => UNACCENTED.get(character as usize - 0xC0),
        '\u{212A}' => Some(&b'K'),
        _ => find(SYMBOLS.0, character).and_then(|index| SYMBOLS.1.get(usize::from(index))),
    };
    stand_in.copied().unwrap_or(b'?')
}

/// Whether `character` is the next-line control, or the line or paragraph separator.
#[inline]
pub(super) fn ends_line(character: char) -> bool {
    matches!(character, '\u{85}' | '\u{2028}' | '\u{2029}')
}

#[inline]
pub(super) fn is_accent(character: char) -> bool {
    matches!(character, '\u{300}'..='\u{36F}')
}

/// Whether `character` is a control or has no width. The rare ones count only if `thorough`.
#[inline]
pub(super) fn takes_no_cell(character: char, thorough: bool) -> bool {
    character.is_control()
        || is_accent(character) && !negates(character)
        || character == '\u{FEFF}'
        || thorough && is_zero_width(character) && !negates(character)
}

fn is_zero_width(character: char) -> bool {
    matches!(
        character,
        '\u{AD}' // soft hyphen
        | '\u{61C}' | '\u{200B}'..='\u{200F}' | '\u{202A}'..='\u{202E}' | '\u{2060}'..='\u{206F}' // joiners, direction
        | '\u{1AB0}'..='\u{1AFF}' | '\u{1DC0}'..='\u{1DFF}' | '\u{20D0}'..='\u{20FF}' | '\u{FE20}'..='\u{FE2F}' // marks
        | '\u{FE00}'..='\u{FE0F}' | '\u{1F3FB}'..='\u{1F3FF}' | '\u{E0000}'..='\u{E0FFF}' // variants, tags
    )
}

/// A combining accent, the letters that it joins, and what they become.
pub(super) type Accent = (char, &'static str, &'static str);

const LATIN_1: &[Accent] = &[
    ('\u{300}', "AEIOUaeiou", "ÀÈÌÒÙàèìòù"),
    ('\u{301}', "AEIOUYaeiouy", "ÁÉÍÓÚÝáéíóúý"),
    ('\u{302}', "AEIOUaeiou", "ÂÊÎÔÛâêîôû"),
    ('\u{303}', "ANOano", "ÃÑÕãñõ"),
    ('\u{308}', "AEIOUaeiouy", "ÄËÏÖÜäëïöüÿ"),
    ('\u{30A}', "Aa", "Åå"),
    ('\u{327}', "Cc", "Çç"),
    ('\u{338}', "=", "≠"),
];

/// What `base` becomes under a combining `accent`, if a display with these `scripts` could show the difference.
#[inline]
pub(super) fn compose(base: char, accent: char, scripts: &[Script]) -> Option<char> {
    let among = |accents: &[Accent]| {
        let &(_, plain, accented) = accents.iter().find(|(mark, ..)| *mark == accent)?;
        translate((plain, accented), base)
    };
    // A bar over a digit repeats it.
    let changes_reading = base != '\0' && negates(accent) || narrow(base).is_ascii_digit();
    among(LATIN_1)
        .or_else(|| scripts.iter().find_map(|script| among(script.accents)))
        .or(changes_reading.then_some('?'))
}

/// Whether `character` strikes out the one before it, which alone would say the opposite.
#[inline]
pub(super) fn negates(character: char) -> bool {
    matches!(character, '\u{334}'..='\u{338}' | '\u{20D2}' | '\u{20E0}' | '\u{20E5}')
}
