use embedded_hal_mock::eh1::delay::{CheckedDelay, NoopDelay, Transaction};
use lcdkit_core::{blocking::Delay, bus::Spinning};

#[test]
fn a_short_wait_is_never_short_and_never_much_too_long() {
    for hz in [32_768, 1_000_000, 16_000_000, 41_666_666, 125_000_000, 600_000_000, u32::MAX] {
        for ns in (0..1_100).chain((1_100..=70_000).step_by(53)) {
            let mut counts = 0;
            Spinning::new(hz, |count| counts += u64::from(count), NoopDelay).at_least_ns(ns);
            let least = (u64::from(ns) * u64::from(hz)).div_ceil(1_000_000_000);
            let most = least + least / 1_000 + u64::from(ns) / 4_000 + 2;
            assert!((least..=most).contains(&counts), "{ns} ns at {hz} Hz: {counts}");
        }
    }
}

#[test]
fn a_long_wait_goes_to_the_hal() {
    let mut hal = CheckedDelay::new(&[Transaction::delay_us(1), Transaction::delay_us(71)]);
    Spinning::new(125_000_000, |_| panic!("it spun"), &mut hal).at_least_ns(70_001);
    hal.done();
}

#[cfg(feature = "std")]
#[test]
fn the_clock_of_std_is_waited_for() {
    let start = std::time::Instant::now();
    Spinning::with_std(NoopDelay).at_least_ns(70_000);
    assert!(start.elapsed().as_micros() >= 70);
}
