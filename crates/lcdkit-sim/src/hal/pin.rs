use embedded_hal::digital::{ErrorType, InputPin, OutputPin};
use lcdkit_core::port::{ReadPort, WritePort};

use crate::{Error, Line, Module, board::Board};

/// An MCU pin wired to a control or data line of the module.
#[derive(Clone, Debug)]
pub struct Pin {
    module: Module,
    wire: Wire,
}

/// Data lines are named by their mask.
#[derive(Clone, Copy, Debug)]
enum Wire {
    Control(Line),
    PushPull(u8),
    OpenDrain(u8),
}

/// A GPIO port on DB0 to DB7, or with four `LINES` on DB4 to DB7. It floats until written.
#[derive(Clone, Debug)]
pub struct Port<const LINES: usize = 8>(Module);

/// The number of the lowest of `LINES` data lines.
const fn first_line<const LINES: usize>() -> usize {
    const { assert!(LINES == 4 || LINES == 8, "a bus has 4 or 8 data lines") };
    8 - LINES
}

impl Module {
    /// A pin on a control line, at that line's idle level.
    #[must_use]
    pub fn pin(&self, line: Line) -> Pin {
        self.board().connect(line);
        Pin { module: self.clone(), wire: Wire::Control(line) }
    }

    /// Push-pull pins, driving low, on DB0 to DB7, or with four `LINES` on DB4 to DB7.
    #[must_use]
    pub fn data_pins<const LINES: usize>(&self) -> [Pin; LINES] {
        self.board().drive_data(Port::<LINES>::MASK, 0xFF, 0);
        self.wire_data_pins(Wire::PushPull)
    }

    /// Open-drain pins with pull-ups, which can be read, on the same lines as [`Module::data_pins`].
    #[must_use]
    pub fn open_drain_pins<const LINES: usize>(&self) -> [Pin; LINES] {
        self.board().pull_up(Port::<LINES>::MASK);
        self.wire_data_pins(Wire::OpenDrain)
    }

    /// A port that drives, floats and reads 8 or 4 data lines in one operation.
    #[must_use]
    pub fn port<const LINES: usize>(&self) -> Port<LINES> {
        Port(self.clone())
    }

    fn wire_data_pins<const LINES: usize>(&self, wire: fn(u8) -> Wire) -> [Pin; LINES] {
        std::array::from_fn(|n| Pin {
            module: self.clone(),
            wire: wire(1 << (first_line::<LINES>() + n)),
        })
    }

    fn pin_operation<T: Default>(&self, action: impl FnOnce(&mut Board) -> T) -> Result<T, Error> {
        let board = &mut *self.board();
        let (bytes, result) = board.operation();
        board.pass(board.faults.pin_ns);
        let value = if bytes > 0 { action(board) } else { T::default() };
        result.map(|()| value)
    }
}

impl Pin {
    fn set(&self, high: bool) -> Result<(), Error> {
        let levels = if high { 0xFF } else { 0 };
        self.module.pin_operation(|board| match self.wire {
            Wire::Control(line) => board.set_line(line, high),
            Wire::PushPull(mask) => board.drive_data(mask, mask, levels),
            Wire::OpenDrain(mask) => board.drive_data(mask, !levels, 0),
        })
    }
}

impl ErrorType for Pin {
    type Error = Error;
}

impl OutputPin for Pin {
    fn set_low(&mut self) -> Result<(), Error> {
        self.set(false)
    }

    fn set_high(&mut self) -> Result<(), Error> {
        self.set(true)
    }
}

impl InputPin for Pin {
    fn is_high(&mut self) -> Result<bool, Error> {
        self.module.pin_operation(|board| match self.wire {
            Wire::Control(line) => board.is_high(line),
            Wire::PushPull(mask) | Wire::OpenDrain(mask) => board.sample(mask) & mask != 0,
        })
    }

    fn is_low(&mut self) -> Result<bool, Error> {
        self.is_high().map(|high| !high)
    }
}

impl<const LINES: usize> Port<LINES> {
    const MASK: u8 = 0xFF << first_line::<LINES>();
}

impl<const LINES: usize> WritePort<LINES> for Port<LINES> {
    type Error = Error;

    fn write(&mut self, levels: u8) -> Result<(), Error> {
        self.0.pin_operation(|board| {
            board.drive_data(Self::MASK, 0xFF, levels << first_line::<LINES>())
        })
    }
}

impl<const LINES: usize> ReadPort<LINES> for Port<LINES> {
    fn float(&mut self) -> Result<(), Error> {
        self.0.pin_operation(|board| board.drive_data(Self::MASK, 0, 0))
    }

    fn read(&mut self) -> Result<u8, Error> {
        self.0.pin_operation(|board| board.sample(Self::MASK) >> first_line::<LINES>())
    }
}
