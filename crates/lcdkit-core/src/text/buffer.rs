//! A screen of text in RAM, with a copy of what the chip was last sent.

use core::{fmt, mem};

use super::{Charset, charset::sealed::Zero, layout::Cursor};
use crate::{
    Invalid,
    changes::{Changes, Record, Stamp},
};

/// `ROWS` of `COLUMNS` characters, up to 255 each way, laid out by the [rules](super) for text.
///
/// A flush sends only the cells that differ from the last one, so clear and rewrite it freely.
#[derive(Clone, Debug)]
#[repr(C)] // Small fields first, within reach of Thumb's short offsets.
pub struct TextBuffer<C: Charset, const COLUMNS: usize, const ROWS: usize> {
    cursor: Cursor,
    record: Record,
    /// Codes XOR `C::BLANK`, so that a new buffer is all zero and equals cleared RAM.
    cells: [[C::Code; COLUMNS]; ROWS],
    /// What was last sent, in the same form.
    shadow: [[u8; COLUMNS]; ROWS],
}

impl<C: Charset, const COLUMNS: usize, const ROWS: usize> TextBuffer<C, COLUMNS, ROWS> {
    const SIZE: (u8, u8) = {
        assert!(COLUMNS <= 255 && ROWS <= 255, "a text buffer has at most 255 columns and rows");
        (COLUMNS as u8, ROWS as u8)
    };

    /// A blank buffer. It is all zero, so a `static` costs no flash.
    #[must_use]
    pub const fn new() -> Self {
        let _ = Self::SIZE;
        Self {
            cursor: Cursor::HOME,
            record: Record::NEW,
            cells: [[C::Code::ZERO; COLUMNS]; ROWS],
            shadow: [[0; COLUMNS]; ROWS],
        }
    }

    /// Writes `text` at the position. Unlike `write!`, this links no formatting code.
    pub fn print(&mut self, text: &str) {
        for character in text.chars() {
            let mut rest = Some(character);
            while let Some(character) = rest.take() {
                let cell = self.cursor.place::<C>(character, &mut rest, Self::SIZE);
                if let Some(((column, row), shown)) = cell {
                    self.set(column, row, C::encode(shown));
                }
            }
        }
    }

    /// Writes one of the chip's own character codes at the position.
    pub fn print_code(&mut self, code: u8) {
        if let Some((column, row)) = self.cursor.take('\0', Self::SIZE) {
            self.set(column, row, code.into());
        }
    }

    /// Blanks every cell and moves to the top left.
    pub fn clear(&mut self) {
        self.cells.as_flattened_mut().fill(C::Code::ZERO);
        self.cursor = Cursor::HOME;
    }

    /// Moves to a cell, counting from zero.
    ///
    /// # Errors
    /// [`Invalid::Position`] if there is no such cell. The position stays as it was.
    pub fn set_position(&mut self, column: u8, row: u8) -> Result<(), Invalid> {
        Cursor::at((column, row), Self::SIZE).map(|cursor| self.cursor = cursor)
    }

    /// The `(column, row)` of the next character: `COLUMNS` or `ROWS` once past an edge.
    pub fn position(&self) -> (u8, u8) {
        (self.cursor.column as u8, self.cursor.row as u8)
    }

    /// The code in a cell, or `None` if there is no such cell.
    #[inline]
    pub fn code(&self, column: u8, row: u8) -> Option<C::Code> {
        Some(*self.cells.get(usize::from(row))?.get(usize::from(column))? ^ C::BLANK.into())
    }

    /// Makes the next flush send everything.
    pub fn invalidate(&mut self) {
        self.record.stamp.forget();
    }

