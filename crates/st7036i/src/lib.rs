//! Driver for ST7036 and ST7036i character LCD controllers, as on EA DOGM modules.
#![no_std]

pub mod text;
