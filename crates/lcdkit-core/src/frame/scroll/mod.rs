//! Moving a rectangle's contents within it.

mod cells;

use core::ops::Range;

use embedded_graphics::{prelude::*, primitives::Rectangle};

use self::cells::Source;
use super::{Buffer, Layout, Whole, paint::Brush};

impl<L, const LINES: usize, const SHADOW: usize, const W: u16, const H: u16, const LEN: usize>
    Buffer<L, Whole<LINES, SHADOW>, W, H, LEN>
where
    L: Layout,
{
    /// Moves what is in an `area` `by` some pixels, and fills the part that this uncovers with a colour.
    ///
    /// Nothing outside the area changes, and nothing enters it. Whole bytes move fastest: eight rows
    /// of a page, or a cell's width of a row. A band cannot scroll, since it lacks the other rows.
    ///
    /// ```
    /// use embedded_graphics::{image::GetPixel, pixelcolor::BinaryColor, prelude::*};
    ///
    /// let mut frame = <lcdkit_core::frame!(Pages, 128, 64)>::new();
    /// frame.set_pixel(Point::new(5, 20), BinaryColor::On);
    /// frame.scroll(&frame.bounding_box(), Point::new(0, -8), BinaryColor::Off); // up a line
    /// assert_eq!(frame.pixel(Point::new(5, 12)), Some(BinaryColor::On));
    /// ```
    pub fn scroll(&mut self, area: &Rectangle, by: Point, color: L::Color) {
        let Some((along, across)) = self.clip(area) else { return };
        let (along, across) = (along.dots, across.dots);
        if (along.len(), across.len()) == self.extent() {
            self.record.everywhere = true;
        } else {
            self.touch(L::FORMAT.strips(&along), across.clone());
        }
        // In lines as wide as the buffer, what leaves one may enter the uncovered part of the next.
        let width = L::FORMAT.order(along.len(), across.len()).0;
        let as_one = width == W.into();
        // One axis at a time, so that there is an order in which no cell is overwritten too soon.
        let by = self.packing().turn(by);
        if by.0 != 0 {
            let (kept, bare) = split(&along, by.0);
            self.move_dots(kept, across.clone(), (by.0, 0), as_one);
            self.brush_dots(bare, across.clone(), Brush::solid(color));
            if as_one && !L::FORMAT.is_paged() {
                self.clear_padding();
            }
        }
        if by.1 != 0 {
            let (kept, bare) = split(&across, by.1);
            self.move_dots(along.clone(), kept, (0, by.1), as_one);
            self.brush_dots(along, bare, Brush::solid(color));
        }
    }

    /// Fills a rectangle with the dots that are `by` before it: a line at a time, or `as_one` run.
    fn move_dots(
        &mut self,
        along: Range<usize>,
        across: Range<usize>,
        by: (i32, i32),
        as_one: bool,
    ) {
        if along.is_empty() || across.is_empty() {
            return;
        }
        let (strip, skipped) = L::FORMAT.divide_signed(-by.0);
        let offset = strip * Self::cell(1, 0) as i32 - by.1 * Self::cell(0, 1) as i32;
        let backwards = by.0 + by.1 > 0;
        let source = &Source { offset: offset as usize, skipped, backwards };

        let (cells, mut lines) = L::FORMAT.order(L::FORMAT.strips(&along), across);
        while !lines.is_empty() {
            let count = if as_one { lines.len() } else { 1 };
            let first = if backwards { lines.end - count } else { lines.start };
            let last = first + count - 1;
            lines = if backwards { lines.start..first } else { last + 1..lines.end };

            // Only the first and the last strip can have dots that must stay.
            let width = usize::from(Self::CELLS);
            let (start, end) = (first * width + cells.start, last * width + cells.end);
            let (strips, head_end, tail_start) = if L::FORMAT.is_paged() {
                ([first, last], end.min((first + 1) * width), last * width)
            } else {
                ([cells.start, cells.end - 1], start + 1, end - 1)
            };
            let [head_mask, tail_mask] = strips.map(|strip| L::FORMAT.mask(strip, &along));
            let is_whole = |mask| mask == L::FORMAT.full_mask();
            let head = start..if is_whole(head_mask) { start } else { head_end };
            let tail = if is_whole(tail_mask) { end } else { tail_start.max(head.end) }..end;
            let middle = head.end..tail.start;
            let (before, after) = source.in_order(((head, head_mask), (tail, tail_mask)));
            self.move_edge(before, source);
            self.move_cells(middle, source);
            self.move_edge(after, source);
        }
    }
}

/// Splits some `dots` that move `by` into those that get another's colour, and those left bare.
fn split(dots: &Range<usize>, by: i32) -> (Range<usize>, Range<usize>) {
    let bare = by.unsigned_abs().min(dots.len() as u32) as usize;
    if by < 0 {
        (dots.start..dots.end - bare, dots.end - bare..dots.end)
    } else {
        (dots.start + bare..dots.end, dots.start..dots.start + bare)
    }
}
