//! After any history, a flush makes the glass equal the buffer.

use lcdkit_sim::Controller;
use proptest::prelude::*;
use sap1024b::{
    frame,
    panel::{Cell, Columns, RamMap},
    settings::Mode,
    shadow_frame,
    text::Text,
};

use super::*;

const ROTATIONS: [Rotation; 4] =
    [Rotation::Deg0, Rotation::Deg90, Rotation::Deg180, Rotation::Deg270];

#[derive(Clone, Debug)]
enum Step {
    Fill(Rectangle, bool),
    Dot(Point, bool),
    Clear(bool),
    Turn(usize, bool),
    OtherBuffer,
    Flush,
    Flip,
    Restore,
    Init,
    Scroll(u16),
    /// Flushes while the chip shows attributes, or nothing.
    FlushUnseen(bool),
    SetDot(u16, u16),
    Scribble(u16),
}

fn steps() -> impl Strategy<Value = Vec<Step>> {
    let point = || (-8..52, -8..52).prop_map(Point::from);
    let area =
        (point(), 0..40u32, 0..40u32).prop_map(|(at, w, h)| Rectangle::new(at, Size::new(w, h)));
    let step = prop_oneof![
        4 => (area, any::<bool>()).prop_map(|(area, dark)| Step::Fill(area, dark)),
        6 => (point(), any::<bool>()).prop_map(|(at, dark)| Step::Dot(at, dark)),
        1 => any::<bool>().prop_map(Step::Clear),
        2 => (0..4usize, any::<bool>()).prop_map(|(turn, mirrored)| Step::Turn(turn, mirrored)),
        6 => Just(Step::Flush),
        4 => prop::sample::select(&[Step::OtherBuffer, Step::Flip, Step::Restore, Step::Init][..]),
        1 => (0..=4u16).prop_map(Step::Scroll),
        1 => any::<bool>().prop_map(Step::FlushUnseen),
        1 => (0..44u16, 0..24u16).prop_map(|(x, y)| Step::SetDot(x, y)),
        1 => (0..0x100u16).prop_map(Step::Scribble),
    ];
    prop::collection::vec(step, 0..40)
}

/// A 44x20 module with 24 lines a page, so that its last cell and last row of text are both partial.
fn small(cell: Cell, stride: u8) -> (Glass, Lcd) {
    let map = RamMap::new(1, stride)
        .with_graphics(0, 24)
        .with_text(0x200, 3)
        .with_second_page(0x100)
        .with_attributes(0x300);
    let model = Model::new(Controller::Sap1024b, 44, 20).with_cell_width(cell as u8);
    let panel = Panel::from_ram_map(44, 20, cell, Columns::Scan32, map).unwrap();
    start(model.with_ram_size(1024), panel)
}

fn run<L: Layout<Color = BinaryColor>, const SHADOW: usize, const LEN: usize>(
    (glass, mut lcd): (Glass, Lcd),
    new: Buffer<L, Whole<24, SHADOW>, 44, 24, LEN>,
    steps: &[Step],
) {
    let (mut frames, mut current, mut top) = ([new.clone(), new], 0, 0);
    for step in steps.iter().chain([&Step::Flush]) {
        let frame = &mut frames[current];
        match *step {
            Step::Fill(area, dark) => frame.fill_solid(&area, dark.into()).unwrap(),
            Step::Dot(at, dark) => frame.set_pixel(at, dark.into()),
            Step::Clear(dark) => frame.clear(dark.into()).unwrap(),
            Step::Turn(turn, mirrored) => {
                frame.set_rotation(ROTATIONS[turn]);
                frame.set_mirrored(mirrored);
            }
            Step::OtherBuffer => current = 1 - current,
            Step::Flush => lcd.flush(frame).unwrap(),
            Step::Flip => lcd.flip(frame).unwrap(),
            Step::Restore => lcd.restore(&mut *frame).unwrap(),
            Step::Init => lcd.init().unwrap(),
            Step::Scroll(line) => top = lcd.set_start_line(line).map(|()| line).unwrap(),
            Step::FlushUnseen(on) => {
                lcd.set_mode(Mode::Attributes).and(lcd.set_display_on(on)).unwrap();
                lcd.flush(frame).unwrap();
                lcd.set_mode(Mode::Xor).and(lcd.set_display_on(true)).unwrap();
            }
            Step::SetDot(x, y) => lcd.set_dot(x, y, true).unwrap(),
            Step::Scribble(address) => lcd.write_ram(address, &[0xA5; 9]).unwrap(),
        }
        if matches!(step, Step::Flush | Step::Flip | Step::Restore | Step::FlushUnseen(_)) {
            glass.assert_frame(frame, top);
        }
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn frames_of_eight_dots(steps in steps(), stride in 6..=7u8) {
        run(small(Cell::Dots8, stride), <frame!(Rows8, 44, 24)>::new(), &steps);
        run(small(Cell::Dots8, stride), <shadow_frame!(Rows8, 44, 24)>::new(), &steps);
    }

    #[test]
    fn frames_of_six_dots(steps in steps(), stride in 8..=9u8) {
        run(small(Cell::Dots6, stride), <frame!(Rows6, 44, 24)>::new(), &steps);
        run(small(Cell::Dots6, stride), <shadow_frame!(Rows6, 44, 24)>::new(), &steps);
    }

    #[test]
    fn bands_equal_a_frame(steps in steps(), turn in 0..4usize, stride in 6..=7u8) {
        let (glass, mut lcd) = small(Cell::Dots8, stride);
        let (mut frame, mut band) = (<frame!(Rows8, 44, 20)>::new(), <sap1024b::band!(Rows8, 44, 20, 8)>::new());
        frame.set_rotation(ROTATIONS[turn]);
        band.set_rotation(ROTATIONS[turn]);
        let mut areas = steps.iter().filter_map(|step| match *step {
            Step::Fill(area, dark) => Some((area, dark.into())),
            _ => None,
        });
        lcd.flip(&mut frame).unwrap();
        lcd.draw_bands(&mut band, |band| areas.clone().try_for_each(|(area, color)| band.fill_solid(&area, color))).unwrap();
        let Ok(()) = areas.try_for_each(|(area, color)| frame.fill_solid(&area, color));
        glass.assert_frame(&frame, 0);
    }

    #[test]
    fn text_buffers_in_turn_with_direct_writes(
        steps in prop::collection::vec((0..8usize, 0..6u8, 0..3u8, "[a-c \n]{0,8}"), 1..30),
        stride in 6..=7u8,
    ) {
        let (glass, mut lcd) = small(Cell::Dots8, stride);
        let mut texts = [Text::<6, 3>::new(), Text::new()];
        for (choice, column, row, input) in steps {
            let text = &mut texts[usize::from(choice == 0)];
            match choice {
                1 => lcd.write_text(column, row, "xyz").unwrap(),
                2 => lcd.init().unwrap(),
                3 => text.clear(),
                _ => {}
            }
            text.set_position(column, row).unwrap();
            text.print(&input);
            lcd.flush_text(text).unwrap();
            let ram = glass.ram();
            for (column, row) in (0..18).map(|cell| (cell % 6, cell / 6)) {
                assert_eq!(Some(ram[0x200 + usize::from(row * stride + column)]), text.code(column, row));
            }
        }
    }
}
