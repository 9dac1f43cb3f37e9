//! Driver for SAP1024B, T6963C and RA6963 graphic LCD controllers.
#![no_std]
#![recursion_limit = "512"]
#![deny(clippy::indexing_slicing, clippy::panic, clippy::unwrap_used, clippy::expect_used)]

#[cfg(feature = "async")]
pub mod asynch;
mod attributes;
pub mod bus;
pub mod command;
mod driver;
mod layers;
pub mod panel;
mod ram_map;
mod runs;
pub mod settings;
pub mod text;
mod view;

pub use attributes::{Attribute, Attributes};
pub use driver::Sap1024b;
pub use layers::Layers;
use lcdkit_core::blocking as flavour;
pub use lcdkit_core::{Diagnosis, Error, Invalid, band, checked, frame, port, shadow_frame};
