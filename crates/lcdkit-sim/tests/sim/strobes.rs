//! Every figure of the parallel timing tables and of reset: legal at the limit, reported 1 ns short.

use lcdkit_sim::{Bus, Figure, Line, Module, Panel, Rule};

use crate::rig::{COMMAND, DATA, Rig, ns};

const SAP1024B: Panel = Panel::BG240128B2;
const KS0108: Panel = Panel::BG12864A;
const ST7036: Panel = Panel::DOGM162.with_bus(Bus::Parallel6800);
const ST7036_5V: Panel = ST7036.with_supply_mv(5000);
const ST7528_8080: Panel = Panel::BO128128C.with_bus(Bus::Parallel8080);
const ST7528_6800: Panel = Panel::BO128128C.with_bus(Bus::Parallel6800);

/// Runs `act` with each panel's limit, and with a nanosecond less. Other rules do not count.
#[track_caller]
fn check(rule: Rule, limits: &[(Panel, u32)], act: fn(&Rig, u32) -> &Rig) {
    for &(panel, limit) in limits {
        for time in [limit, limit - 1] {
            let rig = Rig::new(panel);
            let violations = act(&rig, time).take_violations();
            let found = violations.iter().find(|violation| violation.rule == rule);
            let figure = |time: u32| Some(Figure::Time(ns(time.into())));
            let expected = (time < limit).then(|| (figure(time), figure(limit)));
            assert_eq!(
                found.map(|found| (found.figure, found.limit)),
                expected,
                "{}",
                panel.name()
            );
        }
    }
}

fn write_pulse(rig: &Rig, time: u32) -> &Rig {
    rig.strobe(false, true).wait(time).strobe(false, false)
}

#[test]
fn address_setup() {
    check(Rule::AddressSetup, &[(KS0108, 140), (ST7036, 20)], |rig, time| {
        rig.address(DATA, false).wait(time).strobe(false, true)
    });
    check(Rule::AddressSetup, &[(KS0108, 140)], |rig, time| {
        rig.set(Line::Cs2, false).wait(time).strobe(false, true)
    });
    check(Rule::AddressSetup, &[(SAP1024B, 100)], |rig, time| {
        write_pulse(rig.address(COMMAND, false), time)
    });
}

#[test]
fn address_hold() {
    check(Rule::AddressHold, &[(SAP1024B, 10), (KS0108, 20), (ST7036, 20)], |rig, time| {
        write_pulse(rig, 1000).wait(time).set(Line::Rs, true)
    });
    let rig = Rig::new(KS0108);
    rig.drive(0xC0).strobe(false, true).wait(1000).set(Line::Cs, true).broke(&[Rule::AddressHold]);
}

#[test]
fn data_setup_and_hold() {
    let limits = [
        (SAP1024B, 80),
        (KS0108, 200),
        (ST7036, 100),
        (ST7036_5V, 80),
        (ST7528_8080, 40),
        (ST7528_6800, 40),
    ];
    check(Rule::DataSetup, &limits, |rig, time| {
        rig.strobe(false, true).wait(1000).drive(1).wait(time).strobe(false, false)
    });
    check(
        Rule::DataHold,
        &[(SAP1024B, 40), (KS0108, 10), (ST7036, 40), (ST7036_5V, 20)],
        |rig, time| write_pulse(rig.drive(1), 1000).wait(time).float(),
    );
}

#[test]
fn pulse_gap_and_cycle() {
    let limits = [
        (SAP1024B, 80),
        (KS0108, 450),
        (ST7036, 200),
        (ST7036_5V, 120),
        (ST7528_8080, 80),
        (ST7528_6800, 80),
    ];
    check(Rule::PulseWidth, &limits, write_pulse);
    check(Rule::PulseGap, &[(KS0108, 450), (ST7036, 150), (ST7036_5V, 130)], |rig, time| {
        write_pulse(rig, 1000).wait(time).strobe(false, true)
    });
    check(Rule::CycleTime, &[(KS0108, 1000), (ST7036, 400), (ST7036_5V, 280)], |rig, time| {
        write_pulse(rig, 200).wait(time - 200).strobe(false, true)
    });
}

#[test]
fn read_access() {
    let limits =
        [(SAP1024B, 150), (KS0108, 320), (ST7036, 500), (ST7036_5V, 400), (ST7528_8080, 200)];
    check(Rule::ReadAccess, &limits, |rig, time| {
        rig.address(COMMAND, true).wait(1000).strobe(true, true).wait(time).sample();
        rig
    });
    let rig = Rig::new(KS0108);
    rig.address(COMMAND, true)
        .wait(1000)
        .strobe(true, true)
        .wait(1000)
        .strobe(true, false)
        .sample();
    rig.broke(&[Rule::ReadAccess]);
}

