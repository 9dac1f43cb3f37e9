//! Driver for the ST7528 16-gray LCD controller.
#![no_std]
