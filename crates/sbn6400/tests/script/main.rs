//! Commands, panels and every driver method against bytes and pin levels from Bolymin's specification.

mod commands;
mod driver;
mod panels;
mod wires;
