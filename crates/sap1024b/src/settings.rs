//! The values that the settings can take.

/// How text meets graphics.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Mode {
    /// A dot is dark if it is in either layer.
    Or = 0,
    /// A dot is dark if it is in just one layer.
    Xor = 1,
    /// A dot is dark if it is in both layers.
    And = 3,
    /// Text alone, with an [`Attribute`](crate::Attribute) for each cell. The graphics are kept, unseen.
    Attributes = 4,
}

/// Where the glyphs of codes 0x00 to 0x7F come from. The rest always come from CG RAM.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Font {
    /// The character ROM.
    Rom,
    /// CG RAM, which then holds all 256 glyphs. Blank cells show glyph 0, so leave that one empty.
    Ram,
}

/// How the cursor looks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Cursor {
    /// None.
    Hidden = 0,
    /// Always there.
    Steady = 2,
    /// Blinking.
    Blinking = 3,
}

/// What the address pointer does after a single read or write.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Step {
    /// It goes to the next address.
    Increment,
    /// It goes to the address before.
    Decrement,
    /// It stays.
    Keep,
}

/// How long an RA6963 takes to blink.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum BlinkPeriod {
    /// 66 ms
    Ms66,
    /// 250 ms
    Ms250,
    /// 500 ms, which the driver starts with.
    Ms500,
    /// 750 ms
    Ms750,
    /// 1 s
    Ms1000,
    /// 1.25 s
    Ms1250,
    /// 1.5 s
    Ms1500,
    /// 2 s
    Ms2000,
}

/// One of an RA6963's two character ROMs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum RomFont {
    /// The one that text is encoded for, and that the driver starts with.
    First = 2,
    /// The other. Name its characters with [`raw`](crate::text::raw).
    Second = 3,
}
