//! Drawing in the `Pages` layout, with change tracking.
#![no_std]
#![no_main]

use lcdkit_bench::{entry, finish, measure_layout};

#[entry]
fn main() -> ! {
    measure_layout!(Pages, 128, 64);
    finish()
}
