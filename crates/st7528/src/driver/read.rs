//! What a readable parallel bus adds.

use lcdkit_core::driver::Driver;
use lcdkit_macros::flavoured;

use crate::{
    Invalid,
    bus::{BusResult, Interface, Readable, Register},
    command::{Command, Status},
    pointer::Pointer,
};

#[flavoured]
impl<B: flavour::Bus<Kind: Interface, Access = Readable>> flavour::St7528<B> {
    /// Reads the status, without waiting for the chip to be ready.
    ///
    /// After a failed call it first brings the chip back in step, which does wait.
    pub async fn status(&mut self) -> BusResult<Status, B> {
        let mut lcd = self.begin().await?;
        lcd.select_once()?;
        let status = lcd.bus.read(Register::Instruction).await?;
        lcd.end().await.map(|()| Status(status))
    }

    /// Reads `columns` of a `page` from the panel's `column` on, each with its heaviest plane first.
    pub async fn read_ram(
        &mut self,
        column: u8,
        page: u8,
        columns: &mut [[u8; 4]],
    ) -> BusResult<(), B> {
        let mut lcd = self.begin_at(column, page, columns.len()).await?;
        lcd.read_bytes(columns.as_flattened_mut()).await?;
        lcd.end().await
    }

    /// Replaces each byte of some `columns` of a `page` by what `change` makes of it, with no frame.
    ///
    /// `change` sees each column's four planes in turn, the heaviest first.
    /// After a failure some of the bytes may have changed. The next flush sends the whole picture.
    pub async fn modify_ram(
        &mut self,
        column: u8,
        page: u8,
        columns: u8,
        mut change: impl FnMut(u8) -> u8,
    ) -> BusResult<(), B> {
        let mut lcd = self.begin_at(column, page, columns.into()).await?;
        lcd.shown.forget();
        lcd.send(&[Command::ModifyRead(true).bytes()]).await?;
        for _ in 0..4 * u16::from(columns) {
            let mut byte = [0];
            lcd.read_bytes(&mut byte).await?;
            lcd.bus.write_cycle(Register::Data, change(byte[0])).await?;
        }
        lcd.send(&[Command::ModifyRead(false).bytes()]).await?;
        lcd.end().await
    }

    async fn begin_at(
        &mut self,
        column: u8,
        page: u8,
        columns: usize,
    ) -> BusResult<flavour::Call<'_, Self>, B> {
        let room = self.panel.width.saturating_sub(column);
        if page >= self.panel.commons().div_ceil(8) || usize::from(room) < columns.max(1) {
            return Err(Invalid::Position.into());
        }
        let column = self.panel.first_column + column;
        let mut lcd = self.begin().await?;
        lcd.seek(&mut { Pointer::UNKNOWN }, page, column, 0).await?;
        Ok(lcd)
    }
}
