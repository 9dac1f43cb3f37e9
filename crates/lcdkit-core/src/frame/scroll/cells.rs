//! Moving a run of cells, and the dots within them.

use core::{cell::Cell, ops::Range};

use crate::frame::{Budget, Buffer, Format, Layout};

/// Where each cell gets its dots from.
pub(super) struct Source {
    /// What to add, wrapping, to reach the cell that has its first dot.
    pub(super) offset: usize,
    /// That dot's place in the cell. Unless it is zero, the next strip has the last dots.
    pub(super) skipped: usize,
    /// Whether the cells must move last one first, so that none is overwritten before it is read.
    pub(super) backwards: bool,
}

impl Source {
    /// Puts the two ends of a run in the order in which they must move.
    #[inline]
    pub(super) fn in_order<T>(&self, (start, end): (T, T)) -> (T, T) {
        if self.backwards { (end, start) } else { (start, end) }
    }

    /// The offset in bytes.
    #[inline]
    fn bytes<L: Layout>(&self) -> isize {
        self.offset as isize * L::FORMAT.cell_len() as isize
    }
}

impl<L: Layout, B: Budget, const W: u16, const H: u16, const LEN: usize> Buffer<L, B, W, H, LEN> {
    /// Moves the dots in a mask, a cell at a time. Its other dots' sources may lie outside the buffer.
    #[inline]
    pub(super) fn move_edge(&mut self, (cells, mask): (Range<usize>, u8), source: &Source) {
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
    pub(super) fn move_cells(&mut self, cells: Range<usize>, source: &Source) {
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
        } else if skipped == 0 {
            combine(to, [first, run(from + 1)?], source.backwards, |first, next| {
                (u32::from_le(first) >> bits | u32::from_le(next) << (32 - bits)).to_le()
            });
        } else if L::FORMAT.is_paged() {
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
                // In two steps, since the whole shift may be by 32.
                let here = first >> bits | next << 8 << (24 - bits);
                let further = here >> 8 | next >> bits << 24;
                Self::join(here, further, skipped).to_le()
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
