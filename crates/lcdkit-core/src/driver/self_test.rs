//! Finding a fault in the data lines of a readable bus.

use lcdkit_macros::flavoured;

use super::diagnosis::{Diagnosis, Probe, Seen, Step};
use crate::bus::{BusResult, Register};

#[flavoured]
pub(crate) mod flavour {
    use super::*;

    /// Names the fault, if any, that keeps a chip from passing its `probe`.
    #[doc(hidden)]
    pub async fn diagnose<B: flavour::Bus>(bus: &mut B, probe: &Probe) -> BusResult<Diagnosis, B> {
        // A short shows on the MCU's own pins, with no help from the chip.
        // Low first, so that even open-drain lines are taken back from a read that was cut short.
        let (stuck_high, stuck_low) = (bus.echo(0)?, !bus.echo(probe.mask())? & probe.mask());
        if stuck_low != 0 {
            return Ok(Diagnosis::StuckLow(probe.name(stuck_low)));
        }
        if stuck_high != 0 {
            return Ok(Diagnosis::StuckHigh(probe.name(stuck_high)));
        }
        let mut seen = Seen::default();
        let passed = passes(bus, probe, (0, 0), &mut seen).await?;
        let mut dead = undriven(bus, probe).await?;
        if passed && dead == 0 {
            return Ok(Diagnosis::Healthy);
        }
        if dead == 0 {
            // Crossing the same two lines in software undoes the fault, and no other crossing does.
            for a in 0..probe.lines {
                for b in a + 1..probe.lines {
                    if passes(bus, probe, (a, b), &mut seen).await? {
                        return Ok(Diagnosis::Swapped(probe.name(1 << a), probe.name(1 << b)));
                    }
                }
            }
            dead = seen.still(probe);
        }
        Ok(match dead {
            _ if dead == probe.mask() => Diagnosis::Absent,
            _ if dead.is_power_of_two() => Diagnosis::Open(probe.name(dead)),
            _ => Diagnosis::Unexplained,
        })
    }

    /// The lines that keep the charge the MCU left on them while the status is read, every time.
    async fn undriven<B: flavour::Bus>(bus: &mut B, probe: &Probe) -> BusResult<u8, B> {
        let mut lines = probe.mask();
        // In pairs, since a chip garbled into 4-bit mode alternates between two halves of its status.
        for charge in [0x00, 0x00, 0xFF, 0xFF].into_iter().cycle().take(32) {
            bus.wait_ns(probe.pause_ns).await;
            bus.echo(charge & probe.mask())?;
            let status = bus.read(Register::Instruction).await?;
            lines &= !(status ^ charge);
        }
        Ok(lines)
    }

    /// Runs the probe with two lines `crossed` in both directions.
    async fn passes<B: flavour::Bus>(
        bus: &mut B,
        probe: &Probe,
        crossed: (u8, u8),
        seen: &mut Seen,
    ) -> BusResult<bool, B> {
        let mut passed = true;
        for &step in probe.steps {
            if let Step::Rest(ms) = step {
                bus.wait_ns(u32::from(ms) * 1_000_000).await;
                continue;
            }
            let times = if let Step::Count(times) | Step::Skip(times) = step { times } else { 1 };
            for count in 0..times {
                bus.wait_ns(probe.pause_ns).await;
                if probe.reads_status {
                    let status = bus.read(Register::Instruction).await?;
                    seen.note(status);
                }
                let (register, byte) = match step {
                    Step::Instruction(byte) | Step::Cycle(byte) => (Register::Instruction, byte),
                    Step::Data(byte) => (Register::Data, byte),
                    Step::Count(_) => (Register::Data, count),
                    Step::Rest(_) => continue,
                    Step::Skip(_) | Step::Expect(_) => {
                        let read = bus.read(Register::Data).await?;
                        seen.note(read);
                        passed &= !matches!(step, Step::Expect(byte) if byte != probe.cross(read, crossed));
                        continue;
                    }
                };
                match step {
                    Step::Cycle(_) => bus.write_cycle(register, probe.cross(byte, crossed)).await?,
                    _ => bus.write(register, &[probe.cross(byte, crossed)]).await?,
                }
            }
        }
        Ok(passed)
    }
}
