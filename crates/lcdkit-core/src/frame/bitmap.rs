//! Packed 1-bit images.

use embedded_graphics::prelude::*;

use crate::Invalid;

/// A packed 1-bit image for [`blit`](super::Buffer::blit), in the format of embedded-graphics' `ImageRaw`.
///
/// Rows run from the top, each starts on a new byte, and bit 7 is leftmost, or in an XBM bit 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Bitmap<'a, const XBM: bool = false> {
    pub(super) bytes: &'a [u8],
    width: u32,
    height: u32,
}

impl<'a> Bitmap<'a> {
    /// Takes an image of `size` pixels from the start of `bytes`.
    ///
    /// # Errors
    ///
    /// [`Invalid::BitmapLength`] if `bytes` is too short for that size.
    #[inline]
    pub const fn new(bytes: &'a [u8], size: Size) -> Result<Self, Invalid> {
        Self::checked(bytes, size)
    }
}

impl<'a> Bitmap<'a, true> {
    /// Takes the bytes of an XBM file, as u8g2 draws them, for [`blit_with`](super::Canvas::blit_with).
    ///
    /// # Errors
    ///
    /// [`Invalid::BitmapLength`] if `bytes` is too short for that size.
    #[inline]
    pub const fn xbm(bytes: &'a [u8], size: Size) -> Result<Self, Invalid> {
        Self::checked(bytes, size)
    }
}

impl<'a, const XBM: bool> Bitmap<'a, XBM> {
    #[inline]
    const fn checked(bytes: &'a [u8], size: Size) -> Result<Self, Invalid> {
        if holds(bytes, size, 8) {
            Ok(Self { bytes, width: size.width, height: size.height })
        } else {
            Err(Invalid::BitmapLength)
        }
    }

    /// The number of bytes in a row.
    #[inline]
    pub(super) fn stride(&self) -> usize {
        self.width.div_ceil(8) as usize
    }

    /// Where a pixel's byte is. It wraps, so that steps from outside the image can lead into it.
    #[inline]
    pub(super) fn offset(&self, x: i32, y: i32) -> usize {
        (y as usize).wrapping_mul(self.stride()).wrapping_add((x >> 3) as usize)
    }
}

impl<const XBM: bool> OriginDimensions for Bitmap<'_, XBM> {
    #[inline]
    fn size(&self) -> Size {
        Size::new(self.width, self.height)
    }
}

/// Whether there are enough `bytes` for an image whose rows each start on a new one.
#[inline]
pub(super) const fn holds(bytes: &[u8], size: Size, pixels_in_a_byte: u32) -> bool {
    size.width.div_ceil(pixels_in_a_byte) as u64 * size.height as u64 <= bytes.len() as u64
}
