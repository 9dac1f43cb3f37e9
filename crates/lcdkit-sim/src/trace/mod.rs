//! Traces: the bytes that a module saw, in order, as text.

mod parse;
mod recorder;

use std::fmt;

pub use parse::{LineProblem, TraceError};
pub(crate) use recorder::Recorder;

use crate::chips::Register;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Event {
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
    pub(crate) events: Vec<(usize, Event)>,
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
