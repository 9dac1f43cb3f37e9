//! What a buffer keeps beside its picture, and what drivers see of it.

use core::ops::Range;

use super::{Buffer, Ink, Layout};
use crate::changes::{Changes, Span};

/// A buffer that holds the whole panel: a [`frame!`](crate::frame!) or a
/// [`shadow_frame!`](crate::shadow_frame!).
#[diagnostic::on_unimplemented(
    note = "a band goes to `draw_bands`, and a SAP1024B's text to `flush_text`"
)]
pub trait Frame: Sealed {
    /// How the dots are packed.
    type Layout: Layout;
    /// The panel's width in dots, whatever the rotation.
    const WIDTH: u16;
    /// The panel's height in dots, whatever the rotation.
    const HEIGHT: u16;

    /// What has been drawn since the last commit.
    #[doc(hidden)]
    fn changes(&mut self) -> Changes<'_>;
}

/// A buffer that holds a few rows of the panel at a time: a [`band!`](crate::band!).
pub trait Bands: Sealed {
    /// How the dots are packed.
    type Layout: Layout;
    /// The panel's width in dots, whatever the rotation.
    const WIDTH: u16;
    /// The panel's height in dots, whatever the rotation.
    const HEIGHT: u16;

    /// Blanks the band and moves it to its `index`-th place from the top of the panel.
    ///
    /// Past the last place it does nothing and returns `false`.
    #[doc(hidden)]
    #[must_use]
    fn start(&mut self, index: u16) -> bool;

    /// All of the lines at the band's place.
    #[doc(hidden)]
    fn changes(&mut self) -> Changes<'_>;
}

/// `Send`, so that a flush of any buffer is.
pub trait Sealed: Send {}

impl<L: Layout, B: Budget, const W: u16, const H: u16, const LEN: usize> Sealed
    for Buffer<L, B, W, H, LEN>
{
}

/// The memory budget of a [`Buffer`], which its macro chooses.
pub trait Budget: Clone + Tracker {}

/// What drawing needs of a budget. Not exported, so it seals [`Budget`].
pub trait Tracker: Sized + Send {
    const NEW: Self;
    /// The pixel rows of a band.
    const BAND_ROWS: Option<u16>;
    const SPANS: usize;
    const SHADOW_LEN: usize;

    /// The rows held of a panel that has `height`.
    fn rows(&self, height: u16) -> Range<u16>;

    /// Notes that some cells of a line were drawn on.
    fn touch(&mut self, line: usize, cells: Range<u16>);

    fn touch_all(&mut self, cells: u16);
}

/// The budget of a whole picture: a span for each of `LINES`, and a copy of `SHADOW` bytes, if any.
#[derive(Clone, Debug)]
#[repr(C, align(4))]
pub struct Whole<const LINES: usize, const SHADOW: usize> {
    spans: [Span; LINES],
    shadow: [[u8; SHADOW]; 1],
}

impl<const LINES: usize, const SHADOW: usize> Budget for Whole<LINES, SHADOW> {}

impl<const LINES: usize, const SHADOW: usize> Tracker for Whole<LINES, SHADOW> {
    const NEW: Self = Self { spans: [Span::EMPTY; LINES], shadow: [[0; SHADOW]] };
    const BAND_ROWS: Option<u16> = None;
    const SPANS: usize = LINES;
    const SHADOW_LEN: usize = SHADOW;

    #[inline]
    fn rows(&self, height: u16) -> Range<u16> {
        0..height
    }

    #[inline]
    fn touch(&mut self, line: usize, cells: Range<u16>) {
        if let Some(span) = self.spans.get_mut(line) {
            span.include(cells);
        }
    }

    #[inline]
    fn touch_all(&mut self, cells: u16) {
        let mut whole = Span::EMPTY;
        whole.include(0..cells);
        self.spans.fill(whole);
    }
}

impl<L, const LINES: usize, const SHADOW: usize, const W: u16, const H: u16, const LEN: usize> Frame
    for Buffer<L, Whole<LINES, SHADOW>, W, H, LEN>
where
    L: Layout,
{
    type Layout = L;
    const WIDTH: u16 = W;
    const HEIGHT: u16 = H;

    #[inline]
    fn changes(&mut self) -> Changes<'_> {
        Changes {
            bytes: &self.ram.0,
            shadow: if SHADOW == 0 { None } else { Some(&mut self.budget.shadow) },
            spans: &mut self.budget.spans,
            stamp: &mut self.stamp,
            everything: false,
            lines: 0..LINES as u16,
            width: Self::CELLS,
            cell_len: L::FORMAT.cell_len() as u8,
        }
    }
}

impl<L, const LINES: usize, const SHADOW: usize, const W: u16, const H: u16, const LEN: usize>
    Buffer<L, Whole<LINES, SHADOW>, W, H, LEN>
{
    /// Makes the next flush send everything, for instance after noise has spoilt the chip's RAM.
    pub fn invalidate(&mut self) {
        self.stamp.forget();
    }
}

/// The budget of a band of `ROWS` pixel rows, which is always sent whole.
#[derive(Clone, Debug)]
pub struct Band<const ROWS: u16> {
    top: u16,
}

impl<const ROWS: u16> Budget for Band<ROWS> {}

impl<const ROWS: u16> Tracker for Band<ROWS> {
    const NEW: Self = Self { top: 0 };
    const BAND_ROWS: Option<u16> = Some(ROWS);
    const SPANS: usize = 0;
    const SHADOW_LEN: usize = 0;

    #[inline]
    fn rows(&self, height: u16) -> Range<u16> {
        self.top..self.top + ROWS.min(height - self.top)
    }

    #[inline]
    fn touch(&mut self, _: usize, _: Range<u16>) {}

    #[inline]
    fn touch_all(&mut self, _: u16) {}
}

impl<L: Layout, const ROWS: u16, const W: u16, const H: u16, const LEN: usize> Bands
    for Buffer<L, Band<ROWS>, W, H, LEN>
{
    type Layout = L;
    const WIDTH: u16 = W;
    const HEIGHT: u16 = H;

    fn start(&mut self, index: u16) -> bool {
        let exists = index < const { H.div_ceil(ROWS) };
        if exists {
            self.budget.top = index * ROWS;
            self.fill_all(Ink::PAPER);
        }
        exists
    }

    #[inline]
    fn changes(&mut self) -> Changes<'_> {
        let rows = self.budget.rows(H);
        Changes {
            bytes: self.ram.0.get(..self.len()).unwrap_or_default(),
            shadow: None,
            spans: &mut [],
            stamp: &mut self.stamp,
            everything: true,
            lines: L::FORMAT.lines(rows.start) as u16..L::FORMAT.lines(rows.end) as u16,
            width: Self::CELLS,
            cell_len: L::FORMAT.cell_len() as u8,
        }
    }
}
