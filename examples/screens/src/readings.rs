//! What the screens show.

use crate::trig::{ONE, TURN, sin};

/// One moment in a made-up climate chamber. A value too big for its place shows as the most that fits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Readings {
    /// In tenths of a degree Celsius. Every screen shows it, and only as a number.
    pub temperature: u16,
    /// In percent.
    pub humidity: u8,
    /// In percent.
    pub airflow: u8,
    /// In hectopascals.
    pub pressure: u16,
    /// In tenths of a micrometre.
    pub particle_size: u8,
    /// In cents.
    pub cost: u16,
    /// Moves the trend and the histogram along.
    pub tick: u32,
}

impl Readings {
    /// The readings after `tick` steps. Five to ten steps a second look natural.
    #[must_use]
    pub const fn at(tick: u32) -> Self {
        Self {
            temperature: temperature_at(tick) as u16,
            humidity: (68 + wave(tick, 23, 24)) as u8,
            airflow: (45 + wave(tick, 37, 35)) as u8,
            pressure: (1013 + wave(tick, 11, 18)) as u16,
            particle_size: (25 + wave(tick, 7, 15)) as u8,
            cost: ((1240 + tick / 8) % 10_000) as u16,
            tick,
        }
    }

    /// The same, a tenth of a degree warmer: one number changes on each screen, and nothing else.
    #[must_use]
    pub const fn warmer(self) -> Self {
        Self { temperature: self.temperature.saturating_add(1), ..self }
    }

    /// The temperature some ticks ago, which is between 20 and 30 degrees.
    pub(crate) const fn earlier_temperature(&self, ticks: u32) -> i32 {
        temperature_at(self.tick.wrapping_sub(ticks))
    }

    /// The share of particles in one of eight size classes, from 0 to 100.
    pub(crate) const fn particles(&self, class: usize) -> i32 {
        const MEANS: [i32; 8] = [28, 52, 82, 72, 50, 58, 34, 18];
        MEANS[class] + wave(self.tick, 90 + 37 * class as u32, 18)
    }
}

const fn temperature_at(tick: u32) -> i32 {
    250 + wave(tick, 43, 27) + wave(tick, 112, 12) + wave(tick, 290, 3)
}

/// A sine that starts at zero and advances by the angle `step` with each tick.
const fn wave(tick: u32, step: u32, amplitude: i32) -> i32 {
    let angle = tick.wrapping_mul(step) % TURN as u32;
    (sin(angle as i32) * amplitude + ONE / 2).div_euclid(ONE)
}
