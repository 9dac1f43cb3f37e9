//! The modules known by name.

use std::{str::FromStr, time::Duration};

use super::Controller::{Sap1024b, Sbn6400, St7036, St7528};
use super::{Bus, Panel, PanelError};

const YELLOW_GREEN: [u8; 3] = [178, 208, 62];
const UNLIT: [u8; 3] = [176, 190, 164];
const AMBER: [u8; 3] = [246, 184, 66];
const ICE: [u8; 3] = [178, 214, 244];

impl Panel {
    /// Bolymin BG240128B2: 240x128, FS low, MD2 high, 8 KiB, 3.3 us a byte.
    pub const BG240128B2: Self =
        Self::new(Sap1024b, 240, 128).named("bg240128b2").with_backlight(YELLOW_GREEN);
    /// SD240128: the same at 3.3 V, for which no other timing is published.
    pub const SD240128: Self = Self::new(Sap1024b, 240, 128).named("sd240128");
    /// A 240x64 T6963C module: FS low, MD2 high, 8 KiB, 8.1 us a byte.
    pub const T6963_240X64: Self = Self::new(Sap1024b, 240, 64)
        .named("t6963-240x64")
        .with_backlight(YELLOW_GREEN)
        .with_busy_time(Duration::from_nanos(8_100));
    /// Bolymin BO128128C: 128x128 on 4-wire SPI.
    pub const BO128128C: Self = Self::new(St7528, 128, 128).named("bo128128c");
    /// Newhaven NHD-C160100DiZ up to revision 1B: 160x100 on I2C at 0x3F.
    pub const NHD_C160100: Self =
        Self::new(St7528, 160, 100).named("nhd-c160100").with_bus(Bus::I2c);
    /// ERC16064: 160x64 on 4-wire SPI, on the middle 64 of the chip's 100 commons.
    pub const ERC16064: Self = Self::new(St7528, 160, 64).named("erc16064");
    /// Bolymin BO2002A: 20x2 on I2C at 3.0 V. Address 0x3C and eight user glyphs are assumed.
    pub const BO2002A: Self = Self::new(St7036, 20, 2).named("bo2002a").with_backlight(UNLIT);
    /// Newhaven NHD-C0220BiZ: 20x2 on I2C at 0x3C and 3.3 V.
    pub const NHD_C0220BIZ: Self =
        Self::new(St7036, 20, 2).named("nhd-c0220biz").with_supply_mv(3300);
    /// EA DOGM081: 8x1 on SPI at 3.3 V.
    pub const DOGM081: Self = Self::dogm("dogm081", 8, 1);
    /// EA DOGM162: 16x2 on SPI at 3.3 V.
    pub const DOGM162: Self = Self::dogm("dogm162", 16, 2);
    /// EA DOGM163: 16x3 on SPI at 3.3 V.
    pub const DOGM163: Self = Self::dogm("dogm163", 16, 3);
    /// Bolymin BG12864A: 128x64, selects active low, CS1 on the left, busy for 28 us.
    pub const BG12864A: Self = Self::new(Sbn6400, 128, 64).named("bg12864a").with_backlight(ICE);
    /// A 192x64 KS0108 module with three selects, active low, busy for 28 us.
    pub const KS0108_192X64: Self =
        Self::new(Sbn6400, 192, 64).named("ks0108-192x64").with_backlight(YELLOW_GREEN);

    /// Every preset.
    pub const PRESETS: &'static [Self] = &[
        Self::BG240128B2,
        Self::SD240128,
        Self::T6963_240X64,
        Self::BO128128C,
        Self::NHD_C160100,
        Self::ERC16064,
        Self::BO2002A,
        Self::NHD_C0220BIZ,
        Self::DOGM081,
        Self::DOGM162,
        Self::DOGM163,
        Self::BG12864A,
        Self::KS0108_192X64,
    ];

    const fn named(self, name: &'static str) -> Self {
        Self { name, ..self }
    }

    const fn dogm(name: &'static str, columns: u32, rows: u32) -> Self {
        let panel = Self::new(St7036, columns, rows).named(name);
        panel.with_bus(Bus::Spi).with_supply_mv(3300).with_backlight(AMBER)
    }
}

impl FromStr for Panel {
    type Err = PanelError;

    /// Finds a preset by its name, in either case.
    fn from_str(name: &str) -> Result<Self, PanelError> {
        let preset = Self::PRESETS.iter().find(|panel| panel.name.eq_ignore_ascii_case(name));
        preset.copied().ok_or_else(|| PanelError::UnknownName(name.to_owned()))
    }
}
