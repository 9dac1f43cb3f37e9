//! The cursor, shifting, double height and the power settings.

use st7036i::{
    St7036i,
    bus::Register,
    panel::*,
    settings::{Bias, Cursor, Direction::*, EntryMode::*, TallRow, Voltage},
    text::Text,
};

use super::{glass::*, rig::*};

#[test]
fn the_cursor_has_four_looks_and_stays_put_through_flushes() {
    let (mut rig, mut text) = (Rig::spi(TWO_LINES), dogm162::Text::new());
    let (plain, block) = (shape('b'), shape('█'));
    let mut underlined = plain;
    underlined[7] = 0x1F;
    rig.call(|lcd| lcd.set_cursor_position(1, 1));
    for (cursor, first_row, looks) in [
        (Cursor::Hidden, "a", [plain, plain]),
        (Cursor::Steady, "€", [underlined, underlined]),
        (Cursor::BlinkingCell, "b", [plain, block]),
        (Cursor::SteadyAndBlinkingCell, "µ", [underlined, block]),
    ] {
        rig.call(|lcd| lcd.set_cursor(cursor));
        rig.show(&mut text, &format!("{first_row}\nabc"));
        for (phase, look) in [false, true].into_iter().zip(looks) {
            rig.module.set_blink_phase(phase);
            assert_eq!(cells(&rig.module)[17], look, "{cursor:?}");
        }
    }
}

#[test]
fn text_written_while_the_display_is_off_shows_when_it_is_on() {
    let mut rig = Rig::spi(ONE_LINE);
    rig.call(|lcd| lcd.set_display_on(false));
    rig.show(&mut dogm081::Text::new(), "5 µA");
    assert_dots(&rig.module, &[]);
    rig.call(|lcd| lcd.set_display_on(true));
    assert_dots(&rig.module, &["5 µA"]);
}

#[test]
fn shifting_shows_the_rest_of_a_wide_buffer() {
    let (mut rig, mut text) = (Rig::spi(ONE_LINE), Text::<80, 1>::new());
    rig.show(&mut text, &format!("{:<79}€", "012345678"));
    rig.call(|lcd| lcd.shift_display(Right));
    assert_dots(&rig.module, &["€0123456"]);
    rig.call(St7036i::home);
    rig.call(|lcd| lcd.shift_display(Left));
    assert_dots(&rig.module, &["12345678"]);
}

#[test]
fn a_marquee_goes_round_and_round_and_is_restored_in_place() {
    for (direction, row) in [(Left, "12345678"), (Right, "€0123456")] {
        let (mut rig, mut text) = (Rig::spi(ONE_LINE), Text::<80, 1>::new());
        rig.show(&mut text, &format!("{:<79}€", "012345678"));
        // More steps than a byte can count.
        (0..4 * 80 + 1).for_each(|_| rig.call(|lcd| lcd.shift_display(direction)));
        assert_dots(&rig.module, &[row]);
        rig.module.scramble(0);
        rig.call(|lcd| lcd.restore(&mut text));
        assert_dots(&rig.module, &[row]);
    }
}

#[test]
fn entry_modes_write_either_way_and_scroll() {
    for (mode, row) in [
        (Advance(Right), "    abc"),
        (Advance(Left), "  cba"),
        (Scroll(Right), " abc"),
        (Scroll(Left), "     cba"),
    ] {
        let mut rig = Rig::spi(TWO_LINES);
        rig.call(|lcd| lcd.write_codes(4, 1, b"abc", mode));
        assert_dots(&rig.module, &["", row]);
    }
}

#[test]
fn a_flush_replaces_what_was_written_past_it() {
    let (mut rig, mut text) = (Rig::spi(TWO_LINES), dogm162::Text::new());
    rig.show(&mut text, "€");
    rig.call(|lcd| lcd.write_raw(Register::Instruction, &[0xC1]));
    rig.call(|lcd| lcd.write_raw(Register::Data, b"raw"));
    assert_dots(&rig.module, &["€", " raw"]);
    rig.show(&mut text, "€");
    assert_dots(&rig.module, &["€"]);
}

