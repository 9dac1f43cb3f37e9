//! The timing tables, in nanoseconds. Zero means that no figure is published.

use crate::{Controller, Panel};

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Limits {
    pub power_up: u64,
    pub reset_pulse: u64,
    pub reset_recovery: u64,

    /// Up to the start of the strobe on a 6800 bus, and to its end on an 8080 bus.
    pub address_setup: u64,
    pub address_hold: u64,
    pub data_setup: u64,
    pub data_hold: u64,
    pub pulse: u64,
    pub gap: u64,
    pub cycle: u64,
    pub read_access: u64,
    /// How long the chip may go on driving the lines after a read.
    pub output_hold: u64,
    /// The same, under `Check::OutputDisable`.
    pub output_disable: u64,

    pub spi_hz: u32,
    pub spi_pulse: u64,
    /// Up to the eighth clock of a byte, as the hold is from it.
    pub spi_address_setup: u64,
    pub spi_address_hold: u64,
    pub select_setup: u64,
    pub select_hold: u64,

    pub i2c_hz: u32,
    pub i2c_low: u64,
    pub i2c_high: u64,
}

impl Limits {
    pub fn of(panel: &Panel) -> Self {
        match panel.controller {
            // Toshiba's T6963C datasheet; Densitron's note for 1 ms and six clocks of reset.
            Controller::Sap1024b => Self {
                power_up: 1_000_000,
                reset_pulse: panel.busy_ns() * 6 / 16,
                address_setup: 100,
                address_hold: 10,
                data_setup: 80,
                data_hold: 40,
                pulse: 80,
                read_access: 150,
                output_hold: 50,
                ..Self::default()
            },
            // Bolymin's BO128128C specification. It has no parallel timing: the write figures are
            // u8g2's, and 200 ns is the shortest read strobe known to be in use.
            Controller::St7528 => Self {
                reset_pulse: 1_000,
                reset_recovery: 1_000,
                data_setup: 40,
                pulse: 80,
                read_access: 200,
                spi_hz: 20_000_000,
                spi_pulse: 25,
                spi_address_setup: 20,
                spi_address_hold: 10,
                select_setup: 20,
                select_hold: 40,
                i2c_hz: 400_000,
                ..Self::default()
            },
            // Sitronix's ST7036 datasheet, whose tables split at 4.5 V.
            Controller::St7036 => {
                let five_volts = panel.supply_mv >= 4500;
                // The ST7032's datasheet differs only in this.
                let fast_i2c = five_volts || panel.st7032;
                let by_supply = |low, high| if five_volts { high } else { low };
                Self {
                    power_up: 40_000_000,
                    reset_pulse: 100_000,
                    reset_recovery: 40_000_000,
                    address_setup: 20,
                    address_hold: 20,
                    data_setup: by_supply(100, 80),
                    data_hold: by_supply(40, 20),
                    pulse: by_supply(200, 120),
                    gap: by_supply(150, 130),
                    cycle: by_supply(400, 280),
                    read_access: by_supply(500, 400),
                    output_disable: by_supply(300, 150),
                    spi_hz: if five_volts { 10_000_000 } else { 5_000_000 },
                    spi_pulse: by_supply(160, 120),
                    spi_address_hold: by_supply(250, 150),
                    select_hold: by_supply(350, 200),
                    i2c_hz: if fast_i2c { 400_000 } else { 300_000 },
                    i2c_low: if fast_i2c { 1_300 } else { 2_500 },
                    i2c_high: 600,
                    ..Self::default()
                }
            }
            // Bolymin's BG12864A specification; Samsung's KS0108B datasheet for reset. No recovery
            // time is published, so the chip takes as long as for an instruction.
            Controller::Sbn6400 => Self {
                power_up: 1_000,
                reset_pulse: 1_000,
                reset_recovery: panel.busy_ns(),
                address_setup: 140,
                address_hold: 20,
                data_setup: 200,
                data_hold: 10,
                pulse: 450,
                gap: 450,
                cycle: 1_000,
                read_access: 320,
                output_hold: 10,
                ..Self::default()
            },
        }
    }
}
