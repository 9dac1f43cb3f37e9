//! The SPI and I2C buses: clocks, framing and control bytes.

use std::time::Duration;

use embedded_hal::spi::{MODE_0, MODE_3, Mode, Polarity};

use super::Board;
use crate::chips::{Chip, Register, bit};
use crate::env::{Moment, SECOND_NS};
use crate::waveform::Signal;
use crate::{Bus, Figure, Line, Rule};

#[derive(Clone, Copy, Debug)]
pub(crate) struct SpiClock {
    pub mode: Mode,
    pub hz: u32,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct I2cClock {
    pub hz: u32,
    pub low_percent: u64,
}

/// What the next byte of an I2C write is.
#[derive(Clone, Copy, Debug, Default)]
enum Expecting {
    /// The module is not addressed.
    #[default]
    Nothing,
    Control,
    One(Register),
    Stream(Register),
    /// A byte for the expander, or one from it.
    Expander {
        read: bool,
    },
}

#[derive(Clone, Debug, Default)]
pub(super) struct State {
    selected: Moment,
    address_changed: Moment,
    last_clock: Moment,
    expecting: Expecting,
}

impl Board {
    pub(super) fn on_spi_edge(&mut self, line: Line, high: bool) {
        let (env, last_clock) = (&mut self.env, self.serial.last_clock);
        match line {
            Line::Rs if self.panel.bus == Bus::Spi => {
                env.too_soon(
                    Rule::AddressHold,
                    "register select hold",
                    last_clock,
                    self.limits.spi_address_hold,
                );
                self.serial.address_changed = Some(env.now);
            }
            Line::Cs if high => {
                env.too_soon(
                    Rule::SelectHold,
                    "chip select hold",
                    last_clock,
                    self.limits.select_hold,
                );
                if let Chip::St7528(chip) = &mut self.chip {
                    chip.deselect();
                }
            }
            Line::Cs => self.serial.selected = Some(env.now),
            _ => {}
        }
    }

    /// Reports a clock that the chip cannot follow. Says whether bytes arrive intact.
    pub fn check_spi_clock(&mut self, SpiClock { mode, hz }: SpiClock) -> bool {
        let shifting = self.has_shift_registers();
        let env = &mut self.env;
        if !shifting && !matches!(self.panel.bus, Bus::Spi | Bus::Spi3Wire) {
            return true;
        }
        if env.timed
            && !shifting
            && !env.above(Rule::ClockRate, "SPI clock", Figure::Hertz, hz, self.limits.spi_hz)
        {
            env.too_short(
                Rule::ClockPulse,
                "SPI clock low",
                SECOND_NS / 2 / u64::from(hz),
                self.limits.spi_pulse,
            );
        }
        let legal = mode == MODE_0 || mode == MODE_3;
        if !legal {
            env.report(Rule::SpiMode, "the chip samples on the rising edge: use mode 0 or 3");
        }
        legal
    }

    /// The first clock of a byte rises now.
    pub fn check_select_setup(&mut self) {
        let (selected, limit) = (self.serial.selected, self.limits.select_setup);
        self.env.too_soon(Rule::SelectSetup, "chip select set-up", selected, limit);
    }

    /// Clocks bytes out without a gap. Each lands on its eighth rising edge.
    pub fn spi_transfer(&mut self, clock: SpiClock, bytes: impl Iterator<Item = u8>) {
        let start = self.env.now;
        let at = |half_periods: u64| {
            start.saturating_add(half_periods * (SECOND_NS / 2) / u64::from(clock.hz))
        };
        let ours = self.has_shift_registers() || !self.is_high(Line::Cs);
        let mut intact = true;
        for (first, byte) in (0..).step_by(16).zip(bytes) {
            if first == 0 && ours {
                intact = self.check_spi_clock(clock);
                self.env.now = at(1);
                self.check_select_setup();
            }
            if let Some(waveform) = &mut self.waveform {
                for n in 0..8 {
                    let edge = first + 2 * n as u64;
                    waveform.set(at(edge), Signal::Serial, Some(bit(byte, 7 - n)));
                    waveform.set(at(edge), Signal::Clock, Some(false));
                    waveform.set(at(edge + 1), Signal::Clock, Some(true));
                }
            }
            self.env.now = at(first + 15);
            if intact {
                self.spi_byte(byte);
            }
            self.env.now = at(first + 16);
        }
        self.draw(Signal::Clock, Some(clock.mode.polarity == Polarity::IdleHigh));
        self.counters.spi_time += Duration::from_nanos(self.env.now - start);
    }

    /// The eighth clock of a byte rises now.
    pub fn spi_byte(&mut self, byte: u8) {
        if self.has_shift_registers() {
            return self.write_expander(byte);
        }
        if self.is_high(Line::Cs) {
            return;
        }
        let register = match (self.panel.bus, &self.chip) {
            (Bus::Spi, _) => self.register(),
            (Bus::Spi3Wire, Chip::St7528(chip)) if chip.state.burst > 0 => Register::Data,
            (Bus::Spi3Wire, _) => Register::Command,
            _ => return self.env.report(Rule::Wiring, "the module is not wired for SPI"),
        };
        self.env.too_soon(
            Rule::AddressSetup,
            "register select set-up",
            self.serial.address_changed,
            self.limits.spi_address_setup,
        );
        self.serial.last_clock = Some(self.env.now);
        self.write_plain(1, register, byte);
    }

