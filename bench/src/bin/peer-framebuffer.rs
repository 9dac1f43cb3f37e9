//! embedded-graphics' `Framebuffer`, which neither rotates nor tracks changes.
#![no_std]
#![no_main]

use embedded_graphics::framebuffer::{Framebuffer, buffer_size};
use embedded_graphics::image::GetPixel;
use embedded_graphics::pixelcolor::raw::{BigEndian, RawU1, RawU4};
use embedded_graphics::pixelcolor::{BinaryColor, Gray4};
use lcdkit_bench::{drawing, entry, finish, section};

type Mono =
    Framebuffer<BinaryColor, RawU1, BigEndian, 240, 128, { buffer_size::<BinaryColor>(240, 128) }>;
type Gray = Framebuffer<Gray4, RawU4, BigEndian, 128, 128, { buffer_size::<Gray4>(128, 128) }>;

#[entry]
fn main() -> ! {
    section("mono");
    drawing::run(&mut Mono::new(), |frame, at| frame.pixel(at));
    section("gray");
    drawing::run(&mut Gray::new(), |frame, at| frame.pixel(at));
    finish()
}
