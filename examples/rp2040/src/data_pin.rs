//! A pin for a bus that reads.

use embedded_hal::digital::{InputPin, OutputPin};
use lcdkit_core::port::FlexPin;
use rp2040_hal::gpio::{FunctionNull, FunctionSioOutput, Pin, PinId, PullDown, ValidFunction};

/// An output whose pad can be switched off. It keeps its number in its type, which makes it fast.
pub struct DataPin<I: PinId>(Pin<I, FunctionSioOutput, PullDown>);

/// Makes a pin a data line.
pub fn data<I: ValidFunction<FunctionSioOutput>>(
    pin: Pin<I, FunctionNull, PullDown>,
) -> DataPin<I> {
    DataPin(pin.into_push_pull_output())
}

impl<I: PinId> FlexPin for DataPin<I> {
    fn set(&mut self, high: bool) {
        let Ok(()) = self.0.set_state(high.into());
    }

    fn set_output(&mut self, output: bool) {
        self.0.set_output_disable(!output);
    }

    fn is_high(&mut self) -> Option<bool> {
        self.0.as_input().is_high().ok()
    }
}
