//! Crates of the embedded-graphics family draw on a frame unchanged.

use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_6X10};
use embedded_graphics::{image::GetPixel, pixelcolor::BinaryColor::On, prelude::*};
use embedded_text::TextBox;
use sbn6400::{frame::Rotation, panel::bg12864a};

#[test]
fn embedded_text_wraps_at_the_rotated_width() {
    let mut frame = bg12864a::Frame::new();
    frame.set_rotation(Rotation::Deg90);
    let style = MonoTextStyle::new(&FONT_6X10, On);
    let Ok(_) = TextBox::new("Close the Tap", frame.bounding_box(), style).draw(&mut frame);
    // The T, on the second line.
    assert_eq!(frame.pixel(Point::new(0, 11)), Some(On));
}
