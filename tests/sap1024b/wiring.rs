//! Every preset and every way to wire it.

use std::time::Duration;

use embedded_hal::digital::OutputPin;
use lcdkit_sim::{Controller, Line, Quirk, state::AutoMode};
use sap1024b::{
    bus::{Pins8080, Register, WriteOnly},
    panel::{Cell, Columns, sd240128, t6963_240x64},
    port::OpenDrain,
};

use super::*;

/// Goes from whatever the module holds to a blank glass, and then to the test picture.
macro_rules! lights_up {
    ($glass:expr, $bus:expr, $panel:expr, $frame:ty) => {{
        let mut lcd = Sap1024b::new($bus, $panel);
        lcd.init().unwrap();
        $glass.assert_blank();
        let mut frame: $frame = test_picture();
        lcd.flush(&mut frame).unwrap();
        $glass.assert_frame(&frame, 0);
        lcd
    }};
}

fn write_only(glass: &Glass) -> Bus8080<Port, Pin, Exact<Delay>, WriteOnly> {
    Bus8080::write_only(glass.port::<8>(), glass.pins_8080(), Exact(glass.delay()))
}

macro_rules! presets {
    ($($name:ident: $model:expr, $preset:path;)*) => {$(
        #[test]
        fn $name() {
            use $preset as preset;
            let glass = Glass::new($model.write_only());
            lights_up!(glass, write_only(&glass), preset::PANEL, preset::ShadowFrame);

            let glass = Glass::new($model);
            let mut lcd = lights_up!(glass, glass.bus_8080(), preset::PANEL, preset::Frame);
            let frame_picture = glass.picture();
            lcd.flush(&mut preset::Frame::new()).unwrap();
            glass.assert_blank();
            lcd.draw_bands(&mut preset::Band::new(), |band| TestPicture::new().draw(band)).unwrap();
            glass.assert_picture(&frame_picture);

            let (mut text, panel) = (preset::Text::new(), preset::PANEL);
            text.set_position(panel.columns() - 1, panel.rows() - 1).unwrap();
            text.print("Z");
            lcd.flush_text(&mut text).unwrap();
            lcd.flush_attributes(&mut preset::Attributes::new()).unwrap();
            lcd.write_glyphs(0x80, &[[0; 8]; 128]).unwrap();
            assert!(glass.text().concat().ends_with(" Z"));
        }
    )*};
}

presets! {
    preset_bg240128b2: Model::BG240128B2, bg240128b2;
    preset_bg240128b2_narrow: narrow(Model::BG240128B2), bg240128b2::narrow;
    preset_sd240128: Model::SD240128, sd240128;
    preset_sd240128_narrow: narrow(Model::SD240128), sd240128::narrow;
    preset_t6963_240x64: Model::T6963_240X64, t6963_240x64;
    preset_t6963_240x64_narrow: narrow(Model::T6963_240X64), t6963_240x64::narrow;
}

#[test]
fn a_panel_of_ones_own_with_a_partial_last_cell() {
    let glass = Glass::new(Model::new(Controller::Sap1024b, 160, 128).with_cell_width(6));
    let panel = Panel::new(160, 128, Cell::Dots6, Columns::Scan32).unwrap();
    lights_up!(glass, glass.bus_8080(), panel, sap1024b::frame!(Rows6, 160, 128));
}

#[test]
fn eight_pins_and_a_delay_that_ends_early() {
    let glass = Glass::new(Model::BG240128B2.write_only());
    glass.add_quirk(Quirk::DelayTimer(Duration::from_micros(1)));
    let bus = Bus8080::write_only(glass.data_pins::<8>(), glass.pins_8080(), glass.delay());
    lights_up!(glass, bus, bg240128b2::PANEL, bg240128b2::Frame);
}

#[test]
fn eight_open_drain_pins() {
    let glass = Glass::new(Model::BG240128B2);
    let bus =
        Bus8080::readable(OpenDrain(glass.open_drain_pins()), glass.pins_8080(), glass.delay());
    lights_up!(glass, bus, bg240128b2::PANEL, bg240128b2::Frame);
}

