//! The habits of particular HALs, as their source has them.

use embedded_hal::delay::DelayNs;
use lcdkit_sim::{Delay, Module, Panel, Quirk};

fn micros_taken(quirk: Quirk, wait: fn(&mut Delay)) -> u128 {
    let module = Module::new(Panel::BG12864A);
    module.add_quirk(quirk);
    wait(&mut module.delay());
    module.now().as_micros()
}

#[test]
fn timer_delays() {
    assert_eq!(micros_taken(Quirk::Stm32TimerDelay, |delay| delay.delay_ns(450)), 450);
    assert_eq!(micros_taken(Quirk::Stm32TimerDelay, |delay| delay.delay_us(1)), 0);
    assert_eq!(micros_taken(Quirk::Stm32TimerDelay, |delay| delay.delay_us(2)), 2);
    assert_eq!(micros_taken(Quirk::NrfTimerDelay, |delay| delay.delay_ns(1_999)), 1);
    assert_eq!(micros_taken(Quirk::NrfTimerDelay, |delay| delay.delay_ns(999)), 1 << 32);
}

#[cfg(feature = "async")]
mod dropped_writes {
    use std::task::{Context, Waker};

    use embedded_hal::{digital::InputPin, spi::MODE_3};
    use embedded_hal_async::{i2c::I2c, spi::SpiDevice};
    use lcdkit_sim::Line;

    use super::*;

    fn drop_after(bytes: usize, write: impl Future) {
        let (mut write, mut context) = (Box::pin(write), Context::from_waker(Waker::noop()));
        (0..=bytes).for_each(|_| assert!(write.as_mut().poll(&mut context).is_pending()));
    }

    #[test]
    fn an_spi_fifo_empties_as_time_passes_and_the_select_stays_low() {
        let module = Module::new(Panel::BO128128C);
        module.add_quirk(Quirk::Fifo(8));
        drop_after(5, module.spi_device(MODE_3, 8_000_000).write(&[0xE3; 20]));
        for (us, bytes) in [(0, 5), (3, 8), (100, 13)] {
            module.delay().delay_us(us);
            assert_eq!(module.counters().chip_bytes, bytes);
        }
        assert_eq!(module.pin(Line::Cs).is_low(), Ok(true));
    }

    #[test]
    fn an_i2c_write_that_lost_its_last_byte_runs_on_into_the_next() {
        for (fifo, shown) in [(2, "ab@!"), (3, "abc!")] {
            let module = Module::new(Panel::BO2002A);
            module.add_quirk(Quirk::Fifo(fifo));
            module.delay().delay_ms(40);
            let write =
                |bytes| embedded_hal::i2c::I2c::write(&mut module.i2c(100_000), 0x3C, bytes);
            write(&[0x00, 0x38, 0x0C]).unwrap();
            drop_after(1, module.i2c(100_000).write(0x3C, b"\x40abc"));
            write(b"\x40!").unwrap();
            module.assert_text(&[shown]);
        }
    }
}
