//! Drawing in the `GrayPages` layout, with change tracking.
#![no_std]
#![no_main]

use core::hint::black_box;

use embedded_graphics::{
    image::{GetPixel, ImageRaw},
    pixelcolor::Gray4,
    prelude::*,
};
use lcdkit_bench::drawing::{CORNER, IMAGE_SIZE, NOISE};
use lcdkit_bench::{check, entry, finish, measure, measure_layout};
use lcdkit_core::frame::GrayBitmap;

#[entry]
fn main() -> ! {
    let mut frame = <lcdkit_core::frame!(GrayPages, 128, 128)>::new();
    let bitmap = lcdkit_core::checked!(GrayBitmap::new(&NOISE, IMAGE_SIZE));
    measure("gray-blit", || frame.blit_gray(black_box(&bitmap), black_box(CORNER)));
    let image = ImageRaw::<Gray4>::new(&NOISE, IMAGE_SIZE.width);
    check(
        "gray-blit",
        image.bounding_box().points().all(|at| frame.pixel(at + CORNER) == image.pixel(at)),
    );

    measure_layout!(GrayPages, 128, 128);
    finish()
}
