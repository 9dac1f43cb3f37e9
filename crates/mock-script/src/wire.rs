//! Control pins, which check the select lines by their levels in each cycle and not by their moves.

use std::{cell::RefCell, rc::Rc};

use embedded_hal::digital::{ErrorType, OutputPin, PinState};
use embedded_hal_mock::eh1::{MockError, digital::Mock};

use crate::Done;

/// The levels of the select lines now, and in each cycle so far.
#[derive(Default)]
struct Levels {
    now: u8,
    in_cycles: Vec<u8>,
}

/// The select lines of one bus.
#[derive(Clone, Default)]
pub(crate) struct Selects(Rc<RefCell<Levels>>);

impl Selects {
    pub(crate) fn expecting(in_cycles: Vec<u8>, done: &mut Done) -> Self {
        let selects = Self::default();
        let seen = selects.0.clone();
        done.0.push(Box::new(move || assert_eq!(seen.borrow().in_cycles, in_cycles, "selects")));
        selects
    }

    pub(crate) fn line(&self, bit: usize) -> Wire {
        Wire(Role::Select(self.clone(), 1 << bit))
    }

    pub(crate) fn strobe(&self, pin: Mock, active: PinState) -> Wire {
        Wire(Role::Strobe(self.clone(), pin, active))
    }
}

/// A control pin of a scripted parallel bus.
pub struct Wire(Role);

enum Role {
    Plain(Mock),
    Strobe(Selects, Mock, PinState),
    Select(Selects, u8),
}

impl From<Mock> for Wire {
    fn from(pin: Mock) -> Self {
        Self(Role::Plain(pin))
    }
}

impl ErrorType for Wire {
    type Error = MockError;
}

impl OutputPin for Wire {
    fn set_low(&mut self) -> Result<(), MockError> {
        self.set_state(PinState::Low)
    }

    fn set_high(&mut self) -> Result<(), MockError> {
        self.set_state(PinState::High)
    }

    fn set_state(&mut self, state: PinState) -> Result<(), MockError> {
        match &mut self.0 {
            Role::Plain(pin) => pin.set_state(state),
            Role::Strobe(selects, pin, active) => {
                let levels = &mut *selects.0.borrow_mut();
                levels.in_cycles.extend((state == *active).then_some(levels.now));
                pin.set_state(state)
            }
            Role::Select(selects, mask) => {
                let now = &mut selects.0.borrow_mut().now;
                *now = if state == PinState::High { *now | *mask } else { *now & !*mask };
                Ok(())
            }
        }
    }
}
