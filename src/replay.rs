//! The `replay` example.

use std::path::PathBuf;

use anyhow::{Context, Result};
use clap::Parser;
use lcdkit_sim::{Module, Trace, Warning};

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
    /// Returns the rules that the trace broke. The model carries on past them, as the chip would.
    ///
    /// # Errors
    /// An unknown panel, a bad line in the trace, or a file that cannot be read or written.
    pub fn run(&self) -> Result<Vec<Warning>> {
        let module = Module::new(self.panel.parse()?);
        files::ensure_apart(&self.trace, &self.out)?;
        let trace = Trace::load(&self.trace).with_context(|| self.trace.display().to_string())?;
        let warnings = module.replay(&trace);
        files::save_glass(&module, &self.out)?;
        Ok(warnings)
    }
}
