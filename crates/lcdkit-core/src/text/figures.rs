//! Bars and large digits, out of block characters.

use super::TextGrid;

/// From one eighth of a cell to all of it.
const EIGHTHS: [&str; 8] = ["▏", "▎", "▍", "▌", "▋", "▊", "▉", "█"];

pub(super) fn print_bar<T: TextGrid + ?Sized>(text: &mut T, cells: u8, value: u32, full: u32) {
    let cell_dots = u32::from(T::CELL_DOTS.unwrap_or(1));
    let all = u32::from(cells) * cell_dots;
    // Both lose their low bits until the product fits, which spares a 64-bit division.
    let shift = 11_u32.saturating_sub(full.leading_zeros());
    let mut dots = ((value.min(full) >> shift) * all).checked_div(full >> shift).unwrap_or(0);
    for _ in 0..cells {
        let filled = dots.min(cell_dots);
        dots -= filled;
        let eighths = ((filled * 8 + cell_dots / 2) / cell_dots) as usize;
        let block =
            if T::CELL_DOTS.is_some() { EIGHTHS.get(eighths.wrapping_sub(1)) } else { None };
        text.print(block.unwrap_or(if filled == 0 { &" " } else { &"#" }));
    }
}

/// The upper and the lower row of a large character. `^`, `_` and `=` are strokes at the top, the bottom and both.
fn strokes(character: char) -> Option<[&'static str; 2]> {
    const DIGITS: [[&str; 2]; 10] = [
        ["#^# ", "#_# "],
        ["^#  ", "_#_ "],
        ["==# ", "#__ "],
        ["==# ", "__# "],
        ["#_# ", "  # "],
        ["#== ", "__# "],
        ["#== ", "#_# "],
        ["^^# ", "  # "],
        ["#=# ", "#_# "],
        ["#=# ", "__# "],
    ];
    match character {
        '-' => Some(["__ ", "   "]),
        '.' => Some(["  ", "_ "]),
        ':' => Some(["_ ", "_ "]),
        ' ' => Some(["    "; 2]),
        _ => DIGITS.get(character.to_digit(10)? as usize).copied(),
    }
}

pub(super) fn print_large<T: TextGrid + ?Sized>(text: &mut T, large: &str) {
    for character in large.chars().filter(|character| !character.is_control()) {
        let (left, top) = text.position();
        let mut utf8 = [0; 4];
        let ([upper, lower], is_large) = match strokes(character) {
            Some(rows) => (rows, T::CELL_DOTS.is_some()),
            None => ([" ", character.encode_utf8(&mut utf8)], false),
        };
        // The lower row goes first, so that the position ends on the upper.
        for (row, cells) in [(top.saturating_add(1), lower), (top, upper)] {
            match text.set_position(left, row) {
                Ok(()) if is_large => cells.bytes().for_each(|stroke| text.print(block(stroke))),
                Ok(()) => text.print(cells),
                Err(_) => {}
            }
        }
    }
}

fn block(stroke: u8) -> &'static str {
    match stroke {
        b'#' => "█",
        b'^' => "\u{1FB82}",
        b'_' => "▂",
        b'=' => "\u{1FB80}",
        _ => " ",
    }
}
