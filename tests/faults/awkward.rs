//! HALs that are stricter or looser than the traits say, and noise that scrambles the chip.

use std::time::Duration;

use lcdkit_sim::{Quirk, Rule};

use super::rig::{Setup, State};

const TICKS_NS: [u32; 2] = [1_000, 30_518];

fn ticks() -> impl Iterator<Item = (u32, Duration)> {
    TICKS_NS.into_iter().map(|ns| (ns, Duration::from_nanos(ns.into())))
}

/// The state after each operation, which must break no rule.
fn states(setup: Setup, quirks: &[Quirk]) -> Vec<State> {
    let mut states = Vec::new();
    setup.rig(quirks).tour(|rig, name, _, _| {
        rig.must_be_lawful().unwrap_or_else(|why| panic!("{setup}, {quirks:?}: {name}: {why}"));
        // These leave garbage behind, until the next `init`.
        if !matches!(name, "self_test" | "software_reset") {
            states.push(rig.state());
        }
    });
    states
}

#[test]
fn strict_serial_hals_change_nothing() {
    let strict =
        [Quirk::I2cUnmerged, Quirk::I2cLimit(32), Quirk::SpiLimit(4096), Quirk::NoEmptyWrites];
    for setup in Setup::all().filter(|setup| !setup.is_parallel()) {
        assert!(states(setup, &strict) == states(setup, &[]), "{setup}");
    }
}

#[test]
fn a_plain_delay_is_safe_on_a_free_running_timer() {
    for setup in Setup::with_plain_delays() {
        let expected = states(setup, &[]);
        for (_, tick) in ticks() {
            assert!(states(setup, &[Quirk::DelayTimer(tick)]) == expected, "{setup}");
        }
    }
}

#[test]
fn plain_and_ticking_delays_work_on_the_timers_of_stm32_and_nrf_hals() {
    let ticking = Setup::all().filter(|setup| !setup.frugal);
    let ticking = ticking.map(|setup| Setup { tick_ns: 1_000, ..setup });
    for setup in Setup::with_plain_delays().chain(ticking) {
        let set_up = |quirks: &[Quirk]| {
            let mut rig = setup.rig(quirks);
            rig.set_up().unwrap();
            rig.module.assert_no_violations();
            (rig.state(), rig.module.now())
        };
        let (expected, usual_time) = set_up(&[]);
        for quirk in [Quirk::Stm32TimerDelay, Quirk::NrfTimerDelay] {
            let (found, time) = set_up(&[quirk]);
            assert!(found == expected && time < 2 * usual_time, "{setup}, {quirk:?}: {time:?}");
        }
    }
}

#[test]
fn a_ticking_delay_is_safe_if_any_wait_is_a_tick_short() {
    for setup in Setup::all().filter(|setup| !setup.frugal) {
        let expected = states(setup, &[]);
        for (tick_ns, tick) in ticks() {
            let found = states(Setup { tick_ns, ..setup }, &[Quirk::DelayTick(tick)]);
            assert!(found == expected, "{setup}");
        }
    }
}

#[test]
fn an_explicit_hold_makes_a_plain_spi_device_safe_at_the_top_clock() {
    use lcdkit_core::bus::{BusSpi, BusSpi3Wire};
    use lcdkit_sim::{Bus, Line, Module};

    use super::blocking::drivers::{st7036, st7528};
    use super::{chips, rig::Rig, subject::Subject};

    fn device(module: &Module, hz: u32) -> lcdkit_sim::SpiDevice {
        module.spi_device(embedded_hal::spi::MODE_3, hz).with_select_hold(Duration::ZERO)
    }
    let check = |chip: &'static chips::Chip, bus, connect: fn(&Module) -> Box<dyn Subject>| {
        let timer = Quirk::DelayTimer(Duration::from_micros(1));
        for quirk in [timer, Quirk::Stm32TimerDelay, Quirk::NrfTimerDelay] {
            let module = crate::strict::module(chip.panel.with_bus(bus));
            module.add_quirk(quirk);
            Rig::new(chip, connect(&module), &module).set_up().unwrap();
            module.assert_no_violations();
            assert!(module.now().as_secs() < 2, "{quirk:?}");
        }
    };
    check(&chips::ST7036, Bus::Spi, |m| {
        let bus = BusSpi::new(device(m, 3_100_000), m.pin(Line::Rs), m.delay());
        st7036::basic(bus.with_select_hold::<350>())
    });
    check(&chips::ST7528, Bus::Spi, |m| {
        let bus = BusSpi::new(device(m, 20_000_000), m.pin(Line::Rs), m.delay());
        st7528::basic(bus.with_select_hold::<40>().with_reset(m.pin(Line::Reset)))
    });
    check(&chips::ST7528, Bus::Spi3Wire, |m| {
        let bus = BusSpi3Wire::new(device(m, 20_000_000), m.delay());
        st7528::basic(bus.with_select_hold::<40>().with_reset(m.pin(Line::Reset)))
    });
}

#[test]
fn calling_such_a_delay_exact_cuts_strobes_short() {
    use lcdkit_sim::{Module, Panel};
    use sbn6400::{Sbn6400, panel::bg12864a};

    for quirk in ticks().flat_map(|(_, tick)| [Quirk::DelayTimer(tick), Quirk::DelayTick(tick)]) {
        let module = Module::new(Panel::BG12864A);
        module.add_quirk(quirk);
        // A status sampled too early is junk, so `init` may fail as well.
        let _ = Sbn6400::new(module.bus_6800::<2, 8>(), bg12864a::PANEL).init();
        assert!(module.violations().iter().any(|it| it.rule == Rule::PulseWidth), "{quirk:?}");
    }
}

#[test]
fn one_restore_undoes_a_scramble() {
    for (index, setup) in (0..).zip(Setup::all()) {
        let mut rig = setup.rig(&[]);
        rig.set_up().unwrap();
        let before = rig.state();
        rig.call("restore").unwrap();
        let expected = rig.state();
        assert!(expected == before, "{setup}");
        // A reset pin clears most of the damage, so most seeds go to the setups without one.
        for seed in (100 * index..).take(if setup.frugal { 8 } else { 2 }) {
            rig.module.scramble(seed);
            assert!(rig.state() != expected);
            rig.call("restore").unwrap_or_else(|error| panic!("{setup}, seed {seed}: {error}"));
            let verdict = rig.state().must_be(&expected).and_then(|()| rig.must_be_lawful());
            verdict.unwrap_or_else(|why| panic!("{setup}, seed {seed}: {why}"));
        }
    }
}
