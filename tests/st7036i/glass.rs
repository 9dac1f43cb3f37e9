//! What characters look like, and what the glass shows.

use std::{collections::HashMap, sync::LazyLock};

use lcdkit_sim::{Cgram, Module, Panel};

/// The rows of a cell from the top, with the leftmost dot in bit 4.
pub type Dots = [u8; 8];

pub const HEART: Dots = [0x00, 0x0A, 0x1F, 0x1F, 0x0E, 0x04, 0x00, 0x00];

const DRAWN: [(char, &str); 7] = [
    ('\\', "..... #.... .#... ..#.. ...#. ....# ..... ....."),
    ('~', "..... ..... .#... #.#.# ...#. ..... ..... ....."),
    ('ß', ".##.. #..#. #..#. #.#.. #..#. #...# #.##. ....."),
    ('µ', "..... ..... #...# #...# #...# #..## ###.# #...."),
    ('€', "..### .#... ####. .#... ####. .#... ..### ....."),
    ('±', "..#.. ..#.. ##### ..#.. ..#.. ..... ##### ....."),
    ('█', "##### ##### ##### ##### ##### ##### ##### #####"),
];

/// The model's whole ROM, the drawn characters above, and a heart as user glyph 0.
static SHAPES: LazyLock<HashMap<char, Dots>> = LazyLock::new(|| {
    let module = Module::new(Panel::DOGM081.with_cgram(Cgram::None));
    let rom = (0..=u8::MAX).rev().map(|code| {
        let _ = module.replay(&format!("cmd 30 0c 80\ndata {code:02x}").parse().unwrap());
        (module.text()[0].chars().next().unwrap(), cells(&module)[0])
    });
    let drawn = DRAWN.map(|(character, art)| {
        let bits = art.replace('.', "0").replace('#', "1");
        let rows: Vec<_> = bits.split(' ').map(|row| u8::from_str_radix(row, 2).unwrap()).collect();
        (character, rows.try_into().unwrap())
    });
    rom.chain(drawn).chain([('\u{E000}', HEART)]).collect()
});

pub fn shape(character: char) -> Dots {
    SHAPES[&character]
}

/// The dots of every cell, in reading order.
pub fn cells(module: &Module) -> Vec<Dots> {
    let (picture, (columns, rows)) = (module.picture(), module.panel().size());
    let row = |left, y| {
        (left..left + 5).fold(0, |bits, x| bits << 1 | u8::from(picture.get(x, y) != Some(0)))
    };
    (0..columns * rows)
        .map(|n| std::array::from_fn(|y| row(n % columns * 5, n / columns * 8 + y as u32)))
        .collect()
}

/// The upper and the lower cell of a character in double height.
pub fn doubled(dots: Dots) -> [Dots; 2] {
    [0, 4].map(|top| std::array::from_fn(|y| dots[top + y / 2]))
}

/// Asserts every dot. The rest of the glass is blank.
#[track_caller]
pub fn assert_dots(module: &Module, rows: &[&str]) {
    let columns = module.panel().size().0 as usize;
    for (n, dots) in cells(module).into_iter().enumerate() {
        let character = rows.get(n / columns).and_then(|row| row.chars().nth(n % columns));
        assert_eq!(dots, shape(character.unwrap_or(' ')), "cell {n} of {rows:?}");
    }
}
