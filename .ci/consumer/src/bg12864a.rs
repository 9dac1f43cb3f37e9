//! A shadow frame on a readable 6800 bus.

use embedded_hal::{delay::DelayNs, digital::OutputPin};
use sbn6400::bus::{Bus6800, Pins6800, Readable};
use sbn6400::panel::bg12864a::{PANEL, ShadowFrame};
use sbn6400::{Error, Sbn6400, port::ReadPort};

pub struct Screen<Port, P, D> {
    lcd: Sbn6400<Bus6800<Port, P, D, Readable, 2>>,
    frame: ShadowFrame,
}

impl<Port: ReadPort, P: OutputPin, D: DelayNs> Screen<Port, P, D> {
    pub fn start(
        port: Port,
        pins: Pins6800<P, 2>,
        delay: D,
    ) -> Result<Self, Error<Port::Error, P::Error>> {
        let mut lcd = Sbn6400::new(Bus6800::readable(port, pins, delay), PANEL);
        lcd.init()?;
        Ok(Self { lcd, frame: ShadowFrame::new() })
    }

    pub fn show(&mut self, level: u32) -> Result<(), Error<Port::Error, P::Error>> {
        let Ok(()) = crate::gauge(&mut self.frame, level);
        self.lcd.flush(&mut self.frame)
    }
}
