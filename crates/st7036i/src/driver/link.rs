//! Getting bytes into the chip: starting up, recovering, pacing and addressing.

use lcdkit_core::bus::Access;

use super::{Bus, Health, St7036i, flavoured};
use crate::{
    bus::{self, BusResult, Interface, Register, sealed::Habits},
    command::{Command, Status, Table},
    settings::{Cursor, Direction, EntryMode},
    text::{Screen, Step},
};

const RESET_NS: u32 = 1_000_000;
const AFTER_RESET_NS: u32 = 50_000_000;
/// The datasheet's 26.3 µs is for 380 kHz, but the oscillator may run at 350.
const BYTE_NS: u32 = 29_000;
/// Clear and Home take 1.18 ms at 350 kHz, and the first nibble of the 4-bit entry is given 1.6.
pub(super) const SLOW_NS: u32 = 1_700_000;
/// For V0 to settle after the follower is set.
pub(super) const SETTLE_NS: u32 = 200_000_000;

pub(super) const ADVANCE: u8 = Command::EntryMode(EntryMode::Advance(Direction::Right)).byte();

/// Where the address counter stands during a flush, when not at a known cell.
const UNTOUCHED: u8 = 0xFF;
const IN_CGRAM: u8 = 0xFE;

impl<B: Bus<Kind: Interface>> St7036i<B> {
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
            self.view.icons_on = false;
            self.enter().await?;
            self.send(
                &const { [Command::Display(false, Cursor::Hidden).byte(), Command::Clear.byte()] },
            )
            .await?;
            if B::Access::READS {
                // Lines that nobody drives can look ready, but cannot also name this address.
                const ADDRESS: u8 = 0x05;
                self.send(&[Command::TextAddress(ADDRESS).byte()]).await?;
                self.bus.poll(0xFF, ADDRESS).await?;
            }
            self.send_settings().await?;
            if self.panel.extended {
                self.bus.wait_ns(SETTLE_NS).await;
            }
            self.shown.blank();
            self.view.on = on;
            self.send(&[self.display()]).await?;
            self.end()
        }

        /// Opens an operation. If the last one was cut short, undoes whatever part of it got through.
        pub(super) async fn begin(&mut self) -> BusResult<(), B> {
            if self.health.begin()? {
                self.shown.forget();
                self.bus.prepare(&bus::protocol(&self.panel))?;
                self.enter().await?;
                self.send_settings().await?;
                self.send(&[self.display()]).await?;
            }
            Ok(())
        }

        /// A whole operation of one instruction.
        pub(super) async fn run(&mut self, instruction: u8) -> BusResult<(), B> {
            self.begin().await?;
            self.send(&[instruction]).await?;
            self.end()
        }

        /// Reaches table 0 and whole bytes from any state, even a running Clear or half a byte.
        async fn enter(&mut self) -> BusResult<(), B> {
            self.bus.wait_ns(SLOW_NS).await;
            if B::Kind::LINES != 0 {
                // Of any three such cycles the last two, or the last alone, select eight bits.
                for eight_bits in [true, true, true, B::Kind::LINES == 8] {
                    let function = self.view.function(&self.panel, eight_bits, Table::Basic);
                    self.bus.write_cycle(Register::Instruction, function).await?;
                    self.bus.wait_ns(SLOW_NS).await;
                }
            }
            self.send(&[self.table(Table::Basic)]).await
        }

        /// Everything but the display switch.
        async fn send_settings(&mut self) -> BusResult<(), B> {
            if self.panel.extended {
                let bias =
                    Command::Bias { bias: self.panel.bias, three_lines: self.panel.rows == 3 }
                        .byte();
                let [contrast, power, follower] = self.panel.voltage.commands(self.view.icons_on);
                self.send_in(Table::Power, &[bias, contrast, power, follower]).await?;
                if let Some(row) = self.view.tall_row {
                    self.send_in(Table::Height, &[Command::TallRow(row).byte()]).await?;
                }
            }
            self.send(&const { [ADVANCE, Command::Home.byte()] }).await?;
            for _ in 0..self.view.shift {
                self.send(&const { [Command::ShiftDisplay(Direction::Left).byte()] }).await?;
            }
            self.send(&[self.park()]).await
        }

        /// Sends instructions of another table, and returns to table 0.
        pub(super) async fn send_in(
            &mut self,
            table: Table,
            instructions: &[u8],
        ) -> BusResult<(), B> {
            self.send(&[self.table(table)]).await?;
            self.send(instructions).await?;
            self.send(&[self.table(Table::Basic)]).await
        }

        pub(super) async fn send(&mut self, instructions: &[u8]) -> BusResult<(), B> {
            for &instruction in instructions {
                let slow =
                    instruction < Command::EntryMode(EntryMode::Advance(Direction::Left)).byte();
                self.put(
                    Register::Instruction,
                    &[instruction],
                    if slow { SLOW_NS } else { BYTE_NS },
                )
                .await?;
            }
            Ok(())
        }

        pub(super) async fn send_data(&mut self, bytes: &[u8]) -> BusResult<(), B> {
            if B::Kind::SELF_PACED {
                return self.put(Register::Data, bytes, BYTE_NS).await;
            }
            for &byte in bytes {
                self.put(Register::Data, &[byte], BYTE_NS).await?;
            }
            Ok(())
        }

        async fn put(
            &mut self,
            register: Register,
            bytes: &[u8],
            busy_ns: u32,
        ) -> BusResult<(), B> {
            self.ready().await?;
            self.bus.write(register, bytes).await?;
            if !B::Access::READS {
                self.bus.wait_ns(busy_ns).await;
            }
            Ok(())
        }

        #[inline]
        pub(super) async fn ready(&mut self) -> BusResult<(), B> {
            if B::Access::READS {
                self.bus.poll(Status::BUSY, 0).await?;
            }
            Ok(())
        }

        /// Sends a buffer's changes, neighbouring cells as one run.
        pub(super) async fn send_steps(&mut self, text: &mut impl Screen) -> BusResult<(), B> {
            let mut counter = UNTOUCHED;
            let mut step = text.step();
            while let Some(first) = step {
                let (mut run, mut len) = ([0; 16], 0);
                match first {
                    Step::Glyph { slot, rows } => {
                        self.send(&[Command::GlyphAddress(slot * 8).byte()]).await?;
                        self.send_data(&rows).await?;
                        (counter, step) = (IN_CGRAM, text.step());
                    }
                    Step::Cell { row, .. } if row >= self.view.rows(&self.panel) => {
                        step = text.step()
                    }
                    Step::Cell { row, column, .. } => {
                        let address = self.panel.address(column, row);
                        if address != counter {
                            self.send(&[Command::TextAddress(address).byte()]).await?;
                        }
                        counter = address;
                        while let (Some(Step::Cell { row, column, code }), Some(slot)) =
                            (step, run.get_mut(len))
                        {
                            if self.panel.address(column, row) != counter {
                                break;
                            }
                            (*slot, len, counter, step) = (code, len + 1, counter + 1, text.step());
                        }
                        self.send_data(run.get(..len).unwrap_or_default()).await?;
                    }
                }
            }
            if counter == IN_CGRAM || counter != UNTOUCHED && self.view.cursor != Cursor::Hidden {
                self.send(&[self.park()]).await?;
            }
            Ok(())
        }
    );

    pub(super) fn table(&self, table: Table) -> u8 {
        self.view.function(&self.panel, B::Kind::LINES != 4, table)
    }

    #[inline]
    fn display(&self) -> u8 {
        Command::Display(self.view.on, self.view.cursor).byte()
    }

    /// The cursor stands at the address counter, so that has to return to it.
    pub(super) fn park(&self) -> u8 {
        let (column, row) = self.view.cursor_at;
        Command::TextAddress(self.panel.address(column, row)).byte()
    }

    #[inline]
    pub(super) fn end(&mut self) -> BusResult<(), B> {
        self.health.end();
        Ok(())
    }
}
