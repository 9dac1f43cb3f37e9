//! The two colour types, and their bits in RAM.

use embedded_graphics::pixelcolor::{BinaryColor, Gray4, GrayColor, PixelColor};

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

    #[inline]
    fn from_level(level: u8) -> Self {
        if level == 0 { Self::Off } else { Self::On }
    }

    #[inline]
    fn planes(self) -> u32 {
        match self {
            Self::On => u32::MAX,
            Self::Off => 0,
        }
    }
}

impl Level for Gray4 {
    const DEPTH: u32 = 4;

    #[inline]
    fn from_level(level: u8) -> Self {
        Self::new(!level)
    }

    #[inline]
    fn planes(self) -> u32 {
        GRAY_PLANES.get(usize::from(self.luma() % 16)).map_or(0, |&planes| planes)
    }
}

/// [`Level::planes`] for each luma.
#[expect(clippy::indexing_slicing, reason = "runs at compile time")]
const GRAY_PLANES: [u32; 16] = {
    const fn plane(luma: usize, weight: usize) -> u8 {
        if (15 - luma) & weight == 0 { 0x00 } else { 0xFF }
    }

    let (mut table, mut luma) = ([0; 16], 0);
    while luma < 16 {
        table[luma] =
            u32::from_le_bytes([plane(luma, 8), plane(luma, 4), plane(luma, 2), plane(luma, 1)]);
        luma += 1;
    }
    table
};
