//! Feeding a trace's events to the chip, past the pins.

use super::Board;
use crate::{Rule, trace::Event};

impl Board {
    pub fn mark_frame(&mut self) {
        if let Some(recorder) = &mut self.recorder {
            recorder.frame();
        }
    }

    pub fn play(&mut self, event: &Event, chips: &mut u8) {
        match event {
            Event::Bytes(..) if *chips == 0 => self.env.report(Rule::Wiring, "no chip is selected"),
            Event::Bytes(register, bytes) => {
                bytes.iter().for_each(|&byte| self.write_plain(*chips, *register, byte))
            }
            Event::Nibbles(register, nibbles) => {
                nibbles.iter().for_each(|&nibble| self.write_nibble(*register, nibble))
            }
            Event::I2c(address, bytes) => {
                if !self.i2c_start(*address, false) {
                    self.env.report_value(
                        Rule::Wiring,
                        "the module does not answer at I2C address",
                        *address,
                    );
                }
                bytes.iter().for_each(|&byte| self.i2c_byte(byte));
                self.i2c_stop();
            }
            Event::Select(mask) => {
                *chips = mask & self.all_chips();
                if chips != mask {
                    self.env.report_value(
                        Rule::Wiring,
                        "the module lacks a chip of the mask",
                        *mask,
                    );
                }
            }
            Event::Reset => self.reset_chip(),
            Event::Wait(us) => self.wait(us.saturating_mul(1000)),
            Event::Frame => self.mark_frame(),
        }
    }
}
