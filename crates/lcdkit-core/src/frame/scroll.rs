//! Moving a rectangle's contents within it.

use core::{cell::Cell, ops::Range};

use embedded_graphics::{prelude::*, primitives::Rectangle};

use super::{Buffer, Format, Layout, Whole, paint::Brush};

/// Where each cell gets its dots from.
struct Source {
    /// What to add, wrapping, to reach the cell that has its first dot.
    offset: usize,
    /// That dot's place in the cell. Unless it is zero, the next strip has the last dots.
    skipped: usize,
    /// Whether the cells must move last one first, so that none is overwritten before it is read.
    backwards: bool,
}

impl Source {
    /// Puts the two ends of a run in the order in which they must move.
    #[inline]
    fn in_order<T>(&self, (start, end): (T, T)) -> (T, T) {
        if self.backwards { (end, start) } else { (start, end) }
    }

    /// The offset in bytes.
    #[inline]
    fn bytes<L: Layout>(&self) -> isize {
        self.offset as isize * L::FORMAT.cell_len() as isize
    }
}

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

    /// Moves the dots in a mask, a cell at a time. Its other dots' sources may lie outside the buffer.
    #[inline]
    fn move_edge(&mut self, (cells, mask): (Range<usize>, u8), source: &Source) {
        if !cells.is_empty() {
            self.move_each(cells, mask, source);
        }
    }

    #[inline(never)]
    fn move_each(&mut self, mut cells: Range<usize>, mask: u8, source: &Source) {
        while let Some(cell) = if source.backwards { cells.next_back() } else { cells.next() } {
            let from = cell.wrapping_add(source.offset);
            let (first, next) = (self.load(from), self.load(from.wrapping_add(Self::cell(1, 0))));
            self.paint(cell, mask, Self::join(first, next, source.skipped));
        }
    }

    /// Moves whole cells: by words, but for those at either end.
    fn move_cells(&mut self, cells: Range<usize>, source: &Source) {
        let cell_len = L::FORMAT.cell_len();
        // Where a word takes from two neighbours, the second may be past the buffer's last whole word.
        let across_pages = L::FORMAT.is_paged() && source.skipped != 0;
        let straddles = !across_pages && (source.skipped != 0 || source.bytes::<L>() % 4 != 0);
        let last = (LEN / 4) as isize - isize::from(straddles) - (source.bytes::<L>() >> 2);
        let end = (cells.end * cell_len / 4).min(last.max(0) as usize);
        let words = (cells.start * cell_len).div_ceil(4)..end;

        let full = L::FORMAT.full_mask();
        if words.is_empty() || across_pages && Self::LINE_LEN % 4 != 0 {
            return self.move_edge((cells, full), source);
        }
        let ends = (cells.start..words.start * 4 / cell_len, words.end * 4 / cell_len..cells.end);
        let (before, after) = source.in_order(ends);
        self.move_edge((before, full), source);
        self.move_words(words, source);
        self.move_edge((after, full), source);
    }

    /// Moves some `words` of RAM, whose dots all move and whose sources are all whole words.
    #[inline(never)] // On their own, the loops have all of a small core's registers.
    fn move_words(&mut self, words: Range<usize>, source: &Source) -> Option<()> {
        let ram = Cell::from_mut(self.ram.words_mut()).as_slice_of_cells();
        let run = |start: usize| ram.get(start..)?.get(..words.len());
        let from = words.start.wrapping_add_signed(source.bytes::<L>() >> 2);
        let (to, first) = (run(words.start)?, run(from)?);
        let (bits, skipped) = (8 * (source.bytes::<L>() & 3) as u32, source.skipped);
        if bits == 0 && skipped == 0 {
            copy(to, first, source.backwards);
        } else if L::FORMAT.is_paged() && skipped != 0 {
            let next = run(from + Self::LINE_LEN / 4)?;
            combine(to, [first, next], source.backwards, |first, next| {
                Self::join(first, next, skipped)
            });
        } else if L::FORMAT == Format::Rows8 {
            // A row is one long number, most significant byte first.
            let bits = bits + skipped as u32;
            combine(to, [first, run(from + 1)?], source.backwards, |first, next| {
                (u32::from_be(first) << bits | u32::from_be(next) >> (32 - bits)).to_be()
            });
        } else {
            combine(to, [first, run(from + 1)?], source.backwards, |first, next| {
                let (first, next) = (u32::from_le(first), u32::from_le(next));
                let after = |bits| {
                    first.checked_shr(bits).unwrap_or(0) | next.checked_shl(32 - bits).unwrap_or(0)
                };
                if L::FORMAT.is_paged() {
                    (first >> bits | next << (32 - bits)).to_le()
                } else {
                    Self::join(after(bits), after(bits + 8), skipped).to_le()
                }
            });
        }
        Some(())
    }

    /// In each of four bytes, the dots that follow the first few of two neighbouring strips.
    #[inline]
    fn join(first: u32, next: u32, skipped: usize) -> u32 {
        let (full, rest) = (L::FORMAT.full_mask(), L::FORMAT.dots() - skipped);
        let every_byte = |bits: u8| u32::from_le_bytes([bits; 4]);
        if L::FORMAT.is_paged() {
            let kept = every_byte(full >> skipped);
            first >> skipped & kept | next << rest & !kept
        } else {
            let kept = every_byte(full << skipped & full);
            first << skipped & kept | next >> rest & (kept ^ every_byte(full))
        }
    }
}

/// Copies words that may overlap, four at a time. `copy_within` is slower, and links a large routine.
#[inline(never)]
fn copy(mut to: &[Cell<u32>], from: &[Cell<u32>], backwards: bool) -> Option<()> {
    let mut from = from.get(..to.len())?;
    let four = |[a, b, c, d]: &[Cell<u32>; 4], [e, f, g, h]: &[Cell<u32>; 4]| {
        let words = (e.get(), f.get(), g.get(), h.get());
        a.set(words.0);
        b.set(words.1);
        c.set(words.2);
        d.set(words.3);
    };
    if backwards {
        while let (Some(target), Some(source)) = (to.split_last_chunk(), from.split_last_chunk()) {
            four(target.1, source.1);
            (to, from) = (target.0, source.0);
        }
    } else {
        while let (Some(target), Some(source)) = (to.split_first_chunk(), from.split_first_chunk())
        {
            four(target.0, source.0);
            (to, from) = (target.1, source.1);
        }
    }
    combine(to, [from, from], backwards, |word, _| word);
    Some(())
}

/// Sets each word to what `join` makes of two others.
#[inline]
fn combine(
    to: &[Cell<u32>],
    [first, next]: [&[Cell<u32>]; 2],
    backwards: bool,
    join: impl Fn(u32, u32) -> u32,
) {
    let words = to.iter().zip(first.iter().zip(next));
    let step = |(to, (first, next)): (&Cell<u32>, (&Cell<u32>, &Cell<u32>))| {
        to.set(join(first.get(), next.get()))
    };
    if backwards { words.rev().for_each(step) } else { words.for_each(step) }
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
