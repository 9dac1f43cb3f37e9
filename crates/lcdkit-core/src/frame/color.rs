//! The two colour types, and their bits in RAM.

use embedded_graphics_core::pixelcolor::{BinaryColor, Gray4, GrayColor, PixelColor};

/// The darkest and lightest value of a colour type, so that one function can draw on every display.
///
/// ```
/// use embedded_graphics::{prelude::*, primitives::Rectangle};
/// use lcdkit_core::frame::Ink;
///
/// fn gauge<D: DrawTarget<Color: Ink>>(target: &mut D, percent: u32) -> Result<(), D::Error> {
///     target.clear(Ink::PAPER)?;
///     target.fill_solid(&Rectangle::new(Point::zero(), Size::new(percent, 8)), Ink::INK)
/// }
///
/// let Ok(()) = gauge(&mut <lcdkit_core::frame!(Rows8, 240, 128)>::new(), 40);
/// let Ok(()) = gauge(&mut <lcdkit_core::frame!(GrayPages, 128, 128)>::new(), 40);
/// ```
pub trait Ink: PixelColor + Level {
    /// A fully dark dot.
    const INK: Self;
    /// Blank glass.
    const PAPER: Self;
}

impl Ink for BinaryColor {
    const INK: Self = Self::On;
    const PAPER: Self = Self::Off;
}

impl Ink for Gray4 {
    const INK: Self = Self::BLACK;
    const PAPER: Self = Self::WHITE;
}

/// A colour as RAM holds it: 0 is blank glass. Not exported, so it seals [`Ink`].
pub trait Level: Copy {
    /// The bits in a level.
    const DEPTH: u32;

    fn from_level(level: u8) -> Self;

    /// Four bytes of RAM filled with this colour, the first byte lowest.
    fn planes(self) -> u32;
}

impl Level for BinaryColor {
    const DEPTH: u32 = 1;

    #[inline(always)]
    fn from_level(level: u8) -> Self {
        if level == 0 { Self::Off } else { Self::On }
    }

    #[inline(always)]
    fn planes(self) -> u32 {
        match self {
            Self::On => u32::MAX,
            Self::Off => 0,
        }
    }
}

impl Level for Gray4 {
    const DEPTH: u32 = 4;

    #[inline(always)]
    fn from_level(level: u8) -> Self {
        Self::new(!level)
    }

    #[inline(always)]
    fn planes(self) -> u32 {
        !(spread(self.luma().into(), 3) * 0xFF)
    }
}

/// Bit `highest` of a byte and the three below it, in bit 0 of successive bytes.
#[inline(always)]
pub(super) fn spread(byte: u32, highest: u32) -> u32 {
    // Four copies, nine bits apart, each one place further left in its byte than the last.
    (byte.wrapping_mul(0x0804_0201) >> highest) & 0x0101_0101
}
