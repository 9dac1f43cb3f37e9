//! Whether a chip is in the state that its driver believes.

use crate::Error;

/// A driver's record of whether its last operation ran to its end.
///
/// It is set to the worst before the first byte and put right after the last, so an error and a
/// dropped future leave the same mark.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Health(State);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
enum State {
    Uninitialised,
    Interrupted,
    InStep,
}

impl Health {
    /// Before `init`, and during it.
    pub const UNINITIALISED: Self = Self(State::Uninitialised);

    /// Opens an operation, and tells whether the chip must first be brought back in step.
    ///
    /// # Errors
    /// [`Error::NeedsInit`] while uninitialised.
    #[inline]
    pub fn begin<B, P>(&mut self) -> Result<bool, Error<B, P>> {
        match self.0 {
            State::Uninitialised => Err(Error::NeedsInit),
            _ => Ok(core::mem::replace(&mut self.0, State::Interrupted) == State::Interrupted),
        }
    }

    /// Whether the last operation ran to its end.
    #[inline]
    pub fn is_in_step(self) -> bool {
        self.0 == State::InStep
    }

    /// Closes an operation, or `init`, that has succeeded.
    #[inline]
    pub fn end(&mut self) {
        self.0 = State::InStep;
    }
}
