//! Framebuffers, text buffers and buses shared by the lcdkit LCD drivers.
#![no_std]
#![deny(clippy::indexing_slicing, clippy::panic, clippy::unwrap_used, clippy::expect_used)]

pub mod changes;
pub mod frame;
pub mod port;
pub mod text;
