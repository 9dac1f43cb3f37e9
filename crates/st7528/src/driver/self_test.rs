//! The wiring self-test.

use lcdkit_core::driver::{Probe, Step};
use lcdkit_macros::flavoured;

use crate::{
    Diagnosis,
    bus::{BusResult, Interface, Readable},
    command::Command,
    panel::bo128128c,
};

const fn opcode(command: Command) -> Step {
    Step::Instruction(command.bytes().opcode())
}

const fn high(column: u8) -> Step {
    opcode(Command::ColumnHigh(column))
}

const fn low(column: u8) -> Step {
    opcode(Command::ColumnLow(column))
}

const ZERO: Step = Step::Instruction(0);
const DUMMY: Step = Step::Skip(1);
const REST_OF_COLUMN: Step = Step::Skip(3);

/// Each byte is given its own number by the chip's counter, and columns are then asked for by address.
#[rustfmt::skip]
const STEPS: &[Step] = &[
    ZERO, Step::Instruction(bo128128c::PANEL.mode(false).opcode()), ZERO,
    opcode(Command::ModifyRead(false)), opcode(Command::Display(false)), opcode(Command::Reset),
    opcode(Command::Page(0)), high(0), low(0), Step::Count(36),
    // These two land on column 1 if a page or a high column is not understood.
    opcode(Command::Page(1)), low(1), Step::Count(4),
    opcode(Command::Page(0)), high(17), low(17), Step::Count(4),
    // Backwards, so that counting on cannot pass for addressing.
    high(8), low(8), DUMMY, Step::Expect(32), REST_OF_COLUMN,
    low(4), DUMMY, Step::Expect(16), REST_OF_COLUMN,
    low(2), DUMMY, Step::Expect(8), REST_OF_COLUMN,
    // The contrast's argument moves the column if its opcode is not understood.
    low(1), opcode(Command::Contrast(0)), ZERO, DUMMY, Step::Expect(4), REST_OF_COLUMN,
];

const PROBE: Probe = Probe { steps: STEPS, lines: 8, pause_ns: 10_000, reads_status: false };

#[flavoured]
impl<B: flavour::Bus<Kind: Interface, Access = Readable>> flavour::St7528<B> {
    /// Checks the data lines, and names one that is stuck, open or swapped, or an absent module.
    ///
    /// It works before [`init`](Self::init), and needs `init` or [`restore`](Self::restore) afterwards.
    /// Only if the wiring is faulty does the chip get garbled commands, as it would from `init`.
    pub async fn self_test(&mut self) -> BusResult<Diagnosis, B> {
        let mut lcd = self.reset().await?;
        let diagnosis = flavour::diagnose(&mut lcd.bus, &PROBE).await?;
        lcd.end_uninitialised().await.map(|()| diagnosis)
    }
}
