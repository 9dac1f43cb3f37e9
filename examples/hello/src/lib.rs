#![no_std]

use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_10X20};
use embedded_graphics::primitives::{Circle, PrimitiveStyle};
use embedded_graphics::{pixelcolor::Gray4, prelude::*, text::Text};
use st7528::bus::{Bus, BusResult, Interface};
use st7528::{St7528, panel::bo128128c};

pub fn show<B: Bus<Kind: Interface>>(bus: B) -> BusResult<(), B> {
    let mut lcd = St7528::new(bus, bo128128c::PANEL);
    lcd.init()?;

    let mut frame = bo128128c::Frame::new();
    let gray = PrimitiveStyle::with_fill(Gray4::new(10));
    let black = MonoTextStyle::new(&FONT_10X20, Gray4::BLACK);
    Circle::new(Point::new(16, 16), 96).into_styled(gray).draw(&mut frame)?;
    Text::new("Hello", Point::new(39, 69), black).draw(&mut frame)?;
    lcd.flush(&mut frame)
}
