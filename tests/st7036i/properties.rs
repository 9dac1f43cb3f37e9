//! Any sequence of calls, with any arguments, against a plain account of what the glass should show.

use lcdkit_core::text::look_alike;
use lcdkit_sim::{Bus::*, Controller, Module, Panel as Model};
use proptest::{prelude::*, sample::select, test_runner::RngSeed};
use st7036i::{
    Error,
    bus::{Bus, BusResult, Interface, Register},
    panel::Panel,
    settings::{Bias, Cursor, Direction, EntryMode, TallRow, Voltage},
    text::{AsciiText, Text},
};

use super::{glass::*, rig::*};

/// Characters that need a slot on a module with eight.
const ON_DEMAND: &str = "\\~ßµ€±█↑↓↵∞∇©®┌┐";

pub fn seeded(cases: u32) -> ProptestConfig {
    let rng_seed = RngSeed::Fixed(7036);
    let cases = mock_script::cases(cases);
    ProptestConfig { cases, rng_seed, failure_persistence: None, ..ProptestConfig::default() }
}

pub fn row(len: usize) -> impl Strategy<Value = String> {
    let characters: Vec<_> = ON_DEMAND.chars().chain("  aZ7°".chars()).collect();
    prop::collection::vec(select(characters), len).prop_map(String::from_iter)
}

#[derive(Clone, Debug)]
enum Call {
    /// Prints at a cell of one of the buffers, and flushes or restores from it.
    Show {
        buffer: u8,
        at: (u8, u8),
        text: String,
        restore: bool,
    },
    Init,
    Clear,
    Home,
    Codes((u8, u8), Vec<u8>, Direction, bool),
    On(bool),
    Cursor(Cursor),
    CursorAt((u8, u8)),
    Move(Direction),
    Shift(Direction),
    Tall(Option<TallRow>),
    Contrast(u8),
    Voltage(u16),
    Bias(Bias),
    Icons(Option<[u8; 16]>),
}

fn call() -> impl Strategy<Value = Call> {
    let at = || {
        (
            prop_oneof![4 => 0..16u8, 2 => 0..82u8, 1 => any::<u8>()],
            prop_oneof![9 => 0..3u8, 1 => any::<u8>()],
        )
    };
    let way = || select(&[Direction::Left, Direction::Right][..]);
    let cursors =
        [Cursor::Hidden, Cursor::BlinkingCell, Cursor::Steady, Cursor::SteadyAndBlinkingCell];
    // Codes below 0x10 may show CGRAM that nobody has written.
    let codes = prop::collection::vec(0x10..=u8::MAX, 0..20);
    let icons = prop::option::of(prop::array::uniform16(0..33u8));
    let text = (0..8usize).prop_flat_map(row);
    prop_oneof![
        12 => (0..3u8, at(), text, prop::bool::weighted(0.1))
            .prop_map(|(buffer, at, text, restore)| Call::Show { buffer, at, text, restore }),
        2 => select(vec![Call::Init, Call::Clear, Call::Home]),
        2 => (at(), codes, way(), any::<bool>()).prop_map(|(at, codes, way, scroll)| Call::Codes(at, codes, way, scroll)),
        1 => prop::bool::weighted(0.7).prop_map(Call::On),
        2 => select(cursors.to_vec()).prop_map(Call::Cursor),
        2 => at().prop_map(Call::CursorAt),
        2 => way().prop_map(Call::Move),
        3 => way().prop_map(Call::Shift),
        3 => select(vec![None, Some(TallRow::Top), Some(TallRow::Bottom)]).prop_map(Call::Tall),
        1 => (0..80u8).prop_map(Call::Contrast),
        1 => (2_000..7_500u16).prop_map(Call::Voltage),
        1 => select(vec![Bias::Fifth, Bias::Quarter]).prop_map(Call::Bias),
        1 => icons.prop_map(Call::Icons),
    ]
}

/// Three buffers as wide as DDRAM that take turns, and what the successful calls have asked for.
#[derive(Default)]
struct User<const COLUMNS: usize, const ROWS: usize> {
    unicode: [Text<COLUMNS, ROWS>; 2],
    ascii: AsciiText<COLUMNS, ROWS>,
    off: bool,
    underline: bool,
    cursor: (u8, u8),
    shift: usize,
    tall: Option<TallRow>,
}

