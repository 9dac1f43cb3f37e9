//! Parts that several screens use.

use embedded_graphics::{
    pixelcolor::BinaryColor::{self, Off, On},
    prelude::*,
    primitives::Rectangle,
};

use crate::number::Number;

pub fn fill<D: DrawTarget>(
    target: &mut D,
    (x, y): (i32, i32),
    (width, height): (i32, i32),
    color: D::Color,
) -> Result<(), D::Error> {
    let size = Size::new(width.max(0) as u32, height.max(0) as u32);
    target.fill_solid(&Rectangle::new(Point::new(x, y), size), color)
}

/// A dark box with its corners taken off.
pub fn plate<D: DrawTarget<Color = BinaryColor>>(
    target: &mut D,
    (x, y): (i32, i32),
    (width, height): (i32, i32),
) -> Result<(), D::Error> {
    fill(target, (x + 1, y), (width - 2, height), On)?;
    fill(target, (x, y + 1), (width, height - 2), On)
}

/// The outline of a [`plate`], filled from the left with stripes.
pub fn bar<D: DrawTarget<Color = BinaryColor>>(
    target: &mut D,
    (x, y): (i32, i32),
    (width, height): (i32, i32),
    percent: u8,
) -> Result<(), D::Error> {
    plate(target, (x, y), (width, height))?;
    fill(target, (x + 1, y + 1), (width - 2, height - 2), Off)?;
    let stripes = (width - 3) / 3 * i32::from(percent.min(100)) / 100;
    (0..stripes).try_for_each(|n| fill(target, (x + 2 + 3 * n, y + 2), (2, height - 4), On))
}

/// A dot every `step` from `from` on.
pub fn dots<D: DrawTarget<Color = BinaryColor>>(
    target: &mut D,
    from: (i32, i32),
    step: (i32, i32),
    count: i32,
) -> Result<(), D::Error> {
    target.draw_iter((0..count).map(|n| Pixel(Point::from(from) + Point::from(step) * n, On)))
}

/// The shape of seven-segment digits, measured between the middles of the segments.
pub struct Segments {
    pub width: i32,
    /// Of the upper and of the lower half.
    pub height: i32,
    /// How far a segment reaches to each side of its middle.
    pub weight: i32,
}

impl Segments {
    /// A temperature in tenths of a degree, as `25.0`, with its top left corner at `at`.
    pub fn temperature<D: DrawTarget<Color = BinaryColor>>(
        &self,
        target: &mut D,
        tenths: u16,
        (mut x, y): (i32, i32),
    ) -> Result<(), D::Error> {
        /// Bit 0 is the top segment. The next five follow clockwise, and bit 6 is the middle one.
        const DIGITS: [u8; 10] = [0x3F, 0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D, 0x07, 0x7F, 0x6F];
        let (stroke, gap) = (2 * self.weight + 1, self.weight + 1);
        for character in Number::<4>::new(tenths, 1).as_str().chars() {
            if character == '.' {
                fill(
                    target,
                    (x - 1, y + 2 * self.height + self.weight - 1),
                    (gap + 1, gap + 1),
                    On,
                )?;
                x += 2 * gap;
            } else {
                let lit = character.to_digit(10).map_or(0, |digit| DIGITS[digit as usize]);
                self.digit(target, lit, (x + self.weight, y + self.weight))?;
                x += self.width + stroke + gap + 1;
            }
        }
        Ok(())
    }

    fn digit<D: DrawTarget<Color = BinaryColor>>(
        &self,
        target: &mut D,
        lit: u8,
        (left, top): (i32, i32),
    ) -> Result<(), D::Error> {
        /// The corner at which each segment starts, and whether it runs down from there.
        const STARTS: [(i32, i32, bool); 7] = [
            (0, 0, false),
            (1, 0, true),
            (1, 1, true),
            (0, 2, false),
            (0, 1, true),
            (0, 0, true),
            (0, 1, false),
        ];
        for (bit, (column, row, down)) in STARTS.into_iter().enumerate() {
            let (x, y) = (left + column * self.width, top + row * self.height);
            for side in (-self.weight..=self.weight).filter(|_| lit >> bit & 1 != 0) {
                // Lines get shorter away from the middle, which mitres the ends.
                let inset = side.abs() + 1;
                if down {
                    fill(target, (x + side, y + inset), (1, self.height + 1 - 2 * inset), On)?;
                } else {
                    fill(target, (x + inset, y + side), (self.width + 1 - 2 * inset, 1), On)?;
                }
            }
        }
        Ok(())
    }
}
