//! Draws instrument screens and a console on simulated modules, through the real drivers.
//!
//! `cargo run --release --example gallery` writes the pictures to `target/gallery/`.

use std::io::{self, Write};
use std::{path::Path, process::ExitCode};

use lcdkit::gallery::Gallery;

fn main() -> ExitCode {
    lcdkit::finish(Gallery::draw().and_then(|gallery| {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("target/gallery");
        gallery.save(&folder)?;
        Ok(writeln!(io::stdout(), "{gallery}\nThe pictures are in {}", folder.display())?)
    }))
}
