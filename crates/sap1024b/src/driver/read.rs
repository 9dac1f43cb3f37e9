//! What a readable bus adds.

use super::{Bus, Sap1024b, flavoured};
use crate::{
    Error, Invalid,
    bus::{BusResult, Readable, Register, kind::Intel8080},
    command::{Command, Encoded, Status},
    settings::{Mode, Step},
};

impl<B: Bus<Kind = Intel8080, Access = Readable>> Sap1024b<B> {
    flavoured!(
        /// Reads the status, without waiting for the chip to be ready.
        pub async fn status(&mut self) -> BusResult<Status, B> {
            self.begin().await?;
            let status = self.bus.read(Register::Instruction).await?;
            self.end().map(|()| Status(status))
        }

        /// Reads `bytes` from `address` on, in auto mode.
        pub async fn read_ram(&mut self, address: u16, bytes: &mut [u8]) -> BusResult<(), B> {
            self.panel.map.contains(address, bytes.len())?;
            self.begin().await?;
            self.send_at(address, Command::AutoRead.bytes()).await?;
            for byte in bytes {
                *byte = self.get(Status::AUTO_READ_READY).await?;
            }
            self.put(
                Register::Instruction,
                Command::AutoReset.bytes().opcode(),
                Status::AUTO_READ_READY,
            )
            .await?;
            self.end()
        }

        /// Reads `bytes` with one command each, the pointer taking a `step` from `address` after each.
        pub async fn read_each(
            &mut self,
            address: u16,
            bytes: &mut [u8],
            step: Step,
        ) -> BusResult<(), B> {
            self.check_walk(address, bytes.len(), step)?;
            self.begin().await?;
            self.send(Command::Address(address).bytes()).await?;
            for byte in bytes {
                self.send(Command::Read(step).bytes()).await?;
                *byte = self.get(Status::READY).await?;
            }
            self.end()
        }

        /// Reads the dots of one cell `column` in one `line` of the glass, text and graphics combined.
        ///
        /// The rightmost dot is bit 0. The panel needs
        /// [its scanned stride](crate::panel::Panel::with_scanned_stride). If the chip raises its error
        /// flag, the result is [`Error::Refused`].
        pub async fn screen_peek(&mut self, column: u8, line: u8) -> BusResult<u8, B> {
            self.begin_on_glass(Command::ScreenPeek.bytes(), column, line).await?;
            let dots = self.bus.read(Register::Data).await?;
            // Nothing says what the two spare bits of a 6-dot cell hold.
            self.end().map(|()| dots & (0xFF >> (8 - self.panel.cell as u8)))
        }

        /// Copies one `line` of the glass, text and graphics combined, into the graphics.
        ///
        /// It has the needs of [`screen_peek`](Self::screen_peek), and does not work in attribute
        /// mode. The next flush sends the whole picture.
        pub async fn screen_copy(&mut self, line: u8) -> BusResult<(), B> {
            if self.view.mode == Mode::Attributes {
                return Err(Invalid::AttributeMode.into());
            }
            self.begin_on_glass(Command::ScreenCopy.bytes(), 0, line).await?;
            self.shown.graphics.forget();
            self.end()
        }

        async fn begin_on_glass(
            &mut self,
            command: Encoded,
            column: u8,
            line: u8,
        ) -> BusResult<(), B> {
            self.panel.require_scanned_stride()?;
            if column >= self.panel.columns() || u16::from(line) >= self.panel.height() {
                return Err(Invalid::Position.into());
            }
            // In attribute mode the rows of dots reach past the area, and perhaps past the last address.
            let offset = u16::from(line) * u16::from(self.panel.map.stride) + u16::from(column);
            let address = self.view.graphics_home(&self.panel.map).wrapping_add(offset);
            self.begin().await?;
            self.send_at(address, command).await?;
            let status = self.bus.poll(Status::READY, Status::READY).await?;
            if Status(status).has_error() { Err(Error::Refused { status }) } else { Ok(()) }
        }

        async fn get(&mut self, ready: u8) -> BusResult<u8, B> {
            self.bus.poll(ready, ready).await?;
            self.bus.read(Register::Data).await
        }
    );
}
