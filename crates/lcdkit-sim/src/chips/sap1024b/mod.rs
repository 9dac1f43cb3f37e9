//! The SAP1024B (T6963C): its handshake and instructions.

mod glass;
mod state;

pub use state::{AutoMode, Layers, Sap1024bState};

use super::{Model, Register, bit, ram::Ram};
use crate::env::{Busy, Env};
use crate::{Figure, Panel, Picture, Rule};

bitflags::bitflags! {
    /// Registers, which hold garbage until they are set.
    #[derive(Clone, Copy, Debug)]
    struct Set: u16 {
        const POINTER = 1;
        const TEXT_HOME = 1 << 1;
        const TEXT_STRIDE = 1 << 2;
        const GRAPHICS_HOME = 1 << 3;
        const GRAPHICS_STRIDE = 1 << 4;
        const OFFSET = 1 << 5;
        const MODE = 1 << 6;
        const CURSOR = 1 << 7;
        const CURSOR_HEIGHT = 1 << 8;
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Sap1024b {
    pub state: Sap1024bState,
    panel: Panel,
    ram: Ram,
    set: Set,
    /// The last two operands, the newer one second.
    operands: [Option<u8>; 2],
    /// The byte that a Data Read or Screen Peek left for the MCU.
    output: Option<u8>,
    busy: Busy,
    /// Whether a status read has shown "ready" since the last transfer.
    checked: bool,
}

impl Sap1024b {
    pub fn new(panel: Panel, env: &mut Env) -> Self {
        let mut state = Sap1024bState { auto: None, error: false, ..Sap1024bState::garbage(env) };
        state.set_display(0);
        Self {
            state,
            panel,
            ram: Ram::garbage(panel.ram_size, env),
            set: Set::empty(),
            operands: [None; 2],
            output: None,
            busy: Busy::default(),
            checked: false,
        }
    }

    /// Whether the chip takes a transfer now. If so, it is busy for a machine cycle.
    fn handshake(&mut self, env: &mut Env, needs_check: bool) -> bool {
        if self.busy.refuses(env) {
            return false;
        }
        if needs_check && !self.checked && !self.panel.write_only && !env.replaying {
            env.report(
                Rule::StatusCheck,
                "a transfer came without a status read that showed ready",
            );
        }
        self.checked = false;
        self.occupy(env, 1);
        true
    }

    fn occupy(&mut self, env: &Env, cycles: u64) {
        self.busy = Busy::start(env, cycles * self.panel.busy_ns());
    }

    /// Ready bits that the datasheet calls invalid in the present mode read as "not ready".
    fn status(&mut self, env: &Env) -> u8 {
        self.checked = !self.busy.lasts(env) && !env.resetting;
        let ready = match self.state.auto {
            _ if !self.checked => 0,
            None => 0x03,
            Some(AutoMode::Read) => 0x04,
            Some(AutoMode::Write) => 0x08,
        };
        ready
            | u8::from(!env.resetting) << 5
            | u8::from(self.state.error) << 6
            | u8::from(!env.blink_phase) << 7
    }

    fn command(&mut self, env: &mut Env, code: u8) {
        let operands = std::mem::take(&mut self.operands);
        self.output = None;
        if self.state.auto.is_some() && !matches!(code, 0xB2 | 0xB3) {
            return env.report_value(Rule::WrongMode, "auto mode dropped a command", code);
        }
        if !matches!(code, 0xC0..=0xC7) {
            self.occupy(env, 2);
        }
        let step = [1, -1, 0, 0][usize::from(code >> 1 & 3)];
        match (code, operands) {
            (0x21 | 0x22 | 0x24 | 0x40..=0x43, [Some(low), Some(high)]) => {
                self.set_register(env, code, low, high)
            }
            (0xC0 | 0xC2 | 0xC4 | 0xC6, [_, Some(byte)]) => self.store(env, byte, step),
            (0x21 | 0x22 | 0x24 | 0x40..=0x43 | 0xC0 | 0xC2 | 0xC4 | 0xC6, _) => {
                env.report_value(
                    Rule::MissingOperand,
                    "too few operands came before a command",
                    code,
                );
            }
            (0x80..=0x8F, _) => self.set_mode(env, code),
            (0x90..=0x9F, _) => self.set_display(env, code),
            (0xA0..=0xA7, _) => {
                self.state.cursor_height = (code & 7) + 1;
                self.set |= Set::CURSOR_HEIGHT;
            }
            (0xB0, _) => self.state.auto = Some(AutoMode::Write),
            (0xB1, _) => self.state.auto = Some(AutoMode::Read),
            (0xB2 | 0xB3, _) => {
                if self.state.auto.take() == Some(AutoMode::Read) {
                    self.lose_pointer();
                }
            }
            (0xC1 | 0xC3 | 0xC5 | 0xC7, _) => self.output = Some(self.fetch(env, step)),
            (0xE0, _) => self.peek(env),
            (0xE8, _) => self.copy(env),
            (0xF0..=0xFF, _) => {
                let (old, mask) = (self.ram.get(self.state.pointer.into()), 1 << (code & 7));
                self.store(env, if bit(code, 3) { old | mask } else { old & !mask }, 0);
            }
            _ => env.report_value(Rule::Undefined, "no such command", code),
        }
    }

    fn set_register(&mut self, env: &mut Env, code: u8, low: u8, high: u8) {
        let word = u16::from_le_bytes([low, high]);
        let mut limit = |detail, value: u16, most| {
            env.above(Rule::OutOfRange, detail, Figure::Value, value.into(), most)
        };
        let state = &mut self.state;
        self.set |= match code {
            0x21 => {
                limit("cursor column", low.into(), 0x4F);
                limit("cursor row", high.into(), 0x0F);
                state.cursor = (low & 0x7F, high & 0x1F);
                Set::CURSOR
            }
            0x22 => {
                limit("CG RAM offset", word, 0x1F);
                state.cg_offset = low & 0x1F;
                Set::OFFSET
            }
            0x24 => {
                state.pointer = word;
                Set::POINTER
            }
            0x40 => {
                state.text_home = word;
                Set::TEXT_HOME
            }
            0x41 => {
                limit("text area", word, 0xFF);
                state.text_stride = low;
                Set::TEXT_STRIDE
            }
            0x42 => {
                state.graphics_home = word;
                Set::GRAPHICS_HOME
            }
            _ => {
                limit("graphics area", word, 0xFF);
                state.graphics_stride = low;
                Set::GRAPHICS_STRIDE
            }
        };
    }

    fn set_mode(&mut self, env: &mut Env, code: u8) {
        self.state.layers = match code & 7 {
            0 => Layers::Or,
            1 => Layers::Xor,
            3 => Layers::And,
            4 => Layers::Attributes,
            _ => return env.report_value(Rule::Undefined, "no such mode", code),
        };
        self.state.external_cg = bit(code, 3);
        self.set |= Set::MODE;
    }

    fn set_display(&mut self, env: &mut Env, code: u8) {
        let old = self.state;
        self.state.set_display(code);
        let new = self.state;
        if new.cursor_on && !self.set.contains(Set::CURSOR | Set::CURSOR_HEIGHT) {
            env.report(
                Rule::Unspecified,
                "the cursor came on before its position and height were set",
            );
        }
        let layer_comes_on = new.text_on && !old.text_on || new.graphics_on && !old.graphics_on;
        if !layer_comes_on {
            return;
        }
        let mut needed = Set::MODE;
        needed.set(Set::TEXT_HOME | Set::TEXT_STRIDE, new.text_on);
        needed.set(Set::OFFSET, new.text_on && new.external_cg);
        needed.set(Set::GRAPHICS_HOME | Set::GRAPHICS_STRIDE, new.graphics_on);
        if !self.set.contains(needed) {
            env.report(
                Rule::Unspecified,
                "a layer came on before its mode, home, area or offset was set",
            );
        } else if self.has_attributes() && new.text_stride != new.graphics_stride {
            env.report(
                Rule::Unspecified,
                "attributes came on with unequal text and graphics areas",
            );
        }
        self.ram.check_shown(env, |env| self.scan(env));
    }

    /// The address under the pointer, which then moves by `step`.
    fn access(&mut self, env: &mut Env, step: i16) -> usize {
        let address = self.state.pointer;
        if self.set.contains(Set::POINTER) {
            let last = self.panel.ram_size as u32 - 1;
            env.above(
                Rule::OutOfRange,
                "access past the end of RAM",
                Figure::Value,
                address.into(),
                last,
            );
        } else {
            env.report(
                Rule::Unspecified,
                "the pointer was not set since power-up, auto read, Peek or Copy",
            );
        }
        self.state.pointer = address.wrapping_add_signed(step);
        address.into()
    }

    fn store(&mut self, env: &mut Env, byte: u8, step: i16) {
        let address = self.access(env, step);
        self.ram.set(address, byte);
    }

    fn fetch(&mut self, env: &mut Env, step: i16) -> u8 {
        let address = self.access(env, step);
        self.ram.get(address)
    }

    /// No datasheet says where the pointer rests, so it moves on as a prefetch would move it.
    fn lose_pointer(&mut self) {
        self.state.pointer = self.state.pointer.wrapping_add(1);
        self.set.remove(Set::POINTER);
    }

    /// The column and dot row under the pointer. Outside the graphics area, raises the error flag.
    fn screen_position(&mut self, env: &mut Env) -> Option<(usize, usize)> {
        let Sap1024bState { pointer, graphics_home, graphics_stride, text_stride, .. } = self.state;
        let columns = self.panel.columns;
        if !self.set.contains(Set::POINTER) {
            env.report(Rule::Unspecified, "Peek or Copy with no pointer set");
        }
        if let Some(&stride) =
            [graphics_stride, text_stride].iter().find(|&&stride| usize::from(stride) != columns)
        {
            env.report_value(
                Rule::WrongMode,
                "Peek and Copy need areas as wide as the scan; area",
                stride,
            );
        }
        let offset = usize::from(pointer.wrapping_sub(graphics_home));
        self.state.error = offset >= columns * self.panel.height;
        (!self.state.error).then_some((offset % columns, offset / columns))
    }

    fn peek(&mut self, env: &mut Env) {
        if let Some((column, y)) = self.screen_position(env) {
            self.output = Some(self.shown(env, column, y));
            self.lose_pointer();
        }
    }

    fn copy(&mut self, env: &mut Env) {
        if self.state.layers == Layers::Attributes {
            return env.report(Rule::WrongMode, "Screen Copy in attribute mode");
        }
        if let Some((first, y)) = self.screen_position(env) {
            for column in first..self.panel.columns {
                let address = usize::from(self.state.pointer) + column - first;
                self.ram.set(address, self.shown(env, column, y));
            }
            self.lose_pointer();
            self.occupy(env, self.panel.columns as u64);
        }
    }
}

impl Model for Sap1024b {
    fn write(&mut self, env: &mut Env, _: u8, register: Register, byte: u8) {
        let idle_auto_reset =
            register == Register::Command && byte == 0xB2 && self.state.auto.is_none();
        if !self.handshake(env, !idle_auto_reset) {
            return;
        }
        match (register, self.state.auto) {
            (Register::Command, _) => self.command(env, byte),
            (Register::Data, None) => self.operands = [self.operands[1], Some(byte)],
            (Register::Data, Some(AutoMode::Write)) => self.store(env, byte, 1),
            (Register::Data, Some(AutoMode::Read)) => {
                env.report(Rule::WrongMode, "data write in auto read mode")
            }
        }
    }

    fn read(&mut self, env: &mut Env, _: u8, register: Register) -> u8 {
        if register == Register::Command {
            return self.status(env);
        }
        if !self.handshake(env, true) {
            return env.junk();
        }
        if self.state.auto == Some(AutoMode::Read) {
            return self.fetch(env, 1);
        }
        self.output.take().unwrap_or_else(|| {
            env.report(Rule::WrongMode, "data read without a read command before it");
            env.junk()
        })
    }

    /// No datasheet says that a reset ends auto mode, so it does not.
    fn reset(&mut self, _: &mut Env) {
        self.state.set_display(0);
        self.busy = Busy::default();
    }

    fn scramble(&mut self, env: &mut Env) {
        self.state = Sap1024bState::garbage(env);
        self.operands = [Some(env.junk()), Some(env.junk())];
        self.ram.scramble(env);
    }

    fn picture(&self, env: &Env) -> Picture {
        self.dots(env)
    }

    fn text(&self, env: &Env) -> Vec<String> {
        self.characters(env)
    }

    fn ram(&self) -> Vec<u8> {
        self.ram.bytes().to_vec()
    }
}
