//! A delay that counts CPU cycles.

use core::arch::asm;

use embedded_hal::delay::DelayNs;

/// A turn of the loop is three cycles of 8 ns. Make this smaller if the CPU runs above 125 MHz.
const TURN_NS: u32 = 24;

/// A delay in steps of 24 ns that is never short, so a bus can take it as `Exact(CycleDelay)`.
///
/// Interrupts and misses in the flash cache only make it longer.
#[derive(Clone, Copy, Debug)]
pub struct CycleDelay;

impl DelayNs for CycleDelay {
    #[inline]
    fn delay_ns(&mut self, ns: u32) {
        // SAFETY: this changes only its own register and the flags. It is assembly so that the
        // compiler cannot change its length.
        unsafe {
            asm!(
                "2: subs {ns}, #{turn}",
                "bhi 2b",
                "nop", // The last branch is not taken, which saves it a cycle.
                ns = inout(reg) ns => _,
                turn = const TURN_NS,
                options(nostack),
            );
        }
    }
}
