//! Seeded sequences of calls.

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};
use lcdkit_sim::Selects;
use proptest::{
    collection::vec,
    prelude::*,
    test_runner::{Config, RngSeed, TestRunner},
};
use sbn6400::{
    Diagnosis, Error, Sbn6400,
    bus::Register,
    command::Command,
    frame::Rotation,
    panel::{Panel, bg12864a},
};

use super::rig::*;

pub fn for_all<S: Strategy>(cases: u32, strategy: S, property: impl Fn(S::Value)) {
    let rng_seed = RngSeed::Fixed(6400);
    let cases = mock_script::cases(cases);
    let config = Config { cases, rng_seed, failure_persistence: None, ..Config::default() };
    let result = TestRunner::new(config).run(&strategy, |value| {
        property(value);
        Ok(())
    });
    result.unwrap_or_else(|failure| panic!("{failure}"));
}

#[derive(Clone, Copy, Debug)]
enum Step {
    Fill(Rectangle, BinaryColor),
    Clear(BinaryColor),
    Turn(Rotation, bool),
    Flush,
    Restore,
    Init,
    Bands,
    Scroll(u8),
    Switch(bool),
    Scribble(u8),
}

fn step() -> impl Strategy<Value = Step> {
    use Rotation::*;
    let color = || any::<bool>().prop_map(BinaryColor::from);
    let area = ((-20..260, -20..70), (0..90_u32, 0..30_u32))
        .prop_map(|(corner, size)| Rectangle::new(corner.into(), size.into()));
    let rotation = proptest::sample::select(&[Deg0, Deg90, Deg180, Deg270]);
    prop_oneof![
        16 => (area, color()).prop_map(|(area, color)| Step::Fill(area, color)),
        1 => color().prop_map(Step::Clear),
        2 => (rotation, any::<bool>()).prop_map(|(turn, mirrored)| Step::Turn(turn, mirrored)),
        10 => Just(Step::Flush),
        2 => proptest::sample::select(&[Step::Restore, Step::Init, Step::Bands]),
        2 => (0..64_u8).prop_map(Step::Scroll),
        1 => proptest::bool::weighted(0.7).prop_map(Step::Switch),
        1 => any::<u8>().prop_map(Step::Scribble),
    ]
}

/// A rig, and the settings that its glass should follow.
struct Session<B> {
    rig: Rig<B>,
    on: bool,
    start_line: u8,
}

impl<B: AnyBus> Session<B> {
    fn take<const W: u16, const LEN: usize, const SHADOW: usize>(
        &mut self,
        step: Step,
        frame: &mut Screen<W, LEN, SHADOW>,
        bands: fn(&mut Sbn6400<B>),
    ) {
        let lcd = &mut self.rig.lcd;
        match step {
            Step::Fill(area, color) => frame.fill_solid(&area, color).unwrap(),
            Step::Clear(color) => frame.clear(color).unwrap(),
            Step::Turn(rotation, mirrored) => {
                frame.set_rotation(rotation);
                frame.set_mirrored(mirrored);
            }
            Step::Flush => lcd.flush(frame).unwrap(),
            Step::Restore => lcd.restore(frame).unwrap(),
            Step::Init => lcd.init().map(|()| self.on = true).unwrap(),
            Step::Bands => bands(lcd),
            Step::Scroll(line) => {
                lcd.set_start_line(line).map(|()| self.start_line = line).unwrap()
            }
            Step::Switch(on) => lcd.set_display_on(on).map(|()| self.on = on).unwrap(),
            Step::Scribble(byte) => {
                lcd.write_raw(1, Register::Instruction, &[0xBA, 0x47]).unwrap();
                lcd.write_raw(1, Register::Data, &[byte]).unwrap();
            }
        }
        match step {
            Step::Flush | Step::Restore if self.on => {
                self.rig.assert_shows(frame.as_bytes(), self.start_line);
            }
            Step::Flush | Step::Restore | Step::Init => self.rig.assert_blank(),
            _ => {}
        }
    }
}

/// Each step goes to the first buffer, or with the odds given to the second.
fn glass_equals_buffer<
    B: AnyBus,
    const W: u16,
    const LEN: usize,
    const A: usize,
    const Z: usize,
>(
    rig: impl Fn() -> Rig<B>,
    odds_of_second: f64,
    bands: fn(&mut Sbn6400<B>),
) {
    for_all(6, vec((step(), proptest::bool::weighted(odds_of_second)), 10..50), |steps| {
        let mut session = Session { rig: rig(), on: true, start_line: 0 };
        let (mut first, mut second) = (Screen::<W, LEN, A>::new(), Screen::<W, LEN, Z>::new());
        let ending = [(Step::Switch(true), false), (Step::Flush, false)];
        for (step, to_second) in steps.into_iter().chain(ending) {
            if to_second {
                session.take(step, &mut second, bands);
            } else {
                session.take(step, &mut first, bands);
            }
        }
    });
}

