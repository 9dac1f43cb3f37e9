//! Framebuffers, text buffers and buses shared by the lcdkit LCD drivers.
#![no_std]
#![recursion_limit = "512"]
#![deny(clippy::indexing_slicing, clippy::panic, clippy::unwrap_used, clippy::expect_used)]

#[cfg(feature = "async")]
pub mod asynch;
pub mod blocking;
pub mod bus;
pub mod changes;
#[doc(hidden)]
pub mod diagnosis;
mod error;
mod flavour;
pub mod frame;
mod health;
mod invalid;
pub mod port;
pub mod text;

pub use diagnosis::Diagnosis;
pub use error::Error;
pub use health::Health;
pub use invalid::Invalid;
