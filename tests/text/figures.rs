//! Bars and large digits.

use lcdkit_core::text::TextGrid;
use lcdkit_sim::Panel;
use sap1024b::{TextDisplay, panel::t6963_128x64};

use super::{Rig, characters, layer, layer_of, on_both};

#[test]
fn a_bar_grows_a_dot_at_a_time() {
    fn check<L: TextDisplay<T>, T: TextGrid>(mut rig: Rig<L, T>, cell_dots: u32) {
        let all = 3 * cell_dots;
        for dots in 0..=all + 1 {
            rig.text.clear();
            rig.text.print_bar(3, dots, all);
            rig.text.print("|");
            rig.flush();
            let row = format!("{:.<1$}\n", "#".repeat(dots.min(all) as usize), all as usize);
            rig.module.assert_region(0, 0, &row.repeat(8));
            assert_eq!(rig.text.position(), (4, 0));
        }
    }
    check(characters(&[]), 5);
    check(layer(&[]), 6);
    check(layer_of(Panel::T6963_128X64, t6963_128x64::PANEL, t6963_128x64::UnicodeText::new()), 8);
}

#[test]
fn a_bar_takes_any_figures() {
    on_both!(&[], |rig| {
        for (value, full, row) in [
            (u32::MAX, u32::MAX, "████"),
            (1 << 31, u32::MAX, "██"),
            (5, 0, ""),
            (u32::MAX, 1, "████"),
        ] {
            rig.text.clear();
            rig.text.print_bar(4, value, full);
            rig.flush();
            rig.module.assert_text(&[row]);
        }
        rig.text.print_bar(u8::MAX, u32::MAX, u32::MAX);
        assert_eq!(rig.text.position(), (rig.text.size().0, 0));
    });
}

#[test]
fn large_digits_differ_from_each_other_and_leave_slots_for_text() {
    on_both!(&[], |rig| {
        let mut seen = Vec::new();
        for digit in '0'..='9' {
            rig.text.clear();
            rig.text.print_large(&digit.to_string());
            rig.flush();
            assert!(!seen.contains(&rig.module.picture()), "{digit}");
            seen.push(rig.module.picture());
        }
        rig.text.clear();
        rig.text.print_large("-2.0°");
        rig.text.print("€±²");
        rig.flush();
        rig.module.assert_text(&["▂▂ 🮀🮀█   █🮂█  €±²", "   █▂▂ ▂ █▂█ °"]);
    });
}

#[test]
fn a_buffer_that_loads_nothing_makes_them_of_ascii() {
    let mut text = st7036i::text::AsciiText::<8, 2>::new();
    text.print_large("7");
    text.print_bar(4, 1, 2);
    let row = |row| (0..8).map(|column| text.character(column, row).unwrap()).collect::<String>();
    assert_eq!([row(0), row(1)], ["^^# ##  ", "  #     "]);
}
