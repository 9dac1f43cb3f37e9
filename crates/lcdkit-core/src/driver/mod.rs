//! What the four drivers have in common.

mod call;
pub(crate) mod diagnosis;
mod layer;
pub(crate) mod self_test;

pub use call::{Call, DRAIN_NS, Driver, Health, ONE_CHIP_IDLE};
pub use diagnosis::{Probe, Step};
pub use layer::{Layer, Shape};
