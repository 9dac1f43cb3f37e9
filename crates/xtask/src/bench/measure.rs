//! Runs one benchmark binary and collects its figures. `bench/src/lib.rs` is the other side.

use std::collections::BTreeMap;

use anyhow::{Context, Result, bail, ensure};
use lcdkit_sim::Line::{Cs, Cs2, E, Reset, Rs, Rw};
use lcdkit_sim::{Bus, Counters, Panel, Picture};

use crate::emulator::{Emulator, Event};
use crate::image::Image;
use crate::rig::{Lines, PICO, Plugged, Rig};

#[path = "../../../../bench/src/signals.rs"]
#[expect(dead_code, reason = "a panic is handled like any other unexpected stop")]
mod signals;
use signals::*;

/// The examples' 6800 bus with the R/W line that they ground.
const READABLE_6800: Lines = &[(Rs, 8), (E, 9), (Rw, 10), (Cs, 11), (Cs2, 12), (Reset, 13)];

/// What one build of one binary measured.
#[derive(Default)]
pub struct Run {
    pub figures: BTreeMap<String, u64>,
    /// Addresses and the cycles spent at each, in the workload to profile.
    pub profile: Vec<(u64, u64)>,
}

impl Run {
    fn record(&mut self, name: String, count: u64) -> Result<()> {
        ensure!(!self.figures.contains_key(&name), "`{name}` is measured twice");
        self.figures.insert(name, count);
        Ok(())
    }

    fn record_traffic(&mut self, workload: &str, traffic: Counters) -> Result<()> {
        let spi_percent = 100 * traffic.spi_time.as_nanos() / traffic.time.as_nanos().max(1);
        let figures = [
            ("us", traffic.time.as_micros() as u64),
            ("bytes", traffic.chip_bytes),
            ("wire-bytes", traffic.wire_bytes),
            ("reads", traffic.reads),
            ("spi-percent", spi_percent as u64),
        ];
        figures
            .into_iter()
            .try_for_each(|(name, count)| self.record(format!("{workload}.{name}"), count))
    }
}

pub fn run(
    image: &Image,
    empty: &Image,
    panel: Option<Panel>,
    workload_to_profile: Option<&str>,
) -> Result<Run> {
    let mut run = Run::default();
    run.record("flash".into(), image.stored.saturating_sub(empty.stored))?;
    run.record("ram".into(), image.ram.saturating_sub(empty.ram))?;
    run.record("panic-symbols".into(), image.panic_symbols.len() as u64)?;

    let modules = panel.into_iter().map(plug).collect::<Result<_>>()?;
    let mut rig = Rig::new(Emulator::rp2040(image, workload_to_profile.is_some())?, modules);
    let mut traffic_before = Counters::default();
    let (mut section, mut spent, mut started) = (String::new(), Vec::new(), 0);
    loop {
        let (code, cycles, stack, value, name) = match rig.step()? {
            Event::Break { code, cycles, stack, value, name } => (code, cycles, stack, value, name),
            Event::Spent { address, cycles } => {
                spent.push((address, cycles));
                continue;
            }
            _ => continue,
        };
        rig.check_rules()?;
        let module = rig.modules.first().map(|plugged| &plugged.module);
        let mut traffic = module.map(|module| module.counters()).unwrap_or_default();
        traffic.spi_time = rig.spi_time;
        let path = format!("{section}{name}");
        match code {
            SECTION => section = format!("{name}."),
            START => (started, traffic_before) = (cycles, traffic),
            STOP => {
                run.record(format!("{path}.cycles"), cycles - started)?;
                run.record(format!("{path}.stack"), stack)?;
                if module.is_some() {
                    run.record_traffic(&path, traffic - traffic_before)?;
                }
                if workload_to_profile == Some(&path) {
                    run.profile = spent.clone();
                }
            }
            REPORT => run.record(path, value)?,
            CHECK => ensure!(value != 0, "the check `{path}` failed"),
            GLASS => {
                let picture = module.context("no module is attached")?.picture();
                let found = digest(&picture);
                ensure!(
                    found == value,
                    "the glass is wrong at `{path}`, with digest {found:#X}:\n{picture}"
                );
            }
            TEXT => {
                let rows = module.context("no module is attached")?.text();
                let is_shown = rows.get(value as usize).is_some_and(|row| row.starts_with(&name));
                ensure!(is_shown, "row {value} does not start with `{name}`: {rows:#?}");
            }
            FINISH => return Ok(run),
            _ => bail!("the firmware panicked"),
        }
        spent.clear();
        rig.emulator.answer(0)?;
    }
}

fn plug(panel: Panel) -> Result<Plugged> {
    let mut plugged = PICO.plug(panel)?;
    if panel.bus() == Bus::Parallel6800 {
        plugged.lines = READABLE_6800;
    }
    Ok(plugged)
}

/// FNV-1a of the levels, as the harness computes it.
fn digest(picture: &Picture) -> u64 {
    let step = |hash: u32, &level: &u8| (hash ^ u32::from(level)).wrapping_mul(0x0100_0193);
    picture.levels().iter().fold(0x811C_9DC5, step).into()
}
