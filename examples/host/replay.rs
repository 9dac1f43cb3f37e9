//! The `replay` example.

use std::io::{BufRead, BufReader, Read};
use std::{fs::File, path::PathBuf};

use anyhow::{Context, Result, anyhow, ensure};
use clap::Parser;
use lcdkit_sim::{Capture, CaptureError, Module, Panel, Trace};

use crate::files;

/// Feeds a trace or a logic analyser's capture to the model of a panel, and saves what the glass shows.
#[derive(Debug, Parser)]
#[command(name = "replay")]
pub struct Replay {
    /// The panel, such as bg240128b2, bo128128c, bg12864a or bo2002a
    #[arg(long, value_name = "NAME")]
    panel: String,
    /// The trace, or the capture as a VCD file
    #[arg(value_name = "FILE")]
    input: PathBuf,
    /// Says which line a wire of the capture is on, such as D2=RS, or CS=none to ignore it
    #[arg(long = "wire", value_name = "NAME=LINE", value_parser = assignment)]
    wires: Vec<(String, String)>,
    /// Where to write the final glass: a PNG, or text for a character panel or a SAP1024B's OUT.txt
    #[arg(long)]
    out: PathBuf,
}

fn assignment(text: &str) -> Result<(String, String), &'static str> {
    let (name, line) = text.rsplit_once('=').ok_or("write it as NAME=LINE, such as D2=RS")?;
    Ok((name.into(), line.into()))
}

impl Replay {
    /// Returns warnings, such as for a broken rule, past which the model carries on as the chip would.
    ///
    /// # Errors
    /// An unknown panel, a bad line in the file, a wire that is missing, or a file that cannot be read or written.
    pub fn run(&self) -> Result<Vec<String>> {
        let panel = self.panel.parse()?;
        files::ensure_apart(&self.input, &self.out)?;
        let outcome = if self.is_capture() { self.capture(panel) } else { self.trace(panel) };
        let (module, warnings) = outcome.with_context(|| self.input.display().to_string())?;
        files::save_glass(&module, &self.out)?;
        Ok(warnings)
    }

    /// By its name, or else by its first line. A pipe can be read only once.
    fn is_capture(&self) -> bool {
        let starts_with_keyword = || {
            let mut line = String::new();
            let read = File::open(&self.input)
                .and_then(|file| BufReader::new(file.take(256)).read_line(&mut line));
            read.is_ok() && line.trim_start().starts_with('$')
        };
        self.input
            .extension()
            .is_some_and(|extension| extension.eq_ignore_ascii_case("vcd") || extension == "sr")
            || self.input.is_file() && starts_with_keyword()
    }

    fn trace(&self, panel: Panel) -> Result<(Module, Vec<String>)> {
        ensure!(self.wires.is_empty(), "a trace has no wires; leave out --wire");
        let (module, trace) = (Module::new(panel), Trace::load(&self.input)?);
        let mut warnings: Vec<_> = module.replay(&trace).iter().map(ToString::to_string).collect();
        if trace == Trace::default() {
            warnings.push(format!("{} has no events, so the glass is blank", self.input.display()));
        }
        Ok((module, warnings))
    }

    fn capture(&self, panel: Panel) -> Result<(Module, Vec<String>)> {
        let wires =
            Vec::from_iter(self.wires.iter().map(|(name, line)| (name.as_str(), line.as_str())));
        let capture = Capture::replay(panel, File::open(&self.input)?, &wires).map_err(
            |error| match error {
                CaptureError::MissingLines { .. } | CaptureError::AmbiguousLine { .. } => {
                    anyhow!("{error}. Say which is which with --wire NAME=LINE")
                }
                _ => error.into(),
            },
        )?;
        let Capture { module, breaches, hints, resolution, .. } = capture;
        let (bus, bytes) = (module.panel().bus(), module.counters().chip_bytes);
        crate::tell(&format!("{bytes} bytes on the {bus} bus; times are exact to {resolution:?}"));
        Ok((module, breaches.iter().map(ToString::to_string).chain(hints).collect()))
    }
}
