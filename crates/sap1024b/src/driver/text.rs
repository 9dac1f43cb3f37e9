//! The text layer.

use lcdkit_core::text::Layout;
use lcdkit_macros::flavoured;

use super::Area;
use crate::{
    Attributes,
    bus::{BusResult, kind::Intel8080},
    command::Command,
    settings::Step,
    text::{Rom0101, Text},
};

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
        lcd.write_at(address, glyphs.as_flattened(), 1).await?;
        lcd.end().await
    }
}
