//! Reads any bytes as a trace, and replays what parses on each controller.
#![no_main]

use lcdkit_sim::{Bus, Controller, Module, Panel, Trace};

/// Small glass keeps the runs quick.
const PANELS: [Panel; 6] = [
    Panel::new(Controller::Sap1024b, 48, 16),
    Panel::new(Controller::St7528, 16, 16).with_bus(Bus::Spi3Wire),
    Panel::new(Controller::St7528, 160, 16).with_bus(Bus::I2c),
    Panel::BO2002A,
    Panel::DOGM163.with_bus(Bus::Parallel6800Nibbles),
    Panel::new(Controller::Sbn6400, 72, 8),
];

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(trace) = Trace::read(bytes) else { return };
    assert_eq!(trace.to_string().parse::<Trace>().ok().as_ref(), Some(&trace));
    for panel in PANELS {
        let module = Module::new(panel);
        module.replay(&trace);
        let _ = (module.picture(), module.text());
    }
});
