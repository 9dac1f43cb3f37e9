//! The bus workloads on an ST7528, through rp2040-hal's SPI as in the Pico example.
#![no_std]
#![no_main]

use embedded_hal::spi::MODE_3;
use embedded_hal_bus::spi::ExclusiveDevice;
use lcdkit_bench::bare::CycleDelay;
use lcdkit_bench::{check, entry, finish, measure_dashboard, measure_frames, measure_same_menu};
use lcdkit_rp2040::{Board, high, low};
use rp2040_hal::{Clock, Spi, fugit::RateExtU32, gpio::FunctionSpi};
use st7528::bus::{BusSpi, Exact};
use st7528::{St7528, panel::bo128128c};

#[entry]
fn main() -> ! {
    let Board { pins: p, clocks, mut resets, spi0, .. } = Board::take().unwrap();
    let pins = (p.gpio19.into_function::<FunctionSpi>(), p.gpio18.into_function::<FunctionSpi>());
    let spi = Spi::<_, _, _, 8>::new(spi0, pins);
    let spi = spi.init(&mut resets, clocks.peripheral_clock.freq(), 8.MHz(), MODE_3);
    let Ok(device) = ExclusiveDevice::new(spi, high(p.gpio17), CycleDelay);
    let bus = BusSpi::new(device, low(p.gpio20), Exact(CycleDelay)).with_reset(high(p.gpio21));
    let mut lcd = St7528::new(bus, bo128128c::PANEL);
    check("init", lcd.init().is_ok());
    measure_frames!(lcd, bo128128c, 720);
    measure_same_menu!(lcd, bo128128c);
    measure_dashboard!(lcd, bo128128c);
    finish()
}
