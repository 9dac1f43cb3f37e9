//! 128x64: large digits, a histogram and a sliding scale.

use embedded_graphics::{
    mono_font::{
        MonoFont,
        iso_8859_1::{FONT_4X6, FONT_5X8, FONT_6X10},
    },
    pixelcolor::BinaryColor::{self, Off, On},
    prelude::*,
};

use crate::{
    Readings,
    fonts::{Cached, Font, cached},
    number::Number,
    widgets::{Segments, dots, fill, plate},
};

const FONTS: [&MonoFont; 3] = [&FONT_4X6, &FONT_5X8, &FONT_6X10];

/// The fonts for [`draw_with`]. Keep them from one frame to the next.
pub fn fonts() -> [Cached; 3] {
    FONTS.map(cached)
}

/// Draws the screen on any target, with embedded-graphics' text.
///
/// # Errors
/// Those of the target.
pub fn draw<D: DrawTarget<Color = BinaryColor>>(
    target: &mut D,
    readings: &Readings,
) -> Result<(), D::Error> {
    draw_with(target, &mut { FONTS }, readings)
}

/// Draws the same with [`fonts`], whose text is ten times as fast.
///
/// # Errors
/// Those of the target.
pub fn draw_with<D: DrawTarget<Color = BinaryColor>>(
    target: &mut D,
    [tiny, small, large]: &mut [impl Font<D>; 3],
    readings: &Readings,
) -> Result<(), D::Error> {
    target.clear(Off)?;
    plate(target, (0, 0), (128, 10))?;
    small.label(target, "CLEAN ROOM", (3, 1), Off)?;
    small.label(target, Number::<4>::new(readings.pressure, 0).as_str(), (88, 1), Off)?;
    small.label(target, "hPa", (111, 1), Off)?;

    let digits = Segments { width: 12, height: 13, weight: 1 };
    digits.temperature(target, readings.temperature, (2, 14))?;
    small.label(target, "°C", (60, 13), On)?;
    histogram(target, readings)?;
    humidity(target, [tiny, large], readings.humidity)
}

fn histogram<D: DrawTarget<Color = BinaryColor>>(
    target: &mut D,
    readings: &Readings,
) -> Result<(), D::Error> {
    const BLOCKS: i32 = 10;
    for class in 0..8 {
        let (x, lit) = (73 + 7 * class as i32, (readings.particles(class) + 5) * BLOCKS / 100);
        (0..lit).try_for_each(|block| fill(target, (x, 41 - 3 * block), (5, 2), On))?;
        dots(target, (x + 2, 15), (0, 3), BLOCKS - lit)?;
    }
    Ok(())
}

fn humidity<D: DrawTarget<Color = BinaryColor>>(
    target: &mut D,
    [tiny, large]: [&mut impl Font<D>; 2],
    percent: u8,
) -> Result<(), D::Error> {
    const LEFT: i32 = 24;
    large.label(target, "%RH", (1, 45), On)?;
    large.label(target, Number::<3>::new(percent, 0).as_str(), (1, 55), On)?;
    for mark in (0..=100).step_by(5) {
        fill(target, (LEFT + mark, 54), (1, if mark % 25 == 0 { 4 } else { 2 }), On)?;
    }
    for (x, mark) in [(-1, "0"), (22, "25"), (47, "50"), (72, "75"), (92, "100")] {
        tiny.label(target, mark, (LEFT + x, 59), On)?;
    }
    let reach = i32::from(percent.min(100));
    fill(target, (LEFT, 53), (101, 1), On)?;
    fill(target, (LEFT, 51), (reach + 1, 2), On)?;
    (0..4).try_for_each(|row| fill(target, (LEFT + reach - row, 49 - row), (2 * row + 1, 1), On))
}
