//! Host examples and cross-crate tests of the lcdkit drivers.