#[test]
fn a_tall_row_shifts_with_its_glyphs_and_the_cursor() {
    for (tall_row, tall, tall_at, normal, normal_at) in
        [(TallRow::Top, '€', 0, 'µ', 32), (TallRow::Bottom, 'µ', 16, '€', 0)]
    {
        let mut rig = Rig::spi(THREE_LINES);
        rig.call(|lcd| lcd.set_double_height(Some(tall_row)));
        rig.show(&mut dogm163::Text::new(), " €\n µ");
        rig.call(|lcd| lcd.set_cursor(Cursor::Steady));
        rig.call(|lcd| lcd.set_cursor_position(2, u8::from(tall_row == TallRow::Bottom)));
        rig.call(|lcd| lcd.shift_display(Left));
        let mut expected = vec![[0; 8]; 48];
        [expected[tall_at], expected[tall_at + 16]] = doubled(shape(tall));
        expected[tall_at + 17] = [0, 0, 0, 0, 0, 0, 0x1F, 0x1F];
        expected[normal_at] = shape(normal);
        assert_eq!(cells(&rig.module), expected, "{tall_row:?}");
    }
}

#[test]
fn the_row_that_double_height_hides_holds_no_slots() {
    const EIGHT: &str = "↑↓↵∞∇©®┌";
    let (mut rig, mut text) = (Rig::spi(TWO_LINES), dogm162::Text::new());
    rig.call(|lcd| lcd.set_double_height(Some(TallRow::Top)));
    rig.show(&mut text, &format!("\n{EIGHT}"));
    rig.show(&mut text, &format!("€\n{EIGHT}"));
    let glass = cells(&rig.module);
    assert_eq!([glass[0], glass[16]], doubled(shape('€')));

    rig.call(|lcd| lcd.set_double_height(None));
    rig.show(&mut text, &format!("E\n{EIGHT}"));
    assert_dots(&rig.module, &["E", EIGHT]);
}

#[test]
fn settings_that_share_a_byte_leave_each_other_alone_and_are_restored() {
    let (mut rig, mut text) = (Rig::spi(TWO_LINES), dogm162::Text::new());
    let icons = std::array::from_fn(|n| 31 - n as u8);
    rig.call(|lcd| lcd.set_icons(Some(&icons)));
    rig.call(|lcd| lcd.set_voltage(Voltage::from_millivolts(3_300, 4_500)?));
    rig.call(|lcd| lcd.set_contrast(50));
    rig.call(|lcd| lcd.set_bias(Bias::Quarter));
    for seed in 0..2 {
        let chip = rig.module.st7036().unwrap();
        assert!(chip.icons_on && chip.booster_on && chip.follower_on && chip.quarter_bias);
        assert_eq!((chip.icons, chip.v0_mv()), (icons, 5_676));
        rig.module.scramble(seed);
        rig.call(|lcd| lcd.restore(&mut text));
    }
    rig.call(|lcd| lcd.set_icons(None));
    let chip = rig.module.st7036().unwrap();
    assert!(!chip.icons_on && chip.booster_on && chip.contrast == 50);
}

#[test]
fn the_row_that_three_line_double_height_hides_takes_no_slots_or_cursor() {
    for tall in [TallRow::Top, TallRow::Bottom] {
        let (mut rig, mut text) = (Rig::spi(THREE_LINES), dogm163::Text::new());
        rig.show(&mut text, "\n\nÀÁÂÈÊËÌÍ");
        rig.call(|lcd| lcd.set_double_height(Some(tall)));
        rig.show(&mut text, "\n\nÀÁÂÈÊËÌÍ");
        rig.show(&mut text, "€\n\nÀÁÂÈÊËÌÍ");
        assert!(rig.module.text()[0].starts_with('\u{E007}'), "{:?}", rig.module.text());
        assert_eq!(rig.lcd.set_cursor_position(0, 2), Err(st7036i::Invalid::Position.into()));
        rig.call(|lcd| lcd.set_cursor_position(0, 1));
    }
}

#[test]
fn a_fault_in_table_2_is_recovered_from() {
    let mut reached = false;
    for point in 0..8 {
        let mut rig = Rig::spi(THREE_LINES);
        rig.module.fail_operation(point, lcdkit_sim::Effect::Done);
        rig.lcd.set_double_height(Some(TallRow::Top)).unwrap_err();
        reached |= rig.module.st7036().unwrap().table == 2;
        rig.show(&mut dogm163::Text::new(), "a\nb\nc");
        rig.module.assert_text(&["a", "b", "c"]);
    }
    assert!(reached);
}

#[test]
fn without_the_follower_the_booster_is_off_too() {
    let module = crate::strict::module_without(TWO_LINES.1, Some(lcdkit_sim::Check::LcdSupply));
    let panel = dogm162::PANEL.with_voltage(dogm162::PANEL.voltage().without_follower());
    St7036i::new(module.bus_spi(1_000_000), panel).init().unwrap();
    let chip = module.st7036().unwrap();
    assert_eq!((chip.booster_on, chip.follower_on), (false, false));
    module.assert_no_violations();
}
