//! The bytes on the bus, against scripts written from the datasheet.

mod commands;
mod graphics;
mod init;
mod panels;
mod ram;
mod rom;
mod settings;
mod text;

use mock_script::{readable_8080, write_only_8080};
use sap1024b::{
    checked,
    panel::{Cell, Columns, Panel, RamMap},
    settings::Font,
};

/// 4 KiB with every area. Both layers have a row of cells to spare, for scrolling.
const MAP: RamMap = RamMap::new(4, 4)
    .with_graphics(0x0110, 24)
    .with_text(0x0220, 3)
    .with_second_page(0x0330)
    .with_attributes(0x0440)
    .with_glyphs(1, Font::Ram);
const PANEL: Panel = checked!(Panel::from_ram_map(32, 16, Cell::Dots8, Columns::Scan32, MAP));
const REGISTERS: &str = "data 20 02; cmd 40; data 04 00; cmd 41
                         data 10 01; cmd 42; data 04 00; cmd 43; data 01 00; cmd 22";

type Frame = sap1024b::frame!(Rows8, 32, 16);
type Text = sap1024b::text::Text<4, 2>;
type Attributes = sap1024b::Attributes<4, 2>;

/// Adds the status checks of the datasheet's flowcharts. Each shows only the bits that are waited for.
fn polled(script: &str) -> String {
    let (mut polled, mut ready) = (String::new(), "03");
    for mut words in script.split([';', '\n']).map(str::split_whitespace) {
        let Some(keyword) = words.next() else { continue };
        for word in words {
            let (byte, times) = word.split_once('*').unwrap_or((word, "1"));
            polled += &format!("status {ready}; {keyword} {byte};").repeat(times.parse().unwrap());
            ready = match (keyword, byte) {
                ("cmd", "B0") => "08",
                ("cmd", "B1") => "04",
                ("cmd", "B2") => "03",
                _ => ready,
            };
        }
    }
    polled
}

/// The script of `init` for `kib` KiB of RAM, given the commands for the homes, areas and offset.
fn init(readable: bool, kib: usize, registers: &str) -> String {
    let clear = format!("cmd 90; data 00 00; cmd 24 B0; data 00*{}; cmd B2", kib * 1024);
    let show = format!("{registers}; data 00 00; cmd 21 A0 80 9C");
    if readable {
        let checked = polled(&format!("{clear}; data 00 00; cmd 24 C5; read 00; {show}"));
        format!("rest; reset; status 03; cmd B2; {checked}")
    } else {
        format!("rest; reset; cmd B2; {clear}; {show};")
    }
}

/// Runs the body after `init` of [`PANEL`], on a bus with or without status checks.
macro_rules! on_bus {
    ($bus:ident, $readable:expr, $script:expr, |$lcd:ident| $body:expr) => {{
        let (bus, _done) =
            crate::$bus(false, &(crate::init($readable, 4, crate::REGISTERS) + &$script));
        let mut $lcd = sap1024b::Sap1024b::new(bus, crate::PANEL);
        $lcd.init().unwrap();
        $body;
    }};
}

macro_rules! on_both_buses {
    ($script:expr, |$lcd:ident| $body:expr) => {{
        crate::on_bus!(write_only_8080, false, $script, |$lcd| $body);
        crate::on_bus!(readable_8080, true, crate::polled(&$script), |$lcd| $body);
    }};
}

macro_rules! refused {
    ($call:expr, $cause:ident) => {
        assert_eq!($call, Err(sap1024b::Invalid::$cause.into()))
    };
}

use {on_both_buses, on_bus, refused};
