//! Every bus and preset.

use embedded_hal::spi::MODE_0;
use lcdkit_sim::{
    Bus::{I2c, Parallel6800, Parallel6800Nibbles, Spi},
    Line, Module, Panel as Model, Rule,
};
use st7036i::{
    St7036i,
    bus::{Bus, Bus6800, BusI2c, BusSpi, Exact, Interface, Pins6800, Readable},
    panel::*,
    port::OpenDrain,
    settings::{Cursor, Direction},
    text::Text,
};

use super::{glass::*, rig::*};

/// Starts from power-up, then from garbage with a new driver, as after a restart of the MCU.
fn starts<B: Bus<Kind: Interface>>(bus: lcdkit_sim::Bus, wire: impl Fn(&Module) -> B) {
    for pair in [TWO_LINES, FIVE_VOLTS, NORMAL_MODE] {
        let (mut rig, mut text) = (Rig::new(pair, bus, &wire), dogm162::Text::new());
        for seed in 0..12 {
            assert_dots(&rig.module, &[]);
            rig.show(&mut text, "Größe: 12 € ±1 µm\n0123456789ABCDEF");
            assert_dots(&rig.module, &["Größe: 12 € ±1 µ", "0123456789ABCDEF"]);
            rig.module.scramble(seed);
            rig.lcd = St7036i::new(rig.lcd.release(), pair.0);
            rig.call(St7036i::init);
        }
    }
}

fn bare_pins(module: &Module) -> Pins6800<lcdkit_sim::Pin, 1> {
    Pins6800 { reset: None, ..module.pins_6800() }
}

#[test]
fn serial_buses_with_and_without_a_reset_pin() {
    starts(I2c, |module| module.bus_i2c(300_000));
    starts(I2c, |module| BusI2c::new(module.i2c(100_000), 0x3C, module.delay()).with_chunk::<3>());
    starts(Spi, |module| module.bus_spi(3_000_000));
    starts(Spi, |module| {
        BusSpi::new(module.spi_device(MODE_0, 100_000), module.pin(Line::Rs), Exact(module.delay()))
    });
}

#[test]
fn parallel_buses_on_a_port_with_a_reset_pin() {
    starts(Parallel6800, Module::bus_6800::<1, 8>);
    starts(Parallel6800Nibbles, Module::bus_6800::<1, 4>);
}

#[test]
fn parallel_buses_on_pins_without_a_reset_pin() {
    starts(Parallel6800, |module| {
        Bus6800::write_only(module.data_pins::<8>(), bare_pins(module), Exact(module.delay()))
    });
    starts(Parallel6800Nibbles, |module| {
        Bus6800::write_only(module.data_pins::<4>(), bare_pins(module), module.delay())
    });
    starts(Parallel6800Nibbles, |module| {
        let port = OpenDrain(module.open_drain_pins::<4>());
        Bus6800::readable(port, bare_pins(module), Exact(module.delay()))
    });
}

#[test]
fn i2c_keeps_pace_with_the_slowest_oscillator() {
    let streaming = |(panel, model): Pair| (panel.with_i2c_streaming(), model);
    for (pair, hz) in [
        (TWO_LINES, 100_000),
        (TWO_LINES, 300_000),
        (FIVE_VOLTS, 400_000),
        (streaming(TWO_LINES), 100_000),
        (streaming(TWO_LINES), 300_000),
    ] {
        let mut rig = Rig::i2c(pair, hz);
        rig.call(|lcd| lcd.set_icons(Some(&[0x1F; 16])));
        rig.call(St7036i::clear);
        rig.show(&mut Text::<40, 2>::new(), "C:\\tmp ~5 µA 12 € and more\nß");
        assert_dots(&rig.module, &["C:\\tmp ~5 µA 12 ", "ß"]);
    }

    // This is why streaming is not the default.
    let mut rig = Rig::i2c(streaming(FIVE_VOLTS), 400_000);
    rig.lcd.set_icons(Some(&[0x1F; 16])).unwrap();
    assert_eq!(rig.module.violations()[0].rule, Rule::Busy);
}

