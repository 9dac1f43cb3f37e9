//! Telling whether a buffer was the last to write a chip.

use super::ticket;

/// Names the contents of a chip's RAM. A driver keeps one, and so does each buffer.
///
/// A successful flush pairs the two by a ticket that nothing else in the program has. Each holds one
/// ticket at a time, so if theirs are equal at the next flush, neither has had another partner since.
///
/// The low two bits say whether the contents are blank, a buffer's, partly a buffer's, or unknown. The
/// ticket above them outlasts all of those, so a driver that keeps to one buffer draws only one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Stamp(u32);

const STATE: u32 = 0b11;
const FLUSHED: u32 = 0b01;
const PARTLY_FLUSHED: u32 = 0b10;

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
    pub(crate) fn holds(self, buffer: &BufferStamp) -> bool {
        match self.0 & STATE {
            0 => buffer.0 == Self::BLANK,
            FLUSHED => buffer.0 == self,
            _ => false,
        }
    }

    /// Records that the chip holds the `buffer`. If no ticket is to be had, both stay unknown.
    #[inline]
    pub(crate) fn pair_with(&mut self, buffer: &mut BufferStamp) {
        let paired = self.ticket().filter(|_| self.ticket() == buffer.0.ticket());
        let ticket = paired.or_else(ticket::draw);
        *self = ticket.map_or(Self::UNKNOWN, |ticket| Self(ticket << 2 | FLUSHED));
        buffer.0 = *self;
    }

    /// Whether the chip is as a `buffer` left it at the end of one part of a flush.
    pub(crate) fn awaits_more_of(self, buffer: &BufferStamp) -> bool {
        self.0 & STATE == PARTLY_FLUSHED && buffer.0 == self
    }

    /// Records the end of one part of a flush: the last, unless there is `more`.
    pub(crate) fn pair_after_part(&mut self, buffer: &mut BufferStamp, more: bool) {
        self.pair_with(buffer);
        if more && self.0 & STATE == FLUSHED {
            self.0 ^= FLUSHED ^ PARTLY_FLUSHED;
            buffer.0 = *self;
        }
    }

    #[inline]
    fn ticket(self) -> Option<u32> {
        Some(self.0 >> 2).filter(|&ticket| ticket != 0)
    }
}

/// A buffer's stamp, whose ticket a clone does not get.
#[derive(Debug)]
pub(crate) struct BufferStamp(Stamp);

impl BufferStamp {
    pub(crate) const NEW: Self = Self(Stamp::BLANK);

    #[inline]
    pub(crate) fn forget(&mut self) {
        self.0.forget();
    }
}

impl Clone for BufferStamp {
    fn clone(&self) -> Self {
        Self(if self.0 == Stamp::BLANK { Stamp::BLANK } else { Stamp::UNKNOWN })
    }
}
