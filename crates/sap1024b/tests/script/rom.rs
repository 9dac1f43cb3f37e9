//! Unicode against the chart of ROM 0101 in Toshiba's T6963C datasheet.

use lcdkit_core::text::{Charset, Layout};
use sap1024b::text::{Rom0101, Text, raw};

fn codes(input: &str) -> Vec<u8> {
    let mut text = Text::<40, 1>::new();
    text.print(input);
    (0..text.position().0).map(|column| text.code(column, 0).unwrap()).collect()
}

#[test]
fn the_rom_row_by_row() {
    for (first, row) in [
        (0x00, " !\"#$%&'()*+,-./"),
        (0x10, "0123456789:;<=>?"),
        (0x20, "@ABCDEFGHIJKLMNO"),
        (0x30, "PQRSTUVWXYZ[\\]^_"),
        (0x40, "`abcdefghijklmno"),
        (0x50, "pqrstuvwxyz{|}~"),
        (0x60, "ÇüéâäàåçêëèïîìÄÅ"),
        (0x70, "ÉæÆôöòûùÿÖÜ¢£¥₧ƒ"),
    ] {
        assert_eq!(codes(row), Vec::from_iter((first..).take(row.chars().count())), "{row}");
    }
}

#[test]
fn what_the_rom_lacks_has_a_look_alike() {
    assert_eq!(codes("25.0°C Größe ~5 µA 12 € ñ 語"), codes("25.0oC Gröse ~5 uA 12 E n ?"));
    assert_eq!(codes("\u{212B}"), [0x6F]);
}

#[test]
fn decomposed_letters_equal_composed_ones() {
    assert_eq!(codes("e\u{301}O\u{308}c\u{327}n\u{303}z\u{30C}=\u{338}"), codes("éÖçñž≠"));
}

#[test]
fn private_use_characters_reach_every_code() {
    assert_eq!(codes("\u{E000}\u{E07F}\u{E080}\u{E0FF}\u{E100}"), [0x80, 0xFF, 0x00, 0x7F, 0x1F]);
    for code in 0..=255 {
        assert_eq!(Rom0101::encode(raw(code)), code);
    }
}

#[test]
fn no_other_character_becomes_a_user_glyph() {
    for character in mock_script::characters().filter(|it| !matches!(it, '\u{E000}'..'\u{E100}')) {
        let code = Rom0101::encode(character);
        assert!(code < 0x80 && code != 0x5F, "{character:?}");
        assert!(code != 0x00 || character.is_whitespace(), "{character:?} is invisible");
    }
}

#[test]
fn text_needs_no_buffer() {
    let cells = Layout::<Rom0101>::new("Aé!\r\n1", (28, 3), (30, 16)).unwrap();
    assert_eq!(Vec::from_iter(cells), [(28, 3, 0x21), (29, 3, 0x62), (0, 4, 0x11)]);
}
