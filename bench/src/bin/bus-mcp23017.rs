//! A full frame on a KS0108 and on a SAP1024B, each behind an MCP23017 on rp2040-hal's I2C.
#![no_std]
#![no_main]

use lcdkit_bench::{check, entry, finish, measure_full_frame, section_on_module};
use lcdkit_core::bus::{BusExpander, Mcp23017, Pins6800, Pins8080};
use lcdkit_rp2040::Board;
use rp2040_hal::{I2C, fugit::RateExtU32};
use sap1024b::{Sap1024b, panel::bg240128b2};
use sbn6400::{Sbn6400, panel::bg12864a};

const HZ: u32 = 400_000;
const PORT_A: [u8; 8] = [0, 1, 2, 3, 4, 5, 6, 7];

#[entry]
fn main() -> ! {
    let Board { pins: p, clocks, mut resets, i2c1, timer, .. } = Board::take().unwrap();
    let (sda, scl) = (p.gpio14.reconfigure(), p.gpio15.reconfigure());
    let mut i2c = I2C::i2c1(i2c1, sda, scl, HZ.Hz(), &mut resets, &clocks.system_clock);

    section_on_module("sbn6400", 0);
    let pins = Pins6800 { rs: 8, e: 9, rw: None, cs: [11, 12], reset: Some(13) };
    let bus = BusExpander::new(Mcp23017::new(&mut i2c, 0x20, HZ), PORT_A, pins, timer);
    let mut lcd = Sbn6400::new(bus, bg12864a::PANEL);
    check("init", lcd.init().is_ok());
    measure_full_frame!(lcd, bg12864a);

    section_on_module("sap1024b", 1);
    let pins = Pins8080 { rs: 8, wr: 9, rd: None, cs: Some(11), reset: Some(13) };
    let bus = BusExpander::new(Mcp23017::new(&mut i2c, 0x21, HZ), PORT_A, pins, timer);
    let mut lcd = Sap1024b::new(bus, bg240128b2::PANEL);
    check("init", lcd.init().is_ok());
    measure_full_frame!(lcd, bg240128b2);
    finish()
}
