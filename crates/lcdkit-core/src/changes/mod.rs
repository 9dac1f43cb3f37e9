//! What a driver must send to make the chip's RAM equal a buffer.
//!
//! A buffer is a grid of *cells*, the chip's unit of address: one byte, or four for a column of
//! gray. A *line* is a row of cells: a pixel row, a page or a row of text.

mod parts;
mod record;
mod shadow;
mod stamp;
mod ticket;

use core::ops::Range;

pub use parts::{Costs, Parts};
pub(crate) use record::{Record, Span};
use shadow::Shadow;
pub use stamp::Stamp;

/// The cells that a driver is to send: all of a buffer's [`Changes`], or one of their [`Parts`].
pub trait Pending {
    /// The lines of the panel that they may be in.
    fn lines(&self) -> Range<usize>;

    /// The number of cells in a line.
    fn width(&self) -> usize;

    /// The first run of them `within` a line, taking in gaps of up to `max_gap` cells.
    fn run(&self, line: usize, within: Range<usize>, max_gap: usize) -> Option<Range<usize>>;

    /// The bytes of some `cells` of a line. The range may run on into the following lines.
    fn bytes(&self, line: usize, cells: Range<usize>) -> &[u8];
}

/// A buffer's contents and which of its cells the chip lacks, for the length of one flush.
///
/// Nothing is forgotten before [`commit`](Self::commit), so a failed or cancelled flush loses nothing.
pub struct Changes<'a> {
    pub(crate) bytes: &'a [u8],
    /// What was last sent, if the buffer keeps a copy.
    pub(crate) shadow: Option<&'a mut dyn Shadow>,
    /// One for each line. Empty if any cell may have been touched.
    pub(crate) spans: &'a mut [Span],
    pub(crate) record: &'a mut Record,
    /// Whether the chip may differ anywhere, whatever `shadow` says.
    pub(crate) everything: bool,
    pub(crate) lines: Range<u16>,
    pub(crate) width: u16,
    pub(crate) cell_len: u8,
}

impl Changes<'_> {
    /// Compares against a chip whose RAM holds `shown`, which stays unknown until the commit.
    #[must_use]
    #[inline]
    pub fn since(mut self, shown: &mut Stamp) -> Self {
        self.everything |= !shown.holds(&self.record.stamp);
        self.record.everywhere |= self.everything;
        shown.forget();
        self
    }

    /// Whether it is certain, without a search, that a chip whose RAM holds `shown` lacks nothing.
    #[inline]
    pub fn are_none(&self, shown: Stamp) -> bool {
        !(self.record.everywhere || self.record.in_spans) && shown.holds(&self.record.stamp)
    }

    /// Records that every run has reached the chip.
    #[inline(always)] // Without a shadow, little is left of it.
    pub fn commit(mut self, shown: &mut Stamp) {
        if let Some(shadow) = self.shadow.take() {
            for line in self.lines() {
                shadow.update(self.bytes, self.offsets(line, self.touched(line)));
            }
        }
        self.record.clear(self.spans);
        shown.pair_with(&mut self.record.stamp);
    }

    /// The first run of some `cells` of a line that differs from the shadow, if that counts.
    #[inline]
    fn difference(&self, line: usize, cells: Range<usize>, max_gap: usize) -> Option<Range<usize>> {
        if cells.is_empty() {
            return None;
        }
        let Some(shadow) = self.shadow.as_ref().filter(|_| !self.everything) else {
            return Some(cells);
        };
        let offsets = self.offsets(line, cells.clone());
        let run = shadow.first_difference(self.bytes, offsets, self.cell_len, max_gap)?;
        Some(cells.start + run.start..cells.start + run.end)
    }

    /// The cells of a line in which the chip may differ.
    #[inline]
    fn touched(&self, line: usize) -> Range<usize> {
        match self.spans.get(line) {
            Some(span) if !self.record.everywhere => span.cells(),
            _ => 0..self.width(),
        }
    }

    #[inline]
    fn offsets(&self, line: usize, cells: Range<usize>) -> Range<usize> {
        let first = line.wrapping_sub(self.lines.start.into()).wrapping_mul(self.width());
        let offset = |cell: usize| first.wrapping_add(cell).wrapping_mul(self.cell_len.into());
        offset(cells.start)..offset(cells.end)
    }
}

impl Pending for Changes<'_> {
    #[inline]
    fn lines(&self) -> Range<usize> {
        self.lines.start.into()..self.lines.end.into()
    }

    #[inline]
    fn width(&self) -> usize {
        self.width.into()
    }

    #[inline]
    fn run(&self, line: usize, within: Range<usize>, max_gap: usize) -> Option<Range<usize>> {
        let cells = overlap(within, self.touched(line));
        self.lines().contains(&line).then(|| self.difference(line, cells, max_gap))?
    }

    #[inline]
    fn bytes(&self, line: usize, cells: Range<usize>) -> &[u8] {
        self.bytes.get(self.offsets(line, cells)).unwrap_or_default()
    }
}

#[inline]
fn overlap(a: Range<usize>, b: Range<usize>) -> Range<usize> {
    a.start.max(b.start)..a.end.min(b.end)
}
