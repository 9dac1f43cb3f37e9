//! A full frame on a polled SAP1024B whose pins are direct register writes, as u8g2's were.
#![no_std]
#![no_main]

use lcdkit_bench::bare::{DELAY, Port, pins_8080};
use lcdkit_bench::{check, entry, finish, measure_full_frame};
use sap1024b::{Sap1024b, bus::Bus8080, panel::bg240128b2};

#[entry]
fn main() -> ! {
    let mut lcd = Sap1024b::new(Bus8080::readable(Port, pins_8080(true), DELAY), bg240128b2::PANEL);
    check("init", lcd.init().is_ok());
    measure_full_frame!(lcd, bg240128b2);
    finish()
}
