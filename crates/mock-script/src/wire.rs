//! The pins of a parallel bus. All but the strobes are checked by their levels in each cycle, and not by their moves.

use std::{cell::RefCell, rc::Rc};

use embedded_hal::digital::{ErrorType, InputPin, OutputPin, PinState};
use embedded_hal_mock::eh1::{MockError, digital::Mock};

use crate::Done;

/// The lines of a bus as the bits of a number, with DB0 in bit 0.
pub(crate) const RS: u16 = 1 << 8;
pub(crate) const RW: u16 = 1 << 9;
pub(crate) const FIRST_SELECT: u16 = 1 << 10;

/// What the MCU drives during a strobe, and what the module answers.
#[derive(Clone, Copy)]
pub(crate) struct Cycle {
    pub(crate) levels: u16,
    pub(crate) answer: u8,
}

struct State {
    script: Vec<Cycle>,
    now: u16,
    seen: Vec<u16>,
}

/// The lines of one bus.
#[derive(Clone)]
pub(crate) struct Levels(Rc<RefCell<State>>);

impl Levels {
    pub(crate) fn expecting(script: Vec<Cycle>, done: &mut Done) -> Self {
        let state = Rc::new(RefCell::new(State { script, now: 0, seen: Vec::new() }));
        let levels = Self(state.clone());
        done.0.push(Box::new(move || {
            let State { script, seen, .. } = &*state.borrow();
            let expected = Vec::from_iter(script.iter().map(|cycle| cycle.levels));
            assert!(*seen == expected, "the lines were\n{seen:03X?} in place of\n{expected:03X?}");
        }));
        levels
    }

    pub(crate) fn line(&self, mask: u16) -> Wire {
        Wire(Role::Level(self.clone(), mask))
    }

    pub(crate) fn strobe(&self, pin: Mock, active: PinState) -> Wire {
        Wire(Role::Strobe(self.clone(), pin, active))
    }
}

/// A pin of a scripted parallel bus.
pub struct Wire(Role);

enum Role {
    Plain(Mock),
    Strobe(Levels, Mock, PinState),
    Level(Levels, u16),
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

    fn set_state(&mut self, level: PinState) -> Result<(), MockError> {
        match &mut self.0 {
            Role::Plain(pin) => pin.set_state(level),
            Role::Strobe(levels, pin, active) => {
                let state = &mut *levels.0.borrow_mut();
                state.seen.extend((level == *active).then_some(state.now));
                pin.set_state(level)
            }
            Role::Level(levels, mask) => {
                let now = &mut levels.0.borrow_mut().now;
                *now = if level == PinState::High { *now | *mask } else { *now & !*mask };
                Ok(())
            }
        }
    }
}

impl InputPin for Wire {
    fn is_high(&mut self) -> Result<bool, MockError> {
        let Role::Level(levels, mask) = &self.0 else { panic!("only data lines are read") };
        let State { script, seen, .. } = &*levels.0.borrow();
        Ok(u16::from(script[seen.len() - 1].answer) & mask != 0)
    }

    fn is_low(&mut self) -> Result<bool, MockError> {
        self.is_high().map(|high| !high)
    }
}
