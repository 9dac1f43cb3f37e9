//! The glass as it looks: lit, with gaps between dots, shadows and a bezel.

use std::{fmt, io, path::Path};

use super::{Picture, png_io};
use crate::{Controller, Module};

type Rgb = [f32; 3];

/// Blank glass around the dots, and the frame around that, in pixels.
const MARGIN: usize = 22;
const BEZEL: usize = 26;
const INK: Rgb = [14.0, 22.0, 34.0];
/// How dark a dot is that is off, and one that is fully on.
const GHOST: f32 = 0.055;
const OPAQUE: f32 = 0.93;

/// A colour image of a module.
#[derive(Clone, PartialEq, Eq)]
pub struct Photo {
    size: (u32, u32),
    rgb: Vec<u8>,
}

impl Photo {
    /// Width and height in pixels.
    #[must_use]
    pub fn size(&self) -> (u32, u32) {
        self.size
    }

    /// Red, green and blue of every pixel, row by row.
    #[must_use]
    pub fn rgb(&self) -> &[u8] {
        &self.rgb
    }

    /// Writes a PNG.
    ///
    /// # Errors
    ///
    /// If the file cannot be written.
    pub fn save(&self, path: impl AsRef<Path>) -> io::Result<()> {
        png_io::save(path.as_ref(), self.size, png::ColorType::Rgb, &self.rgb)
    }
}

impl fmt::Debug for Photo {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Photo").field("size", &self.size).finish_non_exhaustive()
    }
}

/// For each pixel along one side of the glass, the dot that it lies in and how much it is covered.
fn axis(dots: usize, pitch: usize, cell: Option<usize>) -> Vec<(usize, f32)> {
    let mut pixels = vec![(0, 0.0); MARGIN];
    for dot in 0..dots {
        if cell.is_some_and(|cell| dot > 0 && dot % cell == 0) {
            pixels.extend(vec![(0, 0.0); pitch * 3 / 4]);
        }
        pixels.extend(vec![(dot, 1.0); pitch - 1]);
        pixels.push((dot, if pitch < 6 { 0.5 } else { 0.2 }));
    }
    pixels.extend([(0, 0.0); MARGIN]);
    pixels
}

fn blend(from: Rgb, to: Rgb, part: f32) -> Rgb {
    std::array::from_fn(|n| from[n] + (to[n] - from[n]) * part)
}

/// The distance of a point outside a rounded rectangle about the origin; negative inside.
fn outside((x, y): (f32, f32), (half_width, half_height): (f32, f32), radius: f32) -> f32 {
    let (dx, dy) = (x.abs() - half_width + radius, y.abs() - half_height + radius);
    dx.max(0.0).hypot(dy.max(0.0)) + dx.max(dy).min(0.0) - radius
}

struct Glass {
    picture: Picture,
    darkness: [f32; 16],
    columns: Vec<(usize, f32)>,
    rows: Vec<(usize, f32)>,
    backlight: Rgb,
    /// How far the dots' shadow falls to the right and down.
    depth: usize,
}

impl Glass {
    fn ink(&self, x: usize, y: usize) -> f32 {
        let (Some(&(x, across)), Some(&(y, down))) = (self.columns.get(x), self.rows.get(y)) else {
            return 0.0;
        };
        across
            * down
            * (GHOST + (OPAQUE - GHOST) * self.darkness[usize::from(self.picture.at(x, y))])
    }

    /// The colour at a pixel of the whole image.
    fn color(&self, x: usize, y: usize) -> Rgb {
        let half = (self.columns.len() as f32 / 2.0, self.rows.len() as f32 / 2.0);
        let point =
            (x as f32 + 0.5 - BEZEL as f32 - half.0, y as f32 + 0.5 - BEZEL as f32 - half.1);
        let (x, y) = (x.wrapping_sub(BEZEL), y.wrapping_sub(BEZEL));
        let edge = outside(point, half, 9.0);

        let offsets = (0..9).map(|n| (self.depth + n % 3 - 1, self.depth + n / 3 - 1));
        let shadow: f32 =
            offsets.map(|(dx, dy)| self.ink(x.wrapping_sub(dx), y.wrapping_sub(dy))).sum();
        let falloff = (point.0 / half.0).powi(2) + (point.1 / half.1).powi(2);
        let overhang = (outside((point.0 - 2.0, point.1 - 3.0), half, 9.0).min(0.0) / 5.0).exp();
        let light = (1.04 - 0.07 * falloff) * (1.0 - 0.022 * shadow) * (1.0 - 0.45 * overhang);
        let lit = blend(self.backlight.map(|channel| channel * light), INK, self.ink(x, y));

        let downwards = point.1 / (half.1 + BEZEL as f32);
        let lip = (-edge.max(0.0) / 2.0).exp() * 26.0 * downwards;
        let rim = (outside(point, (half.0 + BEZEL as f32, half.1 + BEZEL as f32), 0.0) / 1.5).exp()
            * 34.0;
        let bezel = [34.0, 36.0, 40.0].map(|channel| channel - 9.0 * downwards + lip + rim);
        blend(lit, bezel, (edge + 0.5).clamp(0.0, 1.0))
    }
}

impl Module {
    /// Draws the module as lit glass in a bezel. An ST7528's grays follow its palette.
    #[must_use]
    pub fn render(&self) -> Photo {
        let (panel, picture, st7528) = (self.panel(), self.picture(), self.st7528());
        let darkness = std::array::from_fn(|level| match st7528 {
            Some(state) if state.is_lit() => {
                let total: f32 = state.widths(level).iter().copied().map(f32::from).sum();
                (total / f32::from(state.frc_frames) / f32::from(state.pwm_steps)).min(1.0)
            }
            _ => level as f32 / f32::from(Picture::BLACK),
        });
        let cells = panel.controller == Controller::St7036;
        let pitch =
            if cells { 8 } else { (960 / picture.width).min(640 / picture.height).clamp(3, 7) };
        let glass = Glass {
            columns: axis(picture.width, pitch, cells.then_some(5)),
            rows: axis(picture.height, pitch + usize::from(cells), cells.then_some(8)),
            backlight: panel.backlight.map(f32::from),
            depth: pitch / 2,
            picture,
            darkness,
        };
        let (width, height) = (glass.columns.len() + 2 * BEZEL, glass.rows.len() + 2 * BEZEL);
        let rgb = (0..width * height)
            .flat_map(|n| glass.color(n % width, n / width).map(|channel| channel.round() as u8));
        Photo { size: (width as u32, height as u32), rgb: rgb.collect() }
    }
}
