//! The `replay` example.

use std::path::PathBuf;

use anyhow::{Context, Result};
use clap::Parser;
use lcdkit_sim::{Module, Trace};

use crate::files;

/// Feeds a trace to the model of a panel, with no driver, and saves what the glass shows.
#[derive(Debug, Parser)]
#[command(name = "replay")]
pub struct Replay {
    /// The panel, such as bg240128b2, bo128128c, bg12864a or bo2002a
    #[arg(long, value_name = "NAME")]
    panel: String,
    /// The trace to read
    trace: PathBuf,
    /// Where to write the final glass: a PNG, or text for a character panel
    #[arg(long)]
    out: PathBuf,
}

impl Replay {
    /// Returns warnings, such as for a broken rule, past which the model carries on as the chip would.
    ///
    /// # Errors
    /// An unknown panel, a bad line in the trace, or a file that cannot be read or written.
    pub fn run(&self) -> Result<Vec<String>> {
        let module = Module::new(self.panel.parse()?);
        files::ensure_apart(&self.trace, &self.out)?;
        let trace = Trace::load(&self.trace).with_context(|| self.trace.display().to_string())?;
        let mut warnings: Vec<_> = module.replay(&trace).iter().map(ToString::to_string).collect();
        if trace == Trace::default() {
            warnings.push(format!("{} has no events, so the glass is blank", self.trace.display()));
        }
        files::save_glass(&module, &self.out)?;
        Ok(warnings)
    }
}
