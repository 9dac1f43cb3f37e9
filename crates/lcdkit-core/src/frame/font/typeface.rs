//! Where glyphs come from: an embedded-graphics font, or any text style.

use core::{convert::Infallible, ops::Range};

use embedded_graphics::{
    image::GetPixel,
    mono_font::MonoFont,
    pixelcolor::BinaryColor,
    prelude::*,
    primitives::Rectangle,
    text::{Baseline, renderer::TextRenderer},
};

/// A character's place in a line, from the pen.
#[derive(Clone, Copy)]
pub struct Metrics {
    /// How far the pen moves.
    pub advance: i32,
    /// Where the line ends, if this is its last character.
    pub right: i32,
}

/// A line's rows, from the pen.
#[derive(Clone, Debug)]
pub struct Rows {
    /// Those that a background covers.
    pub usual: Range<i32>,
    /// Those that any glyph can have dots in.
    pub possible: Range<i32>,
}

/// A `&MonoFont`, or a [`StyleTypeface`].
pub trait Typeface: Sealed {}

impl<T: Sealed> Typeface for T {}

pub trait Sealed {
    /// Whether every glyph has the same metrics and stays in its cell.
    const IS_MONOSPACED: bool;

    fn line_height(&self) -> u32;
    fn rows(&self, baseline: Baseline) -> Rows;
    fn metrics(&self, character: char) -> Metrics;
    /// Calls `dot` for each set dot of a character whose pen is at the origin.
    fn draw(&self, character: char, baseline: Baseline, dot: &mut dyn FnMut(Point));
}

/// Reads the font's image itself, since a `MonoTextStyle` would link three ways to draw it.
impl Sealed for &MonoFont<'_> {
    const IS_MONOSPACED: bool = true;

    fn line_height(&self) -> u32 {
        self.character_size.height
    }

    fn rows(&self, baseline: Baseline) -> Rows {
        let height = self.character_size.height;
        let above = match baseline {
            Baseline::Top => 0,
            Baseline::Middle => height.saturating_sub(1) / 2,
            Baseline::Alphabetic => self.baseline,
            Baseline::Bottom => height.saturating_sub(1),
        };
        let rows = above.wrapping_neg() as i32..height.wrapping_sub(above) as i32;
        Rows { usual: rows.clone(), possible: rows }
    }

    fn metrics(&self, _: char) -> Metrics {
        let right = self.character_size.width as i32;
        Metrics { advance: right.wrapping_add_unsigned(self.character_spacing), right }
    }

    fn draw(&self, character: char, baseline: Baseline, dot: &mut dyn FnMut(Point)) {
        let (width, height) = (self.character_size.width as i32, self.character_size.height as i32);
        let image = self.image.size();
        // Counting, since dividing would link a routine on a Cortex-M0.
        let mut corner = Point::zero();
        for _ in 0..self.glyph_mapping.index(character) {
            corner.x += width;
            if corner.x + width > image.width as i32 {
                corner = Point::new(0, corner.y + height);
            }
            if width == 0 || corner.y + height > image.height as i32 {
                return;
            }
        }
        let top = self.rows(baseline).usual.start;
        for y in 0..height {
            for x in 0..width {
                if self.image.pixel(corner + Point::new(x, y)) == Some(BinaryColor::On) {
                    dot(Point::new(x, top + y));
                }
            }
        }
    }
}

/// The font of a text style, from [`CachedFont::from_style`](super::CachedFont::from_style).
#[derive(Clone, Debug)]
pub struct StyleTypeface<S>(pub(super) S);

impl<S: TextRenderer<Color = BinaryColor>> Sealed for StyleTypeface<S> {
    const IS_MONOSPACED: bool = false;

    fn line_height(&self) -> u32 {
        self.0.line_height()
    }

    fn rows(&self, baseline: Baseline) -> Rows {
        // A style does not tell its ascent and descent, so measure what reaches highest and lowest.
        let Rectangle { top_left, size } =
            self.0.measure_string("0A(|Ägj_", Point::zero(), baseline).bounding_box;
        let (usual, height) =
            (top_left.y..top_left.y + size.height as i32, self.line_height() as i32);
        if usual.is_empty() {
            // A font of symbols alone.
            let top = match baseline {
                Baseline::Top => 0,
                Baseline::Middle => -height / 2,
                Baseline::Alphabetic | Baseline::Bottom => 1 - height,
            };
            return Rows { usual: top..top + height, possible: top - 2 * height..top + 3 * height };
        }
        let possible = usual.start.min(usual.end - height)..usual.end.max(usual.start + height);
        Rows { usual, possible }
    }

    fn metrics(&self, character: char) -> Metrics {
        // Measured twice over, since some styles put their spacing only between characters.
        let mut twice = heapless::String::<8>::new();
        let mut measure = || {
            let _ = twice.push(character);
            self.0.measure_string(&twice, Point::zero(), Baseline::Top)
        };
        let (one, two) = (measure(), measure());
        let last_dot = one.bounding_box.top_left.x + one.bounding_box.size.width as i32;
        Metrics {
            advance: two.next_position.x - one.next_position.x,
            right: one.next_position.x.max(last_dot),
        }
    }

    fn draw(&self, character: char, baseline: Baseline, dot: &mut dyn FnMut(Point)) {
        let mut bytes = [0; 4];
        let text = character.encode_utf8(&mut bytes);
        let Ok(_) = self.0.draw_string(text, Point::zero(), baseline, &mut Dots(dot));
    }
}

/// Hands on the dots that a style draws as `On`.
struct Dots<'a>(&'a mut dyn FnMut(Point));

impl Dimensions for Dots<'_> {
    fn bounding_box(&self) -> Rectangle {
        Rectangle::with_center(Point::zero(), Size::new_equal(1 << 16))
    }
}

impl DrawTarget for Dots<'_> {
    type Color = BinaryColor;
    type Error = Infallible;

    fn draw_iter<I>(&mut self, pixels: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = Pixel<BinaryColor>>,
    {
        pixels.into_iter().filter(|pixel| pixel.1.is_on()).for_each(|pixel| self.0(pixel.0));
        Ok(())
    }
}
