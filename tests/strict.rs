//! Modules with every optional check on.

use lcdkit_sim::{Check, Module, Panel};

pub fn module(panel: Panel) -> Module {
    module_without(panel, None)
}

/// For a board whose circuits do what one check asks of the driver.
pub fn module_without(panel: Panel, waived: Option<Check>) -> Module {
    let module = Module::new(panel);
    let checks = Check::ALL.iter().filter(|&&check| Some(check) != waived);
    checks.for_each(|&check| module.add_check(check));
    module
}
