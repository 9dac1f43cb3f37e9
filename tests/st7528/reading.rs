//! Status, read-back and modify-read on the parallel buses.

use lcdkit_sim::Panel as Glass;
use st7528::{
    Error, Invalid,
    panel::{bo128128c, nhd_c160100},
};

use super::rig::*;

macro_rules! on_readable_buses {
    ($glass:expr, |$module:ident, $bus:ident| $body:expr) => {
        on_each_bus!($glass, |$module, $bus| $body,
            Parallel8080: $module.bus_8080(),
            Parallel6800: $module.bus_6800::<1, 8>(),
        )
    };
}

#[test]
fn ram_reads_back_as_the_frame_even_when_mirrored() {
    on_readable_buses!(Glass::BO128128C, |module, bus| {
        let mut lcd = started(bus, bo128128c::PANEL.mirrored_left_right().mirrored_top_bottom());
        let mut frame = painted::<bo128128c::Frame>();
        lcd.flush(&mut frame).unwrap();
        let status = lcd.status().unwrap();
        assert!(!status.is_busy() && !status.is_resetting());

        let mut pages = [[[0; 4]; 128]; 16];
        for (page, columns) in (0..).zip(&mut pages) {
            lcd.read_ram(0, page, columns).unwrap();
        }
        assert_eq!(pages.as_flattened().as_flattened(), frame.as_bytes());
        assert_eq!(module.cost(|| lcd.flush(&mut frame).unwrap()).operations, 0);
    });
}

#[test]
fn modify_read_inverts_some_columns_until_the_next_flush() {
    on_readable_buses!(Glass::NHD_C160100, |module, bus| {
        let mut lcd = started(bus, nhd_c160100::PANEL);
        let mut frame = painted::<nhd_c160100::Frame>();
        lcd.flush(&mut frame).unwrap();
        assert_eq!(lcd.modify_ram(0, 13, 1, |byte| byte), Err(Error::Invalid(Invalid::Position)));
        lcd.modify_ram(140, 12, 20, |byte| !byte).unwrap();
        module.shows(|x, y| pattern(x, y) ^ if x >= 140 && y >= 96 { 15 } else { 0 });
        assert!(!module.state().modify_read);

        lcd.flush(&mut frame).unwrap();
        module.shows(pattern);
    });
}
