//! Runs one benchmark binary and collects its figures. `bench/src/lib.rs` is the other side.

use std::collections::BTreeMap;

use anyhow::{Result, bail, ensure};

use crate::emulator::{Emulator, Event};
use crate::image::Image;

// The breakpoint numbers of the harness.
const SECTION: u8 = 1;
const START: u8 = 2;
const STOP: u8 = 3;
const REPORT: u8 = 4;
const CHECK: u8 = 5;
const FINISH: u8 = 6;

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
}

pub fn run(image: &Image, empty: &Image, workload_to_profile: Option<&str>) -> Result<Run> {
    let mut run = Run::default();
    run.record("flash".into(), image.flash.len().saturating_sub(empty.flash.len()) as u64)?;
    run.record("ram".into(), image.ram.saturating_sub(empty.ram))?;
    run.record("panic-symbols".into(), image.panic_symbols.len() as u64)?;

    let mut emulator = Emulator::rp2040(image, workload_to_profile.is_some())?;
    let (mut section, mut spent, mut started) = (String::new(), Vec::new(), 0);
    loop {
        let (code, cycles, stack, value, name) = match emulator.next_event()?.1 {
            Event::Break { code, cycles, stack, value, name } => (code, cycles, stack, value, name),
            Event::Spent { address, cycles } => {
                spent.push((address, cycles));
                continue;
            }
        };
        let path = format!("{section}{name}");
        match code {
            SECTION => section = format!("{name}."),
            START => started = cycles,
            STOP => {
                run.record(format!("{path}.cycles"), cycles - started)?;
                run.record(format!("{path}.stack"), stack)?;
                if workload_to_profile == Some(&path) {
                    run.profile = spent.clone();
                }
            }
            REPORT => run.record(path, value)?,
            CHECK => ensure!(value != 0, "the check `{path}` failed"),
            FINISH => return Ok(run),
            _ => bail!("the firmware panicked"),
        }
        spent.clear();
        emulator.answer(0)?;
    }
}
