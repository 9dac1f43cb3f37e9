//! What a driver must send to make the chip's RAM equal a buffer.
//!
//! A buffer is a grid of *cells*, the chip's unit of address: one byte, or four for a column of
//! gray. A *line* is a row of cells: a pixel row, a page or a row of text.

mod record;
mod shadow;
mod stamp;
mod ticket;

use core::ops::Range;

pub(crate) use record::{Record, Span};
use shadow::Shadow;
pub use stamp::Stamp;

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

impl<'a> Changes<'a> {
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

    /// The lines of the panel that the buffer holds: all of them, unless it is a band.
    #[inline]
    pub fn lines(&self) -> Range<usize> {
        self.lines.start.into()..self.lines.end.into()
    }

    /// The number of cells in a line.
    #[inline]
    pub fn width(&self) -> usize {
        self.width.into()
    }

    /// The first run of changed cells `within` a line, taking in gaps of up to `max_gap` cells.
    #[inline]
    pub fn run(&self, line: usize, within: Range<usize>, max_gap: usize) -> Option<Range<usize>> {
        let touched = self.touched(line);
        let cells = within.start.max(touched.start)..within.end.min(touched.end);
        if cells.is_empty() || !self.lines().contains(&line) {
            return None;
        }
        let Some(shadow) = self.shadow.as_ref().filter(|_| !self.everything) else {
            return Some(cells);
        };
        let run = shadow.first_difference(
            self.bytes,
            self.offsets(line, cells.clone()),
            self.cell_len,
            max_gap,
        )?;
        Some(cells.start + run.start..cells.start + run.end)
    }

    /// The bytes of some `cells` of a line. The range may run on into the following lines.
    #[inline]
    pub fn bytes(&self, line: usize, cells: Range<usize>) -> &'a [u8] {
        self.bytes.get(self.offsets(line, cells)).unwrap_or_default()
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
