//! Drawing, and the embedded-graphics traits.

use core::{convert::Infallible, ops::Range};

use embedded_graphics_core::{image::GetPixel, prelude::*, primitives::Rectangle};

use super::{Budget, Buffer, Layout, color::Level};

impl<L: Layout, B: Budget, const W: u16, const H: u16, const LEN: usize> Buffer<L, B, W, H, LEN> {
    /// Draws one pixel. It counts as drawn on only if its colour changes.
    #[inline]
    pub fn set_pixel(&mut self, point: Point, color: L::Color) {
        let Some((along, across)) = self.locate(point) else { return };
        let (strip, bit) = L::FORMAT.split(along);
        let cell = Self::cell(strip, across);
        let old = self.load(cell);
        let change = (old ^ color.planes()) & Self::every_plane(bit);
        if change != 0 {
            self.touch(strip..strip + 1, across..across + 1);
            self.store(cell, old ^ change);
        }
    }

    /// Fills the whole buffer but for its padding bits.
    pub(super) fn fill_all(&mut self, color: L::Color) {
        let word = color.planes() & u32::from_le_bytes([L::FORMAT.full_mask(); 4]);
        self.ram.fill_blocks(word);
        for cell in LEN / 64 * 64 / L::FORMAT.cell_len()..Self::ALL_CELLS {
            self.store(cell, word);
        }

        let (along, across) = L::FORMAT.order(W.into(), self.budget.rows(H).len());
        if const { L::FORMAT.is_padded(W, H) } {
            let padding = along..L::FORMAT.strips(&(0..along)).end * L::FORMAT.dots();
            self.fill(padding, 0..across, 0);
        }
        self.budget.touch_all(Self::CELLS);
    }

    #[inline]
    fn fill(&mut self, along: Range<usize>, across: Range<usize>, planes: u32) {
        for strip in L::FORMAT.strips(&along) {
            self.paint_strip(strip, across.clone(), L::FORMAT.mask(strip, &along), || planes);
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
        self.stream(area, colors.into_iter());
        Ok(())
    }

    fn fill_solid(&mut self, area: &Rectangle, color: L::Color) -> Result<(), Infallible> {
        if let Some((along, across)) = self.clip_and_touch(area) {
            self.fill(along.dots, across.dots, color.planes());
        }
        Ok(())
    }

    fn clear(&mut self, color: L::Color) -> Result<(), Infallible> {
        self.fill_all(color);
        Ok(())
    }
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
        let (strip, bit) = L::FORMAT.split(along);
        let planes = self.load(Self::cell(strip, across)).to_le_bytes();
        let planes = planes.into_iter().take(L::Color::DEPTH as usize);
        let level = planes.fold(0, |level, plane| level * 2 + u8::from(plane & bit != 0));
        Some(Level::from_level(level))
    }
}
