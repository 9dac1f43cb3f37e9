use embedded_hal::i2c::{I2c, Operation};
use embedded_hal::spi::{MODE_0, MODE_1, MODE_2, MODE_3, SpiBus, SpiDevice};
use lcdkit_sim::{Error, Line, Panel, Rule};

use crate::rig::{Rig, ns};

/// An address instruction on both chips.
const HARMLESS: [u8; 1] = [0xB0];

#[test]
fn spi_mode_and_clock() {
    for (panel, mode, hz, rules) in [
        (Panel::BO128128C, MODE_0, 20_000_000, &[][..]),
        (Panel::BO128128C, MODE_3, 20_000_001, &[Rule::ClockRate]),
        (Panel::BO128128C, MODE_3, 30_000_000, &[Rule::ClockRate, Rule::SelectSetup]),
        (Panel::BO128128C, MODE_1, 1_000_000, &[Rule::SpiMode]),
        (Panel::DOGM162, MODE_2, 1_000_000, &[Rule::SpiMode]),
        (Panel::DOGM162, MODE_3, 3_125_000, &[]),
        (Panel::DOGM162, MODE_3, 3_200_000, &[Rule::ClockPulse]),
        (Panel::DOGM162.with_supply_mv(5000), MODE_3, 4_100_000, &[]),
        (Panel::BO2002A, MODE_3, 1_000_000, &[Rule::Wiring]),
    ] {
        let rig = Rig::new(panel);
        rig.set(Line::Cs, true).spi_device(mode, hz).write(&HARMLESS).unwrap();
        rig.broke(rules);
    }
}

#[test]
fn spi_holds() {
    // The last rising edge is half a period, 200 ns, before the transfer ends.
    let rig = Rig::new(Panel::DOGM162);
    for (hold, rules) in [(150, &[][..]), (149, &[Rule::SelectHold])] {
        rig.ready()
            .spi_device(MODE_3, 2_500_000)
            .with_select_hold(ns(hold))
            .write(&HARMLESS)
            .unwrap();
        rig.broke(rules);
    }
    rig.ready().set(Line::Cs, false).spi_bus(MODE_3, 2_500_000).write(&HARMLESS).unwrap();
    rig.wait(49).set(Line::Rs, true).broke(&[Rule::AddressHold]).wait(1).set(Line::Rs, false);
}

#[test]
fn register_select_settles_before_the_eighth_clock() {
    for (setup, rules) in [(20, &[][..]), (19, &[Rule::AddressSetup])] {
        let rig = Rig::new(Panel::BO128128C);
        rig.set(Line::Rs, true).set(Line::Rs, false).wait(setup).emulator().spi_byte(HARMLESS[0]);
        rig.broke(rules);
    }
}

#[test]
fn bytes_land_at_their_own_time() {
    for (hz, text, rules) in [(280_000, "abc", &[][..]), (281_000, "ac", &[Rule::Busy])] {
        let rig = Rig::new(Panel::DOGM081);
        let mut spi = rig.spi_device(MODE_3, hz);
        spi.write(&[0x0C]).unwrap();
        rig.ready().set(Line::Rs, true);
        spi.write(b"abc").unwrap();
        rig.broke(rules).assert_text(&[text]);
    }
}

#[test]
fn a_shared_spi_bus_reaches_the_module_only_while_selected() {
    let rig = Rig::new(Panel::BO128128C);
    let mut bus = rig.spi_bus(MODE_0, 8_000_000);
    bus.write(&[0x51]).unwrap();
    rig.set(Line::Cs, true);
    bus.transfer_in_place(&mut [0x52, 0x53]).unwrap();
    let counters = rig.counters();
    assert_eq!(
        (rig.st7528().unwrap().bias, counters.chip_bytes, counters.spi_time),
        (1, 1, ns(3000))
    );
}

#[test]
fn i2c_clock() {
    for (panel, hz, low_percent, rules) in [
        (Panel::BO2002A, 300_000, 75, &[][..]),
        (Panel::BO2002A, 300_000, 50, &[Rule::ClockPulse]),
        (Panel::BO2002A, 300_000, 90, &[Rule::ClockPulse]),
        (Panel::BO2002A, 200_000, 50, &[]),
        (Panel::BO2002A, 400_000, 75, &[Rule::ClockRate]),
        (Panel::BO2002A.with_supply_mv(5000), 400_000, 75, &[]),
        (Panel::NHD_C160100, 400_001, 75, &[Rule::ClockRate]),
    ] {
        let rig = Rig::new(panel);
        rig.i2c(hz)
            .with_low_percent(low_percent)
            .write(panel.i2c_address(), &[0, HARMLESS[0]])
            .unwrap();
        rig.broke(rules);
    }
}

#[test]
fn i2c_framing_and_cost() {
    let rig = Rig::new(Panel::BO2002A);
    let before = rig.counters();
    let mut i2c = rig.i2c(100_000).with_other_device(0x50);
    i2c.transaction(
        0x3C,
        &mut [Operation::Write(&[0x80, 0x0C, 0xC0, b'a', 0x40]), Operation::Write(b"bc")],
    )
    .unwrap();
    let cost = rig.counters() - before;
    assert_eq!((cost.chip_bytes, cost.wire_bytes, cost.time), (4, 8, ns(740_000)));

    i2c.write_read(0x50, b"\x40xyz", &mut [0]).unwrap();
    assert_eq!(i2c.write(0x3D, b"\x40x"), Err(Error::NoAck { address: 0x3D }));
    i2c.write(0x3C, b"Hi").unwrap();
    rig.broke(&[Rule::ControlByte]).assert_text(&["abci"]);
    assert!(i2c.read(0x3C, &mut [0]).is_err());
    rig.broke(&[Rule::Wiring]);
}

#[test]
fn the_follower_settles_for_200_ms() {
    for (wait, rules) in [(200_000_000, &[][..]), (199_000_000, &[Rule::SupplySettling])] {
        let rig = Rig::new(Panel::BO2002A);
        rig.i2c(100_000).write(0x3C, &[0, 0x39, 0x6C]).unwrap();
        rig.wait(wait).i2c(100_000).write(0x3C, &[0, 0x0C]).unwrap();
        rig.broke(rules);
    }
}

#[test]
fn an_emulator_sends_bytes_in_no_time() {
    let rig = Rig::new(Panel::BO2002A);
    rig.set_timing_checks(false);
    let emulator = rig.emulator();
    assert!(!emulator.i2c_start(0x3D) && emulator.i2c_start(0x3C));
    b"\x80\x0C\x40ok".iter().for_each(|&byte| emulator.i2c_byte(byte));
    emulator.i2c_stop();
    rig.assert_text(&["ok"]);
    assert_eq!(rig.now(), ns(40_000_000));

    let rig = Rig::new(Panel::BO128128C);
    rig.emulator().spi_byte(0x53);
    rig.emulator().check_spi(MODE_1, 1_000_000);
    assert_eq!(rig.broke(&[Rule::SpiMode]).st7528().unwrap().bias, 3);
}
