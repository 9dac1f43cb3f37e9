//! `init` sends each preset's published settings.

use st7528::panel::{Panel, bo128128c, erc16064, nhd_c160100};

use crate::wire::{Wire, play};

pub const CURVE: [u8; 16] = [0, 6, 11, 16, 21, 26, 30, 35, 39, 43, 47, 50, 53, 56, 58, 60];
pub const LINEAR: [u8; 16] = [0, 4, 8, 12, 16, 20, 24, 28, 32, 36, 40, 44, 48, 52, 56, 60];

/// The bytes in which published start-up sequences differ.
pub struct Published {
    columns: usize,
    mode: u8,
    window: &'static str,
    scan: &'static str,
    bias_and_grays: &'static str,
    v0: &'static str,
    palette: [u8; 16],
    booster: &'static str,
}

/// `ST7528/st7528.c` in LonelyWolf/stm32, which leaves bias power save alone.
pub const LONELY_WOLF: Published = Published {
    columns: 132,
    mode: 0x00,
    window: "48 80, 44 00",
    scan: "A0, C8",
    bias_and_grays: "56, F3 04, 92",
    v0: "27, 81 20",
    palette: CURVE,
    booster: "67",
};

/// Newhaven's sample code, as quoted in u8g2's `u8x8_d_st7528.c`.
const NEWHAVEN: Published = Published {
    columns: 160,
    mode: 0x74,
    window: "48 64, 44 00",
    scan: "A0, C8",
    bias_and_grays: "56, F3 00, 96",
    v0: "26, 81 15",
    palette: CURVE,
    booster: "66",
};

/// The ERC16064's sample code, as quoted in the same file. It leaves bias power save alone.
const EAST_RISING: Published = Published {
    columns: 160,
    mode: 0x64,
    window: "48 40, 44 12",
    scan: "A0, C8",
    bias_and_grays: "54, F3 04, 92",
    v0: "26, 81 0B",
    palette: LINEAR,
    booster: "66",
};

impl Published {
    /// All that `init` sends.
    pub fn init(&self, wire: Wire) -> String {
        let Self { mode, window, scan, bias_and_grays, v0, booster, .. } = self;
        let mut script = match wire {
            Wire::WriteOnly | Wire::Readable => "rest; reset;".to_owned() + &wire.raw(&[0]),
            Wire::Bursts => "reset;".to_owned() + &wire.raw(&[0; 256]),
            _ => "reset;".to_owned() + &wire.raw(&[0]),
        };
        script += &wire.raw(&[0x38, *mode]); // EXT may be 1, and then there is no status.
        script += &wire.cmd(&format!("EE, AE, 28, E1, A8, E2, {window}, 40 00"));
        script += &wire.cmd(&format!("A2, {scan}, A6, A4, E4, AB, {bias_and_grays}, 81 00, {v0}"));
        script += &wire.palette(*mode, self.palette);
        script += &wire.cmd(&format!("64, 2C, {booster}, 2E, 2F"));
        if wire == Wire::Readable {
            let home = wire.cmd("B0 10 00");
            script += &format!("{home} data 5A*4; {home} read FF 5A*4;");
        }
        for page in 0xB0..=0xBF {
            script += &wire.cmd(&format!("{page:X} 10 00"));
            script += &wire.fill(&vec![0; 4 * self.columns]);
        }
        script + &wire.cmd("AF, A8")
    }

    fn is_sent_for(&self, panel: Panel) {
        play(mock_script::spi, panel, vec![(self.init(Wire::Spi), |lcd| lcd.init())]);
    }
}

#[test]
fn bo128128c_as_in_lonely_wolfs_driver() {
    LONELY_WOLF.is_sent_for(bo128128c::PANEL);
    Published { scan: "A1, C0", ..LONELY_WOLF }
        .is_sent_for(bo128128c::PANEL.mirrored_left_right().mirrored_top_bottom());
}

#[test]
fn nhd_c160100_as_in_newhavens_sample() {
    NEWHAVEN.is_sent_for(nhd_c160100::PANEL);
    Published { scan: "A1, C0", ..NEWHAVEN }
        .is_sent_for(nhd_c160100::PANEL.mirrored_left_right().mirrored_top_bottom());
    assert_eq!(nhd_c160100::ADDRESS, 0x3F);
}

#[test]
fn erc16064_as_in_its_vendors_sample() {
    EAST_RISING.is_sent_for(erc16064::PANEL);
    Published { scan: "A1, C0", ..EAST_RISING }
        .is_sent_for(erc16064::PANEL.mirrored_left_right().mirrored_top_bottom());
}
