//! The datasheet's table of command definitions.

use sap1024b::{
    command::Command::{self, *},
    settings::{self, Cursor, Font, Step},
};

use crate::refused;

#[track_caller]
fn sends(command: Command, operands: &[u8], opcode: u8) {
    let encoded = command.encode().unwrap();
    assert_eq!((encoded.operands(), encoded.opcode()), (operands, opcode), "{command:?}");
}

#[test]
fn registers_and_control_words() {
    sends(CursorPosition(0x4F, 0x1F), &[0x4F, 0x1F], 0b0010_0001);
    sends(GlyphBlock(0x1F), &[0x1F, 0x00], 0b0010_0010);
    sends(Address(0x1234), &[0x34, 0x12], 0b0010_0100);
    sends(TextHome(0xFEDC), &[0xDC, 0xFE], 0b0100_0000);
    sends(TextStride(0xFF), &[0xFF, 0x00], 0b0100_0001);
    sends(GraphicsHome(0x0C00), &[0x00, 0x0C], 0b0100_0010);
    sends(GraphicsStride(30), &[0x1E, 0x00], 0b0100_0011);
}

#[test]
fn mode_set() {
    use settings::Mode::{And, Attributes, Or, Xor};
    for (mode, rom, ram) in
        [(Or, 0x80, 0x88), (Xor, 0x81, 0x89), (And, 0x83, 0x8B), (Attributes, 0x84, 0x8C)]
    {
        sends(Mode(mode, Font::Rom), &[], rom);
        sends(Mode(mode, Font::Ram), &[], ram);
    }
}

#[test]
fn display_mode() {
    for (text, graphics, cursor, opcode) in [
        (false, false, Cursor::Hidden, 0b1001_0000),
        (false, false, Cursor::Steady, 0b1001_0010),
        (false, false, Cursor::Blinking, 0b1001_0011),
        (true, false, Cursor::Hidden, 0b1001_0100),
        (false, true, Cursor::Hidden, 0b1001_1000),
        (true, true, Cursor::Blinking, 0b1001_1111),
    ] {
        sends(Display { text, graphics, cursor }, &[], opcode);
    }
}

#[test]
fn cursor_patterns_and_bits() {
    (1..=8).zip(0xA0..).for_each(|(rows, opcode)| sends(CursorHeight(rows), &[], opcode));
    (0..8).zip(0xF0..=0xF7).for_each(|(bit, opcode)| sends(Bit(bit, false), &[], opcode));
    (0..8).zip(0xF8..=0xFF).for_each(|(bit, opcode)| sends(Bit(bit, true), &[], opcode));
}

#[test]
fn transfers() {
    sends(AutoWrite, &[], 0xB0);
    sends(AutoRead, &[], 0xB1);
    sends(AutoReset, &[], 0xB2);
    for (step, write, read) in
        [(Step::Increment, 0xC0, 0xC1), (Step::Decrement, 0xC2, 0xC3), (Step::Keep, 0xC4, 0xC5)]
    {
        sends(Write(0x5A, step), &[0x5A], write);
        sends(Read(step), &[], read);
    }
    sends(ScreenPeek, &[], 0xE0);
    sends(ScreenCopy, &[], 0xE8);
}

#[test]
fn every_argument_out_of_range_is_refused() {
    (0x50..=255).for_each(|column| refused!(CursorPosition(column, 0).encode(), Position));
    for above_31 in 0x20..=255 {
        refused!(CursorPosition(0, above_31).encode(), Position);
        refused!(GlyphBlock(above_31).encode(), RamOverflow);
    }
    (9..=255).chain([0]).for_each(|rows| refused!(CursorHeight(rows).encode(), CursorHeight));
    (8..=255).for_each(|bit| refused!(Bit(bit, true).encode(), Bit));
}
