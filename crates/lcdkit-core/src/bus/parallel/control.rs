//! The control lines of the two parallel buses, which is all that they differ in.

use embedded_hal::digital::{OutputPin, PinState};

use crate::bus::{kind, set_optional};

/// The control pins of an 8080 bus.
///
/// They share one type: erase the pin numbers with your HAL's `into_dyn_pin`, `erase` or `degrade`.
#[derive(Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Pins8080<P> {
    /// Register select, marked C/D or A0.
    pub rs: P,
    /// The write strobe, /WR.
    pub wr: P,
    /// The read strobe, /RD. On a write-only bus it may be `None`, and must then be tied high.
    pub rd: Option<P>,
    /// Chip select, /CE or /CS, which is low only during a call. If `None`, tie it low.
    pub cs: Option<P>,
    /// /RESET. If `None`, give it a power-on reset: a T6963C does not start without one.
    pub reset: Option<P>,
}

/// The control pins of a 6800 bus with `SELECTS` chip selects.
///
/// They share one type: erase the pin numbers with your HAL's `into_dyn_pin`, `erase` or `degrade`.
#[derive(Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Pins6800<P, const SELECTS: usize> {
    /// Register select, marked D/I, RS or A0.
    pub rs: P,
    /// The strobe, E.
    pub e: P,
    /// The direction, R/W. On a write-only bus it may be `None`, and must then be grounded.
    pub rw: Option<P>,
    /// The chip selects, CS1 first, which are active only during a call. A single chip's may be left out and tied low.
    pub cs: [P; SELECTS],
    /// /RESET. If `None`, give it a power-on reset.
    pub reset: Option<P>,
}

type PinResult<P> = Result<(), <P as embedded_hal::digital::ErrorType>::Error>;

/// A set of control pins.
pub trait Control<const LINES: usize> {
    type Pin: OutputPin;
    type Kind;
    /// Whether the chips on this bus limit how soon one strobe may follow another.
    const HAS_PERIOD: bool;
    /// The level of a strobe while it lasts.
    const ACTIVE: PinState;

    fn rs(&mut self) -> &mut Self::Pin;
    fn reset(&mut self) -> &mut Option<Self::Pin>;
    fn selects(&mut self) -> &mut [Self::Pin];
    fn can_read(&self) -> bool;
    /// The pin that strobes a read or a write.
    fn strobe(&mut self, read: bool) -> Option<&mut Self::Pin>;
    /// Announces the direction of the next strobe.
    fn aim(&mut self, read: bool) -> PinResult<Self::Pin>;
}

impl<P: OutputPin> Control<8> for Pins8080<P> {
    type Pin = P;
    type Kind = kind::Intel8080;
    const HAS_PERIOD: bool = false;
    const ACTIVE: PinState = PinState::Low;

    fn rs(&mut self) -> &mut P {
        &mut self.rs
    }

    fn reset(&mut self) -> &mut Option<P> {
        &mut self.reset
    }

    fn selects(&mut self) -> &mut [P] {
        self.cs.as_mut_slice()
    }

    fn can_read(&self) -> bool {
        self.rd.is_some()
    }

    #[inline]
    fn aim(&mut self, _read: bool) -> PinResult<P> {
        Ok(())
    }

    #[inline]
    fn strobe(&mut self, read: bool) -> Option<&mut P> {
        if read { self.rd.as_mut() } else { Some(&mut self.wr) }
    }
}

impl<P: OutputPin, const SELECTS: usize, const LINES: usize> Control<LINES>
    for Pins6800<P, SELECTS>
{
    type Pin = P;
    type Kind = kind::Motorola6800<LINES>;
    const HAS_PERIOD: bool = true;
    const ACTIVE: PinState = PinState::High;

    fn rs(&mut self) -> &mut P {
        &mut self.rs
    }

    fn reset(&mut self) -> &mut Option<P> {
        &mut self.reset
    }

    fn selects(&mut self) -> &mut [P] {
        &mut self.cs
    }

    fn can_read(&self) -> bool {
        self.rw.is_some()
    }

    #[inline]
    fn aim(&mut self, read: bool) -> PinResult<P> {
        set_optional(&mut self.rw, read.into())
    }

    #[inline]
    fn strobe(&mut self, _read: bool) -> Option<&mut P> {
        Some(&mut self.e)
    }
}