#[test]
fn contention() {
    check(Rule::Contention, &[(SAP1024B, 50), (KS0108, 10)], |rig, time| {
        rig.address(COMMAND, true)
            .strobe(true, true)
            .wait(1000)
            .strobe(true, false)
            .wait(time)
            .drive(0)
    });
    let rig = Rig::new(KS0108);
    rig.drive(0).address(COMMAND, true).wait(1000).strobe(true, true).broke(&[Rule::Contention]);
    rig.float().broke(&[]).drive(0).broke(&[Rule::Contention]);

    let rig = Rig::new(ST7528_8080);
    rig.address(COMMAND, true).strobe(true, true).strobe(false, true).broke(&[Rule::Contention]);
}

#[test]
fn floating_data() {
    write_pulse(&Rig::new(SAP1024B.write_only()), 1000).broke(&[Rule::FloatingData]);
}

#[test]
fn chip_enable_can_be_the_strobe() {
    let rig = Rig::new(SAP1024B.write_only());
    rig.set(Line::Cs, true).set(Line::Wr, false).address(COMMAND, false).drive(0xA3).wait(100);
    rig.set(Line::Cs, false).wait(80).set(Line::Cs, true);
    assert_eq!(rig.sap1024b().unwrap().cursor_height, 4);
}

#[test]
fn busy_times() {
    fn two(rig: &Rig, first: u8, time: u32) -> &Rig {
        rig.put(COMMAND, first).wait(time - 3000).put(COMMAND, first)
    }
    check(
        Rule::Busy,
        &[(KS0108, 28_000), (KS0108.with_busy_time(ns(60_000)), 60_000)],
        |rig, time| two(rig, 0xC0, time),
    );
    check(Rule::Busy, &[(ST7036, 28_554)], |rig, time| two(rig, 0x06, time));
    check(Rule::Busy, &[(ST7036, 1_172_559)], |rig, time| two(rig, 0x01, time));
    check(
        Rule::Busy,
        &[(SAP1024B.write_only(), 6_600), (Panel::T6963_240X64, 16_200)],
        |rig, time| two(rig, 0x80, time),
    );
    check(Rule::Busy, &[(SAP1024B.write_only(), 3_300)], |rig, time| {
        rig.put(DATA, 0).wait(time - 3000).put(DATA, 0)
    });
}

#[test]
fn reset_pulse_and_recovery() {
    check(
        Rule::ResetPulse,
        &[(SAP1024B, 1237), (KS0108, 1000), (ST7036, 100_000), (ST7528_8080, 1000)],
        |rig, time| rig.set(Line::Reset, false).wait(time).set(Line::Reset, true),
    );
    check(
        Rule::ResetRecovery,
        &[(KS0108, 28_000), (ST7036, 40_000_000), (ST7528_8080, 1000)],
        |rig, time| {
            write_pulse(rig.set(Line::Reset, false).wait(1_000_000).set(Line::Reset, true), time)
        },
    );
    Rig::new(KS0108).set(Line::Reset, false).command(&[0x3F]).broke(&[Rule::ResetRecovery]);
}

#[test]
fn power_up() {
    for (panel, limit) in [(ST7036, 40_000_000), (SAP1024B.write_only(), 1_000_000)] {
        Rig(Module::new(panel)).wait(limit - 2001).put(COMMAND, 0x80).broke(&[Rule::PowerUp]);
        Rig(Module::new(panel)).wait(limit - 2000).put(COMMAND, 0x80);
    }
    Rig(Module::new(SAP1024B))
        .set(Line::Reset, false)
        .wait(10_000)
        .set(Line::Reset, true)
        .broke(&[Rule::PowerUp]);
}

#[test]
fn a_violation_names_rule_figure_limit_and_time() {
    let rig = Rig::new(KS0108);
    let violations = write_pulse(rig.drive(0xC0), 250).take_violations();
    assert_eq!(
        violations[0].to_string(),
        "PulseWidth at 40.00025ms: strobe width: 250ns, limit 450ns"
    );
}

#[test]
fn an_emulator_brings_its_own_time() {
    for timed in [true, false] {
        let rig = Rig::new(KS0108);
        rig.set_timing_checks(timed);
        let (emulator, start) = (rig.emulator(), rig.now());
        emulator.drive_data(0xFF, 0xC5);
        emulator.set_line(Line::E, true);
        emulator.advance_to(start + ns(449));
        emulator.advance_to(start);
        emulator.set_line(Line::E, false);
        rig.broke(if timed { &[Rule::PulseWidth] } else { &[] });
        assert_eq!(rig.sbn6400().unwrap()[0].start_line, 5);

        rig.wait(500).float().address(COMMAND, true).wait(500);
        assert_eq!(emulator.module_output(), None);
        rig.strobe(true, true).wait(320);
        let status = if timed { 0xA0 } else { 0x20 };
        assert_eq!((emulator.module_output(), emulator.sample_data()), (Some(status), status));
    }
}
