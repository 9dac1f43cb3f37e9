//! Bytes over a parallel bus, and giving way to other tasks between them.

use super::{Bus, Delay, YIELDS, flavoured, yield_now};
use crate::{
    Invalid,
    blocking::Delay as Spin,
    bus::{BusResult, Control, Parallel, Register, Sample, Timing},
    port::WritePort,
};

/// Waits up to this long are spun: a trip through the executor would take longer.
const LONGEST_SPIN_NS: u32 = 70_000;
/// The time after which to give way, in units of 1,024 ns. One more byte still ends within 1 ms.
const SLICE: u16 = 400;
/// What a slow MCU spends on a cycle's pins.
const CYCLE_CODE_NS: u32 = 8_000;

impl<Port, Pins, D, A, const LINES: usize> Bus for Parallel<Port, Pins, D, A, LINES>
where
    Port: WritePort<LINES>,
    Pins: Control<LINES>,
    D: Spin + Delay,
    A: Sample<Port, LINES>,
{
    flavoured!(
        #[inline]
        async fn repeat(
            &mut self,
            register: Register,
            bytes: &[u8],
            times: usize,
        ) -> BusResult<(), Self> {
            for &byte in bytes {
                for _ in 0..times {
                    self.write_strobe(register, byte)?;
                    if LINES == 4 {
                        self.write_strobe(register, byte << 4)?;
                    }
                    if is_due_after_byte(self) {
                        yield_now().await;
                    }
                }
            }
            Ok(())
        }

        #[inline]
        async fn write_cycle(&mut self, register: Register, byte: u8) -> BusResult<(), Self> {
            self.write_strobe(register, byte)?;
            if is_due_after_byte(self) {
                yield_now().await;
            }
            Ok(())
        }

        #[inline]
        async fn read(&mut self, register: Register) -> BusResult<u8, Self> {
            if !A::READS {
                return Err(Invalid::NotReadable.into());
            }
            let mut byte = self.read_strobe(register)?;
            if LINES == 4 {
                byte = byte << 4 | self.read_strobe(register)?;
            }
            if is_due_after_byte(self) {
                yield_now().await;
            }
            Ok(byte)
        }

        async fn wait_ns(&mut self, ns: u32) {
            if YIELDS && ns <= LONGEST_SPIN_NS {
                Spin::at_least_ns(&mut self.delay, ns);
                if is_due(&mut self.held, ns + <D as Spin>::OVERSHOOT_NS) {
                    yield_now().await;
                }
            } else {
                Delay::at_least_ns(&mut self.delay, ns).await;
            }
        }
    );
}

#[inline]
fn is_due_after_byte<Port, Pins, D: Spin, A, const LINES: usize>(
    bus: &mut Parallel<Port, Pins, D, A, LINES>,
) -> bool {
    let Timing { setup_ns, write_ns, read_ns, hold_ns } = bus.timing;
    let waits_ns = u32::from(setup_ns) + u32::from(write_ns.max(read_ns)) + u32::from(hold_ns);
    let cycle_ns = waits_ns + 3 * D::OVERSHOOT_NS + CYCLE_CODE_NS;
    YIELDS && is_due(&mut bus.held, cycle_ns * (8 / LINES as u32))
}

/// Adds to the time for which the executor has been held, and tells whether to give way now.
fn is_due(held: &mut u16, ns: u32) -> bool {
    *held += (ns >> 10) as u16 + 1;
    let due = *held >= SLICE;
    if due {
        *held = 0;
    }
    due
}
