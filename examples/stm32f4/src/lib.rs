//! Board support for the STM32F411 "Black Pill": clocks and pins.
#![no_std]

mod data_pin;

use stm32f4xx_hal::gpio::{self, AnyPin, Pin, PinState, Speed, gpioa, gpiob};
use stm32f4xx_hal::rcc::{Config, Rcc};
use stm32f4xx_hal::{pac, prelude::*};

pub use data_pin::{DataPin, data};

/// How fast `cortex_m::asm::delay` counts: the CPU runs at 84 MHz, or 5% more if the internal oscillator
/// is fast, and a count takes three cycles.
pub const SPIN_HZ: u32 = 88_200_000 / 3;

/// The parts of a Black Pill that the examples use.
pub struct Board {
    pub a: gpioa::Parts,
    pub b: gpiob::Parts,
    pub led: Output,
    pub rcc: Rcc,
    pub spi2: pac::SPI2,
    pub i2c1: pac::I2C1,
    pub tim5: pac::TIM5,
}

impl Board {
    /// Starts the clocks at 84 MHz from the internal oscillator, so any crystal or none will do.
    /// Returns `None` if called twice.
    pub fn take() -> Option<Self> {
        let pac = pac::Peripherals::take()?;
        let mut rcc = pac.RCC.freeze(Config::hsi().sysclk(84.MHz()));
        let (a, b) = (pac.GPIOA.split(&mut rcc), pac.GPIOB.split(&mut rcc));
        let led = pac.GPIOC.split(&mut rcc).pc13.into_push_pull_output().erase();
        Some(Self { a, b, led, rcc, spi2: pac.SPI2, i2c1: pac.I2C1, tim5: pac.TIM5 })
    }
}

/// An output whose type does not name its pin, since a bus's control pins share one type.
pub type Output = AnyPin<gpio::Output>;

/// At the default speed an edge can take longer than a whole strobe or SPI clock.
pub const EDGES: Speed = Speed::Medium;

/// Makes a pin an output that starts high, where an active-low line rests.
pub fn high<const P: char, const N: u8>(pin: Pin<P, N>) -> Output {
    pin.into_push_pull_output_in_state(PinState::High).speed(EDGES).erase()
}

/// Makes a pin an output that starts low.
pub fn low<const P: char, const N: u8>(pin: Pin<P, N>) -> Output {
    pin.into_push_pull_output_in_state(PinState::Low).speed(EDGES).erase()
}

/// Waits between pictures. The timer is the bus's.
pub fn pause_ms(ms: u32) {
    cortex_m::asm::delay(SPIN_HZ / 1000 * ms);
}
