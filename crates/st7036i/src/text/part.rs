//! A flush in parts. A round of the glyphs and cells is paused and resumed, and what is written
//! behind it waits for the next, so that no cell or glyph can keep another waiting.

use lcdkit_core::{Invalid, changes::Stamp};

use super::{Buffer, Repertoire, Screen, Step, slots::Set};

/// An address and eight rows.
const GLYPH_BYTES: u16 = 9;
/// The address that a call may end with, for the cursor.
const PARKING_BYTES: u16 = 1;

/// What one call may still send.
#[derive(Debug)]
pub struct Part {
    budget: u16,
    slots: u8,
    rows: u8,
    /// The cell that needs no address.
    next_cell: Option<(u8, u8)>,
    /// Whether the round began in this call, so that nothing was written behind it.
    is_last_round: bool,
    /// The glyphs that were defined during the round.
    postponed: Set,
}

impl Part {
    /// For a module with this many CGRAM `slots` and visible `rows`.
    pub(crate) fn new(budget: usize, slots: u8, rows: u8) -> Result<Self, Invalid> {
        let budget = u16::try_from(budget).unwrap_or(u16::MAX);
        let budget = budget.checked_sub(PARKING_BYTES).filter(|&budget| budget >= GLYPH_BYTES);
        let budget = budget.ok_or(Invalid::Budget)?;
        Ok(Self {
            budget,
            slots,
            rows,
            next_cell: None,
            is_last_round: true,
            postponed: Set::EMPTY,
        })
    }

    /// Pays for a step, if there is enough left.
    fn affords(&mut self, step: Step) -> bool {
        let (bytes, next_cell) = match step {
            Step::Glyph { .. } => (GLYPH_BYTES, None),
            Step::Cell { row, column, .. } => {
                (1 + u16::from(self.next_cell != Some((column, row))), Some((column + 1, row)))
            }
        };
        self.next_cell = next_cell;
        self.budget.checked_sub(bytes).map(|left| self.budget = left).is_some()
    }
}

/// Where a round was paused.
#[derive(Clone, Debug)]
pub(super) struct Pause {
    /// The step that did not fit, which the buffer already counts as sent. It counts only while `paused`.
    owed: Step,
    paused: bool,
    /// The glyphs that the round has yet to send.
    due: Set,
}

impl Pause {
    pub(super) const NONE: Self =
        Self { owed: Step::Cell { row: 0, column: 0, code: 0 }, paused: false, due: Set::EMPTY };
}

/// The counterparts of [`Screen`]'s methods.
pub trait InParts {
    fn begin_part(&mut self, shown: Stamp, part: &mut Part) -> Result<(), Invalid>;

    fn step_of_part(&mut self, part: &mut Part) -> Option<Step>;

    /// Tells whether the chip still lacks anything.
    fn commit_part(&mut self, shown: &mut Stamp, part: &Part) -> bool;
}

impl<R: Repertoire, const COLUMNS: usize, const ROWS: usize> InParts for Buffer<R, COLUMNS, ROWS> {
    fn begin_part(&mut self, shown: Stamp, part: &mut Part) -> Result<(), Invalid> {
        if self.progress.in_doubt || !self.text.was_paused_on(shown) {
            self.pause.paused = false;
            return self.begin(shown, part.slots, part.rows);
        }
        self.slots.fit(part.slots)?;
        self.progress.in_doubt = true;
        (part.is_last_round, part.postponed) = (false, self.slots.postpone(self.pause.due));
        Ok(())
    }

    fn step_of_part(&mut self, part: &mut Part) -> Option<Step> {
        let mut step = if self.pause.paused { Some(self.pause.owed) } else { self.step() };
        if step.is_none() && !part.is_last_round {
            self.slots.bring_back(part.postponed);
            (part.is_last_round, part.postponed) = (true, Set::EMPTY);
            self.begin_round(part.rows, false);
            step = self.step();
        }
        (self.pause.owed, self.pause.paused) = (step?, !part.affords(step?));
        step.filter(|_| !self.pause.paused)
    }

    fn commit_part(&mut self, shown: &mut Stamp, part: &Part) -> bool {
        self.pause.due = self.slots.unsent();
        self.slots.bring_back(part.postponed);
        self.progress.in_doubt = false;
        self.text.commit_part(shown, self.pause.paused);
        self.pause.paused
    }
}
