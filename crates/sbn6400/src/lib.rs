//! Driver for SBN6400G, KS0108 and NT7108 graphic LCD controllers.
#![no_std]
#![recursion_limit = "512"]
#![deny(clippy::indexing_slicing, clippy::panic, clippy::unwrap_used, clippy::expect_used)]

#[cfg(feature = "async")]
pub mod asynch;
pub mod bus;
pub mod command;
mod driver;
mod lane;
pub mod panel;

pub use driver::Sbn6400;
use lcdkit_core::blocking as flavour;
pub use lcdkit_core::{Diagnosis, Error, Invalid, band, checked, frame, port, shadow_frame};
