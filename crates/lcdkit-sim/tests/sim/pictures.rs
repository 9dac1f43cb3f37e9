use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;

use lcdkit_sim::{Bus, Controller, Module, Panel, PanelError, Picture, PictureError};
use png::{BitDepth, ColorType};

use crate::{rig::Rig, sbn6400::cleared};

fn png(width: u32, color: ColorType, depth: BitDepth, samples: &[u8]) -> Vec<u8> {
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, width, 1);
    encoder.set_color(color);
    encoder.set_depth(depth);
    if color == ColorType::Indexed {
        encoder.set_palette(&[0, 0, 0, 0, 0, 0, 119, 119, 119][..]);
        encoder.set_trns(&[0][..]);
    }
    encoder.write_header().unwrap().write_image_data(samples).unwrap();
    bytes
}

fn failure(assertion: impl FnOnce()) -> String {
    *catch_unwind(AssertUnwindSafe(assertion)).unwrap_err().downcast().unwrap()
}

#[test]
fn any_png_is_laid_over_white() {
    for (color, depth, samples, levels) in [
        (ColorType::Grayscale, BitDepth::One, &[0b1010_0000][..], [0, 15, 0]),
        (ColorType::Grayscale, BitDepth::Four, &[0xF0, 0x70], [0, 15, 8]),
        (ColorType::Grayscale, BitDepth::Sixteen, &[255, 255, 0, 0, 119, 119], [0, 15, 8]),
        (ColorType::GrayscaleAlpha, BitDepth::Eight, &[0, 0, 0, 255, 0, 136], [0, 15, 8]),
        (ColorType::Indexed, BitDepth::Two, &[0b0001_1000], [0, 15, 8]),
        (ColorType::Rgb, BitDepth::Eight, &[255, 0, 0, 0, 255, 0, 0, 0, 255], [11, 6, 13]),
        (ColorType::Rgba, BitDepth::Eight, &[0, 0, 0, 0, 0, 0, 0, 255, 0, 0, 0, 17], [0, 15, 1]),
    ] {
        assert_eq!(
            Picture::from_png(&png(3, color, depth, samples)).unwrap().levels(),
            levels,
            "{color:?} {depth:?}"
        );
    }
}

#[test]
fn bad_pngs_say_why() {
    let wide = png(8000, ColorType::Grayscale, BitDepth::One, &[0; 1000]);
    assert!(matches!(
        Picture::from_png(&wide),
        Err(PictureError::TooLarge { width: 8000, height: 1 })
    ));
    assert!(matches!(Picture::from_png(&wide[..20]), Err(PictureError::Invalid(_))));
    assert!(matches!(Picture::from_png(b"GIF89a and so on"), Err(PictureError::Invalid(_))));
    assert!(matches!(Picture::load("no such file.png"), Err(PictureError::Io(_))));
}

#[test]
fn every_level_survives_a_file() {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join("levels.png");
    let picture = Picture::from_fn(16, 2, |x, y| (x * y) as u8);
    picture.save(&path).unwrap();
    assert_eq!(Picture::load(&path).unwrap(), picture);
    assert_eq!(picture.to_string(), "................\n.123456789abcde#\n");
    assert_eq!((picture.get(9, 1), picture.get(16, 0)), (Some(9), None));
    assert!(failure(|| cleared().assert_png(&path)).contains("differ in size"));
}

#[test]
fn failed_assertions_show_the_difference() {
    let rig = cleared();
    let message = failure(|| rig.data(&[1]).assert_region(0, 0, ".# .."));
    assert!(
        message.starts_with("2 dot(s) differ, the first at (0, 0)") && message.contains("  XX.."),
        "{message}"
    );
    assert!(failure(|| rig.assert_region(127, 0, "..")).contains("leaves the glass"));
    assert!(failure(|| rig.assert_text(&[])).contains("shows no text"));
    assert!(failure(|| rig.command(&[0]).assert_no_violations()).contains("Undefined"));
    rig.take_violations();

    let rig = Rig::new(Panel::DOGM081.with_bus(Bus::Parallel6800));
    rig.command(&[0x0C]).data(b"12");
    assert!(failure(|| rig.assert_text(&["13"])).contains(r#">  0 "12", expected "13""#));
    assert!(failure(|| rig.assert_text(&["12", ""])).contains("below the glass"));
}

#[test]
fn presets_are_found_by_name_and_exist_on_every_bus() {
    for &panel in Panel::PRESETS {
        assert_eq!(panel.name().parse(), Ok(panel));
        for &bus in panel.controller().buses() {
            assert!(
                Module::new(panel.with_bus(bus)).picture().levels().iter().all(|&level| level == 0)
            );
        }
    }
    assert!("bg1".parse::<Panel>().unwrap_err().to_string().contains("bg12864a, ks0108-192x64"));
}

#[test]
fn impossible_panels_are_refused() {
    let error = |panel| Module::try_new(panel).unwrap_err();
    assert_eq!(error(Panel::BG12864A.with_bus(Bus::I2c)).to_string(), "the SBN6400 has no I2C bus");
    assert_eq!(error(Panel::BO2002A.with_cell_width(6)).to_string(), "the ST7036 has no FS pin");
    for panel in [
        Panel::new(Controller::St7528, 160, 128),
        Panel::new(Controller::St7036, 20, 4),
        Panel::new(Controller::Sbn6400, 0, 64),
        Panel::BO2002A.with_i2c_address(0x78),
        Panel::SD240128.with_ram_size(0),
    ] {
        assert!(matches!(error(panel), PanelError::OutOfRange(_)));
    }
}
