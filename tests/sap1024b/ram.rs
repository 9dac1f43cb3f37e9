//! Direct access to RAM, Screen Peek and Copy, and the end of 64 KiB.

use sap1024b::{
    Attribute, Error, Invalid,
    bus::Register,
    panel::RamMap,
    settings::{Font, Mode, Step},
};

use super::*;

#[test]
fn reads_and_writes_agree_in_every_pointer_mode() {
    let (glass, mut lcd) = bg240128b2();
    lcd.write_ram(0, &[1, 2]).unwrap();
    lcd.write_each(2, &[3, 4], Step::Increment).unwrap();
    lcd.write_each(5, &[6, 5], Step::Decrement).unwrap();
    lcd.write_each(6, &[9, 7], Step::Keep).unwrap();
    let mut bytes = [0xFF; 8];
    lcd.read_ram(0, &mut bytes).unwrap();
    assert_eq!(bytes, [1, 2, 3, 4, 5, 6, 7, 0]);
    assert_eq!(glass.ram()[..8], bytes);
    for (step, expected) in
        [(Step::Increment, [3, 4, 5]), (Step::Decrement, [3, 2, 1]), (Step::Keep, [3, 3, 3])]
    {
        lcd.read_each(2, &mut bytes[..3], step).unwrap();
        assert_eq!(bytes[..3], expected);
    }
}

#[test]
fn peek_reads_both_layers_and_copy_keeps_them() {
    for (model, panel, column, dots) in [
        (Model::BG240128B2, bg240128b2::PANEL, 29, 0xF1),
        (narrow(Model::BG240128B2), bg240128b2::narrow::PANEL, 39, 0x31),
    ] {
        let (glass, mut lcd) = start(model, panel.with_scanned_stride().unwrap());
        lcd.write_glyphs(0x80, &[[0xF0; 8]]).unwrap();
        lcd.write_text(column, 15, "\u{E000}").unwrap();
        lcd.write_text(0, 0, "Copied").unwrap();
        lcd.set_dot(239, 127, true).unwrap();
        assert_eq!(lcd.screen_peek(column, 127), Ok(dots));

        let picture = glass.picture();
        (0..128).for_each(|line| lcd.screen_copy(line).unwrap());
        lcd.set_text_on(false).unwrap();
        glass.assert_picture(&picture);
    }
}

#[test]
fn a_flush_undoes_a_copy() {
    let (glass, mut lcd) =
        start(Model::BG240128B2, bg240128b2::PANEL.with_scanned_stride().unwrap());
    let mut frame: bg240128b2::ShadowFrame = test_picture();
    lcd.flush(&mut frame).unwrap();
    lcd.write_text(0, 0, &"#".repeat(30)).unwrap();
    lcd.screen_copy(3).unwrap();
    lcd.set_text_on(false).unwrap();
    lcd.flush(&mut frame).unwrap();
    glass.assert_frame(&frame, 0);
}

#[test]
fn the_error_flag_is_reported_and_the_next_call_recovers() {
    let (_glass, mut lcd) =
        start(Model::BG240128B2, bg240128b2::PANEL.with_scanned_stride().unwrap());
    for call in
        [|lcd: &mut Lcd| lcd.screen_peek(0, 0).map(drop), |lcd: &mut Lcd| lcd.screen_copy(0)]
    {
        // Moving the home behind the driver's back leaves its pointer outside the graphics.
        lcd.write_raw(Register::Data, &[0x00, 0x01]).unwrap();
        lcd.write_raw(Register::Instruction, &[0x42]).unwrap();
        assert!(matches!(call(&mut lcd), Err(Error::Refused { status }) if status & 0x40 != 0));
        assert_eq!(call(&mut lcd), Ok(()));
    }
}

/// A 240x128 module with 64 KiB, on which the last byte of some area is at 0xFFFF.
fn with_64_kib(map: RamMap) -> (Glass, Lcd) {
    let model = Model::BG240128B2.with_ram_size(0x1_0000).with_busy_time(std::time::Duration::ZERO);
    let (glass, lcd) = start(model, bg240128b2::PANEL.with_ram_map(map).unwrap());
    assert!(glass.ram().iter().all(|&byte| byte == 0));
    (glass, lcd)
}

#[test]
fn graphics_can_end_at_64_kib() {
    let (glass, mut lcd) =
        with_64_kib(RamMap::new(64, 32).with_graphics(0x0200, 2032).with_text(0, 16));
    let mut frame = Box::new(<sap1024b::frame!(Rows8, 240, 2032)>::new());
    fill(&mut *frame, (200, 2020), (40, 12));
    lcd.flush(&mut *frame).unwrap();
    lcd.set_start_line(1904).unwrap();
    glass.assert_frame(&frame, 1904);
    lcd.set_dot(239, 2031, false).unwrap();
    assert_eq!(lcd.screen_peek(29, 127), Ok(0xFE));
    lcd.screen_copy(127).unwrap();
}

#[test]
fn a_second_page_can_end_at_64_kib() {
    let (glass, mut lcd) = with_64_kib(
        RamMap::new(64, 30).with_graphics(0, 128).with_text(0x1000, 16).with_second_page(0xF100),
    );
    let mut frame: bg240128b2::Frame = test_picture();
    lcd.flip(&mut frame).unwrap();
    glass.assert_frame(&frame, 0);
}

#[test]
fn text_can_end_at_64_kib() {
    let (glass, mut lcd) =
        with_64_kib(RamMap::new(64, 30).with_graphics(0, 128).with_text(0xE21E, 255));
    lcd.write_text(28, 254, "ABC\nD").unwrap();
    lcd.set_text_start_row(239).unwrap();
    assert_eq!(glass.text().concat().trim_start(), "AB");
    assert_eq!(glass.ram()[0xFFFE..], [0x21, 0x22]);
}

#[test]
fn attributes_can_end_at_64_kib() {
    let (glass, mut lcd) = with_64_kib(
        RamMap::new(64, 32).with_graphics(0, 128).with_text(0x1000, 16).with_attributes(0xFE00),
    );
    let mut looks = bg240128b2::Attributes::new();
    looks.set(29, 15, 1, Attribute::Reverse).unwrap();
    lcd.flush_attributes(&mut looks).unwrap();
    lcd.set_mode(Mode::Attributes).unwrap();
    glass.assert_dots(|x, y| x >= 232 && y >= 120);
    assert_eq!(lcd.screen_peek(29, 127), Ok(0xFF));
}

#[test]
fn glyphs_and_direct_access_can_end_at_64_kib() {
    let (glass, mut lcd) = with_64_kib(
        RamMap::new(64, 30).with_graphics(0, 128).with_text(0x1000, 16).with_glyphs(31, Font::Ram),
    );
    lcd.write_glyphs(0xFF, &[[0, 0, 0, 0, 0, 0, 0, 0x80]]).unwrap();
    lcd.write_text(0, 0, "\u{E07F}").unwrap();
    lcd.set_bit(0xFFFF, 0, true).unwrap();
    glass.assert_region(0, 7, "#......#");

    let mut all = vec![0; 0x1_0001];
    assert_eq!(lcd.read_ram(0, &mut all), Err(Invalid::Position.into()));
    assert_eq!(lcd.write_ram(0xFFFF, &[0; 2]), Err(Invalid::Position.into()));
    lcd.read_ram(0, &mut all[1..]).unwrap();
    assert_eq!(all[1..], glass.ram());
}
