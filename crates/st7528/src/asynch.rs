//! The async driver. It is compiled from the same source as the blocking one, and sends the same bytes.
//!
//! Dropping one of its futures is safe: the next call brings the chip back in step.

use lcdkit_core::asynch as flavour;

#[path = "driver/mod.rs"]
#[allow(clippy::duplicate_mod, reason = "one source serves both flavours")]
mod driver;

pub use driver::St7528;
pub use flavour::{Bus, Delay};
