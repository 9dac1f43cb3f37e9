//! Select levels at the pins, and descriptions that are refused.

use sbn6400::{
    Invalid, Sbn6400,
    bus::{Bus, BusResult, Protocol, Register, Wiring, WriteOnly, kind::Motorola6800},
    panel::{Panel, bg12864a, ks0108_128x64, ks0108_192x64},
};

use crate::wires::{Wires, on_both_buses};

/// `init`, and then a byte to each chip, use these levels.
fn check<const SELECTS: usize>(panel: Panel, chips: &'static [u8], all: Option<u8>) {
    assert_eq!((usize::from(panel.width()), panel.height()), (64 * chips.len(), 64));
    let writes: String = (0..chips.len()).map(|chip| format!("{chip} data {chip};")).collect();
    on_both_buses!(SELECTS, panel, Wires::timed(chips, all), &writes, |lcd| {
        for chip in 0..chips.len() as u8 {
            lcd.write_raw(chip, Register::Data, &[chip]).unwrap();
        }
    });
}

#[test]
fn presets() {
    check::<2>(bg12864a::PANEL, &[0b10, 0b01], Some(0b00));
    check::<2>(ks0108_128x64::PANEL, &[0b01, 0b10], Some(0b11));
    check::<3>(ks0108_192x64::PANEL, &[0b110, 0b101, 0b011], Some(0b000));
}

#[test]
fn a_line_for_each_chip() {
    check::<3>(Panel::active_high(3).unwrap(), &[1, 2, 4], Some(7));
    check::<4>(Panel::active_high(4).unwrap(), &[1, 2, 4, 8], Some(15));
    check::<4>(Panel::active_low(4).unwrap(), &[14, 13, 11, 7], Some(0));
}

#[test]
fn decoded_selects_never_broadcast() {
    check::<1>(Panel::decoded(1, &[0, 1]).unwrap(), &[0, 1], None);
    check::<2>(Panel::decoded(2, &[0, 2, 1]).unwrap(), &[0, 2, 1], None);
    check::<2>(Panel::decoded(2, &[0, 1, 3, 2]).unwrap(), &[0, 1, 3, 2], None);
    check::<4>(Panel::decoded(4, &[0, 15]).unwrap(), &[0, 15], None);
}

#[test]
fn impossible_panels_are_refused() {
    for chips in [0, 5, 8, 255] {
        assert_eq!(Panel::active_low(chips), Err(Invalid::PanelSize));
        assert_eq!(Panel::active_high(chips), Err(Invalid::PanelSize));
    }
    assert_eq!(Panel::decoded(2, &[]), Err(Invalid::PanelSize));
    assert_eq!(Panel::decoded(3, &[0, 1, 2, 3, 4]), Err(Invalid::PanelSize));
    for (lines, levels) in [(2, [1, 1]), (1, [0, 2]), (0, [0, 1]), (4, [0, 255]), (5, [0, 1])] {
        assert_eq!(Panel::decoded(lines, &levels), Err(Invalid::SelectLevels), "{levels:?}");
    }
}

/// A user's own bus, which gathers every select bit that it was asked to set.
struct SelectBits(u8);

impl Wiring for SelectBits {
    type Error = ();
    type PinError = ();
    type Kind = Motorola6800;
    type Access = WriteOnly;

    fn prepare(&mut self, _: &Protocol) -> BusResult<(), Self> {
        Ok(())
    }

    fn select(&mut self, levels: u8) -> BusResult<(), Self> {
        self.0 |= levels;
        Ok(())
    }
}

impl Bus for SelectBits {
    fn repeat(&mut self, _: Register, _: &[u8], _: usize) -> BusResult<(), Self> {
        Ok(())
    }

    fn wait_ns(&mut self, _: u32) {}
}

#[test]
fn a_users_bus_gets_no_select_bit_beyond_the_lines() {
    for panel in [bg12864a::PANEL, ks0108_128x64::PANEL] {
        let mut lcd = Sbn6400::new(SelectBits(0), panel);
        lcd.init().unwrap();
        for chip in 0..2 {
            lcd.write_raw(chip, Register::Data, &[0]).unwrap();
        }
        assert_eq!(lcd.release().0, 0b11);
    }
}
