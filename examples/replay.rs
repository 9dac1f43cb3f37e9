//! Feeds a trace to a simulated panel, with no driver.
//!
//! `cargo run --release --example replay -- --panel bg12864a in.trace --out out.png`

use std::io::{self, Write};
use std::process::ExitCode;

use clap::Parser;
use lcdkit::replay::Replay;

fn main() -> ExitCode {
    lcdkit::finish(Replay::parse().run().map(|warnings| {
        // The glass is saved, so a reader that stops early is no failure.
        let _ =
            warnings.iter().try_for_each(|warning| writeln!(io::stderr(), "warning: {warning}"));
    }))
}
