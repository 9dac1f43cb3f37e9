//! Graphics and text on a write-only 8080 bus.

use embedded_hal::{delay::DelayNs, digital::OutputPin};
use sap1024b::bus::{Bus8080, Pins8080, WriteOnly};
use sap1024b::panel::bg240128b2::{Frame, PANEL};
use sap1024b::{Error, Sap1024b};

pub struct Screen<P, D> {
    lcd: Sap1024b<Bus8080<[P; 8], P, D, WriteOnly>>,
    frame: Frame,
}

impl<P: OutputPin, D: DelayNs> Screen<P, D> {
    pub fn start(
        data: [P; 8],
        pins: Pins8080<P>,
        delay: D,
    ) -> Result<Self, Error<P::Error, P::Error>> {
        let mut lcd = Sap1024b::new(Bus8080::write_only(data, pins, delay), PANEL);
        lcd.init()?;
        Ok(Self { lcd, frame: Frame::new() })
    }

    pub fn show(&mut self, level: u32, label: &str) -> Result<(), Error<P::Error, P::Error>> {
        let Ok(()) = crate::gauge(&mut self.frame, level);
        self.lcd.flush(&mut self.frame)?;
        self.lcd.write_text(0, 1, label)
    }
}
