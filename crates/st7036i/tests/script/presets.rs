//! The presets against the published initialisation bytes, and the limits of a panel.

use st7036i::{Invalid, St7036i, panel::*};

use crate::wire::Wire;

#[test]
fn presets_send_the_published_settings() {
    // Function set, bias, contrast, power and follower. The DOGM's are from Electronic Assembly's datasheet.
    for (panel, size, [function, bias, contrast, power, follower]) in [
        (dogm081::PANEL, (8, 1), [0x31, 0x14, 0x7C, 0x55, 0x6D]),
        (dogm081::PANEL_5V, (8, 1), [0x31, 0x1C, 0x74, 0x51, 0x6A]),
        (dogm162::PANEL, (16, 2), [0x39, 0x14, 0x78, 0x55, 0x6D]),
        (dogm162::PANEL_5V, (16, 2), [0x39, 0x1C, 0x74, 0x52, 0x69]),
        (dogm163::PANEL, (16, 3), [0x39, 0x15, 0x72, 0x55, 0x6E]),
        (dogm163::PANEL_5V, (16, 3), [0x39, 0x1D, 0x7C, 0x50, 0x6C]),
        // Published with 5E, which also shows the icon RAM that nothing has written.
        (nhd_c0220biz::PANEL, (20, 2), [0x39, 0x14, 0x78, 0x56, 0x6D]),
        // Calculated for 4.5 V.
        (bo2002a::PANEL, (20, 2), [0x39, 0x14, 0x70, 0x56, 0x6C]),
        (bo2002a::PANEL_3V0, (20, 2), [0x39, 0x14, 0x77, 0x56, 0x6C]),
    ] {
        let basic = function - 1;
        let (bus, _done) = mock_script::spi(&Wire::Spi.script(&format!(
            "reset; cmd {basic:X} 08 01 {function:X} {bias:X} {contrast:X} {power:X} {follower:X}
             {basic:X} 06 02 80 0C"
        )));
        St7036i::new(bus, panel).init().unwrap();
        assert_eq!((panel.columns(), panel.rows()), size);
    }
}

#[test]
fn a_panel_fits_the_chips_segments_and_commons() {
    for columns in 0..=u8::MAX {
        for (rows, widest) in [(0, 0), (1, 20), (2, 20), (3, 16), (4, 0), (255, 0)] {
            let refusal = Panel::new(columns, rows, dogm162::PANEL.voltage()).err();
            assert_eq!(refusal, (columns == 0 || columns > widest).then_some(Invalid::PanelSize));
        }
    }
}

#[test]
fn only_the_slot_counts_that_the_straps_give_are_taken() {
    let taken = (0..=u8::MAX).filter(|&slots| dogm162::PANEL.with_glyph_slots(slots).is_ok());
    assert_eq!(taken.collect::<Vec<_>>(), [0, 6, 8]);
    assert_eq!(dogm162::PANEL.with_glyph_slots(4), Err(Invalid::GlyphSlot));
}
