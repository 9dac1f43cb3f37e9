//! Problems that people have reported with other drivers.

use std::time::Duration;

use lcdkit_sim::{Bus, Fault, Quirk};
use st7036i::{
    Error, Invalid, St7036i,
    bus::BusI2c,
    panel::*,
    settings::{Direction, EntryMode},
};

use super::{glass::*, rig::*};

/// <https://github.com/pimoroni/displayotron/issues/26>, <https://github.com/pimoroni/displayotron/issues/10>
#[test]
fn the_first_characters_after_clear_or_home_are_not_lost_on_a_fast_host() {
    for slow in [St7036i::clear, St7036i::home] {
        let mut rig = Rig::new(THREE_LINES, Bus::Spi, |module| module.bus_spi(3_000_000));
        let start = rig.module.now();
        rig.call(slow);
        assert!(rig.module.now() - start > Duration::from_micros(1_180));
        rig.show(&mut dogm163::Text::new(), "Hello");
        assert_dots(&rig.module, &["Hello"]);
    }
}

/// <https://support.newhavendisplay.com/hc/en-us/community/posts/14380870489239-Having-trouble-with-NHD-C0220BIZ-FSW-FBW-3V3M-firmware-documentation>
#[test]
fn the_first_character_is_not_taken_for_a_control_byte() {
    for row in ["Hello", " Hello", "-Hello", "_Hello"] {
        let mut rig = Rig::i2c((NEWHAVEN.0.with_i2c_streaming(), NEWHAVEN.1), 100_000);
        rig.module.add_quirk(Quirk::I2cUnmerged);
        rig.call(|lcd| lcd.write_codes(0, 0, row.as_bytes(), EntryMode::Advance(Direction::Right)));
        assert_dots(&rig.module, &[row]);
    }
}

/// <https://forums.ghielectronics.com/t/i2c-driver-for-new-haven-lcd-display/20928>
#[test]
fn address_0x78_fails_with_a_hint() {
    let module = crate::strict::module(NEWHAVEN.1);
    let bus = BusI2c::new(module.i2c(100_000), 0x78, module.delay());
    let error = St7036i::new(bus, NEWHAVEN.0).init().unwrap_err();
    assert_eq!(error, Error::Invalid(Invalid::EightBitAddress { seven_bit: 0x3C }));
    assert!(error.to_string().contains("0x3c"));
}

/// <https://www.newhavendisplay.com/NHD_forum/index.php?action=printpage;topic=8660.0>
#[test]
fn a_missing_acknowledge_is_reported() {
    let mut rig = Rig::i2c(NEWHAVEN, 100_000);
    rig.module.inject(Fault::NoAck);
    assert!(matches!(rig.lcd.init(), Err(Error::Bus(_))));
}

/// <https://bigdanzblog.wordpress.com/2015/08/26/nhd-c0220biz-fsw-fbw-3v3m-i2c-lcd-display-and-teensy-field-guide/>
#[test]
fn the_display_does_not_stay_in_reset() {
    let mut rig = Rig::new(NEWHAVEN, Bus::I2c, |module| {
        embedded_hal::digital::OutputPin::set_low(&mut module.pin(lcdkit_sim::Line::Reset))
            .unwrap();
        module.bus_i2c(100_000)
    });
    rig.show(&mut nhd_c0220biz::Text::new(), "Awake");
    assert_dots(&rig.module, &["Awake"]);
}

/// <https://www.mikrocontroller.net/topic/63788>: Sitronix's sample program gives 3.76 V.
#[test]
fn a_dogm_on_3v3_is_not_blank_for_want_of_contrast() {
    for pair in [ONE_LINE, TWO_LINES, THREE_LINES] {
        let chip = Rig::spi(pair).module.st7036().unwrap();
        assert!(chip.booster_on && chip.follower_on && chip.v0_mv() > 4_900);
    }
}

/// <https://www.picbasic.co.uk/forum/showthread.php/21199-EA-DOGM-163-with-ST7036-LCD-controller-can-t-find-address-for-line-2-and-3>
#[test]
fn rows_two_and_three_of_a_dogm163_can_be_addressed() {
    let mut rig = Rig::spi(THREE_LINES);
    rig.show(&mut dogm163::Text::new(), "one\n two\n  three");
    assert_dots(&rig.module, &["one", " two", "  three"]);
}

/// <https://github.com/prampec/LcdBarGraph/issues/3>
#[test]
fn defining_a_glyph_leaves_no_junk() {
    let (mut rig, mut text) = (Rig::spi(TWO_LINES), dogm162::AsciiText::new());
    text.set_glyph(0, HEART).unwrap();
    rig.show(&mut text, "");
    rig.show(&mut text, "I \u{E000} it");
    assert_dots(&rig.module, &["I \u{E000} it"]);
}

/// <https://github.com/adafruit/Adafruit_CircuitPython_CharLCD/issues/65>
#[test]
fn the_degree_sign_is_not_a_dash() {
    let mut rig = Rig::spi(TWO_LINES);
    rig.show(&mut dogm162::Text::new(), "°");
    rig.module.assert_region(0, 0, "..#.. .#.#. ..#.. .....");
}
