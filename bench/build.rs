//! Links with cortex-m-rt's script, which reads `memory.x`.

use std::{env, fs};

/// An RP2040 without a boot loader: the emulator starts at the vector table.
const MEMORY: &str = "
MEMORY {
    FLASH : ORIGIN = 0x10000000, LENGTH = 2048K
    RAM : ORIGIN = 0x20000000, LENGTH = 256K
}
SECTIONS {
    /DISCARD/ : { *(.boot2) }
}
";

fn main() {
    let directory = env::var("OUT_DIR").expect("cargo sets it");
    fs::write(format!("{directory}/memory.x"), MEMORY).expect("cargo makes the directory");
    for argument in [&format!("-L{directory}"), "-Tlink.x", "--nmagic"] {
        println!("cargo::rustc-link-arg-bins={argument}");
    }
    println!("cargo::rerun-if-changed=build.rs");
}
