use embedded_hal::spi::{MODE_3, SpiDevice};
use lcdkit_sim::{Bus, Controller, Line, Panel, Rule};

use crate::rig::{COMMAND, Rig};

const BO128128C: Panel = Panel::BO128128C.with_bus(Bus::Parallel8080);

/// Every register but the palette, after LonelyWolf's driver.
const SETTINGS: [u8; 19] = [
    0x48, 0x80, 0x44, 0, 0x40, 0, 0xA0, 0xC8, 0xAB, 0x27, 0x56, 0x81, 0x20, 0x92, 0x67, 0x2F, 0x38,
    0x01, 0xE3,
];

fn configure(rig: &Rig) -> &Rig {
    rig.command(&SETTINGS);
    for entry in 0..64 {
        rig.command(&[0x80 + entry, entry & !3]);
    }
    rig.command(&[0x38, 0x00])
}

/// Lit, with the top left dot at level 8 and the one below it at level 1.
fn lit(panel: Panel, geometry: &[u8]) -> Rig {
    let rig = Rig::new(panel);
    configure(&rig).command(geometry);
    for page in 0..16 {
        rig.command(&[0xB0 + page, 0x10, 0]).data(&vec![0; 4 * panel.size().0 as usize]);
    }
    rig.command(&[0xAF, 0xB0, 0x10, 0]).data(&[0x01, 0, 0, 0x02]).broke(&[]);
    rig
}

#[test]
fn planes_reverse_all_on_and_sleep() {
    let rig = lit(BO128128C, &[]);
    for (commands, corner) in [
        ([0xE3, 0xE3], "8. 1. .."),
        ([0xA7, 0xE3], "7# e# ##"),
        ([0xA6, 0xA5], "## ## ##"),
        ([0xA4, 0xA9], ".. .. .."),
        ([0xE1, 0xE3], "8. 1. .."),
        ([0x2E, 0xE3], ".. .. .."),
        ([0x2F, 0xAE], ".. .. .."),
    ] {
        rig.command(&commands).assert_region(0, 0, corner);
    }
}

#[test]
fn mirroring_needs_an_offset_of_four_columns() {
    let rig = lit(BO128128C, &[]);
    rig.command(&[0x04])
        .data(&[0, 1, 0, 1])
        .command(&[0xA1, 0xC0])
        .assert_region(126, 126, ".. .5");
}

#[test]
fn start_line_and_partial_display() {
    let rig = lit(BO128128C, &[]);
    rig.command(&[0x40, 1]).assert_region(0, 0, "1 .");
    rig.assert_region(0, 127, "8");
    rig.command(&[0x44, 8, 0x48, 16, 0xA5]).assert_region(0, 7, ". #");
    rig.assert_region(0, 23, "# .");
}

#[test]
fn wide_glass() {
    lit(Panel::ERC16064.with_bus(Bus::Parallel6800), &[0x48, 0x40, 0x44, 0x12])
        .assert_region(0, 0, "8 1");
    let rig =
        lit(Panel::new(Controller::St7528, 160, 100).with_bus(Bus::Parallel6800), &[0x48, 0x64]);
    rig.command(&[0xA1, 0xC0]).assert_region(159, 98, "1 8");
}

#[test]
fn what_does_not_show_can_be_inspected() {
    let rig = lit(BO128128C, &[]);
    rig.command(&[0x81, 0x2B, 0x38, 0x64, 0x4C, 5, 0xF3, 0, 0xA3, 0x00]).data(&[0x5A; 4]);
    let state = rig.st7528().unwrap();
    assert_eq!(
        (state.v0_mv(), state.frame_rate_hz(), state.bias, state.booster),
        (13_680, 68, 6, 3)
    );
    assert_eq!(
        (state.palette[2], state.n_line, state.icons_on, state.bias_power_save),
        ([8; 4], Some(5), true, true)
    );
    assert_eq!(rig.ram()[16 * 640], 0x5A);
    let state = rig.command(&[0xE4, 0xF3, 4, 0xA2]).st7528().unwrap();
    assert_eq!((state.n_line, state.icons_on, state.bias_power_save), (None, false, false));
}

