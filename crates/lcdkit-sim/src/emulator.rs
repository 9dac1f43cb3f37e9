//! The way in for an emulator, which keeps its own time.

use std::time::Duration;

use embedded_hal::spi::Mode;

use crate::board::{I2cClock, SpiClock};
use crate::{Line, Module, env::nanos};

/// Feeds a module the events of an emulated MCU. No call takes virtual time or can fail.
///
/// Call [`advance_to`](Self::advance_to) before each event, or turn
/// [timing checks](Module::set_timing_checks) off if the emulator counts no cycles.
#[derive(Clone, Debug)]
pub struct Emulator(Module);

impl Module {
    /// The connector for an emulator.
    #[must_use]
    pub fn emulator(&self) -> Emulator {
        Emulator(self.clone())
    }
}

impl Emulator {
    /// Moves the clock to `time` after power came on. It never goes back.
    pub fn advance_to(&self, time: Duration) {
        let env = &mut self.0.board().env;
        env.now = env.now.max(nanos(time));
    }

    /// Drives a control line.
    pub fn set_line(&self, line: Line, high: bool) {
        let mut board = self.0.board();
        board.connect(line);
        board.set_line(line, high);
    }

    /// Drives the data lines in the mask `outputs` to `levels`, and floats the others. Bit 0 is DB0.
    pub fn drive_data(&self, outputs: u8, levels: u8) {
        self.0.board().drive_data(0xFF, outputs, levels);
    }

    /// What the module drives on the data lines, if it drives them. This checks nothing.
    #[must_use]
    pub fn module_output(&self) -> Option<u8> {
        self.0.board().module_output().map(|(_, levels)| levels)
    }

    /// The firmware samples the data lines now, which checks the access time.
    pub fn sample_data(&self) -> u8 {
        self.0.board().sample(0xFF)
    }

    /// Checks the firmware's SPI settings against the chip.
    pub fn check_spi(&self, mode: Mode, hz: u32) {
        self.0.board().check_spi_clock(SpiClock { mode, hz: hz.max(1) });
    }

    /// Checks the firmware's I2C clock, and the part of its period that is low, against the chip.
    pub fn check_i2c(&self, hz: u32, low_percent: u8) {
        self.0
            .board()
            .check_i2c_clock(I2cClock { hz: hz.max(1), low_percent: low_percent.min(100).into() });
    }

    /// The eighth SPI clock of `byte` rises now.
    pub fn spi_byte(&self, byte: u8) {
        self.0.board().spi_byte(byte);
    }

    /// Begins an I2C write to a 7-bit address. Returns whether the module acknowledges.
    pub fn i2c_start(&self, address: u8) -> bool {
        self.0.board().i2c_start(address, false)
    }

    /// Begins an I2C read, which only an expander acknowledges.
    pub fn i2c_start_read(&self, address: u8) -> bool {
        self.0.board().i2c_start(address, true)
    }

    /// The next byte of the I2C read.
    pub fn i2c_read(&self) -> u8 {
        self.0.board().i2c_read()
    }

    /// A byte of the I2C write ends now.
    pub fn i2c_byte(&self, byte: u8) {
        self.0.board().i2c_byte(byte);
    }

    /// Ends the I2C write.
    pub fn i2c_stop(&self) {
        self.0.board().i2c_stop();
    }
}
