//! What frames and bands put on the glass.

use embedded_graphics::{pixelcolor::Gray4, prelude::*};
use lcdkit_sim::Panel as Glass;
use st7528::{
    band,
    panel::{Panel, Strap, bo128128c, erc16064, nhd_c160100},
};

use super::{frame_support::Shade, rig::*};

macro_rules! every_buffer_on_every_bus {
    ($($preset:ident: $glass:ident,)*) => {$(
        #[test]
        fn $preset() {
            on_each_bus!(Glass::$glass, |module, bus| {
                let mut lcd = started(bus, $preset::PANEL);
                module.shows(blank);
                lcd.flush(&mut painted::<$preset::Frame>()).unwrap();
                module.shows(pattern);
                lcd.flush(&mut painted::<$preset::MonoFrame>()).unwrap();
                module.shows(mono_pattern);
                lcd.draw_bands(&mut $preset::Band::new(), paint).unwrap();
                module.shows(pattern);
                lcd.flush(&mut $preset::ShadowFrame::new()).unwrap();
                module.shows(blank);
            });
        }
    )*};
}

every_buffer_on_every_bus! { bo128128c: BO128128C, nhd_c160100: NHD_C160100, erc16064: ERC16064, }

#[test]
fn a_band_may_have_one_bit_a_dot_and_overhang_the_glass() {
    let (module, mut lcd) = on_spi(Glass::NHD_C160100, nhd_c160100::PANEL);
    lcd.draw_bands(&mut <band!(Pages, 160, 100, 24)>::new(), paint).unwrap();
    module.shows(mono_pattern);
}

#[test]
fn a_flush_after_bands_brings_the_whole_frame_back() {
    let (module, mut lcd, mut frame) = showing();
    lcd.draw_bands(&mut bo128128c::Band::new(), |_| Ok(())).unwrap();
    module.shows(blank);
    lcd.flush(&mut frame).unwrap();
    module.shows(pattern);
}

#[test]
fn the_one_bit_frame_holds_a_quarter_of_the_bytes() {
    assert_eq!(bo128128c::Frame::new().as_bytes().len(), 8192);
    assert_eq!(bo128128c::MonoFrame::new().as_bytes().len(), 2048);
}

#[test]
fn mirroring_in_hardware_keeps_the_picture_on_the_glass() {
    macro_rules! check {
        ($glass:ident, $preset:ident) => {
            for (flip_x, flip_y) in [(true, false), (false, true), (true, true)] {
                let (module, mut lcd) =
                    on_spi(Glass::$glass, crate::st7528::mirrored($preset::PANEL, flip_x, flip_y));
                lcd.flush(&mut painted::<$preset::Frame>()).unwrap();
                let (width, height) = Glass::$glass.size();
                let flip = |on, at, size| if on { size - 1 - at } else { at };
                module.shows(|x, y| pattern(flip(flip_x, x, width), flip(flip_y, y, height)));
            }
        };
    }
    check!(BO128128C, bo128128c);
    check!(NHD_C160100, nhd_c160100);
    check!(ERC16064, erc16064);
}

#[test]
fn a_mirrored_bo128128c_starts_at_column_4() {
    let (module, mut lcd) = on_spi(Glass::BO128128C, bo128128c::PANEL.mirrored_left_right());
    let mut frame = bo128128c::Frame::new();
    frame.set_pixel(Point::zero(), Gray4::BLACK);
    lcd.flush(&mut frame).unwrap();
    assert_eq!(module.ram()[..20].split_at(16), (&[0; 16][..], &[1; 4][..]));
    module.assert_region(126, 0, ".#");
}

/// Whether the counter stops or wraps there is not documented.
#[test]
fn the_column_is_set_in_full_after_a_write_to_the_last_one() {
    let (module, mut lcd) = on_spi(Glass::BO128128C, bo128128c::PANEL.mirrored_left_right());
    let mut frame = bo128128c::Frame::new();
    frame.set_pixel(Point::new(127, 7), Gray4::BLACK);
    frame.set_pixel(Point::new(126, 8), Gray4::BLACK);
    lcd.flush(&mut frame).unwrap();
    module.assert_region(0, 7, "#. .#");
}

#[test]
fn a_panel_described_by_the_user() {
    let voltage = bo128128c::PANEL.voltage();
    let panel = Panel::new(Strap::Columns132, 96, 60, voltage).unwrap().with_offset(0, 34).unwrap();
    let glass = Glass::new(lcdkit_sim::Controller::St7528, 96, 60);
    let (module, mut lcd) = on_spi(glass, panel.mirrored_left_right());
    let mut frame = <st7528::frame!(GrayPages, 96, 60)>::new();
    frame.set_pixel(Point::new(95, 59), Shade::of(9));
    lcd.flush(&mut frame).unwrap();
    module.shows(|x, y| if (x, y) == (0, 59) { 9 } else { 0 });
}

#[test]
fn a_run_length_bmp_survives_bands_and_edges() {
    const PALETTE: [u8; 8] = [0, 0, 0, 0, 0xFF, 0xFF, 0xFF, 0];
    // 2x2 in RLE8, from the bottom: a white row, and then a black one.
    const RUNS: [u8; 8] = [2, 1, 0, 0, 2, 0, 0, 1];
    let header: [u32; 13] = [70, 0, 62, 40, 2, 2, 8 << 16 | 1, 1, 8, 0, 0, 2, 0];
    let file = [b"BM", header.map(u32::to_le_bytes).as_flattened(), &PALETTE, &RUNS].concat();
    let bmp = tinybmp::Bmp::<Gray4>::from_slice(&file).unwrap();

    let (module, mut lcd) = on_spi(Glass::BO128128C, bo128128c::PANEL);
    for (left, top) in [(0, 7), (127, 3), (5, 127)] {
        let image = embedded_graphics::image::Image::new(&bmp, Point::new(left, top));
        lcd.draw_bands(&mut bo128128c::Band::new(), |band| image.draw(band)).unwrap();
        module
            .shows(|x, y| 15 * u8::from((left..left + 2).contains(&(x as i32)) && y as i32 == top));
    }
}
