//! The lit glass over time, as an animated PNG.

use std::{fs, io, ops::Range, path::Path, time::Duration};

use super::{Glass, Photo, Scene};
use crate::Module;

/// A frame's delay has 16 bits of milliseconds.
const LONGEST_FRAME: Duration = Duration::from_secs(60);

/// A recording of a module's lit glass, which loops.
///
/// ```no_run
/// use std::time::Duration;
/// use lcdkit_sim::{Animation, Module, Panel};
///
/// let module = Module::new(Panel::BG12864A);
/// let mut animation = Animation::new(&module);
/// animation.add_frame(Duration::from_millis(100)); // after each flush
/// animation.save("screen.png")?;
/// # Ok::<(), std::io::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Animation {
    module: Module,
    frames: Vec<(Scene, Duration)>,
}

impl Animation {
    /// A recording of this module, with no frames yet.
    #[must_use]
    pub fn new(module: &Module) -> Self {
        Self { module: module.clone(), frames: Vec::new() }
    }

    /// Adds what the glass shows now, to last for a `time` of up to a minute. A repeat takes no memory.
    pub fn add_frame(&mut self, time: Duration) {
        let (scene, time) = (Scene::of(&self.module), time.min(LONGEST_FRAME));
        match self.frames.last_mut() {
            Some((last, total)) if *last == scene && *total + time <= LONGEST_FRAME => {
                *total += time
            }
            _ => self.frames.push((scene, time)),
        }
    }

    /// Writes an animated PNG.
    ///
    /// # Errors
    ///
    /// If there are no frames, or the file cannot be written.
    pub fn save(&self, path: impl AsRef<Path>) -> io::Result<()> {
        if self.frames.is_empty() {
            return Err(io::Error::other("an animation needs a frame; call add_frame"));
        }
        let (glass, mut bytes) = (Glass::of(&self.module), Vec::new());
        let (width, height) = glass.size();
        let mut encoder = png::Encoder::new(&mut bytes, width as u32, height as u32);
        encoder.set_color(png::ColorType::Rgb);
        encoder.set_animated(self.frames.len() as u32, 0)?;
        let (mut writer, mut before) = (encoder.write_header()?, None);
        for (scene, time) in &self.frames {
            let photo = glass.paint(scene);
            let rows = before.as_ref().map_or(0..height, |before| changed_rows(before, &photo));
            writer.reset_frame_position()?;
            writer.set_frame_dimension(width as u32, rows.len() as u32)?;
            writer.set_frame_position(0, rows.start as u32)?;
            writer.set_frame_delay((time.as_secs_f64() * 1e3).round() as u16, 1000)?;
            writer.write_image_data(&photo.rgb()[3 * width * rows.start..3 * width * rows.end])?;
            before = Some(photo);
        }
        writer.finish()?;
        fs::write(path, bytes)
    }
}

/// At least one row, since a frame cannot be empty.
fn changed_rows(before: &Photo, after: &Photo) -> Range<usize> {
    let row_len = 3 * after.size().0 as usize;
    let differs = || {
        before.rgb().chunks(row_len).zip(after.rgb().chunks(row_len)).map(|(old, new)| old != new)
    };
    differs().position(|row| row).unwrap_or(0)..differs().rposition(|row| row).unwrap_or(0) + 1
}