#[test]
fn init_works_from_garbage_with_or_without_reset_and_select_pins() {
    let mut modes = Vec::new();
    let with_reset_circuit =
        |model| Glass(crate::strict::module_without(model, Some(lcdkit_sim::Check::PowerOnReset)));
    for seed in 0..8 {
        let glass = with_reset_circuit(Model::BG240128B2.with_seed(seed));
        glass.pin(Line::Cs).set_low().unwrap();
        let bare = || Pins8080 { cs: None, reset: None, ..glass.pins_8080() };
        for pins in [bare(), glass.pins_8080()] {
            glass.scramble(seed);
            modes.push(glass.sap1024b().unwrap().auto);
            let bus = Bus8080::readable(glass.port(), pins, glass.delay());
            Sap1024b::new(bus, bg240128b2::PANEL).init().unwrap();
            glass.assert_blank();
        }

        let glass = with_reset_circuit(Model::BG240128B2.write_only());
        glass.scramble(seed);
        let pins = Pins8080 { reset: None, ..glass.pins_8080() };
        let bus = Bus8080::write_only(glass.port::<8>(), pins, glass.delay());
        Sap1024b::new(bus, bg240128b2::PANEL).init().unwrap();
        glass.assert_blank();
    }
    assert!([None, Some(AutoMode::Read), Some(AutoMode::Write)].iter().all(|m| modes.contains(m)));
}

#[test]
fn a_slow_module_works_write_only_once_the_waits_are_raised() {
    let slow = Model::BG240128B2.write_only().with_busy_time(Duration::from_micros(15));
    let glass = Glass::new(slow);
    Sap1024b::new(write_only(&glass), bg240128b2::PANEL).init().unwrap();
    assert!(!glass.take_violations().is_empty());
    lights_up!(
        glass,
        write_only(&glass),
        bg240128b2::PANEL.with_waits_us(30, 90),
        bg240128b2::Frame
    );
}

#[test]
fn write_only_the_longer_wait_follows_opcodes_below_0x80_alone() {
    let elapsed = |byte_us, command_us| {
        let glass = Glass::new(Model::BG240128B2.write_only());
        let panel = bg240128b2::PANEL.with_waits_us(byte_us, command_us);
        let mut lcd = Sap1024b::new(write_only(&glass), panel);
        lcd.init().unwrap();
        let before = glass.now();
        // Two operands, opcode 0x21, and opcode 0x90.
        lcd.set_cursor_position(1, 2).unwrap();
        lcd.set_display_on(false).unwrap();
        glass.now() - before
    };
    let base = elapsed(10, 60);
    assert_eq!(elapsed(10, 160) - base, Duration::from_micros(100));
    assert_eq!(elapsed(20, 60) - base, Duration::from_micros(3 * 10));
}

#[test]
fn low_voltage_doubles_the_bus_timing() {
    let [fast, slow] = [bg240128b2::PANEL, sd240128::PANEL].map(|panel| {
        let (glass, mut lcd) = start(Model::SD240128.with_busy_time(Duration::ZERO), panel);
        let before = glass.now();
        lcd.status().unwrap();
        lcd.write_text(0, 0, "A").unwrap();
        glass.now() - before
    });
    assert_eq!(slow, 2 * fast);
}

#[test]
fn release_leaves_the_picture_and_gives_back_working_hardware() {
    let (glass, mut lcd) = bg240128b2();
    lcd.write_text(0, 0, "Stays").unwrap();
    let before = glass.counters();
    let (port, pins, delay) = lcd.release().release();
    assert_eq!(glass.counters(), before);
    glass.assert_text(&["Stays"]);

    let bus = Bus8080::readable(port, pins, delay);
    let mut lcd = lights_up!(glass, bus, bg240128b2::PANEL, bg240128b2::Frame);
    lcd.write_raw(Register::Instruction, &[0x90]).unwrap();
    glass.assert_blank();
}
