//! Bytes over a parallel bus, and giving way to other tasks between them.

use super::{Bus, Delay, YIELDS, flavoured, yield_now};
use crate::{
    Invalid,
    blocking::Delay as Spin,
    bus::{BusResult, Control, Parallel, Register, Sample},
    port::WritePort,
};

/// Waits up to this long are spun: a trip through the executor would take longer.
const LONGEST_SPIN_NS: u32 = 70_000;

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
                    if YIELDS && self.is_due_after_byte() {
                        yield_now().await;
                    }
                }
            }
            Ok(())
        }

        #[inline]
        async fn write_cycle(&mut self, register: Register, byte: u8) -> BusResult<(), Self> {
            self.write_strobe(register, byte)?;
            if YIELDS && self.is_due_after_byte() {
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
            if YIELDS && self.is_due_after_byte() {
                yield_now().await;
            }
            Ok(byte)
        }

        async fn wait_ns(&mut self, ns: u32) {
            if YIELDS && ns <= LONGEST_SPIN_NS {
                Spin::at_least_ns(&mut self.delay, ns);
                if self.is_due_after(ns, 1) {
                    yield_now().await;
                }
            } else {
                Delay::at_least_ns(&mut self.delay, ns).await;
            }
        }
    );
}
