//! A full frame on a polled SAP1024B, wired as in the Pico example: eight of rp2040-hal's own pins.
#![no_std]
#![no_main]

use lcdkit_bench::{check, entry, finish, measure_full_frame};
use lcdkit_rp2040::{Board, SPIN_HZ, data, high, low};
use sap1024b::bus::{Bus8080, Pins8080, Spinning};
use sap1024b::{Sap1024b, panel::bg240128b2, port::Flexible};

#[entry]
fn main() -> ! {
    let Board { pins: p, timer, .. } = Board::take().unwrap();
    let port = Flexible::new((
        data(p.gpio0),
        data(p.gpio1),
        data(p.gpio2),
        data(p.gpio3),
        data(p.gpio4),
        data(p.gpio5),
        data(p.gpio6),
        data(p.gpio7),
    ));
    let pins = Pins8080 {
        rs: low(p.gpio8),
        wr: high(p.gpio9),
        rd: Some(high(p.gpio10)),
        cs: Some(high(p.gpio11)),
        reset: Some(high(p.gpio13)),
    };
    let delay = Spinning::new(SPIN_HZ, cortex_m::asm::delay, timer);
    let mut lcd = Sap1024b::new(Bus8080::readable(port, pins, delay), bg240128b2::PANEL);
    check("init", lcd.init().is_ok());
    measure_full_frame!(lcd, bg240128b2);
    finish()
}
