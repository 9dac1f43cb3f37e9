//! PNG files.

use std::io::{self, BufRead, BufReader, Cursor, Seek};
use std::{fmt, fs, path::Path};

use png::{BitDepth, ColorType, Transformations};

use super::Picture;

/// Why a PNG could not be read.
#[derive(Debug)]
#[non_exhaustive]
pub enum PictureError {
    /// The file could not be read.
    Io(io::Error),
    /// It is not a valid PNG, for this reason.
    Invalid(String),
    /// A side is longer than [`Picture::MAX_SIDE`].
    TooLarge {
        /// The PNG's width.
        width: u32,
        /// Its height.
        height: u32,
    },
}

impl fmt::Display for PictureError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Io(error) => error.fmt(f),
            Self::Invalid(reason) => write!(f, "not a valid PNG: {reason}"),
            Self::TooLarge { width, height } => {
                write!(
                    f,
                    "the picture is {width}x{height}; a side may have at most {} dots",
                    Picture::MAX_SIDE
                )
            }
        }
    }
}

impl std::error::Error for PictureError {}

impl Picture {
    /// The longest side of a PNG that is read.
    pub const MAX_SIDE: u32 = 4096;

    /// Reads a PNG file, as [`Picture::from_png`] does.
    ///
    /// # Errors
    ///
    /// If the file is unreadable, not a PNG or too large.
    pub fn load(path: impl AsRef<Path>) -> Result<Self, PictureError> {
        decode(BufReader::new(fs::File::open(path).map_err(PictureError::Io)?))
    }

    /// Decodes a PNG of any colour type and depth. Each pixel, laid over white, becomes the
    /// nearest level by its luma; white is 0.
    ///
    /// # Errors
    ///
    /// If the bytes are not a PNG, or it is too large.
    pub fn from_png(bytes: &[u8]) -> Result<Self, PictureError> {
        decode(Cursor::new(bytes))
    }

    /// Writes an 8-bit gray PNG in which level `n` is `255 - 17 * n`.
    ///
    /// # Errors
    ///
    /// If the picture is empty or the file cannot be written.
    pub fn save(&self, path: impl AsRef<Path>) -> io::Result<()> {
        let grays: Vec<u8> = self.levels.iter().map(|level| 255 - 17 * level).collect();
        save(path.as_ref(), self.size(), ColorType::Grayscale, &grays)
    }
}

pub(super) fn save(
    path: &Path,
    (width, height): (u32, u32),
    color: ColorType,
    samples: &[u8],
) -> io::Result<()> {
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, width, height);
    encoder.set_color(color);
    encoder.set_depth(BitDepth::Eight);
    let mut writer = encoder.write_header()?;
    writer.write_image_data(samples)?;
    writer.finish()?;
    fs::write(path, bytes)
}

fn decode(source: impl BufRead + Seek) -> Result<Picture, PictureError> {
    let invalid = |error| match error {
        png::DecodingError::IoError(error) if error.kind() != io::ErrorKind::UnexpectedEof => {
            PictureError::Io(error)
        }
        error => PictureError::Invalid(error.to_string()),
    };
    let mut decoder = png::Decoder::new(source);
    decoder.set_transformations(Transformations::normalize_to_color8());
    let (width, height) = decoder.read_header_info().map_err(invalid)?.size();
    if width.max(height) > Picture::MAX_SIDE {
        return Err(PictureError::TooLarge { width, height });
    }
    let mut reader = decoder.read_info().map_err(invalid)?;
    let mut samples = vec![0; reader.output_buffer_size().unwrap_or(0)];
    let frame = reader.next_frame(&mut samples).map_err(invalid)?;
    let channels = frame.color_type.samples();
    Ok(Picture::build(frame.width as usize, frame.height as usize, |x, y| {
        let pixel = &samples[y * frame.line_size + x * channels..][..channels];
        let sample = |n: usize| u32::from(pixel[n]);
        let luma = if channels < 3 {
            1000 * sample(0)
        } else {
            299 * sample(0) + 587 * sample(1) + 114 * sample(2)
        };
        let alpha = if channels % 2 == 0 { sample(channels - 1) } else { 255 };
        (((255_000 - luma) * alpha / 255 + 8_500) / 17_000) as u8
    }))
}
