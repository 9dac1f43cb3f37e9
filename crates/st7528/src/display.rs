//! The settings that are not the panel's, and the commands that put every setting into the chip.

use crate::{
    command::{Command, Encoded},
    panel::Panel,
    settings::Voltage,
};

/// How the picture is shown.
#[derive(Clone, Copy, Debug)]
pub(crate) struct DisplaySettings {
    pub(crate) on: bool,
    pub(crate) asleep: bool,
    pub(crate) reverse: bool,
    pub(crate) all_on: bool,
    pub(crate) icons: bool,
    pub(crate) inversion: Option<u8>,
    pub(crate) start_line: u8,
    /// The rows of the glass that are driven.
    pub(crate) first_row: u8,
    pub(crate) rows: u8,
}

impl DisplaySettings {
    #[inline]
    pub(crate) const fn new(panel: &Panel) -> Self {
        Self {
            on: true,
            asleep: false,
            reverse: false,
            all_on: false,
            icons: false,
            inversion: None,
            start_line: 0,
            first_row: 0,
            rows: panel.height,
        }
    }

    /// Which rows are driven, and with what. A partial display leaves the picture where it was.
    #[inline]
    pub(crate) const fn window(&self, panel: &Panel) -> [Encoded; 3] {
        [
            Command::Duty(self.rows).bytes(),
            Command::FirstCommon(panel.first_common + self.first_row).bytes(),
            Command::StartLine(self.first_line()).bytes(),
        ]
    }

    /// The RAM row on the first driven common.
    #[inline]
    pub(crate) const fn first_line(&self) -> u8 {
        (self.start_line + self.first_row) % 128
    }

    /// Every setting but the window, V0, the palette, the supply and the display switch.
    #[inline]
    pub(crate) const fn registers(&self, panel: &Panel) -> [Encoded; 10] {
        [
            Command::Icons(self.icons).bytes(),
            Command::ReverseSegments(panel.reverse_segments).bytes(),
            Command::ReverseCommons(panel.reverse_commons).bytes(),
            Command::Reverse(self.reverse).bytes(),
            Command::AllOn(self.all_on).bytes(),
            Command::LineInversion(self.inversion).bytes(),
            Command::StartOscillator.bytes(),
            Command::Bias(panel.bias).bytes(),
            Command::BiasPowerSave(panel.bias_power_save).bytes(),
            Command::Modulation(panel.frc, panel.palette.pwm).bytes(),
        ]
    }
}

impl Voltage {
    /// Passes through the lowest contrast, so that no mix of old and new settings exceeds 15 V.
    #[inline]
    pub(crate) const fn commands(self) -> [Encoded; 3] {
        [
            Command::Contrast(0).bytes(),
            Command::Regulator(self.regulator()).bytes(),
            Command::Contrast(self.contrast()).bytes(),
        ]
    }
}

impl Panel {
    /// Switching instruction sets also rewrites the frame rate and the efficiency.
    #[inline]
    pub(crate) const fn mode(&self, extended: bool) -> Encoded {
        Command::Mode { frame_rate: self.frame_rate, efficiency: self.efficiency, extended }.bytes()
    }
}
