//! Builds, emulates and measures the lcdkit firmware.

mod bench;
mod cross;
mod emulator;
mod image;
mod shell;

use clap::Parser;

/// Builds, emulates and measures the lcdkit firmware.
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Measure cycles, flash and RAM on an emulated RP2040, and compare them with the baseline
    Bench(bench::Options),
}

fn main() -> std::process::ExitCode {
    let outcome = match Task::parse() {
        Task::Bench(options) => bench::run(&options),
    };
    if let Err(error) = &outcome {
        eprintln!("error: {error:#}");
    }
    u8::from(outcome.is_err()).into()
}
