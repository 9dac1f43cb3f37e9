//! Every way of selecting chips, as the driver and as the model describe it, and buses to join them.

use std::{convert::Infallible, fmt::Debug, time::Duration};

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use lcdkit_sim::{self as sim, Controller, Counters, Module, Picture, Selects};
use sbn6400::{
    Error, Sbn6400,
    bus::{Bus, Bus6800, Exact, Readable, WriteOnly, kind::Motorola6800},
    checked,
    frame::{Buffer, Pages, Whole},
    panel::{Panel, bg12864a, ks0108_128x64, ks0108_192x64},
};

pub trait AnyBus: Bus<Kind = Motorola6800> {}
impl<B: Bus<Kind = Motorola6800>> AnyBus for B {}

pub type PortBus<A, const SELECTS: usize> =
    Bus6800<sim::Port, sim::Pin, Exact<sim::Delay>, A, SELECTS>;

/// A frame of `LEN` bytes, with a shadow if `SHADOW` is `LEN` too.
pub type Screen<const W: u16, const LEN: usize, const SHADOW: usize> =
    Buffer<Pages, Whole<8, SHADOW>, W, 64, LEN>;

/// A module with `SELECTS` select lines.
#[derive(Clone, Copy)]
pub struct Kit<const SELECTS: usize> {
    pub panel: Panel,
    pub model: sim::Panel,
}

pub const BG12864A: Kit<2> = Kit { panel: bg12864a::PANEL, model: sim::Panel::BG12864A };
pub const TWO_HIGH: Kit<2> = Kit::new(ks0108_128x64::PANEL, Selects::ActiveHigh);
pub const THREE_LOW: Kit<3> = Kit { panel: ks0108_192x64::PANEL, model: sim::Panel::KS0108_192X64 };
pub const THREE_HIGH: Kit<3> = Kit::new(checked!(Panel::active_high(3)), Selects::ActiveHigh);
pub const TWO_DECODED: Kit<1> =
    Kit::new(checked!(Panel::decoded(1, &[0, 1])), Selects::Table([1, 2, 1, 2, 1, 2, 1, 2]));
pub const THREE_DECODED: Kit<2> =
    Kit::new(checked!(Panel::decoded(2, &[0, 2, 1])), Selects::Decoded);
pub const FOUR_DECODED: Kit<2> =
    Kit::new(checked!(Panel::decoded(2, &[0, 2, 1, 3])), Selects::Decoded);
pub const FOUR_GRAY: Kit<2> =
    Kit::new(checked!(Panel::decoded(2, &[0, 1, 3, 2])), Selects::Table([1, 2, 8, 4, 1, 2, 8, 4]));

impl<const SELECTS: usize> Kit<SELECTS> {
    pub const fn new(panel: Panel, selects: Selects) -> Self {
        let model = sim::Panel::new(Controller::Sbn6400, panel.width() as u32, 64);
        Self { panel, model: model.with_selects(selects) }
    }

    /// Chips that are busy this long, and a driver that has been told so.
    pub fn with_busy_us(self, us: u8) -> Self {
        let model = self.model.with_busy_time(Duration::from_micros(us.into()));
        Self { panel: self.panel.with_busy_us(us), model }
    }

    /// Initialises a driver on a bus of the caller's making.
    pub fn on<B: AnyBus>(self, bus: impl FnOnce(&Module) -> B) -> Rig<B> {
        let module = crate::strict::module(self.model);
        let mut lcd = Sbn6400::new(bus(&module), self.panel);
        lcd.init().unwrap();
        Rig { module, lcd }
    }

    pub fn polled(self) -> Rig<PortBus<Readable, SELECTS>> {
        self.on(Module::bus_6800)
    }

    pub fn timed(self) -> Rig<PortBus<WriteOnly, SELECTS>> {
        self.on(|m| Bus6800::write_only(m.port(), m.pins_6800(), Exact(m.delay())))
    }
}

pub struct Rig<B> {
    pub module: Module,
    pub lcd: Sbn6400<B>,
}

