//! The text layer, and how it meets the graphics.

use std::fmt::Write;

use sap1024b::{
    Attribute, Attributes,
    panel::RamMap,
    settings::{Cursor, Font, Mode},
    text::{Text, raw},
};

use super::*;

/// Each row is `..####..` in an 8-dot cell.
const BAR: [[u8; 8]; 1] = [[0x3C; 8]];

#[test]
fn formatted_text_needs_no_framebuffer() {
    let (glass, mut lcd) = bg240128b2();
    let mut text = bg240128b2::Text::new();
    for volts in [12.5, 9.0] {
        text.clear();
        write!(text, "Café {volts:.1} V\nC:\\tmp £{}", 5).unwrap();
        lcd.flush_text(&mut text).unwrap();
    }
    glass.assert_text(&["Café 9.0 V", "C:\\tmp £5"]);
}

#[test]
fn text_is_laid_out_alike_with_and_without_a_buffer() {
    let input = format!("\u{FEFF}a\tb\r\ne\u{301}\u{0}\u{1B}!\n{}\nend", "0123456789".repeat(5));
    let rows = ["a   b", "é!", &"0123456789".repeat(4), "end"];
    let (glass, mut lcd) = start(narrow(Model::BG240128B2), bg240128b2::narrow::PANEL);
    lcd.write_text(0, 0, &input).unwrap();
    glass.assert_text(&rows);

    let mut text = bg240128b2::narrow::Text::new();
    lcd.flush_text(&mut text).unwrap();
    glass.assert_blank();
    text.print(&input);
    lcd.flush_text(&mut text).unwrap();
    glass.assert_text(&rows);
}

#[test]
fn no_character_code_becomes_a_command() {
    let (glass, mut lcd) = bg240128b2();
    let codes = Vec::from_iter(0..=255);
    for (row, codes) in (0..).zip(codes.chunks(30)) {
        lcd.write_text(0, row, &String::from_iter(codes.iter().copied().map(raw))).unwrap();
    }
    assert_eq!(glass.ram()[3840..][..256], codes);
}

#[test]
fn modes_and_layer_switches() {
    let (glass, mut lcd) = bg240128b2();
    let mut frame = bg240128b2::Frame::new();
    fill(&mut frame, (0, 0), (4, 8));
    lcd.flush(&mut frame).unwrap();
    lcd.write_glyphs(0x80, &BAR).unwrap();
    lcd.write_text(0, 0, "\u{E000}").unwrap();
    for (mode, text, graphics, art) in [
        (Mode::Or, true, true, "######.."),
        (Mode::Xor, true, true, "##..##.."),
        (Mode::And, true, true, "..##...."),
        (Mode::Attributes, true, true, "..####.."),
        (Mode::Attributes, false, true, "........"),
        (Mode::Or, false, true, "####...."),
        (Mode::Or, true, false, "..####.."),
        (Mode::Or, false, false, "........"),
    ] {
        lcd.set_mode(mode).unwrap();
        lcd.set_text_on(text).unwrap();
        lcd.set_graphics_on(graphics).unwrap();
        glass.assert_region(0, 0, art);
    }
}

#[test]
fn attributes_reverse_hide_and_blink() {
    use Attribute::*;
    let (glass, mut lcd) = bg240128b2();
    let mut looks = bg240128b2::Attributes::new();
    for (column, look) in (0..).zip([Normal, Reverse, Hidden, Blink, BlinkReverse]) {
        looks.set(column, 15, 1, look).unwrap();
    }
    lcd.write_glyphs(0x80, &BAR).unwrap();
    lcd.write_text(0, 15, &"\u{E000}".repeat(5)).unwrap();
    lcd.flush_attributes(&mut looks).unwrap();
    lcd.set_mode(Mode::Attributes).unwrap();
    glass.assert_region(0, 120, "..####..##....##..........####..##....##");
    glass.set_blink_phase(true);
    glass.assert_region(0, 120, "..####..##....##................########");
    assert!(!lcd.status().unwrap().is_blink_shown());

    looks.clear();
    looks.set(29, 14, 255, Reverse).unwrap();
    lcd.flush_attributes(&mut looks).unwrap();
    glass.assert_region(231, 112, ".########");
    glass.assert_region(0, 120, &"..####..".repeat(5));
}

