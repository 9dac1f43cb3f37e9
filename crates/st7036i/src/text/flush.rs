//! A flush as plain steps, so that the driver only has to send them.
//!
//! Glyphs go first, then cells. If a glyph is to replace one that may be on the glass, a pass over
//! the cells comes before both and takes the old one off.

use lcdkit_core::{Invalid, changes::Stamp};

use super::{Buffer, Repertoire, sealed::Sealed, slots::Set};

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
pub trait Screen: Sealed {
    /// The number of characters in a row.
    const COLUMNS: usize;
    /// The number of rows.
    const ROWS: usize;

    /// Fills the buffer with the [test picture](Buffer::test_picture).
    fn test_picture(&mut self);

    /// Starts a flush to a module with this many CGRAM `slots`, whose RAM holds `shown`.
    ///
    /// Refuses a user glyph in a slot that the module lacks.
    #[doc(hidden)]
    fn begin(&mut self, shown: Stamp, slots: u8) -> Result<(), Invalid>;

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
    column: u8,
    row: u8,
}

impl Progress {
    pub(super) const IDLE: Self =
        Self { in_doubt: false, everything: false, vacating: false, column: 0, row: 0 };
    const START: Self = Self { in_doubt: true, ..Self::IDLE };
}

impl<R: Repertoire, const COLUMNS: usize, const ROWS: usize> Sealed for Buffer<R, COLUMNS, ROWS> {}

impl<R: Repertoire, const COLUMNS: usize, const ROWS: usize> Screen for Buffer<R, COLUMNS, ROWS> {
    const COLUMNS: usize = COLUMNS;
    const ROWS: usize = ROWS;

    fn test_picture(&mut self) {
        self.text.test_picture();
    }

    #[inline]
    fn begin(&mut self, shown: Stamp, slots: u8) -> Result<(), Invalid> {
        self.slots.fit(slots)?;
        let everything = self.progress.in_doubt || !self.text.matches(shown);
        if everything {
            self.slots.forget(R::UNICODE);
        }
        let vacating = R::UNICODE && self.allocate(everything);
        self.progress = Progress { everything, vacating, ..Progress::START };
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
    /// Gives slots to the glyphs in the text, and says whether any must first leave the glass.
    fn allocate(&mut self, glass_unknown: bool) -> bool {
        let text = &self.text;
        let cells =
            (0..ROWS as u8).flat_map(|row| (0..COLUMNS as u8).map(move |column| (column, row)));
        let mut visible = if glass_unknown { Set::ALL } else { Set::EMPTY };
        for code in cells.clone().filter_map(|(column, row)| text.sent(column, row)) {
            visible.insert(code);
        }
        self.slots.allocate(
            cells.filter_map(|(column, row)| Some(text.code(column, row)?.into())),
            visible,
        )
    }

    /// The next cell of this pass that the chip lacks.
    #[inline]
    fn next_cell(&mut self) -> Option<Step> {
        loop {
            let Progress { column, row, everything, vacating, .. } = self.progress;
            let wanted = self.text.code(column, row)?.into();
            self.progress.column += 1;
            if usize::from(self.progress.column) == COLUMNS {
                (self.progress.column, self.progress.row) = (0, row + 1);
            }
            let shown = self.text.sent(column, row).filter(|_| !everything);
            let code = if R::UNICODE && vacating {
                self.slots.resolve_meanwhile(wanted, shown)
            } else {
                self.slots.resolve(wanted)
            };
            if shown != Some(code) {
                self.text.set_sent(column, row, code);
                return Some(Step::Cell { row, column, code });
            }
        }
    }
}
