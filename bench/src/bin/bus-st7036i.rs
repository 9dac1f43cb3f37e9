//! The dashboard on an ST7036i, through rp2040-hal's I2C as in the Pico example.
#![no_std]
#![no_main]

use lcdkit_bench::bare::CycleDelay;
use lcdkit_bench::{check, check_text, entry, finish, traffic::dashboard};
use lcdkit_rp2040::{Board, high};
use rp2040_hal::{I2C, fugit::RateExtU32};
use st7036i::bus::{BusI2c, Exact};
use st7036i::{St7036i, panel::bo2002a};

#[entry]
fn main() -> ! {
    let Board { pins: p, clocks, mut resets, i2c1, .. } = Board::take().unwrap();
    let (sda, scl) = (p.gpio14.reconfigure(), p.gpio15.reconfigure());
    let i2c = I2C::i2c1(i2c1, sda, scl, 100.kHz(), &mut resets, &clocks.system_clock);
    let bus = BusI2c::new(i2c, 0x3C, Exact(CycleDelay)).with_reset(high(p.gpio13));
    let mut lcd = St7036i::new(bus, bo2002a::PANEL);
    check("init", lcd.init().is_ok());
    let write = |text: &mut _, readings: &_| {
        lcdkit_screens::bo2002a::write(text, readings);
        Ok(())
    };
    dashboard(&mut bo2002a::Text::new(), write, |text| lcd.flush(text));
    check_text(0, "25.1°C   Gr");
    finish()
}
