//! Frames and text behind one trait object, for a chip that shows several at once.

use crate::{
    changes::Changes,
    frame::{Format, Frame, Layout},
    text::{Charset, TextBuffer},
};

/// What a buffer holds, and how many across and down.
#[derive(Clone, Copy, Debug)]
pub enum Shape {
    Dots(Format, u16, u16),
    Characters(usize, usize),
}

/// A frame or a text buffer of any size.
pub trait Layer: Send {
    fn shape(&self) -> Shape;

    /// What the chip lacks of it.
    fn pending(&mut self) -> Changes<'_>;
}

impl<F: Frame> Layer for F {
    #[inline]
    fn shape(&self) -> Shape {
        Shape::Dots(F::Layout::FORMAT, F::WIDTH, F::HEIGHT)
    }

    #[inline]
    fn pending(&mut self) -> Changes<'_> {
        self.changes()
    }
}

impl<C, const COLUMNS: usize, const ROWS: usize> Layer for TextBuffer<C, COLUMNS, ROWS>
where
    C: Charset<Code = u8>,
{
    fn shape(&self) -> Shape {
        Shape::Characters(COLUMNS, ROWS)
    }

    fn pending(&mut self) -> Changes<'_> {
        self.changes()
    }
}
