use embedded_hal::i2c::{self, ErrorType, Operation};

use crate::board::{Board, I2cClock};
use crate::{Error, Module};
#[cfg(feature = "async")]
use {
    super::pending::{between_yields, during_write},
    crate::board::Route,
};

/// An I2C bus with the module on it. A transaction is one operation.
#[derive(Clone, Debug)]
pub struct I2c {
    module: Module,
    clock: I2cClock,
    other_device: Option<u8>,
}

impl Module {
    /// An I2C bus whose clock is low for 75 % of its period, which suits every legal rate.
    ///
    /// # Panics
    ///
    /// If `hz` is zero.
    #[must_use]
    #[track_caller]
    pub fn i2c(&self, hz: u32) -> I2c {
        assert!(hz > 0, "an I2C clock cannot be 0 Hz");
        I2c { module: self.clone(), clock: I2cClock { hz, low_percent: 75 }, other_device: None }
    }
}

fn is_read(operation: &Operation<'_>) -> bool {
    matches!(operation, Operation::Read(_))
}

fn length(operation: &Operation<'_>) -> usize {
    match operation {
        Operation::Read(bytes) => bytes.len(),
        Operation::Write(bytes) => bytes.len(),
    }
}

impl I2c {
    /// Sets the part of its period for which the clock is low, to match your MCU.
    ///
    /// # Panics
    ///
    /// Unless `percent` is 1 to 99.
    #[must_use]
    #[track_caller]
    pub fn with_low_percent(mut self, percent: u8) -> Self {
        assert!((1..100).contains(&percent), "a clock is low for 1 to 99 % of its period");
        self.clock.low_percent = percent.into();
        self
    }

    /// Adds a second device, which takes any write and reads as 0xFF.
    #[must_use]
    pub fn with_other_device(self, address: u8) -> Self {
        Self { other_device: Some(address), ..self }
    }

    /// Sends a START, `repeated` or not, an address and at most `budget` bytes of `operations`, which go in one direction.
    fn transfer(
        &self,
        board: &mut Board,
        (address, repeated): (u8, bool),
        operations: &mut [Operation<'_>],
        budget: &mut usize,
    ) -> Result<(), Error> {
        let read = operations.iter().any(is_read);
        // A write that was left open takes in the next, but a read needs a START of its own.
        let ack = if board.finish_dropped_write() && !read {
            board.is_addressed()
        } else {
            board.clock_i2c_start(self.clock, repeated);
            let ack = board.i2c_start(address, read) || self.other_device == Some(address);
            board.clock_i2c_byte(self.clock, address << 1 | u8::from(read), ack);
            ack
        };
        if !ack {
            return Err(Error::NoAck { address });
        }
        let mut left: usize = operations.iter().map(length).sum();
        for operation in operations {
            let bytes: &[u8] = match operation {
                Operation::Write(bytes) => bytes,
                Operation::Read(bytes) => {
                    bytes.fill_with(|| board.i2c_read());
                    bytes
                }
            };
            for &byte in bytes.iter().take(*budget) {
                *budget -= 1;
                left -= 1;
                // The MCU ends a read by not acknowledging its last byte.
                board.clock_i2c_byte(self.clock, byte, !read || left > 0);
                board.i2c_byte(byte);
            }
        }
        Ok(())
    }
}

impl ErrorType for I2c {
    type Error = Error;
}

impl i2c::I2c for I2c {
    fn transaction(&mut self, address: u8, operations: &mut [Operation<'_>]) -> Result<(), Error> {
        let board = &mut *self.module.board();
        let (mut budget, result) = board.operation();
        let merges = !board.faults.unmerged;
        let merged = |a: &Operation<'_>, b: &Operation<'_>| merges && is_read(a) == is_read(b);
        operations.iter().try_for_each(|operation| board.faults.admit(length(operation), None))?;
        for group in operations.chunk_by(merged) {
            board.faults.admit(group.iter().map(length).sum(), board.faults.i2c_limit)?;
        }
        if budget == 0 || operations.is_empty() {
            return result;
        }
        board.check_i2c_clock(self.clock);
        let sent = operations.chunk_by_mut(merged).enumerate().try_for_each(|(n, group)| {
            if budget == 0 {
                return Ok(());
            }
            self.transfer(board, (address, n > 0), group, &mut budget)
        });
        board.clock_i2c_stop(self.clock);
        board.i2c_stop();
        result.and(sent)
    }
}

#[cfg(feature = "async")]
impl embedded_hal_async::i2c::I2c for I2c {
    async fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), Error> {
        let written = operations.iter().flat_map(|operation| match operation {
            Operation::Write(bytes) => *bytes,
            Operation::Read(_) => &[],
        });
        during_write(&self.module, Route::I2c { clock: self.clock, address }, written.copied())
            .await;
        between_yields(|| i2c::I2c::transaction(self, address, operations)).await
    }
}