    pub fn check_i2c_clock(&mut self, I2cClock { hz, low_percent }: I2cClock) {
        self.check_expander_clock(hz);
        let (env, limits) = (&mut self.env, &self.limits);
        if self.panel.bus == Bus::I2c
            && env.timed
            && !env.above(Rule::ClockRate, "I2C clock", Figure::Hertz, hz, limits.i2c_hz)
        {
            let part = |percent| SECOND_NS / 100 * percent / u64::from(hz);
            env.too_short(Rule::ClockPulse, "I2C clock low", part(low_percent), limits.i2c_low);
            env.too_short(
                Rule::ClockPulse,
                "I2C clock high",
                part(100 - low_percent),
                limits.i2c_high,
            );
        }
    }

    /// Spends one clock period on each pair of SDA levels: while SCL is low, then while it is high.
    fn i2c_periods(
        &mut self,
        clock: I2cClock,
        pulse: bool,
        periods: impl ExactSizeIterator<Item = (bool, bool)>,
    ) {
        let start = self.env.now;
        let at = |percent: u64| {
            start.saturating_add((SECOND_NS / 100 * percent).div_ceil(clock.hz.into()))
        };
        self.env.now = at(100 * periods.len() as u64);
        let Some(waveform) = &mut self.waveform else { return };
        for (first, (before, after)) in (0..).step_by(100).zip(periods) {
            waveform.set(at(first), Signal::Clock, Some(!pulse));
            waveform.set(at(first + clock.low_percent / 8 + 1), Signal::Serial, Some(before));
            waveform.set(at(first + clock.low_percent), Signal::Clock, Some(true));
            waveform.set(at(first + (clock.low_percent + 100) / 2), Signal::Serial, Some(after));
        }
    }

    /// Spends the time of a START, which is `repeated` if no STOP came before it.
    pub fn clock_i2c_start(&mut self, clock: I2cClock, repeated: bool) {
        self.i2c_periods(clock, repeated, [(true, false)].into_iter());
    }

    /// Spends the nine clocks of a byte and its acknowledge.
    pub fn clock_i2c_byte(&mut self, clock: I2cClock, byte: u8, ack: bool) {
        let levels = (0..9).map(|n| if n < 8 { bit(byte, 7 - n) } else { !ack });
        self.i2c_periods(clock, true, levels.map(|level| (level, level)));
    }

    pub fn clock_i2c_stop(&mut self, clock: I2cClock) {
        self.i2c_periods(clock, true, [(false, true)].into_iter());
    }

    /// Whether the module would acknowledge a write to `address`.
    pub fn answers(&self, address: u8) -> bool {
        let alive = self.faults.absent.is_none() && !self.faults.no_ack;
        alive && self.panel.bus == Bus::I2c && address == self.panel.i2c_address
    }

    /// An address follows a START. Says whether the module acknowledges it.
    pub fn i2c_start(&mut self, address: u8, read: bool) -> bool {
        self.i2c_stop();
        if self.i2c_expander().is_some_and(|(own, _)| own == address) && !self.faults.no_ack {
            self.address_expander();
            self.serial.expecting = Expecting::Expander { read };
            return true;
        }
        if !self.answers(address) {
            return false;
        }
        if read {
            self.env.report(Rule::Wiring, "the chip cannot be read over I2C");
            return false;
        }
        self.serial.expecting = Expecting::Control;
        self.counters.wire_bytes += 1;
        if let Some(recorder) = &mut self.recorder {
            recorder.i2c_start(address);
        }
        true
    }

    pub fn i2c_byte(&mut self, byte: u8) {
        self.serial.expecting = match self.serial.expecting {
            Expecting::Nothing | Expecting::Expander { read: true } => return,
            Expecting::Expander { read: false } => return self.write_expander(byte),
            Expecting::Control => {
                if byte & 0x3F != 0 {
                    self.env.report_value(Rule::ControlByte, "not a control byte", byte);
                }
                let register = if bit(byte, 6) { Register::Data } else { Register::Command };
                if bit(byte, 7) { Expecting::One(register) } else { Expecting::Stream(register) }
            }
            Expecting::One(register) => {
                self.write(1, register, byte);
                Expecting::Control
            }
            Expecting::Stream(register) => {
                self.write(1, register, byte);
                Expecting::Stream(register)
            }
        };
        self.counters.wire_bytes += 1;
        if let Some(recorder) = &mut self.recorder {
            recorder.i2c_byte(byte);
        }
    }

    /// The next byte of an I2C read. Only an expander sends any.
    pub fn i2c_read(&mut self) -> u8 {
        match self.serial.expecting {
            Expecting::Expander { read: true } => self.read_expander(),
            _ => 0xFF,
        }
    }

    /// Whether the module is taking the bytes of an I2C write.
    pub fn is_addressed(&self) -> bool {
        !matches!(self.serial.expecting, Expecting::Nothing)
    }

    pub fn i2c_stop(&mut self) {
        self.serial.expecting = Expecting::Nothing;
    }
}
