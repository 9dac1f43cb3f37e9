//! The bytes that the driver sends, against the tables in Sitronix's ST7036 datasheet.

mod commands;
mod methods;
mod presets;
mod text;
mod voltage;
mod wire;
