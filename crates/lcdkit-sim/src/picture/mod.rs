//! The glass as dots.

mod animation;
mod assert;
mod png_io;
mod render;
mod snapshot;

use std::fmt;

pub use animation::Animation;
pub use png_io::PictureError;
pub use render::Photo;
pub(crate) use render::{Glass, Scene};

/// The gray level of every dot, from 0 (off) to [`Picture::BLACK`].
///
/// It displays as ASCII art: `.` for off, `#` for black, and a hex digit for a gray.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Picture {
    width: usize,
    height: usize,
    levels: Vec<u8>,
}

impl Picture {
    /// The level of a dot that is fully on.
    pub const BLACK: u8 = 15;

    /// A picture whose dot at `x`, `y` has the level that `level` returns, at most black.
    #[must_use]
    pub fn from_fn(width: u32, height: u32, mut level: impl FnMut(u32, u32) -> u8) -> Self {
        Self::build(width as usize, height as usize, |x, y| {
            level(x as u32, y as u32).min(Self::BLACK)
        })
    }

    pub(crate) fn build(
        width: usize,
        height: usize,
        mut level: impl FnMut(usize, usize) -> u8,
    ) -> Self {
        let mut levels = Vec::with_capacity(width * height);
        for y in 0..height {
            levels.extend((0..width).map(|x| level(x, y)));
        }
        Self { width, height, levels }
    }

    /// Width and height in dots.
    #[must_use]
    pub fn size(&self) -> (u32, u32) {
        (self.width as u32, self.height as u32)
    }

    /// The level of the dot `x` from the left and `y` from the top, if there is one.
    #[must_use]
    pub fn get(&self, x: u32, y: u32) -> Option<u8> {
        let (x, y) = (x as usize, y as usize);
        (x < self.width && y < self.height).then(|| self.at(x, y))
    }

    /// Every level, row by row.
    #[must_use]
    pub fn levels(&self) -> &[u8] {
        &self.levels
    }

    fn at(&self, x: usize, y: usize) -> u8 {
        self.levels[y * self.width + x]
    }

    /// Part of a row as ASCII art.
    fn art(&self, columns: std::ops::Range<usize>, y: usize) -> String {
        columns.map(|x| char::from(b".123456789abcde#"[usize::from(self.at(x, y))])).collect()
    }
}

impl fmt::Display for Picture {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (0..self.height).try_for_each(|y| writeln!(f, "{}", self.art(0..self.width, y)))
    }
}

impl fmt::Debug for Picture {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Picture {}x{}\n{self}", self.width, self.height)
    }
}