    /// Fills the buffer with a pattern that reveals wrong row addresses, lost columns and mirroring.
    ///
    /// Each row has the last digit of its number, from 1, then a run of characters, then `]`:
    ///
    /// ```text
    /// 1ABCDEFGHIJKLMN]
    /// 2abcdefghijklmn]
    /// 301234567890123]
    /// ```
    pub fn draw_test_picture(&mut self) {
        let runs = ['A'..='Z', 'a'..='z', '0'..='9'].into_iter().cycle();
        let numbers = ('0'..='9').cycle().skip(1);
        for ((row, run), number) in (0..ROWS).zip(runs).zip(numbers) {
            for (column, character) in (0..COLUMNS).zip([number].into_iter().chain(run.cycle())) {
                self.set(
                    column,
                    row,
                    C::encode(if column + 1 < COLUMNS { character } else { ']' }),
                );
            }
        }
        self.cursor = Cursor::HOME;
    }

    #[inline]
    fn set(&mut self, column: usize, row: usize, code: C::Code) {
        if let Some(cell) = self.cells.get_mut(row).and_then(|row| row.get_mut(column)) {
            *cell = code ^ C::BLANK.into();
        }
    }
}

impl<C: Charset<Code = u8>, const COLUMNS: usize, const ROWS: usize> TextBuffer<C, COLUMNS, ROWS> {
    /// For drivers: the cells that the chip lacks. Each byte is a code XOR [`Charset::BLANK`].
    #[doc(hidden)]
    #[inline]
    pub fn changes(&mut self) -> Changes<'_> {
        self.record.everywhere = true;
        Changes {
            bytes: self.cells.as_flattened(),
            shadow: Some(&mut self.shadow),
            spans: &mut [],
            record: &mut self.record,
            everything: false,
            lines: 0..Self::SIZE.1.into(),
            width: Self::SIZE.0.into(),
            cell_len: 1,
        }
    }
}

/// In place of `changes`, for a chip crate that chooses each cell's code during the flush.
#[doc(hidden)]
impl<C: Charset, const COLUMNS: usize, const ROWS: usize> TextBuffer<C, COLUMNS, ROWS> {
    /// Whether this buffer was the last to write a chip whose RAM holds `shown`.
    #[inline]
    pub fn matches(&self, shown: Stamp) -> bool {
        shown.holds(&self.record.stamp)
    }

    /// Each cell's code and the code that it was last sent, in reading order.
    pub fn cells(&self) -> impl Iterator<Item = (C::Code, u8)> + Clone {
        let cells = self.cells.as_flattened().iter().zip(self.shadow.as_flattened());
        cells.map(|(&code, sent)| (code ^ C::BLANK.into(), sent ^ C::BLANK))
    }

    /// Has `choose` turn a cell's code and what it was last sent into what it is sent now.
    ///
    /// Returns that, and whether it differs.
    #[inline]
    pub fn send(
        &mut self,
        index: usize,
        choose: impl FnOnce(C::Code, u8) -> u8,
    ) -> Option<(u8, bool)> {
        let code = *self.cells.as_flattened().get(index)? ^ C::BLANK.into();
        let shadow = self.shadow.as_flattened_mut().get_mut(index)?;
        let now = choose(code, *shadow ^ C::BLANK);
        Some((now, mem::replace(shadow, now ^ C::BLANK) != *shadow))
    }

    /// Records that the chip holds this buffer.
    #[inline]
    pub fn commit(&mut self, shown: &mut Stamp) {
        shown.pair_with(&mut self.record.stamp);
    }

    /// Records the end of one part of a flush: the last, unless there is `more`.
    pub fn commit_part(&mut self, shown: &mut Stamp, more: bool) {
        shown.pair_after_part(&mut self.record.stamp, more);
    }

    /// Whether a chip whose RAM holds `shown` is as this buffer left it, with more to come.
    pub fn was_paused_on(&self, shown: Stamp) -> bool {
        shown.awaits_more_of(&self.record.stamp)
    }
}

impl<C: Charset, const COLUMNS: usize, const ROWS: usize> Default for TextBuffer<C, COLUMNS, ROWS> {
    fn default() -> Self {
        Self::new()
    }
}

/// Never fails: what does not fit is dropped.
impl<C: Charset, const COLUMNS: usize, const ROWS: usize> fmt::Write
    for TextBuffer<C, COLUMNS, ROWS>
{
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.print(text);
        Ok(())
    }
}
