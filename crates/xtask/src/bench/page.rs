//! The table in `docs/performance.md`, which is made from the baselines as `bench/page.toml` says.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;

use anyhow::{Context, Result, ensure};
use serde::Deserialize;

use super::Figures;
use super::baseline::Baseline;
use super::rows::{Sheet, Target};
use crate::shell::{self, repo};

const PAGE: &str = "docs/performance.md";
const LAYOUT: &str = "bench/page.toml";
const START: &str = "<!-- `cargo xtask bench --save` writes from here -->\n";
const END: &str = "<!-- to here -->";

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Layout {
    rows: Vec<Line>,
}

/// A line of the table. Figures are named `BINARY:FIGURE`, and a line without ours is a heading.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Line {
    label: String,
    ours: Option<String>,
    u8g2: Option<u64>,
    ssd1306: Option<String>,
    framebuffer: Option<String>,
}

/// Rewrites the table if `save`, and otherwise fails unless it agrees with the baselines.
pub fn update(binaries: &[String], save: bool) -> Result<()> {
    let page = shell::read(&repo(PAGE))?;
    let fresh = splice(&page, &table(binaries)?)
        .with_context(|| format!("{PAGE} has lost the markers around its table"))?;
    if save {
        return Ok(fs::write(repo(PAGE), fresh)?);
    }
    ensure!(fresh == page, "{PAGE} disagrees with bench/baseline; `--save` rewrites its table");
    Ok(())
}

fn splice(page: &str, table: &str) -> Option<String> {
    let (head, rest) = page.split_once(START)?;
    let (_, tail) = rest.split_once(END)?;
    Some(format!("{head}{START}\n{table}\n{END}{tail}"))
}

fn table(binaries: &[String]) -> Result<String> {
    let (mut figures, mut compilers) = (BTreeMap::new(), BTreeSet::new());
    for binary in binaries {
        if let Some(baseline) = Baseline::load(binary)? {
            compilers.insert(baseline.compiler);
            figures.insert(binary.clone(), baseline.figures);
        }
    }
    let layout: Layout = toml::from_str(&shell::read(&repo(LAYOUT))?).context(LAYOUT)?;
    let mut table = "| Work | lcdkit | Target | | u8g2 | ssd1306 | `Framebuffer` |\n".to_owned();
    table += "|---|--:|--:|---|--:|--:|--:|\n";
    for line in &layout.rows {
        let cells = line.cells(&figures).with_context(|| format!("{LAYOUT}: {}", line.label))?;
        table += &format!("| {} |\n", cells.join(" | "));
    }
    Ok(format!("{table}\nBuilt with {}.\n", Vec::from_iter(compilers).join(" and ")))
}

impl Line {
    fn cells(&self, figures: &BTreeMap<String, Figures>) -> Result<[String; 7]> {
        let mut cells = <[String; 7]>::default();
        let Some(ours) = &self.ours else {
            cells[0] = format!("**{}**", self.label);
            return Ok(cells);
        };
        let (best, target) = judge(ours, figures)?;
        let peer = |name: &Option<String>| {
            name.as_ref()
                .map_or(Ok(String::new()), |name| judge(name, figures).map(|it| grouped(it.0)))
        };
        let (limit, verdict) = match target {
            Some(Target::AtMost(most)) => (format!("≤ {}", grouped(most)), Some(best <= most)),
            Some(Target::AtLeast(least)) => (format!("≥ {}", grouped(least)), Some(best >= least)),
            None => Default::default(),
        };
        Ok([
            self.label.clone(),
            grouped(best),
            limit,
            verdict.map_or("", |met| if met { "met" } else { "**miss**" }).into(),
            self.u8g2.map(grouped).unwrap_or_default(),
            peer(&self.ssd1306)?,
            peer(&self.framebuffer)?,
        ])
    }
}

/// The better build's count for `BINARY:FIGURE`, and the target that the binary's rows give it.
fn judge(name: &str, figures: &BTreeMap<String, Figures>) -> Result<(u64, Option<Target>)> {
    let (binary, figure) = name.split_once(':').context("a figure is named BINARY:FIGURE")?;
    let sheet = Sheet::load(binary)?;
    let row = sheet.rows.iter().find(|row| row.figure == figure);
    let row = row.with_context(|| format!("`{binary}` has no row for `{figure}`"))?;
    let counts = sheet.look_up(figure, figures)?.values().copied();
    let best = if row.more_is_better() { counts.max() } else { counts.min() };
    Ok((best.context("the baseline has no builds")?, sheet.target(row, figures)?))
}

/// Puts commas between the thousands.
fn grouped(count: u64) -> String {
    match count / 1000 {
        0 => count.to_string(),
        thousands => format!("{},{:03}", grouped(thousands), count % 1000),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_what_is_between_the_markers_is_replaced() {
        let page = |table| format!("head\n{START}\n{table}\n{END}\ntail");
        assert_eq!(splice(&page("old"), "new"), Some(page("new")));
        assert_eq!(splice("no markers", "new"), None);
    }

    #[test]
    fn thousands_are_grouped() {
        assert_eq!([0, 999, 1_005, 2_000_030].map(grouped), ["0", "999", "1,005", "2,000,030"]);
    }
}
