//! No argument to any public function causes a panic or breaks a rule of the chip.

use std::time::Duration;

use lcdkit_sim::Controller;
use proptest::prelude::*;
use sap1024b::{
    Attribute, Attributes, Error, Invalid, Layers, band,
    bus::{Bus, BusResult, Register, kind::Intel8080},
    command::Command,
    panel::{Cell, Columns, RamMap},
    settings::{Cursor, Font, Mode, Step},
    shadow_frame,
    text::Text,
};

use super::*;

const CELLS: [Cell; 2] = [Cell::Dots8, Cell::Dots6];
const SCANS: [Columns; 4] = [Columns::Scan32, Columns::Scan40, Columns::Scan64, Columns::Scan80];
const MODES: [Mode; 4] = [Mode::Or, Mode::Xor, Mode::And, Mode::Attributes];
const FONTS: [Font; 2] = [Font::Rom, Font::Ram];
const CURSORS: [Cursor; 3] = [Cursor::Hidden, Cursor::Steady, Cursor::Blinking];
const STEPS: [Step; 3] = [Step::Increment, Step::Decrement, Step::Keep];

/// Which function to call, and arguments for any of them.
#[derive(Clone, Debug)]
struct Call {
    which: u8,
    word: u16,
    a: u8,
    b: u8,
    text: String,
}

fn byte() -> impl Strategy<Value = u8> {
    prop_oneof![3 => 0..4u8, 2 => any::<u8>(), 1 => 254..=255u8]
}

fn word() -> impl Strategy<Value = u16> {
    prop_oneof![0..50u16, 0x0FF0..0x1002u16, 0xFFF0..=0xFFFFu16, any::<u16>()]
}

fn calls(kinds: u8, most: usize) -> impl Strategy<Value = Vec<Call>> {
    let call = (0..kinds, word(), byte(), byte(), "(?s:[a\t\n\u{301}]|.){0,12}");
    prop::collection::vec(
        call.prop_map(|(which, word, a, b, text)| Call { which, word, a, b, text }),
        0..most,
    )
}

fn pick<T: Copy, const N: usize>(choices: [T; N], index: u8) -> T {
    choices[usize::from(index) % N]
}

/// Every area, stacked so that the last ends with the RAM.
fn stacked(kib: u8, stride: u8, lines: u16, rows: u8) -> RamMap {
    let (page, text) = (lines.wrapping_mul(stride.into()), u16::from(rows) * u16::from(stride));
    let mut top = u16::from(kib).wrapping_mul(1024);
    let [graphics, second, text, looks] = [page, page, text, text].map(|len| {
        top = top.wrapping_sub(len);
        top
    });
    let map = RamMap::new(kib, stride).with_graphics(graphics, lines).with_text(text, rows);
    map.with_second_page(second).with_attributes(looks).with_glyphs(0, Font::Ram)
}

fn build(panel: Panel, kib: u8, &Call { which, word, a, b, .. }: &Call) -> Result<Panel, Invalid> {
    match which {
        0 => panel.with_two_pages(),
        1 => panel.with_scanned_stride(),
        2 => Ok(panel.at_low_voltage().with_waits_us(a.max(1), b.max(1))),
        3 => panel.with_ram_map(stacked(kib, a, word, b)),
        4 => panel.with_straps(pick(CELLS, a), pick(SCANS, b)),
        5 => Panel::new(word, a, pick(CELLS, b), pick(SCANS, b / 2)),
        _ => Panel::from_ram_map(word, a, Cell::Dots6, Columns::Scan80, stacked(b, 80, word, a)),
    }
}

#[derive(Default)]
struct Buffers {
    frame: shadow_frame!(Rows8, 44, 20),
    text: Text<6, 3>,
    looks: Attributes<6, 3>,
}

const WRITING_CALLS: u8 = 22;

fn write<B: Bus<Kind = Intel8080>>(
    lcd: &mut Sap1024b<B>,
    Buffers { frame, text, looks }: &mut Buffers,
    &Call { which, word, a, b, text: ref input }: &Call,
) -> BusResult<(), B> {
    let (glyphs, flag) = (vec![[a; 8]; b.into()], b % 2 == 0);
    fill(frame, (a.into(), b.into()), (word.into(), 3));
    text.print(input);
    match which {
        0 => lcd.flush(frame),
        1 => lcd.flip(frame),
        2 => lcd.draw_bands(&mut <band!(Rows8, 44, 20, 16)>::new(), |band| band.clear(flag.into())),
        3 => lcd.flush_text(text),
        4 => looks
            .set(a, b, word as u8, Attribute::Blink)
            .map_err(Error::from)
            .and_then(|()| lcd.flush_attributes(looks)),
        5 => lcd.write_text(a, b, input),
        6 => lcd.write_glyphs(a, &glyphs),
        7 => lcd.set_dot(a.into(), word, flag),
        8 => lcd.set_bit(word, a, flag),
        9 => lcd.write_ram(word, input.as_bytes()),
        10 => lcd.write_each(word, input.as_bytes(), pick(STEPS, a)),
        11 => lcd.set_display_on(flag),
        12 => lcd.set_text_on(a % 2 == 0).and(lcd.set_graphics_on(flag)),
        13 => lcd.set_mode(pick(MODES, a)),
        14 => lcd.set_font(pick(FONTS, a)),
        15 => lcd.set_cursor(pick(CURSORS, a)),
        16 => lcd.set_cursor_height(a),
        17 => lcd.set_cursor_position(a, b),
        18 => lcd.set_start_line(word),
        19 => lcd.set_text_start_row(a),
        20 => lcd.restore(
            Layers::from(frame).with_text(text).with_attributes(looks).with_glyphs(a, &glyphs),
        ),
        _ => lcd.flush(&mut <sap1024b::frame!(Rows6, 44, 20)>::new()),
    }
}

