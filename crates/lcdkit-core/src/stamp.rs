//! Telling whether a buffer was the last to write a chip.

use core::ptr;

/// Names the contents of a chip's RAM. A driver keeps one, and so does each buffer.
///
/// A successful flush gives both the same new stamp. If they differ at the next flush, because of a
/// fault, an `init` or another buffer, everything is sent.
///
/// The low two bits say whether the contents are blank, a buffer's, or unknown. The rest count on
/// through all of those, so that a driver never hands out the same stamp twice.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Stamp(u32);

const STATE: u32 = 0b11;
const FLUSHED: u32 = 0b01;

impl Stamp {
    /// Cleared RAM, and a buffer that has never been flushed.
    pub const BLANK: Self = Self(0);
    /// Contents that no buffer can vouch for.
    pub const UNKNOWN: Self = Self(STATE);

    /// Records that the contents are no longer known.
    #[inline]
    pub fn forget(&mut self) {
        self.0 |= STATE;
    }

    /// Records that the RAM has been cleared.
    #[inline]
    pub fn blank(&mut self) {
        self.0 &= !STATE;
    }

    /// Whether the chip holds what a `buffer` last sent it, or is as blank as one that never has.
    #[inline]
    pub(crate) fn holds(self, buffer: Self) -> bool {
        match self.0 & STATE {
            0 => buffer == Self::BLANK,
            FLUSHED => buffer == self,
            _ => false,
        }
    }

    /// Gives a driver's stamp and a `buffer`'s the same new value.
    #[inline]
    pub(crate) fn share_with(&mut self, buffer: &mut Self) {
        // A step made from both addresses keeps two drivers with like histories apart.
        let salt = ptr::from_mut(self).addr() << 13 ^ ptr::from_mut(buffer).addr();
        self.0 = (self.0 & !STATE).wrapping_add((salt as u32) << 3 | 0b100 | FLUSHED);
        *buffer = *self;
    }
}
