//! A whole frame to an ST7528, through an SPI device that leaves no gap between bytes.
#![no_std]
#![no_main]

use lcdkit_bench::bare::{DELAY, Spi};
use lcdkit_bench::{check, entry, finish, measure_full_frame};
use st7528::{St7528, bus::BusSpi, panel::bo128128c};

#[entry]
fn main() -> ! {
    let (spi, rs, reset) = Spi::start();
    let mut lcd = St7528::new(BusSpi::new(spi, rs, DELAY).with_reset(reset), bo128128c::PANEL);
    check("init", lcd.init().is_ok());
    measure_full_frame!(lcd, bo128128c);
    finish()
}
