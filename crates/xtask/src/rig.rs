//! Wires `lcdkit-sim` modules to an emulated MCU, as `docs/wiring.md` wires real ones.

use std::time::Duration;

use anyhow::{Result, bail, ensure};
use embedded_hal::spi::{MODE_0, MODE_1, MODE_2, MODE_3};
use lcdkit_sim::Line::{Cs, Cs2, E, Rd, Reset, Rs, Wr};
use lcdkit_sim::{Bus, Check, Expander, Line, Module, Panel};

use crate::emulator::{Emulator, Event};

const SECOND_NS: u64 = 1_000_000_000;

/// Control lines, each with the number of its pin.
pub type Lines = &'static [(Line, u8)];

/// The pins that a board's examples use.
pub struct Pinout {
    /// Toggles after each picture.
    pub led: u8,
    /// The first of the eight data lines.
    db0: u8,
    intel_8080: Lines,
    motorola_6800: Lines,
    spi: Lines,
    i2c: Lines,
}

/// Pins are numbered as GPIOs.
pub const PICO: Pinout = Pinout {
    led: 25,
    db0: 0,
    intel_8080: &[(Rs, 8), (Wr, 9), (Rd, 10), (Cs, 11), (Reset, 13)],
    motorola_6800: &[(Rs, 8), (E, 9), (Cs, 11), (Cs2, 12), (Reset, 13)],
    spi: &[(Cs, 17), (Rs, 20), (Reset, 21)],
    i2c: &[(Reset, 13)],
};

const PB: u8 = 16;
const PC: u8 = 32;

/// Pins are numbered from PA0.
pub const BLACK_PILL: Pinout = Pinout {
    led: PC + 13,
    db0: 1,
    intel_8080: &[(Rs, PB + 12), (Wr, PB + 13), (Rd, PB + 14), (Cs, PB + 15), (Reset, PB + 10)],
    motorola_6800: &[(Rs, PB + 12), (E, PB + 13), (Cs, PB + 15), (Cs2, PB + 1), (Reset, PB + 10)],
    spi: &[(Cs, PB + 12), (Rs, PB + 14), (Reset, PB + 10)],
    i2c: &[(Reset, PB + 10)],
};

impl Pinout {
    /// Powers up a module on the pins for its bus.
    pub fn plug(&self, panel: Panel) -> Result<Plugged> {
        let (lines, db0) = match panel.bus() {
            Bus::Parallel8080 => (self.intel_8080, Some(self.db0)),
            Bus::Parallel6800 => (self.motorola_6800, Some(self.db0)),
            Bus::Spi => (self.spi, None),
            Bus::I2c => (self.i2c, None),
            bus => bail!("no pins are set aside for {bus}"),
        };
        let module = Module::try_new(panel)?;
        Check::ALL.iter().for_each(|&check| module.add_check(check));
        Ok(Plugged { module, lines, db0 })
    }

    /// Powers up a module behind an MCP23017, whose outputs are numbered as a Pico's pins are.
    pub fn plug_through_mcp23017(&self, panel: Panel, address: u8) -> Result<Plugged> {
        let Plugged { module, lines, .. } = self.plug(panel)?;
        let expander = Expander::mcp23017(address).with_data([0, 1, 2, 3, 4, 5, 6, 7]);
        module.add_expander(expander.with_lines(lines.iter().copied()));
        Ok(Plugged { module, lines: &[], db0: None })
    }
}

/// A module and its wires.
pub struct Plugged {
    pub module: Module,
    pub lines: Lines,
    db0: Option<u8>,
}

impl Plugged {
    /// A line that the MCU does not drive yet stays at rest.
    fn set_pins(&self, levels: u64, driven: u64) {
        let connector = self.module.emulator();
        if let Some(db0) = self.db0 {
            connector.drive_data((driven >> db0) as u8, (levels >> db0) as u8);
        }
        for &(line, pin) in self.lines.iter().filter(|(_, pin)| driven >> pin & 1 != 0) {
            connector.set_line(line, levels >> pin & 1 != 0);
        }
    }

    /// Puts what is on the data lines into the levels of all pins.
    fn sample(&self, levels: u64) -> u64 {
        self.db0.map_or(levels, |db0| {
            levels & !(0xFF << db0) | u64::from(self.module.emulator().sample_data()) << db0
        })
    }
}

