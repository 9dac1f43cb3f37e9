//! One-line assertions.

use std::fmt::Write;

use super::Picture;
use crate::Module;

/// The largest window of a difference that a message draws.
const WINDOW: (usize, usize) = (48, 16);
const VIOLATIONS_LISTED: usize = 10;

/// Assertions. Each panics with a message that shows what differs.
impl Module {
    /// Asserts that no rule was broken.
    #[track_caller]
    pub fn assert_no_violations(&self) {
        let violations = self.violations();
        let list: Vec<_> =
            violations.iter().take(VIOLATIONS_LISTED).map(ToString::to_string).collect();
        assert!(
            violations.is_empty(),
            "{} violation(s), starting with:\n  {}",
            violations.len(),
            list.join("\n  ")
        );
    }

    /// Asserts the dots of the region whose top left is at `x`, `y`.
    ///
    /// In `art`, `.` is off, `#` black and a hex digit a gray level. White space separates its rows.
    #[track_caller]
    pub fn assert_region(&self, x: u32, y: u32, art: &str) {
        let shown = self.picture();
        let mut expected = shown.clone();
        assert!(!art.trim().is_empty(), "the art has no dots");
        for (row, y) in art.split_whitespace().zip(y as usize..) {
            for (symbol, x) in row.chars().zip(x as usize..) {
                assert!(
                    x < shown.width && y < shown.height,
                    "the art leaves the glass at ({x}, {y})"
                );
                expected.levels[y * shown.width + x] = match (symbol, symbol.to_digit(16)) {
                    ('.', _) => 0,
                    ('#', _) => Picture::BLACK,
                    (_, Some(level)) => level as u8,
                    _ => panic!("{symbol:?} in the art is not '.', '#' or a hex digit"),
                };
            }
        }
        assert_same(&shown, &expected);
    }

    /// Asserts every dot.
    #[track_caller]
    pub fn assert_picture(&self, expected: &Picture) {
        assert_same(&self.picture(), expected);
    }
}

#[track_caller]
fn assert_same(shown: &Picture, expected: &Picture) {
    assert!(shown == expected, "{}", difference(shown, expected));
}

/// Describes how two pictures differ.
pub(super) fn difference(shown: &Picture, expected: &Picture) -> String {
    if shown.size() != expected.size() {
        return format!(
            "the glass and the picture differ in size: {:?} and {:?}",
            shown.size(),
            expected.size()
        );
    }
    let differs = |x, y| shown.at(x, y) != expected.at(x, y);
    let wrong: Vec<_> = (0..shown.levels.len())
        .map(|n| (n % shown.width, n / shown.width))
        .filter(|&(x, y)| differs(x, y))
        .collect();
    let (x, y) = wrong[0];
    let (left, top) = (x.saturating_sub(8), y.saturating_sub(2));
    let columns = left..shown.width.min(left + WINDOW.0);
    let width = columns.len();
    let mut table = format!(
        "    {:width$}  {:width$}  difference\n",
        format!("glass from x = {left}"),
        "expected"
    );
    for y in top..shown.height.min(top + WINDOW.1) {
        let marks: String =
            columns.clone().map(|x| if differs(x, y) { 'X' } else { '.' }).collect();
        let _ = writeln!(
            table,
            "{y:3} {}  {}  {marks}",
            shown.art(columns.clone(), y),
            expected.art(columns.clone(), y)
        );
    }
    format!("{} dot(s) differ, the first at ({x}, {y}):\n{table}", wrong.len())
}
