use std::{iter, time::Duration};

use embedded_hal::spi::{self, ErrorType, Mode, Operation};

use crate::board::{Board, SpiClock};
use crate::{Error, Line, Module, env::nanos};
#[cfg(feature = "async")]
use {
    super::pending::{between_yields, during_write},
    crate::board::Route,
};

/// An SPI bus without chip select, to share among devices. The module listens while
/// [`Line::Cs`] is low. Nothing drives MISO, which reads high.
#[derive(Clone, Debug)]
pub struct SpiBus {
    module: Module,
    clock: SpiClock,
}

/// An SPI bus with the module's chip select. A transaction is one operation.
#[derive(Clone, Debug)]
pub struct SpiDevice {
    bus: SpiBus,
    hold_ns: u64,
}

impl Module {
    /// An SPI bus. Claim [`Line::Cs`] with [`Module::pin`] to share it.
    ///
    /// # Panics
    ///
    /// If `hz` is zero.
    #[must_use]
    #[track_caller]
    pub fn spi_bus(&self, mode: Mode, hz: u32) -> SpiBus {
        assert!(hz > 0, "an SPI clock cannot be 0 Hz");
        SpiBus { module: self.clone(), clock: SpiClock { mode, hz } }
    }

    /// An SPI device, which holds chip select after the last clock for as long as the chip needs.
    ///
    /// # Panics
    ///
    /// If `hz` is zero.
    #[must_use]
    #[track_caller]
    pub fn spi_device(&self, mode: Mode, hz: u32) -> SpiDevice {
        let bus = self.spi_bus(mode, hz);
        let mut board = self.board();
        if board.has_shift_registers() {
            return SpiDevice { bus, hold_ns: 0 };
        }
        board.connect(Line::Cs);
        SpiDevice {
            bus,
            hold_ns: board.limits.select_hold.saturating_sub(500_000_000 / u64::from(hz)),
        }
    }
}

impl SpiDevice {
    /// Sets the time from the end of the last clock period to the rise of chip select.
    #[must_use]
    pub fn with_select_hold(self, hold: Duration) -> Self {
        Self { hold_ns: nanos(hold), ..self }
    }
}

/// The bytes that an operation clocks, if it clocks.
fn length(operation: &Operation<'_, u8>) -> Option<usize> {
    match operation {
        Operation::Read(bytes) | Operation::TransferInPlace(bytes) => Some(bytes.len()),
        Operation::Write(bytes) => Some(bytes.len()),
        Operation::Transfer(read, write) => Some(read.len().max(write.len())),
        Operation::DelayNs(_) => None,
    }
}

impl SpiBus {
    /// Runs `operations` as one, within chip select if a hold time is given.
    fn run(&self, operations: &mut [Operation<'_, u8>], hold_ns: Option<u64>) -> Result<(), Error> {
        let board = &mut *self.module.board();
        let (mut budget, result) = board.operation();
        operations
            .iter()
            .filter_map(length)
            .try_for_each(|bytes| board.faults.admit(bytes, board.faults.spi_limit))?;
        board.finish_dropped_write();
        if hold_ns.is_some() {
            board.select_spi(true);
        }
        for operation in operations {
            if budget > 0 {
                budget -= self.clock_out(board, operation, budget);
            }
        }
        if let Some(ns) = hold_ns {
            board.env.pass(ns);
            board.select_spi(false);
        }
        result
    }

    /// Sends at most `budget` bytes of an operation, and returns how many.
    fn clock_out(
        &self,
        board: &mut Board,
        operation: &mut Operation<'_, u8>,
        budget: usize,
    ) -> usize {
        let count = length(operation).unwrap_or(0).min(budget);
        let mut send = |bytes: &[u8]| {
            board.spi_transfer(self.clock, bytes.iter().copied().chain(iter::repeat(0)).take(count))
        };
        match operation {
            Operation::Write(bytes) => send(bytes),
            Operation::Read(read) => {
                send(&[]);
                read.fill(0xFF);
            }
            Operation::Transfer(read, write) => {
                send(write);
                read.fill(0xFF);
            }
            Operation::TransferInPlace(bytes) => {
                send(bytes);
                bytes.fill(0xFF);
            }
            Operation::DelayNs(ns) => board.delay_ns(*ns),
        }
        count
    }
}

impl ErrorType for SpiBus {
    type Error = Error;
}

impl ErrorType for SpiDevice {
    type Error = Error;
}

impl spi::SpiBus for SpiBus {
    fn read(&mut self, words: &mut [u8]) -> Result<(), Error> {
        self.run(&mut [Operation::Read(words)], None)
    }

    fn write(&mut self, words: &[u8]) -> Result<(), Error> {
        self.run(&mut [Operation::Write(words)], None)
    }

    fn transfer(&mut self, read: &mut [u8], write: &[u8]) -> Result<(), Error> {
        self.run(&mut [Operation::Transfer(read, write)], None)
    }

    fn transfer_in_place(&mut self, words: &mut [u8]) -> Result<(), Error> {
        self.run(&mut [Operation::TransferInPlace(words)], None)
    }

    fn flush(&mut self) -> Result<(), Error> {
        self.run(&mut [], None)
    }
}

impl spi::SpiDevice for SpiDevice {
    fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), Error> {
        self.bus.run(operations, Some(self.hold_ns))
    }
}

#[cfg(feature = "async")]
impl embedded_hal_async::spi::SpiBus for SpiBus {
    async fn read(&mut self, words: &mut [u8]) -> Result<(), Error> {
        between_yields(|| spi::SpiBus::read(self, words)).await
    }

    async fn write(&mut self, words: &[u8]) -> Result<(), Error> {
        let route = Route::Spi { clock: self.clock, selects: false };
        during_write(&self.module, route, words.iter().copied()).await;
        between_yields(|| spi::SpiBus::write(self, words)).await
    }

    async fn transfer(&mut self, read: &mut [u8], write: &[u8]) -> Result<(), Error> {
        between_yields(|| spi::SpiBus::transfer(self, read, write)).await
    }

    async fn transfer_in_place(&mut self, words: &mut [u8]) -> Result<(), Error> {
        between_yields(|| spi::SpiBus::transfer_in_place(self, words)).await
    }

    async fn flush(&mut self) -> Result<(), Error> {
        between_yields(|| spi::SpiBus::flush(self)).await
    }
}

#[cfg(feature = "async")]
impl embedded_hal_async::spi::SpiDevice for SpiDevice {
    async fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), Error> {
        let route = Route::Spi { clock: self.bus.clock, selects: true };
        let written = operations.iter().flat_map(|operation| match operation {
            Operation::Write(bytes) => *bytes,
            _ => &[],
        });
        during_write(&self.bus.module, route, written.copied()).await;
        between_yields(|| spi::SpiDevice::transaction(self, operations)).await
    }
}
