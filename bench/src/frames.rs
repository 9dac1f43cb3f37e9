//! The drawing workloads on lcdkit's own framebuffers.

use core::hint::black_box;

use embedded_graphics::image::{GetPixel, ImageRaw};
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use lcdkit_core::changes::Stamp;
use lcdkit_core::frame::{Bitmap, Buffer, Frame, Ink, Layout, Whole};

use crate::drawing::{self, CORNER, IMAGE_SIZE, NOISE};
use crate::{check, measure};

/// Measures a layout upright, and at 90 degrees in the section `turned`.
///
/// The turned frame is a portrait one, so that it clips no more of the work than the upright one.
#[macro_export]
macro_rules! measure_layout {
    ($layout:ident, $width:expr, $height:expr) => {
        $crate::measure_layout!($layout, $width, $height, Deg0);
        $crate::section("turned");
        $crate::measure_layout!($layout, $height, $width, Deg90);
    };
    ($layout:ident, $width:expr, $height:expr, $rotation:ident) => {{
        let mut frame = <lcdkit_core::frame!($layout, $width, $height)>::new();
        let mut band = <lcdkit_core::band!($layout, $width, $height, 8)>::new();
        let rotation = core::hint::black_box(lcdkit_core::frame::Rotation::$rotation);
        frame.set_rotation(rotation);
        band.set_rotation(rotation);
        $crate::frames::run(&mut frame);
        $crate::screens::run(&mut frame, &mut band);
    }};
}

/// Measures the workloads of [`drawing::run`], then `fresh-pixels` and `blit`.
pub fn run<L, C, const LINES: usize, const W: u16, const H: u16, const LEN: usize>(
    frame: &mut Buffer<L, Whole<LINES, 0>, W, H, LEN>,
) where
    L: Layout<Color = C>,
    C: Ink + From<C::Raw> + From<BinaryColor>,
    ImageRaw<'static, C>: ImageDrawable<Color = C>,
{
    drawing::run(frame, |frame, at| frame.pixel(at));

    // `pixels` returns to the same 128 points, and a pixel that has its colour costs less.
    // These are all different, and all change.
    let point = |i: i32| Point::new((37 * i) & 127, (11 * i + (i >> 7)) & 63);
    let Ok(()) = frame.clear(Ink::PAPER);
    frame.changes().commit(&mut { Stamp::BLANK });
    let Ok(()) = measure("fresh-pixels", || {
        let (count, color) = black_box((1000, Ink::INK));
        frame.draw_iter((0..count).map(|i| Pixel(point(i), color)))
    });
    let is_dark = |at: &Point| frame.pixel(*at) == Some(Ink::INK);
    let dark = frame.bounding_box().points().filter(is_dark).count();
    check("fresh-pixels", dark == 1000 && (0..1000).all(|i| is_dark(&point(i))));

    let Ok(()) = frame.clear(Ink::PAPER);
    let Ok(bitmap) = Bitmap::new(&NOISE, IMAGE_SIZE) else { return check("bitmap", false) };
    measure("blit", || frame.blit(black_box(&bitmap), black_box(CORNER)));
    let image = ImageRaw::<BinaryColor>::new(&NOISE[..64 * 48 / 8], IMAGE_SIZE.width);
    let expected = |at| match image.pixel(at - CORNER) {
        Some(BinaryColor::On) => Ink::INK,
        _ => Ink::PAPER,
    };
    check("blit", frame.bounding_box().points().all(|at| frame.pixel(at) == Some(expected(at))));
}
