//! The buses against embedded-hal-mock transaction scripts.

mod expanders;
mod i2c;
mod parallel;
mod spi;
mod spinning;

use embedded_hal_mock::eh1::digital::{Mock as Pin, State, Transaction};
use lcdkit_core::bus::{Protocol, Timing};

const PROTOCOL: Protocol =
    Protocol::new(Timing { setup_ns: 100, write_ns: 200, read_ns: 300, hold_ns: 40 });

/// A pin that expects to be driven to these levels in turn: `"HL"` is high, then low.
fn pin(levels: &str) -> Pin {
    let set = |level| Transaction::set(if level == 'H' { State::High } else { State::Low });
    Pin::new(&levels.chars().filter(|level| *level != ' ').map(set).collect::<Vec<_>>())
}

fn done(pins: impl IntoIterator<Item = Pin>) {
    pins.into_iter().for_each(|mut pin| pin.done());
}
