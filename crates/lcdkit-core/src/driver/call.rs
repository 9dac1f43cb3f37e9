//! One call to a driver, from its first byte to its last, and what is left to do if it is cut short.

use core::mem;
use core::ops::{Deref, DerefMut};

use bitflags::bitflags;

use crate::Error;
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

/// What a [`Call`] needs of its driver.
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

/// A driver in the middle of a call. However the call ends, a shared bus is left free.
#[must_use]
pub struct Call<'a, D: Driver>(&'a mut D);

impl<'a, D: Driver> Call<'a, D> {
    /// Opens a call that starts the chip afresh. Until one has ended, the driver needs `init`.
    #[inline]
    pub fn start(driver: &'a mut D) -> BusResult<Self, D::Bus> {
        *driver.parts().1 = Health::OPEN;
        let mut call = Self(driver);
        call.prepare()?;
        Ok(call)
    }

    /// Opens any other call, and tells whether the chip must first be brought back in step.
    ///
    /// # Errors
    /// [`Error::NeedsInit`] while uninitialised.
    #[inline]
    pub fn begin(driver: &'a mut D) -> BusResult<(Self, bool), D::Bus> {
        let health = driver.parts().1;
        if !health.contains(Health::INITIALISED) {
            return Err(Error::NeedsInit);
        }
        let interrupted =
            mem::replace(health, Health::INITIALISED | Health::OPEN).contains(Health::OPEN);
        Ok((Self(driver), interrupted))
    }

    /// Closes a call that has succeeded. A setting counts as made only after this.
    #[inline]
    pub fn end(self) -> BusResult<(), D::Bus> {
        self.end_as(Health::INITIALISED)
    }

    /// Closes a call that has succeeded, and that leaves the chip in need of `init`.
    #[inline]
    pub fn end_uninitialised(self) -> BusResult<(), D::Bus> {
        self.end_as(Health::empty())
    }

    #[inline]
    fn end_as(mut self, after: Health) -> BusResult<(), D::Bus> {
        let idle = self.idle_levels();
        let (bus, health) = self.parts();
        if let Some(levels) = idle.filter(|_| health.contains(Health::SELECTED)) {
            bus.select(levels)?;
        }
        *health = after;
        mem::forget(self);
        Ok(())
    }
}

impl<D: Driver> Drop for Call<'_, D> {
    /// Ends any strobe that a failure left open, and then deselects. The first error is the one reported.
    #[inline]
    fn drop(&mut self) {
        let Some(levels) = self.idle_levels() else { return };
        // A bus that does not fit the panel has moved no line yet, and must not.
        if !matches!(self.prepare(), Err(Error::Invalid(_))) {
            let _ = self.parts().0.select(levels);
        }
    }
}

impl<D: Driver> Deref for Call<'_, D> {
    type Target = D;

    #[inline]
    fn deref(&self) -> &D {
        self.0
    }
}

impl<D: Driver> DerefMut for Call<'_, D> {
    #[inline]
    fn deref_mut(&mut self) -> &mut D {
        self.0
    }
}
