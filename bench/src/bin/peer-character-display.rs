//! The flash that i2c-character-display takes for the job of `size-st7036i`, with its nearest chip, the ST7032i.
#![no_std]
#![no_main]

use core::hint::black_box;

use i2c_character_display::{CharacterDisplayST7032i, LcdDisplayType};
use lcdkit_bench::bare::CycleDelay;
use lcdkit_bench::{bare::I2c, check, check_text, entry, finish};

#[entry]
fn main() -> ! {
    let size = LcdDisplayType::Lcd20x2;
    let mut lcd = CharacterDisplayST7032i::new_with_address(I2c::start(), 0x3C, size, CycleDelay);
    let started = lcd.init().is_ok();
    check("io", started && lcd.print(black_box("Hello, world")).is_ok());
    check_text(0, "Hello, world");
    finish()
}
