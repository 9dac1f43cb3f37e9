//! The code of the host examples, as a library so that tests can run it.
//!
//! The `gallery`, `live`, `show` and `replay` examples are thin shells around the modules of those names.

mod collage;
mod files;
pub mod gallery;
pub mod live;
#[cfg(doctest)]
mod manual;
mod presets;
pub mod replay;
pub mod show;
mod text_file;

use std::io::{self, Write};
use std::process::ExitCode;

use anyhow::{Result, bail};
use lcdkit_sim::Module;

/// Ends an example: with success, or with the error and its causes on one line of stderr.
pub fn finish(outcome: Result<()>) -> ExitCode {
    let Err(error) = outcome else { return ExitCode::SUCCESS };
    // If stderr is closed, the exit code still tells.
    let _ = writeln!(io::stderr(), "error: {error:#}");
    ExitCode::FAILURE
}

/// Prints warnings. The files are saved by now, so a reader that stops early is no failure.
pub fn warn(warnings: Vec<String>) {
    let _ = warnings.iter().try_for_each(|warning| writeln!(io::stderr(), "warning: {warning}"));
}

/// Prints a line that nothing depends on.
fn tell(line: &str) {
    let _ = writeln!(io::stdout(), "{line}");
}

/// Passes a driver's `outcome` on, unless the module saw a rule broken, which is the likelier cause.
///
/// # Errors
/// The first violation, or else the outcome's error.
pub fn unless_violated<T>(module: &Module, outcome: Result<T>) -> Result<T> {
    match module.violations().first() {
        Some(first) => bail!("the driver broke a rule of {}: {first}", module.panel().name()),
        None => outcome,
    }
}
