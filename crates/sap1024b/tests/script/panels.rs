//! Which panels and RAM maps are accepted.

use proptest::{prelude::*, test_runner::RngSeed};
use sap1024b::{
    Invalid,
    panel::{Cell::*, Columns::*, Panel, RamMap, bg240128b2, t6963_240x64},
    settings::Font,
};

use crate::{PANEL, refused};

#[test]
fn sizes_and_straps() {
    for (width, height) in [(0, 64), (15, 64), (240, 0), (240, 15), (240, 129), (240, 255)] {
        refused!(Panel::new(width, height, Dots8, Scan32), PanelSize);
    }
    for (most, cell, scanned) in
        [(192, Dots6, Scan32), (240, Dots6, Scan40), (512, Dots8, Scan64), (640, Dots8, Scan80)]
    {
        assert_eq!(Panel::new(most, 64, cell, scanned).unwrap().columns(), scanned as u8);
        refused!(Panel::new(most + 1, 64, cell, scanned), TooFewColumns);
        refused!(Panel::new(u16::MAX, 64, cell, scanned), TooFewColumns);
    }
    refused!(Panel::new(640, 128, Dots8, Scan80), RamOverflow);
    assert_eq!(bg240128b2::PANEL.with_straps(Dots6, Scan40), Ok(bg240128b2::narrow::PANEL));
}

#[test]
fn packed_maps_have_their_documented_addresses() {
    let map = |stride, text| RamMap::new(8, stride).with_graphics(0, 128).with_text(text, 16);
    let (wide, narrow) = (bg240128b2::PANEL, bg240128b2::narrow::PANEL);
    for (panel, map) in [
        (Ok(wide), map(30, 0x0F00).with_attributes(0x10E0).with_glyphs(3, Font::Ram)),
        (Ok(narrow), map(40, 0x1400).with_attributes(0x1680).with_glyphs(3, Font::Rom)),
        (
            wide.with_scanned_stride(),
            map(32, 0x1000).with_attributes(0x1200).with_glyphs(3, Font::Ram),
        ),
        (wide.with_two_pages(), map(30, 0x1E00).with_second_page(0x0F00)),
    ] {
        assert_eq!(panel.unwrap().with_ram_map(map), panel);
    }
}

#[test]
fn two_pages_only_where_they_fit() {
    let two_pages = bg240128b2::PANEL.with_two_pages().unwrap();
    refused!(two_pages.with_scanned_stride(), RamOverflow);
    refused!(two_pages.with_straps(Dots6, Scan40), RamOverflow);
    refused!(bg240128b2::narrow::PANEL.with_two_pages(), RamOverflow);
    t6963_240x64::narrow::PANEL.with_two_pages().unwrap();
}

#[test]
fn a_map_must_fill_the_glass() {
    refused!(
        PANEL.with_ram_map(RamMap::new(4, 3).with_graphics(0, 16).with_text(0x100, 2)),
        StrideTooShort
    );
    refused!(
        PANEL.with_ram_map(RamMap::new(4, 4).with_graphics(0, 15).with_text(0x100, 2)),
        AreaTooSmall
    );
    refused!(
        PANEL.with_ram_map(RamMap::new(4, 4).with_graphics(0, 16).with_text(0x100, 1)),
        AreaTooSmall
    );
}

#[test]
fn no_area_of_the_smallest_panel_fits_at_the_last_address() {
    let map = |stride| RamMap::new(64, stride).with_graphics(0, 16).with_text(0x100, 2);
    let panel = |width, map| Panel::from_ram_map(width, 16, Dots8, Scan32, map);
    panel(16, map(2).with_attributes(0xFFFC)).unwrap();
    refused!(panel(16, map(2).with_attributes(0xFFFF)), RamOverflow);
    refused!(panel(8, map(1).with_attributes(0xFFFF)), PanelSize);
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 4000,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    /// The areas are stacked down from the end of RAM, each within a byte of the one above.
    #[test]
    fn a_map_is_accepted_exactly_if_its_areas_fit_and_are_apart(
        kib in prop_oneof![4 => Just(64), 1 => any::<u8>()],
        stride in prop_oneof![4..40u8, 4..=255u8],
        lines in prop_oneof![4 => 16..300u16, 1 => 16..=u16::MAX],
        rows in 2..=255u8,
        order in Just([0, 1, 2, 3]).prop_shuffle(),
        slips in prop::array::uniform4(prop_oneof![4 => Just(0), 1 => -1..=1i64]),
        (block, whole) in (prop_oneof![Just(0), any::<u8>()], any::<bool>()),
    ) {
        let (ram, page) = (i64::from(kib) * 1024, i64::from(stride) * i64::from(lines));
        let text = i64::from(stride) * i64::from(rows);
        let (lens, mut homes, mut top) = ([page, text, page, text], [0; 4], ram);
        for area in order {
            top += slips[area] - lens[area];
            homes[area] = top as u16;
        }
        let map = RamMap::new(kib, stride).with_graphics(homes[0], lines).with_text(homes[1], rows)
            .with_second_page(homes[2])
            .with_attributes(homes[3])
            .with_glyphs(block, if whole { Font::Ram } else { Font::Rom });

        let mut areas = Vec::from_iter((0..4).map(|n| (homes[n].into(), i64::from(homes[n]) + lens[n])));
        let block = i64::from(block) * 2048;
        areas.push((if whole { block } else { block + 1024 }, block + 2048));
        areas.sort_unstable();
        let overflows = kib > 64 || areas.iter().any(|area| area.1 > ram);
        let overlaps = areas.windows(2).any(|pair| pair[0].1 > pair[1].0);
        match PANEL.with_ram_map(map) {
            Ok(_) => prop_assert!(!overflows && !overlaps),
            Err(Invalid::RamOverflow) => prop_assert!(overflows),
            Err(cause) => prop_assert!(cause == Invalid::RamOverlap && overlaps),
        }
    }
}
