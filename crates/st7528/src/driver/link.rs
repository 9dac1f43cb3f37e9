//! Getting bytes into the chip: starting up, recovering and addressing.

use lcdkit_core::{bus::Access, changes::Changes};

use super::{Bus, Health, St7528, flavoured};
use crate::{
    Error,
    bus::{BusResult, Interface, PROTOCOL, Register, sealed::Costs},
    command::{Command, Encoded, Status},
    pointer::Pointer,
    settings::{Booster, Palette},
};

/// A thousand times the datasheet's figure: Graco's firmware found 1 µs unreliable.
const RESET_NS: u32 = 1_000_000;

/// The waits while the converter charges its capacitors: LonelyWolf's and Zephyr's from power-on,
/// and u8g2's after a fault, when they are still charged.
const COLD_STAGE_MS: u8 = 200;
const WARM_STAGE_MS: u8 = 2;

/// What the reset instruction may leave as it was. The reset itself is the surest way out of a
/// partly written column.
const STAND_DOWN: [Encoded; 5] = [
    Command::ModifyRead(false).bytes(),
    Command::Display(false).bytes(),
    supply(false, false, false),
    Command::ReleasePowerSave.bytes(),
    Command::Sleep(false).bytes(),
];

const fn supply(converter: bool, regulator: bool, follower: bool) -> Encoded {
    Command::Power { converter, regulator, follower }.bytes()
}

