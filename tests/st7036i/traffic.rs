//! The bytes that a flush costs.

use proptest::prelude::*;
use st7036i::{
    bus::{Bus, Interface},
    panel::*,
    text::AsciiText,
};

use super::{properties::seeded, rig::*};

/// The bytes to the chip and on the wire for each of a series of 20x2 screens.
fn costs<B: Bus<Kind: Interface>>(mut rig: Rig<B>, screens: &[&str]) -> Vec<(u64, u64)> {
    let mut text = nhd_c0220biz::Text::new();
    let cost = |screen: &&str| {
        let before = rig.module.counters();
        rig.show(&mut text, screen);
        let cost = rig.module.counters() - before;
        assert_eq!(cost.chip_bytes == 0, cost.operations == 0);
        (cost.chip_bytes, cost.wire_bytes)
    };
    screens.iter().map(cost).collect()
}

#[test]
fn a_full_screen_no_change_one_digit_and_a_new_glyph() {
    let screen = |last| format!("{0}0\n{0}{last}", "x".repeat(19));
    let screens = [screen('0'), screen('0'), screen('1'), screen('€')];
    let screens = screens.each_ref().map(String::as_str);
    let streaming = (NEWHAVEN.0.with_i2c_streaming(), NEWHAVEN.1);
    assert_eq!(costs(Rig::spi(NEWHAVEN), &screens), [(42, 42), (0, 0), (2, 2), (11, 11)]);
    assert_eq!(costs(Rig::i2c(NEWHAVEN, 100_000), &screens), [(42, 90), (0, 0), (2, 6), (11, 26)]);
    assert_eq!(costs(Rig::i2c(streaming, 100_000), &screens), [(42, 54), (0, 0), (2, 6), (11, 19)]);
}

/// The fewest bytes that write these ascending addresses from an unknown counter: an address
/// costs one byte, as does each cell, whether it has changed or bridges a gap.
fn optimum(addresses: &[u64]) -> u64 {
    let mut best = vec![0];
    for (last, end) in addresses.iter().enumerate() {
        let runs = (0..=last).map(|first| best[first] + 1 + (end - addresses[first] + 1));
        best.push(runs.min().unwrap());
    }
    best[addresses.len()]
}

fn check<const ROWS: usize>(pair: Pair, starts: [u64; ROWS], screens: &[Vec<bool>]) {
    let (mut rig, mut text) = (Rig::spi(pair), AsciiText::<16, ROWS>::new());
    let mut old = &vec![false; 48];
    for new in screens {
        let changed = (0..16 * ROWS).filter(|&n| old[n] != new[n]);
        let addresses: Vec<_> = changed.map(|n| starts[n / 16] + n as u64 % 16).collect();
        let row = |row: &[bool]| row.iter().map(|&on| if on { '#' } else { ' ' }).collect();
        let before = rig.module.counters();
        rig.show(&mut text, &new.chunks(16).map(row).collect::<Vec<String>>().join("\n"));
        assert_eq!((rig.module.counters() - before).chip_bytes, optimum(&addresses));
        old = new;
    }
}

proptest! {
    #![proptest_config(seeded(32))]

    #[test]
    fn a_redraw_sends_the_chip_the_fewest_bytes(
        screens in prop::collection::vec(prop::collection::vec(prop::bool::weighted(0.3), 48), 4),
    ) {
        check(TWO_LINES, [0x00, 0x40], &screens);
        check(THREE_LINES, [0x00, 0x10, 0x20], &screens);
    }
}
