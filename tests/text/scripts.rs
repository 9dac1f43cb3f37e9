//! The characters.

use lcdkit_core::text::script::{ALL, CYRILLIC, GREEK, Glyph, LATIN, Script};
use unicode_normalization::UnicodeNormalization;

use super::{characters, layer, on_both};

/// Each fits 20x2, and the eight slots of an ST7036.
const PHRASES: [(&str, [&str; 2]); 14] = [
    ("Polish", ["Zażółć gęślą jaźń", "Ciśnienie 1013 hPa"]),
    ("Czech", ["Příliš žluťoučký kůň", "Teplota 25,0°C"]),
    ("Romanian", ["Înălțime și presiune", "Temperatură scăzută"]),
    ("Hungarian", ["Árvíztűrő", "tükörfúrógép"]),
    ("Turkish", ["Sıcaklık yüksek", "Basınç değeri düşük"]),
    ("Lithuanian", ["Įlinkdama fechtuotoj", "Slėgis žemas"]),
    ("German", ["Größe: 12 µm ± 3‰", "Übergabe 5 €"]),
    ("French", ["Cœur déçu, l'âme", "plutôt naïve, À 18 h"]),
    ("Spanish", ["¿Señal débil?", "¡Presión máxima!"]),
    ("Icelandic", ["Þrýstingur lágur", "Hitastig mælt, biðið"]),
    ("Russian", ["Температура 25°C", "Насос № 2"]),
    ("Ukrainian", ["Тиск у нормі", "Її стан: є"]),
    ("Serbian", ["Ниво воде", "ЋЕЛИЈА 2"]),
    ("Greek", ["Πίεση 2 bar", "Θερμοκρασία"]),
];

#[test]
fn a_phrase_in_each_language_shows_whole() {
    on_both!(ALL, |rig| {
        for (language, rows) in PHRASES {
            println!("{language}");
            rig.show(&rows.join("\n"));
            rig.module.assert_text(&rows);
        }
    });
}

fn every_character() -> impl Iterator<Item = char> {
    let letters = ('\u{A1}'..='\u{17F}').chain('Ѐ'..='џ').chain('ά'..='ώ').chain('Α'..='Ω');
    let symbols = "ȘșȚțҐґΆΈΉΊΌΎΏ▏▎▍▌▋▊▉█▁▂▃▄▅▆▇▲▼◀▶←↑→↓⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻‰℉℃№€".chars();
    letters.chain(symbols).filter(|character| !"\u{AD}\u{3A2}".contains(*character))
}

#[test]
fn every_character_has_its_own_dots_composed_or_not() {
    on_both!(ALL, |rig| {
        let characters: Vec<_> = every_character().collect();
        for some in characters.chunks(8).map(String::from_iter) {
            rig.show(&some);
            rig.module.assert_text(&[&some]);
            assert_eq!(rig.show(&some.nfd().collect::<String>()), 0, "{some} when decomposed");
        }
    });
}

#[test]
fn no_glyph_repeats_ascii_or_another_of_its_script() {
    let mut rig = characters(ALL);
    let mut shapes = Vec::new();
    for some in Vec::from_iter(' '..='}').chunks(20).map(String::from_iter) {
        rig.show(&some);
        shapes
            .extend(some.chars().zip(0..).map(|(character, column)| (character, rig.cell(column))));
    }
    for script in ALL {
        let mut shapes = shapes.clone();
        for glyph in script.glyphs() {
            let twin = shapes.iter().find(|(_, rows)| *rows == glyph.rows());
            assert_eq!(twin, None, "{} wastes a slot", glyph.character());
            shapes.push((glyph.character(), glyph.rows()));
        }
    }
}

#[test]
fn a_letter_with_the_shape_of_the_roms_takes_no_slot() {
    on_both!(&[CYRILLIC, GREEK], |rig| {
        rig.show("АВЕКМНОРСТХ аеорсух\nΑΒΕΖΗ ο ０９Ａｚ％");
        let rows = rig.module.text();
        assert_eq!(
            [rows[0].trim_end(), rows[1].trim_end()],
            ["ABEKMHOPCTX aeopcyx", "ABEZH o 09Az%"]
        );
    });
}

#[test]
fn without_its_script_a_character_has_a_stand_in_that_changes_no_reading() {
    on_both!(&[], |rig| {
        rig.show("č c\u{30C} ș Ж З 10⁴ 5‰\n\x01\x1B℉ 3\u{301} 1");
        rig.module.assert_text(&["c c s ? ? 10? 5?", "? ? 1"]);
    });
}

#[test]
fn own_glyphs_are_tied_to_any_character_and_outnumber_the_slots() {
    const ARROWS: [Glyph; 200] = {
        let (mut glyphs, mut n) = ([Glyph::new('A', [0x11; 8]); 200], 1);
        while n < 200 {
            let rows = [n as u8 & 31, n as u8 >> 5, 1, 2, 3, 4, 5, 6];
            glyphs[n] = Glyph::new(char::from_u32(0x1F600 + n as u32).unwrap(), rows);
            n += 1;
        }
        glyphs
    };
    const SCRIPTS: &[Script] = &[LATIN, Script::new(&ARROWS)];
    on_both!(SCRIPTS, |rig| {
        for some in ARROWS.chunks(7) {
            let row = some.iter().map(Glyph::character).chain(['ł']).collect::<String>();
            rig.show(&row);
            rig.module.assert_text_in(SCRIPTS, &[&row]);
            for (glyph, column) in some.iter().zip(0..) {
                assert_eq!(rig.cell(column), glyph.rows());
                assert_eq!(rig.text.character(column as u8, 0), Some(glyph.character()));
            }
        }
    });
}

#[test]
fn other_scripts_give_the_same_codes_other_dots() {
    let mut rig = layer(&[CYRILLIC]);
    rig.show("Б");
    rig.text.set_scripts(&[LATIN]);
    rig.show("Ā");
    rig.module.assert_text(&["Ā"]);
}

#[test]
#[should_panic(expected = "expected \"12 ±\"")]
fn a_loaded_glyph_matches_only_its_own_character() {
    let mut rig = characters(&[]);
    rig.show("12 €");
    rig.module.assert_text(&["12 \u{E007}"]);
    rig.module.assert_text(&["12 €"]);
    rig.module.assert_text(&["12 ±"]);
}
