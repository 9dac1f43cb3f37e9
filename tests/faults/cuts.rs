//! Where and how to cut an operation short.

use std::collections::BTreeSet;

use fastrand::Rng;
use lcdkit_sim::Effect;

use super::{rig::Setup, wiring::Through};

/// Only these may leave the driver in need of `init`, which makes their trials slow.
pub const STARTS_OVER: [&str; 6] =
    ["init", "take_over", "restore", "self_test", "power_off", "software_reset"];

#[derive(Clone, Copy, Debug)]
pub enum Cut {
    /// Fails the pin or bus operation with this index.
    Fail(u64, Effect),
    /// Drops the future once it has been pending this often.
    Drop(u64),
}

/// How thorough the sweep is asked to be. Unasked, it tries only a sixteenth of the cuts of depth 1.
pub fn depth() -> Option<u64> {
    std::env::var("LCDKIT_SWEEP_DEPTH").ok().map(|depth| depth.parse().unwrap())
}

/// All of `0..len` if that is at most `most`, or else both ends and a sample between.
fn points(rng: &mut Rng, len: u64, most: u64) -> BTreeSet<u64> {
    let most = most * depth().unwrap_or(1);
    if len <= most {
        return (0..len).collect();
    }
    let edge = most / 4;
    let between = (0..most - 2 * edge).map(|_| rng.u64(edge..len - edge));
    (0..edge).chain(len - edge..len).chain(between).collect()
}

impl Cut {
    /// The cuts to try on a call that makes so many bus `operations` and `awaits`.
    pub fn plan(
        rng: &mut Rng,
        setup: Setup,
        name: &str,
        operations: u64,
        awaits: u64,
    ) -> Vec<Self> {
        let most = match name {
            _ if STARTS_OVER.contains(&name) => 8,
            "flush" | "flush_text" | "flush_attributes" => 1000,
            _ => 32,
        };
        let drops = points(rng, awaits, most).into_iter().map(|point| Self::Drop(point + 1));
        let mut cuts: Vec<_> = drops.collect();
        let most = match setup {
            // A stated tick or a FIFO only adds await points.
            Setup { tick_ns: 1.., .. } | Setup { fifo: Some(_), .. } => 0,
            // Single pins make a trial slow, and the flavours share their strobes.
            _ if setup.is_parallel() && (setup.frugal || setup.asynchronous) => {
                (most / 4).clamp(4, 24)
            }
            _ => most,
        };
        for point in points(rng, operations, most) {
            let mut effects = vec![Effect::Lost, Effect::Done];
            // Half of a write to two shift registers would put anything on any line.
            if !setup.is_parallel() && setup.expander() != Some(Through::Hc595) {
                effects.extend([1, 2, 3, rng.usize(4..32)].map(Effect::Partial));
            }
            cuts.extend(effects.into_iter().map(|effect| Self::Fail(point, effect)));
        }
        cuts.retain(|_| depth().is_some() || rng.u8(..16) == 0);
        cuts
    }

    /// A cut for a recovery of unknown length, most often near its start.
    pub fn early(rng: &mut Rng, setup: Setup) -> Self {
        let limit = 4 << rng.u8(..10);
        let point = rng.u64(..limit);
        match rng.u8(..3 + u8::from(setup.asynchronous)) {
            0 => Self::Fail(point, Effect::Lost),
            2 if setup.expander() != Some(Through::Hc595) => {
                Self::Fail(point, Effect::Partial(rng.usize(1..4)))
            }
            1 | 2 => Self::Fail(point, Effect::Done),
            _ => Self::Drop(point / 4 + 1),
        }
    }
}
