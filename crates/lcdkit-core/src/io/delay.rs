//! Waits that are never short.

use super::{flavoured, hal::delay::DelayNs};
use crate::bus::Exact;

/// A `DelayNs`, or one wrapped in [`Exact`].
#[diagnostic::on_unimplemented(
    note = "a bus takes a `DelayNs`, or `Exact(delay)` if that never returns early"
)]
pub trait Delay: Sealed {
    /// How much longer than asked a wait may take.
    #[doc(hidden)]
    const OVERSHOOT_NS: u32;

    flavoured!(
        /// Waits for at least `ns` nanoseconds.
        async fn at_least_ns(&mut self, ns: u32);
    );
}

pub trait Sealed {}
impl<D: DelayNs> Sealed for D {}
impl<D: DelayNs> Sealed for Exact<D> {}

impl<D: DelayNs> Delay for D {
    /// Two ticks of a 32,768 Hz timer, the coarsest in common use.
    const OVERSHOOT_NS: u32 = 61_100;

    flavoured!(
        async fn at_least_ns(&mut self, ns: u32) {
            if ns != 0 {
                // Only the first tick can be short, however long a tick is, so spend it on nothing.
                self.delay_ns(1).await;
                self.delay_ns(ns).await;
            }
        }
    );
}

impl<D: DelayNs> Delay for Exact<D> {
    const OVERSHOOT_NS: u32 = 0;

    flavoured!(
        #[inline]
        async fn at_least_ns(&mut self, ns: u32) {
            self.0.delay_ns(ns).await;
        }
    );
}
