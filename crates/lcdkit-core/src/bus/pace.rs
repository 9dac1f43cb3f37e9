//! Waiting for a chip between the bytes of a run.

use crate::Error;

/// Polls that follow each other at once. They outlast an ordinary command on all four chips.
const EAGER_POLLS: u8 = 64;
/// Further polls, each after a pause, which add up to the 10 ms timeout.
const PATIENT_POLLS: u8 = 100;
pub(super) const PAUSE_NS: u32 = 100_000;

/// How fast a chip takes bytes. A readable bus goes by the status, and a write-only one by the gap.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Pace {
    /// How long the chip may be busy after each byte, the last one too.
    pub gap_us: u16,
    /// The bits of the status that tell whether it is ready. With none, there is nothing to poll.
    pub mask: u8,
    /// What those bits must be before each byte.
    pub ready: u8,
}

impl Pace {
    /// For a chip that is never busy.
    pub const NONE: Self = Self::new(0, 0, 0);

    /// A pace with these fields.
    #[inline]
    pub const fn new(gap_us: u16, mask: u8, ready: u8) -> Self {
        Self { gap_us, mask, ready }
    }

    /// The gap, as a bus's `wait_ns` takes it.
    #[inline]
    pub const fn gap_ns(self) -> u32 {
        self.gap_us as u32 * 1_000
    }
}

/// Counts the polls that have found a chip busy.
#[derive(Default)]
pub(super) struct Patience(u8);

impl Patience {
    /// Counts one that read `status`, and tells whether to pause before the next.
    #[inline]
    pub(super) fn needs_pause<B, P>(&mut self, status: u8) -> Result<bool, Error<B, P>> {
        self.0 += 1;
        if self.0 < EAGER_POLLS {
            return Ok(false);
        }
        if self.0 < EAGER_POLLS + PATIENT_POLLS { Ok(true) } else { Err(Error::Timeout { status }) }
    }
}
