//! What a dropped DMA write leaves in the MCU's FIFO.

use std::collections::VecDeque;

use super::{Board, I2cClock, SpiClock};

/// The way that a write takes.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(not(feature = "async"), allow(dead_code, reason = "only a future can be dropped"))]
pub(crate) enum Route {
    Spi { clock: SpiClock, selects: bool },
    I2c { clock: I2cClock, address: u8 },
}

#[derive(Clone, Debug, Default)]
pub(super) struct Fifo {
    /// Each byte with the time at which it lands.
    bytes: VecDeque<(u64, u8)>,
    i2c: bool,
    /// Whether an I2C write is under way that no STOP will end.
    left_open: bool,
}

impl Board {
    /// A write of `bytes` is dropped once `sent` of them are out.
    #[cfg_attr(not(feature = "async"), allow(dead_code, reason = "as above"))]
    pub fn drop_write(&mut self, route: Route, bytes: &[u8], sent: usize) {
        let continues = self.finish_dropped_write();
        let (out, rest) = bytes.split_at(sent);
        let byte_ns = match route {
            Route::Spi { clock, selects } => {
                if selects {
                    self.select_spi(true);
                }
                self.spi_transfer(clock, out.iter().copied());
                8_000_000_000 / u64::from(clock.hz)
            }
            Route::I2c { clock, address } => {
                if !continues {
                    self.clock_i2c_start(clock, false);
                    let ack = self.i2c_start(address, false);
                    self.clock_i2c_byte(clock, address << 1, ack);
                }
                for &byte in out {
                    self.clock_i2c_byte(clock, byte, true);
                    self.i2c_byte(byte);
                }
                9_000_000_000 / u64::from(clock.hz)
            }
        };
        let (now, room) = (self.env.now, self.faults.fifo.unwrap_or(0));
        let i2c = matches!(route, Route::I2c { .. });
        self.fifo = Fifo {
            bytes: (1..)
                .map(|nth| now + nth * byte_ns)
                .zip(rest.iter().copied())
                .take(room)
                .collect(),
            i2c,
            left_open: i2c && rest.len() > room,
        };
    }

    /// Lets time pass, in which the FIFO empties.
    pub fn pass(&mut self, ns: u64) {
        let end = self.env.now.saturating_add(ns);
        while let Some(&(lands, byte)) = self.fifo.bytes.front().filter(|(lands, _)| *lands <= end)
        {
            self.fifo.bytes.pop_front();
            self.env.now = self.env.now.max(lands);
            if self.fifo.i2c { self.i2c_byte(byte) } else { self.spi_byte(byte) }
        }
        self.env.now = end;
    }

    /// Waits for the FIFO, as the next write must. Says whether that continues an I2C write.
    pub fn finish_dropped_write(&mut self) -> bool {
        if let Some(&(lands, _)) = self.fifo.bytes.back() {
            self.pass(lands.saturating_sub(self.env.now));
        }
        std::mem::take(&mut self.fifo.left_open)
    }
}
