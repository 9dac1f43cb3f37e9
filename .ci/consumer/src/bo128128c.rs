//! Grays on SPI, drawn in bands.

use embedded_hal::{delay::DelayNs, digital::OutputPin, spi::SpiDevice};
use st7528::panel::bo128128c::{Band, PANEL};
use st7528::{Error, St7528, bus::BusSpi};

pub struct Screen<S, P, D> {
    lcd: St7528<BusSpi<S, P, D>>,
}

impl<S: SpiDevice, P: OutputPin, D: DelayNs> Screen<S, P, D> {
    pub fn start(spi: S, a0: P, reset: P, delay: D) -> Result<Self, Error<S::Error, P::Error>> {
        let mut lcd = St7528::new(BusSpi::new(spi, a0, delay).with_reset(reset), PANEL);
        lcd.init()?;
        Ok(Self { lcd })
    }

    pub fn show(&mut self, level: u32) -> Result<(), Error<S::Error, P::Error>> {
        self.lcd.draw_bands(&mut Band::new(), |band| crate::gauge(band, level))
    }
}
