//! `cargo xtask bench`: runs the firmware in `bench/` and judges what it measured.

mod baseline;
mod measure;
mod page;
mod profile;
mod rows;

use std::collections::BTreeMap;

use anyhow::{Context, Result, ensure};

use self::baseline::Baseline;
use self::rows::{Row, Sheet};
use crate::cross::{CORTEX_M0, Cross};
use crate::firmware::BENCH;

/// The program whose flash and RAM are subtracted from every other's.
const EMPTY: &str = "empty";

/// Which benchmarks to run, and how.
#[derive(clap::Args)]
pub struct Options {
    /// Binaries of bench/src/bin to run [default: all]
    binaries: Vec<String>,
    /// Make only one build, of the binaries that have it
    #[arg(long)]
    build: Option<Build>,
    /// Record the figures as the new baseline, and in docs/performance.md
    #[arg(long, conflicts_with = "build")]
    save: bool,
    /// Print where one workload spends its cycles
    #[arg(long, value_name = "WORKLOAD", requires = "binaries")]
    profile: Option<String>,
}

/// What the compiler optimises for.
#[derive(
    Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, clap::ValueEnum, serde::Deserialize,
)]
#[serde(rename_all = "lowercase")]
enum Build {
    /// opt-level 3
    Speed,
    /// opt-level "s"
    Size,
    /// opt-level "z"
    Tiny,
}

impl Build {
    const ALL: [Self; 3] = [Self::Speed, Self::Size, Self::Tiny];

    fn name(self) -> &'static str {
        match self {
            Self::Speed => "speed",
            Self::Size => "size",
            Self::Tiny => "tiny",
        }
    }

    fn opt_level(self) -> &'static str {
        match self {
            Self::Speed => "3",
            Self::Size => "s",
            Self::Tiny => "z",
        }
    }
}

/// One figure in each build that was made.
type Counts = BTreeMap<Build, u64>;

/// The figures of one binary, by name.
type Figures = BTreeMap<String, Counts>;

/// Runs the benchmarks. A missed target is printed; a wrong picture or a regression is an error.
pub fn run(options: &Options) -> Result<()> {
    let mut known = BENCH.binaries()?;
    known.retain(|name| name != EMPTY);
    for name in &options.binaries {
        ensure!(known.contains(name), "no benchmark `{name}`: choose from {}", known.join(", "));
    }
    let chosen =
        known.iter().filter(|name| options.binaries.is_empty() || options.binaries.contains(name));
    let mut sheets = chosen.map(|name| Sheet::load(name)).collect::<Result<Vec<_>>>()?;
    sheets.retain(|sheet| options.build.is_none_or(|build| sheet.builds.contains(&build)));
    ensure!(!sheets.is_empty(), "none of these binaries has that build");

    let compiler = Cross::new(CORTEX_M0)?.version()?;
    let mut figures = measure_all(&sheets, options)?;
    // A target may refer to a binary that did not run this time.
    for name in &known {
        if let (false, Some(baseline)) = (figures.contains_key(name), Baseline::load(name)?) {
            figures.insert(name.clone(), baseline.figures);
        }
    }

    println!("Cortex-M0+ in rp2040js, {compiler}. Targets are judged on the better build.");
    let mut failures = 0;
    for sheet in &sheets {
        if options.save {
            Baseline::save(sheet, &compiler, &figures[&sheet.binary])?;
        }
        failures += report(sheet, &figures, &compiler)?;
    }
    ensure!(
        failures == 0,
        "{failures} rows are worse than the baseline or lack one; `--save` accepts them"
    );
    page::update(&known, options.save)
}

fn measure_all(sheets: &[Sheet], options: &Options) -> Result<BTreeMap<String, Figures>> {
    let mut figures = BTreeMap::<_, Figures>::new();
    for build in options.build.map_or(Build::ALL.to_vec(), |build| vec![build]) {
        let sheets: Vec<_> = sheets.iter().filter(|sheet| sheet.builds.contains(&build)).collect();
        if sheets.is_empty() {
            continue;
        }
        let binaries: Vec<_> =
            sheets.iter().map(|sheet| sheet.binary.clone()).chain([EMPTY.into()]).collect();
        let images = BENCH.build(&binaries, Some(build.opt_level()))?;
        let empty = &images[sheets.len()];
        for (sheet, image) in sheets.iter().zip(&images) {
            let run = measure::run(image, empty, sheet.panel()?, options.profile.as_deref())
                .with_context(|| format!("{} ({build:?} build)", sheet.binary))?;
            if let Some(workload) = &options.profile {
                println!("{workload} in {}", image.path.display());
                profile::print(image, &run.profile)?;
            }
            let figures = figures.entry(sheet.binary.clone()).or_default();
            for (name, count) in run.figures {
                figures.entry(name).or_default().insert(build, count);
            }
        }
    }
    Ok(figures)
}

/// Prints a binary's rows, and returns how many fail against the baseline.
fn report(sheet: &Sheet, figures: &BTreeMap<String, Figures>, compiler: &str) -> Result<usize> {
    let baseline = Baseline::load(&sheet.binary)?;
    let heading = format!("{}: {}", sheet.binary, sheet.title);
    let [first, second] = sheet.builds.map(Build::name);
    println!("\n{heading:<62} {first:>9} {second:>9} {:>11}", "target");
    let mut failures = 0;
    for row @ Row { label, figure, .. } in &sheet.rows {
        let counts = sheet.look_up(figure, figures)?;
        let [first, second] =
            sheet.builds.map(|build| counts.get(&build).map_or("-".into(), u64::to_string));
        let (target, verdict) = match sheet.target(row, figures)? {
            Some(target) if target.is_met_by(counts) => (target.to_string(), "met"),
            Some(target) => (target.to_string(), "MISS"),
            None => Default::default(),
        };
        let change = baseline::compare(baseline.as_ref(), row, counts, compiler);
        failures += usize::from(change.fails());
        let line =
            format!("  {label:<60} {first:>9} {second:>9} {target:>11} {verdict:<4} {change}");
        println!("{}", line.trim_end());
    }
    Ok(failures)
}
