//! The wiring self-test.

use lcdkit_core::diagnosis::{Probe, Step};

use super::{Bus, Sbn6400, diagnose, flavoured};
use crate::{
    Diagnosis,
    bus::{BusResult, Readable, kind::Motorola6800},
    command::Command,
};

const fn column(column: u8) -> Step {
    Step::Instruction(Command::Column(column).byte())
}

/// Each column is given its own number by the chip's counter, and is then asked for by address,
/// backwards so that counting on cannot pass for addressing.
#[rustfmt::skip]
const STEPS: &[Step] = &[
    Step::Instruction(Command::Display(false).byte()),
    Step::Instruction(Command::Page(0).byte()),
    column(0), Step::Count(34),
    column(32), Step::Skip(1), Step::Expect(32),
    column(16), Step::Skip(1), Step::Expect(16),
    column(8), Step::Skip(1), Step::Expect(8),
    column(4), Step::Skip(1), Step::Expect(4),
    column(2), Step::Skip(1), Step::Expect(2),
    column(1), Step::Skip(1), Step::Expect(1),
];

/// The pause is the busy time at the slowest clock allowed.
const PROBE: Probe = Probe { steps: STEPS, lines: 8, pause_ns: 60_000, reads_status: false };

impl<B: Bus<Kind = Motorola6800, Access = Readable>> Sbn6400<B> {
    flavoured!(
        /// Checks the data lines, and names one that is stuck, open or swapped, or an absent module.
        ///
        /// It works before [`init`](Self::init), and needs `init` or [`restore`](Self::restore) afterwards.
        /// Only if the wiring is faulty does the chip get garbled commands, as it would from `init`.
        pub async fn self_test(&mut self) -> BusResult<Diagnosis, B> {
            self.reset().await?;
            for chip in 0..self.panel.chips {
                self.bus.select(self.levels(chip)?)?;
                let diagnosis = diagnose(&mut self.bus, &PROBE).await?;
                if diagnosis != Diagnosis::Healthy {
                    return Ok(diagnosis);
                }
            }
            Ok(Diagnosis::Healthy)
        }
    );
}
