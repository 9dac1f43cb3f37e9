//! Which cell each character of a string lands in.

use core::{iter::FusedIterator, marker::PhantomData, str::Chars};

use super::{Charset, unicode};
use crate::Invalid;

const TAB_WIDTH: u8 = 4;

/// All that one write hands on to the next.
#[derive(Clone, Copy, Debug)]
pub(super) struct Cursor {
    /// Stops at the number of columns.
    pub(super) column: u8,
    /// Stops at the number of rows.
    pub(super) row: u8,
    /// The character just written, which an accent may still join. Zero if there is none.
    base: char,
}

impl Cursor {
    pub(super) const HOME: Self = Self { column: 0, row: 0, base: '\0' };

    #[inline]
    pub(super) fn at((column, row): (u8, u8), (columns, rows): (u8, u8)) -> Result<Self, Invalid> {
        if column < columns && row < rows {
            Ok(Self { column, row, ..Self::HOME })
        } else {
            Err(Invalid::Position)
        }
    }

    /// Takes the next cell for `character`, unless that is past an edge.
    #[inline]
    pub(super) fn take(&mut self, character: char, (columns, rows): (u8, u8)) -> Option<(u8, u8)> {
        self.base = '\0';
        (self.column < columns && self.row < rows).then(|| {
            self.base = character;
            self.column += 1;
            (self.column - 1, self.row)
        })
    }
}

/// Lays out a string with no buffer, yielding `(column, row, code)` for each cell to write.
///
/// Codes are the chip's own. A cell comes up again if a carriage return or an accent changes it.
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy"]
pub struct Layout<'a, C> {
    text: Chars<'a>,
    /// The rest of a character that fills more than one cell.
    pending: Option<char>,
    pub(super) cursor: Cursor,
    size: (u8, u8),
    charset: PhantomData<C>,
}

impl<'a, C: Charset> Layout<'a, C> {
    /// Starts `text` at `position`, a `(column, row)` in a grid of `size`, `(columns, rows)`.
    ///
    /// # Errors
    /// [`Invalid::Position`] if that cell is outside the grid.
    #[inline]
    pub fn new(text: &'a str, position: (u8, u8), size: (u8, u8)) -> Result<Self, Invalid> {
        Cursor::at(position, size).map(|cursor| Self::resume(text, cursor, size))
    }

    #[inline]
    pub(super) fn resume(text: &'a str, cursor: Cursor, size: (u8, u8)) -> Self {
        Self { text: text.chars(), pending: None, cursor, size, charset: PhantomData }
    }

    /// Moves the cursor past `character`, and says what that puts in which cell.
    #[inline]
    fn place(&mut self, character: char) -> Option<((u8, u8), char)> {
        let cursor = &mut self.cursor;
        let ends_line = character == '\n' || C::UNICODE && unicode::ends_line(character);
        if ends_line || character == '\r' {
            let row = cursor.row + u8::from(ends_line && cursor.row < self.size.1);
            *cursor = Cursor { row, ..Cursor::HOME };
            return None;
        }
        let shown = if character == '\t' {
            ' '
        } else if unicode::is_accent(character) && C::UNICODE {
            cursor.base = unicode::compose(cursor.base, character)?;
            return Some(((cursor.column.checked_sub(1)?, cursor.row), cursor.base));
        } else if unicode::takes_no_cell(character, C::UNICODE) {
            return None;
        } else if let Some((first, second)) = C::split(character) {
            self.pending = Some(second);
            first
        } else {
            character
        };
        let cell = cursor.take(shown, self.size)?;
        if character == '\t' && cursor.column % TAB_WIDTH != 0 {
            self.pending = Some('\t');
        }
        Some((cell, shown))
    }
}

impl<C: Charset> Iterator for Layout<'_, C> {
    type Item = (u8, u8, C::Code);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let character = self.pending.take().or_else(|| self.text.next())?;
            if let Some(((column, row), shown)) = self.place(character) {
                return Some((column, row, C::encode(shown)));
            }
        }
    }
}

impl<C: Charset> FusedIterator for Layout<'_, C> {}
