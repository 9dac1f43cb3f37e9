//! Drawing any colour type as the glass can show it.

use core::marker::PhantomData;

use embedded_graphics::{pixelcolor::Gray8, prelude::*, primitives::Rectangle};

use super::{Canvas, color::Level};

/// A target for any colour type of embedded-graphics, which draws dark colours as dark dots.
///
/// embedded-graphics' own conversions turn white into `BinaryColor::On`, which is a dark dot here, so
/// they give a negative. `BinaryColor` drawn through this is taken their way too: `On` is white.
///
/// ```
/// use embedded_graphics::{pixelcolor::Rgb888, prelude::*, primitives::Rectangle};
/// use lcdkit_core::frame::Shaded;
///
/// let mut frame = <lcdkit_core::frame!(Rows8, 240, 128)>::new();
/// let bar = |y| Rectangle::new(Point::new(0, y), Size::new(8, 1));
/// Shaded::new(&mut frame).fill_solid(&bar(0), Rgb888::BLUE)?;
/// Shaded::dithered(&mut frame).fill_solid(&bar(1), Rgb888::CSS_GRAY)?;
/// assert_eq!((frame.as_bytes()[0], frame.as_bytes()[30].count_ones()), (0xFF, 4));
/// # Ok::<(), core::convert::Infallible>(())
/// ```
#[derive(Debug)]
pub struct Shaded<'a, T, C, const DITHERED: bool = false> {
    canvas: &'a mut T,
    color: PhantomData<C>,
}

impl<'a, T: Canvas, C> Shaded<'a, T, C> {
    /// Draws each colour as the nearest level.
    pub fn new(canvas: &'a mut T) -> Self {
        Self { canvas, color: PhantomData }
    }
}

impl<'a, T: Canvas, C> Shaded<'a, T, C, true> {
    /// Draws each colour as a pattern of the two nearest levels.
    ///
    /// The pattern is fixed to the picture, so bands join up and a redrawn image does not shimmer.
    pub fn dithered(canvas: &'a mut T) -> Self {
        Self { canvas, color: PhantomData }
    }
}

impl<T: Canvas, C: Into<Gray8>, const DITHERED: bool> Shaded<'_, T, C, DITHERED> {
    fn shade(at: Point, color: C) -> T::Color {
        let darkness = u32::from(!color.into().luma()) * ((1 << T::Color::DEPTH) - 1);
        let sum = darkness + if DITHERED { 4 * bayer(at) + 1 } else { 127 };
        // Divides by 255.
        Level::from_level((((sum + 1) * 257) >> 16) as u8)
    }
}

/// A point's rank, from 0 to 63, in Bayer's matrix of 8 by 8.
fn bayer(Point { x, y }: Point) -> u32 {
    let spread = |bits: i32| (bits & 1) << 4 | (bits & 2) << 1 | (bits & 4) >> 2;
    (spread(x ^ y) << 1 | spread(y)) as u32
}

impl<T: Canvas, C, const DITHERED: bool> OriginDimensions for Shaded<'_, T, C, DITHERED> {
    fn size(&self) -> Size {
        self.canvas.size()
    }
}

impl<T: Canvas, C: PixelColor + Into<Gray8>, const DITHERED: bool> DrawTarget
    for Shaded<'_, T, C, DITHERED>
{
    type Color = C;
    type Error = T::Error;

    fn draw_iter<I: IntoIterator<Item = Pixel<C>>>(&mut self, pixels: I) -> Result<(), T::Error> {
        let pixels = pixels.into_iter().map(|Pixel(at, color)| Pixel(at, Self::shade(at, color)));
        self.canvas.draw_iter(pixels)
    }

    fn fill_contiguous<I>(&mut self, area: &Rectangle, colors: I) -> Result<(), T::Error>
    where
        I: IntoIterator<Item = C>,
    {
        let (mut column, mut y) = (0, area.top_left.y);
        let shades = colors.into_iter().map(|color| {
            if column == area.size.width {
                (column, y) = (0, y.wrapping_add(1));
            }
            let at = Point::new(area.top_left.x.wrapping_add_unsigned(column), y);
            column += 1;
            Self::shade(at, color)
        });
        self.canvas.fill_contiguous(area, shades)
    }

    fn fill_solid(&mut self, area: &Rectangle, color: C) -> Result<(), T::Error> {
        if !DITHERED {
            return self.canvas.fill_solid(area, Self::shade(Point::zero(), color));
        }
        // In 64 bits, since `Rectangle::intersection` overflows on huge rectangles.
        let Rectangle { top_left, size } = self.canvas.visible_area();
        let clip = |start: i32, len: u32, first: i32, room: u32| {
            let end = (i64::from(start) + i64::from(len)).min(i64::from(first) + i64::from(room));
            start.max(first)..end as i32
        };
        let columns = clip(area.top_left.x, area.size.width, top_left.x, size.width);
        let rows = clip(area.top_left.y, area.size.height, top_left.y, size.height);
        self.draw_iter(
            rows.flat_map(|y| columns.clone().map(move |x| Pixel(Point::new(x, y), color))),
        )
    }
}
