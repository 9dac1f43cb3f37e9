//! The embedded-hal side: what a module hands to a driver.

mod delay;
mod i2c;
mod pin;
mod spi;

pub use delay::Delay;
pub use i2c::I2c;
pub use pin::{Pin, Port};
pub use spi::{SpiBus, SpiDevice};

use crate::{Effect, Error, board::Board};

impl Board {
    /// Counts an operation. Returns how many of its bytes get through, and its result.
    fn operation(&mut self) -> (usize, Result<(), Error>) {
        let operation = self.counters.operations;
        self.counters.operations += 1;
        let bytes = match self.faults.failing {
            Some((failing, effect)) if failing == operation => match effect {
                Effect::Lost => 0,
                Effect::Done => usize::MAX,
                Effect::Partial(bytes) => bytes,
            },
            _ => return (usize::MAX, Ok(())),
        };
        (bytes, Err(Error::Injected { operation }))
    }
}

/// Runs `operation` between two await points, at either of which a test can drop the future.
#[cfg(feature = "async")]
async fn between_yields<T>(operation: impl FnOnce() -> T) -> T {
    yield_now().await;
    let result = operation();
    yield_now().await;
    result
}

#[cfg(feature = "async")]
fn yield_now() -> impl Future<Output = ()> {
    use std::task::Poll;

    let mut yielded = false;
    std::future::poll_fn(move |context| {
        if std::mem::replace(&mut yielded, true) {
            return Poll::Ready(());
        }
        context.waker().wake_by_ref();
        Poll::Pending
    })
}
