//! Scripts for SPI and I2C.

use embedded_hal_mock::eh1::{delay::NoopDelay, digital::Mock as Pin, i2c, spi};
use lcdkit_core::bus::{BusI2c, BusSpi, BusSpi3Wire};

use crate::{Done, set, statements};

/// The most that a bus stages at once for a `fill`.
const STAGE: usize = 32;

fn device(script: &str, done: &mut Done) -> spi::Mock<u8> {
    let mut expected = Vec::new();
    for (word, bytes) in statements(script) {
        let transactions = match word {
            "cmd" | "data" => vec![vec![&bytes[..]]],
            "fill" => bytes.chunks(STAGE).map(|chunk| vec![chunk]).collect(),
            "burst" => vec![vec![&bytes[..2], &bytes[2..]]],
            "reset" => continue,
            _ => panic!("SPI has no `{word}`"),
        };
        for writes in transactions {
            expected.push(spi::Transaction::transaction_start());
            expected.extend(writes.iter().map(|bytes| spi::Transaction::write_vec(bytes.to_vec())));
            expected.push(spi::Transaction::transaction_end());
        }
    }
    let device = spi::Mock::new(&expected);
    let mut clone = device.clone();
    done.0.push(Box::new(move || clone.done()));
    device
}

/// 4-wire SPI.
pub fn spi(script: &str) -> (BusSpi<spi::Mock<u8>, Pin, NoopDelay>, Done) {
    let writes = statements(script).filter(|(word, _)| *word != "reset");
    let rs: Vec<_> = writes.map(|(word, _)| set(word != "cmd")).collect();
    let mut done = Done::default();
    let bus = BusSpi::new(device(script, &mut done), done.pin(&rs), NoopDelay);
    (bus.with_reset(done.reset_pin(script)), done)
}

/// 3-wire SPI.
pub fn spi_3wire(script: &str) -> (BusSpi3Wire<spi::Mock<u8>, NoopDelay, Pin>, Done) {
    let mut done = Done::default();
    let bus = BusSpi3Wire::new(device(script, &mut done), NoopDelay);
    (bus.with_reset(done.reset_pin(script)), done)
}

/// I2C to a 7-bit `address`.
pub fn i2c(address: u8, script: &str) -> (BusI2c<i2c::Mock, NoopDelay, Pin>, Done) {
    let writes = statements(script).filter(|(word, _)| *word != "reset").map(|(word, bytes)| {
        assert_eq!(word, "i2c", "I2C has no other statement");
        i2c::Transaction::write(address, bytes)
    });
    let device = i2c::Mock::new(&writes.collect::<Vec<_>>());
    let mut clone = device.clone();
    let mut done = Done(vec![Box::new(move || clone.done())]);
    (BusI2c::new(device, address, NoopDelay).with_reset(done.reset_pin(script)), done)
}