impl<const COLUMNS: usize, const ROWS: usize> User<COLUMNS, ROWS> {
    fn make<B: Bus<Kind: Interface>>(&mut self, rig: &mut Rig<B>, call: &Call) -> BusResult<(), B> {
        let lcd = &mut rig.lcd;
        macro_rules! show {
            ($buffer:expr, $at:expr, $text:expr, $restore:expr) => {{
                $buffer.set_position($at.0, $at.1).unwrap_or_else(|_| $buffer.clear());
                $buffer.print($text);
                if $restore { lcd.restore(&mut $buffer) } else { lcd.flush(&mut $buffer) }.unwrap();
                Ok(())
            }};
        }
        match *call {
            Call::Show { buffer: 2, at, ref text, restore } => show!(self.ascii, at, text, restore),
            Call::Show { buffer, at, ref text, restore } => {
                show!(self.unicode[usize::from(buffer)], at, text, restore)
            }
            Call::Init => lcd.init().map(|()| self.off = false),
            Call::Clear => lcd.clear().map(|()| self.home()),
            Call::Home => lcd.home().map(|()| self.home()),
            Call::Codes((column, row), ref codes, way, false) => {
                lcd.write_codes(column, row, codes, EntryMode::Advance(way))
            }
            Call::Codes((column, row), ref codes, way, true) => lcd
                .write_codes(column, row, codes, EntryMode::Scroll(way))
                .map(|()| self.shift(way == Direction::Right, codes.len())),
            Call::On(on) => lcd.set_display_on(on).map(|()| self.off = !on),
            Call::Cursor(cursor) => lcd.set_cursor(cursor).map(|()| {
                self.underline = matches!(cursor, Cursor::Steady | Cursor::SteadyAndBlinkingCell);
            }),
            Call::CursorAt(at) => lcd.set_cursor_position(at.0, at.1).map(|()| self.cursor = at),
            Call::Move(Direction::Left) => {
                lcd.move_cursor(Direction::Left).map(|()| self.cursor.0 -= 1)
            }
            Call::Move(way) => lcd.move_cursor(way).map(|()| self.cursor.0 += 1),
            Call::Shift(way) => {
                lcd.shift_display(way).map(|()| self.shift(way == Direction::Left, 1))
            }
            Call::Tall(tall) => lcd.set_double_height(tall).map(|()| {
                self.tall = tall;
                self.home();
            }),
            Call::Contrast(contrast) => lcd.set_contrast(contrast),
            Call::Voltage(v0_mv) => lcd.set_voltage(Voltage::from_millivolts(3_300, v0_mv)?),
            Call::Bias(bias) => lcd.set_bias(bias),
            Call::Icons(icons) => lcd.set_icons(icons.as_ref()),
        }
    }

    fn home(&mut self) {
        (self.cursor, self.shift) = ((0, 0), 0);
    }

    fn shift(&mut self, left: bool, cells: usize) {
        self.shift = (self.shift + if left { cells } else { COLUMNS - cells }) % COLUMNS;
    }

    fn character(&self, buffer: u8, column: usize, row: usize) -> char {
        let (column, row) = (column as u8, row as u8);
        let unicode = self.unicode.get(usize::from(buffer));
        unicode
            .map_or(self.ascii.character(column, row), |text| text.character(column, row))
            .unwrap()
    }

    /// A look-alike passes only if the buffer wants more glyphs than there are slots.
    fn assert_shows(&self, module: &Module, buffer: u8, slots: u8) {
        let rows = if ROWS == 2 && self.tall.is_some() { 1 } else { ROWS };
        let all: String =
            (0..COLUMNS * rows).map(|n| self.character(buffer, n % COLUMNS, n / COLUMNS)).collect();
        let crowded =
            ON_DEMAND.chars().filter(|&wanted| all.contains(wanted)).count() > slots.into();
        // For each row of the glass, the buffer's row and the half of it.
        let layout = match self.tall {
            None => [(0, None), (1, None), (2, None)],
            Some(TallRow::Top) => [(0, Some(0)), (0, Some(1)), (1, None)],
            Some(TallRow::Bottom) => [(0, None), (1, Some(0)), (1, Some(1))],
        };
        let width = module.panel().size().0 as usize;
        for (n, dots) in cells(module).into_iter().enumerate() {
            let (column, (row, half)) = ((n % width + self.shift) % COLUMNS, layout[n / width]);
            let look = |character| {
                let mut dots = shape(character);
                if self.underline && self.cursor == (column as u8, row as u8) {
                    dots[7] = 0x1F;
                }
                if self.off { [0; 8] } else { half.map_or(dots, |half: usize| doubled(dots)[half]) }
            };
            let character = self.character(buffer, column, row);
            let may_stand_in = crowded && ON_DEMAND.contains(character);
            assert!(
                dots == look(character)
                    || may_stand_in && dots == look(look_alike(character).into()),
                "cell {n} shows {dots:02x?}, not {character}"
            );
        }
    }

