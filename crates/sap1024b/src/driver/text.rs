//! The text layer.

use lcdkit_core::{
    changes::Stamp,
    text::{Layout, Part, Room, StepCosts, Steps},
};
use lcdkit_macros::flavoured;

use super::Area;
use crate::{
    Attributes, Error, Invalid,
    bus::{BusResult, kind::Intel8080},
    command::Command,
    runs::COSTS,
    settings::Step,
    text::{FIRST_USER_GLYPH, Rom0101, SLOTS, Text, UnicodeText, writes::Writes},
};

const STEP_COSTS: StepCosts = StepCosts { address: COSTS.run, end: 0 };

#[flavoured]
impl<B: flavour::Bus<Kind = Intel8080>> flavour::Sap1024b<B> {
    /// Makes the text layer equal the buffer, sending only the cells that differ.
    pub async fn flush_text<const COLUMNS: usize, const ROWS: usize>(
        &mut self,
        text: &mut Text<COLUMNS, ROWS>,
    ) -> BusResult<(), B> {
        self.panel.accept_text(COLUMNS, ROWS)?;
        self.update(Area::Text, text.changes()).await
    }

    /// Does part of a [`flush_text`](Self::flush_text), as [`flush_part`](Self::flush_part) does.
    pub async fn flush_text_part<const COLUMNS: usize, const ROWS: usize>(
        &mut self,
        text: &mut Text<COLUMNS, ROWS>,
        budget: usize,
    ) -> BusResult<bool, B> {
        self.panel.accept_text(COLUMNS, ROWS)?;
        self.update_part(Area::Text, text.changes(), budget).await
    }

    /// Makes the text layer equal the buffer, and loads the glyphs that it needs into CG RAM.
    ///
    /// It leaves alone the codes from the lowest to the highest that [`write_glyphs`](Self::write_glyphs)
    /// or [`restore`](Self::restore) was given. After a `restore`, it brings back every cell and glyph.
    pub async fn flush_unicode<const COLUMNS: usize, const ROWS: usize, const CELL_DOTS: u8>(
        &mut self,
        text: &mut UnicodeText<COLUMNS, ROWS, CELL_DOTS>,
    ) -> BusResult<(), B> {
        text.begin(self.known_text(), self.room(COLUMNS, ROWS, CELL_DOTS)?)?;
        let mut lcd = self.begin().await?;
        lcd.shown.text.forget();
        let mut writes = Writes::<COLUMNS>::NEW;
        while let Some((address, bytes)) = writes.next(&lcd.panel.map, text, Steps::step) {
            lcd.write_at(address, bytes, 1).await?;
        }
        text.commit(&mut lcd.shown.text);
        lcd.end().await
    }

    /// Does part of a [`flush_unicode`](Self::flush_unicode), as [`flush_part`](Self::flush_part) does.
    ///
    /// # Errors
    /// [`Invalid::Budget`] below 13, which a glyph takes.
    pub async fn flush_unicode_part<
        const COLUMNS: usize,
        const ROWS: usize,
        const CELL_DOTS: u8,
    >(
        &mut self,
        text: &mut UnicodeText<COLUMNS, ROWS, CELL_DOTS>,
        budget: usize,
    ) -> BusResult<bool, B> {
        let mut part = Part::new(budget, STEP_COSTS, self.room(COLUMNS, ROWS, CELL_DOTS)?)?;
        text.begin_part(self.known_text(), &mut part)?;
        let mut lcd = self.begin().await?;
        lcd.shown.text.forget();
        let mut writes = Writes::<COLUMNS>::NEW;
        while let Some((address, bytes)) =
            writes.next(&lcd.panel.map, text, |text| text.step_of_part(&mut part))
        {
            lcd.write_at(address, bytes, 1).await?;
        }
        let more = text.commit_part(&mut lcd.shown.text);
        lcd.end().await.map(|()| more)
    }

    /// Makes the attributes equal the buffer. They show in [`Mode::Attributes`](crate::settings::Mode).
    pub async fn flush_attributes<const COLUMNS: usize, const ROWS: usize>(
        &mut self,
        attributes: &mut Attributes<COLUMNS, ROWS>,
    ) -> BusResult<(), B> {
        self.panel.accept_text(COLUMNS, ROWS)?;
        self.update(Area::Attributes, attributes.codes().changes()).await
    }

