//! The values that the settings can take.

use crate::Invalid;

/// The highest value of the fine V0 setting.
pub(crate) const MAX_CONTRAST: u8 = 63;

/// The ratio of the voltage on unselected dots to V0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Bias {
    /// 1/5
    Fifth,
    /// 1/4
    Quarter,
}

/// The follower's gain, 1 + Rb/Ra: the coarse setting of V0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Gain {
    /// 1
    X1_00,
    /// 1.25
    X1_25,
    /// 1.5
    X1_50,
    /// 1.8
    X1_80,
    /// 2
    X2_00,
    /// 2.5
    X2_50,
    /// 3
    X3_00,
    /// 3.75
    X3_75,
}

impl Gain {
    const fn twentieths(self) -> u32 {
        match self {
            Self::X1_00 => 20,
            Self::X1_25 => 25,
            Self::X1_50 => 30,
            Self::X1_80 => 36,
            Self::X2_00 => 40,
            Self::X2_50 => 50,
            Self::X3_00 => 60,
            Self::X3_75 => 75,
        }
    }
}

/// How the cursor looks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Cursor {
    /// None.
    Hidden,
    /// The whole cell blinks.
    BlinkingCell,
    /// A line under the cell.
    Steady,
    /// A line under a blinking cell.
    SteadyAndBlinkingCell,
}

/// A way along a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Direction {
    /// Towards column 0.
    Left,
    /// Away from column 0.
    Right,
}

/// What happens after each character is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum EntryMode {
    /// The next one goes this way.
    Advance(Direction),
    /// The next one goes this way, and the display shifts the other way so that it seems to stand still.
    Scroll(Direction),
}

/// Where the row of double height stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum TallRow {
    /// Below the normal row, on three-line glass.
    Bottom,
    /// Above the normal row on three-line glass, and filling two-line glass.
    Top,
}

/// V0, the voltage that drives the glass, and the circuits that make it from the supply.
///
/// V0 = gain × supply × (contrast + 36) / 100, so a contrast does not carry over to another supply.
///
/// ```
/// use st7036i::settings::{Gain, Voltage};
///
/// assert_eq!(Voltage::from_millivolts(3_300, 4_500), Voltage::new(3_300, true, Gain::X2_00, 32));
/// assert!(Voltage::new(5_000, true, Gain::X1_25, 36).is_err()); // no booster above 3.5 V
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Voltage {
    supply_mv: u16,
    pub(crate) booster: bool,
    pub(crate) follower: bool,
    pub(crate) gain: Gain,
    contrast: u8,
}

impl Voltage {
    const MIN_MV: u16 = 2_700;
    const MAX_MV: u16 = 7_000;
    const MAX_SUPPLY_MV: u16 = 5_500;
    const MAX_BOOSTED_SUPPLY_MV: u16 = 3_500;
    /// Gain in twentieths, times contrast in hundredths.
    const SCALE: u32 = 2_000;

    /// V0 from the supply and the chip's own settings.
    ///
    /// # Errors
    /// [`Invalid::Supply`] outside 2.7 to 5.5 V, [`Invalid::Booster`] with the booster above 3.5 V,
    /// [`Invalid::Contrast`] above 63, and [`Invalid::Voltage`] if V0 would exceed 7 V.
    pub const fn new(
        supply_mv: u16,
        booster: bool,
        gain: Gain,
        contrast: u8,
    ) -> Result<Self, Invalid> {
        if supply_mv < Self::MIN_MV || supply_mv > Self::MAX_SUPPLY_MV {
            Err(Invalid::Supply)
        } else if booster && supply_mv > Self::MAX_BOOSTED_SUPPLY_MV {
            Err(Invalid::Booster)
        } else {
            Self { supply_mv, booster, follower: true, gain, contrast: 0 }.with_contrast(contrast)
        }
    }

    /// The gain that leaves the most room to adjust the contrast either way, and with it the nearest
    /// V0 that the chip can make.
    ///
    /// The booster is on if the supply allows it.
    ///
    /// # Errors
    /// [`Invalid::Supply`], or [`Invalid::Voltage`] below 2.7 V or above what the supply can make:
    /// twice itself with the booster, and itself without.
    pub const fn from_millivolts(supply_mv: u16, v0_mv: u16) -> Result<Self, Invalid> {
        use Gain::*;

        let booster = supply_mv <= Self::MAX_BOOSTED_SUPPLY_MV;
        if let Err(invalid) = Self::new(supply_mv, booster, X1_00, 0) {
            return Err(invalid);
        }
        let most_mv = supply_mv << booster as u8;
        if v0_mv < Self::MIN_MV || v0_mv > most_mv {
            return Err(Invalid::Voltage);
        }
        let mut best = Err(Invalid::Voltage);
        let mut best_distance = u32::MAX;
        let mut gains: &[Gain] = &[X1_00, X1_25, X1_50, X1_80, X2_00, X2_50, X3_00, X3_75];
        while let [gain, rest @ ..] = gains {
            let step = gain.twentieths() * supply_mv as u32;
            let Some(mut steps) = (v0_mv as u32 * Self::SCALE + step / 2).checked_div(step) else {
                break;
            };
            // At either end of the range, round inwards.
            steps -= (steps * step > most_mv as u32 * Self::SCALE) as u32;
            steps += (steps * step < Self::MIN_MV as u32 * Self::SCALE) as u32;
            let contrast = steps.wrapping_sub(36);
            if contrast <= MAX_CONTRAST as u32 && contrast.abs_diff(32) < best_distance {
                if let Ok(voltage) = Self::new(supply_mv, booster, *gain, contrast as u8) {
                    (best, best_distance) = (Ok(voltage), contrast.abs_diff(32));
                }
            }
            gains = rest;
        }
        best
    }

    /// Turns the follower off, and with it the booster, for a module whose V0 to V4 come from outside.
    #[must_use]
    pub const fn without_follower(self) -> Self {
        Self { follower: false, booster: false, ..self }
    }

    pub(crate) const fn with_contrast(self, contrast: u8) -> Result<Self, Invalid> {
        let voltage = Self { contrast, ..self };
        if contrast > MAX_CONTRAST {
            Err(Invalid::Contrast)
        } else if voltage.scaled() > Self::MAX_MV as u32 * Self::SCALE {
            Err(Invalid::Voltage)
        } else {
            Ok(voltage)
        }
    }

    /// The fine setting, 0 to 63.
    pub const fn contrast(self) -> u8 {
        self.contrast
    }

    /// The nominal V0. The real one stops at the booster's output, and is steady up to 0.5 V below it.
    pub const fn millivolts(self) -> u16 {
        (self.scaled() / Self::SCALE) as u16
    }

    const fn scaled(self) -> u32 {
        self.gain.twentieths() * self.supply_mv as u32 * (self.contrast as u32 + 36)
    }
}
