//! The ST7528 driver against the simulator's model of the chip.

#[path = "../../crates/lcdkit-core/tests/frame_support/mod.rs"]
#[allow(dead_code, reason = "the core's tests use the rest")]
mod frame_support;
#[macro_use]
mod rig;

mod pictures;
mod power;
mod properties;
mod reading;
mod reports;
mod settings;
mod traffic;
