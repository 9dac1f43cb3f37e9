//! Direct access to RAM, the status, and Screen Peek and Copy.

use sap1024b::{
    Error, Sap1024b,
    bus::Register,
    settings::{Mode, Step},
};

use crate::*;

#[test]
fn writes() {
    let script = "data FD 0F; cmd 24 B0; data 01 02 03; cmd B2
                  data FE 0F; cmd 24; data 04; cmd C0; data 05; cmd C0
                  data 01 00; cmd 24; data 06; cmd C2; data 07; cmd C2
                  data FF 0F; cmd 24; data 08; cmd C4; data 09; cmd C4
                  data 34 02; cmd 24 FF; data 34 02; cmd 24 F0
                  data 01 00; cmd D0";
    on_both_buses!(script, |lcd| {
        refused!(lcd.write_ram(0x0FFE, &[0; 3]), Position);
        refused!(lcd.write_each(0x0FFF, &[0; 2], Step::Increment), Position);
        refused!(lcd.write_each(0x0001, &[0; 3], Step::Decrement), Position);
        refused!(lcd.write_each(0x1000, &[0], Step::Keep), Position);
        refused!(lcd.set_bit(0x1000, 0, true), Position);
        refused!(lcd.set_bit(0, 8, true), Bit);

        lcd.write_ram(0x0FFD, &[1, 2, 3]).unwrap();
        lcd.write_each(0x0FFE, &[4, 5], Step::Increment).unwrap();
        lcd.write_each(0x0001, &[6, 7], Step::Decrement).unwrap();
        lcd.write_each(0x0FFF, &[8, 9], Step::Keep).unwrap();
        lcd.set_bit(0x0234, 7, true).unwrap();
        lcd.set_bit(0x0234, 0, false).unwrap();
        lcd.write_raw(Register::Data, &[1, 0]).unwrap();
        lcd.write_raw(Register::Instruction, &[0xD0]).unwrap();
    });
}

#[test]
fn reads_have_no_dummy() {
    let script = polled(
        "data FE 0F; cmd 24 B1; read 11 22; cmd B2
         data 01 00; cmd 24 C1; read 33; cmd C1; read 44
         data 01 00; cmd 24 C3; read 33; cmd C3; read 44
         data 01 00; cmd 24 C5; read 33; cmd C5; read 44",
    );
    on_bus!(readable_8080, true, script, |lcd| {
        let mut bytes = [0; 2];
        refused!(lcd.read_ram(0x0FFF, &mut bytes), Position);
        refused!(lcd.read_each(0, &mut bytes, Step::Decrement), Position);
        lcd.read_ram(0x0FFE, &mut bytes).unwrap();
        assert_eq!(bytes, [0x11, 0x22]);
        for step in [Step::Increment, Step::Decrement, Step::Keep] {
            let mut bytes = [0; 2];
            lcd.read_each(1, &mut bytes, step).unwrap();
            assert_eq!(bytes, [0x33, 0x44]);
        }
    });
}

#[test]
fn status_bits() {
    on_bus!(readable_8080, true, "status 03 21 42 83", |lcd| {
        for (bits, flags) in [
            (0x03, [false, false, false, false]),
            (0x21, [true, true, false, false]),
            (0x42, [true, false, true, false]),
            (0x83, [false, false, false, true]),
        ] {
            let s = lcd.status().unwrap();
            assert_eq!(s.bits(), bits);
            assert_eq!([s.is_busy(), s.is_running(), s.has_error(), s.is_blink_shown()], flags);
        }
    });
}

#[test]
fn peek_and_copy_need_the_scanned_stride() {
    on_bus!(readable_8080, true, "", |lcd| {
        refused!(lcd.screen_peek(0, 0), StrideNotScanned);
        refused!(lcd.screen_copy(0), StrideNotScanned);
    });
}

/// Runs the body on 4 KiB packed at a stride of 32.
macro_rules! with_scanned_stride {
    ($cell:ident, $script:expr, |$lcd:ident| $body:expr) => {{
        let (bus, _done) = readable_8080(false, &(init(true, 4, SCANNED) + &$script));
        let panel =
            PANEL.with_ram_map(RamMap::new(4, 4).with_graphics(0, 16).with_text(64, 2)).unwrap();
        let panel = panel.with_straps(Cell::$cell, Columns::Scan32).unwrap();
        let mut $lcd = Sap1024b::new(bus, panel.with_scanned_stride().unwrap());
        $lcd.init().unwrap();
        $body;
    }};
}
const SCANNED: &str = "data 00 02; cmd 40; data 20 00; cmd 41
                       data 00 00; cmd 42; data 20 00; cmd 43; data 01 00; cmd 22";

#[test]
fn peek_and_copy() {
    let script = polled("data E3 01; cmd 24 E0; read A5; data 20 00; cmd 24 E8")
        + "status 00 03;"
        + &polled("data 40 02; cmd 42 84");
    with_scanned_stride!(Dots8, script, |lcd| {
        refused!(lcd.screen_peek(4, 0), Position);
        refused!(lcd.screen_peek(0, 16), Position);
        refused!(lcd.screen_copy(16), Position);
        assert_eq!(lcd.screen_peek(3, 15), Ok(0xA5));
        lcd.screen_copy(1).unwrap();
        lcd.set_mode(Mode::Attributes).unwrap();
        refused!(lcd.screen_copy(1), AttributeMode);
    });
}

#[test]
fn a_peek_at_six_dots_has_no_others() {
    let script = polled("data 00 00; cmd 24 E0; read E5");
    with_scanned_stride!(Dots6, script, |lcd| assert_eq!(lcd.screen_peek(0, 0), Ok(0x25)));
}

#[test]
fn the_error_flag_ends_a_peek_or_copy() {
    let flagged = |opcode| polled(&format!("data 00 00; cmd 24 {opcode}")) + "status 63; rest";
    let error = || Error::Refused { status: 0x63 };
    with_scanned_stride!(Dots8, flagged("E0"), |lcd| assert_eq!(
        lcd.screen_peek(0, 0),
        Err(error())
    ));
    with_scanned_stride!(Dots8, flagged("E8"), |lcd| assert_eq!(lcd.screen_copy(0), Err(error())));
}
