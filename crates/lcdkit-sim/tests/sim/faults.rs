use embedded_hal::digital::{InputPin, OutputPin};
use embedded_hal::i2c::{I2c, Operation};
use embedded_hal::spi::{MODE_0, SpiDevice};
use lcdkit_core::port::{OpenDrain, ReadPort, WritePort};
use lcdkit_sim::{
    Bus, Controller, Effect, Error, Fault, Floating, Line, Module, Panel, Quirk, Rule,
};

use crate::rig::{COMMAND, Rig, ns};
use crate::sbn6400::cleared;

#[test]
fn a_failed_transfer_gets_through_wholly_partly_or_not() {
    for (effect, text, spi_bytes) in
        [(Effect::Lost, "", 0), (Effect::Partial(2), "a", 2), (Effect::Done, "abc", 3)]
    {
        let rig = Rig::new(Panel::BO2002A);
        let error = rig.fail_operation(1, effect);
        let mut i2c = rig.i2c(100_000);
        let results =
            [&b"\x00\x0C"[..], b"\x40abc", b"\x00\x0C"].map(|bytes| i2c.write(0x3C, bytes));
        assert_eq!(results, [Ok(()), Err(error), Ok(())]);
        rig.assert_text(&[text]);

        let rig = Rig::new(Panel::BO128128C);
        let error = rig.fail_operation(0, effect);
        assert_eq!(rig.spi_device(MODE_0, 1_000_000).write(&[0xE3; 3]), Err(error));
        assert_eq!((rig.counters().chip_bytes, rig.pin(Line::Cs).is_high()), (spi_bytes, Ok(true)));

        let mut pin = rig.pin(Line::Rs);
        let error = rig.fail_operation(0, effect);
        assert_eq!((pin.set_high(), pin.is_high()), (Err(error), Ok(effect != Effect::Lost)));
    }
}

#[test]
fn pins_reach_the_same_lines_as_the_port() {
    let rig = Rig::new(Panel::BG12864A);
    rig.data_pins::<8>().write(0xC5).unwrap();
    rig.strobe(false, true).wait(500).strobe(false, false).ready();
    assert_eq!(rig.sbn6400().unwrap()[0].start_line, 5);

    let mut pins = OpenDrain(rig.open_drain_pins::<8>());
    pins.float().unwrap();
    assert_eq!(pins.read(), Ok(0xFF));
    rig.address(COMMAND, true).wait(500).strobe(true, true).wait(500);
    assert_eq!((pins.read(), rig.port::<4>().read()), (Ok(0x20), Ok(2)));
    pins.write(0xFE).unwrap();
    rig.broke(&[Rule::Contention]);
}

#[test]
fn broken_data_lines() {
    // The fault, what 0x01 becomes in RAM, and how 0x01 in RAM reads after 0x40 was driven.
    for (fault, stored, read) in [
        (Fault::StuckLow(0), 0x00, 0x00),
        (Fault::StuckHigh(6), 0x41, 0x41),
        (Fault::Open(6), 0x41, 0x41),
        (Fault::Open(0), 0x01, 0x00),
        (Fault::Swapped(0, 3), 0x08, 0x08),
    ] {
        let rig = cleared();
        rig.inject(fault);
        assert_eq!(rig.data(&[0x01]).ram()[0], stored, "{fault:?}");
        rig.repair();
        rig.command(&[0x40]).data(&[0x01]).command(&[0x40]).inject(fault);
        assert_eq!(rig.read(2)[1], read, "{fault:?}");
    }
}

#[test]
fn absent_stuck_and_silent_modules() {
    for (fault, status) in [
        (Fault::Absent(Floating::High), 0xFF),
        (Fault::Absent(Floating::Low), 0x00),
        (Fault::Absent(Floating::LastDriven), 0x5A),
        (Fault::StuckBusy, 0x80),
    ] {
        let rig = cleared();
        rig.inject(fault);
        assert_eq!((rig.data(&[0x5A]).ready().get(COMMAND), rig.ram()[0]), (status, 0));
    }
    let rig = Rig::new(Panel::NHD_C160100);
    rig.inject(Fault::NoAck);
    assert_eq!(rig.i2c(400_000).write(0x3F, &[0, 0xE3]), Err(Error::NoAck { address: 0x3F }));
    rig.repair();
    assert_eq!(rig.i2c(400_000).write(0x3F, &[0, 0xE3]), Ok(()));
}

#[test]
fn a_restart_ends_the_strobe_and_keeps_the_chip() {
    let rig = cleared();
    rig.data(&[1]).ready().drive(2).strobe(false, true).restart_mcu();
    assert_eq!((&rig.ram()[..2], rig.pin(Line::Cs).is_high()), (&[1, 2][..], Ok(true)));
}

