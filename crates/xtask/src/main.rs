//! Builds, emulates and measures the lcdkit firmware.

fn main() {}
