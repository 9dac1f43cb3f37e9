//! Traces: the bytes that a module saw, in order, as text.

mod parse;
mod replay;

use std::fmt;

pub use parse::{LineProblem, TraceError};
pub use replay::Warning;

use crate::{Module, board::Board, chips::Register};

/// Shorter delays belong to single bytes, and would drown them.
const SHORTEST_WAIT_NS: u64 = 100_000;
const BYTES_IN_A_LINE: usize = 32;

#[derive(Clone, Debug, PartialEq, Eq)]
enum Event {
    Bytes(Register, Vec<u8>),
    Nibbles(Register, Vec<u8>),
    I2c(u8, Vec<u8>),
    Select(u8),
    Reset,
    Wait(u64),
    Frame,
}

/// What was written to a module, in order but without timing.
///
/// It is displayed and parsed in version 1 of the trace format: one event a line, numbers in hex
/// except for `wait`, and `#` before a comment.
///
/// | Line | Meaning |
/// |---|---|
/// | `cmd B...`, `data B...` | bytes written to the instruction or data register |
/// | `cmd4 N...`, `data4 N...` | strobes on a 4-bit bus |
/// | `i2c ADDRESS B...` | one I2C write, control bytes included |
/// | `select MASK` | the column chips selected from here on; bit 0 is the leftmost |
/// | `reset` | a pulse on the reset pin |
/// | `wait N` | a pause of N microseconds |
/// | `frame` | the end of initialisation, or of a flush |
#[derive(Clone, Debug, Default)]
pub struct Trace {
    /// Each with its line number.
    events: Vec<(usize, Event)>,
}

/// Traces are equal if their events are, whatever comments stood between them.
impl PartialEq for Trace {
    fn eq(&self, other: &Self) -> bool {
        self.events.iter().map(|(_, event)| event).eq(other.events.iter().map(|(_, event)| event))
    }
}

impl Eq for Trace {}

impl fmt::Display for Trace {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let keyword = |register| if register == Register::Data { "data" } else { "cmd" };
        for (_, event) in &self.events {
            match event {
                Event::Bytes(register, _) => f.write_str(keyword(*register)),
                Event::Nibbles(register, _) => write!(f, "{}4", keyword(*register)),
                Event::I2c(address, _) => write!(f, "i2c {address:02x}"),
                Event::Select(mask) => write!(f, "select {mask:x}"),
                Event::Reset => f.write_str("reset"),
                Event::Wait(us) => write!(f, "wait {us}"),
                Event::Frame => f.write_str("frame"),
            }?;
            match event {
                Event::Bytes(_, bytes) | Event::I2c(_, bytes) => {
                    bytes.iter().try_for_each(|byte| write!(f, " {byte:02x}"))?
                }
                Event::Nibbles(_, nibbles) => {
                    nibbles.iter().try_for_each(|nibble| write!(f, " {nibble:x}"))?
                }
                _ => {}
            }
            writeln!(f)?;
        }
        Ok(())
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Recorder {
    trace: Trace,
    selected: Option<u8>,
}

impl Recorder {
    fn push(&mut self, event: Event) {
        self.trace.events.push((self.trace.events.len() + 1, event));
    }

    fn last(&mut self) -> Option<&mut Event> {
        self.trace.events.last_mut().map(|(_, event)| event)
    }

    pub fn byte(&mut self, register: Register, byte: u8) {
        match self.last() {
            Some(Event::Bytes(last, bytes))
                if *last == register && bytes.len() < BYTES_IN_A_LINE =>
            {
                bytes.push(byte)
            }
            _ => self.push(Event::Bytes(register, vec![byte])),
        }
    }

    pub fn nibble(&mut self, register: Register, nibble: u8) {
        match self.last() {
            Some(Event::Nibbles(last, nibbles))
                if *last == register && nibbles.len() < BYTES_IN_A_LINE =>
            {
                nibbles.push(nibble)
            }
            _ => self.push(Event::Nibbles(register, vec![nibble])),
        }
    }

    pub fn i2c_start(&mut self, address: u8) {
        self.push(Event::I2c(address, Vec::new()));
    }

    /// A write stays on one line, even if an emulator marks a frame or waits within it.
    pub fn i2c_byte(&mut self, byte: u8) {
        let write =
            self.trace.events.iter_mut().rfind(|(_, event)| matches!(event, Event::I2c(..)));
        if let Some((_, Event::I2c(_, bytes))) = write {
            bytes.push(byte);
        }
    }

    pub fn select(&mut self, mask: u8) {
        if self.selected.replace(mask) != Some(mask) {
            self.push(Event::Select(mask));
        }
    }

    pub fn reset(&mut self) {
        self.push(Event::Reset);
    }

    pub fn wait(&mut self, ns: u64) {
        if ns >= SHORTEST_WAIT_NS {
            self.push(Event::Wait(ns / 1000));
        }
    }
}

impl Board {
    fn mark_frame(&mut self) {
        if let Some(recorder) = &mut self.recorder {
            recorder.push(Event::Frame);
        }
    }
}

/// Traces.
impl Module {
    /// Starts recording a trace, and forgets an earlier one.
    pub fn start_trace(&self) {
        self.board().recorder = Some(Recorder::default());
    }

    /// Adds a `frame` line to the trace, if one is being recorded.
    pub fn mark_frame(&self) {
        self.board().mark_frame();
    }

    /// The writes, resets and delays of 100 us or more since [`Module::start_trace`].
    ///
    /// # Panics
    ///
    /// If recording was never started: an empty trace would let a comparison pass in vain.
    #[must_use]
    #[track_caller]
    pub fn trace(&self) -> Trace {
        self.board()
            .recorder
            .as_ref()
            .expect("call start_trace before the traffic to be recorded")
            .trace
            .clone()
    }
}
