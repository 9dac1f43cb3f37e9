//! Driver for ST7036 and ST7036i character LCD controllers, as on EA DOGM modules.
#![no_std]
#![recursion_limit = "512"]
#![deny(clippy::indexing_slicing, clippy::panic, clippy::unwrap_used, clippy::expect_used)]

#[cfg(feature = "async")]
pub mod asynch;
pub mod bus;
pub mod command;
mod driver;
pub mod panel;
pub mod settings;
pub mod text;
mod view;

pub use driver::St7036i;
use lcdkit_core::blocking as flavour;
pub use lcdkit_core::{Diagnosis, Error, Invalid, checked, port};
