//! A BG12864A (SBN6400, 128x64) on a 6800 bus that never reads.
//!
//! **Ground R/W**, or the module drives 5 V into the Raspberry Pi's pins.

use anyhow::{Context, Result};
use embedded_hal::delay::DelayNs;
use linux_embedded_hal::gpio_cdev::{Chip, LineRequestFlags};
use linux_embedded_hal::{CdevPin, Delay};
use sbn6400::bus::{Bus6800, Pins6800, Spinning};

/// The 40-pin header. On a Raspberry Pi 5 with an early kernel it is `gpiochip4`.
const HEADER: &str = "/dev/gpiochip0";

fn main() -> Result<()> {
    let mut header = Chip::new(HEADER).context(HEADER)?;
    let mut output = |gpio: u32, level: u8| -> Result<CdevPin> {
        let line = header.get_line(gpio)?.request(LineRequestFlags::OUTPUT, level, "lcdkit");
        Ok(CdevPin::new(line.with_context(|| format!("GPIO{gpio}"))?)?)
    };
    let [a, b, c, d, e, f, g, h] = [20, 21, 22, 23, 24, 25, 26, 27].map(|gpio| output(gpio, 0));
    let data = [a?, b?, c?, d?, e?, f?, g?, h?];
    let pins = Pins6800 {
        rs: output(16, 0)?,
        e: output(17, 0)?,
        rw: None,
        cs: [output(5, 1)?, output(6, 1)?],
        reset: Some(output(13, 1)?),
    };
    // Every wait of the HAL's own is a sleep, far longer than a strobe.
    let bus = Bus6800::write_only(data, pins, Spinning::with_std(Delay));
    Ok(lcdkit_raspberry_pi::show_graphics(bus, 0..=u32::MAX, |ms| Delay.delay_ms(ms))?)
}
