//! Linting a firmware package while it is built.
//!
//! `cargo clippy` would compile `core` and every HAL a second time. Instead cargo runs this program
//! in place of rustc for the package's own crates, and it runs clippy on each before it compiles it.

use std::env;
use std::ffi::OsString;
use std::process::Command;

use anyhow::{Context, Result};

use crate::shell::{self, repo};

const DRIVER: &str = "LCDKIT_CLIPPY_DRIVER";
const SCRATCH: &str = "target/firmware/clippy";

/// Makes a `cargo build` lint too, with this `clippy-driver`.
pub fn during(cargo: &mut Command, driver: &str) -> Result<()> {
    cargo.env("RUSTC_WORKSPACE_WRAPPER", env::current_exe()?).env(DRIVER, driver);
    Ok(())
}

/// The `clippy-driver` to run, if it was such a build that started this program.
pub fn driver() -> Option<OsString> {
    env::var_os(DRIVER)
}

/// Lints and then compiles the crate that the command line describes.
pub fn and_compile(driver: OsString) -> Result<()> {
    let mut arguments = env::args().skip(1);
    let rustc = arguments.next().context("cargo named no compiler")?;
    let mut arguments = Vec::from_iter(arguments);
    let mut compile = Command::new(rustc);
    compile.args(&arguments);

    // Without an output directory, cargo is only asking about the compiler.
    if let Some(flag) = arguments.iter().position(|argument| argument == "--out-dir") {
        arguments[flag + 1] = repo(SCRATCH).display().to_string();
        let is_for_cargo = |argument: &str| {
            ["--emit=", "--json=", "--error-format="].iter().any(|it| argument.starts_with(it))
        };
        arguments.retain(|argument| !is_for_cargo(argument));
        let mut clippy = Command::new(driver);
        shell::run(clippy.args(arguments).args(["--emit=metadata", "--deny=warnings"]))?;
    }
    shell::run(&mut compile)
}
