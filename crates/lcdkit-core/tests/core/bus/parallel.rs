//! Each mock checks one pin. The order and timing across pins are the simulator's to check.

use std::{collections::VecDeque, convert::Infallible, io::ErrorKind};

use embedded_hal_mock::eh1::{
    MockError,
    delay::{CheckedDelay, NoopDelay, Transaction as Wait},
    digital::{Mock as Pin, State, Transaction},
};
use lcdkit_core::{
    Error, Invalid,
    blocking::Bus,
    bus::{Bus6800, Bus8080, Exact, Pins6800, Pins8080, Register, Timing, Wiring},
    port::{OpenDrain, ReadPort, WritePort},
};

use super::{PROTOCOL, done, pin};

/// A port that records what is driven, with `None` for floating, and answers reads from a list.
#[derive(Default)]
struct Port<const LINES: usize> {
    driven: Vec<Option<u8>>,
    answers: VecDeque<u8>,
}

impl<const LINES: usize> Port<LINES> {
    fn answering(answers: &[u8]) -> Self {
        Self { driven: Vec::new(), answers: answers.iter().copied().collect() }
    }
}

impl<const LINES: usize> WritePort<LINES> for Port<LINES> {
    type Error = Infallible;

    fn write(&mut self, levels: u8) -> Result<(), Infallible> {
        self.driven.push(Some(levels));
        Ok(())
    }
}

impl<const LINES: usize> ReadPort<LINES> for Port<LINES> {
    fn float(&mut self) -> Result<(), Infallible> {
        self.driven.push(None);
        Ok(())
    }

    fn read(&mut self) -> Result<u8, Infallible> {
        Ok(self.answers.pop_front().expect("one read too many"))
    }
}

fn pins_8080(rs: &str, wr: &str, rd: &str, cs: &str) -> Pins8080<Pin> {
    Pins8080 { rs: pin(rs), wr: pin(wr), rd: Some(pin(rd)), cs: Some(pin(cs)), reset: None }
}

fn done_8080(pins: Pins8080<Pin>) {
    done([pins.rs, pins.wr].into_iter().chain(pins.rd).chain(pins.cs));
}

fn pins_6800<const N: usize>(rs: &str, e: &str, rw: &str, cs: [&str; N]) -> Pins6800<Pin, N> {
    Pins6800 { rs: pin(rs), e: pin(e), rw: Some(pin(rw)), cs: cs.map(pin), reset: None }
}

fn done_6800<const N: usize>(pins: Pins6800<Pin, N>) {
    done([pins.rs, pins.e].into_iter().chain(pins.rw).chain(pins.cs));
}

fn waits(ns: &[u32]) -> Exact<CheckedDelay> {
    Exact(CheckedDelay::new(&ns.iter().copied().map(Wait::delay_ns).collect::<Vec<_>>()))
}

#[test]
fn an_8080_bus_pulses_wr_or_rd_low_with_the_chips_timing() {
    let delay = waits(&[300, 40, 40, 100, 200, 40, 100, 300, 40]);
    let mut bus =
        Bus8080::readable(Port::answering(&[0x5A]), pins_8080("LH", "H LH", "H LH", "L"), delay);
    bus.prepare(&PROTOCOL).unwrap();
    bus.write(Register::Instruction, &[0xAF]).unwrap();
    assert_eq!(bus.read(Register::Data), Ok(0x5A));
    let (port, pins, Exact(mut delay)) = bus.release();
    assert_eq!(port.driven, [Some(0xAF), None]);
    done_8080(pins);
    delay.done();
}

#[test]
fn the_users_timing_replaces_the_chips() {
    let delay = waits(&[3, 4, 4, 1, 2, 4]);
    let mut bus = Bus8080::write_only(Port::default(), pins_8080("H", "H LH", "H", "L"), delay)
        .with_timing(Timing { setup_ns: 1, write_ns: 2, read_ns: 3, hold_ns: 4 });
    bus.prepare(&PROTOCOL).unwrap();
    bus.write(Register::Data, &[0]).unwrap();
    let (_, pins, Exact(mut delay)) = bus.release();
    done_8080(pins);
    delay.done();
}

#[test]
fn the_register_select_can_be_high_for_commands() {
    let mut bus =
        Bus8080::write_only(Port::default(), pins_8080("HL", "H LH LH", "H", "L"), NoopDelay);
    let mut protocol = PROTOCOL;
    protocol.data_is_high = false;
    bus.prepare(&protocol).unwrap();
    bus.write(Register::Instruction, &[1]).unwrap();
    bus.write(Register::Data, &[2]).unwrap();
    done_8080(bus.release().1);
}

#[test]
fn a_6800_bus_pulses_e_high_with_rw_low_to_write_and_high_to_read() {
    let pins = pins_6800("H L", "LL HL HL HL", "L L H", ["L H", "L L"]);
    let mut bus = Bus6800::readable(Port::<8>::answering(&[0x80]), pins, NoopDelay);
    bus.prepare(&PROTOCOL).unwrap();
    bus.select(0b01).unwrap();
    bus.repeat(Register::Data, &[0x11], 2).unwrap();
    assert_eq!(bus.read(Register::Instruction), Ok(0x80));
    let (port, pins, _) = bus.release();
    assert_eq!(port.driven, [Some(0x11), Some(0x11), None]);
    done_6800(pins);
}

