//! The instruction table of the BG12864A specification, section 12.2.1.

use sbn6400::{Invalid, command::Command};

#[test]
fn display_off_and_on() {
    assert_eq!(Command::Display(false).encode(), Ok(0b0011_1110));
    assert_eq!(Command::Display(true).encode(), Ok(0b0011_1111));
}

/// Arguments count up through the `opcodes`, and every larger one is refused.
fn check(command: fn(u8) -> Command, mut opcodes: impl Iterator<Item = u8>, cause: Invalid) {
    for argument in 0..=u8::MAX {
        assert_eq!(command(argument).encode(), opcodes.next().ok_or(cause), "{argument}");
    }
}

#[test]
fn column() {
    check(Command::Column, 0b0100_0000..=0b0111_1111, Invalid::Position);
}

#[test]
fn page() {
    check(Command::Page, 0b1011_1000..=0b1011_1111, Invalid::Position);
}

#[test]
fn start_line() {
    check(Command::StartLine, 0b1100_0000..=0b1111_1111, Invalid::StartLine);
}
