//! Drawing, and the embedded-graphics traits.

use core::{convert::Infallible, ops::Range};

use embedded_graphics_core::{image::GetPixel, prelude::*, primitives::Rectangle};

use super::{Budget, Buffer, Layout, color::Level};

impl<L: Layout, B: Budget, const W: u16, const H: u16, const LEN: usize> Buffer<L, B, W, H, LEN> {
    /// Draws one pixel, unless it is off the buffer.
    #[inline]
    pub fn set_pixel(&mut self, point: Point, color: L::Color) {
        if let Some((along, across)) = self.locate(point) {
            let strip = L::FORMAT.strip(along);
            self.paint(Self::cell(strip, across), L::FORMAT.bit(along), color.planes());
            self.touch(strip..strip + 1, across..across + 1);
        }
    }

    pub(super) fn fill_all(&mut self, color: L::Color) {
        let (along, across) = L::FORMAT.order(W.into(), self.budget.rows(H).len());
        self.fill(0..along, 0..across, color.planes());
        self.touch(L::FORMAT.strips(&(0..along)), 0..across);
    }

    fn fill(&mut self, along: Range<usize>, across: Range<usize>, planes: u32) {
        for strip in L::FORMAT.strips(&along) {
            let mask = L::FORMAT.mask(strip, &along);
            for across in across.clone() {
                self.paint(Self::cell(strip, across), mask, planes);
            }
        }
    }
}

impl<L: Layout, B: Budget, const W: u16, const H: u16, const LEN: usize> DrawTarget
    for Buffer<L, B, W, H, LEN>
{
    type Color = L::Color;
    type Error = Infallible;

    fn draw_iter<I>(&mut self, pixels: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = Pixel<L::Color>>,
    {
        for Pixel(point, color) in pixels {
            self.set_pixel(point, color);
        }
        Ok(())
    }

    fn fill_contiguous<I>(&mut self, area: &Rectangle, colors: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = L::Color>,
    {
        let Some((along, across)) = self.claim(area) else { return Ok(()) };
        let run_along = self.rows_run_along();
        let (columns, rows) = if run_along { (along, across) } else { (across, along) };
        let mut colors = colors.into_iter();
        let width = u64::from(area.size.width);
        let mut hidden = u64::from(rows.hidden) * width + u64::from(columns.hidden);
        for row in 0..rows.dots.len() {
            if skip(&mut colors, hidden).is_none() {
                break;
            }
            for (column, color) in (0..columns.dots.len()).zip(&mut colors) {
                let (x, y) = (columns.dot(column), rows.dot(row));
                let (along, across) = if run_along { (x, y) } else { (y, x) };
                let cell = Self::cell(L::FORMAT.strip(along), across);
                self.paint(cell, L::FORMAT.bit(along), color.planes());
            }
            hidden = width - columns.dots.len() as u64;
        }
        Ok(())
    }

    fn fill_solid(&mut self, area: &Rectangle, color: L::Color) -> Result<(), Infallible> {
        if let Some((along, across)) = self.claim(area) {
            self.fill(along.dots, across.dots, color.planes());
        }
        Ok(())
    }

    fn clear(&mut self, color: L::Color) -> Result<(), Infallible> {
        self.fill_all(color);
        Ok(())
    }
}

/// Drops `count` items, with `nth`, which many iterators do without visiting them.
fn skip(items: &mut impl Iterator, mut count: u64) -> Option<()> {
    while count > 0 {
        let step = usize::try_from(count).unwrap_or(usize::MAX);
        items.nth(step - 1)?;
        count -= step as u64;
    }
    Some(())
}

impl<L: Layout, B: Budget, const W: u16, const H: u16, const LEN: usize> OriginDimensions
    for Buffer<L, B, W, H, LEN>
{
    /// The size of the whole picture, even if the buffer is a band.
    fn size(&self) -> Size {
        let (width, height) = self.orientation.order(W, H);
        Size::new(width.into(), height.into())
    }
}

impl<L: Layout, B: Budget, const W: u16, const H: u16, const LEN: usize> GetPixel
    for Buffer<L, B, W, H, LEN>
{
    type Color = L::Color;

    /// The colour of a pixel, or `None` if it is off the panel or outside the band.
    fn pixel(&self, point: Point) -> Option<L::Color> {
        let (along, across) = self.locate(point)?;
        let planes = self.load(Self::cell(L::FORMAT.strip(along), across)).to_le_bytes();
        let bit = L::FORMAT.bit(along);
        let planes = planes.into_iter().take(L::Color::DEPTH as usize);
        let level = planes.fold(0, |level, plane| level * 2 + u8::from(plane & bit != 0));
        Some(Level::from_level(level))
    }
}
