//! A menu in a window, through the real driver. Operate it with the arrows, Enter and Escape.
//!
//! `cargo run --release --example live -- --record menu.png`

use std::process::ExitCode;

use clap::Parser;
use lcdkit::live::Live;

fn main() -> ExitCode {
    lcdkit::finish(Live::parse().run())
}
