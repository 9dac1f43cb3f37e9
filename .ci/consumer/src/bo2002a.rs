//! Text on I2C, blocking and async.

use core::fmt::Write;

use embedded_hal::{delay::DelayNs, i2c::I2c};
use st7036i::panel::bo2002a::{PANEL, Text};
use st7036i::{Error, St7036i, bus::BusI2c};

const ADDRESS: u8 = 0x3C;

fn report(celsius: i8) -> Text {
    let mut text = Text::new();
    write!(text, "Boiler\n{celsius}°C").expect("a text buffer takes any string");
    text
}

pub struct Screen<I, D> {
    lcd: St7036i<BusI2c<I, D>>,
}

impl<I: I2c, D: DelayNs> Screen<I, D> {
    pub fn start(i2c: I, delay: D) -> Result<Self, Error<I::Error>> {
        let mut lcd = St7036i::new(BusI2c::new(i2c, ADDRESS, delay), PANEL);
        lcd.init()?;
        Ok(Self { lcd })
    }

    pub fn show(&mut self, celsius: i8) -> Result<(), Error<I::Error>> {
        self.lcd.flush(&mut report(celsius))
    }
}

#[cfg(feature = "async")]
pub async fn task<I, D>(
    mut lcd: st7036i::asynch::St7036i<BusI2c<I, D>>,
    celsius: i8,
) -> Result<(), Error<I::Error>>
where
    I: embedded_hal_async::i2c::I2c,
    D: embedded_hal_async::delay::DelayNs,
{
    lcd.init().await?;
    lcd.flush(&mut report(celsius)).await
}
