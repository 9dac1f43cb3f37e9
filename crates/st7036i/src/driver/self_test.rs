//! The wiring self-test.

use lcdkit_core::driver::{Probe, Step};
use lcdkit_macros::flavoured;

use super::link::{ADVANCE, SLOW_NS};
use crate::{
    Diagnosis,
    bus::{BusResult, Interface, Readable, sealed::Habits},
    command::{Command, Table},
    settings::Cursor,
};

const fn function(eight_bits: bool) -> u8 {
    Command::Function { eight_bits, multi_line: true, double_height: false, table: Table::Basic }
        .byte()
}

const fn address(address: u8) -> Step {
    Step::Instruction(Command::TextAddress(address).byte())
}

/// Each cell is given its own number by the chip's counter, and is then asked for by address,
/// backwards so that counting on cannot pass for addressing. The space left by Clear
/// tells DDRAM from CGRAM.
#[rustfmt::skip]
const fn steps(eight_bits: bool) -> [Step; 24] {
    const ENTER: Step = Step::Cycle(function(true));
    [
        ENTER, ENTER, ENTER, Step::Cycle(function(eight_bits)),
        Step::Instruction(function(eight_bits)),
        Step::Instruction(Command::Display(false, Cursor::Hidden).byte()),
        Step::Instruction(ADVANCE),
        address(0), Step::Count(33),
        address(32), Step::Expect(32),
        address(16), Step::Expect(16),
        address(8), Step::Expect(8),
        address(4), Step::Expect(4),
        address(2), Step::Expect(2),
        address(1), Step::Expect(1),
        Step::Instruction(Command::Clear.byte()), address(0), Step::Expect(b' '),
    ]
}

#[flavoured]
impl<B: flavour::Bus<Kind: Interface, Access = Readable>> flavour::St7036i<B> {
    /// Checks the data lines, and names one that is stuck, open or swapped, or an absent module.
    ///
    /// It works before [`init`](Self::init), and needs `init` or [`restore`](Self::restore) afterwards.
    /// Only if the wiring is faulty does the chip get garbled commands, as it would from `init`.
    pub async fn self_test(&mut self) -> BusResult<Diagnosis, B> {
        // The pause outlasts a Clear, which a garbled instruction may turn out to be.
        let probe = const {
            let steps = const { &steps(B::Kind::LINES == 8) };
            Probe { steps, lines: B::Kind::LINES as u8, pause_ns: SLOW_NS, reads_status: false }
        };
        let mut lcd = self.reset().await?;
        let diagnosis = flavour::diagnose(&mut lcd.bus, &probe).await?;
        lcd.end_uninitialised().await.map(|()| diagnosis)
    }
}
