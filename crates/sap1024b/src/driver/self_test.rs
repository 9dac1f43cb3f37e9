//! The wiring self-test.

use lcdkit_core::diagnosis::{Probe, Step};

use super::{Bus, Sap1024b, diagnose, flavoured};
use crate::{
    Diagnosis,
    bus::{BusResult, Readable, kind::Intel8080},
    command::Command,
    settings::Step::Keep,
    view::DISPLAY_OFF,
};

const fn opcode(command: Command) -> Step {
    Step::Instruction(command.bytes().opcode())
}

const WRITE: Step = opcode(Command::Write(0, Keep));
const READ: Step = opcode(Command::Read(Keep));

/// All ones and all zeros go through RAM, and then the chip sets bits that are named by number.
#[rustfmt::skip]
const STEPS: &[Step] = &[
    opcode(Command::AutoReset),
    Step::Instruction(DISPLAY_OFF.opcode()),
    Step::Data(0x81), Step::Data(0x00), opcode(Command::Address(0)),
    Step::Data(0xFF), WRITE, READ, Step::Expect(0xFF),
    Step::Data(0x00), WRITE, READ, Step::Expect(0x00),
    opcode(Command::Bit(1, true)), READ, Step::Expect(0x02),
    opcode(Command::Bit(3, true)), READ, Step::Expect(0x0A),
    opcode(Command::Bit(5, true)), READ, Step::Expect(0x2A),
    opcode(Command::Bit(6, true)), READ, Step::Expect(0x6A),
];

/// The pause outlasts a Screen Copy, which a garbled opcode may turn out to be.
const PROBE: Probe = Probe { steps: STEPS, lines: 8, pause_ns: 1_000_000, reads_status: true };

impl<B: Bus<Kind = Intel8080, Access = Readable>> Sap1024b<B> {
    flavoured!(
        /// Checks the data lines, and names one that is stuck, open or swapped, or an absent module.
        ///
        /// It works before [`init`](Self::init), and needs `init` or [`restore`](Self::restore) afterwards.
        /// Only if the wiring is faulty does the chip get garbled commands, as it would from `init`.
        pub async fn self_test(&mut self) -> BusResult<Diagnosis, B> {
            self.reset().await?;
            diagnose(&mut self.bus, &PROBE).await
        }
    );
}
