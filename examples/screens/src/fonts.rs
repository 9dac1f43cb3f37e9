//! Two ways to draw the same text.

use embedded_graphics::{
    mono_font::{MonoFont, MonoTextStyle},
    prelude::*,
    text::{Baseline, Text},
};
use sap1024b::frame::{CachedFont, Canvas, Paint};

/// A font with room for the glyphs that any of these screens has in it.
pub type Cached = CachedFont<&'static MonoFont<'static>, 768>;

pub(crate) fn cached(font: &'static MonoFont<'static>) -> Cached {
    CachedFont::new(font).with_cache().with_baseline(Baseline::Top)
}

/// A [`Cached`] font on a frame or a band, or a `&MonoFont` on any target.
pub trait Font<D: DrawTarget> {
    /// Draws text with its top left corner at `at`.
    ///
    /// # Errors
    /// Those of the target.
    fn label(
        &mut self,
        target: &mut D,
        text: &str,
        at: (i32, i32),
        color: D::Color,
    ) -> Result<(), D::Error>;
}

impl<D: Canvas> Font<D> for Cached {
    fn label(
        &mut self,
        target: &mut D,
        text: &str,
        at: (i32, i32),
        color: D::Color,
    ) -> Result<(), D::Error> {
        self.draw(target, text, at.into(), Paint::Transparent(color));
        Ok(())
    }
}

impl<D: DrawTarget> Font<D> for &MonoFont<'_> {
    fn label(
        &mut self,
        target: &mut D,
        text: &str,
        at: (i32, i32),
        color: D::Color,
    ) -> Result<(), D::Error> {
        let style = MonoTextStyle::new(self, color);
        Text::with_baseline(text, at.into(), style, Baseline::Top).draw(target).map(drop)
    }
}
