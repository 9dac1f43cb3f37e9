//! Grouping the steps of a Unicode flush into writes, at the [costs](crate::runs) of any other.

use lcdkit_core::text::{Step, Steps};

use super::FIRST_USER_GLYPH;
use crate::{ram_map::RamMap, runs::max_gap};

/// Yields each write's address and bytes, for a buffer with this many columns.
pub(crate) struct Writes<const COLUMNS: usize> {
    /// The step that the last write ended on: its glyph, or the one after its cells.
    step: Option<Step>,
    is_sent: bool,
}

impl<const COLUMNS: usize> Writes<COLUMNS> {
    pub(crate) const NEW: Self = Self { step: None, is_sent: true };

    pub(crate) fn next<'a, T: Steps>(
        &'a mut self,
        map: &RamMap,
        text: &'a mut T,
        mut next: impl FnMut(&mut T) -> Option<Step>,
    ) -> Option<(u16, &'a [u8])> {
        if self.is_sent {
            self.step = next(text);
        }
        let Some(Step::Cell { row: top, column: left, .. }) = self.step else {
            self.is_sent = true;
            let Some(Step::Glyph { slot, rows }) = &self.step else { return None };
            return Some((map.glyph(FIRST_USER_GLYPH + slot, 1).ok()?, rows));
        };
        let index = |row: u8, column: u8| usize::from(row) * COLUMNS + usize::from(column);
        let mut cells = index(top, left)..index(top, left) + 1;
        loop {
            (self.step, self.is_sent) = (next(text), false);
            let Some(Step::Cell { row, column, .. }) = self.step else { break };
            let is_near = index(row, column).wrapping_sub(cells.end) <= max_gap(cells.len());
            // With a longer stride, the next row does not follow this one in RAM.
            if !is_near || row != top && COLUMNS != map.stride.into() {
                break;
            }
            cells.end = index(row, column) + 1;
        }
        Some((map.row(map.text, top.into()) + u16::from(left), text.sent().get(cells)?))
    }
}
