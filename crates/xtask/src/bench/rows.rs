//! The rows that a benchmark binary contributes, read from `bench/rows/BINARY.toml`.

use std::collections::BTreeMap;
use std::fmt;
use std::time::Duration;

use anyhow::{Context, Result, bail};
use lcdkit_sim::Panel;
use serde::Deserialize;

use super::{Build, Counts, Figures};
use crate::shell::{self, repo};

/// One binary's part of the table.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Sheet {
    #[serde(skip)]
    pub binary: String,
    pub title: String,
    #[serde(default = "usual_builds")]
    pub builds: [Build; 2],
    module: Option<Attached>,
    pub rows: Vec<Row>,
}

fn usual_builds() -> [Build; 2] {
    [Build::Speed, Build::Size]
}

/// The model on the MCU's pins, which are those of the Pico examples.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Attached {
    panel: String,
    /// Replaces the preset's busy time.
    busy_ns: Option<u64>,
    /// Ties a SAP1024B's /RD high.
    #[serde(default)]
    write_only: bool,
}

/// A figure to print and to hold to its baseline, with at most one target.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Row {
    pub label: String,
    pub figure: String,
    at_most: Option<u64>,
    at_least: Option<u64>,
    within: Option<Relative>,
}

/// A multiple of the least of some other figures, each `FIGURE` or `BINARY:FIGURE`.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Relative {
    times: f64,
    of: Vec<String>,
}

/// What a figure should be.
#[derive(Clone, Copy)]
pub enum Target {
    AtMost(u64),
    AtLeast(u64),
}

impl Sheet {
    pub fn load(binary: &str) -> Result<Self> {
        let path = repo(format!("bench/rows/{binary}.toml"));
        let sheet =
            toml::from_str(&shell::read(&path)?).with_context(|| path.display().to_string())?;
        Ok(Self { binary: binary.to_owned(), ..sheet })
    }

    pub fn panel(&self) -> Result<Option<Panel>> {
        let Some(module) = &self.module else { return Ok(None) };
        let mut panel: Panel = module.panel.parse()?;
        if let Some(ns) = module.busy_ns {
            panel = panel.with_busy_time(Duration::from_nanos(ns));
        }
        Ok(Some(if module.write_only { panel.write_only() } else { panel }))
    }

    /// Finds `FIGURE` of this binary, or `BINARY:FIGURE`.
    pub fn look_up<'a>(
        &self,
        name: &str,
        all: &'a BTreeMap<String, Figures>,
    ) -> Result<&'a Counts> {
        let (binary, figure) = name.split_once(':').unwrap_or((&self.binary, name));
        let figures = all.get(binary).with_context(|| format!("`{binary}` has no figures"))?;
        figures.get(figure).with_context(|| {
            let names: Vec<_> = figures.keys().map(String::as_str).collect();
            format!("`{binary}` has no figure `{figure}`, only {}", names.join(", "))
        })
    }

    pub fn target(&self, row: &Row, all: &BTreeMap<String, Figures>) -> Result<Option<Target>> {
        Ok(match (row.at_most, row.at_least, &row.within) {
            (None, None, None) => None,
            (Some(most), None, None) => Some(Target::AtMost(most)),
            (None, Some(least), None) => Some(Target::AtLeast(least)),
            (None, None, Some(Relative { times, of })) => {
                let others =
                    of.iter().map(|name| self.look_up(name, all)).collect::<Result<Vec<_>>>()?;
                let least =
                    others.into_iter().flat_map(Counts::values).min().context("`of` is empty")?;
                Some(Target::AtMost((*least as f64 * times) as u64))
            }
            _ => bail!("the row `{}` has more than one target", row.label),
        })
    }
}

impl Row {
    pub fn more_is_better(&self) -> bool {
        self.at_least.is_some()
    }
}

impl Target {
    pub fn is_met_by(self, counts: &Counts) -> bool {
        counts.values().any(|&count| match self {
            Self::AtMost(most) => count <= most,
            Self::AtLeast(least) => count >= least,
        })
    }
}

impl fmt::Display for Target {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::AtMost(most) => write!(f, "<= {most}"),
            Self::AtLeast(least) => write!(f, ">= {least}"),
        }
    }
}
