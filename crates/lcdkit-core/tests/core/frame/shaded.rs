//! Drawing other colour types.

use embedded_graphics::{
    image::GetPixel,
    pixelcolor::{BinaryColor, Gray4, Gray8, Rgb565, Rgb888},
    prelude::*,
    primitives::Rectangle,
};
use lcdkit_core::{
    band, frame,
    frame::{Bands, Shaded},
};
use proptest::{collection::vec, prelude::any};

use super::support::{area, check};

type Mono = frame!(Pages, 8, 8);
type Gray = frame!(GrayPages, 8, 8);

fn is_dark(color: impl PixelColor + Into<Gray8>) -> bool {
    let mut frame = Mono::new();
    let Ok(()) = Pixel(Point::zero(), color).draw(&mut Shaded::new(&mut frame));
    frame.as_bytes()[0] != 0
}

#[test]
fn dark_colours_of_any_type_are_dark_dots() {
    assert_eq!([Rgb888::BLACK, Rgb888::BLUE, Rgb888::YELLOW].map(is_dark), [true, true, false]);
    assert_eq!([Rgb565::BLACK, Rgb565::WHITE].map(is_dark), [true, false]);
    assert_eq!([127, 128].map(Gray8::new).map(is_dark), [true, false]);
    assert_eq!([BinaryColor::Off, BinaryColor::On].map(is_dark), [true, false]);
}

#[test]
fn each_of_sixteen_grays_stays_as_it_is() {
    for gray in (0..16).map(Gray4::new) {
        let (mut plain, mut dithered) = (Gray::new(), Gray::new());
        let Ok(()) = Shaded::new(&mut plain).clear(gray);
        let Ok(()) = Shaded::dithered(&mut dithered).clear(gray);
        assert!(plain.bounding_box().points().all(|at| plain.pixel(at) == Some(gray)));
        assert_eq!(plain.as_bytes(), dithered.as_bytes());
    }
}

#[test]
fn a_dithered_tile_averages_to_its_colour() {
    for luma in 0..=255 {
        let (mut mono, mut gray) = (Mono::new(), Gray::new());
        let Ok(()) = Shaded::dithered(&mut mono).clear(Gray8::new(luma));
        let Ok(()) = Shaded::dithered(&mut gray).clear(Gray8::new(luma));
        let light: u32 = mono.as_bytes().iter().map(|byte| byte.count_zeros()).sum();
        let levels =
            gray.bounding_box().points().map(|at| u32::from(gray.pixel(at).unwrap().luma()));
        let exact = f64::from(luma) / 255.0 * 64.0;
        assert!((f64::from(light) - exact).abs() < 1.0, "{luma}: {light}");
        assert!((f64::from(levels.sum::<u32>()) - 15.0 * exact).abs() < 1.0, "{luma}");
    }
}

#[test]
fn fills_in_bands_equal_single_pixels() {
    let image = ((-9..20, -9..20), 1..20_u32, vec(any::<u8>(), 0..300));
    check(200, (area(20), any::<u8>(), image), |(area, luma, (at, width, lumas))| {
        let image = Rectangle::new(at.into(), Size::new(width, 12));
        let grays = || lumas.iter().map(|&luma| Gray8::new(luma));
        let (mut mask, mut frame) =
            (<frame!(Pages, 20, 20)>::new(), <frame!(Pages, 20, 20)>::new());
        let Ok(()) = mask.fill_solid(&area, BinaryColor::On);
        let filled =
            mask.bounding_box().points().filter(|&at| mask.pixel(at) == Some(BinaryColor::On));
        let pixels = filled.map(|at| (at, Gray8::new(luma))).chain(image.points().zip(grays()));
        let Ok(()) =
            Shaded::dithered(&mut frame).draw_iter(pixels.map(|(at, gray)| Pixel(at, gray)));

        let mut band = <band!(Pages, 20, 20, 8)>::new();
        for (index, page) in (0..).zip(frame.as_bytes().chunks(20)) {
            assert!(band.start(index));
            let Ok(()) = Shaded::dithered(&mut band).fill_solid(&area, Gray8::new(luma));
            let Ok(()) = Shaded::dithered(&mut band).fill_contiguous(&image, grays());
            assert_eq!(band.as_bytes(), page);
        }
    });
}