impl<B: Bus<Kind: Interface>> St7528<B> {
    flavoured!(
        /// Forgets what the chip held, and pulses the reset pin if there is one.
        #[inline]
        pub(super) async fn reset(&mut self) -> BusResult<(), B> {
            self.health = Health::UNINITIALISED;
            self.bus.prepare(&PROTOCOL)?;
            self.bus.reset(RESET_NS, RESET_NS).await
        }

        pub(super) async fn start(&mut self, on: bool, asleep: bool) -> BusResult<(), B> {
            self.reset().await?;
            self.view.icons = false;
            self.configure(COLD_STAGE_MS).await?;
            if B::Access::READS {
                self.check_presence().await?;
            }
            // All of RAM, since scrolling can show any of it.
            for page in 0..16 {
                self.seek(&mut { Pointer::UNKNOWN }, page, 0, 0).await?;
                self.bus.repeat(Register::Data, &[0], 4 * usize::from(self.panel.segments)).await?;
            }
            self.shown.blank();
            (self.view.on, self.view.asleep) = (on, asleep);
            self.send_switches().await?;
            self.end()
        }

        /// Opens an operation. If the last one was cut short, undoes whatever part of it got through.
        pub(super) async fn begin(&mut self) -> BusResult<(), B> {
            if self.health.begin()? {
                self.shown.forget();
                self.bus.prepare(&PROTOCOL)?;
                self.configure(WARM_STAGE_MS).await?;
                self.send_switches().await?;
            }
            Ok(())
        }

        /// A whole operation of a few commands.
        pub(super) async fn run(&mut self, commands: &[Encoded]) -> BusResult<(), B> {
            self.begin().await?;
            self.send(commands).await?;
            self.end()
        }

        pub(super) async fn send(&mut self, commands: &[Encoded]) -> BusResult<(), B> {
            for command in commands {
                self.ready().await?;
                self.bus.write(Register::Instruction, command.as_bytes()).await?;
            }
            Ok(())
        }

        /// The chip keeps up with any legal cycle, so this only notices one that is stuck or in reset.
        #[inline]
        async fn ready(&mut self) -> BusResult<(), B> {
            if B::Access::READS {
                self.bus.poll(Status::BUSY | Status::RESETTING, 0).await?;
            }
            Ok(())
        }

        /// Takes the chip from any state to every setting in place, the supply up and the display off.
        async fn configure(&mut self, stage_ms: u8) -> BusResult<(), B> {
            // Zero runs out a half-sent command or a burst: it is a safe argument, and blank as data.
            self.bus.repeat(Register::Instruction, &[0], B::Kind::PENDING).await?;
            self.send(&[self.panel.mode(false)]).await?;
            self.send(&STAND_DOWN).await?;
            self.stage(Command::Reset.bytes(), 1).await?;

            self.send(&self.view.window(&self.panel)).await?;
            self.send(&self.view.registers(&self.panel)).await?;
            self.send(&self.panel.voltage.commands()).await?;
            self.send_palette(None).await?;

            // The supply rises in stages, the converter first and at its lowest step-up.
            self.stage(Command::Booster(Booster::X3).bytes(), stage_ms).await?;
            self.send(&const { [supply(true, false, false)] }).await?;
            self.stage(Command::Booster(self.panel.booster).bytes(), stage_ms).await?;
            self.stage(supply(true, true, false), 10).await?;
            self.send(&const { [supply(true, true, true)] }).await
        }

        async fn send_switches(&mut self) -> BusResult<(), B> {
            self.send(&[
                Command::Display(self.view.on).bytes(),
                Command::Sleep(self.view.asleep).bytes(),
            ])
            .await
        }

        /// Writes a `new` palette, or the panel's, with the same width in all four frames.
        pub(super) async fn send_palette(&mut self, new: Option<&Palette>) -> BusResult<(), B> {
            self.send(&[self.panel.mode(true)]).await?;
            for entry in 0..64_u8 {
                let (level, frame) = (entry / 4, entry % 4);
                let widths = &new.unwrap_or(&self.panel.palette).widths;
                let width = widths.get(usize::from(level)).copied().unwrap_or(0);
                self.send(&[Command::PulseWidth { level, frame, width }.bytes()]).await?;
            }
            self.send(&[self.panel.mode(false)]).await
        }

        async fn stage(&mut self, command: Encoded, then_ms: u8) -> BusResult<(), B> {
            self.send(&[command]).await?;
            self.bus.wait_ns(u32::from(then_ms) * 1_000_000).await;
            Ok(())
        }

        /// Lines that nobody drives can look ready, but cannot hand back what was written.
        async fn check_presence(&mut self) -> BusResult<(), B> {
            const PATTERN: u8 = 0x5A;
            self.seek(&mut { Pointer::UNKNOWN }, 0, 0, 0).await?;
            self.bus.repeat(Register::Data, &[PATTERN], 4).await?;
            self.seek(&mut { Pointer::UNKNOWN }, 0, 0, 0).await?;
            let mut column = [0; 4];
            self.read_bytes(&mut column).await?;
            if column != [PATTERN; 4] {
                let status = self.bus.read(Register::Instruction).await?;
                return Err(Error::Absent { status });
            }
            Ok(())
        }

        /// The first read after an address or a write returns a stale latch.
        pub(super) async fn read_bytes(&mut self, bytes: &mut [u8]) -> BusResult<(), B> {
            self.bus.read(Register::Data).await?;
            for byte in bytes {
                *byte = self.bus.read(Register::Data).await?;
            }
            Ok(())
        }

        /// Points at a run of `columns` that starts at the RAM column `start`.
        pub(super) async fn seek(
            &mut self,
            pointer: &mut Pointer,
            page: u8,
            start: u8,
            columns: u8,
        ) -> BusResult<(), B> {
            self.ready().await?;
            self.bus
                .write(Register::Instruction, pointer.seek(page, start, columns, &mut [0; 3]))
                .await
        }

        /// Sends each changed byte `times` times.
        pub(super) async fn send_changes(
            &mut self,
            changes: &Changes<'_>,
            times: usize,
        ) -> BusResult<(), B> {
            let mut pointer = Pointer::UNKNOWN;
            for page in changes.lines() {
                let mut from = 0;
                while let Some(run) = changes.run(page, from..changes.width(), B::Kind::MAX_GAP) {
                    from = run.end;
                    let start = self.panel.first_column + run.start as u8;
                    self.seek(&mut pointer, page as u8, start, run.len() as u8).await?;
                    self.bus.repeat(Register::Data, changes.bytes(page, run), times).await?;
                }
            }
            Ok(())
        }
    );

    #[inline]
    pub(super) fn end(&mut self) -> BusResult<(), B> {
        self.health.end();
        Ok(())
    }
}
