//! What a driver must send to make the chip's RAM equal a buffer.
//!
//! A buffer is a grid of *cells*, the chip's unit of address: one byte, or four for a column of
//! gray. A *line* is a row of cells: a pixel row, a page or a row of text.

use core::ops::Range;

/// Names the contents of a chip's RAM, so that a buffer can tell whether it was the last to write it.
///
/// A successful flush gives the driver and the buffer the same new stamp. If they differ at the next
/// flush, because of a fault, an `init` or another buffer, everything is sent.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Stamp(u32);

impl Stamp {
    /// Cleared RAM, and a buffer that has never been flushed.
    pub const BLANK: Self = Self(0);
    /// Contents that no buffer can vouch for.
    pub const UNKNOWN: Self = Self(2);

    /// Becomes a stamp that no chip holds. `UNKNOWN` would lose the history that keeps stamps apart.
    #[inline]
    pub(crate) fn retire(&mut self) {
        *self = self.after(Self::UNKNOWN, 1);
    }

    /// An odd, so unreserved, successor. The salt keeps two displays with like histories apart.
    fn after(self, other: Self, salt: usize) -> Self {
        Self(
            (self.0.wrapping_mul(0x9E37_79B9) ^ other.0).rotate_left(5).wrapping_add(salt as u32)
                | 1,
        )
    }
}

/// The cells of one line that drawing has touched. All zero is empty, so a `static` needs no image.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Span {
    /// Inverted, so that both ends grow from zero.
    not_start: u16,
    end: u16,
}

impl Span {
    pub(crate) const EMPTY: Self = Self { not_start: 0, end: 0 };

    #[inline]
    pub(crate) fn include(&mut self, cells: Range<u16>) {
        self.not_start = self.not_start.max(!cells.start);
        self.end = self.end.max(cells.end);
    }

    fn cells(self) -> Range<usize> {
        usize::from(!self.not_start)..usize::from(self.end)
    }
}

/// A buffer's contents and which of its cells the chip lacks, for the length of one flush.
///
/// Nothing is forgotten before [`commit`](Self::commit), so a failed or cancelled flush loses nothing.
#[derive(Debug)]
pub struct Changes<'a> {
    pub(crate) bytes: &'a [u8],
    /// What was last sent. Empty if the buffer keeps no copy.
    pub(crate) shadow: &'a mut [u8],
    /// One for each line. Empty if any cell may have been touched.
    pub(crate) spans: &'a mut [Span],
    pub(crate) stamp: &'a mut Stamp,
    /// Whether the chip may differ anywhere, whatever `spans` and `shadow` say.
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
        self.everything |= *shown != *self.stamp || *shown == Stamp::UNKNOWN;
        *shown = Stamp::UNKNOWN;
        self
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
    pub fn run(&self, line: usize, within: Range<usize>, max_gap: usize) -> Option<Range<usize>> {
        let (mut start, mut end) = (within.start, within.end.min(self.width()));
        if !self.everything {
            if let Some(span) = self.spans.get(line) {
                (start, end) = (start.max(span.cells().start), end.min(span.cells().end));
            }
            if !self.shadow.is_empty() {
                let mut changed = (start..end).filter(|&cell| self.differs(line, cell));
                start = changed.next()?;
                end = start + 1;
                for cell in changed {
                    if cell - end > max_gap {
                        break;
                    }
                    end = cell + 1;
                }
            }
        }
        (start < end).then_some(start..end)
    }

    /// The bytes of some `cells` of a line. The range may run on into the following lines.
    #[inline]
    pub fn bytes(&self, line: usize, cells: Range<usize>) -> &'a [u8] {
        self.bytes.get(self.offsets(line, cells)).unwrap_or_default()
    }

    /// Records that every run has reached the chip.
    pub fn commit(self, shown: &mut Stamp) {
        self.spans.fill(Span::EMPTY);
        self.shadow.iter_mut().zip(self.bytes).for_each(|(sent, byte)| *sent = *byte);
        *shown = shown.after(*self.stamp, self.bytes.as_ptr().addr());
        *self.stamp = *shown;
    }

    fn differs(&self, line: usize, cell: usize) -> bool {
        let offsets = self.offsets(line, cell..cell + 1);
        self.bytes.get(offsets.clone()) != self.shadow.get(offsets)
    }

    #[inline]
    fn offsets(&self, line: usize, cells: Range<usize>) -> Range<usize> {
        let first = line.wrapping_sub(self.lines.start.into()).wrapping_mul(self.width());
        let offset = |cell: usize| first.wrapping_add(cell).wrapping_mul(self.cell_len.into());
        offset(cells.start)..offset(cells.end)
    }
}
