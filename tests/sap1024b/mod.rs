//! The SAP1024B driver against the simulator.

mod any_call;
mod graphics;
mod properties;
mod ram;
mod reports;
mod text;
mod traffic;
mod wiring;

use std::{ops::Deref, thread};

use embedded_graphics::{image::GetPixel, pixelcolor::BinaryColor, prelude::*, primitives::*};
use lcdkit_core::frame::{Buffer, Layout, Rotation, TestPicture, Whole};
use lcdkit_sim::{Delay, Module, Panel as Model, Picture, Pin, Port};
use proptest::test_runner::{Config, RngSeed};
use sap1024b::{
    Sap1024b,
    bus::{Bus8080, Exact, Readable},
    panel::{Panel, bg240128b2},
};

type Lcd = Sap1024b<Bus8080<Port, Pin, Exact<Delay>, Readable>>;

/// A module that fails the test if it has seen a violation by the time that it is dropped.
struct Glass(Module);

impl Glass {
    fn new(model: Model) -> Self {
        Self(crate::strict::module(model))
    }

    /// The bytes that the chip is sent during `action`.
    fn cost(&self, action: impl FnOnce()) -> u64 {
        let before = self.counters();
        action();
        (self.counters() - before).chip_bytes
    }

    /// Asserts that the glass shows the `frame` from its row `top` down.
    #[track_caller]
    fn assert_frame<L, const N: usize, const S: usize, const W: u16, const H: u16, const B: usize>(
        &self,
        frame: &Buffer<L, Whole<N, S>, W, H, B>,
        top: u16,
    ) where
        L: Layout<Color = BinaryColor>,
    {
        let mut upright = frame.clone();
        upright.set_rotation(Rotation::Deg0);
        upright.set_mirrored(false);
        self.assert_dots(|x, y| upright.pixel(Point::new(x, y + i32::from(top))).unwrap().is_on());
    }

    #[track_caller]
    fn assert_dots(&self, dark: impl Fn(i32, i32) -> bool) {
        let (width, height) = self.panel().size();
        let level = |x, y| if dark(x as i32, y as i32) { Picture::BLACK } else { 0 };
        self.assert_picture(&Picture::from_fn(width, height, level));
    }

    #[track_caller]
    fn assert_blank(&self) {
        self.assert_dots(|_, _| false);
    }
}

impl Deref for Glass {
    type Target = Module;

    fn deref(&self) -> &Module {
        &self.0
    }
}

impl Drop for Glass {
    fn drop(&mut self) {
        if !thread::panicking() {
            self.assert_no_violations();
        }
    }
}

fn start(model: Model, panel: Panel) -> (Glass, Lcd) {
    let glass = Glass::new(model);
    let mut lcd = Sap1024b::new(glass.bus_8080(), panel);
    lcd.init().unwrap();
    (glass, lcd)
}

fn bg240128b2() -> (Glass, Lcd) {
    start(Model::BG240128B2, bg240128b2::PANEL)
}

/// The same module with FS high and MD2 low.
const fn narrow(model: Model) -> Model {
    model.with_cell_width(6).with_columns(40)
}

fn test_picture<F: DrawTarget<Color = BinaryColor> + Default>() -> F {
    let mut frame = F::default();
    assert!(TestPicture::new().draw(&mut frame).is_ok());
    frame
}

fn fill(target: &mut impl DrawTarget<Color = BinaryColor>, at: (i32, i32), size: (u32, u32)) {
    assert!(target.fill_solid(&Rectangle::new(at.into(), size.into()), BinaryColor::On).is_ok());
}

fn seeded(cases: u32) -> Config {
    let cases = mock_script::cases(cases);
    Config { cases, rng_seed: RngSeed::Fixed(1024), failure_persistence: None, ..Config::default() }
}