#[test]
fn the_palette_shades_the_photo() {
    let rig = lit(BO128128C, &[]);
    let brightness = || rig.render().rgb().iter().map(|&channel| u64::from(channel)).sum::<u64>();
    let before = brightness();
    rig.command(&[0x38, 1, 0x80, 60, 0x38, 0]);
    assert!(brightness() < before * 19 / 20);
}

#[test]
fn reads_and_modify_read() {
    let rig = lit(BO128128C, &[]);
    assert_eq!(rig.command(&[0x00]).read(5)[1..], [1, 0, 0, 2]);
    rig.command(&[0x00, 0xE0]);
    for _ in 0..4 {
        rig.data(&[rig.read(2)[1] | 4]);
    }
    rig.assert_region(0, 0, "8 1 #");
    rig.command(&[0xEE]).data(&[0]).broke(&[Rule::Unspecified]);
    assert_eq!(rig.get(COMMAND) & 0xA0, 0);
    assert_eq!(rig.set(Line::Reset, false).get(COMMAND) & 0xA0, 0xA0);
}

#[test]
fn a_torn_column_needs_a_reset() {
    let rig = lit(BO128128C, &[]);
    rig.data(&[0]).command(&[0x10, 0x00]).broke(&[]).data(&[0]).broke(&[Rule::Unspecified]);
    configure(rig.command(&[0xAE, 0xE2]))
        .command(&[0xAF, 0xB0, 0x10, 0])
        .data(&[1; 4])
        .assert_region(0, 0, "#");
}

#[test]
fn a_filler_is_harmless_until_data_depends_on_it() {
    let rig = lit(BO128128C, &[]);
    rig.command(&[0x48, 0xE3, 0x48, 0x80]).data(&[0; 4]).broke(&[]);
    rig.command(&[0x48, 0xE3]).broke(&[]).data(&[0; 4]).broke(&[Rule::Unspecified]);
}

#[test]
fn broken_rules() {
    let rig = lit(BO128128C, &[]);
    rig.command(&[0x81, 61]).broke(&[]).command(&[0x81, 62]).broke(&[Rule::Overvoltage]);
    rig.command(&[0xF0, 0x93, 0x30]).broke(&[Rule::Undefined; 3]);
    rig.command(&[0xE8, 0]).broke(&[Rule::Wiring]);
    rig.command(&[0x38, 1, 0xC8]).data(&[0]).command(&[0x38, 0]).broke(&[Rule::WrongMode; 2]);
    rig.command(&[0x90]).data(&[0; 4]).broke(&[Rule::OutOfRange]).command(&[0x92]);
    rig.command(&[0x18, 0x04]).data(&[0]).broke(&[Rule::OutOfRange]);
    rig.command(&[0x03]).data(&[0; 5]).broke(&[Rule::Unspecified]);
    rig.command(&[0x81]).data(&[0]).broke(&[Rule::MissingOperand]);

    let rig = Rig::new(BO128128C);
    rig.command(&SETTINGS)
        .command(&[0x38, 0, 0xAF])
        .broke(&[Rule::Unspecified, Rule::UnwrittenRam]);
    rig.pulse_reset().command(&[0xAB, 0x2F, 0xAF]).broke(&[Rule::Unspecified, Rule::UnwrittenRam]);
}

#[test]
fn three_wire_bursts() {
    let rig = Rig::new(Panel::BO128128C.with_bus(Bus::Spi3Wire));
    let mut spi = rig.spi_device(MODE_3, 8_000_000);
    spi.write(&[0xB0, 0x10, 0x00, 0xE8, 3, 0xAF, 2, 3, 4, 0x53]).unwrap();
    assert_eq!((&rig.ram()[..4], rig.st7528().unwrap().bias), (&[0xAF, 2, 3, 4][..], 3));

    spi.write(&[0xE8, 3, 1]).unwrap();
    spi.write(&[0xE3, 0x00]).unwrap();
    rig.broke(&[]);
    spi.write(&[0xB0]).unwrap();
    rig.broke(&[Rule::Unspecified]);
}
