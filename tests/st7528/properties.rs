//! Any sequence of calls, with any arguments.

use embedded_graphics::prelude::*;
use lcdkit_sim::{Controller, Panel as Glass};
use proptest::{collection::vec, prelude::*};
use st7528::{
    Error, St7528,
    bus::{BusResult, Readable, Register},
    command::Command,
    frame::{Budget, Buffer, Frame, Layout},
    panel::{Panel, Strap, bo128128c, erc16064, nhd_c160100},
    settings::*,
};

use super::{
    frame_support::{Op, Reference, Shade, check, ops},
    rig::*,
};

/// The raw material for the arguments of one call.
type Dice = [u8; 4];

/// Bytes that are often small or at a limit, so that calls are both accepted and refused.
fn dice() -> impl Strategy<Value = Dice> {
    let limits = vec![0, 15, 16, 63, 64, 99, 100, 127, 128, 131, 132, 159, 160, 255];
    let byte = || prop_oneof![any::<u8>(), 0..70_u8, prop::sample::select(limits.clone())];
    (any::<u8>(), byte(), byte(), byte()).prop_map(Dice::from)
}

fn pick<T: Copy>(die: u8, choices: &[T]) -> T {
    choices[usize::from(die) % choices.len()]
}

/// Changes a setting that leaves the dots as they are.
fn adjust<B: AnyBus>(lcd: &mut St7528<B>, [which, a, b, c]: Dice) -> BusResult<(), B> {
    match which % 11 {
        0 => lcd.set_contrast(a),
        1 => lcd.set_voltage(Voltage::from_millivolts(u16::from_be_bytes([a, b]))?),
        2 => lcd.set_voltage(Voltage::new(pick(a, &[Regulator::X2_3, Regulator::X7_2]), b)?),
        3 => lcd.set_bias(pick(a, &[Bias::Fifth, Bias::Twelfth])),
        4 => lcd.set_bias_power_save(a % 2 == 0),
        5 => lcd.set_booster(
            pick(a, &[Booster::X3, Booster::X6]),
            pick(b, &[Efficiency::Level1, Efficiency::Level2]),
        ),
        6 => lcd.set_frame_rate(pick(a, &[FrameRate::Hz77, FrameRate::Hz123])),
        7 => {
            let widths = std::array::from_fn(|level| (usize::from(a) * level / 15) as u8);
            let palette = Palette::new(pick(b, &[Pwm::Steps45, Pwm::Steps60]), widths)?;
            lcd.set_grays(&palette, pick(c, &[Frc::Frames3, Frc::Frames4]))
        }
        8 => lcd.set_line_inversion(a.checked_sub(8)),
        9 => lcd.set_icons((a > 0).then_some(&vec![b / 4; a.into()])),
        _ => lcd.write_raw(Register::Instruction, &[0xE3]),
    }
}

/// A buffer, and the picture that it should hold.
struct Canvas<F> {
    frame: F,
    reference: Reference,
}

impl<L, T, const W: u16, const H: u16, const LEN: usize> Canvas<Buffer<L, T, W, H, LEN>>
where
    L: Layout<Color: Shade + PartialEq>,
    T: Budget,
    Buffer<L, T, W, H, LEN>: Frame,
{
    fn new(frame: Buffer<L, T, W, H, LEN>) -> Self {
        Self { frame, reference: Reference::new(W, H) }
    }

    fn show(&mut self, ops: &[Op], lcd: &mut St7528<impl AnyBus>, module: &Watched, turned: bool) {
        for op in ops {
            op.draw(&mut self.frame);
            self.reference.draw(op);
        }
        lcd.flush(&mut self.frame).unwrap();

        let (rotation, mirrored) = (self.frame.rotation(), self.frame.is_mirrored());
        let one_bit = L::Color::of(1) == L::Color::of(0);
        self.reference.draw(&Op::Orient(Default::default(), false));
        module.shows(|x, y| {
            let at = Point::new(x as i32, y as i32);
            let at =
                if turned { Point::new(W.into(), H.into()) - Point::new(1, 1) - at } else { at };
            let level = *self.reference.dot(at);
            if one_bit { level / 8 * 15 } else { level }
        });
        self.reference.draw(&Op::Orient(rotation, mirrored));
    }
}

/// Each case keeps to one buffer for a few flushes, and then changes to another.
macro_rules! glass_equals_buffer {
    ($($test:ident: $glass:ident, $preset:ident, $kind:ident: $wiring:ident $arguments:tt;)*) => {$(
        #[test]
        fn $test() {
            let turns = vec((0..3, vec((ops(3, 160), dice()), 1..4)), 1..5);
            check(16, (any::<bool>(), turns), |(turned, turns)| {
                let module = Watched::new(Glass::$glass.with_bus(lcdkit_sim::Bus::$kind));
                let lcd = &mut started(module.$wiring $arguments, crate::st7528::mirrored($preset::PANEL, turned, turned));
                let mut gray = Canvas::new($preset::Frame::new());
                let mut shadow = Canvas::new($preset::ShadowFrame::new());
                let mut mono = Canvas::new($preset::MonoFrame::new());
                for (buffer, steps) in turns {
                    for (ops, dice) in steps {
                        assert!(matches!(adjust(lcd, dice), Ok(()) | Err(Error::Invalid(_))));
                        match buffer {
                            0 => gray.show(&ops, lcd, &module, turned),
                            1 => shadow.show(&ops, lcd, &module, turned),
                            _ => mono.show(&ops, lcd, &module, turned),
                        }
                    }
                }
            });
        }
    )*};
}

