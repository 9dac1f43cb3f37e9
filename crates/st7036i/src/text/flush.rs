//! A flush as plain steps, so that the driver only has to send them.
//!
//! Glyphs go first, then cells. If a glyph is to replace one that may be on the glass, a pass over
//! the cells comes before both and takes the old one off.

use lcdkit_core::{Invalid, changes::Stamp};

use super::{Buffer, Repertoire, part::InParts, sealed::Sealed, slots::Set};

/// One write to the chip.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[doc(hidden)]
pub enum Step {
    /// A chip code for DDRAM.
    Cell { row: u8, column: u8, code: u8 },
    /// The dots for a CGRAM slot, top row first.
    Glyph { slot: u8, rows: [u8; 8] },
}

/// A buffer that the driver can flush: [`Text`](super::Text) or [`AsciiText`](super::AsciiText).
pub trait Screen: Sealed + InParts {
    /// The number of characters in a row.
    const COLUMNS: usize;
    /// The number of rows.
    const ROWS: usize;

    /// Starts a flush to a module with this many CGRAM `slots`, whose RAM holds `shown`.
    ///
    /// Only the first `rows` are on the glass, so only they are given slots.
    /// Refuses a user glyph in a slot that the module lacks.
    #[doc(hidden)]
    fn begin(&mut self, shown: Stamp, slots: u8, rows: u8) -> Result<(), Invalid>;

    /// The next write, or `None` when the chip has everything.
    #[doc(hidden)]
    fn step(&mut self) -> Option<Step>;

    /// Records that every step has reached the chip.
    #[doc(hidden)]
    fn commit(&mut self, shown: &mut Stamp);
}

/// How far a flush has come.
#[derive(Clone, Copy, Debug)]
pub(super) struct Progress {
    /// Whether the record of what was sent is in doubt: set from `begin` until `commit`.
    pub(super) in_doubt: bool,
    /// Whether this pass has to assume that every cell differs.
    everything: bool,
    /// Whether this is the pass before the glyphs.
    vacating: bool,
    /// The next cell, in reading order.
    index: usize,
}

impl Progress {
    pub(super) const IDLE: Self =
        Self { in_doubt: false, everything: false, vacating: false, index: 0 };
    const START: Self = Self { in_doubt: true, ..Self::IDLE };
}

impl<R: Repertoire, const COLUMNS: usize, const ROWS: usize> Sealed for Buffer<R, COLUMNS, ROWS> {}

impl<R: Repertoire, const COLUMNS: usize, const ROWS: usize> Screen for Buffer<R, COLUMNS, ROWS> {
    const COLUMNS: usize = COLUMNS;
    const ROWS: usize = ROWS;

    #[inline]
    fn begin(&mut self, shown: Stamp, slots: u8, rows: u8) -> Result<(), Invalid> {
        self.slots.fit(slots)?;
        let everything = self.progress.in_doubt || !self.text.matches(shown);
        if everything {
            self.slots.forget(R::UNICODE);
        }
        self.begin_round(rows, everything);
        Ok(())
    }

    #[inline]
    fn step(&mut self) -> Option<Step> {
        if R::UNICODE && self.progress.vacating {
            match self.next_cell() {
                None => self.progress = Progress::START,
                cell => return cell,
            }
        }
        match self.slots.take_unsent() {
            Some((slot, rows)) => Some(Step::Glyph { slot, rows }),
            None => self.next_cell(),
        }
    }

    #[inline]
    fn commit(&mut self, shown: &mut Stamp) {
        self.progress.in_doubt = false;
        self.text.commit(shown);
    }
}

impl<R: Repertoire, const COLUMNS: usize, const ROWS: usize> Buffer<R, COLUMNS, ROWS> {
    /// Starts on the glyphs and cells: those that differ, or `everything`.
    #[inline]
    pub(super) fn begin_round(&mut self, rows: u8, everything: bool) {
        let vacating = R::UNICODE && self.allocate(rows, everything);
        self.progress = Progress { everything, vacating, ..Progress::START };
    }

    /// Gives slots to the glyphs in the text, and says whether any must first leave the glass.
    fn allocate(&mut self, rows: u8, glass_unknown: bool) -> bool {
        let cells = self.text.cells().take(usize::from(rows) * COLUMNS);
        let mut visible = if glass_unknown { Set::ALL } else { Set::EMPTY };
        cells.clone().for_each(|(_, sent)| visible.insert(sent));
        self.slots.allocate(cells.map(|(code, _)| code.into()), visible)
    }

    /// The next cell of this pass that the chip lacks.
    #[inline]
    fn next_cell(&mut self) -> Option<Step> {
        let Self { progress, slots, text, .. } = self;
        loop {
            let Progress { index, everything, vacating, .. } = *progress;
            let (code, changed) = text.send(index, |code, sent| {
                if R::UNICODE && vacating {
                    slots.resolve_meanwhile(code.into(), (!everything).then_some(sent))
                } else {
                    slots.resolve(code.into())
                }
            })?;
            progress.index += 1;
            if changed || everything {
                // Dividing would link a routine on a Cortex-M0.
                let row = (1..ROWS).filter(|row| row * COLUMNS <= index).count();
                let column = (index - row * COLUMNS) as u8;
                return Some(Step::Cell { row: row as u8, column, code });
            }
        }
    }
}
