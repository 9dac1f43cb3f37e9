//! Recording a trace, and replaying one.

use std::fmt;

use super::Module;
use crate::env::{MOST_SCANS, MOST_VIOLATIONS};
use crate::{Controller, Trace, Violation, trace::Recorder};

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
