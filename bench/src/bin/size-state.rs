//! The RAM that each driver takes with each of its buses, when pins and peripherals take none.
#![no_std]
#![no_main]

use lcdkit_bench::{entry, finish, report};
use lcdkit_core::bus::{Bus6800, Bus8080, BusI2c, BusSpi, BusSpi3Wire, Readable};
use {sap1024b::Sap1024b, sbn6400::Sbn6400, st7036i::St7036i, st7528::St7528};

#[entry]
fn main() -> ! {
    report("sap1024b.8080", size_of::<Sap1024b<Bus8080<(), (), (), Readable>>>());
    report("sbn6400.6800", size_of::<Sbn6400<Bus6800<(), (), (), Readable, 2>>>());
    report("st7528.spi", size_of::<St7528<BusSpi<(), (), ()>>>());
    report("st7528.3-wire", size_of::<St7528<BusSpi3Wire<(), (), ()>>>());
    report("st7528.i2c", size_of::<St7528<BusI2c<(), (), ()>>>());
    report("st7528.8080", size_of::<St7528<Bus8080<(), (), (), Readable>>>());
    report("st7528.6800", size_of::<St7528<Bus6800<(), (), (), Readable, 1>>>());
    report("st7036i.spi", size_of::<St7036i<BusSpi<(), (), ()>>>());
    report("st7036i.i2c", size_of::<St7036i<BusI2c<(), (), ()>>>());
    report("st7036i.6800", size_of::<St7036i<Bus6800<(), (), (), Readable, 1>>>());
    report("st7036i.6800x4", size_of::<St7036i<Bus6800<(), (), (), Readable, 1, 4>>>());
    finish()
}
