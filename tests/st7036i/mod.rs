//! The ST7036 driver against the model of the chip.

mod buses;
mod features;
mod glass;
mod properties;
mod reports;
mod rig;
mod text;
mod traffic;
