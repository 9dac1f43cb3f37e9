//! 20x2: Unicode text, and a bar made of user glyphs.
//!
//! The bar takes four of the eight glyph slots. The flush loads `ß`, `µ` and `€` into three more.

use st7036i::panel::bo2002a::Text;

use crate::{Readings, number::Number};

const BAR_CELLS: u16 = 12;
const DOTS_IN_A_CELL: u16 = 5;
const DROP: [u8; 8] = [0x04, 0x04, 0x0E, 0x0E, 0x1F, 0x1D, 0x0E, 0x00];

/// Writes the screen and defines its glyphs.
pub fn write(text: &mut Text, readings: &Readings) {
    text.clear();
    text.print(Number::<4>::new(readings.temperature, 1).as_str());
    text.print("°C   Größe ");
    text.print(Number::<3>::new(readings.particle_size, 1).as_str());
    text.print("µm\n\u{E000}");

    let dots = u16::from(readings.humidity.min(100)) * BAR_CELLS * DOTS_IN_A_CELL / 100;
    let glyphs = [DROP, bar_cell(DOTS_IN_A_CELL), bar_cell(dots % DOTS_IN_A_CELL), bar_cell(0)];
    for (slot, glyph) in (0..).zip(glyphs) {
        // Only a slot above 7 is refused.
        let _ = text.set_glyph(slot, glyph);
    }
    for cell in 0..BAR_CELLS {
        text.print(match cell.cmp(&(dots / DOTS_IN_A_CELL)) {
            core::cmp::Ordering::Less => "\u{E001}",
            core::cmp::Ordering::Equal => "\u{E002}",
            core::cmp::Ordering::Greater => "\u{E003}",
        });
    }
    text.print(" ");
    text.print(Number::<5>::new(readings.cost, 2).as_str());
    text.print("€");
}

/// A piece of the bar's track, with `dots` columns filled from the left.
fn bar_cell(dots: u16) -> [u8; 8] {
    let filled = 0x1F & !(0x1F >> dots);
    [0x00, filled, filled, filled, filled, filled, 0x1F, 0x00]
}
