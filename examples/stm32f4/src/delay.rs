//! A delay that counts CPU cycles.

use core::arch::asm;

use embedded_hal::delay::DelayNs;

/// A turn of the loop is at least three cycles: 35.7 ns at 84 MHz, less 5% in case the internal
/// oscillator runs fast. Make this smaller for a faster clock.
const TURN_NS: u32 = 33;

/// A delay in steps of 36 ns that is never short, so a bus can take it as `Exact(CycleDelay)`.
///
/// Interrupts and flash wait states only make it longer.
#[derive(Clone, Copy, Debug)]
pub struct CycleDelay;

impl DelayNs for CycleDelay {
    #[inline]
    fn delay_ns(&mut self, ns: u32) {
        // SAFETY: this changes only its own register and the flags. It is assembly so that the
        // compiler cannot change its length.
        unsafe {
            asm!(
                "dsb", // A buffered write must reach its pin before the wait starts.
                "2: subs {ns}, #{turn}",
                "bhi 2b",
                ns = inout(reg) ns => _,
                turn = const TURN_NS,
                options(nostack),
            );
        }
    }
}
