//! Getting bytes into the chip: starting up, recovering, status checks and auto mode.

use lcdkit_core::{
    bus::Access,
    changes::{Changes, Stamp},
};

use super::{Area, Bus, Health, Sap1024b, flavoured};
use crate::{
    Error,
    bus::{self, BusResult, Register, kind::Intel8080},
    command::{Command, Encoded, Status},
    runs::Runs,
    settings::Step,
    view::{DISPLAY_OFF, Switch, View},
};

/// Densitron asks for 1 ms of reset after the supply is up. No wait after it is published.
const RESET_NS: u32 = 2_000_000;
const AFTER_RESET_NS: u32 = 10_000_000;

impl<B: Bus<Kind = Intel8080>> Sap1024b<B> {
    flavoured!(
        /// Forgets what the chip held, and pulses the reset pin if there is one.
        #[inline]
        pub(super) async fn reset(&mut self) -> BusResult<(), B> {
            self.health = Health::UNINITIALISED;
            self.bus.prepare(&bus::protocol(&self.panel))?;
            self.bus.reset(RESET_NS, AFTER_RESET_NS).await
        }

        pub(super) async fn start(&mut self, on: bool) -> BusResult<(), B> {
            self.reset().await?;
            self.leave_auto_mode().await?;
            self.send(DISPLAY_OFF).await?;
            // Two halves, since 64 KiB does not fit a 16-bit `usize`.
            self.write_at(0, &[0, 0], (self.panel.map.ram_len() / 2) as usize).await?;
            if B::Access::READS {
                // Lines that nobody drives can pass every status check by reading as ones.
                self.send(Command::Address(0).bytes()).await?;
                self.send(Command::Read(Step::Keep).bytes()).await?;
                let status = self.bus.poll(Status::READY, Status::READY).await?;
                let cleared = self.bus.read(Register::Data).await?;
                if cleared != 0 {
                    return Err(Error::Absent { status });
                }
            }
            self.shown.each(Stamp::blank);
            self.view = self.view.with(Switch::On, on);
            self.send_view(None).await?;
            self.end()
        }

        /// Opens an operation. If the last one was cut short, undoes whatever part of it got through.
        pub(super) async fn begin(&mut self) -> BusResult<(), B> {
            if self.health.begin()? {
                self.shown.each(Stamp::forget);
                self.bus.prepare(&bus::protocol(&self.panel))?;
                self.leave_auto_mode().await?;
                self.send_view(None).await?;
            }
            Ok(())
        }

        /// Which status bits count depends on the mode, which is unknown here, so this waits instead.
        async fn leave_auto_mode(&mut self) -> BusResult<(), B> {
            self.pause(self.panel.command_us).await;
            if B::Access::READS {
                // Only a status read frees a chip that stalled on an opcode below 0x80.
                self.bus.read(Register::Instruction).await?;
            }
            self.bus
                .write_cycle(Register::Instruction, Command::AutoReset.bytes().opcode())
                .await?;
            self.pause(self.panel.command_us).await;
            Ok(())
        }

        /// Sends the registers in which a `new` view differs from the current one, or else all of them.
        pub(super) async fn send_view(&mut self, new: Option<&View>) -> BusResult<(), B> {
            let mut index = 0;
            while let Some(command) = new.unwrap_or(&self.view).register(&self.panel.map, index) {
                if new.is_none() || self.view.register(&self.panel.map, index) != Some(command) {
                    self.send(command).await?;
                }
                index += 1;
            }
            Ok(())
        }

        /// A whole flush of one area.
        pub(super) async fn update(
            &mut self,
            area: Area,
            mut changes: Changes<'_>,
        ) -> BusResult<(), B> {
            let home = match area {
                Area::Graphics => self.view.page(&self.panel.map),
                Area::Text => self.panel.map.text,
                Area::Attributes => self.panel.map.attributes.get()?,
            };
            self.begin().await?;
            changes = changes.since(self.shown.of(area));
            self.send_changes(home, &changes).await?;
            changes.commit(self.shown.of(area));
            self.end()
        }

        pub(super) async fn send_changes(
            &mut self,
            home: u16,
            changes: &Changes<'_>,
        ) -> BusResult<(), B> {
            for (offset, bytes) in Runs::new(changes, self.panel.map.stride) {
                self.write_at(home + offset, bytes, 1).await?;
            }
            Ok(())
        }

        /// Writes each of the `bytes` `times` times: in auto mode, unless that is one byte in all.
        pub(super) async fn write_at(
            &mut self,
            address: u16,
            bytes: &[u8],
            times: usize,
        ) -> BusResult<(), B> {
            self.send(Command::Address(address).bytes()).await?;
            if let (&[byte], 1) = (bytes, times) {
                return self.send(Command::Write(byte, Step::Increment).bytes()).await;
            }
            self.send(Command::AutoWrite.bytes()).await?;
            for &byte in bytes {
                for _ in 0..times {
                    self.put(Register::Data, byte, Status::AUTO_WRITE_READY).await?;
                }
            }
            self.put(
                Register::Instruction,
                Command::AutoReset.bytes().opcode(),
                Status::AUTO_WRITE_READY,
            )
            .await
        }

        pub(super) async fn send(&mut self, command: Encoded) -> BusResult<(), B> {
            for &operand in command.operands() {
                self.put(Register::Data, operand, Status::READY).await?;
            }
            self.put(Register::Instruction, command.opcode(), Status::READY).await
        }

        /// Writes one byte: once the status has the `ready` bits, or on a write-only bus with a wait after it.
        #[inline]
        pub(super) async fn put(
            &mut self,
            register: Register,
            byte: u8,
            ready: u8,
        ) -> BusResult<(), B> {
            if B::Access::READS {
                self.bus.poll(ready, ready).await?;
            }
            self.bus.write_cycle(register, byte).await?;
            if !B::Access::READS {
                let can_stall = register == Register::Instruction && byte < 0x80;
                self.pause(if can_stall { self.panel.command_us } else { self.panel.byte_us })
                    .await;
            }
            Ok(())
        }

        async fn pause(&mut self, us: u8) {
            self.bus.wait_ns(u32::from(us) * 1_000).await;
        }
    );

    #[inline]
    pub(super) fn end(&mut self) -> BusResult<(), B> {
        self.health.end();
        Ok(())
    }
}
