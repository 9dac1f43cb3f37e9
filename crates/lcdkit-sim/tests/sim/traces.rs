use std::io;

use embedded_hal::i2c::I2c;
use embedded_hal::spi::{MODE_0, SpiDevice};
use lcdkit_sim::{Bus, LineProblem, Module, Panel, Rule, Trace, TraceError};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::rig::{COMMAND, DATA, Rig};
use crate::sbn6400::cleared;

#[test]
fn recording_follows_the_format() {
    let rig = Rig::new(Panel::BG12864A);
    rig.start_trace();
    rig.pulse_reset()
        .put(COMMAND, 0x40)
        .wait(30_000)
        .put(COMMAND, 0xB8)
        .wait(30_000)
        .put(DATA, 0x0A)
        .mark_frame();
    assert_eq!(
        rig.trace().to_string(),
        "reset\nwait 1000\nwait 40000\nselect 1\ncmd 40 b8\ndata 0a\nframe\n"
    );

    let rig = Rig::new(Panel::BO2002A);
    rig.start_trace();
    rig.i2c(100_000).write(0x3C, &[0x00, 0x0C]).unwrap();
    assert_eq!(rig.trace().to_string(), "i2c 3c 00 0c\n");

    let rig = Rig::new(Panel::DOGM162.with_bus(Bus::Parallel6800Nibbles));
    rig.start_trace();
    assert_eq!(rig.put(COMMAND, 0x30).trace().to_string(), "cmd4 3\n");
}

#[test]
fn a_recording_replays_to_the_same_picture() {
    let rig = cleared();
    let twin = rig.fork();
    rig.start_trace();
    rig.data(&[0x5A; 40]).command(&[0xC3]);
    assert_eq!(twin.replay(&rig.trace().to_string().parse().unwrap()), []);
    twin.assert_picture(&rig.picture());
}

#[test]
fn a_replay_is_recorded_as_it_was_written() {
    for (panel, text) in [
        (Panel::DOGM162.with_bus(Bus::Parallel6800Nibbles), "cmd4 3\nwait 1600\ncmd4 3 3 2\n"),
        (Panel::BG12864A, "reset\nselect 3\ncmd 40 b8\nselect 2\ndata 0a\nframe\n"),
        (Panel::BO2002A, "i2c 3c\ni2c 3c 00 0c\nframe\n"),
    ] {
        let module = Module::new(panel);
        module.start_trace();
        assert_eq!(module.replay(&text.parse().unwrap()), []);
        assert_eq!(module.trace().to_string(), text);
    }
}

#[test]
fn an_event_within_an_i2c_write_loses_no_bytes() {
    let rig = Rig::new(Panel::BO2002A);
    let emulator = rig.emulator();
    rig.start_trace();
    assert!(emulator.i2c_start(0x3C));
    emulator.i2c_byte(0x40);
    rig.wait(100_000).mark_frame();
    emulator.i2c_byte(b'a');
    assert_eq!(rig.trace().to_string(), "i2c 3c 40 61\nwait 100\nframe\n");
}

#[test]
fn a_replay_searches_for_unwritten_ram_100_times() {
    let trace = format!("select 1\ncmd c0{}", " 3f 3e".repeat(101)).parse().unwrap();
    assert_eq!(Module::new(Panel::BG12864A).replay(&trace).len(), 100);
}

#[test]
fn a_replay_warns_and_carries_on() {
    let module = Module::new(Panel::BO2002A);
    let warnings =
        module.replay(&"# odd\ncmd 3b 38 0c\ni2c 3e 40 21\ni2c 3c 40 6f 6b".parse().unwrap());
    let warnings: Vec<_> =
        warnings.iter().map(|warning| (warning.line, warning.violation.rule)).collect();
    assert_eq!(warnings, [(2, Rule::Undefined), (3, Rule::Wiring)]);
    module.assert_text(&["ok"]);
    module.assert_no_violations();
}

#[test]
fn what_editors_do_to_a_file_is_accepted() {
    let plain: Trace = "cmd 3f 0a\nframe".parse().unwrap();
    let text = "\u{FEFF}\tcmd\t3F  A # größer\r\n\r\nframe#\r";
    let utf16 = |order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect();
    for bytes in [
        text.into(),
        utf16(u16::to_le_bytes),
        utf16(u16::to_be_bytes),
        b"cmd 3f 0a #\xE4\rframe".to_vec(),
    ] {
        assert_eq!(Trace::read(&bytes[..]).unwrap(), plain);
    }
}

#[test]
fn a_bad_line_has_a_number_and_a_reason() {
    for (text, expected) in [
        ("send 00", LineProblem::UnknownKeyword),
        ("data", LineProblem::MissingValue),
        ("i2c", LineProblem::MissingValue),
        ("select 1 2", LineProblem::ExtraValue),
        ("frame 1", LineProblem::ExtraValue),
        ("cmd 00 100", LineProblem::NotAByte),
        ("cmd +1", LineProblem::NotAByte),
        ("cmd4 10", LineProblem::NotANibble),
        ("i2c 80 00", LineProblem::NotAnAddress),
        ("wait 1f", LineProblem::NotADuration),
        ("wait 99999999999999999999999", LineProblem::NotADuration),
    ] {
        let error = format!("# one\r\n\n{text}\nframe").parse::<Trace>().unwrap_err();
        assert!(
            matches!(error, TraceError::BadLine { line: 3, problem, .. } if problem == expected),
            "{text}: {error}"
        );
    }
    assert_eq!(
        "cmd zz".parse::<Trace>().unwrap_err().to_string(),
        r#"line 1: "zz" is not a byte in hex (00 to ff)"#
    );
}

