//! What a driver has cost.

use std::{ops::Sub, time::Duration};

/// Totals since power came on. Subtract an earlier reading for the cost of one call.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counters {
    /// Command and data bytes written to the chip. Two nibbles are a byte.
    pub chip_bytes: u64,
    /// The same, with I2C addresses and control bytes.
    pub wire_bytes: u64,
    /// Read strobes, of status or data.
    pub reads: u64,
    /// Pin, port and bus operations, each of which can be made to fail.
    pub operations: u64,
    /// Virtual time.
    pub time: Duration,
    /// The part of it in which the SPI clock ran.
    pub spi_time: Duration,
}

impl Sub for Counters {
    type Output = Self;

    fn sub(self, earlier: Self) -> Self {
        Self {
            chip_bytes: self.chip_bytes.saturating_sub(earlier.chip_bytes),
            wire_bytes: self.wire_bytes.saturating_sub(earlier.wire_bytes),
            reads: self.reads.saturating_sub(earlier.reads),
            operations: self.operations.saturating_sub(earlier.operations),
            time: self.time.saturating_sub(earlier.time),
            spi_time: self.spi_time.saturating_sub(earlier.spi_time),
        }
    }
}
