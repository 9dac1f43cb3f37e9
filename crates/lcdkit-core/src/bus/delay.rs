//! Telling a bus that its delay can be trusted.

/// A delay that never returns early, such as one that counts CPU cycles.
///
/// Most HAL delays count the edges of a free-running timer, so one that starts just before an edge
/// is up to a whole tick short: rp2040-hal's `Timer` can turn 450 ns into 112. A bus therefore lets a
/// plain delay reach an edge first, which is safe at any tick but makes every wait last a tick or two.
/// Wrap the delay in `Exact` to skip that and run a parallel bus at the chip's full speed.
#[derive(Clone, Copy, Debug, Default)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Exact<D>(pub D);
