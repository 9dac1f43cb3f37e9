//! Every typed command, and each of its refusals.

use st7036i::{
    Invalid,
    command::{Command, Table},
    settings::{Bias, Cursor, Direction::*, EntryMode::*, Gain, TallRow},
};

pub const GAINS: [Gain; 8] = {
    use Gain::*;
    [X1_00, X1_25, X1_50, X1_80, X2_00, X2_50, X3_00, X3_75]
};

fn function(eight_bits: bool, multi_line: bool, double_height: bool, table: Table) -> Command {
    Command::Function { eight_bits, multi_line, double_height, table }
}

fn power(icons: bool, booster: bool, contrast: u8) -> Command {
    Command::Power { icons, booster, contrast }
}

#[test]
fn each_command_has_the_datasheets_byte() {
    for (command, byte) in [
        (Command::Clear, 0x01),
        (Command::Home, 0x02),
        (Command::EntryMode(Advance(Left)), 0x04),
        (Command::EntryMode(Scroll(Left)), 0x05),
        (Command::EntryMode(Advance(Right)), 0x06),
        (Command::EntryMode(Scroll(Right)), 0x07),
        (Command::Display(false, Cursor::Hidden), 0x08),
        (Command::Display(true, Cursor::Hidden), 0x0C),
        (Command::Display(true, Cursor::BlinkingCell), 0x0D),
        (Command::Display(true, Cursor::Steady), 0x0E),
        (Command::Display(false, Cursor::SteadyAndBlinkingCell), 0x0B),
        (function(false, false, false, Table::Basic), 0x20),
        (function(true, false, false, Table::Power), 0x31),
        (function(false, true, false, Table::Power), 0x29),
        (function(true, false, true, Table::Basic), 0x34),
        (function(true, true, true, Table::Height), 0x3E),
        (Command::TextAddress(0), 0x80),
        (Command::TextAddress(0x67), 0xE7),
        (Command::MoveCursor(Left), 0x10),
        (Command::MoveCursor(Right), 0x14),
        (Command::ShiftDisplay(Left), 0x18),
        (Command::ShiftDisplay(Right), 0x1C),
        (Command::GlyphAddress(0), 0x40),
        (Command::GlyphAddress(63), 0x7F),
        (Command::Bias { bias: Bias::Fifth, three_lines: false }, 0x14),
        (Command::Bias { bias: Bias::Fifth, three_lines: true }, 0x15),
        (Command::Bias { bias: Bias::Quarter, three_lines: false }, 0x1C),
        (Command::IconAddress(0), 0x40),
        (Command::IconAddress(15), 0x4F),
        (power(false, false, 15), 0x50),
        (power(false, false, 63), 0x53),
        (power(false, true, 16), 0x55),
        (power(true, false, 32), 0x5A),
        (Command::Follower(false, Gain::X1_00), 0x60),
        (Command::Contrast(48), 0x70),
        (Command::Contrast(63), 0x7F),
        (Command::TallRow(TallRow::Bottom), 0x10),
        (Command::TallRow(TallRow::Top), 0x18),
    ] {
        assert_eq!(command.encode(), Ok(byte), "{command:?}");
    }
    for (gain, byte) in GAINS.into_iter().zip(0x68..) {
        assert_eq!(Command::Follower(true, gain).encode(), Ok(byte), "{gain:?}");
    }
}

#[test]
fn no_argument_spills_into_another_command() {
    for n in 0..=u8::MAX {
        for (command, last, cause) in [
            (Command::TextAddress(n), 0x67, Invalid::Position),
            (Command::GlyphAddress(n), 63, Invalid::GlyphSlot),
            (Command::IconAddress(n), 15, Invalid::Position),
            (power(false, false, n), 63, Invalid::Contrast),
            (Command::Contrast(n), 63, Invalid::Contrast),
        ] {
            assert_eq!(command.encode().err(), (n > last).then_some(cause), "{command:?}");
        }
    }
}
