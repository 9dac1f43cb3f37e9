//! What a module is made of: its controller, glass, bus and straps.

mod options;
mod presets;

use std::{fmt, time::Duration};

pub use options::{Bus, Cgram, Controller, Selects};

/// The description of a module.
///
/// Start from a preset or from [`Panel::new`] and change what differs.
/// [`Module::try_new`](crate::Module::try_new) says if the result cannot exist.
///
/// ```
/// use lcdkit_sim::{Bus, Panel};
///
/// let six_dot_cells = Panel::BG240128B2.with_cell_width(6).with_columns(40);
/// let four_bits = "dogm162".parse::<Panel>()?.with_bus(Bus::Parallel6800Nibbles);
/// # Ok::<(), lcdkit_sim::PanelError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub struct Panel {
    pub(crate) name: &'static str,
    pub(crate) controller: Controller,
    pub(crate) width: usize,
    pub(crate) height: usize,
    pub(crate) bus: Bus,
    pub(crate) backlight: [u8; 3],
    pub(crate) seed: u64,
    pub(crate) busy_time: Duration,
    pub(crate) cell_width: usize,
    pub(crate) columns: usize,
    pub(crate) ram_size: usize,
    pub(crate) write_only: bool,
    pub(crate) ra6963: bool,
    pub(crate) selects: Selects,
    pub(crate) first_column: usize,
    pub(crate) st7032: bool,
    pub(crate) extension: bool,
    pub(crate) cgram: Cgram,
    pub(crate) supply_mv: u32,
    pub(crate) i2c_address: u8,
    /// A strap that was set although this controller lacks it.
    foreign_strap: Option<&'static str>,
}

impl Panel {
    /// A panel of `width` by `height` dots, or characters on the ST7036, strapped like the
    /// controller's first preset.
    pub const fn new(controller: Controller, width: u32, height: u32) -> Self {
        let busy_ns = match controller {
            Controller::Sap1024b => 3_300,
            Controller::St7528 => 0,
            // 26.3 us at 380 kHz, scaled to the slowest oscillator of 350 kHz.
            Controller::St7036 => 28_554,
            Controller::Sbn6400 => 28_000,
        };
        Self {
            name: "custom",
            controller,
            width: width as usize,
            height: height as usize,
            bus: controller.buses()[0],
            backlight: [214, 226, 232],
            seed: 0,
            busy_time: Duration::from_nanos(busy_ns),
            cell_width: 8,
            columns: 32,
            ram_size: 8192,
            write_only: false,
            ra6963: false,
            selects: Selects::ActiveLow,
            first_column: 0,
            st7032: false,
            extension: true,
            cgram: Cgram::Eight,
            supply_mv: 3000,
            i2c_address: if matches!(controller, Controller::St7528) { 0x3F } else { 0x3C },
            foreign_strap: None,
        }
    }