#[test]
fn every_preset_fills_its_glass_at_its_voltage() {
    fn check<const COLUMNS: usize, const ROWS: usize>(pair: Pair, v0_mv: u32) {
        let mut text = Text::<COLUMNS, ROWS>::new();
        text.draw_test_picture();
        let module = if pair.1.bus() == I2c {
            let mut rig = Rig::i2c(pair, 100_000);
            rig.call(|lcd| lcd.flush(&mut text));
            rig.module
        } else {
            let mut rig = Rig::spi(pair);
            rig.call(|lcd| lcd.flush(&mut text));
            rig.module
        };
        let rows = ["1ABCDEFGHIJKLMNOPQR", "2abcdefghijklmnopqr", "301234567890123"];
        let rows: Vec<_> =
            rows[..ROWS].iter().map(|row| format!("{}]", &row[..COLUMNS - 1])).collect();
        assert_eq!(module.text(), rows);
        assert_eq!(module.st7036().unwrap().v0_mv(), v0_mv);
    }
    check::<20, 2>((bo2002a::PANEL, Model::BO2002A.with_supply_mv(3_300)), 4_488);
    check::<20, 2>((bo2002a::PANEL_3V0, Model::BO2002A), 4_500);
    check::<20, 2>(NEWHAVEN, 6_270);
    check::<8, 1>(ONE_LINE, 5_280);
    check::<8, 1>((dogm081::PANEL_5V, Model::DOGM081.with_supply_mv(5_000)), 4_200);
    check::<16, 2>(TWO_LINES, 4_950);
    check::<16, 2>(FIVE_VOLTS, 4_500);
    check::<16, 3>(THREE_LINES, 5_346);
    check::<16, 3>((dogm163::PANEL_5V, Model::DOGM163.with_supply_mv(5_000)), 4_800);
}

#[test]
fn parallel_buses_read_back_and_keep_the_cursor() {
    fn check<B: Bus<Kind: Interface, Access = Readable>>(mut rig: Rig<B>) {
        let (mut text, mut codes) = (dogm163::Text::new(), [0; 3]);
        text.set_glyph(5, HEART).unwrap();
        rig.show(&mut text, "\n\n             °ab");
        rig.call(|lcd| lcd.set_cursor_position(3, 1));
        rig.call(|lcd| lcd.read_ram(13, 2, &mut codes));
        assert_eq!((&codes, rig.call(|lcd| lcd.read_glyph(5))), (b"\xF2ab", HEART));
        let status = rig.call(St7036i::status);
        assert_eq!((status.is_busy(), status.address()), (true, 0x13));
        rig.call(|lcd| lcd.move_cursor(Direction::Left));
        rig.call(|lcd| lcd.set_cursor(Cursor::Steady));
        rig.module.assert_region(10, 15, "#####.");
    }
    check(Rig::new(THREE_LINES, Parallel6800, Module::bus_6800::<1, 8>));
    check(Rig::new(THREE_LINES, Parallel6800Nibbles, Module::bus_6800::<1, 4>));
}

#[test]
fn release_gives_the_hardware_back_and_leaves_the_glass() {
    let mut rig = Rig::i2c(NEWHAVEN, 100_000);
    rig.show(&mut nhd_c0220biz::AsciiText::new(), "Still");
    let (mut i2c, _delay, reset) = rig.lcd.release().release();
    embedded_hal::i2c::I2c::write(&mut i2c, nhd_c0220biz::ADDRESS, b"\x40 here").unwrap();
    assert!(reset.is_some());
    assert_dots(&rig.module, &["Still here"]);
}

#[test]
fn a_plain_spi_device_is_safe_up_to_1_4_mhz() {
    for (hz, safe) in [(1_400_000, true), (1_500_000, false)] {
        let module = crate::strict::module(TWO_LINES.1);
        let spi =
            module.spi_device(embedded_hal::spi::MODE_3, hz).with_select_hold(Default::default());
        let bus = BusSpi::new(spi, module.pin(Line::Rs), module.delay());
        St7036i::new(bus, TWO_LINES.0).init().unwrap();
        assert_eq!(module.violations().is_empty(), safe, "{hz} Hz");
    }
}

#[test]
fn init_names_the_method_that_a_bus_of_four_lines_lacks() {
    use st7036i::bus::{BusResult, Protocol, Register, Wiring, WriteOnly, kind::Motorola6800};

    /// Only the required methods. It counts the bytes that it is given.
    struct Bare<const LINES: usize>(usize);

    impl<const LINES: usize> Wiring for Bare<LINES> {
        type Error = ();
        type PinError = ();
        type Kind = Motorola6800<LINES>;
        type Access = WriteOnly;

        fn prepare(&mut self, _: &Protocol) -> BusResult<(), Self> {
            Ok(())
        }
    }

    impl<const LINES: usize> st7036i::bus::Bus for Bare<LINES> {
        fn repeat(&mut self, _: Register, bytes: &[u8], times: usize) -> BusResult<(), Self> {
            self.0 += bytes.len() * times;
            Ok(())
        }

        fn wait_ns(&mut self, _: u32) {}
    }

    let mut bus = Bare::<4>(0);
    let error = St7036i::new(&mut bus, TWO_LINES.0).init().unwrap_err();
    assert!(error.to_string().contains("`Bus::write_cycle`"), "{error}");
    assert_eq!(bus.0, 0);
    assert_eq!(St7036i::new(Bare::<8>(0), TWO_LINES.0).init(), Ok(()));
}
