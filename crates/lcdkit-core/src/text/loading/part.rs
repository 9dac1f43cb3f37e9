//! A flush in parts. A round of the glyphs and cells is paused and resumed, and what is written
//! behind it waits for the next, so that no cell or glyph can keep another waiting.

use super::{Room, Step, Steps, UnicodeBuffer};
use crate::{Invalid, changes::Stamp, text::Rom};

/// The most bus bytes that a chip takes besides a cell's code or a glyph's rows.
#[derive(Clone, Copy, Debug)]
pub struct StepCosts {
    /// For the address of a glyph, or of a run of cells.
    pub address: u8,
    /// For what a call may end with.
    pub end: u8,
}

/// What one call may still send.
#[derive(Debug)]
pub struct Part {
    budget: u16,
    address: u8,
    room: Room,
    /// The cell that needs no address. No row is numbered 255.
    next_cell: (u8, u8),
    /// Whether the round began in this call, so that nothing was written behind it.
    is_last_round: bool,
}

const NO_CELL: (u8, u8) = (0, u8::MAX);

impl Part {
    /// Refuses a budget that is too small for a glyph.
    pub fn new(budget: usize, costs: StepCosts, room: Room) -> Result<Self, Invalid> {
        let budget = u16::try_from(budget).unwrap_or(u16::MAX).saturating_sub(costs.end.into());
        let address = costs.address;
        if budget < u16::from(address) + 8 {
            return Err(Invalid::Budget);
        }
        Ok(Self { budget, address, room, next_cell: NO_CELL, is_last_round: true })
    }

    /// Pays for a step, if there is enough left.
    fn affords(&mut self, step: Step) -> bool {
        let (bytes, next_cell) = match step {
            Step::Glyph { .. } => (self.address + 8, NO_CELL),
            Step::Cell { row, column, .. } if self.next_cell == (column, row) => {
                (1, (column + 1, row))
            }
            Step::Cell { row, column, .. } => (self.address + 1, (column + 1, row)),
        };
        self.next_cell = next_cell;
        self.budget.checked_sub(bytes.into()).map(|left| self.budget = left).is_some()
    }
}

/// Where a round was paused.
#[derive(Clone, Debug)]
pub(super) struct Pause {
    /// The step that did not fit, which the buffer already counts as sent. It counts only while `paused`.
    owed: Step,
    pub(super) paused: bool,
}

impl Pause {
    pub(super) const NONE: Self =
        Self { owed: Step::Cell { row: 0, column: 0, code: 0 }, paused: false };
}

impl<R: Rom, const COLUMNS: usize, const ROWS: usize, const BANKS: usize, const OWN: usize>
    UnicodeBuffer<R, COLUMNS, ROWS, BANKS, OWN>
{
    pub(super) fn resume_or_begin(&mut self, shown: Stamp, part: &mut Part) -> Result<(), Invalid> {
        self.progress.in_doubt |= self.slots.fit(part.room)?;
        if self.progress.in_doubt || !self.text.was_paused_on(shown) {
            self.pause.paused = false;
            return self.begin(shown, part.room);
        }
        (self.progress.in_doubt, part.is_last_round) = (true, false);
        Ok(())
    }

    pub(super) fn affordable_step(&mut self, part: &mut Part) -> Option<Step> {
        let mut step = if self.pause.paused { Some(self.pause.owed) } else { self.step() };
        if step.is_none() && !part.is_last_round {
            part.is_last_round = true;
            self.begin_round(part.room.rows, false);
            step = self.step();
        }
        (self.pause.owed, self.pause.paused) = (step?, !part.affords(step?));
        step.filter(|_| !self.pause.paused)
    }
}
