use core::num::NonZeroU16;

use embedded_hal_mock::eh1::{
    delay::NoopDelay,
    spi::{Mock, Transaction},
};
use lcdkit_core::{
    blocking::Bus,
    bus::{BusSpi, BusSpi3Wire, Register, Wiring},
};

use super::{PROTOCOL, done, pin};

/// A device that expects these transactions, each a list of writes.
fn device(transactions: &[&[&[u8]]]) -> Mock<u8> {
    let mut script = Vec::new();
    for writes in transactions {
        script.push(Transaction::transaction_start());
        script.extend(writes.iter().map(|bytes| Transaction::write_vec(bytes.to_vec())));
        script.push(Transaction::transaction_end());
    }
    Mock::new(&script)
}

fn check_4_wire(
    mut spi: Mock<u8>,
    rs: &str,
    max: u16,
    run: impl FnOnce(&mut dyn FnMut(Register, &[u8], usize)),
) {
    let mut bus = BusSpi::new(&mut spi, pin(rs), NoopDelay);
    if let Some(max) = NonZeroU16::new(max) {
        bus = bus.with_max_transfer(max);
    }
    run(&mut |register, bytes, times| bus.repeat(register, bytes, times).unwrap());
    done([bus.release().1]);
    spi.done();
}

#[test]
fn the_register_select_is_low_for_commands_and_high_for_data() {
    check_4_wire(device(&[&[&[0x81, 0x20]], &[&[1, 2, 3]]]), "LH", 0, |send| {
        send(Register::Instruction, &[0x81, 0x20], 1);
        send(Register::Data, &[1, 2, 3], 1);
    });
}

#[test]
fn a_single_cycle_is_the_whole_byte() {
    let mut spi = device(&[&[&[0x38]]]);
    let mut bus = BusSpi::new(&mut spi, pin("L"), NoopDelay);
    bus.write_cycle(Register::Instruction, 0x38).unwrap();
    done([bus.release().1]);
    spi.done();
}

#[test]
fn a_transfer_is_at_most_4096_bytes() {
    check_4_wire(device(&[&[&[9; 4096]], &[&[9; 4]]]), "H", 0, |send| {
        send(Register::Data, &[9; 4100], 1)
    });
}

#[test]
fn the_limit_holds_for_data_and_for_repeats() {
    check_4_wire(device(&[&[&[1, 2, 3]], &[&[4]], &[&[5, 5, 6]], &[&[6]]]), "HH", 3, |send| {
        send(Register::Data, &[1, 2, 3, 4], 1);
        send(Register::Data, &[5, 6], 2);
    });
}

#[test]
fn nothing_is_no_transaction() {
    check_4_wire(device(&[]), "", 0, |send| {
        send(Register::Data, &[], 4);
        send(Register::Instruction, &[1], 0);
    });
}

#[test]
fn three_wires_announce_each_burst_with_its_length_less_one() {
    let mut spi = device(&[&[&[0xB0]], &[&[0xE8, 0xFF], &[7; 256]], &[&[0xE8, 0x03], &[7; 4]]]);
    let mut bus = BusSpi3Wire::new(&mut spi, NoopDelay);
    let mut protocol = PROTOCOL;
    protocol.announce_data = 0xE8;
    bus.prepare(&protocol).unwrap();
    bus.write(Register::Instruction, &[0xB0]).unwrap();
    bus.write(Register::Data, &[7; 260]).unwrap();
    spi.done();
}

#[test]
fn both_pulse_their_reset_pin() {
    let mut spi = device(&[]);
    let mut bus = BusSpi::new(&mut spi, pin(""), NoopDelay).with_reset(pin("LH"));
    bus.reset(1, 1).unwrap();
    let (_, rs, _, reset) = bus.release();
    done([rs, reset.unwrap()]);

    let mut bus = BusSpi3Wire::new(&mut spi, NoopDelay).with_reset(pin("LH"));
    bus.reset(1, 1).unwrap();
    done(bus.release().2);
    spi.done();
}
