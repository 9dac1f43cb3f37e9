//! Scripts for the 8080 and 6800 buses, with a mock for each strobe.

use std::array;

use embedded_hal::digital::PinState::{High, Low};
use embedded_hal_mock::eh1::{delay::NoopDelay, digital::Transaction};
use lcdkit_core::{
    bus::{Bus6800, Bus8080, Pins6800, Pins8080, Readable, WriteOnly},
    port::OpenDrain,
};

use crate::wire::{Cycle, FIRST_SELECT, Levels, RS, RW};
use crate::{Done, Wire, set, statements};

/// What each pin of either bus expects.
#[derive(Default)]
struct Lines {
    width: usize,
    wr: Vec<Transaction>,
    rd: Vec<Transaction>,
    e: Vec<Transaction>,
    selected: u8,
    cycles: Vec<Cycle>,
}

impl Lines {
    fn new(script: &str, width: usize, data_is_high: bool) -> Self {
        let mut lines = Self { width, ..Self::default() };
        for (word, bytes) in statements(script) {
            let rs = matches!(word, "data" | "read") == data_is_high;
            let parts =
                |&byte: &u8| if width == 4 { vec![byte >> 4, byte & 15] } else { vec![byte] };
            match word {
                "cmd" | "data" => {
                    bytes.iter().flat_map(parts).for_each(|levels| lines.cycle(rs, false, levels))
                }
                "status" | "read" => {
                    bytes.iter().flat_map(parts).for_each(|levels| lines.cycle(rs, true, levels))
                }
                "cmd4" => bytes.iter().for_each(|&nibble| lines.cycle(rs, false, nibble)),
                "select" => lines.selected = bytes[0],
                "rest" => lines.rest(),
                "reset" => {}
                _ => panic!("a parallel bus has no `{word}`"),
            }
        }
        lines
    }

    fn cycle(&mut self, rs: bool, read: bool, data: u8) {
        self.e.extend([set(true), set(false)]);
        if read { &mut self.rd } else { &mut self.wr }.extend([set(false), set(true)]);
        // To read, the MCU leaves its open-drain lines high.
        let driven = if read { RW | ((1 << self.width) - 1) } else { data.into() };
        let control = (u16::from(self.selected) * FIRST_SELECT) | if rs { RS } else { 0 };
        self.cycles.push(Cycle { levels: driven | control, answer: data });
    }

    fn rest(&mut self) {
        self.rd.push(set(true));
        self.wr.push(set(true));
        self.e.extend([set(false), set(false)]);
        self.selected = 0;
    }
}

fn parts_8080(script: &str, data_is_high: bool) -> ([Wire; 8], Pins8080<Wire>, Done) {
    let (mut lines, mut done) = (Lines::new(script, 8, data_is_high), Done::default());
    lines.cycles.iter_mut().for_each(|cycle| cycle.levels &= !RW);
    let levels = Levels::expecting(lines.cycles, &mut done);
    let pins = Pins8080 {
        rs: levels.line(RS),
        wr: levels.strobe(done.pin(&lines.wr), Low),
        rd: Some(levels.strobe(done.pin(&lines.rd), Low)),
        cs: Some(levels.line(FIRST_SELECT)),
        reset: Some(done.reset_pin(script).into()),
    };
    (array::from_fn(|bit| levels.line(1 << bit)), pins, done)
}

fn parts_6800<const SELECTS: usize, const LINES: usize>(
    script: &str,
) -> ([Wire; LINES], Pins6800<Wire, SELECTS>, Done) {
    let (lines, mut done) = (Lines::new(script, LINES, true), Done::default());
    let levels = Levels::expecting(lines.cycles, &mut done);
    let pins = Pins6800 {
        rs: levels.line(RS),
        e: levels.strobe(done.pin(&lines.e), High),
        rw: Some(levels.line(RW)),
        cs: array::from_fn(|bit| levels.line(FIRST_SELECT << bit)),
        reset: Some(done.reset_pin(script).into()),
    };
    (array::from_fn(|bit| levels.line(1 << bit)), pins, done)
}

/// A write-only 8080 bus, whose register select is high for data or for commands.
pub fn write_only_8080(
    data_is_high: bool,
    script: &str,
) -> (Bus8080<[Wire; 8], Wire, NoopDelay, WriteOnly>, Done) {
    let (port, pins, done) = parts_8080(script, data_is_high);
    (Bus8080::write_only(port, pins, NoopDelay), done)
}

/// A readable 8080 bus, whose register select is high for data or for commands.
pub fn readable_8080(
    data_is_high: bool,
    script: &str,
) -> (Bus8080<OpenDrain<Wire>, Wire, NoopDelay, Readable>, Done) {
    let (port, pins, done) = parts_8080(script, data_is_high);
    (Bus8080::readable(OpenDrain(port), pins, NoopDelay), done)
}

/// A write-only 6800 bus.
pub fn write_only_6800<const SELECTS: usize, const LINES: usize>(
    script: &str,
) -> (Bus6800<[Wire; LINES], Wire, NoopDelay, WriteOnly, SELECTS, LINES>, Done) {
    let (port, pins, done) = parts_6800(script);
    (Bus6800::write_only(port, pins, NoopDelay), done)
}

/// A readable 6800 bus.
pub fn readable_6800<const SELECTS: usize, const LINES: usize>(
    script: &str,
) -> (Bus6800<OpenDrain<Wire, LINES>, Wire, NoopDelay, Readable, SELECTS, LINES>, Done) {
    let (port, pins, done) = parts_6800(script);
    (Bus6800::readable(OpenDrain(port), pins, NoopDelay), done)
}
