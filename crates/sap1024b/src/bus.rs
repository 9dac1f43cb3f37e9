//! The chip's bus: a [`Bus8080`].
//!
//! On a [`readable`](Bus8080::readable) one the driver checks the status before every byte, as the
//! datasheet demands. Toshiba says that waiting is no substitute, but
//! [`write_only`](Bus8080::write_only) wiring is in wide use; see
//! [`Panel::with_waits_us`](crate::panel::Panel::with_waits_us).

pub use lcdkit_core::{
    blocking::{Bus, Delay},
    bus::{
        Bus8080, BusExpander, BusResult, Exact, Hc595, Mcp23017, Pace, Parallel, Pcf8574, Pins8080,
        Protocol, Readable, Register, Spinning, Ticking, Timing, Wiring, WriteOnly, kind,
    },
};

use crate::panel::Panel;

#[inline]
pub(crate) const fn protocol(panel: &Panel) -> Protocol {
    // The figures are for 5 V. None are published for 3.3 V, so there they are doubled.
    let times = 1 + panel.low_voltage as u16;
    let timing = Timing {
        setup_ns: 100 * times,
        write_ns: 80 * times,
        read_ns: 150 * times,
        hold_ns: 50 * times,
    };
    let mut protocol = Protocol::new(timing);
    protocol.data_is_high = false;
    protocol
}
