//! The bus and delay traits over `embedded-hal`.

use embedded_hal as hal;

#[path = "io/mod.rs"]
mod io;

/// Turns the `async fn`s inside it into blocking ones, so that a driver is written once.
#[doc(hidden)]
pub use crate::__drop_async as flavoured;
pub use io::{Bus, Delay, diagnose};

/// What a function returns that only hands on another's result.
macro_rules! handed_on {
    ($output:ty) => {
        $output
    };
}
use handed_on;

/// Blocking code has no other task to give way to.
const YIELDS: bool = false;

fn yield_now() {}