glass_equals_buffer! {
    the_glass_equals_the_buffer_on_spi: BO128128C, bo128128c, Spi: bus_spi(SPI_HZ);
    the_glass_equals_the_buffer_on_3_wire_spi: ERC16064, erc16064, Spi3Wire: bus_spi_3wire(SPI_HZ);
    the_glass_equals_the_buffer_on_i2c: NHD_C160100, nhd_c160100, I2c: bus_i2c(I2C_HZ);
    the_glass_equals_the_buffer_on_8080: BO128128C, bo128128c, Parallel8080: bus_8080();
}

fn any_call<B: AnyBus<Access = Readable>>(lcd: &mut St7528<B>, dice: Dice) -> BusResult<(), B> {
    let [which, a, b, c] = dice;
    match which / 11 {
        0 => lcd.init(),
        1 => lcd.restore(&mut bo128128c::MonoFrame::new()),
        2 => lcd.flush(&mut painted::<bo128128c::Frame>()),
        3 => lcd.flush(&mut painted::<nhd_c160100::MonoFrame>()),
        4 => lcd.draw_bands(&mut erc16064::Band::new(), |_| Ok(())),
        5 => lcd.set_display_on(a % 2 == 0),
        6 => lcd.set_sleep(a % 2 == 0),
        7 => lcd.set_reverse(a % 2 == 0).and(lcd.set_all_on(b % 2 == 0)),
        8 | 9 => lcd.set_start_line(a),
        10 | 11 => lcd.set_partial_display((c > 0).then_some(a..b)),
        12 => lcd.status().map(drop),
        13 => lcd.read_ram(a, b / 4, &mut vec![[0; 4]; c.into()]),
        14 => lcd.modify_ram(a, b / 4, c, |byte| byte ^ a),
        15 => match a % 3 {
            0 => lcd.power_off(),
            1 => lcd.software_reset(),
            _ => lcd.self_test().map(drop),
        },
        _ => adjust(lcd, dice),
    }
}

#[test]
fn no_panel_and_no_call_panics_or_breaks_a_rule() {
    let sizes = prop::sample::select(vec![(128, 128), (128, 96), (160, 100), (160, 64)]);
    let size = prop_oneof![3 => sizes, 1 => any::<(u8, u8)>()];
    check(150, (size, dice(), vec(dice(), 30)), |((width, height), [flags, x, y, _], calls)| {
        let (strap, glass) = match width > 132 || flags & 12 == 0 {
            true => (Strap::Columns160, Glass::new(Controller::St7528, 160, 100)),
            false => (Strap::Columns132, Glass::new(Controller::St7528, 132, 128)),
        };
        let Ok(panel) = Panel::new(strap, width, height, bo128128c::PANEL.voltage()) else {
            return;
        };
        let panel = panel.with_offset(x / 16, y / 4).unwrap_or(panel);

        let module = Watched::new(glass.with_bus(lcdkit_sim::Bus::Parallel8080));
        let mut lcd = started(
            module.bus_8080(),
            crate::st7528::mirrored(panel, flags & 1 != 0, flags & 2 != 0),
        );
        for dice in calls {
            let before = module.counters().operations;
            match any_call(&mut lcd, dice) {
                Ok(()) => {}
                Err(Error::Invalid(_)) => assert_eq!(module.counters().operations, before),
                Err(Error::NeedsInit) => lcd.init().unwrap(),
                Err(error) => panic!("{error}"),
            }
        }
    });
}

/// An argument that spilt into the opcode would make another instruction.
#[test]
fn no_argument_panics_or_changes_the_instruction() {
    use Command::*;

    check(2000, dice(), |[_, a, b, c]| {
        for (command, opcodes) in [
            (Page(a), 0xB0..=0xBF),
            (ColumnHigh(a), 0x10..=0x19),
            (ColumnLow(a), 0x00..=0x0F),
            (StartLine(a), 0x40..=0x40),
            (FirstCommon(a), 0x44..=0x44),
            (Duty(a), 0x48..=0x48),
            (LineInversion(Some(a)), 0x4C..=0x4C),
            (Contrast(a), 0x81..=0x81),
            (DataLength(u16::from(a) * u16::from(b)), 0xE8..=0xE8),
            (PulseWidth { level: a, frame: b / 16, width: c }, 0x80..=0xBF),
        ] {
            if let Ok(encoded) = command.encode() {
                assert!(opcodes.contains(&encoded.as_bytes()[0]), "{command:?}");
            }
        }
    });
}
