//! The `live` example.

use std::{fmt::Write, path::PathBuf};

use anyhow::Result;
use clap::Parser;
use lcdkit_sim::{Animation, Key, Module, Panel, Window};
use sap1024b::panel::t6963_240x64::{PANEL, UnicodeText};
use sap1024b::{Sap1024b, settings::Cursor, text::TextGrid};

use crate::{files, unless_violated};

/// Shows a menu in a window. Up and Down choose, Left and Right adjust, Enter starts and stops, and Escape quits.
#[derive(Debug, Parser)]
#[command(name = "live")]
pub struct Live {
    /// Where to save the run as an animated PNG
    #[arg(long, value_name = "OUT.png")]
    record: Option<PathBuf>,
}

impl Live {
    /// Runs until the window is closed.
    ///
    /// # Errors
    /// If there is no desktop, the recording cannot be written, or the driver fails.
    pub fn run(&self) -> Result<()> {
        let module = Module::new(Panel::T6963_240X64);
        let mut lcd = Sap1024b::new(module.bus_8080(), PANEL);
        lcd.init()?;
        lcd.set_cursor_height(8)?;
        lcd.set_cursor(Cursor::Blinking)?;

        let (mut window, mut animation) = (Window::open(&module)?, Animation::new(&module));
        let (mut menu, mut text) = (Menu::NEW, UnicodeText::new());
        while window.keys().all(|key| menu.press(key)) {
            menu.tick();
            menu.write(&mut text)?;
            lcd.flush_unicode(&mut text)?;
            lcd.set_cursor_position(0, Menu::FIRST_ROW + menu.chosen as u8)?;
            let is_open = window.update()?;
            if self.record.is_some() {
                animation.add_frame(Window::FRAME_TIME);
            }
            if !is_open {
                break;
            }
        }
        let saved = self
            .record
            .as_ref()
            .map_or(Ok(()), |path| files::save(path, |path| animation.save(path)));
        unless_violated(&module, saved)
    }
}

/// The name, unit, step and highest value of each setting.
const SETTINGS: [(&str, &str, u32, u32); 3] =
    [("Heat", "°C", 5, 250), ("Fan", "%", 5, 100), ("Time", "s", 1, 60)];

/// An oven's settings.
struct Menu {
    values: [u32; 3],
    chosen: usize,
    /// While it runs.
    frames_left: u32,
}

impl Menu {
    const NEW: Self = Self { values: [180, 40, 10], chosen: 0, frames_left: 0 };
    const FIRST_ROW: u8 = 2;
    const FRAMES_IN_A_SECOND: u32 = 30;

    /// Tells whether to go on.
    fn press(&mut self, key: Key) -> bool {
        let ((_, _, step, most), value) = (SETTINGS[self.chosen], &mut self.values[self.chosen]);
        match key {
            Key::Up => self.chosen = self.chosen.saturating_sub(1),
            Key::Down => self.chosen = (self.chosen + 1).min(SETTINGS.len() - 1),
            Key::Left => *value = value.saturating_sub(step),
            Key::Right => *value = (*value + step).min(most),
            Key::Enter => {
                self.frames_left = if self.frames_left == 0 { self.all_frames() } else { 0 }
            }
            _ => {}
        }
        key != Key::Escape
    }

    fn tick(&mut self) {
        self.frames_left = self.frames_left.saturating_sub(1);
    }

    fn all_frames(&self) -> u32 {
        self.values[2] * Self::FRAMES_IN_A_SECOND
    }

    fn write(&self, text: &mut UnicodeText) -> Result<()> {
        text.clear();
        text.print("Oven       ↑↓ choose ←→ adjust\n\n");
        for ((name, unit, _, most), value) in SETTINGS.into_iter().zip(self.values) {
            write!(text, "  {name:4} {value:3}{unit:2} ")?;
            text.print_bar(17, value, most);
            text.print("\n");
        }
        if self.frames_left == 0 {
            text.print("\n\nEnter starts, Escape quits");
        } else {
            writeln!(
                text,
                "\n{} s left. Enter stops",
                self.frames_left.div_ceil(Self::FRAMES_IN_A_SECOND)
            )?;
            text.print_bar(30, self.frames_left, self.all_frames());
        }
        Ok(())
    }
}