#[test]
fn endless_input_is_refused() {
    assert!(matches!(Trace::read(io::repeat(b'\n')), Err(TraceError::TooLarge)));
}

#[test]
fn the_size_limit_holds_for_text_and_files() {
    let mut text = "#".repeat(Trace::MAX_BYTES);
    assert!(text.parse::<Trace>().is_ok());
    text.push('#');
    assert_eq!(text.parse::<Trace>().unwrap_err().to_string(), "a trace may have at most 16 MiB");

    let path = concat!(env!("CARGO_TARGET_TMPDIR"), "/huge.trace");
    std::fs::File::create(path).unwrap().set_len(4 * Trace::MAX_BYTES as u64).unwrap();
    let loaded = Trace::load(path);
    std::fs::remove_file(path).unwrap();
    assert!(matches!(loaded, Err(TraceError::TooLarge)));
}

/// The values of a one-bit `signal` at each rising edge of `clock`.
fn sampled(module: &Module, clock: &str, signal: &str) -> String {
    let mut dump = Vec::new();
    module.write_vcd(&mut dump).unwrap();
    let mut parser = vcd::Parser::new(&dump[..]);
    let header = parser.parse_header().unwrap();
    let [clock, signal] = [clock, signal].map(|name| header.find_var(&["lcd", name]).unwrap().code);
    let (mut samples, mut level, mut low, mut now) = (String::new(), vcd::Value::X, false, 0);
    for command in parser {
        match command.unwrap() {
            vcd::Command::Timestamp(time) => assert!(std::mem::replace(&mut now, time) < time),
            vcd::Command::ChangeScalar(id, value) if id == signal => level = value,
            vcd::Command::ChangeScalar(id, value) if id == clock => {
                if low {
                    samples += &level.to_string();
                }
                low = value == vcd::Value::V0;
            }
            _ => {}
        }
    }
    samples
}

#[test]
fn waveforms_decode_to_the_bytes_sent() {
    let rig = Rig::new(Panel::BO128128C);
    assert!(rig.write_vcd(io::sink()).is_err());
    rig.start_vcd();
    rig.spi_device(MODE_0, 1_000_000).write(&[0xA6, 0x53]).unwrap();
    assert_eq!(sampled(&rig, "SCLK", "MOSI"), "1010011001010011");

    let rig = Rig::new(Panel::BO2002A);
    rig.start_vcd();
    rig.i2c(100_000).write(0x3C, &[0x40]).unwrap();
    assert_eq!(sampled(&rig, "SCL", "SDA"), concat!("01111000", "0", "01000000", "0", "0"));
    rig.start_vcd();
    rig.i2c(100_000).with_other_device(0x50).read(0x50, &mut [0; 2]).unwrap();
    assert_eq!(sampled(&rig, "SCL", "SDA"), concat!("101000010", "111111110", "111111111", "0"));

    let rig = Rig::new(Panel::BG12864A);
    rig.start_vcd();
    rig.command(&[0xC1, 0xC0]).get(COMMAND);
    assert_eq!(sampled(&rig, "E", "DB0"), "10z");
}

fn line() -> impl Strategy<Value = String> {
    let byte = prop_oneof![any::<u8>(), Just(0), Just(0xFF)];
    (0..9, prop::collection::vec(byte, 1..6)).prop_map(|(kind, bytes)| {
        let hex = |mask: u8| {
            bytes.iter().map(|byte| format!(" {:x}", byte & mask)).collect::<Vec<_>>().concat()
        };
        match kind {
            0..=2 => format!("cmd{}", hex(0xFF)),
            3 | 4 => format!("data{}", hex(0xFF)),
            5 => format!("{}4{}", ["cmd", "data"][bytes.len() % 2], hex(0x0F)),
            6 => format!("i2c 3{:x}{}", bytes[0] & 3 | 12, hex(0xFF)),
            7 => format!("select {:x}", bytes[0] & 15),
            _ => ["reset".into(), format!("wait {}", u64::MAX)][bytes.len() % 2].clone(),
        }
    })
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn no_bytes_panic_the_reader(mark in prop::sample::select(vec![&b""[..], b"\xFF\xFE", b"cmd "]), bytes in any::<Vec<u8>>()) {
        if let Ok(trace) = Trace::read(&[mark, &bytes].concat()[..]) {
            prop_assert_eq!(trace.to_string().parse::<Trace>().unwrap(), trace);
        }
    }

    #[test]
    fn no_trace_panics_a_model(
        panel in prop::sample::select(Panel::PRESETS),
        bus in any::<prop::sample::Index>(),
        seed in any::<u64>(),
        lines in prop::collection::vec(line(), 0..200),
    ) {
        let module = Module::new(panel.with_bus(*bus.get(panel.controller().buses())));
        module.scramble(seed);
        let size = module.picture().size();
        module.replay(&lines.join("\n").parse().unwrap());
        prop_assert_eq!(module.picture().size(), size);
        prop_assert!(module.text().iter().all(|row| !row.is_empty()));
    }
}
