//! 128x128 in 16 grays: a shaded, anti-aliased dial over a ramp of every level.

use embedded_graphics::{
    mono_font::{
        MonoFont,
        iso_8859_1::{FONT_5X7, FONT_6X10, FONT_7X13_BOLD},
    },
    pixelcolor::Gray4,
    prelude::*,
    primitives::Rectangle,
};

use crate::{
    Readings,
    fonts::{Cached, Font, cached},
    number::Number,
    trig::{ONE, TURN, bearing, cos, sin},
    widgets::fill,
};

const CENTRE: Point = Point::new(64, 59);
const RADIUS: i32 = 58;
/// The angle from 0 to 100 percent, which lie to either side of straight up.
const SWEEP: i32 = TURN * 3 / 4;
/// Shades are sixteenths of a gray level, and distances sixteenths of a dot.
const FINE: i32 = 16;
const BLACK: i32 = 15 * FINE;

const FONTS: [&MonoFont; 3] = [&FONT_5X7, &FONT_6X10, &FONT_7X13_BOLD];

/// The fonts for [`draw_with`]. Keep them from one frame to the next.
pub fn fonts() -> [Cached; 3] {
    FONTS.map(cached)
}

/// Draws the screen on any target, with embedded-graphics' text.
///
/// # Errors
/// Those of the target.
pub fn draw<D: DrawTarget<Color = Gray4>>(
    target: &mut D,
    readings: &Readings,
) -> Result<(), D::Error> {
    draw_with(target, &mut { FONTS }, readings)
}

/// Draws the same with [`fonts`], whose text is ten times as fast.
///
/// # Errors
/// Those of the target.
pub fn draw_with<D: DrawTarget<Color = Gray4>>(
    target: &mut D,
    [small, large, bold]: &mut [impl Font<D>; 3],
    readings: &Readings,
) -> Result<(), D::Error> {
    target.clear(Gray4::WHITE)?;
    let dial = Dial::new(readings.humidity);
    // Row by row, so that a band skips the rows that it does not hold without shading them.
    for y in -RADIUS..=RADIUS {
        let row = Rectangle::with_corners(Point::new(-RADIUS, y), Point::new(RADIUS, y));
        let shades = (-RADIUS..=RADIUS).map(|x| gray(dial.shade(x, y)));
        target.fill_contiguous(&row.translate(CENTRE), shades)?;
    }

    for (step, mark) in (0..).zip(["0", "20", "40", "60", "80", "100"]) {
        let angle = angle_of(20 * step);
        let middle = CENTRE + Point::new(sin(angle), -cos(angle)) * 29 / ONE;
        let corner = (middle.x + 1 - 5 * mark.len() as i32 / 2, middle.y - 3);
        small.label(target, mark, corner, gray(13 * FINE))?;
    }
    large.label(target, "%RH", (56, 85), gray(9 * FINE))?;
    let temperature = Number::<4>::new(readings.temperature, 1);
    bold.label(target, temperature.as_str(), (44, 95), Gray4::BLACK)?;
    bold.label(target, "°C", (72, 95), Gray4::BLACK)?;

    (0..16).try_for_each(|level| fill(target, (8 * level, 121), (8, 7), gray(level * FINE)))
}

fn gray(shade: i32) -> Gray4 {
    Gray4::new(15 - ((shade.clamp(0, BLACK) + FINE / 2) / FINE) as u8)
}

fn angle_of(percent: i32) -> i32 {
    SWEEP * percent / 100 - SWEEP / 2
}

/// Lays a shape over a shade. `depth` is how far inside its edge the middle of the dot lies.
fn cover(under: i32, over: i32, depth: i32) -> i32 {
    under + (over - under) * (depth + FINE / 2).clamp(0, FINE) / FINE
}

/// The depth of a point in a circle, from the square of its distance. Exact only near the edge.
#[inline]
fn within(radius: i32, squared: i32) -> i32 {
    (radius * radius - squared) * (ONE * FINE / 2 / radius) / ONE
}

struct Dial {
    angle: i32,
    /// The needle's direction, of length [`ONE`].
    direction: Point,
}

impl Dial {
    fn new(percent: u8) -> Self {
        let angle = angle_of(percent.min(100).into());
        Self { angle, direction: Point::new(sin(angle), -cos(angle)) }
    }

    /// The shade at a dot, counted from the centre. Light falls from the top left.
    fn shade(&self, x: i32, y: i32) -> i32 {
        let squared = x * x + y * y;
        if squared > 52 * 52 {
            let rim = cover(9 * FINE + x + y, 8 * FINE - x - y, within(56, squared));
            return cover(cover(0, rim, within(RADIUS, squared)), 0, within(54, squared));
        }
        let mut shade = if squared > 36 * 36 { self.scale(x, y, squared) } else { 0 };
        shade = cover(shade, shade + 3 * FINE, self.needle(x - 2, y - 3) / 2);
        shade = cover(shade, BLACK, self.needle(x, y));
        if squared < 9 * 9 {
            let from_highlight = (x + 2) * (x + 2) + (y + 2) * (y + 2);
            shade = cover(shade, (3 * FINE + 4 * from_highlight).min(BLACK), within(7, squared));
        }
        shade
    }

    /// The marks, and an arc that darkens up to the needle.
    fn scale(&self, x: i32, y: i32, squared: i32) -> i32 {
        /// The length of a whole circle at the scale's radius.
        const AROUND: i32 = 264 * FINE;
        let angle = bearing(x, y);
        let before = |end: i32, angle: i32| (end - angle) * AROUND / TURN;
        let along = angle + SWEEP / 2;

        let ring = within(51, squared).min(-within(44, squared));
        let track = ring.min(before(SWEEP / 2, angle.abs()) + FINE / 2);
        let arc = track.min(before(self.angle, angle));
        let tone = 3 * FINE + along * 12 * FINE / (self.angle + SWEEP / 2).max(1);
        let shade = cover(cover(0, 2 * FINE, track), tone.min(BLACK), arc);

        let mark = ((along * 20 + SWEEP / 2) / SWEEP).clamp(0, 20);
        let aside = before(angle_of(5 * mark), angle).abs();
        let depth = match mark % 4 {
            0 => (FINE * 7 / 8 - aside).min(-within(37, squared)),
            _ => (FINE / 2 - aside).min(-within(39, squared)),
        };
        cover(shade, 13 * FINE, depth.min(within(42, squared)))
    }

    /// The depth of a dot in the tapered needle.
    fn needle(&self, x: i32, y: i32) -> i32 {
        let Point { x: right, y: down } = self.direction;
        let along = (x * right + y * down) / (ONE / FINE);
        let aside = (x * down - y * right).abs() / (ONE / FINE);
        let half_width = (52 * FINE - along) * 3 / 64;
        (half_width - aside).min(46 * FINE - along).min(along + 13 * FINE)
    }
}
