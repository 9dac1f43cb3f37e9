//! A driver wired to a module, checked after every call.

use lcdkit_sim::{Cgram, Delay, I2c, Module, Panel as Model, Pin, SpiDevice, state::Memory};
use st7036i::{
    St7036i,
    bus::{Bus, BusI2c, BusResult, BusSpi, Exact, Interface},
    panel::*,
    text::{Buffer, Repertoire},
};

pub type Spi = BusSpi<SpiDevice, Pin, Exact<Delay>>;

/// A panel as the driver and as the model know it.
pub type Pair = (Panel, Model);

pub const ONE_LINE: Pair = (dogm081::PANEL, Model::DOGM081);
pub const TWO_LINES: Pair = (dogm162::PANEL, Model::DOGM162);
pub const THREE_LINES: Pair = (dogm163::PANEL, Model::DOGM163);
pub const NEWHAVEN: Pair = (nhd_c0220biz::PANEL, Model::NHD_C0220BIZ);
pub const FIVE_VOLTS: Pair = (dogm162::PANEL_5V, Model::DOGM162.with_supply_mv(5_000));
pub const NORMAL_MODE: Pair =
    (dogm162::PANEL.in_normal_mode(), Model::DOGM162.with_extension(false));

/// Each way to strap OPR1 and OPR2, and the slots that it gives.
pub const STRAPS: [(Cgram, u8); 4] =
    [(Cgram::None, 0), (Cgram::Six, 6), (Cgram::Eight, 8), (Cgram::EightMirrored, 8)];

pub fn strapped((panel, model): Pair, (cgram, slots): (Cgram, u8)) -> Pair {
    (panel.with_glyph_slots(slots).unwrap(), model.with_cgram(cgram))
}

pub struct Rig<B> {
    pub module: Module,
    pub lcd: St7036i<B>,
}

impl Rig<Spi> {
    pub fn spi(pair: Pair) -> Self {
        Self::new(pair, lcdkit_sim::Bus::Spi, |module| module.bus_spi(1_000_000))
    }
}

impl Rig<BusI2c<I2c, Exact<Delay>, Pin>> {
    pub fn i2c(pair: Pair, hz: u32) -> Self {
        Self::new(pair, lcdkit_sim::Bus::I2c, |module| module.bus_i2c(hz))
    }
}

impl<B: Bus<Kind: Interface>> Rig<B> {
    /// Powers a module up and initialises it.
    pub fn new((panel, model): Pair, bus: lcdkit_sim::Bus, wire: impl Fn(&Module) -> B) -> Self {
        let module = crate::strict::module(model.with_bus(bus));
        let mut rig = Self { lcd: St7036i::new(wire(&module), panel), module };
        rig.call(St7036i::init);
        rig
    }

    /// Makes a call that must succeed and leave the chip at rest.
    #[track_caller]
    pub fn call<T>(&mut self, call: impl FnOnce(&mut St7036i<B>) -> BusResult<T, B>) -> T {
        let value = call(&mut self.lcd).unwrap();
        assert_at_rest(&self.module);
        value
    }

    /// Clears the buffer, prints and flushes.
    #[track_caller]
    pub fn show<R: Repertoire, const COLUMNS: usize, const ROWS: usize>(
        &mut self,
        text: &mut Buffer<R, COLUMNS, ROWS>,
        content: &str,
    ) {
        text.clear();
        text.print(content);
        self.call(|lcd| lcd.flush(text));
    }
}

/// No rule is broken, and the chip is in table 0, advancing to the right, and pointing into DDRAM.
#[track_caller]
pub fn assert_at_rest(module: &Module) {
    module.assert_no_violations();
    let chip = module.st7036().unwrap();
    assert_eq!((chip.table, chip.memory), (0, Memory::Ddram));
    assert!(chip.increment && !chip.entry_shift && !chip.half_byte, "{chip:?}");
}
