use lcdkit_sim::{Line, Module, Panel, Rule, Selects};

use crate::rig::{COMMAND, DATA, Rig};

/// Both halves cleared and on, and then the left one selected, at its top left.
pub fn cleared() -> Rig {
    let rig = Rig::new(Panel::BG12864A);
    rig.set(Line::Cs2, false);
    for page in 0..8 {
        rig.command(&[0xB8 + page, 0x40]).data(&[0; 64]);
    }
    rig.command(&[0xC0, 0x3F, 0xB8, 0x40]).set(Line::Cs2, true).broke(&[]);
    rig
}

#[test]
fn bit_0_is_on_top_and_the_start_line_moves_one_half_up() {
    let rig = cleared();
    rig.data(&[0x01, 0x06]).assert_region(0, 0, "#.. .#. .#. ...");
    rig.assert_region(64, 0, ".. ..");
    rig.command(&[0xC1]).assert_region(0, 0, ".# .# ..");
    rig.assert_region(0, 63, "#.");
    rig.command(&[0x3E]).assert_region(0, 0, ".. ..");
}

#[test]
fn select_patterns() {
    let table = Selects::Table([0, 4, 2, 0, 1, 0, 0, 7]);
    for (selects, levels, chips) in [
        (Selects::ActiveLow, [false, true, true], [true, false, false]),
        (Selects::ActiveLow, [true, false, false], [false, true, true]),
        (Selects::ActiveHigh, [false, false, true], [false, false, true]),
        (Selects::Decoded, [false, false, true], [true, false, false]),
        (Selects::Decoded, [false, true, true], [false, true, false]),
        (Selects::Decoded, [true, false, true], [false, false, true]),
        (Selects::Decoded, [true, true, true], [false; 3]),
        (table, [true, false, false], [false, false, true]),
    ] {
        let rig = Rig::new(Panel::KS0108_192X64.with_selects(selects));
        rig.pulse_reset()
            .set(Line::Cs, levels[0])
            .set(Line::Cs2, levels[1])
            .set(Line::Cs3, levels[2]);
        let state = rig.command(&[0xC1]).sbn6400().unwrap();
        assert!(state.iter().map(|chip| chip.start_line == 1).eq(chips), "{selects:?} {levels:?}");
    }
}

#[test]
fn unclaimed_selects_pick_no_chip() {
    for selects in [Selects::ActiveLow, Selects::ActiveHigh, Selects::Decoded] {
        let rig = Rig(Module::new(Panel::KS0108_192X64.with_selects(selects)));
        assert_eq!(rig.command(&[0xC1]).counters().chip_bytes, 0);
    }
}

#[test]
fn a_byte_sent_while_busy_is_lost() {
    let rig = cleared();
    rig.data(&[1]).put(DATA, 2).broke(&[Rule::Busy]).data(&[3]);
    assert_eq!(rig.ram()[..3], [1, 3, 0]);
}

#[test]
fn status_shows_busy_off_and_reset() {
    let rig = cleared();
    assert_eq!(rig.command(&[0x3E]).get(COMMAND), 0x80);
    assert_eq!(rig.ready().get(COMMAND), 0x20);
    assert_eq!(rig.set(Line::Reset, false).get(COMMAND), 0x30);
}

#[test]
fn reads_lag_by_one() {
    let rig = cleared();
    assert_eq!(rig.command(&[0x7E]).data(&[7, 8]).command(&[0x7E]).read(3)[1..], [7, 8]);
    rig.broke(&[]).read(1);
    rig.broke(&[Rule::Unspecified]).command(&[0x40]).data(&[1]).read(1);
    rig.broke(&[Rule::Unspecified]).set(Line::Cs2, false).get(COMMAND);
    rig.broke(&[Rule::MultipleRead]);
}

#[test]
fn the_column_wraps_but_that_is_not_promised() {
    let rig = cleared();
    rig.command(&[0x7F]).data(&[1, 2]).broke(&[Rule::Unspecified]);
    assert_eq!((rig.ram()[63], rig.ram()[0]), (1, 2));
}

#[test]
fn nothing_is_defined_at_power_up_or_after_reset() {
    let rig = Rig::new(Panel::BG12864A);
    rig.command(&[0x3F]).broke(&[Rule::Unspecified, Rule::UnwrittenRam]);
    rig.data(&[0]).broke(&[Rule::Unspecified]).command(&[0x00]).broke(&[Rule::Undefined]);
    cleared().pulse_reset().command(&[0x3F]).broke(&[Rule::UnwrittenRam]);
}
