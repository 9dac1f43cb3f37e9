//! The ST7528's registers.

use crate::env::Env;

/// The registers of an ST7528, as the codes that the instructions carry.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct St7528State {
    /// Whether the palette instructions are selected (EXT).
    pub ext: bool,
    /// The first byte of a two-byte instruction that awaits its second.
    pub pending: Option<u8>,
    /// The data bytes still due after a length command.
    pub burst: u16,
    /// The page address; 16 is the icon row.
    pub page: u8,
    /// The column address.
    pub column: u8,
    /// The bytes of this column that have been transferred, 0 to 3.
    pub plane: u8,
    /// Whether modify-read is in force.
    pub modify_read: bool,
    /// Whether the display is on.
    pub display_on: bool,
    /// Whether the icon row is on.
    pub icons_on: bool,
    /// Whether the picture is reversed.
    pub reverse: bool,
    /// Whether every dot is forced on.
    pub all_on: bool,
    /// Whether the segments are scanned backwards (ADC).
    pub segments_reversed: bool,
    /// Whether the commons are scanned backwards (SHL).
    pub commons_reversed: bool,
    /// The RAM row shown first.
    pub start_line: u8,
    /// The common that shows it.
    pub com0: u8,
    /// The number of rows driven.
    pub duty: u8,
    /// The N-line inversion code, unless released.
    pub n_line: Option<u8>,
    /// Whether the oscillator runs.
    pub oscillator_on: bool,
    /// Whether the chip sleeps.
    pub asleep: bool,
    /// The supply circuits that are on: 4 for the converter, 2 the regulator, 1 the follower.
    pub power: u8,
    /// The converter's step-up, 0 (3x) to 3 (6x).
    pub booster: u8,
    /// Whether the booster runs at efficiency level 2.
    pub booster_level_2: bool,
    /// The regulator ratio, 0 (2.3) to 7 (7.2).
    pub regulator: u8,
    /// The electronic volume, 0 to 63.
    pub contrast: u8,
    /// The bias, 0 (1/5) to 7 (1/12).
    pub bias: u8,
    /// Whether bias power save is on.
    pub bias_power_save: bool,
    /// The frame frequency code, 0 to 15.
    pub frame_rate: u8,
    /// The frames in a gray cycle, 3 or 4.
    pub frc_frames: u8,
    /// The steps in a pulse, 45 or 60.
    pub pwm_steps: u8,
    /// The pulse width of each gray level in each frame.
    pub palette: [[u8; 4]; 16],
}

impl St7528State {
    /// The LCD voltage that the regulator is set for.
    #[must_use]
    pub fn v0_mv(&self) -> u32 {
        (23 + 7 * u32::from(self.regulator)) * (147 + u32::from(self.contrast))
    }

    /// The frame frequency.
    #[must_use]
    pub fn frame_rate_hz(&self) -> u32 {
        [77, 51, 55, 58, 63, 67, 68, 70, 73, 75, 80, 85, 91, 102, 113, 123]
            [usize::from(self.frame_rate & 15)]
    }

    /// Whether the glass is driven: display, oscillator and supplies on, and awake.
    #[must_use]
    pub fn is_lit(&self) -> bool {
        self.display_on && self.oscillator_on && self.power == 7 && !self.asleep
    }

    /// The widths of `level` in the frames that are in use.
    pub(crate) fn widths(&self, level: usize) -> &[u8] {
        &self.palette[level][..usize::from(self.frc_frames)]
    }

    /// After a reset. Switches that published drivers leave alone are off; the rest is garbage.
    pub(super) fn after_reset(env: &mut Env) -> Self {
        let noise = &mut env.noise;
        Self {
            ext: false,
            pending: None,
            burst: 0,
            page: noise.u8(..16),
            column: noise.u8(..128),
            plane: 0,
            modify_read: false,
            display_on: false,
            icons_on: false,
            reverse: false,
            all_on: false,
            segments_reversed: noise.bool(),
            commons_reversed: noise.bool(),
            start_line: noise.u8(..128),
            com0: noise.u8(..100),
            duty: noise.u8(16..=100),
            n_line: None,
            oscillator_on: false,
            asleep: false,
            power: 0,
            booster: noise.u8(..4),
            booster_level_2: noise.bool(),
            regulator: noise.u8(..8),
            contrast: noise.u8(..64),
            bias: noise.u8(..8),
            bias_power_save: false,
            frame_rate: noise.u8(..16),
            frc_frames: noise.u8(3..=4),
            pwm_steps: if noise.bool() { 45 } else { 60 },
            palette: [[0; 4]; 16].map(|frames| frames.map(|_| noise.u8(..=45))),
        }
    }

    /// After the reset instruction, which is not known to clear the switches.
    pub(super) fn after_soft_reset(self, env: &mut Env) -> Self {
        let Self {
            display_on,
            icons_on,
            reverse,
            all_on,
            n_line,
            asleep,
            bias_power_save,
            modify_read,
            ..
        } = self;
        Self {
            display_on,
            icons_on,
            reverse,
            all_on,
            n_line,
            asleep,
            bias_power_save,
            modify_read,
            ..Self::after_reset(env)
        }
    }

    pub(super) fn garbage(env: &mut Env, three_wire: bool) -> Self {
        let registers = Self::after_reset(env);
        let noise = &mut env.noise;
        let ext = noise.bool();
        let opcodes: &[u8] =
            if ext { &[0x38, 0x80, 0xBF] } else { &[0x38, 0x40, 0x44, 0x48, 0x4C, 0x81, 0xF3] };
        let pending = noise.bool().then(|| opcodes[usize::from(noise.u8(..opcodes.len() as u8))]);
        Self {
            ext,
            pending,
            burst: if three_wire && !ext && pending.is_none() { noise.u16(..=256) } else { 0 },
            plane: noise.u8(..4),
            modify_read: noise.bool(),
            display_on: noise.bool(),
            icons_on: noise.bool(),
            reverse: noise.bool(),
            all_on: noise.bool(),
            n_line: noise.bool().then(|| noise.u8(..32)),
            oscillator_on: noise.bool(),
            asleep: noise.bool(),
            power: noise.u8(..8),
            bias_power_save: noise.bool(),
            ..registers
        }
    }
}
