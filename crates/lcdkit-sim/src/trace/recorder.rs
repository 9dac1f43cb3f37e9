//! Writing a trace as the bytes arrive.

use super::{Event, Trace};
use crate::chips::Register;

/// Shorter delays belong to single bytes, and would drown them.
const SHORTEST_WAIT_NS: u64 = 100_000;
const BYTES_IN_A_LINE: usize = 32;

#[derive(Clone, Debug, Default)]
pub(crate) struct Recorder {
    pub trace: Trace,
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

    pub fn frame(&mut self) {
        self.push(Event::Frame);
    }

    pub fn wait(&mut self, ns: u64) {
        if ns >= SHORTEST_WAIT_NS {
            self.push(Event::Wait(ns / 1000));
        }
    }
}