macro_rules! on_every_kit {
    ($access:ident, $odds_of_second:literal, $first:ident, $second:ident) => {
        every_kit!(|kit, W, LEN| glass_equals_buffer::<
            _,
            W,
            LEN,
            { $first * LEN },
            { $second * LEN },
        >(
            || kit.with_busy_us(4).$access(),
            $odds_of_second,
            |lcd| {
                let mut band = <sbn6400::band!(Pages, W, 64, 8)>::new();
                lcd.draw_bands(&mut band, |band| band.clear(BinaryColor::On)).unwrap();
            },
        ))
    };
}

/// The copies of the picture that a buffer keeps.
const SPANS: usize = 0;
const SHADOW: usize = 1;

#[test]
fn the_glass_equals_a_frame() {
    on_every_kit!(timed, 0.0, SPANS, SHADOW);
}

#[test]
fn the_glass_equals_a_shadow_frame() {
    on_every_kit!(polled, 0.0, SHADOW, SHADOW);
}

#[test]
fn the_glass_equals_two_buffers_in_turn() {
    on_every_kit!(timed, 0.5, SPANS, SHADOW);
    on_every_kit!(polled, 0.5, SHADOW, SHADOW);
}

/// Mostly near the limits that the driver checks, and sometimes anything.
fn argument() -> impl Strategy<Value = u8> {
    prop_oneof![3 => 0..5_u8, 1 => 0..66_u8, 1 => any::<u8>()]
}

#[test]
fn any_description_of_a_panel_is_refused_or_usable() {
    for_all(2000, (argument(), vec(argument(), 0..6), any::<u8>()), |(count, levels, us)| {
        let panels =
            [Panel::active_low(count), Panel::active_high(count), Panel::decoded(count, &levels)];
        for (panel, chips) in panels.into_iter().zip([count.into(), count.into(), levels.len()]) {
            let Ok(panel) = panel else { continue };
            assert_eq!(usize::from(panel.with_busy_us(us).width()), 64 * chips);
        }
        let Ok(panel) = panels[2] else { return };
        let mut table = [0; 8];
        for (chip, &level) in levels.iter().enumerate().filter(|_| count == 3) {
            table[usize::from(level)] = 1 << chip;
        }
        let module = crate::strict::module(Kit::<3>::new(panel, Selects::Table(table)).model);
        assert_eq!(Sbn6400::new(module.bus_6800::<3, 8>(), panel).init().is_ok(), count == 3);
        module.assert_no_violations();
    });
}

#[test]
fn any_call_with_any_argument_works_or_is_refused_without_traffic() {
    for_all(60, vec((0..12, argument(), argument(), argument()), 1..30), |calls| {
        let module = crate::strict::module(BG12864A.with_busy_us(4).model);
        let mut lcd = Sbn6400::new(module.bus_6800::<2, 8>(), BG12864A.panel);
        let mut frame: bg12864a::ShadowFrame = noisy(1);
        for (call, a, b, c) in calls {
            let before = module.counters().operations;
            let result = match call {
                0 => lcd.init(),
                1 => lcd.restore(&mut frame),
                2 => lcd.flush(&mut frame),
                3 => lcd.flush(&mut Screen::<64, 512, 0>::new()),
                4 => lcd.draw_bands(&mut bg12864a::Band::new(), |_| Ok(())),
                5 => lcd.set_display_on(a % 2 == 0),
                6 => lcd.set_start_line(a),
                7 => lcd.status(a).map(drop),
                8 => lcd.read_ram(a, b, &mut vec![0; c.into()]),
                9 => lcd.self_test().map(|diagnosis| assert_eq!(diagnosis, Diagnosis::Healthy)),
                10 => {
                    let commands = [Command::Page(b), Command::Column(c), Command::StartLine(c)];
                    let bytes: Vec<_> = commands.into_iter().flat_map(Command::encode).collect();
                    lcd.write_raw(a, Register::Instruction, &bytes)
                }
                _ => {
                    // Raw bytes may mean nothing to the chip.
                    let register = [Register::Instruction, Register::Data][usize::from(b % 2)];
                    let result = lcd.write_raw(a, register, &vec![c; b.into()]);
                    module.take_violations();
                    result
                }
            };
            if let Err(error) = result {
                assert!(matches!(error, Error::Invalid(_) | Error::NeedsInit), "{error}");
                assert_eq!(module.counters().operations, before);
            }
            module.assert_no_violations();
        }
    });
}
