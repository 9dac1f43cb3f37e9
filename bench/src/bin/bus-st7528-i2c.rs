//! A whole frame to an ST7528i, through rp2040-hal's I2C in chunks of the default size.
#![no_std]
#![no_main]

use lcdkit_bench::bare::CycleDelay;
use lcdkit_bench::{check, entry, finish, measure_full_frame};
use lcdkit_rp2040::{Board, high};
use rp2040_hal::{I2C, fugit::RateExtU32};
use st7528::bus::{BusI2c, Exact};
use st7528::{St7528, panel::nhd_c160100};

#[entry]
fn main() -> ! {
    let Board { pins: p, clocks, mut resets, i2c1, .. } = Board::take().unwrap();
    let (sda, scl) = (p.gpio14.reconfigure(), p.gpio15.reconfigure());
    let i2c = I2C::i2c1(i2c1, sda, scl, 400.kHz(), &mut resets, &clocks.system_clock);
    let bus = BusI2c::new(i2c, nhd_c160100::ADDRESS, Exact(CycleDelay)).with_reset(high(p.gpio13));
    let mut lcd = St7528::new(bus, nhd_c160100::PANEL);
    check("init", lcd.init().is_ok());
    measure_full_frame!(lcd, nhd_c160100);
    finish()
}
