//! Asserting the glass against a file, which a run can create or update.

use std::{env, fs, io, path::Path};

use super::{Picture, PictureError, assert::difference};
use crate::Module;

const UPDATE: &str = "LCDKIT_UPDATE_SNAPSHOTS";

impl Module {
    /// Asserts every dot against a PNG file, such as [`Picture::save`] writes.
    ///
    /// If they differ, it saves the glass beside the file as `NAME.actual.png`. With the environment
    /// variable `LCDKIT_UPDATE_SNAPSHOTS=1`, it creates or updates the file instead, and passes.
    #[track_caller]
    pub fn assert_png(&self, path: impl AsRef<Path>) {
        let (path, shown) = (path.as_ref(), self.picture());
        let (file, actual) = (path.display(), path.with_extension("actual.png"));
        match Picture::load(path) {
            Ok(expected) if expected == shown => {}
            _ if env::var_os(UPDATE).is_some_and(|value| value == "1") => {
                if let Err(error) = save(&shown, path) {
                    panic!("cannot write {file}: {error}");
                }
            }
            Ok(expected) => {
                let saved = match save(&shown, &actual) {
                    Ok(()) => format!("The glass is in {}", actual.display()),
                    Err(error) => format!("Cannot write {}: {error}", actual.display()),
                };
                panic!(
                    "{}\n{saved}. To make it the new {file}, run with {UPDATE}=1.",
                    difference(&shown, &expected)
                );
            }
            Err(PictureError::Io(error)) if error.kind() == io::ErrorKind::NotFound => {
                panic!(
                    "{file} does not exist. To create it, run with {UPDATE}=1, and then look at it."
                )
            }
            Err(error) => panic!("{file}: {error}"),
        }
    }
}

fn save(picture: &Picture, path: &Path) -> io::Result<()> {
    path.parent().map_or(Ok(()), fs::create_dir_all)?;
    picture.save(path)
}
