//! The committed figures in `bench/baseline/BINARY.tsv`, which later runs must not fall behind.

use std::path::PathBuf;
use std::{fmt, fs};

use anyhow::{Context, Result};

use super::rows::{Row, Sheet};
use super::{Build, Counts, Figures};
use crate::shell::{self, repo};

/// Symbol names depend on where the repository is checked out, and the padding between functions
/// on their order.
const SAME_COMPILER_PERCENT: u64 = 1;
/// Another compiler release inlines differently.
const OTHER_COMPILER_PERCENT: u64 = 25;

/// One binary's recorded figures.
pub struct Baseline {
    pub compiler: String,
    pub figures: Figures,
}

fn path(binary: &str) -> PathBuf {
    repo(format!("bench/baseline/{binary}.tsv"))
}

impl Baseline {
    pub fn load(binary: &str) -> Result<Option<Self>> {
        let path = path(binary);
        if !path.exists() {
            return Ok(None);
        }
        let baseline = Self::parse(&shell::read(&path)?);
        baseline.map(Some).with_context(|| format!("{} is malformed", path.display()))
    }

    fn parse(text: &str) -> Option<Self> {
        let mut lines = text.lines().map(|line| line.split('\t'));
        let mut heading = lines.next()?;
        let compiler = heading.next()?.to_owned();
        let builds = heading.map(|name| Build::ALL.into_iter().find(|build| build.name() == name));
        let builds = builds.collect::<Option<Vec<_>>>()?;
        let figures = lines.map(|mut cells| {
            let name = cells.next()?.to_owned();
            let counts = builds.iter().map(|&build| Some((build, cells.next()?.parse().ok()?)));
            Some((name, counts.collect::<Option<_>>()?))
        });
        Some(Self { compiler, figures: figures.collect::<Option<_>>()? })
    }

    pub fn save(sheet: &Sheet, compiler: &str, figures: &Figures) -> Result<()> {
        let [first, second] = sheet.builds;
        let mut text = format!("{compiler}\t{}\t{}\n", first.name(), second.name());
        for (name, counts) in figures {
            if sheet.rows.iter().any(|row| row.figure == *name) {
                text += &format!("{name}\t{}\t{}\n", counts[&first], counts[&second]);
            }
        }
        Ok(fs::write(path(&sheet.binary), text)?)
    }
}

/// How a row stands to the baseline. The number is the recorded figure of a build that changed.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Change {
    Same,
    Better(u64),
    Worse(u64),
    Unrecorded,
}

/// Compares every build, and returns the worst news.
pub fn compare(baseline: Option<&Baseline>, row: &Row, counts: &Counts, compiler: &str) -> Change {
    let Some((baseline, recorded)) = baseline.and_then(|b| Some((b, b.figures.get(&row.figure)?)))
    else {
        return Change::Unrecorded;
    };
    let percent =
        if baseline.compiler == compiler { SAME_COMPILER_PERCENT } else { OTHER_COMPILER_PERCENT };
    let changes = counts.iter().map(|(build, &now)| match recorded.get(build) {
        Some(&was) if now.abs_diff(was) * 100 <= was * percent => Change::Same,
        Some(&was) if (now > was) == row.more_is_better() => Change::Better(was),
        Some(&was) => Change::Worse(was),
        None => Change::Unrecorded,
    });
    changes.max().unwrap_or(Change::Same)
}

impl Change {
    pub fn fails(&self) -> bool {
        matches!(self, Self::Worse(_) | Self::Unrecorded)
    }
}

impl fmt::Display for Change {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Same => Ok(()),
            Self::Better(was) => write!(f, "better, was {was}"),
            Self::Worse(was) => write!(f, "WORSE, was {was}"),
            Self::Unrecorded => f.write_str("NO BASELINE"),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn change(row: &str, [speed, size]: [u64; 2], compiler: &str) -> Change {
        let baseline = Baseline::parse("rustc 1\tspeed\tsize\nfill\t1000\t2000\n");
        let row = toml::from_str(&format!("label = ''\n{row}")).unwrap();
        let counts = Counts::from([(Build::Speed, speed), (Build::Size, size)]);
        compare(baseline.as_ref(), &row, &counts, compiler)
    }

    #[test]
    fn a_loss_in_one_build_is_not_hidden_by_a_gain_in_the_other() {
        assert_eq!(change("figure = 'fill'", [500, 2000], "rustc 1"), Change::Better(1000));
        assert_eq!(change("figure = 'fill'", [500, 2100], "rustc 1"), Change::Worse(2000));
    }

    #[test]
    fn another_compiler_gets_more_room() {
        assert_eq!(change("figure = 'fill'", [1250, 2000], "rustc 2"), Change::Same);
        assert!(change("figure = 'fill'", [1251, 2000], "rustc 2").fails());
    }

    #[test]
    fn a_figure_with_a_floor_must_not_fall() {
        assert!(change("figure = 'fill'\nat_least = 1", [900, 2000], "rustc 1").fails());
    }

    #[test]
    fn a_row_without_a_baseline_fails() {
        assert!(change("figure = 'text'", [1, 1], "rustc 1").fails());
    }
}
