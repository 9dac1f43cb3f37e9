//! What a readable parallel bus adds.

use lcdkit_core::driver::Driver;
use lcdkit_macros::flavoured;

use crate::{
    Invalid,
    bus::{BusResult, Interface, Readable, Register},
    command::{Command, Flags, Status},
    settings::Direction,
};

#[flavoured]
impl<B: flavour::Bus<Kind: Interface, Access = Readable>> flavour::St7036i<B> {
    /// Reads the busy flag and the address counter, without waiting for the chip to be ready.
    pub async fn status(&mut self) -> BusResult<Status, B> {
        let mut lcd = self.begin().await?;
        lcd.select_once()?;
        let status = lcd.bus.read(Register::Instruction).await?;
        lcd.end().await.map(|()| Status(status))
    }

    /// Reads character codes from a cell on. They must fit the row.
    pub async fn read_ram(&mut self, column: u8, row: u8, codes: &mut [u8]) -> BusResult<(), B> {
        let address =
            self.display.locate(&self.panel, (column, row), codes.len(), Direction::Right)?;
        self.read_from(Command::TextAddress(address).byte(), codes).await
    }

    /// Reads the eight rows of the glyph in a CGRAM `slot`.
    pub async fn read_glyph(&mut self, slot: u8) -> BusResult<[u8; 8], B> {
        if slot >= self.panel.glyph_slots {
            return Err(Invalid::GlyphSlot.into());
        }
        let mut rows = [0; 8];
        self.read_from(Command::GlyphAddress(slot * 8).byte(), &mut rows).await?;
        Ok(rows)
    }

    async fn read_from(&mut self, address: u8, bytes: &mut [u8]) -> BusResult<(), B> {
        let mut lcd = self.begin().await?;
        lcd.send(&[address]).await?;
        for byte in bytes {
            lcd.bus.poll(Flags::BUSY.bits(), 0).await?;
            *byte = lcd.bus.read(Register::Data).await?;
        }
        lcd.send_park().await?;
        lcd.end().await
    }
}