#[test]
fn four_lines_carry_the_high_nibble_first() {
    let pins = pins_6800("L H H", "HL HL HL HL HL", "L L H", []);
    let mut bus = Bus6800::readable(Port::<4>::answering(&[0xF6, 0xF9]), pins, NoopDelay);
    bus.write_cycle(Register::Instruction, 0x38).unwrap();
    bus.write(Register::Data, &[0xA5]).unwrap();
    assert_eq!(bus.read(Register::Data), Ok(0x69));
    let (port, pins, _) = bus.release();
    assert_eq!(port.driven, [Some(0x3), Some(0xA), Some(0x5), None]);
    done_6800(pins);
}

#[test]
fn wrong_wiring_is_refused_before_any_pin_moves() {
    let pins = Pins6800 { rs: pin(""), e: pin(""), rw: None, cs: [pin("")], reset: None };
    let mut bus = Bus6800::readable(Port::<8>::default(), pins, NoopDelay);
    assert_eq!(bus.prepare(&PROTOCOL), Err(Error::Invalid(Invalid::NotReadable)));

    let (port, pins, delay) = bus.release();
    let mut bus = Bus6800::write_only(port, pins, delay);
    let mut protocol = PROTOCOL;
    protocol.select_lines = Some(2);
    assert_eq!(bus.prepare(&protocol), Err(Error::Invalid(Invalid::SelectLines)));
    assert_eq!(bus.read(Register::Data), Err(Error::Invalid(Invalid::NotReadable)));
    done_6800(bus.release().1);
}

#[test]
fn polling_gives_up_after_164_reads_and_10_ms_with_the_last_status() {
    struct Clock(u32);
    impl embedded_hal::delay::DelayNs for Clock {
        fn delay_ns(&mut self, ns: u32) {
            self.0 += ns;
        }
    }

    let answers = [&[0x80, 0x20][..], &[0x80; 163], &[0x90]].concat();
    let pins = pins_8080("LL", "", &"LH".repeat(166), "");
    let mut bus = Bus8080::readable(Port::answering(&answers), pins, Exact(Clock(0)));
    assert_eq!(bus.poll(0x80, 0), Ok(0x20));
    assert_eq!(bus.poll(0x80, 0), Err(Error::Timeout { status: 0x90 }));
    let (_, pins, Exact(clock)) = bus.release();
    assert_eq!(clock.0, 10_000_000);
    done_8080(pins);
}

#[test]
fn a_pin_error_is_the_hals() {
    let broken = MockError::Io(ErrorKind::BrokenPipe);
    let rs = Pin::new(&[Transaction::set(State::High).with_error(broken.clone())]);
    let pins = Pins8080 { rs, wr: pin(""), rd: None, cs: None, reset: None };
    let mut bus = Bus8080::write_only(Port::default(), pins, NoopDelay);
    assert_eq!(bus.write(Register::Data, &[1]), Err(Error::Pin(broken)));
    done_8080(bus.release().1);
}

#[test]
fn a_port_and_a_bus_can_be_lent() {
    fn exchange(mut bus: impl Bus) -> u8 {
        bus.prepare(&PROTOCOL).unwrap();
        bus.select(1).unwrap();
        bus.reset(1, 1).unwrap();
        assert_eq!(bus.echo(0x5).unwrap(), 0x4);
        bus.write_cycle(Register::Instruction, 0x30).unwrap();
        bus.write(Register::Data, &[0x12]).unwrap();
        bus.read(Register::Data).unwrap()
    }

    let mut port = Port::<4>::answering(&[0x4, 0xA, 0xB]);
    let pins = Pins6800 {
        reset: Some(pin("LH")),
        ..pins_6800("L H H", "LL HL HL HL HL HL", "L L L H", ["LH"])
    };
    let mut bus = Bus6800::readable(&mut port, pins, NoopDelay);
    assert_eq!(exchange(&mut bus), 0xAB);
    let mut pins = bus.release().1;
    done(pins.reset.take());
    done_6800(pins);
    assert_eq!(port.driven, [Some(0x5), Some(0x3), Some(0x1), Some(0x2), None]);
}

#[test]
fn an_array_of_pins_is_a_port_with_bit_0_first() {
    let mut port = ["H", "H", "L", "L", "L", "H", "L", "H"].map(pin);
    port.write(0b1010_0011).unwrap();
    done(port);
}

#[test]
fn open_drain_pins_go_high_to_be_read() {
    let line = |level| Pin::new(&[Transaction::set(State::High), Transaction::get(level)]);
    let mut port = OpenDrain([State::High, State::High, State::Low, State::Low].map(line));
    port.float().unwrap();
    assert_eq!(port.read(), Ok(0b0011));
    done(port.0);
}

#[cfg(feature = "async")]
#[test]
fn short_async_waits_give_way_every_millisecond_but_not_every_time() {
    use std::task::{Context, Waker};

    let mut bus = Bus8080::write_only(Port::default(), pins_8080("", "", "", ""), Exact(NoopDelay));
    let mut ten_ms = Box::pin(async {
        for _ in 0..1_000 {
            lcdkit_core::asynch::Bus::wait_ns(&mut bus, 10_000).await;
        }
    });
    let mut yields = 0;
    while ten_ms.as_mut().poll(&mut Context::from_waker(Waker::noop())).is_pending() {
        yields += 1;
    }
    assert!((10..=50).contains(&yields), "{yields} times in 10 ms");
    drop(ten_ms);
    done_8080(bus.release().1);
}