/// An emulated MCU with modules on its pins.
pub struct Rig {
    pub emulator: Emulator,
    pub modules: Vec<Plugged>,
    /// The time of the last event.
    pub now: Duration,
    /// How long the SPI clock has run.
    pub spi_time: Duration,
    /// How long the CPU has slept.
    pub asleep: Duration,
    /// The levels of the MCU's pins.
    pub levels: u64,
    /// The pins that it drives.
    pub driven: u64,
    i2c: I2c,
}

enum I2c {
    Idle,
    Started,
    Addressed,
}

impl Rig {
    pub fn new(emulator: Emulator, modules: Vec<Plugged>) -> Self {
        let (now, spi_time, asleep) = Default::default();
        Self { emulator, modules, now, spi_time, asleep, levels: 0, driven: 0, i2c: I2c::Idle }
    }

    /// Passes the next event on to the modules, and returns it. Only a breakpoint is left unanswered.
    pub fn step(&mut self) -> Result<Event> {
        let (time_ns, event) = self.emulator.next_event()?;
        self.now = Duration::from_nanos(time_ns);
        self.each(|connector| connector.advance_to(self.now));
        match event {
            Event::Pins { levels, driven } => {
                (self.levels, self.driven) = (levels, driven);
                self.modules.iter().for_each(|plugged| plugged.set_pins(levels, driven));
            }
            Event::Read => {
                let levels =
                    self.modules.iter().fold(self.levels, |levels, plugged| plugged.sample(levels));
                self.emulator.answer(levels)?;
            }
            Event::Spi { byte, period_ns, mode } => {
                self.spi_time += Duration::from_nanos(8 * period_ns);
                let mode = [MODE_0, MODE_1, MODE_2, MODE_3][usize::from(mode & 3)];
                self.each(|connector| {
                    connector.check_spi(mode, hertz(period_ns));
                    connector.spi_byte(byte);
                });
            }
            Event::Start => self.i2c = I2c::Started,
            Event::I2c { byte, period_ns, low_percent } => {
                self.each(|connector| connector.check_i2c(hertz(period_ns), low_percent));
                self.i2c_byte(byte);
                self.emulator.answer(matches!(self.i2c, I2c::Addressed).into())?;
            }
            Event::I2cRead => {
                let mut byte = 0xFF;
                self.each(|connector| byte &= connector.i2c_read());
                self.emulator.answer(byte.into())?;
            }
            Event::Slept { ns } => self.asleep += Duration::from_nanos(ns),
            Event::Stop => {
                self.i2c = I2c::Idle;
                self.each(lcdkit_sim::Emulator::i2c_stop);
            }
            Event::Break { .. } | Event::Spent { .. } => {}
        }
        Ok(event)
    }

    fn i2c_byte(&mut self, byte: u8) {
        if matches!(self.i2c, I2c::Started) {
            // Every module hears the address.
            let mut acknowledged = false;
            self.each(|connector| {
                acknowledged |= match byte & 1 {
                    0 => connector.i2c_start(byte >> 1),
                    _ => connector.i2c_start_read(byte >> 1),
                }
            });
            self.i2c = if acknowledged { I2c::Addressed } else { I2c::Idle };
        } else {
            self.each(|connector| connector.i2c_byte(byte));
        }
    }

    fn each(&self, mut action: impl FnMut(&lcdkit_sim::Emulator)) {
        self.modules.iter().for_each(|plugged| action(&plugged.module.emulator()));
    }

    /// Fails if a module has seen one of its rules broken.
    pub fn check_rules(&self) -> Result<()> {
        for Plugged { module, .. } in &self.modules {
            if let [first, others @ ..] = &*module.violations() {
                bail!("{}: {first} (and {} more)", module.panel().name(), others.len());
            }
        }
        Ok(())
    }

    /// Fails if the firmware leaves a control line floating, which the models would take as tied.
    pub fn check_lines_are_driven(&self) -> Result<()> {
        for (line, pin) in self.modules.iter().flat_map(|plugged| plugged.lines) {
            ensure!(self.driven >> pin & 1 != 0, "nothing drives {line:?} on pin {pin}");
        }
        Ok(())
    }
}

fn hertz(period_ns: u64) -> u32 {
    (SECOND_NS / period_ns.max(1)) as u32
}
