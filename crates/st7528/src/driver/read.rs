//! What a readable parallel bus adds.

use super::{Bus, St7528, Stamp, flavoured};
use crate::{
    Invalid,
    bus::{BusResult, Interface, Readable, Register},
    command::{Command, Status},
    pointer::Pointer,
};

impl<B: Bus<Kind: Interface, Access = Readable>> St7528<B> {
    flavoured!(
        /// Reads the status, without waiting for the chip to be ready.
        pub async fn status(&mut self) -> BusResult<Status, B> {
            self.begin().await?;
            let status = self.bus.read(Register::Instruction).await?;
            self.end().map(|()| Status(status))
        }

        /// Reads a `page` from the panel's `column` on: four bytes a column, the heaviest plane first.
        pub async fn read_ram(
            &mut self,
            column: u8,
            page: u8,
            bytes: &mut [u8],
        ) -> BusResult<(), B> {
            self.begin_at(column, page, bytes.len().div_ceil(4)).await?;
            // The first read returns a stale latch.
            self.bus.read(Register::Data).await?;
            for byte in bytes {
                *byte = self.bus.read(Register::Data).await?;
            }
            self.end()
        }

        /// Replaces each byte of some `columns` of a `page` by what `change` makes of it, with no frame.
        ///
        /// After a failure some of the bytes may have changed. The next flush sends the whole picture.
        pub async fn modify_ram(
            &mut self,
            column: u8,
            page: u8,
            columns: u8,
            mut change: impl FnMut(u8) -> u8,
        ) -> BusResult<(), B> {
            self.begin_at(column, page, columns.into()).await?;
            self.shown = Stamp::UNKNOWN;
            self.send(&[Command::ModifyRead(true).bytes()]).await?;
            for _ in 0..4 * u16::from(columns) {
                let byte = self.read_after_dummy().await?;
                self.bus.write_cycle(Register::Data, change(byte)).await?;
            }
            self.send(&[Command::ModifyRead(false).bytes()]).await?;
            self.end()
        }

        async fn begin_at(&mut self, column: u8, page: u8, columns: usize) -> BusResult<(), B> {
            let room = self.panel.width.saturating_sub(column);
            if page >= self.panel.commons.div_ceil(8) || usize::from(room) < columns.max(1) {
                return Err(Invalid::Position.into());
            }
            self.begin().await?;
            self.seek(&mut { Pointer::UNKNOWN }, page, self.panel.first_column + column, 0).await
        }
    );
}
