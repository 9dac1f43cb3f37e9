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
        assert!(expected.picture == before.picture, "{setup}");
        // The ST7528's driver keeps no copy of the icon row, and hides it.
        assert!(expected == before || rig.module.st7528().is_some(), "{setup}");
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
