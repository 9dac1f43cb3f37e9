//! Waits that are never short.

use super::{flavoured, hal::delay::DelayNs};
use crate::bus::{Exact, Ticking, micros};

/// A `DelayNs`: plain, or wrapped in [`Exact`] or [`Ticking`].
#[diagnostic::on_unimplemented(
    note = "a bus takes a `DelayNs`, or `Exact(delay)` if that never returns early"
)]
pub trait Delay: Sealed {
    flavoured!(
        /// Waits for at least `ns` nanoseconds.
        async fn at_least_ns(&mut self, ns: u32);
    );
}

pub trait Sealed {
    /// How much longer than asked a wait may take.
    fn overshoot_ns(&self) -> u32;
}

impl<D: DelayNs> Sealed for D {
    /// Two ticks of a 32,768 Hz timer, the coarsest in common use.
    fn overshoot_ns(&self) -> u32 {
        61_100
    }
}

impl<D: DelayNs> Delay for D {
    flavoured!(
        async fn at_least_ns(&mut self, ns: u32) {
            // Only the first tick can be short, however long a tick is, so spend it on nothing.
            self.delay_us(1).await;
            self.delay_us(micros(ns)).await;
        }
    );
}

impl<D: DelayNs> Sealed for Exact<D> {
    fn overshoot_ns(&self) -> u32 {
        0
    }
}

impl<D: DelayNs> Delay for Exact<D> {
    flavoured!(
        #[inline]
        async fn at_least_ns(&mut self, ns: u32) {
            self.0.delay_ns(ns).await;
        }
    );
}

impl<D: DelayNs> Sealed for Ticking<D> {
    fn overshoot_ns(&self) -> u32 {
        self.tick_ns.saturating_mul(2)
    }
}

impl<D: DelayNs> Delay for Ticking<D> {
    flavoured!(
        async fn at_least_ns(&mut self, ns: u32) {
            let ns = ns.saturating_add(self.tick_ns);
            if self.tick_ns < 1_000 {
                self.delay.delay_ns(ns).await;
            } else {
                self.delay.delay_us(micros(ns)).await;
            }
        }
    );
}
