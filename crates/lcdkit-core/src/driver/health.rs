//! What a call needs of its driver, and what it leaves there.

use bitflags::bitflags;

use crate::bus::{BusResult, Protocol, Wiring};

/// How long a serial bus is left alone after a call was cut short, before any line moves.
///
/// Dropping a future may stop only the DMA, and leave the FIFO to empty. No trait can wait for that:
/// embassy-rp's `flush` returns at once. This is 8 bytes of SPI at 6.4 kHz, or 32 of I2C at 29 kHz.
pub const DRAIN_NS: u32 = 10_000_000;

/// The level that deselects the chip of a module that has only one.
pub const ONE_CHIP_IDLE: u8 = 1;

bitflags! {
    /// A driver's record of whether its last call ran to its end.
    ///
    /// It is set to the worst before the first byte and put right after the last, so an error and a
    /// dropped future leave the same mark.
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub struct Health: u8 {
        const INITIALISED = 1;
        /// A call has begun and not ended.
        const OPEN = 2;
        /// That call has selected a chip.
        const SELECTED = 4;
    }
}

impl Health {
    /// Whether the chip is initialised, and the last call ran to its end.
    #[inline]
    pub fn is_in_step(self) -> bool {
        self == Self::INITIALISED
    }
}

/// What a `Call` needs of its driver.
pub trait Driver {
    type Bus: Wiring;

    fn parts(&mut self) -> (&mut Self::Bus, &mut Health);

    fn protocol(&self) -> Protocol;

    /// The levels that select no chip. There are none on SPI and I2C, whose HAL does the selecting.
    fn idle_levels(&self) -> Option<u8>;

    /// Puts the bus's lines at rest.
    #[inline(never)] // Starting, recovering and a failed call share it.
    fn prepare(&mut self) -> BusResult<(), Self::Bus> {
        let protocol = self.protocol();
        self.parts().0.prepare(&protocol)
    }

    /// Drives the select lines, until the call ends.
    #[inline]
    fn select(&mut self, levels: u8) -> BusResult<(), Self::Bus> {
        let (bus, health) = self.parts();
        health.insert(Health::SELECTED);
        bus.select(levels)
    }

    /// Selects a module's only chip, unless this call already has.
    ///
    /// Drivers leave this until their first byte, so that a call with nothing to send moves no line.
    #[inline]
    fn select_once(&mut self) -> BusResult<(), Self::Bus> {
        if self.idle_levels().is_some() && !self.parts().1.contains(Health::SELECTED) {
            self.select(0)?;
        }
        Ok(())
    }
}
