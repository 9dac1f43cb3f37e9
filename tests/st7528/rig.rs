//! Modules with a driver attached, and a picture to show on them.

use std::convert::Infallible;

use embedded_graphics::prelude::*;
use lcdkit_sim::{Counters, Module, Panel as Glass, Picture, state::St7528State};
use st7528::{
    St7528,
    bus::{Bus, BusSpi, Exact, Interface},
    panel::{Panel, bo128128c},
};

use super::frame_support::Shade;

pub const SPI_HZ: u32 = 20_000_000;
pub const I2C_HZ: u32 = 400_000;

pub trait AnyBus: Bus<Kind: Interface> {}
impl<B: Bus<Kind: Interface>> AnyBus for B {}

pub type Spi = BusSpi<lcdkit_sim::SpiDevice, lcdkit_sim::Pin, Exact<lcdkit_sim::Delay>>;

/// A module that fails the test if it has seen a rule broken by the end.
pub struct Watched(Module);

impl Watched {
    pub fn new(glass: Glass) -> Self {
        Self(crate::strict::module(glass))
    }

    pub fn state(&self) -> St7528State {
        self.st7528().unwrap()
    }

    pub fn cost(&self, work: impl FnOnce()) -> Counters {
        let before = self.counters();
        work();
        self.counters() - before
    }

    /// Asserts the level of every dot.
    #[track_caller]
    pub fn shows(&self, level: impl FnMut(u32, u32) -> u8) {
        let (width, height) = self.panel().size();
        self.assert_picture(&Picture::from_fn(width, height, level));
    }
}

impl std::ops::Deref for Watched {
    type Target = Module;

    fn deref(&self) -> &Module {
        &self.0
    }
}

impl Drop for Watched {
    fn drop(&mut self) {
        if !std::thread::panicking() {
            self.assert_no_violations();
        }
    }
}

/// Runs the body with a new `module` and its `bus`, for each of the five kinds of bus.
macro_rules! on_each_bus {
    ($glass:expr, |$module:ident, $bus:ident| $body:expr) => {
        on_each_bus!($glass, |$module, $bus| $body,
            Spi: $module.bus_spi($crate::st7528::rig::SPI_HZ),
            Spi3Wire: $module.bus_spi_3wire($crate::st7528::rig::SPI_HZ),
            I2c: $module.bus_i2c($crate::st7528::rig::I2C_HZ),
            Parallel8080: $module.bus_8080(),
            Parallel6800: $module.bus_6800::<1, 8>(),
        )
    };
    ($glass:expr, |$module:ident, $bus:ident| $body:expr, $($kind:ident: $wiring:expr,)+) => {{$(
        let $module = $crate::st7528::rig::Watched::new($glass.with_bus(lcdkit_sim::Bus::$kind));
        let $bus = $wiring;
        $body;
    )+}};
}

pub fn started<B: AnyBus>(bus: B, panel: Panel) -> St7528<B> {
    let mut lcd = St7528::new(bus, panel);
    lcd.init().unwrap();
    lcd
}

/// A blank module on SPI.
pub fn on_spi(glass: Glass, panel: Panel) -> (Watched, St7528<Spi>) {
    let module = Watched::new(glass.with_bus(lcdkit_sim::Bus::Spi));
    let lcd = started(module.bus_spi(SPI_HZ), panel);
    (module, lcd)
}

/// A BO128128C that shows the [`pattern`].
pub fn showing() -> (Watched, St7528<Spi>, bo128128c::Frame) {
    let (module, mut lcd) = on_spi(Glass::BO128128C, bo128128c::PANEL);
    let mut frame = painted();
    lcd.flush(&mut frame).unwrap();
    (module, lcd, frame)
}

/// Levels with no symmetry, so that any shift or flip shows.
pub fn pattern(x: u32, y: u32) -> u8 {
    (x * 3 + y * 5 + x * y / 7 + x / 16 + y / 8) as u8 % 16
}

/// The [`pattern`] at one bit a dot.
pub fn mono_pattern(x: u32, y: u32) -> u8 {
    pattern(x, y) / 8 * 15
}

pub fn blank(_: u32, _: u32) -> u8 {
    0
}

pub fn paint<D: DrawTarget<Color: Shade, Error = Infallible>>(
    target: &mut D,
) -> Result<(), Infallible> {
    let area = target.bounding_box();
    let colors = area.points().map(|at| Shade::of(pattern(at.x as u32, at.y as u32)));
    target.fill_contiguous(&area, colors)
}

/// A new frame that holds the [`pattern`].
pub fn painted<F: Default + DrawTarget<Color: Shade, Error = Infallible>>() -> F {
    let mut frame = F::default();
    let Ok(()) = paint(&mut frame);
    frame
}