    /// The preset's name, or `custom`.
    #[must_use]
    pub const fn name(&self) -> &'static str {
        self.name
    }

    /// The controller.
    #[must_use]
    pub const fn controller(&self) -> Controller {
        self.controller
    }

    /// Width and height in dots, or in characters on the ST7036.
    #[must_use]
    pub const fn size(&self) -> (u32, u32) {
        (self.width as u32, self.height as u32)
    }

    /// The bus that the module is wired for.
    #[must_use]
    pub const fn bus(&self) -> Bus {
        self.bus
    }

    /// The 7-bit address at which the module answers on I2C.
    #[must_use]
    pub const fn i2c_address(&self) -> u8 {
        self.i2c_address
    }

    /// Wires the module for another of its controller's [buses](Controller::buses).
    pub const fn with_bus(self, bus: Bus) -> Self {
        Self { bus, ..self }
    }

    /// Seeds the garbage that the module powers up with.
    pub const fn with_seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Sets the colour of blank glass in [`Module::render`](crate::Module::render).
    pub const fn with_backlight(self, rgb: [u8; 3]) -> Self {
        Self { backlight: rgb, ..self }
    }

    /// Sets how long an ordinary byte keeps the chip busy, which its oscillator decides. Slower
    /// instructions scale with it.
    pub const fn with_busy_time(self, busy_time: Duration) -> Self {
        let fits = !matches!(self.controller, Controller::St7528);
        Self { busy_time, ..self }.strap("busy time", fits)
    }

    /// Sets the 7-bit I2C address of an ST7528 or ST7036.
    pub const fn with_i2c_address(self, i2c_address: u8) -> Self {
        let fits = matches!(self.controller, Controller::St7528 | Controller::St7036);
        Self { i2c_address, ..self }.strap("I2C address", fits)
    }

    /// SAP1024B: sets the dots in a cell and in a graphics byte, 8 with FS low or 6 with FS high.
    pub const fn with_cell_width(self, dots: u8) -> Self {
        Self { cell_width: dots as usize, ..self }.strap_of(Controller::Sap1024b, "FS pin")
    }

    /// SAP1024B: sets the bytes scanned in a row, 32 with MD2 high or 40 with MD2 low.
    pub const fn with_columns(self, columns: u8) -> Self {
        Self { columns: columns as usize, ..self }.strap_of(Controller::Sap1024b, "MD2 pin")
    }

    /// SAP1024B: sets the size of the display RAM in bytes.
    pub const fn with_ram_size(self, bytes: u32) -> Self {
        Self { ram_size: bytes as usize, ..self }.strap_of(Controller::Sap1024b, "external RAM")
    }

    /// SAP1024B: ties /RD high. The status need not be read then; busy times still hold.
    pub const fn write_only(self) -> Self {
        Self { write_only: true, ..self }.strap_of(Controller::Sap1024b, "write-only option")
    }

    /// SAP1024B: makes the chip an RA6963, which has four more commands.
    ///
    /// The model reverses the glass. It only [records](crate::state::Sap1024bState) the other three.
    pub const fn with_ra6963(self) -> Self {
        Self { ra6963: true, ..self }.strap_of(Controller::Sap1024b, "RA6963 variant")
    }

    /// SBN6400: sets the column of the first chip at which the glass starts.
    pub const fn with_first_column(self, column: u8) -> Self {
        Self { first_column: column as usize, ..self }.strap_of(Controller::Sbn6400, "column chips")
    }

    /// SBN6400: sets how the select lines pick the column chips.
    pub const fn with_selects(self, selects: Selects) -> Self {
        Self { selects, ..self }.strap_of(Controller::Sbn6400, "column chips")
    }

    /// ST7036: makes the chip an ST7032, which answers at 0x3E only and has no instruction table 2.
    pub const fn with_st7032(self) -> Self {
        Self { st7032: true, i2c_address: 0x3E, ..self }
            .strap_of(Controller::St7036, "ST7032 variant")
    }

    /// ST7036: chooses extension mode (EXT low) or normal mode (EXT high).
    pub const fn with_extension(self, extension: bool) -> Self {
        Self { extension, ..self }.strap_of(Controller::St7036, "EXT pin")
    }

    /// ST7036: sets which codes show user glyphs.
    pub const fn with_cgram(self, cgram: Cgram) -> Self {
        Self { cgram, ..self }.strap_of(Controller::St7036, "CGRAM option")
    }

    /// ST7036: sets the supply, which decides the timing table, V0 and whether the booster is legal.
    pub const fn with_supply_mv(self, supply_mv: u32) -> Self {
        Self { supply_mv, ..self }.strap_of(Controller::St7036, "supply option")
    }

    const fn strap_of(self, owner: Controller, strap: &'static str) -> Self {
        self.strap(strap, owner as u8 == self.controller as u8)
    }

    const fn strap(self, strap: &'static str, fits: bool) -> Self {
        if fits { self } else { Self { foreign_strap: Some(strap), ..self } }
    }

    /// The number of column chips behind the glass of an SBN6400 module.
    pub(crate) fn column_chips(&self) -> usize {
        (self.first_column + self.width).div_ceil(64)
    }

    pub(crate) fn busy_ns(&self) -> u64 {
        crate::env::nanos(self.busy_time)
    }

    pub(crate) fn validate(&self) -> Result<(), PanelError> {
        let Self { controller, width, height, .. } = *self;
        if let Some(strap) = self.foreign_strap {
            return Err(PanelError::NoSuchStrap { controller, strap });
        }
        if !controller.buses().contains(&self.bus) {
            return Err(PanelError::NoSuchBus { controller, bus: self.bus });
        }
        let within = |columns, rows| (1..=columns).contains(&width) && (1..=rows).contains(&height);
        let drivable = match controller {
            Controller::Sap1024b => within(640, 128),
            Controller::St7528 => within(132, 128) || within(160, 100),
            Controller::St7036 if self.st7032 => within(16, 2),
            Controller::St7036 => within(20, 2) || within(16, 3),
            Controller::Sbn6400 => {
                within((64 * self.selects.most_chips()).saturating_sub(self.first_column), 64)
            }
        };
        let limits = [
            (drivable, "the controller cannot drive glass of this size"),
            ((5..=8).contains(&self.cell_width), "a cell is 5 to 8 dots wide"),
            ([32, 40, 64, 80].contains(&self.columns), "a row has 32, 40, 64 or 80 columns"),
            ((1..=0x1_0000).contains(&self.ram_size), "RAM holds 1 to 65,536 bytes"),
            ((2700..=5500).contains(&self.supply_mv), "the supply is 2,700 to 5,500 mV"),
            ((0x3C..=0x3F).contains(&self.i2c_address), "the 7-bit address is 0x3C to 0x3F"),
            (!self.st7032 || self.i2c_address == 0x3E, "an ST7032's address is 0x3E"),
            (self.first_column < 64, "the glass starts within the first chip"),
            (self.busy_time <= Duration::from_secs(1), "the busy time is at most a second"),
        ];
        limits
            .iter()
            .find(|(met, _)| !met)
            .map_or(Ok(()), |(_, limit)| Err(PanelError::OutOfRange(limit)))
    }
}

/// Why a name or a description is not that of a panel.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum PanelError {
    /// No preset has this name.
    UnknownName(String),
    /// The controller lacks this bus.
    NoSuchBus {
        /// The panel's controller.
        controller: Controller,
        /// The bus asked for.
        bus: Bus,
    },
    /// The setting belongs to another controller.
    NoSuchStrap {
        /// The panel's controller.
        controller: Controller,
        /// The setting.
        strap: &'static str,
    },
    /// A figure breaks this limit.
    OutOfRange(&'static str),
}

impl fmt::Display for PanelError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::UnknownName(name) => {
                let names: Vec<_> = Panel::PRESETS.iter().map(Panel::name).collect();
                write!(f, "no panel is named {name:?}; choose from {}", names.join(", "))
            }
            Self::NoSuchBus { controller, bus } => write!(f, "the {controller} has no {bus} bus"),
            Self::NoSuchStrap { controller, strap } => write!(f, "the {controller} has no {strap}"),
            Self::OutOfRange(limit) => f.write_str(limit),
        }
    }
}

impl std::error::Error for PanelError {}
