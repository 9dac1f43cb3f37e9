//! Graphics, pages, scrolling and `restore`.

use sap1024b::{
    Attribute, Layers,
    panel::RamMap,
    settings::{Cursor, Font, Mode},
};

use super::*;

#[test]
fn the_highest_bit_of_a_cell_is_its_leftmost_dot() {
    for (model, panel, cell) in [
        (Model::BG240128B2, bg240128b2::PANEL, 8),
        (narrow(Model::BG240128B2), bg240128b2::narrow::PANEL, 6),
    ] {
        let (glass, mut lcd) = start(model, panel);
        for (x, y, dark) in [(0, 0, true), (1, 0, true), (239, 127, true), (1, 0, false)] {
            lcd.set_dot(x, y, dark).unwrap();
        }
        lcd.set_bit(1, 0, true).unwrap();
        glass.assert_dots(|x, y| [(0, 0), (2 * cell - 1, 0), (239, 127)].contains(&(x, y)));
    }
}

#[test]
fn ram_can_be_written_while_the_display_is_off() {
    let (glass, mut lcd) = bg240128b2();
    let mut frame: bg240128b2::Frame = test_picture();
    lcd.set_cursor(Cursor::Steady).unwrap();
    lcd.set_display_on(false).unwrap();
    lcd.flush(&mut frame).unwrap();
    glass.assert_blank();
    lcd.set_cursor(Cursor::Hidden).unwrap();
    lcd.set_display_on(true).unwrap();
    glass.assert_frame(&frame, 0);
}

#[test]
fn flip_never_writes_the_page_on_show() {
    let (glass, mut lcd) = start(Model::BG240128B2, bg240128b2::PANEL.with_two_pages().unwrap());
    let mut frame = bg240128b2::Frame::new();
    for (step, (old, new)) in (0..).zip([(0, 3840), (3840, 0), (0, 3840)]) {
        let before = glass.ram();
        fill(&mut frame, (step * 50, step * 40), (30, 30));
        lcd.flip(&mut frame).unwrap();
        glass.assert_frame(&frame, 0);
        assert_eq!(usize::from(glass.sap1024b().unwrap().graphics_home), new);
        assert_eq!(glass.ram()[old..][..3840], before[old..][..3840]);
    }

    fill(&mut frame, (239, 127), (1, 1));
    assert_eq!(glass.cost(|| lcd.flush(&mut frame).unwrap()), 5);
    glass.assert_frame(&frame, 0);
    lcd.write_text(0, 15, "Text still fits").unwrap();
    assert!(glass.text()[15].starts_with("Text still fits"));
}

#[test]
fn scrolling_shows_another_part_of_a_tall_frame_for_three_bytes() {
    let panel = bg240128b2::PANEL
        .with_ram_map(RamMap::new(8, 30).with_graphics(480, 256).with_text(0, 16))
        .unwrap();
    let (glass, mut lcd) = start(Model::BG240128B2, panel);
    let mut frame: sap1024b::frame!(Rows8, 240, 256) = test_picture();
    lcd.flush(&mut frame).unwrap();
    for line in [1, 77, 128, 0] {
        assert_eq!(glass.cost(|| lcd.set_start_line(line).unwrap()), 3);
        glass.assert_frame(&frame, line);
    }
}

#[test]
fn restore_brings_back_settings_and_every_layer() {
    const GLYPHS: [[u8; 8]; 1] = [[0x04, 0x0E, 0x1F, 0x04, 0x04, 0x04, 0x04, 0x00]];
    let map = RamMap::new(16, 30)
        .with_graphics(0, 136)
        .with_text(0x2000, 17)
        .with_second_page(0x1000)
        .with_attributes(0x2400)
        .with_glyphs(7, Font::Ram);
    let panel = bg240128b2::PANEL.with_ram_map(map).unwrap();
    let (glass, mut lcd) = start(Model::BG240128B2.with_ram_size(0x4000), panel);
    let mut frame: sap1024b::shadow_frame!(Rows8, 240, 136) = test_picture();
    let (mut text, mut looks) = (bg240128b2::Text::new(), bg240128b2::Attributes::new());
    text.print("\nUp \u{E000}");
    looks.set(0, 1, 2, Attribute::Reverse).unwrap();
    lcd.write_glyphs(0x80, &GLYPHS).unwrap();
    lcd.flip(&mut frame).unwrap();
    lcd.flush_text(&mut text).unwrap();
    lcd.flush_attributes(&mut looks).unwrap();
    lcd.set_start_line(5).unwrap();
    lcd.set_text_start_row(1).unwrap();
    lcd.set_cursor(Cursor::Steady).unwrap();
    lcd.set_cursor_position(9, 9).unwrap();
    lcd.set_cursor_height(3).unwrap();

    for (seed, mode) in [(1, Mode::Xor), (2, Mode::Attributes)] {
        lcd.set_mode(mode).unwrap();
        let picture = glass.picture();
        glass.scramble(seed);
        assert_ne!(glass.picture(), picture);
        let layers = Layers::from(&mut frame).with_text(&mut text).with_attributes(&mut looks);
        lcd.restore(layers.with_glyphs(0x80, &GLYPHS)).unwrap();
        glass.assert_picture(&picture);
        assert_eq!(glass.cost(|| lcd.flush(&mut frame).and(lcd.flush_text(&mut text)).unwrap()), 0);
    }
}

#[test]
fn a_layer_left_out_of_restore_is_blank_until_its_next_flush() {
    let (glass, mut lcd) = bg240128b2();
    let (mut frame, mut text): (bg240128b2::Frame, _) = (test_picture(), bg240128b2::Text::new());
    text.print("Later");
    lcd.flush_text(&mut text).unwrap();
    lcd.restore(&mut frame).unwrap();
    glass.assert_frame(&frame, 0);
    lcd.flush_text(&mut text).unwrap();
    glass.assert_text(&["Later"]);
}

#[test]
fn restore_leaves_the_display_off_and_init_turns_it_on() {
    let (glass, mut lcd) = bg240128b2();
    let mut frame: bg240128b2::Frame = test_picture();
    lcd.set_display_on(false).unwrap();
    lcd.restore(&mut frame).unwrap();
    glass.assert_blank();
    lcd.init().unwrap();
    lcd.flush(&mut frame).unwrap();
    glass.assert_frame(&frame, 0);
}
