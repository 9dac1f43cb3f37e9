//! The ST7528 driver against the simulator's model of the chip.

#[path = "../../crates/lcdkit-core/tests/core/frame/support.rs"]
#[allow(dead_code, reason = "the core's tests use the rest")]
mod frame_support;
#[macro_use]
mod rig;

mod pictures;
mod power;
mod properties;
mod reading;
mod reports;
mod settings;
mod traffic;

use st7528::panel::Panel;

fn mirrored(panel: Panel, left_right: bool, top_bottom: bool) -> Panel {
    let panel = if left_right { panel.mirrored_left_right() } else { panel };
    if top_bottom { panel.mirrored_top_bottom() } else { panel }
}
