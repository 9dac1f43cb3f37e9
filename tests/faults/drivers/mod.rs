//! Every public operation and every bus of each driver. This module is compiled once a flavour.
//!
//! `basic` has `init` and the flushes, `writing` adds the rest, and `reading` what needs to read.

pub mod sap1024b;
pub mod sbn6400;
pub mod st7036;
pub mod st7528;

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};
use lcdkit_sim::Error;

use super::{Sap1024b, Sbn6400, St7036i, St7528};
use crate::faults::subject::{PinError, Scene};

/// A bus of the simulator's parts.
pub trait Bus: super::Bus<Error = Error, PinError: PinError> {}

impl<B: super::Bus<Error = Error, PinError: PinError>> Bus for B {}

/// The scenes differ in a lone dot and two short runs, so a flush is short enough to sweep whole.
fn paint<D>(target: &mut D, scene: Scene) -> Result<(), D::Error>
where
    D: DrawTarget<Color: From<BinaryColor>>,
{
    let right = target.bounding_box().size.width as i32 - 3;
    let moving = scene.pick((12, 9, 1, 1), (right, 17, 2, 1));
    target.clear(BinaryColor::Off.into())?;
    for (x, y, width, height) in [(1, 2, 9, 19), (right - 6, 5, 4, 3), moving] {
        let area = Rectangle::new(Point::new(x, y), Size::new(width, height));
        target.fill_solid(&area, BinaryColor::On.into())?;
    }
    Ok(())
}
