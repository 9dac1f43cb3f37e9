//! Turns a short script of bus cycles into embedded-hal-mock expectations, for the drivers' tests.
//!
//! Statements end at a semicolon or a newline, and `#` starts a comment. Bytes are in hex, and
//! `00*64` is 64 of them.
//!
//! | Statement | Meaning |
//! |---|---|
//! | `cmd B...`, `data B...` | writes: a cycle each on a parallel bus, and one transaction on SPI |
//! | `status B...`, `read B...` | reads of either register, with what they return |
//! | `cmd4 N...` | single nibbles on a 4-bit bus |
//! | `fill B...` | on SPI, repeated data, which goes out in transactions of 32 bytes |
//! | `burst B...` | on 3-wire SPI, one transaction of the first two bytes and then the rest |
//! | `i2c B...` | one I2C write, control bytes included |
//! | `select B` | the levels of the select lines in the cycles that follow |
//! | `rest` | every parallel control line goes to rest, and the selects are low in the cycles that follow |
//! | `reset` | the reset pin goes low and then high |
//!
//! Each function returns a bus and a [`Done`], which checks on drop that the whole script ran.

mod parallel;
mod serial;
mod wire;

use embedded_hal_mock::eh1::digital::{Mock as Pin, State, Transaction};
pub use parallel::{readable_6800, readable_8080, write_only_6800, write_only_8080};
pub use serial::{i2c, spi, spi_3wire};
pub use wire::Wire;

/// Panics on drop unless every expectation was met.
#[derive(Default)]
#[must_use]
pub struct Done(Vec<Box<dyn FnMut()>>);

impl Done {
    fn pin(&mut self, expected: &[Transaction]) -> Pin {
        let pin = Pin::new(expected);
        let mut clone = pin.clone();
        self.0.push(Box::new(move || clone.done()));
        pin
    }

    fn reset_pin(&mut self, script: &str) -> Pin {
        let pulses = statements(script).filter(|(word, _)| *word == "reset");
        self.pin(&pulses.flat_map(|_| [set(false), set(true)]).collect::<Vec<_>>())
    }
}

impl Drop for Done {
    fn drop(&mut self) {
        if !std::thread::panicking() {
            self.0.iter_mut().for_each(|done| done());
        }
    }
}

fn set(high: bool) -> Transaction {
    Transaction::set(if high { State::High } else { State::Low })
}

fn statements(script: &str) -> impl Iterator<Item = (&str, Vec<u8>)> {
    let code = script.lines().flat_map(|line| line.split('#').next());
    code.flat_map(|line| line.split(';')).filter_map(|statement| {
        let mut words = statement.split_whitespace();
        let keyword = words.next()?;
        let bytes = words.flat_map(|word| {
            let (byte, times) = word.split_once('*').unwrap_or((word, "1"));
            vec![u8::from_str_radix(byte, 16).expect("a hex byte"); times.parse().expect("a count")]
        });
        Some((keyword, bytes.collect()))
    })
}

/// The cases for a property test to try: `all` if `LCDKIT_SWEEP_DEPTH` is set, and otherwise a quarter.
pub fn cases(all: u32) -> u32 {
    if std::env::var_os("LCDKIT_SWEEP_DEPTH").is_some() { all } else { all.div_ceil(4) }
}

/// Every character, or in a plain test run the first quarter, beyond which none has a shape.
pub fn characters() -> impl Iterator<Item = char> {
    (0..cases(u32::from(char::MAX) + 1)).filter_map(char::from_u32)
}
