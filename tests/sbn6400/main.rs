//! The SBN6400 driver against the simulated module.

mod features;
mod properties;
mod reports;
mod rig;
#[path = "../strict/mod.rs"]
mod strict;
mod traffic;
