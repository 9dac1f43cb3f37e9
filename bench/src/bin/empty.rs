//! The program whose flash and RAM are subtracted from every other's.
#![no_std]
#![no_main]

#[lcdkit_bench::entry]
fn main() -> ! {
    lcdkit_bench::finish()
}
