//! The SBN6400 driver against the simulated module.

mod features;
mod properties;
mod reports;
mod rig;
mod traffic;
