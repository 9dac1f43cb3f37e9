//! Buses wired to a module, ready to hand to a driver.

use embedded_hal::spi::MODE_3;
use lcdkit_core::bus::{
    Bus6800, Bus8080, BusI2c, BusSpi, BusSpi3Wire, Exact, Pins6800, Pins8080, Readable,
};

use crate::{Delay, I2c, Line, Module, Pin, Port, SpiDevice};

/// Buses with a reset pin and an exact delay. For other wiring, build one from the parts.
impl Module {
    /// A readable 8080 bus.
    #[must_use]
    pub fn bus_8080(&self) -> Bus8080<Port, Pin, Exact<Delay>, Readable> {
        Bus8080::readable(self.port(), self.pins_8080(), Exact(self.delay()))
    }

    /// A readable 6800 bus with up to three `SELECTS`, and 8 or 4 data `LINES`.
    #[must_use]
    pub fn bus_6800<const SELECTS: usize, const LINES: usize>(
        &self,
    ) -> Bus6800<Port<LINES>, Pin, Exact<Delay>, Readable, SELECTS, LINES> {
        Bus6800::readable(self.port(), self.pins_6800(), Exact(self.delay()))
    }

    /// A 4-wire SPI bus in mode 3.
    #[must_use]
    pub fn bus_spi(&self, hz: u32) -> BusSpi<SpiDevice, Pin, Exact<Delay>> {
        BusSpi::new(self.spi_device(MODE_3, hz), self.pin(Line::Rs), Exact(self.delay()))
            .with_reset(self.pin(Line::Reset))
    }

    /// A 3-wire SPI bus in mode 3.
    #[must_use]
    pub fn bus_spi_3wire(&self, hz: u32) -> BusSpi3Wire<SpiDevice, Exact<Delay>, Pin> {
        BusSpi3Wire::new(self.spi_device(MODE_3, hz), Exact(self.delay()))
            .with_reset(self.pin(Line::Reset))
    }

    /// An I2C bus to the module's address.
    #[must_use]
    pub fn bus_i2c(&self, hz: u32) -> BusI2c<I2c, Exact<Delay>, Pin> {
        BusI2c::new(self.i2c(hz), self.panel().i2c_address(), Exact(self.delay()))
            .with_reset(self.pin(Line::Reset))
    }

    /// The control pins of an 8080 bus, without /RD if the panel is [write-only](crate::Panel::write_only).
    #[must_use]
    pub fn pins_8080(&self) -> Pins8080<Pin> {
        Pins8080 {
            rs: self.pin(Line::Rs),
            wr: self.pin(Line::Wr),
            rd: (!self.panel().write_only).then(|| self.pin(Line::Rd)),
            cs: Some(self.pin(Line::Cs)),
            reset: Some(self.pin(Line::Reset)),
        }
    }

    /// The control pins of a 6800 bus with up to three `SELECTS`.
    #[must_use]
    pub fn pins_6800<const SELECTS: usize>(&self) -> Pins6800<Pin, SELECTS> {
        const { assert!(SELECTS <= 3, "a simulated module has three select lines") };
        Pins6800 {
            rs: self.pin(Line::Rs),
            e: self.pin(Line::E),
            rw: Some(self.pin(Line::Rw)),
            cs: std::array::from_fn(|index| self.pin([Line::Cs, Line::Cs2, Line::Cs3][index])),
            reset: Some(self.pin(Line::Reset)),
        }
    }
}
