//! Filling a rectangle from a stream of colours, as embedded-graphics draws images and text.

use embedded_graphics::{geometry::Size, primitives::Rectangle};

use super::{Budget, Buffer, Layout, clip::Side, color::Level};

impl<L: Layout, B: Budget, const W: u16, const H: u16, const LEN: usize> Buffer<L, B, W, H, LEN> {
    /// Fills `area` row by row. Here and below, `None` only means that the colours have run out.
    ///
    /// Like embedded-graphics' default method it takes a colour for every dot, clipped or not, since
    /// the caller may go on with the same iterator.
    #[inline]
    pub(super) fn stream(
        &mut self,
        area: &Rectangle,
        mut colors: impl Iterator<Item = L::Color>,
    ) -> Option<()> {
        let Size { width, height } = area.size;
        // The dots still to come, as whole rows and a few more.
        let (mut rows_left, mut dots_left) = (height, 0);
        if let Some((along, across)) = self.clip_and_touch(area) {
            let run_along = self.rows_run_along();
            let (columns, rows) = if run_along { (along, across) } else { (across, along) };
            skip_rows(&mut colors, rows.hidden, width, columns.hidden)?;
            let gap = width - columns.dots.len() as u32;
            let (mut row, last) = (rows.dot(0), rows.dot(rows.dots.len() - 1));
            loop {
                if run_along {
                    self.stream_along(row, &columns, &mut colors)?;
                } else {
                    self.stream_across(row, &columns, &mut colors)?;
                }
                if row == last {
                    break;
                }
                row = row.wrapping_add(rows.step(1));
                skip(&mut colors, gap.into())?;
            }
            rows_left -= rows.hidden + rows.dots.len() as u32;
            dots_left = gap - columns.hidden;
        }
        skip_rows(&mut colors, rows_left, width, dots_left)
    }

    /// Draws a row of the picture that has one dot in each of its cells.
    #[inline]
    fn stream_across(
        &mut self,
        along: usize,
        columns: &Side,
        colors: &mut impl Iterator<Item = L::Color>,
    ) -> Option<()> {
        let (strip, bit) = L::FORMAT.split(along);
        let mut cell = Self::cell(strip, columns.dot(0));
        for _ in columns.dots.clone() {
            self.paint(cell, bit, colors.next()?.planes());
            cell = cell.wrapping_add(columns.step(Self::STEP_ACROSS));
        }
        Some(())
    }

    /// Draws a row of the picture that runs along its cells, storing each cell once.
    #[inline]
    fn stream_along(
        &mut self,
        across: usize,
        columns: &Side,
        colors: &mut impl Iterator<Item = L::Color>,
    ) -> Option<()> {
        let descending = columns.is_flipped() == L::FORMAT.is_paged();
        let (first_bit, turn) = if descending { (1 << (L::FORMAT.dots() - 1), 1) } else { (1, 31) };
        let (strip, bit) = L::FORMAT.split(columns.dot(0));
        let (mut cell, mut bit) = (Self::cell(strip, across), u32::from(bit));
        let mut planes = self.load(cell);
        for _ in columns.dots.clone() {
            let Some(color) = colors.next() else {
                self.store(cell, planes);
                return None;
            };
            planes ^= (planes ^ color.planes()) & Self::every_plane(bit as u8);
            bit = bit.rotate_right(turn) & u32::from(L::FORMAT.full_mask());
            if bit == 0 {
                self.store(cell, planes);
                cell = cell.wrapping_add(columns.step(Self::cell(1, 0)));
                (planes, bit) = (self.load(cell), first_bit);
            }
        }
        self.store(cell, planes);
        Some(())
    }
}

/// Drops some `rows` of `width` items, and `more`.
#[inline]
fn skip_rows(items: &mut impl Iterator, rows: u32, width: u32, more: u32) -> Option<()> {
    // Most areas lose nothing, and a Cortex-M0 is slow to multiply.
    if rows | more == 0 {
        return Some(());
    }
    skip(items, u64::from(rows) * u64::from(width) + u64::from(more))
}

/// Drops `count` items with `nth`, which many iterators can do without visiting them.
#[inline]
fn skip(items: &mut impl Iterator, mut count: u64) -> Option<()> {
    while count > 0 {
        let step = usize::try_from(count).unwrap_or(usize::MAX);
        items.nth(step - 1)?;
        count -= step as u64;
    }
    Some(())
}
