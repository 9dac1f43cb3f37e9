//! Copying packed 1-bit images.

use core::fmt;

use embedded_graphics_core::{prelude::*, primitives::Rectangle};

use super::{Budget, Buffer, Layout, clip::Side, color::spread};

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

    /// The number of bytes in a row.
    fn stride(&self) -> usize {
        self.size.width.div_ceil(8) as usize
    }

    /// Where a pixel's byte is. Edges fetch pixels from outside the image, then mask them off.
    #[inline(always)]
    fn offset(&self, x: i32, y: i32) -> usize {
        (y as usize).wrapping_mul(self.stride()).wrapping_add((x >> 3) as usize)
    }

    #[inline(always)]
    fn byte(&self, offset: usize) -> u32 {
        self.bytes.get(offset).map_or(0, |&byte| byte.into())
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

/// Each byte with its bits in reverse order, for which a Cortex-M0 has no instruction.
#[expect(clippy::indexing_slicing, reason = "runs at compile time")]
static REVERSED: [u8; 256] = {
    let (mut table, mut byte) = ([0; 256], 0);
    while byte < 256 {
        table[byte] = (byte as u8).reverse_bits();
        byte += 1;
    }
    table
};

/// The part of an image that falls on one strip.
struct Slice {
    strip: usize,
    /// The bits of each cell that the image covers.
    mask: u8,
    /// The first of the image's columns or rows that falls on the cells, if it were big enough.
    first: i32,
    /// Whether that one falls on bit 0 rather than on the highest bit.
    reversed: bool,
}

impl<L: Layout, B: Budget, const W: u16, const H: u16, const LEN: usize> Buffer<L, B, W, H, LEN> {
    /// Draws an image with ink for its ones and paper for its zeros.
    ///
    /// It moves whole bytes at any position and rotation, and is about ten times as fast as
    /// drawing an `ImageRaw`.
    ///
    /// ```
    /// use embedded_graphics::prelude::*;
    /// use lcdkit_core::frame::Bitmap;
    ///
    /// let arrow = Bitmap::new(&[0x20, 0x70, 0xF8], Size::new(5, 3))?;
    /// let mut frame = <lcdkit_core::frame!(Pages, 128, 64)>::new();
    /// frame.blit(&arrow, Point::new(-1, 1));
    /// assert_eq!(frame.as_bytes()[..4], [0b1100, 0b1110, 0b1100, 0b1000]);
    /// # Ok::<(), lcdkit_core::frame::BitmapTooShort>(())
    /// ```
    pub fn blit(&mut self, bitmap: &Bitmap<'_>, top_left: Point) {
        let Some((along, across)) = self.claim(&Rectangle::new(top_left, bitmap.size)) else {
            return;
        };
        let dots = L::FORMAT.dots();
        for strip in L::FORMAT.strips(&along.dots) {
            let slice = Slice {
                strip,
                mask: L::FORMAT.mask(strip, &along.dots),
                first: along.pixel(strip * dots + if along.flipped { dots - 1 } else { 0 }),
                reversed: along.flipped != L::FORMAT.is_paged(),
            };
            if self.rows_run_along() {
                self.blit_columns(*bitmap, &slice, &across);
            } else {
                self.blit_rows(*bitmap, &slice, &across);
            }
        }
    }

    /// Fills a strip with a few columns of the image: each cell is a piece of one row.
    #[inline(never)] // On its own, the loop has all of a small core's registers.
    fn blit_columns(&mut self, bitmap: Bitmap<'_>, slice: &Slice, rows: &Side) {
        let mut source = bitmap.offset(slice.first, rows.hidden as i32);
        let mut cell = Self::cell(slice.strip, rows.dot(0));
        let spare_bits = if slice.reversed { 0 } else { 8 - L::FORMAT.dots() };
        let shift = 8 - (slice.first & 7) as usize + spare_bits;
        for _ in rows.dots.clone() {
            let pair = bitmap.byte(source) << 8 | bitmap.byte(source.wrapping_add(1));
            let mut bits = (pair >> shift) as u8;
            if slice.reversed {
                bits = REVERSED.get(usize::from(bits)).map_or(0, |&bits| bits);
            }
            self.paint(cell, slice.mask, Self::every_plane(bits));
            source = source.wrapping_add(bitmap.stride());
            cell = cell.wrapping_add(rows.step(Self::STEP_ACROSS));
        }
    }

    /// Fills a strip with a few rows of the image, by transposing eight columns at a time.
    #[inline(never)] // As above.
    fn blit_rows(&mut self, bitmap: Bitmap<'_>, slice: &Slice, columns: &Side) {
        let (top, down) = if slice.reversed {
            (slice.first.wrapping_add(L::FORMAT.dots() as i32 - 1), bitmap.stride().wrapping_neg())
        } else {
            (slice.first, bitmap.stride())
        };
        let mut source = bitmap.offset(columns.hidden as i32, top);
        let mut cell = Self::cell(slice.strip, columns.dot(0));
        let mut hidden = columns.hidden as usize % 8;
        let mut left = columns.dots.len();
        while left > 0 {
            let block = Self::transpose(bitmap, source, down);
            let shown = block.get(hidden..(hidden + left).min(8)).unwrap_or_default();
            for &bits in shown {
                self.paint(cell, slice.mask, Self::every_plane(bits));
                cell = cell.wrapping_add(columns.step(Self::STEP_ACROSS));
            }
            (source, left, hidden) = (source.wrapping_add(1), left - shown.len(), 0);
        }
    }

    /// Eight columns as cells, from the row at `source` in the highest bit and on in steps of `down`.
    #[inline(always)]
    fn transpose(bitmap: Bitmap<'_>, mut source: usize, down: usize) -> [u8; 8] {
        let (mut left, mut right) = (0, 0);
        for _ in 0..L::FORMAT.dots() {
            let byte = bitmap.byte(source);
            left = left << 1 | spread(byte, 7);
            right = right << 1 | spread(byte, 3);
            source = source.wrapping_add(down);
        }
        (u64::from(right) << 32 | u64::from(left)).to_le_bytes()
    }
}
