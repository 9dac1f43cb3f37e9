//! Problems that users of other KS0108 drivers have reported.

use std::time::Duration;

use embedded_graphics::prelude::*;
use embedded_hal::digital::OutputPin;
use lcdkit_sim::{Fault, Floating, Quirk};
use sbn6400::{
    Diagnosis, Error, Sbn6400,
    bus::{Bus6800, Pins6800},
    frame::TestPicture,
    panel::{bg12864a, ks0108_192x64},
};

use super::rig::*;

/// <https://github.com/olikraus/u8g2/issues/631>
#[test]
fn the_left_third_is_not_blank_nor_the_others_identical() {
    let (mut rig, mut frame) = (THREE_LOW.timed(), ks0108_192x64::Frame::new());
    let Ok(()) = TestPicture::new().draw(&mut frame);
    rig.show(&mut frame);
    for (x, squares) in [(3, "###.........."), (67, "###..###....."), (131, "###..###..###")] {
        rig.module.assert_region(x, 3, squares);
    }
}

/// <https://github.com/olikraus/u8g2/issues/1312>
#[test]
fn pixels_do_not_move_between_redraws_on_a_fast_mcu() {
    let mut rig = TWO_HIGH.on(|module| {
        module.add_quirk(Quirk::DelayTimer(Duration::from_micros(1)));
        Bus6800::write_only(module.port::<8>(), module.pins_6800::<2>(), module.delay())
    });
    (0..4).for_each(|_| rig.assert_works());
}

/// <https://github.com/olikraus/u8g2/issues/1174>
#[test]
fn an_erm19264_3_with_two_selects_displays_properly() {
    THREE_DECODED.timed().show(&mut noisy::<ks0108_192x64::Frame>(1));
}

/// <https://github.com/olikraus/u8g2/issues/819>
#[test]
fn no_garbage_appears_when_rw_starts_high() {
    let mut rig = BG12864A.on(|module| {
        let mut pins = module.pins_6800::<2>();
        pins.rw.as_mut().unwrap().set_high().unwrap();
        Bus6800::write_only(module.port::<8>(), pins, module.delay())
    });
    rig.assert_works();
}

/// <https://community.sparkfun.com/t/read-from-ks0108b/21349>
#[test]
fn polling_works_wherever_a_25_us_delay_does() {
    let kit = TWO_HIGH.with_busy_us(25);
    kit.timed().assert_works();
    kit.polled().assert_works();
}

/// <https://www.elektroda.pl/rtvforum/topic1538301.html>
///
/// The model gives junk, and a violation, to a sample taken after E has fallen.
#[test]
fn polling_does_not_hang_on_a_floating_db7() {
    let mut rig = BG12864A.polled();
    rig.module.add_quirk(Quirk::PinTime(Duration::from_micros(2)));
    assert!(rig.show(&mut noisy::<bg12864a::Frame>(1)).reads >= 1024);
}

/// <http://www.electrondepot.com/embedded/graphic-lcd-busy-flag-23700-.htm>
#[test]
fn the_busy_loop_is_not_endless() {
    let (mut rig, mut frame) = (BG12864A.polled(), noisy::<bg12864a::Frame>(1));
    rig.module.inject(Fault::StuckBusy);
    let cost = rig.cost(|lcd| {
        assert_timed_out(lcd.flush(&mut frame), 0x80);
    });
    assert_eq!(cost.time.as_millis(), 10);
    assert_timed_out(rig.lcd.status(0), 0x80);
    rig.module.repair();
    rig.show(&mut frame);
}

/// <https://www.avrfreaks.net/forum/ks0108-writes-cmd-and-data-ok-read-broken>
#[test]
fn a_status_that_reads_as_zeros_or_ones_neither_passes_nor_hangs() {
    for floating in [Floating::Low, Floating::High, Floating::LastDriven] {
        let module = crate::strict::module(BG12864A.model);
        module.inject(Fault::Absent(floating));
        let mut lcd = Sbn6400::new(module.bus_6800::<2, 8>(), BG12864A.panel);
        assert!(matches!(lcd.init(), Err(Error::Timeout { .. })), "{floating:?}");
        assert_eq!(lcd.self_test(), Ok(Diagnosis::Absent));
    }
}

/// <http://www.djerickson.com/stm32/lcd128x64.html>
#[test]
fn a_datasheet_with_the_wrong_polarity_costs_one_setting() {
    let misled = Kit { panel: TWO_HIGH.panel, ..BG12864A };
    let mut rig = misled.timed();
    rig.lcd.flush(&mut noisy::<bg12864a::Frame>(1)).unwrap();
    assert!(rig.module.picture().levels().iter().all(|&level| level == 0));
    Kit { panel: BG12864A.panel, ..misled }.timed().assert_works();
}

#[test]
fn the_test_picture_reveals_exchanged_selects() {
    let mut rig = BG12864A.on(|module| {
        let mut pins: Pins6800<_, 2> = module.pins_6800();
        pins.cs.reverse();
        Bus6800::write_only(module.port::<8>(), pins, module.delay())
    });
    let mut frame = bg12864a::Frame::new();
    let Ok(()) = TestPicture::new().draw(&mut frame);
    rig.lcd.flush(&mut frame).unwrap();
    rig.module.assert_region(3, 3, "###..###");
    rig.module.assert_region(67, 3, "###.....");
}
