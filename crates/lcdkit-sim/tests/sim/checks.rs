//! Each optional check reports its fault, and only when asked.

use lcdkit_sim::{Bus, Check, Panel, Rule};

use crate::rig::{COMMAND, Rig};

#[track_caller]
fn breaks(check: Check, panel: Panel, rules: &[Rule], act: impl Fn(&Rig) -> &Rig) {
    act(&Rig::new(panel)).broke(&[]);
    let rig = Rig::new(panel);
    rig.add_check(check);
    act(&rig).broke(rules);
}

const DOGM162: Panel = Panel::DOGM162.with_bus(Bus::Parallel6800);

#[test]
fn a_t6963c_needs_a_reset() {
    let (check, panel) = (Check::PowerOnReset, Panel::BG240128B2);
    breaks(check, panel, &[Rule::PowerUp], |rig| rig.command(&[0x90, 0x80]));
    breaks(check, panel, &[], |rig| rig.pulse_reset().command(&[0x90, 0x80]));
}

#[test]
fn peek_and_copy_take_two_frames() {
    for opcode in [0xE0, 0xE8] {
        let rig = Rig::new(Panel::BG240128B2);
        rig.add_check(Check::ScanWait);
        rig.data(&[0, 0]).command(&[0x24, 0x80, opcode]).take_violations();
        assert_eq!(rig.wait(33_000_000).get(COMMAND) & 3, 0);
        assert_eq!(rig.wait(400_000).get(COMMAND) & 3, 3);
    }
}

#[test]
fn an_st7528_has_no_status_with_ext() {
    for (mode, rules) in [(0, &[][..]), (1, &[Rule::WrongMode])] {
        breaks(Check::StatusWithExt, Panel::BO128128C.with_bus(Bus::Parallel8080), rules, |rig| {
            rig.command(&[0x38, mode]).get(COMMAND);
            rig
        });
    }
}

#[test]
fn an_st7036_needs_its_supply() {
    let (none, wrong) = (&[Rule::NoLcdSupply][..], &[Rule::WrongMode][..]);
    for (check, supply_mv, power, follower, rules) in [
        (Check::LcdSupply, 3300, 0x54, 0x6C, &[][..]),
        (Check::LcdSupply, 3300, 0x50, 0x6C, none),
        (Check::LcdSupply, 3300, 0x54, 0x64, none),
        (Check::LcdSupply, 5000, 0x50, 0x69, &[]),
        (Check::BoosterWithoutFollower, 3300, 0x54, 0x64, wrong),
        (Check::BoosterWithoutFollower, 3300, 0x50, 0x64, &[]),
    ] {
        breaks(check, DOGM162.with_supply_mv(supply_mv), rules, |rig| {
            rig.command(&[0x38, 0x39, power, follower, 0x0C])
        });
    }
}

#[test]
fn an_st7036_drives_on_after_a_read() {
    for (ns, rules) in [(299, &[Rule::Contention][..]), (300, &[])] {
        breaks(Check::OutputDisable, DOGM162, rules, |rig| {
            rig.command(&[0x38, 0x38]).float().address(COMMAND, true).wait(1000);
            rig.strobe(true, true).wait(1000).strobe(true, false).wait(ns).drive(0)
        });
    }
}

#[test]
fn a_ks0108s_spare_status_bits_can_be_junk() {
    let rig = Rig::new(Panel::BG12864A);
    let ever_set = || (0..32).fold(0, |bits, _| bits | rig.get(COMMAND));
    assert_eq!(ever_set(), 0x20);
    rig.add_check(Check::SpareStatusBits);
    assert_eq!(ever_set(), 0x6F);
}
