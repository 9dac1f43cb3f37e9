//! What the two programs show, on any bus, so that it can be tested with no Raspberry Pi.

use embedded_graphics::Drawable;
use lcdkit_screens::Readings;
use sbn6400::bus::{Bus, BusResult, kind::Motorola6800};
use sbn6400::{Sbn6400, frame::TestPicture, panel::bg12864a};
use st7036i::{St7036i, bus::Interface, panel::bo2002a};

/// Shows the test picture and then a live screen for each of the `ticks`, with a `pause` in milliseconds after each.
pub fn show_graphics<B: Bus<Kind = Motorola6800>>(
    bus: B,
    ticks: impl IntoIterator<Item = u32>,
    mut pause: impl FnMut(u32),
) -> BusResult<(), B> {
    let mut lcd = Sbn6400::new(bus, bg12864a::PANEL);
    lcd.init()?;

    let mut frame = bg12864a::ShadowFrame::new();
    TestPicture::new().draw(&mut frame)?;
    lcd.flush(&mut frame)?;
    pause(3000);

    for tick in ticks {
        lcdkit_screens::bg12864a::draw(&mut frame, &Readings::at(tick))?;
        lcd.flush(&mut frame)?;
        pause(100);
    }
    Ok(())
}

/// Does the same on a character module.
pub fn show_text<B: Bus<Kind: Interface>>(
    bus: B,
    ticks: impl IntoIterator<Item = u32>,
    mut pause: impl FnMut(u32),
) -> BusResult<(), B> {
    let mut lcd = St7036i::new(bus, bo2002a::PANEL);
    lcd.init()?;

    let mut text = bo2002a::Text::new();
    text.draw_test_picture();
    lcd.flush(&mut text)?;
    pause(3000);

    for tick in ticks {
        lcdkit_screens::bo2002a::write(&mut text, &Readings::at(tick));
        lcd.flush(&mut text)?;
        pause(100);
    }
    Ok(())
}
