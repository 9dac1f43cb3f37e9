//! The simulator as its users see it. Bytes and figures come from the datasheets.

mod checks;
mod expanders;
mod faults;
mod hals;
mod pictures;
mod rig;
mod sap1024b;
mod sbn6400;
mod serial;
mod st7036;
mod st7528;
mod strobes;
mod traces;
