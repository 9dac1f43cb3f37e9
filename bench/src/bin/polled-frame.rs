//! A whole frame to a polled SAP1024B, through the Pico examples' port and delay.
#![no_std]
#![no_main]

use embedded_graphics::Drawable;
use lcdkit_bench::{check, check_glass, entry, finish, measure};
use lcdkit_rp2040::{Board, CycleDelay, Port, high, low};
use sap1024b::bus::{Bus8080, Exact, Pins8080};
use sap1024b::{Sap1024b, frame::TestPicture, panel::bg240128b2};

#[entry]
fn main() -> ! {
    let p = Board::take().unwrap().pins;
    let port = Port::new((p.gpio0, p.gpio1, p.gpio2, p.gpio3, p.gpio4, p.gpio5, p.gpio6, p.gpio7));
    let pins = Pins8080 {
        rs: low(p.gpio8),
        wr: high(p.gpio9),
        rd: Some(high(p.gpio10)),
        cs: Some(high(p.gpio11)),
        reset: Some(high(p.gpio13)),
    };
    let mut lcd =
        Sap1024b::new(Bus8080::readable(port, pins, Exact(CycleDelay)), bg240128b2::PANEL);
    check("init", lcd.init().is_ok());

    let mut frame = bg240128b2::Frame::new();
    let Ok(()) = TestPicture::new().draw(&mut frame);
    frame.invalidate();
    check("flush", measure("flush", || lcd.flush(&mut frame)).is_ok());
    check_glass("flush", &frame);
    finish()
}