    /// Writes `text` from a cell on, with no buffer at all, by the same rules as [`Text`].
    ///
    /// The next [`flush_text`](Self::flush_text) sends the whole text.
    pub async fn write_text(&mut self, column: u8, row: u8, text: &str) -> BusResult<(), B> {
        // Text goes into a cell that the edge of the glass cuts short only if it starts there.
        let columns = column.saturating_add(1).max(self.panel.columns());
        let size = (columns.min(self.panel.cells_across), self.panel.map.text_rows);
        let cells = Layout::<Rom0101>::new(text, (column, row), size)?;
        let mut lcd = self.begin().await?;
        lcd.shown.text.forget();
        let mut pointer = None;
        for (column, row, code) in cells {
            let address = lcd.panel.map.row(lcd.panel.map.text, row.into()) + u16::from(column);
            if pointer != Some(address) {
                lcd.send(Command::Address(address).bytes()).await?;
            }
            lcd.send(Command::Write(code, Step::Increment).bytes()).await?;
            pointer = address.checked_add(1);
        }
        lcd.end().await
    }

    /// Loads `glyphs` into CG RAM for the codes from `first_code` on: top row first, rightmost dot in bit 0.
    ///
    /// With the ROM font, codes start at 0x80, which text names as U+E000.
    pub async fn write_glyphs(&mut self, first_code: u8, glyphs: &[[u8; 8]]) -> BusResult<(), B> {
        let address = self.panel.map.glyph(first_code, glyphs.len())?;
        let mut lcd = self.begin().await?;
        lcd.reserve(first_code, glyphs.len());
        lcd.write_at(address, glyphs.as_flattened(), 1).await?;
        lcd.end().await
    }

    /// Keeps glyphs that are loaded on demand out of `count` codes from `first_code` on.
    pub(super) fn reserve(&mut self, first_code: u8, count: usize) {
        let first = first_code.saturating_sub(FIRST_USER_GLYPH);
        let end = (usize::from(first_code) + count).saturating_sub(FIRST_USER_GLYPH.into()) as u8;
        if first < end {
            self.reserved = (self.reserved.0.min(first), self.reserved.1.max(end));
        }
    }

    /// What the text area and CG RAM are sure to hold.
    fn known_text(&self) -> Stamp {
        if self.health.is_in_step() { self.shown.text } else { Stamp::UNKNOWN }
    }

    /// The slots for a Unicode buffer, if it fits the panel.
    fn room(&self, columns: usize, rows: usize, cell_dots: u8) -> Result<Room, Invalid> {
        self.panel.accept_text(columns, rows)?;
        if cell_dots != self.panel.cell as u8 {
            return Err(Invalid::BufferLayout);
        }
        let slots = if self.panel.map.glyphs.is_some() { SLOTS } else { 0 };
        Ok(Room { slots, reserved: self.reserved, rows: rows as u8 })
    }
}

/// Implements `TextDisplay` for a buffer, through the driver's method that flushes it.
macro_rules! text_display {
    ([$($generics:tt)*] $buffer:ty, $flush:ident) => {
        #[flavoured]
        impl<B: flavour::Bus<Kind = Intel8080>, $($generics)*> flavour::TextDisplay<$buffer> for flavour::Sap1024b<B> {
            type Error = Error<B::Error, B::PinError>;

            fn flush_text(&mut self, text: &mut $buffer) -> impl Future<Output = BusResult<(), B>> {
                self.$flush(text)
            }

            fn write_text(&mut self, column: u8, row: u8, text: &str) -> impl Future<Output = BusResult<(), B>> {
                self.write_text(column, row, text)
            }
        }
    };
}

text_display!([const COLUMNS: usize, const ROWS: usize] Text<COLUMNS, ROWS>, flush_text);
text_display!([const COLUMNS: usize, const ROWS: usize, const CELL_DOTS: u8] UnicodeText<COLUMNS, ROWS, CELL_DOTS>, flush_unicode);
