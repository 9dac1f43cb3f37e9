//! The bus workloads on a write-only SBN6400.
#![no_std]
#![no_main]

use lcdkit_bench::{entry, finish, two_chips};
use sbn6400::bus::Bus6800;

#[entry]
fn main() -> ! {
    let (port, pins, delay) = two_chips::wiring();
    two_chips::run(Bus6800::write_only(port, pins, delay), 48);
    finish()
}