    fn run<B: Bus<Kind: Interface>>(mut rig: Rig<B>, slots: u8, calls: &[Call]) {
        let mut user = Self::default();
        for call in calls {
            let before = (rig.module.counters(), *rig.lcd.panel());
            match user.make(&mut rig, call) {
                Err(Error::Invalid(_)) => {
                    assert_eq!((rig.module.counters(), *rig.lcd.panel()), before)
                }
                result => result.unwrap(),
            }
            assert_at_rest(&rig.module);
            if let Call::Show { buffer, .. } = *call {
                user.assert_shows(&rig.module, buffer, slots);
            }
        }
    }
}

proptest! {
    #![proptest_config(seeded(48))]

    #[test]
    fn the_glass_equals_the_buffer_and_the_chip_is_at_rest_after_any_calls(
        strap in select(&STRAPS[..]),
        calls in prop::collection::vec(call(), 1..60),
    ) {
        let (pair, slots) = (|pair| strapped(pair, strap), strap.1);
        User::<80, 1>::run(Rig::spi(pair(ONE_LINE)), slots, &calls);
        User::<40, 2>::run(Rig::spi(pair(NORMAL_MODE)), slots, &calls);
        User::<40, 2>::run(Rig::i2c(pair(NEWHAVEN), 300_000), slots, &calls);
        User::<40, 2>::run(Rig::new(pair(TWO_LINES), Parallel6800Nibbles, Module::bus_6800::<1, 4>), slots, &calls);
        User::<16, 3>::run(Rig::new(pair(THREE_LINES), Parallel6800, Module::bus_6800::<1, 8>), slots, &calls);
    }

    /// Raw bytes may break rules, but `restore` still brings back the text.
    #[test]
    fn any_panel_glyph_read_or_raw_write_is_refused_or_works(
        (columns, rows) in (0..22u8, 0..5u8),
        (column, row, len) in (0..82u8, 0..4u8, 0..20usize),
        (slot, dots) in (0..10u8, any::<Dots>()),
        raw in prop::collection::vec(any::<(bool, Dots)>(), 0..4),
    ) {
        let Ok(panel) = Panel::new(columns, rows, TWO_LINES.0.voltage()) else { return Ok(()) };
        let model = Model::new(Controller::St7036, columns.into(), rows.into()).with_supply_mv(3_300);
        let mut rig = Rig::new((panel, model), Parallel6800, Module::bus_6800::<1, 8>);
        let mut codes = vec![0; len];
        let row_len = [0, 80, 40, 16][usize::from(rows)];
        let fits = row < rows && usize::from(column) + len.max(1) <= row_len;
        prop_assert_eq!(rig.lcd.read_ram(column, row, &mut codes).is_ok(), fits);
        prop_assert_eq!(codes, vec![if fits { b' ' } else { 0 }; len]);
        prop_assert_eq!(rig.lcd.read_glyph(slot).is_ok(), slot < 8);
        assert_at_rest(&rig.module);

        for (data, bytes) in raw {
            let register = if data { Register::Data } else { Register::Instruction };
            // A raw function set may change the bus width, after which polls time out.
            let result = rig.lcd.write_raw(register, &bytes);
            prop_assert!(matches!(result, Ok(()) | Err(Error::Timeout { .. })), "{result:?}");
        }
        let _ = rig.module.take_violations();
        let mut text = Text::<20, 2>::new();
        text.print("\u{E003}");
        prop_assert_eq!(text.set_glyph(slot, dots).is_ok(), slot < 8);
        text.set_glyph(3, dots).unwrap();
        prop_assert_eq!(rig.lcd.restore(&mut text).is_ok(), rows == 2);
        if rows == 2 {
            assert_at_rest(&rig.module);
            prop_assert_eq!(cells(&rig.module)[0], dots.map(|row| row & 0x1F));
        }
    }
}
