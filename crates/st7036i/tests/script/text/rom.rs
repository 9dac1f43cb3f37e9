//! Unicode against the chart of ROM ST7036-0A in Sitronix's datasheet.

use super::chip::{Chip, Look, looks, rom};
use lcdkit_core::text::Charset;
use st7036i::text::{Ascii, AsciiText, Text, Unicode};

#[test]
fn the_rom_run_by_run() {
    for (first, run) in [
        (0x00, "⌠⌡∞∇↵↑↓"),
        (0x09, "┌┐└┘"),
        (0x0E, "®©"),
        (0x10, "™†§¶ΓΔΘΛΞΠΣΥΦΨΩα"),
        (0x20, " !\"#$%&'()*+,-./"),
        (0x30, "0123456789:;<=>?"),
        (0x40, "@ABCDEFGHIJKLMNO"),
        (0x50, "PQRSTUVWXYZ[¥]^_"),
        (0x60, "`abcdefghijklmno"),
        (0x70, "pqrstuvwxyz{|}→←"),
        (0x80, "ÇüéâäàåçêëèïîìÄÅ"),
        (0x90, "ÉæÆôöòûùÿÖÜñÑªº¿"),
        (0xA1, "｡｢｣､･ｦｧｨｩｪｫｬｭｮｯ"),
        (0xB0, "ｰｱｲｳｴｵｶｷｸｹｺｻｼｽｾｿ"),
        (0xC0, "ﾀﾁﾂﾃﾄﾅﾆﾇﾈﾉﾊﾋﾌﾍﾎﾏ"),
        (0xD0, "ﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜﾝﾞﾟ"),
        (0xE0, "áíóú¢£"),
        (0xE7, "₧ƒ¡ÃãÕõØø˙¨°"),
        (0xF4, "´½¼×÷≤≥«»≠√‾"),
    ] {
        let codes = Vec::from_iter((first..=0xFF).take(run.chars().count()));
        assert_eq!(looks(run, 0), rom(&codes), "{run}");
    }
}

#[test]
fn aliases() {
    let input = "˚\u{2126}\u{2206}\u{2211}\u{220F}≪≫≦≧·\u{A0}¯\u{212B}";
    assert_eq!(looks(input, 8), rom(b"\xF2\x1E\x15\x1A\x19\xFB\xFC\xF9\xFA\xA5\x20\xFF\x8F"));
    assert_eq!(looks("\u{3D2}", 8), rom(&[0x1B]));
    assert_eq!(looks("\u{3BC}", 8), looks("\u{B5}", 8));
}

#[test]
fn full_width_katakana_become_half_width() {
    assert_eq!(looks("「アカサタナハマヤラワヲンッー」。", 8), looks("｢ｱｶｻﾀﾅﾊﾏﾔﾗﾜｦﾝｯｰ｣｡", 8));
    assert_eq!(looks("ガヅドボパポヴカ\u{3099}", 8), looks("ｶﾞﾂﾞﾄﾞﾎﾞﾊﾟﾎﾟｳﾞｶﾞ", 8));
}

#[test]
fn everyday_strings() {
    assert_eq!(looks("25.0°C", 8), rom(b"25.0\xF2C"));
    for (input, column, dots, without_slots) in [
        ("Größe", 3, [0x0C, 0x12, 0x12, 0x14, 0x12, 0x11, 0x16, 0x00], &b"Gr\x94se"[..]),
        ("C:\\tmp", 2, [0x00, 0x10, 0x08, 0x04, 0x02, 0x01, 0x00, 0x00], b"C:?tmp"),
        ("~5", 0, [0x00, 0x00, 0x08, 0x15, 0x02, 0x00, 0x00, 0x00], b"?5"),
        ("5 µA", 2, [0x00, 0x00, 0x11, 0x11, 0x11, 0x13, 0x1D, 0x10], b"5 uA"),
        ("12 €", 3, [0x07, 0x08, 0x1E, 0x08, 0x1E, 0x08, 0x07, 0x00], b"12 E"),
        ("█", 0, [0x1F; 8], b"#"),
    ] {
        let mut expected = rom(without_slots);
        assert_eq!(looks(input, 0), expected, "{input}");
        expected[column] = Look::Dots(dots);
        assert_eq!(looks(input, 8), expected, "{input}");
    }
}

#[test]
fn every_latin_1_character_has_a_look_of_its_own() {
    let mut seen = Vec::new();
    for character in (' '..='~').chain('¡'..='¬').chain('®'..='ÿ') {
        let look = looks(&character.to_string(), 8)[0];
        assert!(!seen.contains(&look), "{character}");
        assert!(!matches!(look, Look::Dots(rows) if rows.iter().any(|&row| row > 0x1F)));
        seen.push(look);
    }
}

#[test]
fn decomposed_letters_equal_composed_ones() {
    for (accent, plain, composed) in [
        ('\u{300}', "AEIOUaeiou", "ÀÈÌÒÙàèìòù"),
        ('\u{301}', "AEIOUYaeiouyc", "ÁÉÍÓÚÝáéíóúýć"),
        ('\u{302}', "AEIOUaeiou", "ÂÊÎÔÛâêîôû"),
        ('\u{303}', "ANOano", "ÃÑÕãñõ"),
        ('\u{308}', "AEIOUYaeiouy", "ÄËÏÖÜŸäëïöüÿ"),
        ('\u{30A}', "Aa", "Åå"),
        ('\u{327}', "Cc", "Çç"),
        ('\u{338}', "=<", "≠≮"),
    ] {
        let decomposed: String = plain.chars().flat_map(|letter| [letter, accent]).collect();
        assert_eq!(looks(&decomposed, 8), looks(composed, 8), "{composed}");
    }
}

#[test]
fn the_first_rom_row_is_used_only_where_cgram_cannot_hide_it() {
    let up = Look::Dots([0x04, 0x0E, 0x15, 0x04, 0x04, 0x04, 0x04, 0x00]);
    assert_eq!(looks("↑↓©", 6), [up, Look::Rom(0x06), Look::Rom(0x0F)]);
    assert!(looks("↑↓©", 8).iter().all(|look| matches!(look, Look::Dots(_))));
}

#[test]
fn no_other_character_becomes_a_user_glyph() {
    for character in ('\0'..'\u{E000}').chain('\u{E008}'..='\u{1FFFF}') {
        let code = Unicode::encode(character);
        assert!(code >= 0x10 && Ascii::encode(character) >= 0x20, "{character:?}");
        assert!(code != 0x20 || character.is_whitespace(), "{character:?} is invisible");
    }
}

#[test]
fn ascii_text_keeps_the_layout_and_marks_what_it_lacks() {
    let (mut text, mut chip) = (AsciiText::<20, 2>::new(), Chip::new(8));
    text.print("\u{FEFF}a\té\\~e\u{301}\x01😀}\r\nb");
    text.print_code(0xF2);
    chip.flush(&mut text);
    assert_eq!(chip.glass()[..23], rom(b"a   ???e?}          b\xF2 "));
}

#[test]
fn characters_read_back() {
    let mut text = Text::<20, 2>::default();
    text.print("aß°¥→Ωアč\u{E007}");
    [0x0F, 0xA0, 0xE6, 0xF3].into_iter().for_each(|code| text.print_code(code));
    let row: String = (0..=20).filter_map(|column| text.character(column, 0)).collect();
    assert_eq!(row, "aß°¥→Ωアc\u{E007}©\u{A0}¥`       ");
}
