//! What a readable parallel bus adds.

use super::{Bus, St7036i, flavoured};
use crate::{
    Invalid,
    bus::{BusResult, Interface, Readable, Register},
    command::{Command, Status},
    settings::Direction,
};

impl<B: Bus<Kind: Interface, Access = Readable>> St7036i<B> {
    flavoured!(
        /// Reads the busy flag and the address counter, without waiting for the chip to be ready.
        pub async fn status(&mut self) -> BusResult<Status, B> {
            self.begin().await?;
            let status = self.bus.read(Register::Instruction).await?;
            self.end().map(|()| Status(status))
        }

        /// Reads character codes from a cell on. They must fit the row.
        pub async fn read_ram(
            &mut self,
            column: u8,
            row: u8,
            codes: &mut [u8],
        ) -> BusResult<(), B> {
            let address =
                self.view.locate(&self.panel, (column, row), codes.len(), Direction::Right)?;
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
            self.begin().await?;
            self.send(&[address]).await?;
            for byte in bytes {
                self.ready().await?;
                *byte = self.bus.read(Register::Data).await?;
            }
            self.send(&[self.park()]).await?;
            self.end()
        }
    );
}
