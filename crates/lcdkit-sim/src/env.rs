//! What the bus and the chip share: the clock, the source of garbage and the list of violations.

use std::time::Duration;

use crate::{Check, Figure, Rule, Violation};

/// Violations past this many are not kept, so that a broken driver cannot exhaust memory.
pub(crate) const MOST_VIOLATIONS: usize = 1000;

/// Searching the glass for unwritten RAM is slow, and a file can ask for it every few bytes.
pub(crate) const MOST_SCANS: usize = 100;

pub(crate) const SECOND_NS: u64 = 1_000_000_000;

/// A time in nanoseconds since power came on, or `None` for "never yet".
pub(crate) type Moment = Option<u64>;

pub(crate) fn nanos(time: Duration) -> u64 {
    time.as_nanos().try_into().unwrap_or(u64::MAX)
}

#[derive(Clone, Debug)]
pub(crate) struct Env {
    pub now: u64,
    /// Whether times are checked. Without that, chips are never busy.
    pub timed: bool,
    /// Whether the bytes come from a trace or a capture, of a driver that need not read.
    pub replaying: bool,
    /// How much longer than it seems a time may really be, when it comes from samples.
    pub slack: u64,
    /// How many more times the glass may be searched for unwritten RAM.
    pub scans_left: usize,
    pub stuck_busy: bool,
    pub resetting: bool,
    pub blink_phase: bool,
    pub noise: fastrand::Rng,
    pub violations: Vec<Violation>,
    pub checks: Vec<Check>,
}

impl Env {
    pub fn new(seed: u64) -> Self {
        Self {
            now: 0,
            timed: true,
            replaying: false,
            slack: 0,
            scans_left: usize::MAX,
            stuck_busy: false,
            resetting: false,
            blink_phase: false,
            noise: fastrand::Rng::with_seed(seed),
            violations: Vec::new(),
            checks: Vec::new(),
        }
    }

    pub fn pass(&mut self, ns: u64) {
        self.now = self.now.saturating_add(ns);
    }

    pub fn has(&self, check: Check) -> bool {
        self.checks.contains(&check)
    }

    pub fn junk(&mut self) -> u8 {
        self.noise.u8(..)
    }

    /// Spends one search of the glass, if any is left.
    pub fn may_scan(&mut self) -> bool {
        let left = self.scans_left;
        self.scans_left = left.saturating_sub(1);
        left > 0
    }

    pub fn report(&mut self, rule: Rule, detail: &'static str) {
        self.record(rule, detail, None, None);
    }

    pub fn report_value(&mut self, rule: Rule, detail: &'static str, value: impl Into<u32>) {
        self.record(rule, detail, Some(Figure::Value(value.into())), None);
    }

    /// Reports `value` if it is above `limit`, and says whether it was.
    pub fn above(
        &mut self,
        rule: Rule,
        detail: &'static str,
        unit: fn(u32) -> Figure,
        value: u32,
        limit: u32,
    ) -> bool {
        if value > limit {
            self.record(rule, detail, Some(unit(value)), Some(unit(limit)));
        }
        value > limit
    }

    /// Whether a time of `ns` is surely below `limit`.
    #[inline]
    pub fn is_short(&self, ns: u64, limit: u64) -> bool {
        ns.saturating_add(self.slack) < limit && self.timed
    }

    /// Reports a time of `ns` if it is below `limit`, and says whether it was.
    #[inline]
    pub fn too_short(&mut self, rule: Rule, detail: &'static str, ns: u64, limit: u64) -> bool {
        let short = self.is_short(ns, limit);
        if short {
            let time = |ns| Some(Figure::Time(Duration::from_nanos(ns)));
            self.record(rule, detail, time(ns), time(limit));
        }
        short
    }

    /// Reports if less than `limit` has passed since `since`, and says whether that is so.
    #[inline]
    pub fn too_soon(
        &mut self,
        rule: Rule,
        detail: &'static str,
        since: Moment,
        limit: u64,
    ) -> bool {
        match since {
            Some(since) => self.too_short(rule, detail, self.now - since, limit),
            None => false,
        }
    }

    #[cold]
    pub fn record(
        &mut self,
        rule: Rule,
        detail: &'static str,
        figure: Option<Figure>,
        limit: Option<Figure>,
    ) {
        if self.violations.len() < MOST_VIOLATIONS {
            let at = Duration::from_nanos(self.now);
            self.violations.push(Violation { rule, detail, figure, limit, at });
        }
    }
}

/// A stretch of time during which a chip is occupied.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Busy {
    since: u64,
    length: u64,
}

impl Busy {
    pub fn start(env: &Env, length: u64) -> Self {
        Self { since: env.now, length }
    }

    pub fn lasts(self, env: &Env) -> bool {
        env.stuck_busy || env.is_short(env.now - self.since, self.length)
    }

    /// Whether a transfer is lost. That is reported unless the chip is stuck, which no wait cures.
    pub fn refuses(self, env: &mut Env) -> bool {
        let detail = "dropped a transfer while busy; time since the last one";
        env.stuck_busy || env.too_soon(Rule::Busy, detail, Some(self.since), self.length)
    }
}
