//! The flash that an ST7036i on I2C takes for init and ASCII text.
#![no_std]
#![no_main]

use lcdkit_bench::{entry, finish, minimal_text};

#[entry]
fn main() -> ! {
    minimal_text!(AsciiText, "Hello, world");
    finish()
}
