//! Bytes out of a captured SPI or I2C clock and data line.

use std::collections::BTreeSet;

use crate::board::Board;
use crate::env::{Moment, SECOND_NS};
use crate::{Bus, Figure, Line, Panel, Rule};

/// Where an I2C transfer has got to.
#[derive(Clone, Copy, PartialEq)]
enum Stage {
    /// There is none, or it is another device's.
    Idle,
    Address,
    Ours,
}

pub(super) struct Decoder {
    is_i2c: bool,
    /// An SPI clock that floats has no edges.
    clock: Option<bool>,
    data: bool,
    rose: Moment,
    fell: Moment,
    /// The bits so far, the newest in bit 0.
    word: u16,
    bits: u8,
    stage: Stage,
    /// The other I2C addresses that were called, and whether the module's was.
    others: BTreeSet<u8>,
    was_addressed: bool,
    /// How often SPI data changed within a byte, and how often that was as the clock rose.
    data_changes: u64,
    late_changes: u64,
}

impl Decoder {
    pub fn new(bus: Bus) -> Self {
        Self {
            is_i2c: bus == Bus::I2c,
            clock: None,
            data: true,
            rose: None,
            fell: None,
            word: 0,
            bits: 0,
            stage: Stage::Idle,
            others: BTreeSet::new(),
            was_addressed: false,
            data_changes: 0,
            late_changes: 0,
        }
    }

    /// Takes the new levels of one sample. Data moves after a falling clock, and before a rising one.
    pub fn apply(
        &mut self,
        board: &mut Board,
        clock: Option<Option<bool>>,
        data: Option<Option<bool>>,
    ) {
        let pulled_up = self.is_i2c.then_some(true);
        let clock = clock.map_or(self.clock, |level| level.or(pulled_up));
        let data = data.map_or(self.data, |level| level.unwrap_or(true));
        let edge = (std::mem::replace(&mut self.clock, clock), clock);
        let has_moved = std::mem::replace(&mut self.data, data) != data;
        if has_moved && self.bits > 0 && !self.is_i2c {
            let just_rose = clock == Some(true)
                && self.rose.is_some_and(|rose| board.env.now - rose <= board.env.slack);
            self.data_changes += 1;
            self.late_changes += u64::from(edge == (Some(false), Some(true)) || just_rose);
        }
        match edge {
            (Some(true), Some(false)) => self.fall(board),
            (Some(false), Some(true)) => self.rise(board),
            (Some(true), Some(true)) if has_moved && self.is_i2c => {
                board.i2c_stop();
                (self.stage, self.bits) = (if data { Stage::Idle } else { Stage::Address }, 0);
            }
            _ => {}
        }
    }

    fn fall(&mut self, board: &mut Board) {
        if self.stage == Stage::Ours {
            board.env.too_soon(
                Rule::ClockPulse,
                "I2C clock high",
                self.rose,
                board.limits.i2c_high,
            );
        }
        self.fell = Some(board.env.now);
    }

    fn rise(&mut self, board: &mut Board) {
        let before = self.rose.replace(board.env.now);
        let is_listening =
            if self.is_i2c { self.stage != Stage::Idle } else { !board.is_high(Line::Cs) };
        if !is_listening {
            return;
        }
        if self.bits > 0 && self.stage != Stage::Address {
            self.check_clock(board, before);
        } else if !self.is_i2c {
            board.check_select_setup();
        }
        (self.word, self.bits) = (self.word << 1 | u16::from(self.data), self.bits + 1);
        if self.bits == 8 + u8::from(self.is_i2c) {
            self.bits = 0;
            if self.is_i2c {
                self.i2c_byte(board, (self.word >> 1) as u8, !self.data);
            } else {
                board.spi_byte(self.word as u8);
            }
        }
    }

    fn check_clock(&self, board: &mut Board, rose_before: Moment) {
        let (env, limits) = (&mut board.env, &board.limits);
        let (rate, hz, low, shortest_low) = if self.is_i2c {
            ("I2C clock", limits.i2c_hz, "I2C clock low", limits.i2c_low)
        } else {
            ("SPI clock", limits.spi_hz, "SPI clock low", limits.spi_pulse)
        };
        let period = rose_before.map_or(u64::MAX, |rose| env.now - rose);
        if env.is_short(period, SECOND_NS / u64::from(hz)) {
            env.above(Rule::ClockRate, rate, Figure::Hertz, (SECOND_NS / period.max(1)) as u32, hz);
        } else {
            env.too_soon(Rule::ClockPulse, low, self.fell, shortest_low);
        }
    }

    fn i2c_byte(&mut self, board: &mut Board, byte: u8, is_acknowledged: bool) {
        let (stage, address) = (std::mem::replace(&mut self.stage, Stage::Idle), byte >> 1);
        if stage == Stage::Address && address != board.panel.i2c_address {
            self.others.insert(address);
            return;
        }
        self.was_addressed = true;
        match (stage, is_acknowledged) {
            (Stage::Address, false) => board.env.report_value(
                Rule::Wiring,
                "the module did not acknowledge its address",
                address,
            ),
            (_, false) => {
                board.env.report_value(Rule::Wiring, "the module did not acknowledge a byte", byte)
            }
            (Stage::Address, true) if !board.i2c_start(address, byte & 1 != 0) => {}
            (Stage::Address, true) => self.stage = Stage::Ours,
            (_, true) => {
                board.i2c_byte(byte);
                self.stage = Stage::Ours;
            }
        }
    }

    /// Chip select rises.
    pub fn deselect(&mut self, board: &mut Board) {
        if self.bits > 0 {
            board.env.report_value(
                Rule::SelectHold,
                "chip select rose within a byte, which was lost; its bits",
                self.bits,
            );
        }
        self.bits = 0;
    }

    pub fn hints(&self, panel: &Panel) -> Vec<String> {
        let mut hints = Vec::new();
        if !self.was_addressed && !self.others.is_empty() {
            let others =
                Vec::from_iter(self.others.iter().map(|address| format!("{address:#04X}")));
            hints.push(format!(
                "I2C went to {}, and never to the panel's {:#04X}",
                others.join(", "),
                panel.i2c_address
            ));
        }
        // Bit-banging can do this within a sample, and be right.
        if self.late_changes > self.data_changes / 2 {
            hints.push("SPI data changes as the clock rises: the mode is not 0 or 3, or the sample rate is too low".into());
        }
        hints
    }
}
