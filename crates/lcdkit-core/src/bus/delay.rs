//! Telling a bus how far its delay can be trusted.

/// A delay that never returns early, such as one that counts CPU cycles.
///
/// Most HAL delays count the edges of a free-running timer, so one that starts just before an edge
/// is up to a whole tick short: rp2040-hal's `Timer` can turn 450 ns into 112. A bus therefore lets a
/// plain delay reach an edge first, which is safe at any tick but makes every wait a tick longer.
/// Wrap the delay in `Exact` to skip that and run a parallel bus at the chip's full speed.
#[derive(Clone, Copy, Debug, Default)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Exact<D>(pub D);

/// A delay that may return up to a known tick early for any reason, such as rounding down.
///
/// Every wait is lengthened by the tick. An async parallel bus also learns from it how long its
/// waits can be, and so gives way no more often than it must.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Ticking<D> {
    /// The HAL's delay.
    pub delay: D,
    /// Its tick: 1,000 for a 1 MHz timer, 30,518 for one at 32,768 Hz.
    pub tick_ns: u32,
}
