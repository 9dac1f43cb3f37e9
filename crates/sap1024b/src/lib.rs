//! Driver for SAP1024B, T6963C and RA6963 graphic LCD controllers.
#![no_std]

pub mod text;
