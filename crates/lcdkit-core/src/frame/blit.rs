//! Copying packed 1-bit images.

use core::fmt;

use embedded_graphics_core::{prelude::*, primitives::Rectangle};

use super::{Budget, Buffer, Layout};

/// A packed 1-bit image for [`Buffer::blit`], in the format of embedded-graphics' `ImageRaw`.
///
/// Rows run from the top, each starts on a new byte, and bit 7 is leftmost.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bitmap<'a> {
    bytes: &'a [u8],
    size: Size,
}

impl<'a> Bitmap<'a> {
    /// Takes an image of `size` pixels from the start of `bytes`.
    ///
    /// # Errors
    ///
    /// If `bytes` is too short for that size.
    pub const fn new(bytes: &'a [u8], size: Size) -> Result<Self, BitmapTooShort> {
        let needed = size.width.div_ceil(8) as u64 * size.height as u64;
        if needed > bytes.len() as u64 {
            return Err(BitmapTooShort { needed, given: bytes.len() });
        }
        Ok(Self { bytes, size })
    }
}

impl OriginDimensions for Bitmap<'_> {
    fn size(&self) -> Size {
        self.size
    }
}

/// A [`Bitmap`] was given fewer bytes than its size needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct BitmapTooShort {
    /// The number of bytes that the size needs.
    pub needed: u64,
    /// The number of bytes given.
    pub given: usize,
}

impl fmt::Display for BitmapTooShort {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "a bitmap of this size needs {} bytes, but has {}", self.needed, self.given)
    }
}

impl core::error::Error for BitmapTooShort {}

impl<L: Layout, B: Budget, const W: u16, const H: u16, const LEN: usize> Buffer<L, B, W, H, LEN> {
    /// Draws an image with ink for its ones and paper for its zeros.
    pub fn blit(&mut self, bitmap: &Bitmap<'_>, top_left: Point) {
        let Some((along, across)) = self.claim(&Rectangle::new(top_left, bitmap.size)) else {
            return;
        };
        let stride = bitmap.size.width.div_ceil(8) as usize;
        for a in along.dots.clone() {
            for b in across.dots.clone() {
                let (x, y) = (along.pixel(a), across.pixel(b));
                let (x, y) = if self.rows_run_along() { (x, y) } else { (y, x) };
                let byte = bitmap.bytes.get(y as usize * stride + (x / 8) as usize);
                let set = byte.is_some_and(|byte| byte & (0x80 >> (x % 8)) != 0);
                let planes = if set { u32::MAX } else { 0 };
                self.paint(Self::cell(L::FORMAT.strip(a), b), L::FORMAT.bit(a), planes);
            }
        }
    }
}
