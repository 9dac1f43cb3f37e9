//! Feeding a trace to a model.

use std::fmt;

use super::{Event, Trace};
use crate::env::MOST_VIOLATIONS;
use crate::{Controller, Module, Rule, Violation, board::Board};

/// Searching the glass for unwritten RAM is slow, and a trace can ask for it every six bytes.
const MOST_SCANS: usize = 100;

/// A rule that a trace broke. The replay carried on as the chip would.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Warning {
    /// The number of the trace's line, from 1.
    pub line: usize,
    /// The breach.
    pub violation: Violation,
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}: {}", self.line, self.violation)
    }
}

impl Module {
    /// Feeds a trace straight to the chip, checking no timing.
    ///
    /// Returns the first 1,000 rules that it broke, which do not count as the module's violations.
    /// Only the first 100 times that a display comes on is it searched for unwritten RAM.
    pub fn replay(&self, trace: &Trace) -> Vec<Warning> {
        let board = &mut *self.board();
        let (timed, earlier) = (board.env.timed, std::mem::take(&mut board.env.violations));
        (board.env.timed, board.env.replaying, board.env.scans_left) = (false, true, MOST_SCANS);
        let mut chips = u8::from(board.panel.controller != Controller::Sbn6400);
        let mut warnings = Vec::new();
        for (line, event) in &trace.events {
            board.play(event, &mut chips);
            let room = MOST_VIOLATIONS - warnings.len();
            warnings.extend(
                board
                    .env
                    .violations
                    .drain(..)
                    .take(room)
                    .map(|violation| Warning { line: *line, violation }),
            );
        }
        (board.env.timed, board.env.replaying, board.env.scans_left) = (timed, false, usize::MAX);
        board.env.violations = earlier;
        warnings
    }
}

impl Board {
    fn play(&mut self, event: &Event, chips: &mut u8) {
        match event {
            Event::Bytes(..) if *chips == 0 => self.env.report(Rule::Wiring, "no chip is selected"),
            Event::Bytes(register, bytes) => {
                bytes.iter().for_each(|&byte| self.write_plain(*chips, *register, byte))
            }
            Event::Nibbles(register, nibbles) => {
                nibbles.iter().for_each(|&nibble| self.write_nibble(*register, nibble))
            }
            Event::I2c(address, bytes) => {
                if !self.i2c_start(*address, false) {
                    self.env.report_value(
                        Rule::Wiring,
                        "the module does not answer at I2C address",
                        *address,
                    );
                }
                bytes.iter().for_each(|&byte| self.i2c_byte(byte));
                self.i2c_stop();
            }
            Event::Select(mask) => {
                *chips = mask & self.all_chips();
                if chips != mask {
                    self.env.report_value(
                        Rule::Wiring,
                        "the module lacks a chip of the mask",
                        *mask,
                    );
                }
            }
            Event::Reset => self.reset_chip(),
            Event::Wait(us) => self.wait(us.saturating_mul(1000)),
            Event::Frame => self.mark_frame(),
        }
    }
}
