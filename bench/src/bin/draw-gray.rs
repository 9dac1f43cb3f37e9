//! Drawing in the `GrayPages` layout, with change tracking.
#![no_std]
#![no_main]

use lcdkit_bench::{entry, finish, measure_layout};

#[entry]
fn main() -> ! {
    measure_layout!(GrayPages, 128, 128);
    finish()
}
