//! A screen for each of the four modules, written as firmware would: with the chip crates alone,
//! and with each driver's type spelt out in a struct. The blocking screens must build unchanged
//! with every feature on.

#![no_std]

pub mod bg12864a;
pub mod bg240128b2;
pub mod bo128128c;
pub mod bo2002a;

use embedded_graphics::{image::Image, pixelcolor::*, prelude::*, primitives::Rectangle};
use st7528::frame::Ink;
use tinybmp::Bmp;

/// A BMP file of 4 by 2 pixels, in a checkerboard that starts with white.
const LOGO: &[u8] = b"BM\x46\0\0\0\0\0\0\0\x3E\0\0\0\
    \x28\0\0\0\x04\0\0\0\x02\0\0\0\x01\0\x01\0\0\0\0\0\x08\0\0\0\0\0\0\0\0\0\0\0\x02\0\0\0\0\0\0\0\
    \0\0\0\0\xFF\xFF\xFF\0\
    \x50\0\0\0\xA0\0\0\0";

/// Draws a bar of `level` dots above the logo, on any of the graphic displays.
fn gauge<D>(target: &mut D, level: u32) -> Result<(), D::Error>
where
    D: DrawTarget<Color: Ink + From<Rgb555> + From<Rgb565> + From<Rgb888>>,
{
    target.clear(Ink::PAPER)?;
    target.fill_solid(&Rectangle::new(Point::zero(), Size::new(level, 1)), Ink::INK)?;
    let logo = Bmp::from_slice(LOGO).expect("the logo is a valid file");
    Image::new(&logo, Point::new(0, 1)).draw(target)
}
