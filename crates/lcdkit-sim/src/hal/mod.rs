//! The embedded-hal side: what a module hands to a driver.

mod delay;
mod i2c;
#[cfg(feature = "async")]
mod pending;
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
