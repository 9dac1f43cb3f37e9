//! Drawing in the `Rows6` layout, with change tracking.
#![no_std]
#![no_main]

use lcdkit_bench::{entry, finish, measure_layout};

#[entry]
fn main() -> ! {
    measure_layout!(Rows6, 240, 128);
    finish()
}
