//! A buffer of text attributes.

use crate::{Invalid, text::Text};

/// How a character looks in [`Mode::Attributes`](crate::settings::Mode::Attributes).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Attribute {
    /// Dark on blank glass.
    #[default]
    Normal = 0x0,
    /// Blank on a dark cell.
    Reverse = 0x5,
    /// Not shown.
    Hidden = 0x3,
    /// Normal, and blinking.
    Blink = 0x8,
    /// Reverse, and blinking.
    BlinkReverse = 0xD,
    /// Hidden, and blinking. The datasheet does not say how that looks.
    BlinkHidden = 0xB,
}

/// An [`Attribute`] for each cell of the text. A flush sends only those that differ.
#[derive(Clone, Debug, Default)]
pub struct Attributes<const COLUMNS: usize, const ROWS: usize>(Text<COLUMNS, ROWS>);

impl<const COLUMNS: usize, const ROWS: usize> Attributes<COLUMNS, ROWS> {
    /// All normal. It is all zero, so a `static` costs no flash.
    #[must_use]
    pub const fn new() -> Self {
        Self(Text::new())
    }

    /// Gives a number of `cells` an attribute, from a cell on and up to the end of its row.
    ///
    /// # Errors
    /// [`Invalid::Position`] if there is no such cell.
    pub fn set(
        &mut self,
        column: u8,
        row: u8,
        cells: u8,
        attribute: Attribute,
    ) -> Result<(), Invalid> {
        self.0.set_position(column, row)?;
        (0..cells).for_each(|_| self.0.print_code(attribute as u8));
        Ok(())
    }

    /// Makes every cell normal.
    pub fn clear(&mut self) {
        self.0.clear();
    }

    /// Makes the next flush send everything.
    pub fn invalidate(&mut self) {
        self.0.invalidate();
    }

    pub(crate) fn codes(&mut self) -> &mut Text<COLUMNS, ROWS> {
        &mut self.0
    }
}
