//! What a buffer keeps beside its picture, and what drivers see of it.

use core::ops::Range;

use embedded_graphics::{prelude::*, primitives::Rectangle};

use super::{Buffer, Canvas, Ink, Layout, ram::Aligned};
use crate::changes::{Changes, Span};

/// A buffer that holds the whole panel: a [`frame!`](crate::frame!) or a
/// [`shadow_frame!`](crate::shadow_frame!).
#[diagnostic::on_unimplemented(
    note = "a band goes to `draw_bands`, and a SAP1024B's text to `flush_text`"
)]
pub trait Frame: Canvas {
    /// How the dots are packed.
    type Layout: Layout;
    /// The panel's width in dots, whatever the rotation.
    const WIDTH: u16;
    /// The panel's height in dots, whatever the rotation.
    const HEIGHT: u16;

    /// Does what [`Buffer::scroll`] does.
    fn scroll(&mut self, area: &Rectangle, by: Point, color: Self::Color);

    /// What has been drawn since the last commit.
    #[doc(hidden)]
    fn changes(&mut self) -> Changes<'_>;
}

/// A buffer that holds a few rows of the panel at a time: a [`band!`](crate::band!).
pub trait Bands: Canvas {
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

    fn spans(&mut self) -> &mut [Span];
}

/// The budget of a whole picture: a span for each of `LINES`, and a copy of `SHADOW` bytes, if any.
#[derive(Clone, Debug)]
#[repr(C)]
pub struct Whole<const LINES: usize, const SHADOW: usize> {
    spans: [Span; LINES],
    shadow: Aligned<SHADOW>,
}

impl<const LINES: usize, const SHADOW: usize> Budget for Whole<LINES, SHADOW> {}

impl<const LINES: usize, const SHADOW: usize> Tracker for Whole<LINES, SHADOW> {
    const NEW: Self = Self { spans: [Span::EMPTY; LINES], shadow: Aligned([0; SHADOW]) };
    const BAND_ROWS: Option<u16> = None;
    const SPANS: usize = LINES;
    const SHADOW_LEN: usize = SHADOW;

    #[inline]
    fn rows(&self, height: u16) -> Range<u16> {
        0..height
    }

    #[inline]
    fn spans(&mut self) -> &mut [Span] {
        &mut self.spans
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

    fn scroll(&mut self, area: &Rectangle, by: Point, color: L::Color) {
        self.scroll(area, by, color);
    }

    #[inline]
    fn changes(&mut self) -> Changes<'_> {
        if SHADOW != 0 && self.record.everywhere {
            self.narrow();
        }
        Changes {
            bytes: &self.ram.0,
            shadow: if SHADOW == 0 {
                None
            } else {
                Some(core::array::from_mut(&mut self.budget.shadow.0))
            },
            spans: &mut self.budget.spans,
            record: &mut self.record,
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
        self.record.stamp.forget();
    }
}

impl<L, const LINES: usize, const SHADOW: usize, const W: u16, const H: u16, const LEN: usize>
    Buffer<L, Whole<LINES, SHADOW>, W, H, LEN>
where
    L: Layout,
{
    /// Counts only the lines that differ from the shadow as drawn on. It is far quicker to find them
    /// a word at a time than to search every line for runs.
    #[inline(never)] // Its stack is then free again before the flush needs any.
    fn narrow(&mut self) {
        self.record.clear(&mut self.budget.spans);
        let mut line = 0;
        while let Some(offset) = self.ram.difference(&self.budget.shadow, line * Self::LINE_LEN) {
            while (line + 1) * Self::LINE_LEN <= offset {
                line += 1;
            }
            self.touch_line(line, 0..Self::CELLS);
            line += 1;
        }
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
    fn spans(&mut self) -> &mut [Span] {
        &mut []
    }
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
            record: &mut self.record,
            everything: true,
            lines: L::FORMAT.lines(rows.start) as u16..L::FORMAT.lines(rows.end) as u16,
            width: Self::CELLS,
            cell_len: L::FORMAT.cell_len() as u8,
        }
    }
}
