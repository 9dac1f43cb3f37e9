//! Board support for the Raspberry Pi Pico: clocks and pins.
#![no_std]

mod data_pin;
mod register_port;

use rp2040_hal::gpio::{DynPinId, FunctionSioOutput, Pin, PinId, PinState, Pins, PullDown};
use rp2040_hal::gpio::{FunctionNull, ValidFunction};
use rp2040_hal::{Sio, Timer, Watchdog, clocks, pac};

pub use data_pin::{DataPin, data};
pub use register_port::RegisterPort;

/// The boot ROM runs this to set up the Pico's flash chip.
#[expect(unsafe_code, reason = "every rp2040-hal program places its boot loader so")]
#[unsafe(link_section = ".boot2")]
#[used]
static BOOT2: [u8; 256] = rp2040_boot2::BOOT_LOADER_W25Q080;

const CRYSTAL_HZ: u32 = 12_000_000;

/// How fast `cortex_m::asm::delay` counts: the CPU runs at 125 MHz, and a count takes three cycles.
pub const SPIN_HZ: u32 = 125_000_000 / 3;

/// The parts of a Pico that the examples use.
pub struct Board {
    pub pins: Pins,
    pub clocks: clocks::ClocksManager,
    pub timer: Timer,
    pub resets: pac::RESETS,
    pub spi0: pac::SPI0,
    pub i2c1: pac::I2C1,
}

impl Board {
    /// Starts the clocks at 125 MHz. Returns `None` if called twice.
    pub fn take() -> Option<Self> {
        let pac = pac::Peripherals::take()?;
        let mut resets = pac.RESETS;
        let clocks = clocks::init_clocks_and_plls(
            CRYSTAL_HZ,
            pac.XOSC,
            pac.CLOCKS,
            pac.PLL_SYS,
            pac.PLL_USB,
            &mut resets,
            &mut Watchdog::new(pac.WATCHDOG),
        )
        .ok()?;
        let timer = Timer::new(pac.TIMER, &mut resets, &clocks);
        let bank = Sio::new(pac.SIO).gpio_bank0;
        let pins = Pins::new(pac.IO_BANK0, pac.PADS_BANK0, bank, &mut resets);
        Some(Self { pins, clocks, timer, resets, spi0: pac.SPI0, i2c1: pac.I2C1 })
    }
}

/// An output whose type does not name its pin, since a bus's control pins share one type.
pub type Output = Pin<DynPinId, FunctionSioOutput, PullDown>;

/// Makes a pin an output that starts high, where an active-low line rests.
pub fn high<I: PinId + ValidFunction<FunctionSioOutput>>(
    pin: Pin<I, FunctionNull, PullDown>,
) -> Output {
    pin.into_push_pull_output_in_state(PinState::High).into_dyn_pin()
}

/// Makes a pin an output that starts low.
pub fn low<I: PinId + ValidFunction<FunctionSioOutput>>(
    pin: Pin<I, FunctionNull, PullDown>,
) -> Output {
    pin.into_push_pull_output_in_state(PinState::Low).into_dyn_pin()
}
