//! Packed images of 16 grays, and copying them into a buffer.

use embedded_graphics::{pixelcolor::Gray4, prelude::*, primitives::Rectangle};

use super::{Budget, Buffer, Format, GrayPages, bitmap::holds, color::Level};
use crate::Invalid;

/// A packed image for [`blit_gray`](Buffer::blit_gray), in the format of embedded-graphics' `ImageRaw<Gray4>`.
///
/// Rows run from the top, each starts on a new byte, the high nibble is leftmost, and 0 is black.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct GrayBitmap<'a> {
    bytes: &'a [u8],
    width: u32,
    height: u32,
}

impl<'a> GrayBitmap<'a> {
    /// Takes an image of `size` pixels from the start of `bytes`.
    ///
    /// # Errors
    ///
    /// [`Invalid::BitmapLength`] if `bytes` is too short for that size.
    #[inline]
    pub const fn new(bytes: &'a [u8], size: Size) -> Result<Self, Invalid> {
        if holds(bytes, size, 2) {
            Ok(Self { bytes, width: size.width, height: size.height })
        } else {
            Err(Invalid::BitmapLength)
        }
    }

    /// The planes of a cell whose dots in `mask` are the pixels from the `nibble`-th on, a `step` apart.
    #[inline(never)] // On its own, the loop has all of a small core's registers.
    fn gather(&self, mut nibble: u32, step: u32, mask: u8) -> u32 {
        let (mut planes, mut bit) = (0, u32::from(mask & mask.wrapping_neg()) * 0x0101_0101);
        for _ in 0..mask.count_ones() {
            let byte = self.bytes.get((nibble / 2) as usize).map_or(0, |&byte| byte);
            planes |= Gray4::new(if nibble % 2 == 0 { byte >> 4 } else { byte }).planes() & bit;
            (nibble, bit) = (nibble.wrapping_add(step), bit << 1);
        }
        planes
    }
}

impl OriginDimensions for GrayBitmap<'_> {
    #[inline]
    fn size(&self) -> Size {
        Size::new(self.width, self.height)
    }
}

impl<B: Budget, const W: u16, const H: u16, const LEN: usize> Buffer<GrayPages, B, W, H, LEN> {
    /// Draws a gray image, storing each cell once. It is about twice as fast as an `ImageRaw`.
    pub fn blit_gray(&mut self, bitmap: &GrayBitmap<'_>, top_left: Point) {
        let area = Rectangle::new(top_left, bitmap.size());
        let Some((along, across)) = self.clip_and_touch(&area) else { return };
        // The nibbles between neighbouring pixels.
        let row = bitmap.width.wrapping_add(bitmap.width % 2);
        let (step_along, step_across) = if self.rows_run_along() { (1, row) } else { (row, 1) };
        let step = if along.is_flipped() { step_along.wrapping_neg() } else { step_along };
        for strip in Format::GrayPages.strips(&along.dots) {
            let mask = Format::GrayPages.mask(strip, &along.dots);
            let first =
                (along.pixel(along.dots.start.max(8 * strip)) as u32).wrapping_mul(step_along);
            for dot in across.dots.clone() {
                let nibble =
                    (across.pixel(dot) as u32).wrapping_mul(step_across).wrapping_add(first);
                self.paint(Self::cell(strip, dot), mask, bitmap.gather(nibble, step, mask));
            }
        }
    }
}
