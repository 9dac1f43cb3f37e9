//! The bus workloads on an SBN6400, polled or not.

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use lcdkit_rp2040::{Board, Output, RegisterPort, SPIN_HZ, high, low};
use sbn6400::bus::{Bus, BusResult, Delay, Pins6800, Register, Spinning, kind::Motorola6800};
use sbn6400::{Sbn6400, panel::bg12864a};

use crate::traffic::{draw_noise, measure_io};
use crate::{
    check, check_digest, check_glass, measure_dashboard, measure_frames, measure_same_menu,
    screens::MENU_128X64,
};

/// Starts the board, and returns the Pico example's pins with R/W added, a register port and a fast delay.
pub fn wiring() -> (RegisterPort, Pins6800<Output, 2>, impl Delay) {
    let Board { pins: p, timer, .. } = Board::take().unwrap();
    let port =
        RegisterPort::new((p.gpio0, p.gpio1, p.gpio2, p.gpio3, p.gpio4, p.gpio5, p.gpio6, p.gpio7));
    let (rs, e, rw) = (low(p.gpio8), low(p.gpio9), Some(low(p.gpio10)));
    let (cs, reset) = ([high(p.gpio11), high(p.gpio12)], Some(high(p.gpio13)));
    (port, Pins6800 { rs, e, rw, cs, reset }, Spinning::new(SPIN_HZ, cortex_m::asm::delay, timer))
}

/// Measures the usual workloads, then `clear`, `in-turn.full` and `in-turn.clear`.
pub fn run(bus: impl Bus<Kind = Motorola6800>, budget: usize) {
    let mut lcd = Sbn6400::new(bus, bg12864a::PANEL);
    check("init", lcd.init().is_ok());
    measure_frames!(lcd, bg12864a, budget);
    measure_same_menu!(lcd, bg12864a);
    check_digest("same-menu", MENU_128X64);
    measure_dashboard!(lcd, bg12864a);

    let (mut noise, mut blank) = (bg12864a::Frame::new(), bg12864a::Frame::new());
    draw_noise(&mut noise);
    let Ok(()) = blank.clear(BinaryColor::Off);
    blank.invalidate();
    measure_io("clear", || lcd.flush(&mut blank));
    check_glass("clear", &blank);

    for (name, frame) in [("in-turn.full", &noise), ("in-turn.clear", &blank)] {
        measure_io(name, || send_in_turn(&mut lcd, frame.as_bytes()));
        check_glass(name, frame);
    }
}

/// Sends a picture to one chip after the other.
fn send_in_turn<B: Bus<Kind = Motorola6800>>(
    lcd: &mut Sbn6400<B>,
    pages: &[u8],
) -> BusResult<(), B> {
    const SET_COLUMN: u8 = 0x40;
    const SET_PAGE: u8 = 0xB8;
    for chip in 0..2 {
        for (page, bytes) in (0..).zip(pages.chunks(64).skip(chip.into()).step_by(2)) {
            lcd.write_raw(chip, Register::Instruction, &[SET_PAGE + page, SET_COLUMN])?;
            lcd.write_raw(chip, Register::Data, bytes)?;
        }
    }
    Ok(())
}
