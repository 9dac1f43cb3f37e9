//! The values that the analog and gray-scale settings can take.

use crate::Invalid;

/// Declares a setting whose variants are the chip's codes, in order.
macro_rules! codes {
    ($(#[$doc:meta])* $name:ident { $($variant:ident: $text:literal,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[cfg_attr(feature = "defmt", derive(defmt::Format))]
        pub enum $name {
            $(#[doc = $text] $variant,)*
        }
    };
}

codes! {
    /// The ratio of the voltage on unselected dots to V0. More rows want a smaller one.
    Bias {
        Fifth: "1/5", Sixth: "1/6", Seventh: "1/7", Eighth: "1/8",
        Ninth: "1/9", Tenth: "1/10", Eleventh: "1/11", Twelfth: "1/12",
    }
}

codes! {
    /// The regulator's gain, 1 + Rb/Ra: the coarse setting of V0.
    Regulator {
        X2_3: "2.3", X3_0: "3.0", X3_7: "3.7", X4_4: "4.4",
        X5_1: "5.1", X5_8: "5.8", X6_5: "6.5", X7_2: "7.2",
    }
}

codes! {
    /// The voltage converter's step-up.
    Booster { X3: "3 times", X4: "4 times", X5: "5 times", X6: "6 times", }
}

codes! {
    /// The voltage converter's efficiency level.
    Efficiency { Level1: "Level 1", Level2: "Level 2", }
}

codes! {
    /// The frame rate.
    FrameRate {
        Hz77: "77 Hz", Hz51: "51 Hz", Hz55: "55 Hz", Hz58: "58 Hz",
        Hz63: "63 Hz", Hz67: "67 Hz", Hz68: "68 Hz", Hz70: "70 Hz",
        Hz73: "73 Hz", Hz75: "75 Hz", Hz80: "80 Hz", Hz85: "85 Hz",
        Hz91: "91 Hz", Hz102: "102 Hz", Hz113: "113 Hz", Hz123: "123 Hz",
    }
}

codes! {
    /// The number of frames over which a gray is averaged.
    Frc { Frames4: "4 frames", Frames3: "3 frames", }
}

codes! {
    /// The number of steps in a row's pulse.
    Pwm { Steps45: "45 steps", Steps60: "60 steps", }
}

/// The highest value of the fine V0 setting.
pub(crate) const MAX_CONTRAST: u8 = 63;

/// V0, the voltage that drives the glass, never above the chip's maximum of 15 V.
///
/// V0 = gain × (147 + contrast) / 100 volts.
///
/// ```
/// use st7528::settings::{Regulator, Voltage};
///
/// assert_eq!(Voltage::from_millivolts(13_700), Voltage::new(Regulator::X7_2, 43));
/// assert!(Voltage::new(Regulator::X7_2, 62).is_err()); // 15.05 V
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Voltage {
    regulator: Regulator,
    contrast: u8,
}

impl Voltage {
    const MAX_MILLIVOLTS: u16 = 15_000;
    const MIN: Self = Self { regulator: Regulator::X2_3, contrast: 0 };

    /// V0 from the chip's own two settings. The datasheet calls `contrast` the electronic volume.
    ///
    /// # Errors
    /// [`Invalid::Contrast`] above 63, and [`Invalid::Voltage`] above 15 V.
    pub const fn new(regulator: Regulator, contrast: u8) -> Result<Self, Invalid> {
        let voltage = Self { regulator, contrast };
        if contrast > MAX_CONTRAST {
            Err(Invalid::Contrast)
        } else if voltage.millivolts() > Self::MAX_MILLIVOLTS {
            Err(Invalid::Voltage)
        } else {
            Ok(voltage)
        }
    }

    /// V0 to within 36 mV, with the gain that leaves the most room to adjust the contrast either way.
    ///
    /// # Errors
    /// [`Invalid::Voltage`] outside 3,381 to 15,000 mV.
    pub const fn from_millivolts(millivolts: u16) -> Result<Self, Invalid> {
        use Regulator::*;

        if millivolts < Self::MIN.millivolts() || millivolts > Self::MAX_MILLIVOLTS {
            return Err(Invalid::Voltage);
        }
        let mut best = Self::MIN;
        let mut best_distance = u16::MAX;
        let mut regulators: &[Regulator] = &[X2_3, X3_0, X3_7, X4_4, X5_1, X5_8, X6_5, X7_2];
        while let [regulator, rest @ ..] = regulators {
            let step = Self::step_millivolts(*regulator);
            let contrast = ((millivolts + step / 2) / step).wrapping_sub(147);
            if contrast <= MAX_CONTRAST as u16 && contrast.abs_diff(32) < best_distance {
                if let Ok(voltage) = Self::new(*regulator, contrast as u8) {
                    (best, best_distance) = (voltage, contrast.abs_diff(32));
                }
            }
            regulators = rest;
        }
        Ok(best)
    }

    /// The coarse setting.
    pub const fn regulator(self) -> Regulator {
        self.regulator
    }

    /// The fine setting, 0 to 63.
    pub const fn contrast(self) -> u8 {
        self.contrast
    }

    /// The nominal V0.
    pub const fn millivolts(self) -> u16 {
        Self::step_millivolts(self.regulator) * (147 + self.contrast as u16)
    }

    const fn step_millivolts(regulator: Regulator) -> u16 {
        23 + 7 * regulator as u16
    }
}

/// The pulse width of each gray level, from blank glass to the darkest.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Palette {
    pub(crate) pwm: Pwm,
    pub(crate) widths: [u8; 16],
}

impl Palette {
    /// Even steps, as in the ERC16064's sample code and u8g2.
    pub const LINEAR: Self = Self {
        pwm: Pwm::Steps60,
        widths: [0, 4, 8, 12, 16, 20, 24, 28, 32, 36, 40, 44, 48, 52, 56, 60],
    };

    /// The curve in Newhaven's sample code, also used on the BO128128C by LonelyWolf's driver.
    pub const CURVE: Self = Self {
        pwm: Pwm::Steps60,
        widths: [0, 6, 11, 16, 21, 26, 30, 35, 39, 43, 47, 50, 53, 56, 58, 60],
    };

    /// Your own widths. No known driver uses [`Pwm::Steps45`], so its range is inferred.
    ///
    /// # Errors
    /// [`Invalid::Palette`] if a width is below the one before it or above the number of steps.
    pub const fn new(pwm: Pwm, widths: [u8; 16]) -> Result<Self, Invalid> {
        let mut limit = if matches!(pwm, Pwm::Steps45) { 45 } else { 60 };
        let mut unchecked: &[u8] = &widths;
        while let [rest @ .., width] = unchecked {
            if *width > limit {
                return Err(Invalid::Palette);
            }
            (limit, unchecked) = (*width, rest);
        }
        Ok(Self { pwm, widths })
    }
}
