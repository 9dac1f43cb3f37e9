//! A module that is absent, stuck or silent gives an error in time, and works again once it is back.

use std::collections::BTreeMap;
use std::time::Duration;

use lcdkit_sim::{Bus, Controller, Fault, Floating};

use super::rig::{Rig, Setup};
use super::subject::{Error, Scene};

/// The limits that `docs/faults.md` states: for a call that starts the chip, and for any other call.
fn limit(chip: Controller, name: &str) -> Duration {
    Duration::from_millis(match (name, chip) {
        ("init" | "restore", Controller::St7528) => 450,
        ("init" | "restore" | "take_over", _) => 80,
        _ => 12,
    })
}

#[derive(Default)]
struct Longest(BTreeMap<(String, bool), Duration>);

impl Longest {
    fn error(&mut self, rig: &mut Rig, name: &str) -> Error {
        let (chip, start) = (rig.module.panel().controller(), rig.module.now());
        let error = rig.call(name).expect_err(name);
        let took = rig.module.now() - start;
        assert!(took <= limit(chip, name), "{chip}: {name} took {took:?}");
        let longest = self.0.entry((chip.to_string(), name == "init" || name == "restore"));
        let longest = longest.or_default();
        *longest = took.max(*longest);
        error
    }
}

/// Each operation in turn meets the `fault`, must give a `fitting` error, and is recovered from.
fn each_operation_fails(
    setups: impl Iterator<Item = Setup>,
    fault: Fault,
    fitting: fn(&Rig, Error) -> bool,
) {
    let mut longest = Longest::default();
    for setup in setups {
        let mut rig = setup.rig(&[]);
        rig.set_up().unwrap();
        let expected = rig.state();
        // The first two report on the module in their result, and the ST7528's raw bytes are not paced.
        let unchecked = ["status", "self_test", "write_raw"];
        let unchecked =
            &unchecked[..2 + usize::from(setup.reads() && rig.module.st7528().is_some())];
        for name in rig.operations.clone().into_iter().filter(|name| !unchecked.contains(name)) {
            rig.lcd.draw(Scene::New);
            rig.module.inject(fault);
            let error = longest.error(&mut rig, name);
            assert!(fitting(&rig, error), "{setup}: {name}: {error}");
            rig.module.repair();
            rig.set_up().unwrap();
            rig.state().must_be(&expected).unwrap_or_else(|why| panic!("{setup}: {name}: {why}"));
        }
    }
    println!("{fault:?}: {:?}", longest.0);
}

#[test]
fn a_stuck_chip_times_out_with_its_status() {
    let setups = Setup::all().filter(|setup| setup.reads() && !setup.frugal);
    each_operation_fails(setups, Fault::StuckBusy, |rig, error| {
        // The SAP1024B has four ready bits, and the others a busy bit.
        let (mask, busy) =
            if rig.module.sap1024b().is_some() { (0x2F, 0x20) } else { (0x80, 0x80) };
        matches!(error, Error::Timeout { status } if status & mask == busy)
    });
}

#[test]
fn a_missing_acknowledge_is_the_hals_error() {
    let setups = Setup::all().filter(|setup| setup.bus() == Bus::I2c);
    each_operation_fails(setups, Fault::NoAck, |rig, error| {
        error == Error::Bus(lcdkit_sim::Error::NoAck { address: rig.module.panel().i2c_address() })
    });
}

#[test]
fn init_notices_an_absent_module_on_a_readable_bus() {
    let mut longest = Longest::default();
    for setup in Setup::all().filter(Setup::reads) {
        for (floating, level) in
            [(Floating::High, Some(0xFF)), (Floating::Low, Some(0)), (Floating::LastDriven, None)]
        {
            let mut rig = setup.rig(&[]);
            rig.module.inject(Fault::Absent(floating));
            let error = longest.error(&mut rig, "init");
            let (Error::Timeout { status } | Error::Absent { status }) = error else {
                panic!("{setup}, {floating:?}: {error}")
            };
            // Open-drain pins have pull-ups.
            let level = if setup.frugal { Some(0xFF) } else { level };
            assert!(level.is_none_or(|level| level == status), "{setup}, {floating:?}: {error}");
            assert_eq!(rig.flush(), Err(Error::NeedsInit));
        }
    }
    println!("Absent: {:?}", longest.0);
}
