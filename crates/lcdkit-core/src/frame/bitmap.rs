//! Packed 1-bit images.

use embedded_graphics_core::prelude::*;

use crate::Invalid;

/// A packed 1-bit image for [`blit`](super::Buffer::blit), in the format of embedded-graphics' `ImageRaw`.
///
/// Rows run from the top, each starts on a new byte, and bit 7 is leftmost.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Bitmap<'a> {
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
        let needed = size.width.div_ceil(8) as u64 * size.height as u64;
        if needed > bytes.len() as u64 {
            return Err(Invalid::BitmapLength);
        }
        Ok(Self { bytes, width: size.width, height: size.height })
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

impl OriginDimensions for Bitmap<'_> {
    #[inline]
    fn size(&self) -> Size {
        Size::new(self.width, self.height)
    }
}
