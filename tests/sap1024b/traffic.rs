//! What a flush costs on the bus.

use std::time::Duration;

use proptest::prelude::*;

use super::*;

#[test]
fn a_full_frame_is_one_run_at_the_chips_own_pace() {
    let (glass, mut lcd) = bg240128b2();
    let mut frame = bg240128b2::Frame::new();
    let Ok(()) = frame.clear(BinaryColor::On);
    let before = glass.now();
    assert_eq!(glass.cost(|| lcd.flush(&mut frame).unwrap()), 3845);
    assert!(glass.now() - before <= Duration::from_micros(15_600), "{:?}", glass.now() - before);
}

#[test]
fn nothing_changed_is_no_traffic() {
    let (glass, mut lcd) = bg240128b2();
    let mut frame: bg240128b2::ShadowFrame = test_picture();
    let (mut text, mut looks) = (bg240128b2::Text::new(), bg240128b2::Attributes::new());
    text.draw_test_picture();
    lcd.flush(&mut frame).unwrap();
    lcd.flush_text(&mut text).unwrap();

    let before = glass.counters();
    let Ok(()) = frame.clear(BinaryColor::Off);
    let Ok(()) = TestPicture::new().draw(&mut frame);
    text.clear();
    text.draw_test_picture();
    lcd.flush(&mut frame).unwrap();
    lcd.flush_text(&mut text).unwrap();
    lcd.flush_attributes(&mut looks).unwrap();
    lcd.set_display_on(true).unwrap();
    assert_eq!(glass.counters(), before);
}

#[test]
fn a_dot_does_not_make_the_text_go_out_again() {
    let (glass, mut lcd) = bg240128b2();
    lcd.set_dot(1, 1, true).unwrap();
    assert_eq!(glass.cost(|| lcd.flush_text(&mut bg240128b2::Text::new()).unwrap()), 0);
}

/// The fewest bytes that write every `changed` address: 3 to set the pointer, and then either 2 a
/// byte, or 1 a byte and 2 to enter and leave auto mode.
fn optimum(changed: &[bool]) -> u64 {
    const NEVER: u64 = u64::MAX / 2;
    // The cheapest ways to this address: with the pointer anywhere, here, and here in auto mode.
    let (mut anywhere, mut here, mut auto) = (0, NEVER, NEVER);
    for &changed in changed {
        let ready = here.min(anywhere + 3);
        auto = auto.min(ready + 1) + 1;
        here = (ready + 2).min(auto + 1);
        anywhere = if changed { here } else { anywhere.min(here) };
    }
    anywhere
}

#[test]
fn the_optimum_matches_cases_worked_from_the_datasheet() {
    for (pattern, bytes) in [("..", 0), ("x", 5), ("xx", 7), ("x..x", 9), ("xxx......x", 13)] {
        assert_eq!(optimum(&Vec::from_iter(pattern.chars().map(|cell| cell == 'x'))), bytes);
    }
}

#[test]
fn a_shadow_flush_is_the_fewest_bytes_that_addressing_allows() {
    let (glass, lcd) = bg240128b2();
    let rig = std::cell::RefCell::new((lcd, bg240128b2::ShadowFrame::new()));
    let gaps = prop::collection::vec(prop_oneof![9 => 1..8i32, 1 => 1..200i32], 0..80);
    proptest!(seeded(200), |(gaps in gaps)| {
        let (lcd, frame) = &mut *rig.borrow_mut();
        let old = frame.as_bytes().to_vec();
        let Ok(()) = frame.clear(BinaryColor::Off);
        let mut address = 0;
        for gap in gaps {
            address += gap;
            fill(frame, (address % 30 * 8, address / 30), (gap as u32 % 8 + 1, 1));
        }
        let changed = Vec::from_iter(old.iter().zip(frame.as_bytes()).map(|(old, new)| old != new));
        assert_eq!(glass.cost(|| lcd.flush(frame).unwrap()), optimum(&changed));
        assert_eq!(&glass.ram()[..3840], frame.as_bytes());
    });
}
