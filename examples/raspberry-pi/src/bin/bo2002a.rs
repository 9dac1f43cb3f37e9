//! A BO2002A (ST7036i, 20x2 characters) on I2C. Leave the bus at 100 kHz, and give /RST a reset circuit.

use anyhow::{Context, Result};
use embedded_hal::delay::DelayNs;
use linux_embedded_hal::{Delay, I2cdev};
use st7036i::bus::BusI2c;

/// SDA on GPIO2 and SCL on GPIO3.
const BUS: &str = "/dev/i2c-1";
/// Bolymin does not state the address. If `init` gets no acknowledge, try 0x3D to 0x3F.
const ADDRESS: u8 = 0x3C;

fn main() -> Result<()> {
    let bus = BusI2c::new(I2cdev::new(BUS).context(BUS)?, ADDRESS, Delay);
    Ok(lcdkit_raspberry_pi::show_text(bus, 0..=u32::MAX, |ms| Delay.delay_ms(ms))?)
}
