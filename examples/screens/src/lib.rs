//! A climate chamber's front panel on each of four modules, for the gallery and the example firmware.
//!
//! Each screen is a pure function of [`Readings`] that clears its target and draws everything, so it
//! suits frames and bands alike. There is no floating point and no formatting code.
//!
//! ```
//! use lcdkit_screens::{Readings, bg240128b2};
//!
//! let mut frame = sap1024b::panel::bg240128b2::ShadowFrame::new();
//! let mut text = sap1024b::panel::bg240128b2::Text::new();
//! let mut fonts = bg240128b2::fonts();
//! for tick in 0..3 {
//!     let readings = Readings::at(tick);
//!     let Ok(()) = bg240128b2::draw_with(&mut frame, &mut fonts, &readings);
//!     bg240128b2::write(&mut text, &readings);
//!     // Flush both here.
//! }
//! ```
#![no_std]

pub mod bg12864a;
pub mod bg240128b2;
pub mod bo128128c;
pub mod bo2002a;
mod fonts;
mod number;
mod readings;
mod trig;
mod widgets;

pub use fonts::{Cached, Font};
pub use readings::Readings;
