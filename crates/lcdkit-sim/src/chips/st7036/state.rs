//! The ST7036's registers.

use crate::env::Env;

/// The registers and small RAMs of an ST7036.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct St7036State {
    /// The active instruction table, 0 to 3.
    pub table: u8,
    /// Whether the interface is eight bits wide (DL).
    pub eight_bits: bool,
    /// Whether half a byte has been transferred in 4-bit mode.
    pub half_byte: bool,
    /// Whether more than one line is driven (N).
    pub multi_line: bool,
    /// Whether double height is on (DH).
    pub double_height: bool,
    /// Whether the tall row of a three-line glass is the upper one (UD).
    pub tall_row_on_top: bool,
    /// Whether the display is on.
    pub display_on: bool,
    /// Whether the underline cursor is on.
    pub cursor_on: bool,
    /// Whether the cell at the cursor blinks.
    pub blink_on: bool,
    /// Whether the address counts up (I/D).
    pub increment: bool,
    /// Whether a write shifts the display (S).
    pub entry_shift: bool,
    /// The cells by which the display is shifted to the left, modulo 80.
    pub shift: u8,
    /// The RAM that the address counter points into.
    pub memory: Memory,
    /// The address counter.
    pub address: u8,
    /// Whether the bias is 1/4 rather than 1/5.
    pub quarter_bias: bool,
    /// Whether the icons are on.
    pub icons_on: bool,
    /// Whether the booster is on.
    pub booster_on: bool,
    /// Whether the follower is on.
    pub follower_on: bool,
    /// The follower's ratio code (Rab), 0 to 7.
    pub follower_ratio: u8,
    /// The contrast, 0 to 63.
    pub contrast: u8,
    /// The icon RAM.
    pub icons: [u8; 16],
    /// The rows of each user glyph.
    pub glyphs: [[u8; 8]; 8],
    pub(super) supply_mv: u32,
}

/// One of the ST7036's RAMs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Memory {
    /// The characters on display.
    Ddram,
    /// The user's glyphs.
    Cgram,
    /// The icons.
    Icons,
}

impl St7036State {
    /// The LCD voltage that the follower is set for. On a real chip it saturates at VOUT.
    #[must_use]
    pub fn v0_mv(&self) -> u32 {
        let gain_percent =
            [100, 125, 150, 180, 200, 250, 300, 375][usize::from(self.follower_ratio & 7)];
        gain_percent * self.supply_mv * (u32::from(self.contrast) + 36) / 10_000
    }

    pub(super) fn after_reset(env: &mut Env, supply_mv: u32) -> Self {
        Self {
            table: 0,
            eight_bits: true,
            half_byte: false,
            multi_line: false,
            double_height: false,
            tall_row_on_top: false,
            display_on: false,
            cursor_on: false,
            blink_on: false,
            increment: true,
            entry_shift: false,
            shift: 0,
            memory: Memory::Ddram,
            address: 0,
            quarter_bias: false,
            icons_on: false,
            booster_on: false,
            follower_on: false,
            follower_ratio: 2,
            contrast: 32,
            icons: [0; 16].map(|_| env.junk() & 0x1F),
            glyphs: [[0; 8]; 8],
            supply_mv,
        }
    }

    /// Scrambles the registers that exist in the chip's mode and on its bus.
    pub(super) fn scramble(&mut self, env: &mut Env, extension: bool, parallel: bool) {
        let noise = &mut env.noise;
        for switch in [
            &mut self.multi_line,
            &mut self.display_on,
            &mut self.cursor_on,
            &mut self.blink_on,
            &mut self.increment,
            &mut self.entry_shift,
        ] {
            *switch = noise.bool();
        }
        (self.shift, self.address) = (noise.u8(..80), noise.u8(..16));
        self.memory = if noise.bool() { Memory::Ddram } else { Memory::Cgram };
        if parallel {
            self.eight_bits = noise.bool();
            self.half_byte = !self.eight_bits && noise.bool();
        }
        if extension {
            for switch in [
                &mut self.double_height,
                &mut self.tall_row_on_top,
                &mut self.quarter_bias,
                &mut self.icons_on,
                &mut self.booster_on,
                &mut self.follower_on,
            ] {
                *switch = noise.bool();
            }
            (self.table, self.follower_ratio, self.contrast) =
                (noise.u8(..4), noise.u8(..8), noise.u8(..64));
            self.icons = self.icons.map(|_| noise.u8(..32));
        }
    }
}
