//! Starting up and restoring.

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use mock_script::{readable_8080, write_only_8080};
use sap1024b::{
    Attribute, Error, Layers, Sap1024b,
    panel::{bg240128b2, sd240128, t6963_240x64},
};

use crate::*;

/// With 8-dot cells the areas of 0x1E and the graphics home of 0 are also what u8g2 sends.
#[test]
fn presets() {
    for (panel, text_home, area) in [
        (bg240128b2::PANEL, "00 0F", "1E"),
        (sd240128::PANEL, "00 0F", "1E"),
        (t6963_240x64::PANEL, "80 07", "1E"),
        (bg240128b2::narrow::PANEL, "00 14", "28"),
        (sd240128::narrow::PANEL, "00 14", "28"),
        (t6963_240x64::narrow::PANEL, "00 0A", "28"),
    ] {
        let registers = format!(
            "data {text_home}; cmd 40; data {area} 00; cmd 41
             data 00 00; cmd 42; data {area} 00; cmd 43; data 03 00; cmd 22"
        );
        let (bus, _done) = write_only_8080(false, &init(false, 8, &registers));
        Sap1024b::new(bus, panel).init().unwrap();
    }
}

#[test]
fn nothing_is_sent_before_init() {
    let (bus, _done) = readable_8080(false, "");
    let mut lcd = Sap1024b::new(bus, PANEL);
    assert_eq!(lcd.flush(&mut Frame::new()), Err(Error::NeedsInit));
    assert_eq!(lcd.write_text(0, 0, "A"), Err(Error::NeedsInit));
    assert_eq!(lcd.set_display_on(true), Err(Error::NeedsInit));
    assert_eq!(lcd.write_ram(0, &[1]), Err(Error::NeedsInit));
    assert_eq!(lcd.status(), Err(Error::NeedsInit));
    lcd.release();
}

#[test]
fn both_ready_bits_must_show_in_one_status() {
    let script = "status 00 01 02 FC 03; cmd 90";
    on_bus!(readable_8080, true, script, |lcd| lcd.set_display_on(false).unwrap());
}

#[test]
fn auto_mode_waits_for_its_own_bit() {
    let script = polled("data 00 00; cmd 24 B0") + "status F7 08; data 01; status 08; data 02";
    let script = script + "; status F7 08; cmd B2";
    on_bus!(readable_8080, true, script, |lcd| lcd.write_ram(0, &[1, 2]).unwrap());
}

#[test]
fn restore_starts_again_and_sends_each_layer() {
    let layers = "data 00 0C; cmd 24 B0; data 1F*8; cmd B2
                  data 10 01; cmd 24; data 80; cmd C0
                  data 20 02; cmd 24; data 21; cmd C0
                  data 41 04; cmd 24; data 05; cmd C0";
    macro_rules! restore {
        ($lcd:ident) => {{
            let (mut frame, mut text, mut looks) = (Frame::new(), Text::new(), Attributes::new());
            frame.set_pixel(Point::zero(), BinaryColor::On);
            text.print("A");
            looks.set(1, 0, 1, Attribute::Reverse).unwrap();
            let layers = Layers::from(&mut frame).with_text(&mut text).with_attributes(&mut looks);
            $lcd.restore(layers.with_glyphs(0x80, &[[0x1F; 8]])).unwrap()
        }};
    }
    on_bus!(write_only_8080, false, init(false, 4, REGISTERS) + layers, |lcd| restore!(lcd));
    on_bus!(readable_8080, true, init(true, 4, REGISTERS) + &polled(layers), |lcd| restore!(lcd));
}

#[test]
fn restore_checks_every_layer_before_it_resets() {
    on_both_buses!("cmd 90", |lcd| {
        refused!(lcd.restore(&mut bg240128b2::Frame::new()), BufferSize);
        refused!(lcd.restore(Layers::new().with_text(&mut bg240128b2::Text::new())), BufferSize);
        let mut wide = bg240128b2::Attributes::new();
        refused!(lcd.restore(Layers::new().with_attributes(&mut wide)), BufferSize);
        refused!(lcd.restore(Layers::new().with_glyphs(0xFF, &[[0; 8]; 2])), GlyphSlot);
        lcd.set_display_on(false).unwrap();
    });
}

#[test]
fn an_area_that_the_map_lacks_is_refused() {
    let bare = RamMap::new(4, 4).with_graphics(0x0110, 16).with_text(0x0220, 2);
    let (bus, _done) = write_only_8080(false, "");
    let mut lcd = Sap1024b::new(bus, PANEL.with_ram_map(bare).unwrap());
    refused!(lcd.flip(&mut Frame::new()), NoSuchArea);
    refused!(lcd.set_mode(sap1024b::settings::Mode::Attributes), NoSuchArea);
    refused!(lcd.flush_attributes(&mut Attributes::new()), NoSuchArea);
    refused!(lcd.restore(Layers::new().with_attributes(&mut Attributes::new())), NoSuchArea);
    refused!(lcd.write_glyphs(0x80, &[[0; 8]]), NoSuchArea);

    let upper_half = PANEL.with_ram_map(bare.with_glyphs(1, Font::Rom)).unwrap();
    let mut lcd = Sap1024b::new(lcd.release(), upper_half);
    refused!(lcd.set_font(Font::Ram), NoSuchArea);
    refused!(lcd.write_glyphs(0x7F, &[[0; 8]]), GlyphSlot);
}
