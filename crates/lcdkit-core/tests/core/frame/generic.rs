//! Code that is generic over frames and bands.

use core::cell::Cell;

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};
use lcdkit_core::{
    band, frame,
    frame::{Bands, Canvas, Frame, Ink, Pages, Rotation},
};

const CORNER: Rectangle = Rectangle::new(Point::zero(), Size::new(2, 2));

#[test]
fn a_frame_needs_no_other_bound_and_still_takes_one() {
    fn any(frame: &mut impl Frame) {
        let Ok(()) = frame.fill_solid(&CORNER, Ink::INK);
        frame.scroll(&frame.bounding_box(), Point::new(1, 1), Ink::PAPER);
    }
    fn mono<F: Frame<Layout = Pages> + DrawTarget<Color = BinaryColor>>(frame: &mut F) {
        let Ok(()) = Pixel(Point::zero(), BinaryColor::On).draw(frame);
    }

    let mut frame = <frame!(Pages, 4, 8)>::new();
    any(&mut frame);
    mono(&mut frame);
    assert_eq!(frame.as_bytes(), [1, 6, 6, 0]);
}

struct Counted<'a>(Rectangle, &'a Cell<u32>);

impl Dimensions for Counted<'_> {
    fn bounding_box(&self) -> Rectangle {
        self.0
    }
}

impl Drawable for Counted<'_> {
    type Color = BinaryColor;
    type Output = ();

    fn draw<D: DrawTarget>(&self, _: &mut D) -> Result<(), D::Error> {
        self.1.set(self.1.get() + 1);
        Ok(())
    }
}

#[test]
fn only_the_bands_that_an_item_reaches_draw_it() {
    let item = Rectangle::new(Point::new(8, 7), Size::new(8, 10));
    for (rotation, bands) in [(Rotation::Deg0, 3), (Rotation::Deg90, 1)] {
        let (mut band, count) = (<band!(Pages, 64, 64, 8)>::new(), Cell::new(0));
        band.set_rotation(rotation);
        for index in 0..8 {
            assert!(band.start(index));
            band.draw_if_visible(&Counted(item, &count));
            band.draw_if_visible(&Counted(item.translate(Point::new(-16, 0)), &count));
        }
        assert_eq!(count.get(), bands);
    }
}
