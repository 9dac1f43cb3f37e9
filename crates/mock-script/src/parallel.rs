//! Scripts for the 8080 and 6800 buses, spread over one mock for each pin.

use std::array;

use embedded_hal::digital::PinState::{High, Low};
use embedded_hal_mock::eh1::{
    delay::NoopDelay,
    digital::{Mock as Pin, State, Transaction},
};
use lcdkit_core::{
    bus::{Bus6800, Bus8080, Pins6800, Pins8080, Readable, WriteOnly},
    port::OpenDrain,
};

use crate::{Done, Wire, set, statements, wire::Selects};

/// What each pin of either bus expects.
#[derive(Default)]
struct Lines {
    rs: Vec<Transaction>,
    wr: Vec<Transaction>,
    rd: Vec<Transaction>,
    e: Vec<Transaction>,
    rw: Vec<Transaction>,
    selected: u8,
    selects: Vec<u8>,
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
                "select" => lines.selected = bytes[0],
                "rest" => lines.rest(),
                "reset" => {}
                _ => panic!("a parallel bus has no `{word}`"),
            }
        }
        lines
    }

    fn cycle(&mut self, rs: bool, read: bool, levels: u8) {
        self.selects.push(self.selected);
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

    fn rest(&mut self) {
        self.rd.push(set(true));
        self.wr.push(set(true));
        self.e.extend([set(false), set(false)]);
        self.rw.push(set(false));
        self.selected = 0;
    }
}

fn parts_8080(script: &str, data_is_high: bool) -> ([Pin; 8], Pins8080<Wire>, Done) {
    let (lines, mut done) = (Lines::new(script, 8, data_is_high), Done::default());
    let selects = Selects::expecting(lines.selects, &mut done);
    let pins = Pins8080 {
        rs: done.pin(&lines.rs).into(),
        wr: selects.strobe(done.pin(&lines.wr), Low),
        rd: Some(selects.strobe(done.pin(&lines.rd), Low)),
        cs: Some(selects.line(0)),
        reset: Some(done.reset_pin(script).into()),
    };
    (array::from_fn(|bit| done.pin(&lines.data[bit])), pins, done)
}

fn parts_6800<const SELECTS: usize, const LINES: usize>(
    script: &str,
) -> ([Pin; LINES], Pins6800<Wire, SELECTS>, Done) {
    let (lines, mut done) = (Lines::new(script, LINES, true), Done::default());
    let selects = Selects::expecting(lines.selects, &mut done);
    let pins = Pins6800 {
        rs: done.pin(&lines.rs).into(),
        e: selects.strobe(done.pin(&lines.e), High),
        rw: Some(done.pin(&lines.rw).into()),
        cs: array::from_fn(|bit| selects.line(bit)),
        reset: Some(done.reset_pin(script).into()),
    };
    (array::from_fn(|bit| done.pin(&lines.data[bit])), pins, done)
}

/// A write-only 8080 bus, whose register select is high for data or for commands.
pub fn write_only_8080(
    data_is_high: bool,
    script: &str,
) -> (Bus8080<[Pin; 8], Wire, NoopDelay, WriteOnly>, Done) {
    let (port, pins, done) = parts_8080(script, data_is_high);
    (Bus8080::write_only(port, pins, NoopDelay), done)
}

/// A readable 8080 bus, whose register select is high for data or for commands.
pub fn readable_8080(
    data_is_high: bool,
    script: &str,
) -> (Bus8080<OpenDrain<Pin>, Wire, NoopDelay, Readable>, Done) {
    let (port, pins, done) = parts_8080(script, data_is_high);
    (Bus8080::readable(OpenDrain(port), pins, NoopDelay), done)
}

/// A write-only 6800 bus.
pub fn write_only_6800<const SELECTS: usize, const LINES: usize>(
    script: &str,
) -> (Bus6800<[Pin; LINES], Wire, NoopDelay, WriteOnly, SELECTS, LINES>, Done) {
    let (port, pins, done) = parts_6800(script);
    (Bus6800::write_only(port, pins, NoopDelay), done)
}

/// A readable 6800 bus.
pub fn readable_6800<const SELECTS: usize, const LINES: usize>(
    script: &str,
) -> (Bus6800<OpenDrain<Pin, LINES>, Wire, NoopDelay, Readable, SELECTS, LINES>, Done) {
    let (port, pins, done) = parts_6800(script);
    (Bus6800::readable(OpenDrain(port), pins, NoopDelay), done)
}