#[test]
fn the_cursor_has_a_place_a_height_and_a_blink() {
    let (glass, mut lcd) = bg240128b2();
    lcd.set_cursor_position(29, 15).unwrap();
    for (cursor, second_half, height, rows_shown) in [
        (Cursor::Steady, true, 1, 1),
        (Cursor::Blinking, false, 8, 8),
        (Cursor::Blinking, true, 8, 0),
        (Cursor::Hidden, false, 3, 0),
    ] {
        lcd.set_cursor(cursor).unwrap();
        lcd.set_cursor_height(height).unwrap();
        lcd.write_text(3, 3, " ").unwrap();
        glass.set_blink_phase(second_half);
        glass.assert_dots(|x, y| x >= 232 && y >= 128 - rows_shown);
    }
}

#[test]
fn the_ram_font_replaces_the_rom_and_keeps_the_upper_glyphs() {
    let (glass, mut lcd) = bg240128b2();
    lcd.write_glyphs(b'A' - 0x20, &BAR).unwrap();
    lcd.write_glyphs(0xFF, &[[0x80, 0x01, 0, 0, 0, 0, 0, 0]]).unwrap();
    lcd.write_text(0, 0, "A\u{E07F}").unwrap();
    glass.assert_text(&["A\u{E07F}"]);
    glass.assert_region(8, 0, "#....... .......#");
    lcd.set_font(Font::Ram).unwrap();
    glass.assert_region(0, 0, "..####..#....... ..####.........#");
}

#[test]
fn a_six_dot_glyph_is_its_low_bits() {
    let (glass, mut lcd) = start(narrow(Model::BG240128B2), bg240128b2::narrow::PANEL);
    lcd.write_glyphs(0x80, &[[0xE1; 8]]).unwrap();
    lcd.write_text(39, 15, "\u{E000}").unwrap();
    glass.assert_dots(|x, y| (x == 234 || x == 239) && y >= 120);
}

#[test]
fn text_scrolls_with_its_attributes() {
    let map =
        RamMap::new(8, 30).with_graphics(0, 128).with_text(0x1000, 20).with_attributes(0x1400);
    let (glass, mut lcd) = start(Model::BG240128B2, bg240128b2::PANEL.with_ram_map(map).unwrap());
    let (mut text, mut looks) = (Text::<30, 20>::new(), Attributes::<30, 20>::new());
    (0..20).for_each(|row| writeln!(text, "{row}").unwrap());
    looks.set(0, 4, 30, Attribute::Hidden).unwrap();
    lcd.flush_text(&mut text).unwrap();
    lcd.flush_attributes(&mut looks).unwrap();
    lcd.set_mode(Mode::Attributes).unwrap();
    lcd.set_text_start_row(4).unwrap();
    let rows = glass.text();
    assert_eq!([0, 1, 15].map(|row| rows[row].trim()), ["", "5", "19"]);
}

#[test]
fn a_cell_that_the_glass_cuts_short_is_no_character() {
    use sap1024b::panel::{Cell, Columns};

    let panel = Panel::new(128, 64, Cell::Dots6, Columns::Scan32).unwrap();
    let model = Model::new(lcdkit_sim::Controller::Sap1024b, 128, 64).with_cell_width(6);
    let (glass, mut lcd) = start(model, panel);
    assert_eq!((panel.columns(), panel.rows()), (21, 8));
    lcd.write_text(19, 0, "TTT").unwrap();
    glass.assert_region(120, 0, ".#####..");

    let mut text = Text::<21, 8>::new();
    text.print("123456789012345678901X\nsecond");
    lcd.flush_text(&mut text).unwrap();
    glass.assert_text(&["123456789012345678901", "second"]);
    lcd.flush_attributes(&mut Attributes::<21, 8>::new()).unwrap();

    lcd.flush_text(&mut Text::<22, 8>::new()).unwrap();
    glass.assert_blank();
    for refused in
        [lcd.flush_text(&mut Text::<20, 8>::new()), lcd.flush_text(&mut Text::<23, 8>::new())]
    {
        assert_eq!(refused, Err(sap1024b::Invalid::BufferSize.into()));
    }
    assert_eq!(Panel::new(128, 20, Cell::Dots6, Columns::Scan32).unwrap().rows(), 2);
}

#[test]
fn stand_ins_keep_romanian_readable_and_readings_true() {
    let (glass, mut lcd) = bg240128b2();
    lcd.write_text(0, 0, "\u{218}\u{219}\u{21A}\u{21B} 10³ m² 1…5 2·5 3→5").unwrap();
    glass.assert_text(&["SsTt 10? m? 1?5 2*5 3?5"]);
}
