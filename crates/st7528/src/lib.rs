//! Driver for the Sitronix ST7528 and ST7528i, LCD controllers with 16 grays and up to 132x128 or
//! 160x100 dots, on embedded-hal 1.0.
//!
//! There are [presets](panel) for the Bolymin BO128128C, the Newhaven NHD-C160100DiZ up to revision
//! 1B and the EastRising ERC16064, and [buses](bus) for 4-wire and 3-wire SPI, I2C, 8080 and 6800.
//! The driver is tested against a model of the chip, and has not yet run on a panel.
//!
//! ```
//! use embedded_graphics::{pixelcolor::Gray4, prelude::*, primitives::*};
//! use embedded_hal::{delay::DelayNs, digital::OutputPin, spi::SpiDevice};
//! use st7528::{Error, St7528, bus::BusSpi, panel::bo128128c};
//!
//! fn first_picture<S: SpiDevice, P: OutputPin>(
//!     spi: S, a0: P, reset: P, delay: impl DelayNs,
//! ) -> Result<(), Error<S::Error, P::Error>> {
//!     let mut lcd = St7528::new(BusSpi::new(spi, a0, delay).with_reset(reset), bo128128c::PANEL);
//!     lcd.init()?;
//!
//!     let mut frame = bo128128c::Frame::new();
//!     let gray = PrimitiveStyle::with_fill(Gray4::new(6));
//!     Circle::new(Point::new(14, 14), 100).into_styled(gray).draw(&mut frame)?;
//!     lcd.flush(&mut frame)
//! }
//! # use lcdkit_sim::{Line, Module, Panel};
//! # let module = Module::new(Panel::BO128128C);
//! # let spi = module.spi_device(embedded_hal::spi::MODE_3, 8_000_000);
//! # first_picture(spi, module.pin(Line::Rs), module.pin(Line::Reset), module.delay()).unwrap();
//! # module.assert_region(12, 64, "..99");
//! # module.assert_no_violations();
//! ```
//!
//! `Gray4::WHITE` is blank glass and `Gray4::BLACK` the darkest dot. The [`frame`](mod@frame) is
//! yours: this one takes 8 KiB, `MonoFrame` a quarter of that, and
//! [`draw_bands`](St7528::draw_bands) needs only eight rows. [`St7528`] has a method for each
//! setting, from contrast and palette to scrolling and sleep.
//!
//! # Features
//!
//! - `async` adds `asynch::St7528`, with the same methods on embedded-hal-async.
//! - `defmt` derives `defmt::Format` for errors, settings and commands.
//! - `std` adds `bus::Spinning::with_std`, a fast delay for Linux.
//! - `ufmt` makes `uwrite!` work wherever `write!` does.
#![no_std]
#![deny(clippy::indexing_slicing, clippy::panic, clippy::unwrap_used, clippy::expect_used)]

#[cfg(feature = "async")]
pub mod asynch;
mod blocking;
pub mod bus;
pub mod command;
mod display;
mod driver;
mod icons;
pub mod panel;
mod pointer;
pub mod settings;

pub use blocking::St7528;
pub use lcdkit_core::{Diagnosis, Error, Invalid, band, checked, frame, port, shadow_frame};
