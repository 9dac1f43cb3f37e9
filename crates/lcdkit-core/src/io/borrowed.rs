//! A borrowed bus is a bus.

use super::{Bus, handed_on};
use crate::bus::{BusResult, Register};

impl<B: Bus> Bus for &mut B {
    #[inline]
    fn repeat(
        &mut self,
        register: Register,
        bytes: &[u8],
        times: usize,
    ) -> handed_on!(BusResult<(), Self>) {
        B::repeat(self, register, bytes, times)
    }

    #[inline]
    #[allow(clippy::unused_unit, reason = "it is a future in the async flavour")]
    fn wait_ns(&mut self, ns: u32) -> handed_on!(()) {
        B::wait_ns(self, ns)
    }

    #[inline]
    fn write(&mut self, register: Register, bytes: &[u8]) -> handed_on!(BusResult<(), Self>) {
        B::write(self, register, bytes)
    }

    #[inline]
    fn write_cycle(&mut self, register: Register, byte: u8) -> handed_on!(BusResult<(), Self>) {
        B::write_cycle(self, register, byte)
    }

    #[inline]
    fn read(&mut self, register: Register) -> handed_on!(BusResult<u8, Self>) {
        B::read(self, register)
    }

    #[inline]
    fn poll(&mut self, mask: u8, expected: u8) -> handed_on!(BusResult<u8, Self>) {
        B::poll(self, mask, expected)
    }

    #[inline]
    fn reset(&mut self, low_ns: u32, then_ns: u32) -> handed_on!(BusResult<(), Self>) {
        B::reset(self, low_ns, then_ns)
    }
}
