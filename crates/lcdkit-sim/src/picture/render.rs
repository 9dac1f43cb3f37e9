//! The glass as it looks: lit, with gaps between dots, shadows and a bezel.

use std::{fmt, io, path::Path};

use super::{Picture, png_io};
use crate::{Controller, Module};

type Rgb = [f32; 3];

/// Blank glass around the dots, and the frame around that, in pixels.
const MARGIN: usize = 22;
const BEZEL: usize = 26;
const BEZEL_COLOR: Rgb = [34.0, 36.0, 40.0];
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

/// For each pixel along one side of the image, the dot that it lies in and how much it is covered.
fn axis(dots: usize, pitch: usize, cell: Option<usize>) -> Vec<(usize, f32)> {
    let mut pixels = vec![(0, 0.0); BEZEL + MARGIN];
    for dot in 0..dots {
        if cell.is_some_and(|cell| dot > 0 && dot % cell == 0) {
            pixels.extend(vec![(0, 0.0); pitch * 3 / 4]);
        }
        pixels.extend(vec![(dot, 1.0); pitch - 1]);
        pixels.push((dot, if pitch < 6 { 0.5 } else { 0.2 }));
    }
    pixels.extend([(0, 0.0); MARGIN + BEZEL]);
    pixels
}

fn blend(from: f32, to: f32, part: f32) -> f32 {
    from + (to - from) * part
}

/// The distance of a point outside a rounded rectangle about the origin; negative inside.
fn outside((x, y): (f32, f32), (half_width, half_height): (f32, f32), radius: f32) -> f32 {
    let (dx, dy) = (x.abs() - half_width + radius, y.abs() - half_height + radius);
    dx.max(0.0).hypot(dy.max(0.0)) + dx.max(dy).min(0.0) - radius
}

/// What the glass shows at one moment.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Scene {
    picture: Picture,
    /// How dark each level is.
    darkness: [f32; 16],
}

impl Scene {
    /// An ST7528's grays follow its palette.
    pub fn of(module: &Module) -> Self {
        let st7528 = module.st7528();
        let darkness = std::array::from_fn(|level| match st7528 {
            Some(state) if state.is_lit() => {
                let total: f32 = state.widths(level).iter().copied().map(f32::from).sum();
                (total / f32::from(state.frc_frames) / f32::from(state.pwm_steps)).min(1.0)
            }
            _ => level as f32 / f32::from(Picture::BLACK),
        });
        Self { picture: module.picture(), darkness }
    }
}

/// What one pixel has whatever the dots are.
struct Setting {
    light: f32,
    bezel: f32,
    /// How much of it the bezel covers.
    cover: f32,
}

/// A module's glass and bezel. Making it is slow, and painting a scene on it is fast.
pub(crate) struct Glass {
    columns: Vec<(usize, f32)>,
    rows: Vec<(usize, f32)>,
    settings: Vec<Setting>,
    backlight: Rgb,
    /// How far the dots' shadow falls to the right and down.
    depth: usize,
}

impl Glass {
    pub fn of(module: &Module) -> Self {
        let (panel, picture) = (module.panel(), module.picture());
        let cells = panel.controller == Controller::St7036;
        let pitch =
            if cells { 8 } else { (960 / picture.width).min(640 / picture.height).clamp(3, 7) };
        let columns = axis(picture.width, pitch, cells.then_some(5));
        let rows = axis(picture.height, pitch + usize::from(cells), cells.then_some(8));
        let (width, height) = (columns.len(), rows.len());
        let settings =
            (0..width * height).map(|n| setting((n % width, n / width), (width, height))).collect();
        Self {
            columns,
            rows,
            settings,
            backlight: panel.backlight.map(f32::from),
            depth: pitch / 2,
        }
    }

    pub fn size(&self) -> (usize, usize) {
        (self.columns.len(), self.rows.len())
    }

    pub fn paint(&self, Scene { picture, darkness }: &Scene) -> Photo {
        let (width, height) = self.size();
        let opacity = darkness.map(|darkness| GHOST + (OPAQUE - GHOST) * darkness);
        let mut ink = Vec::with_capacity(width * height);
        for &(y, down) in &self.rows {
            ink.extend(
                self.columns
                    .iter()
                    .map(|&(x, across)| across * down * opacity[usize::from(picture.at(x, y))]),
            );
        }
        // The margins have no ink, so the rows can be blurred end to end.
        let blurred = Vec::from_iter(ink.windows(3).map(|three| three[0] + three[1] + three[2]));
        let offset = self.depth * width + self.depth + 1;
        let behind = |n: usize| blurred.get(n.wrapping_sub(offset)).unwrap_or(&0.0);

        let mut rgb = vec![0; 3 * ink.len()];
        for (n, ((pixel, setting), &ink)) in
            rgb.chunks_exact_mut(3).zip(&self.settings).zip(&ink).enumerate()
        {
            let shadow = behind(n.wrapping_sub(width)) + behind(n) + behind(n + width);
            let light = setting.light * (1.0 - 0.022 * shadow);
            for channel in 0..3 {
                let lit = blend(self.backlight[channel] * light, INK[channel], ink);
                pixel[channel] =
                    (blend(lit, BEZEL_COLOR[channel] + setting.bezel, setting.cover) + 0.5) as u8;
            }
        }
        Photo { size: (width as u32, height as u32), rgb }
    }
}

fn setting((x, y): (usize, usize), (width, height): (usize, usize)) -> Setting {
    let whole = (width as f32 / 2.0, height as f32 / 2.0);
    let half = (whole.0 - BEZEL as f32, whole.1 - BEZEL as f32);
    let point = (x as f32 + 0.5 - whole.0, y as f32 + 0.5 - whole.1);
    let edge = outside(point, half, 9.0);

    let falloff = (point.0 / half.0).powi(2) + (point.1 / half.1).powi(2);
    let overhang = (outside((point.0 - 2.0, point.1 - 3.0), half, 9.0).min(0.0) / 5.0).exp();
    let downwards = point.1 / whole.1;
    let lip = (-edge.max(0.0) / 2.0).exp() * 26.0 * downwards;
    let rim = (outside(point, whole, 0.0) / 1.5).exp() * 34.0;
    Setting {
        light: (1.04 - 0.07 * falloff) * (1.0 - 0.45 * overhang),
        bezel: lip + rim - 9.0 * downwards,
        cover: (edge + 0.5).clamp(0.0, 1.0),
    }
}

impl Module {
    /// Draws the module as lit glass in a bezel. An ST7528's grays follow its palette.
    #[must_use]
    pub fn render(&self) -> Photo {
        Glass::of(self).paint(&Scene::of(self))
    }
}
