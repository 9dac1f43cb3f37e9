//! The text buffer, against a plain model of the chip's RAM.

mod chip;
mod flush;
mod rom;
