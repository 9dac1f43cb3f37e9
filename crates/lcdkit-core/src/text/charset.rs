//! What a chip crate says about its character ROM.

use core::{fmt::Debug, ops::BitXor};

/// The private-use character that stands for user glyph 0. Glyph `n` is `n` code points later.
pub const USER_GLYPHS: char = '\u{E000}';

/// A mapping from Unicode to a chip's character codes.
pub trait Charset {
    /// `u8`, or `u16` for a set with characters that get their chip code only at the flush.
    type Code: Code;

    /// The code that fills cleared RAM.
    const BLANK: u8;

    /// Whether to link the Unicode tables. Without them accents are dropped, and the byte-order
    /// mark is the only other zero-width character known.
    const UNICODE: bool = true;

    /// The code that shows `character`, or else a visible stand-in.
    fn encode(character: char) -> Self::Code;

    /// The two halves of a character that the ROM spells in two cells.
    #[inline]
    fn split(_character: char) -> Option<(char, char)> {
        None
    }
}

/// The contents of one cell: `u8` or `u16`.
pub trait Code: sealed::Zero + Copy + Debug + From<u8> + Into<u16> + BitXor<Output = Self> {}

impl Code for u8 {}
impl Code for u16 {}

pub(super) mod sealed {
    pub trait Zero {
        const ZERO: Self;
    }

    impl Zero for u8 {
        const ZERO: Self = 0;
    }

    impl Zero for u16 {
        const ZERO: Self = 0;
    }
}
