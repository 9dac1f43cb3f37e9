//! A pin for a bus that reads.

use lcdkit_core::port::FlexPin;
use stm32f4xx_hal::gpio::{DynamicPin, Pin};

use crate::EDGES;

/// It has no pull resistor, which would cost it its 5 V tolerance.
pub struct DataPin<const P: char, const N: u8> {
    pin: DynamicPin<P, N>,
    /// The HAL sets no level on an input, so this waits for the next output.
    high: bool,
}

/// Makes a pin a data line.
pub fn data<const P: char, const N: u8>(pin: Pin<P, N>) -> DataPin<P, N> {
    DataPin { pin: pin.into_push_pull_output().speed(EDGES).into_dynamic(), high: false }
}

impl<const P: char, const N: u8> FlexPin for DataPin<P, N> {
    fn set(&mut self, high: bool) {
        self.high = high;
        let _ = if high { self.pin.set_high() } else { self.pin.set_low() };
    }

    fn set_output(&mut self, output: bool) {
        if output {
            self.pin.make_push_pull_output_in_state(self.high.into());
        } else {
            self.pin.make_floating_input();
        }
    }

    fn is_high(&mut self) -> Option<bool> {
        self.pin.is_high().ok()
    }
}
