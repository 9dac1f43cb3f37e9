//! The wires between MCU and module: 8080, 6800, SPI and I2C.
//!
//! A bus owns its pins, the optional reset pin and a delay. The same value serves the blocking and
//! the async driver, whichever traits its parts implement. Making one does no I/O.

pub(crate) mod delay;
mod i2c;
pub(crate) mod parallel;
mod repeated;
mod spi;
pub(crate) mod transfer;
mod wiring;

pub use delay::{Exact, Ticking};
pub use i2c::BusI2c;
pub use parallel::{Bus6800, Bus8080, Parallel, Pins6800, Pins8080};
pub use spi::{BusSpi, BusSpi3Wire};
pub use wiring::{
    Access, BusResult, NoPin, Protocol, Readable, Register, Timing, Wiring, WriteOnly, kind,
};
use {repeated::Repeated, wiring::set_optional};