impl<B: AnyBus> Rig<B> {
    /// Flushes, checks the glass, and returns the cost.
    #[track_caller]
    pub fn show<const W: u16, const LEN: usize, const SHADOW: usize>(
        &mut self,
        frame: &mut Screen<W, LEN, SHADOW>,
    ) -> Counters {
        let cost = self.cost(|lcd| lcd.flush(frame).unwrap());
        self.assert_shows(frame.as_bytes(), 0);
        cost
    }

    /// Checks that a picture of noise arrives on a panel 128 wide.
    #[track_caller]
    pub fn assert_works(&mut self) {
        self.show(&mut noisy::<bg12864a::Frame>(1));
    }

    pub fn cost(&mut self, work: impl FnOnce(&mut Sbn6400<B>)) -> Counters {
        let before = self.module.counters();
        work(&mut self.lcd);
        self.module.counters() - before
    }

    /// The glass shows these `pages` from row `start_line` on, and no rule was broken.
    #[track_caller]
    pub fn assert_shows(&self, pages: &[u8], start_line: u8) {
        self.module.assert_no_violations();
        let width = pages.len() as u32 / 8;
        self.module.assert_picture(&Picture::from_fn(width, 64, |x, y| {
            let row = (y + u32::from(start_line)) % 64;
            (pages[(row / 8 * width + x) as usize] >> (row % 8) & 1) * Picture::BLACK
        }));
    }

    #[track_caller]
    pub fn assert_blank(&self) {
        self.assert_shows(&vec![0; usize::from(self.lcd.panel().width()) * 8], 0);
    }
}

/// The spare bits of the status are junk, so only busy, off and reset are compared.
#[track_caller]
pub fn assert_timed_out<T: Debug>(result: Result<T, Error<sim::Error, sim::Error>>, bits: u8) {
    assert!(
        matches!(result, Err(Error::Timeout { status }) if status & 0xB0 == bits),
        "{result:?}"
    );
}

pub trait Canvas: DrawTarget<Color = BinaryColor, Error = Infallible> {}
impl<D: DrawTarget<Color = BinaryColor, Error = Infallible>> Canvas for D {}

/// Fills the target with dots that depend on their position and the seed alone.
pub fn draw_noise(target: &mut impl Canvas, seed: u32) -> Result<(), Infallible> {
    let area = target.bounding_box();
    target.draw_iter(area.points().map(|point| {
        let hash = (seed << 16 | (point.y << 8 | point.x) as u32).wrapping_mul(0x9E37_79B9);
        Pixel(point, ((hash ^ hash >> 15).wrapping_mul(0x85EB_CA6B) >> 31 != 0).into())
    }))
}

pub fn noisy<F: Canvas + Default>(seed: u32) -> F {
    let mut frame = F::default();
    let Ok(()) = draw_noise(&mut frame, seed);
    frame
}

/// Evaluates `$body` for every kit, with its width and its frame's length as constants.
macro_rules! every_kit {
    (|$kit:ident, $width:ident, $len:ident| $body:expr) => {
        every_kit!(@ $kit, $width, $len, $body;
            128: BG12864A, TWO_HIGH;
            128: TWO_DECODED;
            192: THREE_LOW, THREE_HIGH;
            192: THREE_DECODED;
            256: FOUR_DECODED, FOUR_GRAY)
    };
    (@ $kit:ident, $width:ident, $len:ident, $body:expr; $($dots:literal: $($name:ident),+);+) => {
        $(for $kit in [$($crate::sbn6400::rig::$name),+] {
            const $width: u16 = $dots;
            const $len: usize = $width as usize * 8;
            $body;
        })+
    };
}
pub(crate) use every_kit;

/// Calls `$test::<_, WIDTH, LEN>(rig)` for every kit, polled and timed, at some busy times.
macro_rules! every_rig {
    ($test:ident) => {
        every_rig!($test, [28])
    };
    ($test:ident, $busy_us:expr) => {
        $crate::sbn6400::rig::every_kit!(|kit, W, LEN| for us in $busy_us {
            println!("{:?}", kit.with_busy_us(us).panel);
            $test::<_, W, LEN>(kit.with_busy_us(us).polled());
            $test::<_, W, LEN>(kit.with_busy_us(us).timed());
        })
    };
}
pub(crate) use every_rig;
