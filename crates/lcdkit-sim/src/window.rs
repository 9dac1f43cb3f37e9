//! The lit glass in a window.

use std::sync::mpsc::{self, Receiver, Sender};
use std::time::{Duration, Instant};
use std::{fmt, io, thread};

use crate::Module;
use crate::picture::{Glass, Scene};

/// Half of the blink period. The chips' own follow their oscillators.
const BLINK: Duration = Duration::from_millis(500);

/// A key that was pressed in a [`Window`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Key {
    /// The up arrow.
    Up,
    /// The down arrow.
    Down,
    /// The left arrow.
    Left,
    /// The right arrow.
    Right,
    /// Enter, on either side of the keyboard.
    Enter,
    /// Escape.
    Escape,
    /// Backspace.
    Backspace,
    /// A key that types this character.
    Char(char),
}

/// A window that shows a module's lit glass, and takes key presses. On macOS, open it on the main thread.
///
/// ```no_run
/// use lcdkit_sim::{Key, Module, Panel, Window};
///
/// let module = Module::new(Panel::BG12864A);
/// let mut window = Window::open(&module)?;
/// while window.update()? && !window.keys().any(|key| key == Key::Escape) {
///     // Draw, and flush through the real driver.
/// }
/// # Ok::<(), std::io::Error>(())
/// ```
pub struct Window {
    window: minifb::Window,
    module: Module,
    glass: Glass,
    painted: Option<Scene>,
    pixels: Vec<u32>,
    keys: Receiver<Key>,
    opened: Instant,
    due: Instant,
}

impl Window {
    /// How long [`update`](Self::update) makes a frame last: a thirtieth of a second.
    pub const FRAME_TIME: Duration = Duration::from_nanos(33_333_333);

    /// Opens a window on a module.
    ///
    /// # Errors
    ///
    /// If there is no desktop. On Linux it needs X11 or XWayland, with libX11 and libXcursor.
    pub fn open(module: &Module) -> io::Result<Self> {
        let (glass, (sender, keys)) = (Glass::of(module), mpsc::channel());
        let (width, height) = glass.size();
        let mut window = minifb::Window::new(
            module.panel().name(),
            width,
            height,
            minifb::WindowOptions::default(),
        )
        .map_err(|error| {
            io::Error::other(format!("no window opened; is there a desktop? {error}"))
        })?;
        // Its own pacing drifts, and polling its keys would lose a tap within one frame.
        window.set_target_fps(0);
        window.set_input_callback(Box::new(Keyboard(sender)));
        let (module, now) = (module.clone(), Instant::now());
        Ok(Self {
            window,
            module,
            glass,
            painted: None,
            pixels: Vec::new(),
            keys,
            opened: now,
            due: now,
        })
    }

    /// Waits for the next frame's time and shows the glass. Tells whether the window is still open.
    ///
    /// It sets the module's [blink phase](Module::set_blink_phase) by the real clock, and leaves the virtual one alone.
    ///
    /// # Errors
    ///
    /// If the window cannot be drawn.
    pub fn update(&mut self) -> io::Result<bool> {
        self.module.set_blink_phase(self.opened.elapsed().as_millis() / BLINK.as_millis() % 2 == 1);
        let scene = Scene::of(&self.module);
        if self.painted.as_ref() != Some(&scene) {
            let photo = self.glass.paint(&scene);
            self.pixels.clear();
            self.pixels.extend(
                photo
                    .rgb()
                    .chunks_exact(3)
                    .map(|rgb| u32::from_be_bytes([0, rgb[0], rgb[1], rgb[2]])),
            );
            self.painted = Some(scene);
        }
        let now = Instant::now();
        thread::sleep(self.due.saturating_duration_since(now));
        self.due = self.due.max(now) + Self::FRAME_TIME;
        let (width, height) = self.glass.size();
        self.window.update_with_buffer(&self.pixels, width, height).map_err(io::Error::other)?;
        Ok(self.window.is_open())
    }

    /// Takes the keys that have been pressed, in order. A key that is held repeats.
    pub fn keys(&mut self) -> impl Iterator<Item = Key> {
        self.keys.try_iter()
    }
}

impl fmt::Debug for Window {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Window").field("module", &self.module).finish_non_exhaustive()
    }
}

/// Sending fails only while the window is being dropped.
struct Keyboard(Sender<Key>);

impl minifb::InputCallback for Keyboard {
    fn add_char(&mut self, code: u32) {
        // macOS types its arrows as private-use characters.
        let is_typed = |character: &char| {
            !character.is_control() && !matches!(character, '\u{F700}'..='\u{F8FF}')
        };
        if let Some(character) = char::from_u32(code).filter(is_typed) {
            let _ = self.0.send(Key::Char(character));
        }
    }

    fn set_key_state(&mut self, key: minifb::Key, is_down: bool) {
        let _ = self.0.send(match key {
            _ if !is_down => return,
            minifb::Key::Up => Key::Up,
            minifb::Key::Down => Key::Down,
            minifb::Key::Left => Key::Left,
            minifb::Key::Right => Key::Right,
            minifb::Key::Enter | minifb::Key::NumPadEnter => Key::Enter,
            minifb::Key::Escape => Key::Escape,
            minifb::Key::Backspace => Key::Backspace,
            _ => return,
        });
    }
}
