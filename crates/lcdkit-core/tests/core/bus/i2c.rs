use embedded_hal::i2c::{ErrorKind, NoAcknowledgeSource};
use embedded_hal_mock::eh1::{
    delay::{CheckedDelay, NoopDelay, Transaction as Wait},
    i2c::{Mock, Transaction},
};
use lcdkit_core::{
    Error, Invalid,
    blocking::Bus,
    bus::{BusI2c, Exact, Register, Ticking, Wiring},
};

use super::{PROTOCOL, done, pin};

fn bus(writes: &[&[u8]]) -> BusI2c<Mock, NoopDelay> {
    let script: Vec<_> =
        writes.iter().map(|bytes| Transaction::write(0x3F, bytes.to_vec())).collect();
    BusI2c::new(Mock::new(&script), 0x3F, NoopDelay)
}

#[test]
fn the_control_byte_and_the_payload_are_one_write() {
    let mut bus = bus(&[&[0x00, 0x81, 0x20], &[0x40, b'H', b'i']]);
    bus.write(Register::Instruction, &[0x81, 0x20]).unwrap();
    bus.write(Register::Data, b"Hi").unwrap();
    bus.release().0.done();
}

#[test]
fn every_chunk_of_32_has_its_own_control_byte() {
    let full = [&[0x40][..], &[7; 31]].concat();
    let mut bus = bus(&[&full, &full, &[0x40, 7]]);
    bus.repeat(Register::Data, &[7], 63).unwrap();
    bus.release().0.done();
}

#[test]
fn the_chunk_can_be_changed() {
    let mut bus = bus(&[&[0x40, 1, 1, 2], &[0x40, 2]]).with_chunk::<4>();
    bus.repeat(Register::Data, &[1, 2], 2).unwrap();
    bus.release().0.done();
}

#[test]
fn spaced_bytes_set_co_on_all_but_the_last_of_a_write() {
    let mut bus = bus(&[&[0xC0, 1, 0x40, 2], &[0x40, 3], &[0x80, 4, 0x00, 5]]).with_chunk::<5>();
    let mut protocol = PROTOCOL;
    protocol.spaced = true;
    bus.prepare(&protocol).unwrap();
    bus.write(Register::Data, &[1, 2, 3]).unwrap();
    bus.write(Register::Instruction, &[4, 5]).unwrap();
    bus.release().0.done();
}

#[test]
fn nothing_is_no_write() {
    let mut bus = bus(&[]);
    bus.write(Register::Data, &[]).unwrap();
    bus.repeat(Register::Data, &[1], 0).unwrap();
    bus.release().0.done();
}

#[test]
fn an_address_is_checked_against_the_chips() {
    let mut protocol = PROTOCOL;
    protocol.addresses = 0x3C..=0x3F;
    let prepare = |address| {
        let mut bus = BusI2c::new(Mock::new(&[]), address, NoopDelay);
        let result = bus.prepare(&protocol);
        bus.release().0.done();
        result
    };
    assert_eq!(prepare(0x3C), Ok(()));
    assert_eq!(prepare(0x27), Err(Error::Invalid(Invalid::I2cAddress)));
    assert_eq!(prepare(0x7F), Err(Error::Invalid(Invalid::EightBitAddress { seven_bit: 0x3F })));
    assert_eq!(
        prepare(0x78).unwrap_err().to_string(),
        "The I2C address is in its 8-bit form. Pass its 7-bit form, 0x3c."
    );
}

#[test]
fn a_missing_acknowledge_comes_back_as_the_hals_error() {
    let nack = ErrorKind::NoAcknowledge(NoAcknowledgeSource::Address);
    let mut i2c = Mock::new(&[Transaction::write(0x3F, vec![0x00, 0xAF]).with_error(nack)]);
    let error =
        BusI2c::new(&mut i2c, 0x3F, NoopDelay).write(Register::Instruction, &[0xAF]).unwrap_err();
    assert_eq!(error, Error::Bus(nack));
    assert!((&error as &dyn core::error::Error).to_string().contains("NoAcknowledge"));
    i2c.done();
}

#[test]
fn it_cannot_read() {
    let mut bus = bus(&[]);
    assert_eq!(bus.read(Register::Instruction), Err(Error::Invalid(Invalid::NotReadable)));
    bus.release().0.done();
}

#[test]
fn reset_pulses_the_pin_low() {
    let delay = Exact(CheckedDelay::new(&[Wait::delay_ns(1_000), Wait::delay_ns(2_000)]));
    let mut bus = BusI2c::new(Mock::new(&[]), 0x3F, delay).with_reset(pin("LH"));
    bus.reset(1_000, 2_000).unwrap();
    let (mut i2c, Exact(mut delay), reset) = bus.release();
    i2c.done();
    delay.done();
    done(reset);
}

#[test]
fn a_plain_delay_reaches_a_tick_before_it_counts() {
    let delay = CheckedDelay::new(&[Wait::delay_us(1), Wait::delay_us(2)]);
    let mut bus = BusI2c::new(Mock::new(&[]), 0x3F, delay);
    bus.wait_ns(450);
    let (mut i2c, mut delay, _) = bus.release();
    i2c.done();
    delay.done();
}

#[test]
fn a_known_tick_is_added_to_the_wait() {
    let delay = Ticking { delay: CheckedDelay::new(&[Wait::delay_us(32)]), tick_ns: 30_518 };
    let mut bus = BusI2c::new(Mock::new(&[]), 0x3F, delay);
    bus.wait_ns(450);
    let (mut i2c, Ticking { mut delay, .. }, _) = bus.release();
    i2c.done();
    delay.done();
}

#[cfg(feature = "async")]
#[test]
fn the_async_flavour_sends_the_same() {
    let mut bus = bus(&[&[0x40, 1, 1, 2, 2]]);
    embassy_futures::block_on(lcdkit_core::asynch::Bus::repeat(
        &mut bus,
        Register::Data,
        &[1, 2],
        2,
    ))
    .unwrap();
    bus.release().0.done();
}
