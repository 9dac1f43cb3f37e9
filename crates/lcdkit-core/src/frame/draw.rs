//! Drawing, and the embedded-graphics traits.

use core::{convert::Infallible, ops::Range};

use embedded_graphics_core::{image::GetPixel, prelude::*, primitives::Rectangle};

use super::{Budget, Buffer, Layout, clip::Side, color::Level};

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

    /// Fills the whole buffer, 32 bytes at a time: twice as fast as `memset` on a Cortex-M0.
    pub(super) fn fill_all(&mut self, color: L::Color) {
        let word = color.planes() & u32::from_le_bytes([L::FORMAT.full_mask(); 4]);
        let bytes = (u128::from(word) * 0x1_0000_0001_0000_0001_0000_0001).to_le_bytes();
        for block in 0..LEN / 32 {
            for at in [32 * block, 32 * block + 16] {
                if let Some(ram) = self.ram.0.get_mut(at..at + 16) {
                    ram.copy_from_slice(&bytes);
                }
            }
        }
        for cell in LEN / 32 * 32 / L::FORMAT.cell_len()..Self::ALL_CELLS {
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
            let mask = L::FORMAT.mask(strip, &along);
            let mut cell = Self::cell(strip, across.start);
            // The limit is never met, but it spares a bounds check for each cell.
            let end = Self::cell(strip, across.end).min(Self::ALL_CELLS);
            if mask == L::FORMAT.full_mask() {
                while cell < end {
                    self.store(cell, planes & Self::every_plane(mask));
                    cell += Self::STEP_ACROSS;
                }
            }
            while cell < end {
                self.paint(cell, mask, planes);
                cell += Self::STEP_ACROSS;
            }
        }
    }

    /// Draws a row of the picture that crosses cells, one dot in each. `None` if `colors` ends.
    #[inline(always)]
    fn stream_across(
        &mut self,
        along: usize,
        row: &Side,
        colors: &mut impl Iterator<Item = L::Color>,
    ) -> Option<()> {
        let (strip, bit) = (L::FORMAT.strip(along), L::FORMAT.bit(along));
        let mut cell = Self::cell(strip, row.dot(0));
        let step = row.step(Self::STEP_ACROSS);
        for _ in row.dots.clone() {
            self.paint(cell, bit, colors.next()?.planes());
            cell = cell.wrapping_add(step);
        }
        Some(())
    }

    /// Draws a row of the picture that runs along cells, a cell at a time. `None` if `colors` ends.
    #[inline(always)]
    fn stream_along(
        &mut self,
        across: usize,
        row: &Side,
        colors: &mut impl Iterator<Item = L::Color>,
    ) -> Option<()> {
        let (mut strip, mut bit) =
            (L::FORMAT.strip(row.dot(0)), u32::from(L::FORMAT.bit(row.dot(0))));
        let (turn, first_bit) = if row.flipped == L::FORMAT.is_paged() {
            (1, 1 << (L::FORMAT.dots() - 1))
        } else {
            (31, 1)
        };
        for _ in L::FORMAT.strips(&row.dots) {
            let wanted = u32::from(L::FORMAT.mask(strip, &row.dots));
            let (mut missing, mut planes) = (wanted, 0);
            while missing != 0 {
                let Some(color) = colors.next() else { break };
                planes |= color.planes() & Self::every_plane(bit as u8);
                missing ^= bit;
                bit = bit.rotate_right(turn);
            }
            self.paint(Self::cell(strip, across), (wanted ^ missing) as u8, planes);
            if missing != 0 {
                return None;
            }
            (strip, bit) = (strip.wrapping_add(row.step(1)), first_bit);
        }
        Some(())
    }

    #[inline(always)]
    fn stream(
        &mut self,
        area: &Rectangle,
        mut colors: impl Iterator<Item = L::Color>,
    ) -> Option<()> {
        let (along, across) = self.claim(area)?;
        let run_along = self.rows_run_along();
        let (row, column) = if run_along { (along, across) } else { (across, along) };
        let width = area.size.width;
        let mut hidden = u64::from(row.hidden);
        if column.hidden > 0 {
            hidden += u64::from(column.hidden) * u64::from(width);
        }
        for y in 0..column.dots.len() {
            skip(&mut colors, hidden)?;
            if run_along {
                self.stream_along(column.dot(y), &row, &mut colors)?;
            } else {
                self.stream_across(column.dot(y), &row, &mut colors)?;
            }
            hidden = (width - row.dots.len() as u32).into();
        }
        Some(())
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
