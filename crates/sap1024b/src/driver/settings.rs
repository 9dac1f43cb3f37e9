//! Changing settings. Each is sent only if it differs, and remembered only once the chip has it.

use super::{Bus, Sap1024b, flavoured};
use crate::{
    Invalid,
    bus::{BusResult, kind::Intel8080},
    command::Command,
    settings::{Cursor, Font, Mode},
    view::{Switch, View},
};

impl<B: Bus<Kind = Intel8080>> Sap1024b<B> {
    flavoured!(
        /// Shows or hides everything. RAM is kept, and can be written meanwhile.
        pub async fn set_display_on(&mut self, on: bool) -> BusResult<(), B> {
            self.change(self.view.with(Switch::On, on)).await
        }

        /// Shows or hides the text layer, which starts on.
        pub async fn set_text_on(&mut self, on: bool) -> BusResult<(), B> {
            self.change(self.view.with(Switch::Text, on)).await
        }

        /// Shows or hides the graphics layer, which starts on.
        pub async fn set_graphics_on(&mut self, on: bool) -> BusResult<(), B> {
            self.change(self.view.with(Switch::Graphics, on)).await
        }

        /// Sets how text meets graphics. [`Mode::Attributes`] needs an area for them in the RAM map.
        pub async fn set_mode(&mut self, mode: Mode) -> BusResult<(), B> {
            if mode == Mode::Attributes {
                self.panel.map.attributes.get()?;
            }
            self.change(View { mode, ..self.view }).await
        }

        /// Chooses where glyphs come from. [`Font::Ram`] needs a whole block for them in the RAM map.
        pub async fn set_font(&mut self, font: Font) -> BusResult<(), B> {
            if font == Font::Ram && self.panel.map.glyphs != Some(Font::Ram) {
                return Err(Invalid::NoSuchArea.into());
            }
            self.change(View { font, ..self.view }).await
        }

        /// Sets the cursor's look.
        pub async fn set_cursor(&mut self, cursor: Cursor) -> BusResult<(), B> {
            self.change(View { cursor, ..self.view }).await
        }

        /// Makes the cursor the bottom 1 to 8 `rows` of its cell.
        pub async fn set_cursor_height(&mut self, rows: u8) -> BusResult<(), B> {
            Command::CursorHeight(rows).encode()?;
            self.change(View { cursor_height: rows, ..self.view }).await
        }

        /// Puts the cursor on a cell of the glass, where it stays through flushes and scrolling.
        pub async fn set_cursor_position(&mut self, column: u8, row: u8) -> BusResult<(), B> {
            if column >= self.panel.cells_across || row >= self.panel.cells_down() {
                return Err(Invalid::Position.into());
            }
            self.change(View { cursor_at: (column, row), ..self.view }).await
        }

        /// Scrolls the graphics: puts the frame's row `line` at the top.
        ///
        /// The chip does not wrap, so the [RAM map](crate::panel::RamMap) needs rows to fill the glass from there.
        pub async fn set_start_line(&mut self, line: u16) -> BusResult<(), B> {
            if line > self.panel.map.lines - self.panel.height() {
                return Err(Invalid::StartLine.into());
            }
            self.change(View { start_line: line, ..self.view }).await
        }

        /// Scrolls the text and its attributes as [`set_start_line`](Self::set_start_line) does the graphics.
        pub async fn set_text_start_row(&mut self, row: u8) -> BusResult<(), B> {
            if row > self.panel.map.text_rows - self.panel.cells_down() {
                return Err(Invalid::StartLine.into());
            }
            self.change(View { start_row: row, ..self.view }).await
        }

        async fn change(&mut self, view: View) -> BusResult<(), B> {
            let mut lcd = self.begin().await?;
            lcd.send_view(Some(&view)).await?;
            lcd.end()?;
            self.view = view;
            Ok(())
        }
    );
}
