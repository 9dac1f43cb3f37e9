//! Starting up, on any wiring and from any state, and shutting down.

use std::time::Duration;

use embedded_hal::spi::{MODE_0, MODE_3};
use lcdkit_sim::{Line, Panel as Glass, Quirk};
use st7528::{
    St7528,
    bus::{Bus6800, Bus8080, BusI2c, BusSpi, BusSpi3Wire, Exact, Pins6800, Pins8080},
    panel::{bo128128c, bo128128c::PANEL},
    port::OpenDrain,
};

use super::rig::*;

/// With a delay that ends early, and a HAL that is stricter than the traits.
fn starts_from_garbage(module: &Watched, bus: impl AnyBus) {
    module.add_quirk(Quirk::DelayTimer(Duration::from_micros(1)));
    module.add_quirk(Quirk::NoEmptyWrites);
    module.add_quirk(Quirk::I2cLimit(32));
    let (mut lcd, mut frame) = (St7528::new(bus, PANEL), painted::<bo128128c::Frame>());
    for seed in 0..8 {
        module.scramble(seed);
        lcd.init().unwrap();
        module.shows(blank);
        assert!(module.state().is_lit());
    }
    lcd.flush(&mut frame).unwrap();
    module.shows(pattern);
}

#[test]
fn init_with_no_reset_pin() {
    on_each_bus!(Glass::BO128128C, |module, bus| starts_from_garbage(&module, bus),
        Spi: BusSpi::new(module.spi_device(MODE_0, SPI_HZ), module.pin(Line::Rs), module.delay()),
        Spi3Wire: BusSpi3Wire::new(module.spi_device(MODE_3, SPI_HZ), module.delay()),
        I2c: BusI2c::new(module.i2c(I2C_HZ), 0x3F, module.delay()),
        Parallel8080: Bus8080::readable(module.port(), bare_8080(&module, true), module.delay()),
        Parallel8080: Bus8080::write_only(module.data_pins::<8>(), bare_8080(&module, false), module.delay()),
        Parallel6800: Bus6800::readable(module.port::<8>(), bare_6800(&module, true), module.delay()),
        Parallel6800: Bus6800::write_only(module.port::<8>(), bare_6800(&module, false), module.delay()),
    );
}

/// Chip select is tied low, and reset high.
fn bare_8080(module: &Watched, reads: bool) -> Pins8080<lcdkit_sim::Pin> {
    let (rs, wr) = (module.pin(Line::Rs), module.pin(Line::Wr));
    Pins8080 { rs, wr, rd: reads.then(|| module.pin(Line::Rd)), cs: None, reset: None }
}

fn bare_6800(module: &Watched, reads: bool) -> Pins6800<lcdkit_sim::Pin, 0> {
    let (rs, e) = (module.pin(Line::Rs), module.pin(Line::E));
    Pins6800 { rs, e, rw: reads.then(|| module.pin(Line::Rw)), cs: [], reset: None }
}

#[test]
fn init_with_a_reset_pin() {
    let pins = |module: &Watched| OpenDrain(module.open_drain_pins::<8>());
    on_each_bus!(Glass::BO128128C, |module, bus| starts_from_garbage(&module, bus),
        Spi: module.bus_spi(SPI_HZ),
        Spi3Wire: module.bus_spi_3wire(SPI_HZ),
        I2c: module.bus_i2c(I2C_HZ),
        Parallel8080: Bus8080::write_only(module.port(), module.pins_8080(), module.delay()),
        Parallel8080: Bus8080::readable(pins(&module), module.pins_8080(), module.delay()),
        Parallel6800: Bus6800::write_only(module.data_pins::<8>(), module.pins_6800::<1>(), module.delay()),
        Parallel6800: Bus6800::readable(pins(&module), module.pins_6800::<1>(), module.delay()),
    );
}

/// The trace on one line.
fn trace_of(module: &Watched, work: impl FnOnce()) -> String {
    module.start_trace();
    work();
    module.trace().to_string().replace('\n', " ").replace("cmd ", "").replace("i2c 3f 00 ", "")
}

/// The model leaves these waits unchecked. They are LonelyWolf's and Zephyr's.
#[test]
fn the_supply_rises_in_stages_before_the_display_comes_on() {
    const RAMP: &str = " 64 wait 200000 2c 67 wait 200000 2e wait 10000 2f ";
    on_each_bus!(Glass::BO128128C, |module, bus| {
        let mut lcd = St7528::new(bus, PANEL);
        let init = trace_of(&module, || lcd.init().unwrap());
        lcd.power_off().unwrap();
        let restore = trace_of(&module, || lcd.restore(&mut bo128128c::Frame::new()).unwrap());
        for trace in [init, restore] {
            let (before, after) = trace.split_once(RAMP).expect("the staged power-up");
            assert!(before.contains(" 27 81 20 "), "V0 is set first");
            assert!(after.ends_with(" af a8 "));
        }
    });
}

#[test]
fn restore_brings_back_every_setting_and_the_picture() {
    let (module, mut lcd, mut frame) = showing();
    crate::st7528::settings::change_everything(&mut lcd);
    lcd.flush(&mut frame).unwrap();
    let (state, picture) = (module.state(), module.picture());

    module.scramble(1);
    lcd.restore(&mut frame).unwrap();
    module.assert_picture(&picture);
    let mut restored = module.state();
    (restored.page, restored.column) = (state.page, state.column);
    assert_eq!(restored, state);
}

#[test]
fn restore_leaves_a_dark_display_dark() {
    let (module, mut lcd, mut frame) = showing();
    lcd.set_display_on(false).unwrap();
    lcd.set_sleep(true).unwrap();
    lcd.restore(&mut frame).unwrap();
    assert_eq!((module.state().display_on, module.state().asleep), (false, true));
    lcd.init().unwrap();
    assert!(module.state().is_lit());
}

#[test]
fn power_off_blanks_the_glass_first_and_lets_it_discharge() {
    let (module, mut lcd, mut frame) = showing();
    assert_eq!(trace_of(&module, || lcd.power_off().unwrap()), "ae 28 a9 wait 100000 ");
    module.shows(blank);
    lcd.restore(&mut frame).unwrap();
    module.shows(pattern);
}

#[test]
fn the_software_reset_keeps_ram() {
    let (module, mut lcd, mut frame) = showing();
    let ram = module.ram();
    lcd.software_reset().unwrap();
    assert!(!module.state().is_lit() && module.ram() == ram);
    lcd.init().unwrap();
    lcd.flush(&mut frame).unwrap();
    module.shows(pattern);
}

#[test]
fn new_and_release_cause_no_traffic_and_the_parts_work_again() {
    let (module, lcd, mut frame) = showing();
    let before = module.counters();
    let (spi, rs, Exact(delay), reset) = lcd.release().release();
    let bus = BusSpi::new(spi, rs, Exact(delay)).with_reset(reset.unwrap());
    let mut lcd = St7528::new(bus, PANEL);
    assert_eq!(module.counters(), before);
    module.shows(pattern);

    lcd.init().unwrap();
    lcd.flush(&mut frame).unwrap();
    module.shows(pattern);
}
