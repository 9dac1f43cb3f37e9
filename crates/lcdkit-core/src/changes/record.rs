//! Where a buffer has been drawn on since its last flush.

use core::ops::Range;

use super::{parts::Sweep, stamp::BufferStamp};

/// The cells of one line that drawing has touched: none while `end` is zero, as in a new `static`.
#[derive(Clone, Copy, Debug)]
pub struct Span {
    start: u16,
    end: u16,
}

impl Span {
    pub(crate) const EMPTY: Self = Self { start: 0, end: 0 };

    pub(super) const fn whole(width: u16) -> Self {
        Self { start: 0, end: width }
    }

    /// The shortest span that holds both.
    pub(super) fn with(self, other: Self) -> Self {
        match (self.end, other.end) {
            (0, _) => other,
            (_, 0) => self,
            _ => Self { start: self.start.min(other.start), end: self.end.max(other.end) },
        }
    }

    #[inline]
    pub(super) fn cells(self) -> Range<usize> {
        self.start.into()..self.end.into()
    }
}

/// A summary of a buffer's spans, so that neither a clear nor an idle flush has to visit them.
#[derive(Clone, Debug)]
#[repr(C)] // The flags come first, within reach of a Thumb instruction's offset.
pub(crate) struct Record {
    /// Whether every cell counts as drawn on, whatever the spans say.
    pub(crate) everywhere: bool,
    /// Whether any span is not empty.
    pub(super) in_spans: bool,
    pub(crate) stamp: BufferStamp,
    pub(super) sweep: Sweep,
}

impl Record {
    pub(crate) const NEW: Self =
        Self { everywhere: false, in_spans: false, stamp: BufferStamp::NEW, sweep: Sweep::START };

    /// Notes that some cells of the line with this `span` were drawn on.
    #[inline]
    pub(crate) fn touch(&mut self, span: &mut Span, cells: Range<u16>) {
        if cells.end > span.end {
            if span.end == 0 {
                (span.start, self.in_spans) = (cells.start, true);
            }
            span.end = cells.end;
        }
        if cells.start < span.start {
            span.start = cells.start;
        }
    }

    /// Counts nothing as drawn on.
    #[inline]
    pub(crate) fn clear(&mut self, spans: &mut [Span]) {
        if self.in_spans {
            spans.iter_mut().for_each(|span| span.end = 0);
        }
        (self.everywhere, self.in_spans) = (false, false);
    }
}
