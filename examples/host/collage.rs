//! Several photos in one picture, small enough for a README.

use std::{fs, io, path::Path};

use lcdkit_sim::Photo;

const GAP: usize = 16;
/// Colours are rounded to multiples of this, which the eye misses and the file's size does not.
const STEP: usize = 4;

/// A photo, and the fraction of its size at which it appears.
type Scaled<'a> = (&'a Photo, (usize, usize));

/// Columns of photos on a transparent ground.
pub struct Collage {
    width: usize,
    height: usize,
    pixels: Vec<[u8; 4]>,
}

impl Collage {
    /// Centres each photo in its column, and spreads each column over the whole height.
    pub fn new(columns: &[&[Scaled<'_>]]) -> Self {
        let width_of = |column: &[Scaled<'_>]| column.iter().map(|p| size(p).0).max().unwrap_or(0);
        let height_of = |column: &[Scaled<'_>]| span(column.iter().map(|photo| size(photo).1));
        let width = span(columns.iter().map(|column| width_of(column)));
        let height = columns.iter().map(|column| height_of(column)).max().unwrap_or(0);
        let mut collage = Self { width, height, pixels: vec![[0; 4]; width * height] };

        let mut left = 0;
        for column in columns {
            let gap = GAP + (height - height_of(column)) / column.len().saturating_sub(1).max(1);
            let mut top = 0;
            for photo in *column {
                collage.paste(photo, left + (width_of(column) - size(photo).0) / 2, top);
                top += size(photo).1 + gap;
            }
            left += width_of(column) + GAP;
        }
        collage
    }

    fn paste(&mut self, photo: &Scaled<'_>, left: usize, top: usize) {
        let (width, height) = size(photo);
        for (x, y) in (0..height).flat_map(|y| (0..width).map(move |x| (x, y))) {
            self.pixels[(top + y) * self.width + left + x] = average(photo, x, y);
        }
    }

    pub fn save(&self, path: &Path) -> io::Result<()> {
        let mut bytes = Vec::new();
        let mut encoder = png::Encoder::new(&mut bytes, self.width as u32, self.height as u32);
        encoder.set_color(png::ColorType::Rgba);
        encoder.set_compression(png::Compression::High);
        encoder.set_filter(png::Filter::NoFilter);
        let mut writer = encoder.write_header()?;
        writer.write_image_data(self.pixels.as_flattened())?;
        writer.finish()?;
        fs::write(path, bytes)
    }
}

/// The length of some things in a line, with gaps between them.
fn span(lengths: impl Iterator<Item = usize>) -> usize {
    lengths.reduce(|sum, length| sum + GAP + length).unwrap_or(0)
}

fn size(&(photo, (kept, of)): &Scaled<'_>) -> (usize, usize) {
    let (width, height) = photo.size();
    (width as usize * kept / of, height as usize * kept / of)
}

/// The mean of the part of the photo that a pixel of the scaled one covers.
fn average(&(photo, (kept, of)): &Scaled<'_>, x: usize, y: usize) -> [u8; 4] {
    let (rgb, width) = (photo.rgb(), photo.size().0 as usize);
    let (mut red, mut green, mut blue) = (0, 0, 0);
    for fine_y in y * of..(y + 1) * of {
        for fine_x in x * of..(x + 1) * of {
            let at = 3 * (fine_y / kept * width + fine_x / kept);
            red += usize::from(rgb[at]);
            green += usize::from(rgb[at + 1]);
            blue += usize::from(rgb[at + 2]);
        }
    }
    let mean = |sum: usize| (sum / (of * of) / STEP * STEP) as u8;
    [mean(red), mean(green), mean(blue), u8::MAX]
}
