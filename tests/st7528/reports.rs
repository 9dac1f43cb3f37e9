//! Problems that users of other ST7528 drivers have reported.

use embedded_graphics::{prelude::*, primitives::Rectangle};
use lcdkit_sim::{Fault, Panel as Glass};
use st7528::{
    Error, Invalid, St7528,
    bus::BusI2c,
    panel::nhd_c160100::{ADDRESS, Frame, PANEL},
};

use super::{frame_support::Shade, rig::*};

/// Newhaven's module with its reset pin tied high, as in most of the reports.
fn newhaven(address: u8) -> (Watched, St7528<impl AnyBus>) {
    let module = Watched::new(Glass::NHD_C160100);
    let bus = BusI2c::new(module.i2c(I2C_HZ), address, module.delay());
    (module, St7528::new(bus, PANEL))
}

/// Fills an area on a module that starts from garbage, and expects that area alone.
fn shows_alone(area: Rectangle, level: u8) -> Watched {
    let (module, mut lcd) = newhaven(ADDRESS);
    module.scramble(area.size.width.into());
    let mut frame = Frame::new();
    let Ok(()) = frame.fill_solid(&area, Shade::of(level));
    lcd.init().unwrap();
    lcd.flush(&mut frame).unwrap();
    module.shows(|x, y| if area.contains(Point::new(x as i32, y as i32)) { level } else { 0 });
    module
}

/// <https://github.com/olikraus/u8g2/issues/986>
#[test]
fn only_the_left_half_is_drawn() {
    shows_alone(Rectangle::new(Point::new(80, 0), Size::new(80, 100)), 15);
}

/// <https://github.com/olikraus/u8g2/issues/1828>
#[test]
fn nothing_works_although_an_i2c_scan_finds_the_module() {
    let (module, mut lcd) = newhaven(0x7E);
    let error = lcd.init().unwrap_err();
    assert!(matches!(error, Error::Invalid(Invalid::EightBitAddress { seven_bit: 0x3F })));
    assert_eq!(module.counters().operations, 0);
}

/// <https://github.com/olikraus/u8g2/issues/1828>
#[test]
fn the_picture_is_shifted_vertically() {
    shows_alone(Rectangle::new(Point::zero(), Size::new(160, 1)), 15);
}

/// <https://support.newhavendisplay.com/hc/en-us/community/posts/8933217124631-NHD-C160100DiZ-and-Raspberry-Pi>
#[test]
fn the_screen_stays_blank_with_reset_tied_high() {
    let module = shows_alone(Rectangle::new(Point::new(9, 9), Size::new(30, 30)), 15);
    assert_eq!(module.state().v0_mv(), 10_920);
}

/// <https://www.electro-tech-online.com/threads/i2c-display-doesnt-give-an-acknowledge.150840/>
#[test]
fn a_missing_acknowledge_goes_unnoticed() {
    let (module, mut lcd) = newhaven(ADDRESS);
    module.inject(Fault::NoAck);
    assert!(matches!(lcd.init(), Err(Error::Bus(_))));
    module.repair();
    lcd.init().unwrap();
}

/// `bussim.c` in <https://github.com/qumxt2/Harrier-Web-Server>, which went from 1 µs to 80 µs.
#[test]
fn a_short_reset_is_unreliable() {
    let module = Watched::new(Glass::NHD_C160100);
    module.start_trace();
    started(module.bus_i2c(I2C_HZ), PANEL);
    let trace = module.trace().to_string();
    let opening: Vec<_> = trace.lines().take(3).collect();
    assert_eq!(opening, ["reset", "wait 1000", "wait 1000"]);
}

/// Commits 1c0c3f0 and edfd8fa of <https://github.com/jglatts/ST7528i-STM32>
#[test]
fn drawing_is_misplaced_at_160_by_100() {
    assert_eq!(Frame::new().as_bytes().len(), 8320);
    shows_alone(Rectangle::new(Point::new(159, 99), Size::new(1, 1)), 15);
}

/// <https://github.com/zephyrproject-rtos/zephyr/pull/53596>
#[test]
fn grays_are_shuffled_by_a_reversed_plane_order() {
    for (level, planes) in [(1, [0, 0, 0, 1]), (8, [1, 0, 0, 0])] {
        let module = shows_alone(Rectangle::new(Point::zero(), Size::new(1, 1)), level);
        assert_eq!(module.ram()[..4], planes);
    }
}
