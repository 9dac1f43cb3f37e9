use lcdkit_sim::{Bus, Cgram, Panel, Rule};

use crate::rig::{COMMAND, DATA, Rig};

fn on(panel: Panel) -> Rig {
    let rig = Rig::new(panel.with_bus(Bus::Parallel6800));
    rig.command(&[0x38, 0x38, 0x0C]);
    rig
}

fn four_bits() -> Rig {
    Rig::new(Panel::DOGM162.with_bus(Bus::Parallel6800Nibbles))
}

/// Sitronix's entry sequence, then two lines and the display on; a nibble in each upper half.
const ENTRY: [u8; 8] = [0x30, 0x30, 0x30, 0x20, 0x20, 0x80, 0x00, 0xC0];

#[test]
fn rows_and_rom() {
    on(Panel::DOGM162)
        .data(b"a\x5C\x7E")
        .command(&[0xA7])
        .data(b"x\xF2\x1E\xFF")
        .assert_text(&["a¥→", "°Ω‾"]);
    on(Panel::DOGM163).command(&[0x8F]).data(b"ab").command(&[0xA0]).data(b"c").assert_text(&[
        "               a",
        "b",
        "c",
    ]);
    on(Panel::DOGM162).command(&[0xC0]).data(b"T").assert_region(0, 8, "#####. ..#...");
}

#[test]
fn shifts_and_entry_modes() {
    let rig = on(Panel::DOGM162);
    rig.data(b"abc").command(&[0x18]).assert_text(&["bc"]);
    rig.command(&[0x1C, 0x1C]).assert_text(&[" abc"]);
    rig.command(&[0x02, 0x14, 0x14, 0x04]).data(b"XY").assert_text(&["aYX"]);
    rig.command(&[0x01, 0x84, 0x07]).data(b"12").assert_text(&["  12"]);
    on(Panel::DOGM163).data(b"a").command(&[0x18]).assert_text(&["               a"]);
}

#[test]
fn cursor_and_blink() {
    let rig = on(Panel::DOGM162);
    rig.command(&[0x81, 0x0F]).assert_region(4, 6, "....... .#####.");
    rig.set_blink_phase(true);
    rig.assert_region(4, 0, ".#####.");
}

#[test]
fn double_height() {
    let rig = on(Panel::DOGM162);
    rig.data(b"T").command(&[0x34]).assert_region(0, 0, "##### ##### ..#..");
    rig.assert_region(0, 13, "..#.. .....");
    let rig = on(Panel::DOGM163);
    rig.data(b"a").command(&[0x90]).data(b"b").command(&[0x3C]).assert_text(&["a", "b", ""]);
    rig.command(&[0x3E, 0x18]).assert_text(&["a", "", "b"]);
    on(Panel::DOGM162).command(&[0x3C]).broke(&[Rule::WrongMode]);
    on(Panel::DOGM081).command(&[0x34]).broke(&[Rule::Unspecified]);
}

#[test]
fn cgram_options() {
    for (cgram, text) in [
        (Cgram::None, "⌡↓┌"),
        (Cgram::Six, "\u{E001}↓┌"),
        (Cgram::Eight, "\u{E001}\u{E006}┌"),
        (Cgram::EightMirrored, "\u{E001}\u{E006}\u{E001}"),
    ] {
        on(Panel::DOGM162.with_cgram(cgram)).data(&[1, 6, 9]).assert_text(&[text]);
    }
    let rig = on(Panel::DOGM162);
    rig.command(&[0x48]).data(&[0x11, 0x0A]).command(&[0x80]).data(&[1]).assert_region(
        0,
        0,
        "#...# .#.#.",
    );
    rig.command(&[0x08, 0x0C]).broke(&[Rule::UnwrittenRam]);
}

#[test]
fn table_1_exists_in_extension_mode_only() {
    let rig = on(Panel::DOGM162);
    let state = rig.command(&[0x39, 0x1C, 0x5D, 0x6D, 0x78, 0x42]).data(&[0x15]).st7036().unwrap();
    assert_eq!((state.table, state.contrast, state.v0_mv(), state.icons[2]), (1, 24, 4950, 0x15));
    assert!(state.quarter_bias && state.icons_on && state.booster_on && state.follower_on);

    let state = on(Panel::DOGM162.with_extension(false))
        .command(&[0x39, 0x78])
        .data(&[0x15])
        .st7036()
        .unwrap();
    assert_eq!((state.table, state.contrast, state.glyphs[7][0]), (0, 32, 0x15));
}

#[test]
fn reads() {
    let rig = on(Panel::DOGM162);
    assert_eq!(rig.data(b"ab").get(COMMAND), 0x82);
    assert_eq!(rig.command(&[0x80]).read(2), b"ab");
    rig.broke(&[]).data(b"c").read(1);
    rig.broke(&[Rule::Unspecified]);
}

#[test]
fn four_bit_transfers() {
    let rig = four_bits();
    rig.command(&ENTRY).data(&[0x40, 0x10]).assert_text(&["A"]);
    assert_eq!(rig.counters().chip_bytes, 5);
    rig.command(&[0x80, 0x00]).ready();
    assert_eq!([rig.get(DATA) >> 4, rig.get(DATA) >> 4], [4, 1]);
    rig.data(&[0x40]).command(&[0x10]).broke(&[Rule::Unspecified]);
    four_bits().command(&[0x30]).wait(1_500_000).put(COMMAND, 0x30).broke(&[Rule::Busy]);
}

#[test]
fn the_entry_sequence_recovers_from_any_half_byte() {
    for half in 0..32 {
        let rig = four_bits();
        rig.command(&ENTRY).ready().put(half >= 16, half << 4);
        rig.command(&ENTRY).command(&[0x00, 0x10]).data(&[0x40, 0x10]).assert_text(&["A"]);
    }
}

#[test]
fn broken_rules() {
    let rig = on(Panel::DOGM162.with_supply_mv(5000));
    rig.command(&[0xE7]).data(b"a").broke(&[]).data(b"b").broke(&[Rule::Unspecified]);
    rig.command(&[0xA8]).data(b"a").broke(&[Rule::Unspecified]);
    rig.command(&[0x39, 0x54, 0x15]).broke(&[Rule::Overvoltage, Rule::OutOfRange]);
    rig.command(&[0x10, 0x3A, 0x40, 0x3B]).broke(&[Rule::Undefined; 3]);
    rig.pulse_reset().get(COMMAND);
    rig.broke(&[Rule::StatusCheck]);
}