fn read_or_write(
    lcd: &mut Lcd,
    buffers: &mut Buffers,
    call: &Call,
) -> Result<(), Error<lcdkit_sim::Error, lcdkit_sim::Error>> {
    let (&Call { word, a, b, .. }, mut bytes) = (call, vec![0; call.b.into()]);
    match call.which.checked_sub(WRITING_CALLS) {
        None => write(lcd, buffers, call),
        Some(0) => lcd.status().map(drop),
        Some(1) => lcd.read_ram(word, &mut bytes),
        Some(2) => lcd.read_each(word, &mut bytes, pick(STEPS, a)),
        Some(3) => lcd.screen_peek(a, b).map(drop),
        Some(_) => lcd.screen_copy(a),
    }
}

/// A call either succeeds, or is refused with no traffic.
#[track_caller]
fn check(
    glass: &Glass,
    call: impl FnOnce() -> Result<(), Error<lcdkit_sim::Error, lcdkit_sim::Error>>,
) {
    let before = glass.counters();
    if let Err(error) = call() {
        assert!(matches!(error, Error::Invalid(_)), "{error}");
        assert_eq!(glass.counters(), before);
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn the_driver(
        kib in prop_oneof![9 => Just(4u8), 1 => Just(64)],
        cell in prop_oneof![3 => Just(Cell::Dots8), 1 => Just(Cell::Dots6)],
        (stride, lines, rows) in (prop_oneof![8..10u8, Just(32)], 20..28u16, 3..5u8),
        builders in calls(4, 3),
        calls in calls(WRITING_CALLS + 5, 60),
    ) {
        let panel = Panel::from_ram_map(44, 20, cell, Columns::Scan32, stacked(kib, stride, lines, rows));
        let panel = builders.iter().fold(panel.unwrap(), |panel, call| build(panel, kib, call).unwrap_or(panel));
        let model = Model::new(Controller::Sap1024b, 44, 20)
            .with_cell_width(cell as u8)
            .with_ram_size(u32::from(kib) * 1024)
            .with_busy_time(Duration::from_nanos(50));

        let ((glass, mut lcd), mut buffers) = (start(model, panel), Buffers::default());
        calls.iter().for_each(|call| check(&glass, || read_or_write(&mut lcd, &mut buffers, call)));

        let glass = Glass::new(model.write_only());
        let bus = Bus8080::write_only(glass.port::<8>(), glass.pins_8080(), Exact(glass.delay()));
        let mut lcd = Sap1024b::new(bus, panel);
        lcd.init().unwrap();
        calls.iter().for_each(|call| check(&glass, || write(&mut lcd, &mut buffers, call)));

        glass.assert_no_violations();
        for call in &calls {
            lcd.write_raw(pick([Register::Data, Register::Instruction], call.a), &[call.b]).unwrap();
        }
        glass.take_violations(); // Raw bytes may break any rule.
    }
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn panels_and_commands(kib in byte(), calls in calls(7, 12)) {
        let mut panel = bg240128b2::PANEL;
        for call @ &Call { word, a, b, .. } in &calls {
            panel = build(panel, kib, call).unwrap_or(panel);
            prop_assert!((panel.width() / 8..=panel.width() / 6).contains(&panel.columns().into()) && panel.rows() <= 16);
            // An accepted argument never spills into another command's opcode.
            for (command, opcodes) in [
                (Command::CursorPosition(a, b), 0x21..=0x21),
                (Command::GlyphBlock(a), 0x22..=0x22),
                (Command::Address(word), 0x24..=0x24),
                (Command::CursorHeight(a), 0xA0..=0xA7),
                (Command::Write(a, pick(STEPS, b)), 0xC0..=0xC4),
                (Command::Bit(a, false), 0xF0..=0xF7),
            ] {
                prop_assert!(command.encode().iter().all(|bytes| opcodes.contains(&bytes.opcode())));
            }
        }
    }
}
