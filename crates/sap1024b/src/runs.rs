//! Grouping a buffer's changes into the writes that cost the fewest bus bytes.
//!
//! A write of `n` bytes costs `n + 5`: three for the address, and one each to enter and leave auto
//! mode. A lone byte costs 5, since it needs no auto mode. So a gap of up to four unchanged bytes is
//! worth sending again, or of up to three after a lone byte.

use lcdkit_core::changes::{Costs, Pending};

pub(crate) const COSTS: Costs = Costs { run: 5, cell: 1, max_gap: 4, lane: Costs::WHOLE_LINE };

/// The longest gap that is worth bridging after a run of `len` bytes.
#[inline]
pub(crate) fn max_gap(len: usize) -> usize {
    if len == 1 { 3 } else { 4 }
}

/// Yields each write's offset in its RAM area, and its bytes.
pub(crate) struct Runs<'a, P> {
    changes: &'a P,
    stride: u8,
    line: u16,
    column: u8,
}

impl<'a, P: Pending> Runs<'a, P> {
    #[inline]
    pub(crate) fn new(changes: &'a P, stride: u8) -> Self {
        Self { changes, stride, line: changes.lines().start as u16, column: 0 }
    }
}

impl<'a, P: Pending> Iterator for Runs<'a, P> {
    type Item = (u16, &'a [u8]);

    #[inline(never)] // Its stack is then free again while the run is sent.
    fn next(&mut self) -> Option<Self::Item> {
        let width = self.changes.width();
        // The write so far: its first line, and its cells counted from the start of that.
        let (mut line, mut cells) = (self.line, 0..0);
        while usize::from(self.line) < self.changes.lines().end {
            let Some(next) = self.changes.run(self.line.into(), self.column.into()..width, 0)
            else {
                (self.line, self.column) = (self.line + 1, 0);
                continue;
            };
            if cells.is_empty() {
                (line, cells) = (self.line, next.start..next.start);
            }
            let skipped = usize::from(self.line - line) * width;
            // With a longer stride, the next line does not follow this one in RAM.
            if skipped + next.start - cells.end > max_gap(cells.len())
                || skipped != 0 && width != self.stride.into()
            {
                break;
            }
            (cells.end, self.column) = (skipped + next.end, next.end as u8);
        }
        if cells.is_empty() {
            return None;
        }
        let offset = line * u16::from(self.stride) + cells.start as u16;
        Some((offset, self.changes.bytes(line.into(), cells)))
    }
}
