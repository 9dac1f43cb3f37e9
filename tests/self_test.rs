//! Every single fault of the data lines, on every readable bus, gets its name.

use lcdkit_core::{
    Diagnosis,
    bus::{Bus6800, Exact},
    port::OpenDrain,
};
use lcdkit_sim::{Bus, Fault, Floating, Module, Panel};
use sap1024b::{Sap1024b, panel::bg240128b2};
use sbn6400::{Sbn6400, panel::bg12864a};
use st7036i::{St7036i, panel::dogm162};
use st7528::{St7528, panel::bo128128c};

/// `run` does the self-test and, if asked, `init` after it.
fn check(panel: Panel, run: impl Fn(&Module, bool) -> Diagnosis) {
    let lines = if panel.bus() == Bus::Parallel6800Nibbles { 4..8 } else { 0..8 };
    let mut cases = [Floating::High, Floating::Low, Floating::LastDriven]
        .map(|floating| (Fault::Absent(floating), Diagnosis::Absent))
        .to_vec();
    for a in lines.clone() {
        cases.push((Fault::StuckLow(a), Diagnosis::StuckLow(a)));
        cases.push((Fault::StuckHigh(a), Diagnosis::StuckHigh(a)));
        cases.push((Fault::Open(a), Diagnosis::Open(a)));
        cases.extend((a + 1..lines.end).map(|b| (Fault::Swapped(a, b), Diagnosis::Swapped(a, b))));
    }
    for seed in 0..8 {
        let module = crate::strict::module(panel.with_seed(seed));
        assert_eq!(run(&module, true), Diagnosis::Healthy);
        module.assert_no_violations();
        assert!(module.picture().levels().iter().all(|&level| level == 0));

        for &(fault, expected) in &cases {
            let module = crate::strict::module(panel.with_seed(seed));
            module.inject(fault);
            assert_eq!(run(&module, false), expected, "{fault:?}, seed {seed}");
        }
    }
}

macro_rules! check {
    ($panel:expr, |$module:ident| $driver:expr) => {
        check($panel, |$module, then_init| {
            let mut lcd = $driver;
            let diagnosis = lcd.self_test().unwrap();
            if then_init {
                assert_eq!(lcd.set_display_on(true), Err(lcdkit_core::Error::NeedsInit));
                lcd.init().unwrap();
            }
            diagnosis
        })
    };
}

#[test]
fn sap1024b() {
    check!(Panel::BG240128B2, |module| Sap1024b::new(module.bus_8080(), bg240128b2::PANEL));
}

#[test]
fn sbn6400() {
    check!(Panel::BG12864A, |module| Sbn6400::new(module.bus_6800::<2, 8>(), bg12864a::PANEL));
}

#[test]
fn st7528() {
    let panel = Panel::BO128128C;
    check!(panel.with_bus(Bus::Parallel8080), |module| St7528::new(
        module.bus_8080(),
        bo128128c::PANEL
    ));
    check!(panel.with_bus(Bus::Parallel6800), |module| St7528::new(
        module.bus_6800::<1, 8>(),
        bo128128c::PANEL
    ));
}

#[test]
fn st7036() {
    let (eight, four) = (
        Panel::DOGM162.with_bus(Bus::Parallel6800),
        Panel::DOGM162.with_bus(Bus::Parallel6800Nibbles),
    );
    check!(eight, |module| St7036i::new(module.bus_6800::<0, 8>(), dogm162::PANEL));
    check!(four, |module| St7036i::new(module.bus_6800::<0, 4>(), dogm162::PANEL));
}

#[test]
fn open_drain_pins_show_an_absent_module_and_a_crossing() {
    for (fault, expected) in [
        (Fault::Absent(Floating::LastDriven), Diagnosis::Absent),
        (Fault::Swapped(2, 6), Diagnosis::Swapped(2, 6)),
    ] {
        let module = crate::strict::module(Panel::BG12864A);
        module.inject(fault);
        let port = OpenDrain(module.open_drain_pins::<8>());
        let bus = Bus6800::readable(port, module.pins_6800::<2>(), Exact(module.delay()));
        assert_eq!(Sbn6400::new(bus, bg12864a::PANEL).self_test(), Ok(expected));
    }
}

#[test]
fn three_lines_out_of_order_do_not_pass_for_a_simpler_fault() {
    let module = crate::strict::module(Panel::BG12864A);
    let mut lines = module.open_drain_pins::<8>();
    lines[..3].rotate_left(1);
    let bus = Bus6800::readable(OpenDrain(lines), module.pins_6800::<2>(), Exact(module.delay()));
    assert_eq!(Sbn6400::new(bus, bg12864a::PANEL).self_test(), Ok(Diagnosis::Unexplained));
}

#[test]
fn a_diagnosis_reads_as_a_sentence() {
    assert_eq!(Diagnosis::Swapped(2, 6).to_string(), "DB2 and DB6 are swapped");
    assert_eq!(Diagnosis::StuckLow(7).to_string(), "DB7 is stuck low");
}
