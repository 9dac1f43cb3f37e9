//! Scripts for the 8080 and 6800 buses, spread over one mock for each pin.

use std::array;

use embedded_hal_mock::eh1::{
    delay::NoopDelay,
    digital::{Mock as Pin, State, Transaction},
};
use lcdkit_core::{
    bus::{Bus6800, Bus8080, Pins6800, Pins8080, Readable, WriteOnly},
    port::OpenDrain,
};

use crate::{Done, set, statements};

/// What each pin of either bus expects.
#[derive(Default)]
struct Lines {
    rs: Vec<Transaction>,
    wr: Vec<Transaction>,
    rd: Vec<Transaction>,
    e: Vec<Transaction>,
    rw: Vec<Transaction>,
    selects: [Vec<Transaction>; 4],
    data: [Vec<Transaction>; 8],
}

impl Lines {
    fn new(script: &str, width: usize, data_is_high: bool) -> Self {
        let mut lines = Self::default();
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
                "select" => lines.select(bytes[0]),
                "rest" => lines.rest(),
                "reset" => {}
                _ => panic!("a parallel bus has no `{word}`"),
            }
        }
        lines
    }

    fn cycle(&mut self, rs: bool, read: bool, levels: u8) {
        self.rs.push(set(rs));
        self.rw.push(set(read));
        self.e.extend([set(true), set(false)]);
        if read { &mut self.rd } else { &mut self.wr }.extend([set(false), set(true)]);
        for (bit, line) in self.data.iter_mut().enumerate() {
            let high = levels >> bit & 1 != 0;
            line.push(set(high || read));
            line.extend(
                read.then(|| Transaction::get(if high { State::High } else { State::Low })),
            );
        }
    }

    fn select(&mut self, levels: u8) {
        for (bit, line) in self.selects.iter_mut().enumerate() {
            line.push(set(levels >> bit & 1 != 0));
        }
    }

    fn rest(&mut self) {
        self.rd.push(set(true));
        self.wr.push(set(true));
        self.e.extend([set(false), set(false)]);
        self.rw.push(set(false));
        self.select(0);
    }
}

fn parts_8080(script: &str, data_is_high: bool) -> ([Pin; 8], Pins8080<Pin>, Done) {
    let (lines, mut done) = (Lines::new(script, 8, data_is_high), Done::default());
    let pins = Pins8080 {
        rs: done.pin(&lines.rs),
        wr: done.pin(&lines.wr),
        rd: Some(done.pin(&lines.rd)),
        cs: Some(done.pin(&lines.selects[0])),
        reset: Some(done.reset_pin(script)),
    };
    (array::from_fn(|bit| done.pin(&lines.data[bit])), pins, done)
}

fn parts_6800<const SELECTS: usize, const LINES: usize>(
    script: &str,
) -> ([Pin; LINES], Pins6800<Pin, SELECTS>, Done) {
    let (lines, mut done) = (Lines::new(script, LINES, true), Done::default());
    let pins = Pins6800 {
        rs: done.pin(&lines.rs),
        e: done.pin(&lines.e),
        rw: Some(done.pin(&lines.rw)),
        cs: array::from_fn(|bit| done.pin(&lines.selects[bit])),
        reset: Some(done.reset_pin(script)),
    };
    (array::from_fn(|bit| done.pin(&lines.data[bit])), pins, done)
}

/// A write-only 8080 bus, whose register select is high for data or for commands.
pub fn write_only_8080(
    data_is_high: bool,
    script: &str,
) -> (Bus8080<[Pin; 8], Pin, NoopDelay, WriteOnly>, Done) {
    let (port, pins, done) = parts_8080(script, data_is_high);
    (Bus8080::write_only(port, pins, NoopDelay), done)
}

/// A readable 8080 bus, whose register select is high for data or for commands.
pub fn readable_8080(
    data_is_high: bool,
    script: &str,
) -> (Bus8080<OpenDrain<Pin>, Pin, NoopDelay, Readable>, Done) {
    let (port, pins, done) = parts_8080(script, data_is_high);
    (Bus8080::readable(OpenDrain(port), pins, NoopDelay), done)
}

/// A write-only 6800 bus.
pub fn write_only_6800<const SELECTS: usize, const LINES: usize>(
    script: &str,
) -> (Bus6800<[Pin; LINES], Pin, NoopDelay, WriteOnly, SELECTS, LINES>, Done) {
    let (port, pins, done) = parts_6800(script);
    (Bus6800::write_only(port, pins, NoopDelay), done)
}

/// A readable 6800 bus.
pub fn readable_6800<const SELECTS: usize, const LINES: usize>(
    script: &str,
) -> (Bus6800<OpenDrain<Pin, LINES>, Pin, NoopDelay, Readable, SELECTS, LINES>, Done) {
    let (port, pins, done) = parts_6800(script);
    (Bus6800::readable(OpenDrain(port), pins, NoopDelay), done)
}
