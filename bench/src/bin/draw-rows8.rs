//! Drawing in the `Rows8` layout, with change tracking.
#![no_std]
#![no_main]

use lcdkit_bench::{entry, finish, measure_layout};

#[entry]
fn main() -> ! {
    measure_layout!(Rows8, 240, 128);
    finish()
}
