//! A picture for bringing up a panel.

use core::marker::PhantomData;

use embedded_graphics::{prelude::*, primitives::Rectangle};

use super::Ink;

/// A picture that fills the target and makes faults of wiring and set-up plain to see.
///
/// ```
/// use embedded_graphics::Drawable;
/// use lcdkit_core::frame::TestPicture;
///
/// let mut frame = <lcdkit_core::frame!(Pages, 128, 64)>::new();
/// let Ok(()) = TestPicture::new().draw(&mut frame);
/// ```
///
/// | You should see | If you do not |
/// |---|---|
/// | A border on all four edges | The size or the offset of the glass is wrong. |
/// | An upright F at the top left | The picture is rotated or mirrored. |
/// | Along the top, one square in the first 64 columns, two in the next, and so on | The chip selects are in the wrong order. |
/// | One straight line from the bottom left corner to the top right | If it jumps after 64 columns, see above. If it and the border break every few columns, or the picture repeats at a slant, the FS pin does not match the layout. If it is ragged, data lines are swapped. |
/// | Steps that rise to the right. In gray there are 15, each darker than the last | If they grow lighter, the display is reversed. If they are shuffled, the palette or the order of the bit-planes is wrong. |
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct TestPicture<C>(PhantomData<C>);

impl<C: Ink> TestPicture<C> {
    /// The picture, in the colours of the target it will be drawn on.
    #[must_use]
    pub const fn new() -> Self {
        Self(PhantomData)
    }
}

impl<C: Ink> Default for TestPicture<C> {
    fn default() -> Self {
        Self::new()
    }
}

/// The room that the border takes, with the gap inside it.
const MARGIN: u32 = 3;

impl<C: Ink> Drawable for TestPicture<C> {
    type Color = C;
    type Output = ();

    fn draw<D: DrawTarget<Color = C>>(&self, target: &mut D) -> Result<(), D::Error> {
        target.clear(C::PAPER)?;
        let Rectangle { top_left, size } = target.bounding_box();
        // The limit keeps products of coordinates from overflowing.
        let Size { width, height } = size.component_min(Size::new_equal(u16::MAX.into()));
        if width == 0 || height == 0 {
            return Ok(());
        }
        let (right, bottom) = (width - 1, height - 1);
        let mut block = |x: u32, y: u32, width: u32, height: u32, color: C| {
            let (x, y) =
                (top_left.x.saturating_add_unsigned(x), top_left.y.saturating_add_unsigned(y));
            target.fill_solid(&Rectangle::new(Point::new(x, y), Size::new(width, height)), color)
        };

        let inner = width.saturating_sub(2 * MARGIN);
        for level in 1..16 {
            let [from, to] = [level, level + 1].map(|step| step * inner / 16);
            let rise = level * height / 28;
            let top = height.saturating_sub(MARGIN + rise);
            block(MARGIN + from, top, to - from, rise, C::from_level(level as u8))?;
        }

        let (left, top, stroke) = (MARGIN, MARGIN + 6, (width.min(height) / 16).max(1));
        block(left, top, stroke, 5 * stroke, C::INK)?;
        block(left, top, 4 * stroke, stroke, C::INK)?;
        block(left, top + 2 * stroke, 3 * stroke, stroke, C::INK)?;

        for chip in 0..width.div_ceil(64) {
            for square in 0..(chip + 1).min(12) {
                block(64 * chip + left + 5 * square, MARGIN, 3, 3, C::INK)?;
            }
        }

        let steps = right.max(bottom).max(1);
        for step in 0..=steps {
            block(step * right / steps, bottom - step * bottom / steps, 1, 1, C::INK)?;
        }

        block(0, 0, width, 1, C::INK)?;
        block(0, bottom, width, 1, C::INK)?;
        block(0, 0, 1, height, C::INK)?;
        block(right, 0, 1, height, C::INK)
    }
}
