//! The ssd1306 crate's buffered mode, which rotates and tracks changes.
#![no_std]
#![no_main]

use core::cell::RefCell;

use display_interface::{DataFormat, DisplayError, WriteOnlyDataCommand};
use embedded_graphics::prelude::*;
use lcdkit_bench::{check, drawing, entry, finish};
use ssd1306::Ssd1306;
use ssd1306::prelude::{DisplayConfig, DisplayRotation, DisplaySize128x64};

/// The driver keeps its buffer private, so the picture is read from what it flushes.
struct Chip {
    pages: [[u8; 128]; 8],
    page: usize,
    column: usize,
}

struct Interface<'a>(&'a RefCell<Chip>);

impl WriteOnlyDataCommand for Interface<'_> {
    fn send_commands(&mut self, command: DataFormat) -> Result<(), DisplayError> {
        match command {
            DataFormat::U8(&[0x21, first, _]) => self.0.borrow_mut().column = first.into(),
            DataFormat::U8(&[0x22, first, _]) => self.0.borrow_mut().page = first.into(),
            _ => {}
        }
        Ok(())
    }

    /// The driver sends one page of the window at a time.
    fn send_data(&mut self, data: DataFormat) -> Result<(), DisplayError> {
        let DataFormat::U8(bytes) = data else {
            return Err(DisplayError::DataFormatNotImplemented);
        };
        let Chip { pages, page, column } = &mut *self.0.borrow_mut();
        pages[*page][*column..][..bytes.len()].copy_from_slice(bytes);
        *page += 1;
        Ok(())
    }
}

#[entry]
fn main() -> ! {
    let chip = RefCell::new(Chip { pages: [[0; 128]; 8], page: 0, column: 0 });
    let mut display = Ssd1306::new(Interface(&chip), DisplaySize128x64, DisplayRotation::Rotate0)
        .into_buffered_graphics_mode();
    check("init", display.init().is_ok());
    drawing::run(&mut display, |display, at| {
        if at == Point::zero() {
            display.flush().ok()?;
        }
        let byte = chip.borrow().pages[at.y as usize / 8][at.x as usize];
        Some((byte >> (at.y % 8) & 1 != 0).into())
    });
    finish()
}
