//! The SAP1024B's registers.

use crate::env::Env;

/// The registers of a SAP1024B.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Sap1024bState {
    /// The address pointer.
    pub pointer: u16,
    /// The address of the top left text cell.
    pub text_home: u16,
    /// The bytes from one text row to the next.
    pub text_stride: u8,
    /// The address of the top left graphics byte or attribute.
    pub graphics_home: u16,
    /// The bytes from one graphics row to the next.
    pub graphics_stride: u8,
    /// The 2 KiB block that holds the user's glyphs.
    pub cg_offset: u8,
    /// Whether all 256 codes come from RAM, and not only the upper 128.
    pub external_cg: bool,
    /// How the two layers combine.
    pub layers: Layers,
    /// Whether the text layer is on.
    pub text_on: bool,
    /// Whether the graphics layer is on.
    pub graphics_on: bool,
    /// Whether the cursor is on.
    pub cursor_on: bool,
    /// Whether the cursor blinks.
    pub cursor_blinks: bool,
    /// The cursor's column and row.
    pub cursor: (u8, u8),
    /// The cursor's height in dots.
    pub cursor_height: u8,
    /// The auto mode in force.
    pub auto: Option<AutoMode>,
    /// Whether the last Screen Peek or Screen Copy failed.
    pub error: bool,
    /// RA6963: whether the whole screen is reversed.
    pub reverse: bool,
    /// RA6963: the code of the blink period, 0 to 7.
    pub blink_period: u8,
    /// RA6963: whether the cursor is set to move on by itself.
    pub cursor_advance: bool,
    /// RA6963: whether the second character ROM is chosen.
    pub second_rom: bool,
}

/// How a SAP1024B combines text and graphics.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Layers {
    /// A dot is on in either layer.
    Or,
    /// A dot is on in exactly one.
    Xor,
    /// A dot is on in both.
    And,
    /// The graphics area holds attributes of the text.
    Attributes,
}

/// The direction of a SAP1024B's auto mode.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum AutoMode {
    /// Data writes go to RAM.
    Write,
    /// Data reads come from RAM.
    Read,
}

impl Sap1024bState {
    pub(super) fn garbage(env: &mut Env, ra6963: bool) -> Self {
        let noise = &mut env.noise;
        Self {
            pointer: noise.u16(..),
            text_home: noise.u16(..),
            text_stride: noise.u8(..),
            graphics_home: noise.u16(..),
            graphics_stride: noise.u8(..),
            cg_offset: noise.u8(..32),
            external_cg: noise.bool(),
            layers: [Layers::Or, Layers::Xor, Layers::And, Layers::Attributes]
                [usize::from(noise.u8(..4))],
            text_on: noise.bool(),
            graphics_on: noise.bool(),
            cursor_on: noise.bool(),
            cursor_blinks: noise.bool(),
            cursor: (noise.u8(..32), noise.u8(..16)),
            cursor_height: noise.u8(1..=8),
            auto: [None, Some(AutoMode::Write), Some(AutoMode::Read)][usize::from(noise.u8(..3))],
            error: noise.bool(),
            reverse: ra6963 && noise.bool(),
            blink_period: if ra6963 { noise.u8(..8) } else { 0 },
            cursor_advance: ra6963 && noise.bool(),
            second_rom: ra6963 && noise.bool(),
        }
    }

    /// Applies the low four bits of a display mode command.
    pub(super) fn set_display(&mut self, bits: u8) {
        [self.cursor_blinks, self.cursor_on, self.text_on, self.graphics_on] =
            [1, 2, 4, 8].map(|mask| bits & mask != 0);
    }
}
