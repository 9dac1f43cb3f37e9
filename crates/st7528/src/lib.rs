//! Driver for the ST7528 16-gray LCD controller.
#![no_std]
#![recursion_limit = "512"]
#![deny(clippy::indexing_slicing, clippy::panic, clippy::unwrap_used, clippy::expect_used)]

#[cfg(feature = "async")]
pub mod asynch;
pub mod bus;
pub mod command;
mod driver;
pub mod panel;
mod pointer;
pub mod settings;
mod view;

pub use driver::St7528;
use lcdkit_core::blocking as flavour;
pub use lcdkit_core::{Diagnosis, Error, Invalid, band, checked, frame, port, shadow_frame};
