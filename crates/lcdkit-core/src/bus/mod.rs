//! The wires between MCU and module: 8080, 6800, SPI and I2C.
//!
//! A bus owns its pins, the optional reset pin and a delay. The same value serves the blocking and
//! the async driver, whichever traits its parts implement. Making one does no I/O.

mod control;
mod delay;
mod i2c;
mod parallel;
mod repeated;
mod slice;
mod spi;
mod wiring;

pub use control::{Pins6800, Pins8080};
pub use delay::{Exact, Ticking};
pub use i2c::BusI2c;
pub use parallel::{Bus6800, Bus8080, Parallel};
pub use spi::{BusSpi, BusSpi3Wire};
pub use wiring::{
    Access, BusResult, NoPin, Protocol, Readable, Register, Timing, Wiring, WriteOnly, kind,
};

pub(crate) use {
    control::Control, delay::micros, parallel::Sample, repeated::Repeated, wiring::set_optional,
};
