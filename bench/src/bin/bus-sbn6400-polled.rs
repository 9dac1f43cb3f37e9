//! The bus workloads on a polled SBN6400.
#![no_std]
#![no_main]

use lcdkit_bench::{entry, finish, two_chips};
use lcdkit_rp2040::CycleDelay;
use sbn6400::bus::{Bus6800, Exact};

#[entry]
fn main() -> ! {
    let (port, pins) = two_chips::wiring();
    two_chips::run(Bus6800::readable(port, pins, Exact(CycleDelay)));
    finish()
}
