//! Moving a board's lines as a capture saw them move.

use super::{dump::Changes, serial::Decoder, wiring::Wiring};
use crate::board::Board;
use crate::waveform::Signal;
use crate::{Bus, Controller, Line, Panel};

pub(super) struct Lines {
    /// The data lines that are at a level, and those levels.
    data: (u8, u8),
    serial: Decoder,
    is_first_sample: bool,
}

impl Lines {
    pub fn new(wiring: &Wiring) -> Self {
        Self { data: (0, 0), serial: Decoder::new(wiring.bus), is_first_sample: true }
    }

    /// A sample does not tell the order of its changes, so they come in the one that a driver would use.
    pub fn apply(&mut self, board: &mut Board, changes: &Changes) {
        let idle = board.idle_levels();
        let (mut lines, mut clock, mut serial) = (Vec::new(), None, None);
        for &(signal, level) in &changes.levels {
            match signal {
                Signal::Line(line) => {
                    let rests_high = idle & line.mask() != 0 || is_lone_select(line, &board.panel);
                    lines.push((line, level.unwrap_or(rests_high)));
                }
                Signal::Data(n) => {
                    let with = |byte: u8, set: bool| byte & !(1 << n) | u8::from(set) << n;
                    self.data = (
                        with(self.data.0, level.is_some()),
                        with(self.data.1, level == Some(true)),
                    );
                }
                Signal::Clock => clock = Some(level),
                Signal::Serial => serial = Some(level),
            }
        }
        // A strobe that began before the capture is as likely a pin that is not yet set up.
        lines.retain(|&(line, _)| {
            !self.is_first_sample || !matches!(line, Line::E | Line::Wr | Line::Rd)
        });
        let panel = board.panel;
        lines.sort_by_key(|&(line, high)| turn(line, high, &panel));
        let (before, after) =
            lines.split_at(lines.partition_point(|&(line, high)| turn(line, high, &panel) < 0));

        before.iter().for_each(|&(line, high)| self.set_line(board, line, high));
        if panel.bus.is_parallel() {
            board.see_data(self.data.0, self.data.1);
        } else {
            self.serial.apply(board, clock, serial);
        }
        after.iter().for_each(|&(line, high)| self.set_line(board, line, high));
        if std::mem::take(&mut self.is_first_sample) {
            board.env.violations.clear();
            board.forget_edges();
        }
    }

    fn set_line(&mut self, board: &mut Board, line: Line, high: bool) {
        if line == Line::Cs && high {
            self.serial.deselect(board);
        }
        board.set_line(line, high);
    }

    pub fn hints(&self, panel: &Panel) -> Vec<String> {
        self.serial.hints(panel)
    }
}

/// The selects of an SBN6400 module are addresses, and not part of the strobe.
fn is_lone_select(line: Line, panel: &Panel) -> bool {
    line == Line::Cs && panel.controller != Controller::Sbn6400
}

/// When a line moves within a sample. The data lines, or the serial clock, move just before 0.
fn turn(line: Line, high: bool, panel: &Panel) -> i8 {
    let is_spi = matches!(panel.bus, Bus::Spi | Bus::Spi3Wire);
    match (line, high) {
        (Line::E, false) | (Line::Wr | Line::Rd, true) => -2,
        (Line::E | Line::Wr | Line::Rd, _) => 2,
        _ if is_lone_select(line, panel) && high != is_spi => -1,
        _ if is_lone_select(line, panel) => 1,
        _ => 0,
    }
}
