//! The bytes that the commands and the driver make, against the instruction table in Bolymin's
//! BO128128C specification and the published start-up sequences.

mod commands;
mod driver;
mod presets;
mod settings;
mod wire;