#[test]
fn garbage_follows_the_seed_and_snapshots_undo_it() {
    for &panel in Panel::PRESETS {
        let module = Module::new(panel);
        let snapshot = module.fork();
        let scrambled = [1, 2, 1].map(|seed| {
            module.scramble(seed);
            module.ram()
        });
        assert!(scrambled[0] != scrambled[1] && scrambled[0] == scrambled[2]);
        module.restore(&snapshot);
        assert_eq!(module.ram(), Module::new(panel).ram());
        let cleared_by_reset = panel.controller() == Controller::St7036;
        assert_eq!(module.ram() == Module::new(panel.with_seed(1)).ram(), cleared_by_reset);
    }
}

#[test]
fn scrambling_reaches_modal_state() {
    let reached = |panel, modal: fn(&Module) -> bool| {
        let module = Module::new(panel);
        (0..32).any(|seed| {
            module.scramble(seed);
            modal(&module)
        })
    };
    assert!(reached(Panel::SD240128, |module| module.sap1024b().unwrap().auto.is_some()));
    assert!(reached(Panel::BO128128C, |module| module
        .st7528()
        .is_some_and(|state| state.ext && state.pending.is_some())));
    assert!(reached(Panel::DOGM162.with_bus(Bus::Parallel6800Nibbles), |module| module
        .st7036()
        .unwrap()
        .half_byte));
}

#[test]
fn awkward_buses() {
    let rig = Rig::new(Panel::BO2002A);
    let mut i2c = rig.i2c(100_000);
    let mut split =
        || i2c.transaction(0x3C, &mut [Operation::Write(&[0x40]), Operation::Write(&[b'H'; 32])]);
    rig.add_quirk(Quirk::I2cLimit(32));
    assert_eq!(split(), Err(Error::TooLong { bytes: 33, limit: 32 }));
    rig.add_quirk(Quirk::I2cUnmerged);
    assert_eq!(split(), Ok(()));
    rig.broke(&[Rule::ControlByte]).add_quirk(Quirk::NoEmptyWrites);
    assert_eq!(i2c.write(0x3C, &[]), Err(Error::EmptyWrite));

    let rig = Rig::new(Panel::BO128128C);
    rig.add_quirk(Quirk::SpiLimit(4096));
    let mut spi = rig.spi_device(MODE_0, 1_000_000);
    assert_eq!(spi.write(&[0xE3; 4097]), Err(Error::TooLong { bytes: 4097, limit: 4096 }));
    assert_eq!((spi.write(&[0xE3; 4096]), rig.counters().chip_bytes), (Ok(()), 4096));
}

#[test]
fn ticking_delays_end_early_and_pins_can_take_time() {
    let rig = Rig::new(Panel::BG12864A);
    let took = |act: fn(&Rig) -> &Rig| {
        let start = rig.now();
        act(&rig).now() - start
    };
    assert_eq!(took(|rig| rig.drive(0)), ns(0));
    rig.add_quirk(Quirk::PinTime(ns(16)));
    assert_eq!(took(|rig| rig.drive(0)), ns(16));

    rig.add_quirk(Quirk::DelayTick(ns(1000)));
    let times: Vec<_> = (0..100).map(|_| took(|rig| rig.wait(1450))).collect();
    assert!(times.iter().all(|&time| ns(1000) < time && time <= ns(2000)));
    assert!(times.iter().any(|&time| time < ns(1100)));

    rig.add_quirk(Quirk::DelayTimer(ns(1000)));
    assert!((0..100).any(|_| took(|rig| rig.drive(0).wait(450)) < ns(100)));
    assert!((0..100).all(|_| took(|rig| rig.wait(450)) == ns(1000)));
}

#[cfg(feature = "async")]
#[test]
fn a_future_can_be_dropped_before_or_after_its_bytes_land() {
    use std::task::{Context, Waker};

    for (polls, bytes, done) in [(1, 0, false), (2, 1, false), (3, 1, true)] {
        let rig = Rig::new(Panel::BO128128C);
        let mut spi = rig.spi_device(MODE_0, 1_000_000);
        let mut write = Box::pin(embedded_hal_async::spi::SpiDevice::write(&mut spi, &[0xE3]));
        let ready = (0..polls)
            .any(|_| write.as_mut().poll(&mut Context::from_waker(Waker::noop())).is_ready());
        drop(write);
        assert_eq!((rig.counters().chip_bytes, ready), (bytes, done));
    }
    let module = Module::new(Panel::BO2002A);
    embassy_futures::block_on(async {
        embedded_hal_async::delay::DelayNs::delay_ms(&mut module.delay(), 40).await;
        embedded_hal_async::i2c::I2c::write(&mut module.i2c(100_000), 0x3C, b"\x80\x0C\x40ok")
            .await
            .unwrap();
    });
    module.assert_text(&["ok"]);
}
