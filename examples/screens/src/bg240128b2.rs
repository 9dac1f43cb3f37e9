//! 240x128: digits, bars and a trend in the graphics layer, with the chip's own text over them.

use embedded_graphics::{
    mono_font::{
        MonoFont,
        iso_8859_1::{FONT_5X7, FONT_8X13_BOLD},
    },
    pixelcolor::BinaryColor::{self, Off, On},
    prelude::*,
};
use sap1024b::panel::bg240128b2::Text;

use crate::{
    Readings,
    fonts::{Cached, Font, cached},
    number::Number,
    widgets::{Segments, bar, dots, fill, plate},
};

const FONTS: [&MonoFont; 2] = [&FONT_5X7, &FONT_8X13_BOLD];

/// The fonts for [`draw_with`]. Keep them from one frame to the next.
pub fn fonts() -> [Cached; 2] {
    FONTS.map(cached)
}

/// Draws the graphics layer on any target, with embedded-graphics' text.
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
    [small, bold]: &mut [impl Font<D>; 2],
    readings: &Readings,
) -> Result<(), D::Error> {
    target.clear(Off)?;
    plate(target, (0, 0), (240, 14))?;
    bold.label(target, "CHAMBRE CLIMATIQUE", (4, 1), Off)?;
    let pressure = Number::<4>::new(readings.pressure, 0);
    bold.label(target, pressure.as_str(), (174, 1), Off)?;
    bold.label(target, "hPa", (212, 1), Off)?;

    let digits = Segments { width: 16, height: 16, weight: 2 };
    digits.temperature(target, readings.temperature, (3, 28))?;
    bold.label(target, "°C", (86, 26), On)?;
    bar(target, (2, 81), (102, 9), readings.humidity)?;
    bar(target, (2, 105), (102, 9), readings.airflow)?;
    fill(target, (0, 117), (240, 1), On)?;
    trend(target, small, readings)
}

/// The temperature from 20 to 30 degrees, a dot for each tick.
fn trend<D: DrawTarget<Color = BinaryColor>>(
    target: &mut D,
    small: &mut impl Font<D>,
    readings: &Readings,
) -> Result<(), D::Error> {
    const LEFT: i32 = 120;
    const BOTTOM: i32 = 106;
    const WIDTH: i32 = 117;
    const HEIGHT: i32 = 85;

    for (line, degrees) in (0..).zip(["20", "22", "24", "26", "28", "30"]) {
        let y = BOTTOM - line * HEIGHT / 5;
        small.label(target, degrees, (LEFT - 12, y - 3), On)?;
        dots(target, (LEFT - 1, y), (4, 0), WIDTH / 4 + 1)?;
    }
    for (line, age) in (0..).zip(["-90", "-60", "-30", "  0"]) {
        let x = LEFT + WIDTH - 30 * (3 - line);
        small.label(target, age, (x - 11, BOTTOM + 3), On)?;
        dots(target, (x, BOTTOM + 1), (0, -4), HEIGHT / 4 + 1)?;
    }
    fill(target, (LEFT, BOTTOM - HEIGHT), (1, HEIGHT), On)?;
    fill(target, (LEFT, BOTTOM), (WIDTH + 1, 1), On)?;

    let level = |x: i32| {
        let tenths = readings.earlier_temperature((LEFT + WIDTH - x) as u32);
        BOTTOM - (tenths - 200) * HEIGHT / 100
    };
    let mut before = level(LEFT);
    for x in LEFT + 1..=LEFT + WIDTH {
        let y = level(x);
        fill(target, (x, y.min(before) - 1), (1, (y - before).abs() + 2), On)?;
        // A quarter tone under the curve.
        let first = BOTTOM - 2 - 2 * (x & 1);
        dots(target, (x, first), (0, -4), (first - y + 2) / 4)?;
        before = y;
    }
    plate(target, (LEFT + WIDTH - 2, before - 2), (5, 5))
}

/// Writes the text layer.
pub fn write(text: &mut Text, readings: &Readings) {
    text.clear();
    text.print("\n\nTempérature\n\n\n\n\n\n\n");
    for (name, percent) in [("Humidité ", readings.humidity), ("Débit    ", readings.airflow)] {
        text.print(name);
        text.print(Number::<3>::new(percent, 0).as_str());
        text.print("%\n\n\n");
    }
    text.print("Étuve 2: séchage   Arrêt à 18h");
}
