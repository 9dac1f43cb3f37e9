//! Text in a grid of character cells: the layout rules, and a buffer that takes `write!`.
//!
//! | Text | Effect |
//! |---|---|
//! | `\n` | Moves to the start of the next row. Rows past the last are dropped. |
//! | `\r` | Moves to the start of the row, so `\r\n` is one line break. |
//! | `\t` | Writes spaces up to the next multiple of four columns. |
//! | A line longer than the row | Is cut at the edge. |
//! | A combining accent | Joins the letter before it. |
//! | A byte-order mark, other control and zero-width characters | Take no cell. |
//! | A character that the chip lacks | Shows as a look-alike, or as `?`. |
//!
//! Where the text is split between writes makes no difference.

mod buffer;
mod charset;
mod layout;
mod unicode;

pub use buffer::TextBuffer;
pub use charset::USER_GLYPHS;
#[doc(hidden)]
pub use unicode::{find, look_alike};
#[doc(hidden)]
pub use {
    charset::{Charset, Code},
    layout::Layout,
};
