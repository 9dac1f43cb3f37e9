//! The modules known by name.

use std::{str::FromStr, time::Duration};

use super::Controller::{Sap1024b, Sbn6400, St7036, St7528};
use super::{Bus, Panel, PanelError, Selects};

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
    pub const T6963_240X64: Self = Self::t6963("t6963-240x64", 240, 64, 8_100);
    /// A 128x64 T6963C module: FS low, MD2 high, 8 KiB, 8.1 us a byte.
    pub const T6963_128X64: Self = Self::t6963("t6963-128x64", 128, 64, 8_100);
    /// A 128x128 T6963C module: FS low, MD2 high, 8 KiB, 4.1 us a byte.
    pub const T6963_128X128: Self = Self::t6963("t6963-128x128", 128, 128, 4_100);
    /// A 160x80 T6963C module: FS low, MD2 high, 8 KiB, 6.5 us a byte.
    pub const T6963_160X80: Self = Self::t6963("t6963-160x80", 160, 80, 6_500);
    /// A 160x128 T6963C module: FS low, MD2 high, 8 KiB, 4.1 us a byte.
    pub const T6963_160X128: Self = Self::t6963("t6963-160x128", 160, 128, 4_100);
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
    /// AQM0802A: 8x2 with an ST7032i, on I2C at 0x3E and 3.3 V.
    pub const AQM0802: Self = Self::st7032i("aqm0802", 8);
    /// AQM1602XA: 16x2 with an ST7032i, on I2C at 0x3E and 3.3 V.
    pub const AQM1602: Self = Self::st7032i("aqm1602", 16);
    /// Newhaven NHD-C0216CiZ: 16x2 with an ST7032i, on I2C at 0x3E and 3.3 V.
    pub const NHD_C0216CIZ: Self = Self::st7032i("nhd-c0216ciz", 16);
    /// Midas MCCOG21605: 16x2 with an ST7032i, on I2C at 0x3E and 3.3 V.
    pub const MCCOG21605: Self = Self::st7032i("mccog21605", 16);
    /// Bolymin BG12864A: 128x64, selects active low, CS1 on the left, busy for 28 us.
    pub const BG12864A: Self = Self::new(Sbn6400, 128, 64).named("bg12864a").with_backlight(ICE);
    /// A 192x64 KS0108 module with three selects, active low, busy for 28 us.
    pub const KS0108_192X64: Self = Self::ks0108("ks0108-192x64", 192, 64, Selects::ActiveLow);
    /// A 128x64 KS0108 module with two selects, active high, busy for 28 us.
    pub const KS0108_128X64: Self = Self::ks0108("ks0108-128x64", 128, 64, Selects::ActiveHigh);
    /// The same with glass of 128x32, which shows the first 32 rows.
    pub const KS0108_128X32: Self = Self::ks0108("ks0108-128x32", 128, 32, Selects::ActiveHigh);
    /// A 240x64 KS0108 module with two decoded selects, whose last 16 columns are unused.
    pub const KS0108_240X64: Self = Self::ks0108("ks0108-240x64", 240, 64, Selects::Decoded);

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
        Self::KS0108_128X64,
        Self::KS0108_128X32,
        Self::KS0108_240X64,
        Self::T6963_128X64,
        Self::T6963_128X128,
        Self::T6963_160X80,
        Self::T6963_160X128,
        Self::AQM0802,
        Self::AQM1602,
        Self::NHD_C0216CIZ,
        Self::MCCOG21605,
    ];

    const fn named(self, name: &'static str) -> Self {
        Self { name, ..self }
    }

    /// A byte takes 16 clocks of the crystal that Toshiba gives for these rows and 32 columns.
    const fn t6963(name: &'static str, width: u32, height: u32, busy_ns: u64) -> Self {
        let panel = Self::new(Sap1024b, width, height).named(name);
        panel.with_backlight(YELLOW_GREEN).with_busy_time(Duration::from_nanos(busy_ns))
    }

    const fn ks0108(name: &'static str, width: u32, height: u32, selects: Selects) -> Self {
        Self::new(Sbn6400, width, height)
            .named(name)
            .with_selects(selects)
            .with_backlight(YELLOW_GREEN)
    }

    const fn st7032i(name: &'static str, columns: u32) -> Self {
        Self::new(St7036, columns, 2)
            .named(name)
            .with_st7032()
            .with_supply_mv(3300)
            .with_backlight(UNLIT)
    }

    const fn dogm(name: &'static str, columns: u32, rows: u32) -> Self {
        let panel = Self::new(St7036, columns, rows).named(name);
        panel.with_bus(Bus::Spi).with_supply_mv(3300).with_backlight(AMBER)
    }
}

impl FromStr for Panel {
    type Err = PanelError;

    /// Finds a preset by its name, in either case and with `-` or `_`.
    fn from_str(name: &str) -> Result<Self, PanelError> {
        let usual = name.replace('_', "-");
        let preset = Self::PRESETS.iter().find(|panel| panel.name.eq_ignore_ascii_case(&usual));
        preset.copied().ok_or_else(|| PanelError::UnknownName(name.to_owned()))
    }
}
