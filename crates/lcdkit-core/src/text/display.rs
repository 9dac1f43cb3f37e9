//! What the drivers of both text chips have in common.

use core::fmt::{self, Debug};

use lcdkit_macros::flavoured;

use super::TextGrid;
use crate::Invalid;

#[flavoured]
#[allow(async_fn_in_trait, reason = "as in embedded-hal-async, the futures need not be `Send`")]
pub(crate) mod flavour {
    use super::*;

    /// A driver that shows text buffers of the type `T`, so that one function can serve either chip.
    pub trait TextDisplay<T: TextGrid> {
        /// The driver's error. `?` converts those of `set_position` and `write!`.
        type Error: Debug + From<Invalid> + From<fmt::Error>;

        /// Makes the chip's text equal the buffer, sending only what differs.
        async fn flush_text(&mut self, text: &mut T) -> Result<(), Self::Error>;

        /// Writes `text` from a cell on with no buffer, in the characters of the ROM.
        async fn write_text(&mut self, column: u8, row: u8, text: &str) -> Result<(), Self::Error>;
    }
}
