use embedded_hal::delay::DelayNs;

#[cfg(feature = "async")]
use super::pending::between_yields;
use crate::Module;

/// A delay that advances the module's virtual clock and returns at once.
#[derive(Clone, Debug)]
pub struct Delay(Module);

impl Module {
    /// A delay on this module's clock.
    #[must_use]
    pub fn delay(&self) -> Delay {
        Delay(self.clone())
    }
}

impl DelayNs for Delay {
    fn delay_ns(&mut self, ns: u32) {
        self.0.board().delay_ns(ns);
    }

    fn delay_us(&mut self, us: u32) {
        self.0.board().delay(u64::from(us) * 1_000);
    }

    fn delay_ms(&mut self, ms: u32) {
        self.0.board().delay(u64::from(ms) * 1_000_000);
    }
}

#[cfg(feature = "async")]
impl embedded_hal_async::delay::DelayNs for Delay {
    async fn delay_ns(&mut self, ns: u32) {
        between_yields(|| DelayNs::delay_ns(self, ns)).await;
    }

    async fn delay_us(&mut self, us: u32) {
        between_yields(|| DelayNs::delay_us(self, us)).await;
    }

    async fn delay_ms(&mut self, ms: u32) {
        between_yields(|| DelayNs::delay_ms(self, ms)).await;
    }
}
