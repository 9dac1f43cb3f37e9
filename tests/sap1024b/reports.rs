//! Problems that users of other T6963C software have reported, and that do not happen here.

use lcdkit_sim::{Controller, Fault};
use sap1024b::{
    Diagnosis, Invalid,
    panel::{Cell, Columns, RamMap},
    settings::{Cursor, Font},
};

use super::*;

/// <https://github.com/olikraus/u8g2/issues/1276>: it fits 8-dot rows sent to a module with FS high.
#[test]
fn no_ghost_image_from_x_180() {
    let (glass, mut lcd) = start(narrow(Model::BG240128B2), bg240128b2::narrow::PANEL);
    assert_eq!(lcd.flush(&mut bg240128b2::Frame::new()), Err(Invalid::BufferLayout.into()));
    let mut frame = bg240128b2::narrow::Frame::new();
    fill(&mut frame, (0, 0), (60, 128));
    lcd.flush(&mut frame).unwrap();
    glass.assert_dots(|x, _| x < 60);
}

/// <https://github.com/olikraus/u8g2/issues/635>: some sizes drove /CE active high.
#[test]
fn no_size_gives_a_blank_screen() {
    for (width, height) in [(128, 64), (128, 128), (160, 80), (256, 64)] {
        let model = Model::new(Controller::Sap1024b, width.into(), height.into());
        let (glass, mut lcd) =
            start(model, Panel::new(width, height, Cell::Dots8, Columns::Scan32).unwrap());
        lcd.write_text(0, 0, "Lit").unwrap();
        glass.assert_text(&["Lit"]);
    }
}

/// <https://forum.crystalfontz.com/threads/cfag240128l-40-columns-and-6x8-font.4769/post-21647>
#[test]
fn forty_columns_show_or_the_straps_are_refused() {
    assert_eq!(
        bg240128b2::PANEL.with_straps(Cell::Dots6, Columns::Scan32),
        Err(Invalid::TooFewColumns)
    );
    let (glass, mut lcd) = start(narrow(Model::BG240128B2), bg240128b2::narrow::PANEL);
    let row = "0123456789".repeat(4);
    lcd.write_text(0, 0, &row).unwrap();
    glass.assert_text(&[&row]);
}

/// <https://www.mikrocontroller.net/topic/7431>: only the text had been cleared.
#[test]
fn the_cursor_has_no_random_holes() {
    let (glass, mut lcd) = bg240128b2();
    lcd.set_mode(sap1024b::settings::Mode::Xor).unwrap();
    lcd.set_cursor_height(8).unwrap();
    lcd.set_cursor(Cursor::Steady).unwrap();
    glass.assert_dots(|x, y| x < 8 && y < 8);
}

/// <http://www.piclist.com/techref/postbot.asp?by=thread&id=%5BEE%5D+T6963+%2F+RA6963&w=body&tgt=post>:
/// it fits an address sent high byte first.
#[test]
fn addresses_1_and_2_do_not_land_rows_away() {
    let (glass, mut lcd) = bg240128b2();
    (1..=2).for_each(|address| lcd.write_ram(address, &[0xFF]).unwrap());
    glass.assert_dots(|x, y| (8..24).contains(&x) && y == 0);
}

/// <https://pic.hallikainen.org/piclist/2008/a/02/10/141336a.txt>: the ROM is not in ASCII order.
#[test]
fn rom_text_is_readable() {
    let (glass, mut lcd) = bg240128b2();
    let ascii = Vec::from_iter(' '..='~');
    let rows = Vec::from_iter(ascii.chunks(30).map(String::from_iter));
    lcd.write_text(0, 0, &rows.join("\n")).unwrap();
    glass.assert_text(&Vec::from_iter(rows.iter().map(String::as_str)));
}

/// <http://forum.lcdinfo.com/viewtopic.php?f=9&t=295>: auto mode stayed on, and graphics were at 0x8000.
#[test]
fn a_custom_glyph_does_not_vanish() {
    let aliased =
        RamMap::new(8, 30).with_graphics(0x8000, 128).with_text(0, 16).with_glyphs(3, Font::Rom);
    assert_eq!(bg240128b2::PANEL.with_ram_map(aliased), Err(Invalid::RamOverflow));
    let (glass, mut lcd) = bg240128b2();
    lcd.write_glyphs(0x80, &[[0xFF; 8]]).unwrap();
    assert_eq!(glass.sap1024b().unwrap().auto, None);
    lcd.write_text(0, 0, "\u{E000}").unwrap();
    lcd.draw_bands(&mut bg240128b2::Band::new(), |_| Ok(())).unwrap();
    glass.assert_dots(|x, y| x < 8 && y < 8);
}

/// <https://www.edaboard.com/threads/cannot-reliably-read-from-t6963c-lcd-controller.337799/>
#[test]
fn reads_do_not_depend_on_a_narrow_window_of_delay() {
    for pin_ns in [0, 60, 20_000] {
        let (glass, mut lcd) = bg240128b2();
        glass.add_quirk(lcdkit_sim::Quirk::PinTime(std::time::Duration::from_nanos(pin_ns)));
        let mut bytes = [0; 3];
        lcd.write_ram(0x0123, &[0x55, 0xFF, 0xAA]).unwrap();
        lcd.read_ram(0x0123, &mut bytes).unwrap();
        assert_eq!(bytes, [0x55, 0xFF, 0xAA]);
    }
}

/// <http://mail.vaultbbs.com/forum/read/154839>: zero read as 0xFF, or as the address's low byte.
#[test]
fn a_zero_byte_reads_as_zero_or_the_line_is_named() {
    let (glass, mut lcd) = bg240128b2();
    let mut byte = [0xFF];
    lcd.read_each(0x0123, &mut byte, sap1024b::settings::Step::Keep).unwrap();
    assert_eq!(byte, [0]);
    glass.assert_no_violations();

    glass.inject(Fault::Open(4));
    assert_eq!(lcd.self_test(), Ok(Diagnosis::Open(4)));
    glass.take_violations(); // The broken line garbles commands.
}

/// <https://github.com/olikraus/u8g2/issues/197>: the user's code inverted C/D and left the display off.
#[test]
fn clearing_the_screen_draws_no_garbage() {
    let (glass, mut lcd) = bg240128b2();
    let mut frame: bg240128b2::Frame = test_picture();
    lcd.flush(&mut frame).unwrap();
    glass.assert_frame(&frame, 0);
    let Ok(()) = frame.clear(BinaryColor::Off);
    lcd.flush(&mut frame).unwrap();
    glass.assert_blank();
}
