//! Sharing SPI and I2C through embedded-hal-bus.
//!
//! Its devices and the delay here implement no async trait, so this is also the proof that a
//! blocking-only consumer compiles with the `async` features on.

use std::cell::RefCell;

use embedded_hal::{delay::DelayNs, i2c, spi};
use lcdkit_core::bus::{BusI2c, BusSpi, BusSpi3Wire, Parallel};
use lcdkit_sim::{Bus, Delay, Error, Line, Module, Pin};

use super::blocking::drivers::{sap1024b, sbn6400, st7036, st7528};
use super::chips::{self, Chip};
use super::rig::{Rig, Setup};
use super::subject::Subject;
use super::wiring::loose_pin;

const NEIGHBOUR: u8 = 0x48;
/// Bytes that would clear, reset or blank either chip if it took them for its own.
const CHATTER: [u8; 5] = [0x00, 0x01, 0xE2, 0xAE, 0x08];

struct BlockingDelay(Delay);

impl DelayNs for BlockingDelay {
    fn delay_ns(&mut self, ns: u32) {
        self.0.delay_ns(ns);
    }
}

/// Our device on a shared bus, and another that talks before each of our transactions.
struct Interleaved<D> {
    ours: D,
    other: D,
}

impl<D> spi::ErrorType for Interleaved<D> {
    type Error = Error;
}

impl<D: spi::SpiDevice> spi::SpiDevice for Interleaved<D> {
    fn transaction(&mut self, operations: &mut [spi::Operation<'_, u8>]) -> Result<(), Error> {
        self.other.write(&CHATTER).unwrap();
        self.ours.transaction(operations).unwrap();
        Ok(())
    }
}

impl<D> i2c::ErrorType for Interleaved<D> {
    type Error = Error;
}

impl<D: i2c::I2c<Error = Error>> i2c::I2c for Interleaved<D> {
    fn transaction(&mut self, address: u8, ours: &mut [i2c::Operation<'_>]) -> Result<(), Error> {
        self.other.write_read(NEIGHBOUR, &CHATTER, &mut [0; 2])?;
        self.ours.transaction(address, ours)
    }
}

fn delay(module: &Module) -> BlockingDelay {
    BlockingDelay(module.delay())
}

fn spi(module: &Module) -> impl spi::SpiDevice<Error = Error> + use<> {
    let bus = &*Box::leak(Box::new(RefCell::new(module.spi_bus(spi::MODE_3, 1_000_000))));
    let device = |cs| embedded_hal_bus::spi::RefCellDevice::new_no_delay(bus, cs).unwrap();
    Interleaved { ours: device(module.pin(Line::Cs)), other: device(loose_pin(module)) }
}

fn i2c(module: &Module) -> impl i2c::I2c<Error = Error> + use<> {
    let bus = &*Box::leak(Box::new(RefCell::new(module.i2c(100_000).with_other_device(NEIGHBOUR))));
    let device = || embedded_hal_bus::i2c::RefCellDevice::new(bus);
    Interleaved { ours: device(), other: device() }
}

/// The driver that `connect` makes must show what one on a bus of its own does.
fn check(chip: &'static Chip, bus: Bus, connect: fn(&Module) -> Box<dyn Subject>) {
    let alone = Setup::of(chip).find(|setup| setup.bus() == bus).unwrap().rig(&[]);
    let module = Module::new(alone.module.panel());
    let [expected, found] = [alone, Rig::new(chip, connect(&module), &module)].map(|mut rig| {
        rig.operations.retain(|name| name.starts_with("flush"));
        rig.set_up().unwrap();
        rig.module.assert_no_violations();
        rig.state()
    });
    assert_eq!(found.must_be(&expected), Ok(()));
}

#[test]
fn another_device_may_talk_between_spi_transactions() {
    check(&chips::ST7528, Bus::Spi, |m| {
        st7528::basic(BusSpi::new(spi(m), m.pin(Line::Rs), delay(m)))
    });
    check(&chips::ST7528, Bus::Spi3Wire, |m| {
        st7528::basic(BusSpi3Wire::new(spi(m), delay(m)).with_reset(m.pin(Line::Reset)))
    });
    check(&chips::ST7036, Bus::Spi, |m| {
        st7036::basic(BusSpi::new(spi(m), m.pin(Line::Rs), delay(m)))
    });
}

#[test]
fn another_device_may_talk_between_i2c_transactions() {
    fn bus(m: &Module) -> BusI2c<impl i2c::I2c<Error = Error> + use<>, BlockingDelay, Pin> {
        BusI2c::new(i2c(m), m.panel().i2c_address(), delay(m)).with_reset(m.pin(Line::Reset))
    }
    check(&chips::ST7528, Bus::I2c, |m| st7528::basic(bus(m)));
    check(&chips::ST7036, Bus::I2c, |m| st7036::basic(bus(m)));
}

#[test]
fn a_parallel_bus_needs_no_async_delay() {
    check(&chips::SAP1024B, Bus::Parallel8080, |m| {
        sap1024b::basic(Parallel::write_only(m.port(), m.pins_8080(), delay(m)))
    });
    check(&chips::SBN6400, Bus::Parallel6800, |m| {
        sbn6400::basic(Parallel::write_only(m.port::<8>(), m.pins_6800::<2>(), delay(m)))
    });
}
