use lcdkit_sim::{Line, Panel, Rule, state::AutoMode};

use crate::rig::{COMMAND, DATA, Rig};

const GRAPHICS: u16 = 0x0400;

impl Rig {
    fn word(&self, code: u8, word: u16) -> &Self {
        self.data(&word.to_le_bytes()).command(&[code])
    }

    fn store(&self, address: u16, bytes: &[u8]) -> &Self {
        self.word(0x24, address).command(&[0xB0]).data(bytes).command(&[0xB2])
    }
}

/// Text at 0 and graphics at `GRAPHICS`, cleared and on, with glyphs in block 3.
fn cleared(panel: Panel, stride: u16) -> Rig {
    let rig = Rig::new(panel);
    rig.word(0x40, 0).word(0x41, stride).word(0x42, GRAPHICS).word(0x43, stride).word(0x22, 3);
    rig.store(0, &[0; 0x1800]).command(&[0x80, 0x9C]).broke(&[]);
    rig
}

fn standard() -> Rig {
    cleared(Panel::BG240128B2, 32)
}

#[test]
fn layers_combine() {
    let rig = standard();
    rig.store(0, &[b'T' - 0x20]).store(GRAPHICS, &[0b1100_0011]);
    for (commands, top_row) in [
        ([0x80, 0x9C], "##.#####"),
        ([0x81, 0x9C], "##.###.."),
        ([0x83, 0x9C], "......##"),
        ([0x83, 0x94], "...#####"),
        ([0x83, 0x98], "##....##"),
        ([0x80, 0x90], "........"),
    ] {
        rig.command(&commands).assert_region(0, 0, top_row);
    }
}

#[test]
fn the_rom_is_ascii_less_0x20_and_then_accents() {
    standard()
        .store(32, &[0x21, 0x3C, 0x5E, 0x5F, 0x60, 0x79, 0x7F])
        .assert_text(&["", "A\\~ ÇÖƒ"]);
}

#[test]
fn user_glyphs_in_both_modes() {
    let rig = standard();
    rig.store(0x1C00, &[0x81, 0x42, 0, 0, 0, 0, 0, 0]).store(0, &[0x80]).assert_text(&["\u{E000}"]);
    rig.assert_region(0, 0, "#......# .#....#.");
    rig.store(0x1800, &[0xF0]).command(&[0x88]).assert_region(0, 0, "#......#####....");
    assert!(rig.text()[0].starts_with("\u{E080}\u{E000}"));
}

#[test]
fn attributes_and_blinking() {
    let rig = standard();
    rig.store(0, &[b'T' - 0x20; 5]).store(GRAPHICS, &[0xF0, 5, 3, 8, 13]).command(&[0x84]);
    rig.assert_region(0, 0, "...########................########.....");
    rig.set_blink_phase(true);
    rig.assert_region(24, 0, "........########");
    assert_eq!(rig.ready().get(COMMAND), 0x23);
    rig.word(0x43, 30).command(&[0x90, 0x9C]).broke(&[Rule::Unspecified]);
}

#[test]
fn cursor() {
    let rig = standard();
    rig.command(&[0x9E]).broke(&[Rule::Unspecified]);
    rig.word(0x21, 0x0102).command(&[0xA1, 0x9F]).assert_region(
        15,
        13,
        ".......... .########. .########.",
    );
    rig.set_blink_phase(true);
    rig.assert_region(16, 15, "........");
    rig.command(&[0x9E]).assert_region(16, 15, "########");
}

#[test]
fn six_dot_cells_need_forty_columns() {
    for (columns, right_edge) in [(40, "#....#"), (32, "......")] {
        let rig = cleared(Panel::BG240128B2.with_cell_width(6).with_columns(columns), 40);
        rig.store(GRAPHICS, &[0xE1; 40]).assert_region(186, 0, "#....#");
        rig.assert_region(234, 0, right_edge);
    }
}

#[test]
fn single_writes_reads_and_bits() {
    let rig = standard();
    rig.word(0x24, 0x0102).data(&[9, 9, 1]).command(&[0xC0]).data(&[2]).command(&[0xC2]);
    rig.command(&[0xFF, 0xF0]);
    assert_eq!(rig.ram()[0x0102..0x0104], [0x80, 2]);
    assert_eq!(
        [0xC1, 0xC5, 0xC3, 0xC5].map(|code| rig.command(&[code]).read(1)[0]),
        [0x80, 2, 2, 0x80]
    );
    rig.read(1);
    rig.broke(&[Rule::WrongMode]);
}

#[test]
fn auto_modes() {
    let rig = standard();
    rig.store(5, &[1, 2, 3]).word(0x24, 5).command(&[0xB1]);
    assert_eq!((rig.read(3), rig.ready().get(COMMAND)), (vec![1, 2, 3], 0xA4));
    rig.data(&[0]).broke(&[Rule::WrongMode]).command(&[0xB2, 0xC1]).broke(&[Rule::Unspecified]);

    assert_eq!(rig.command(&[0xB0]).get(COMMAND), 0xA0);
    assert_eq!(rig.ready().get(COMMAND), 0xA8);
    rig.command(&[0x90]).broke(&[Rule::WrongMode]);
    assert!(rig.sap1024b().unwrap().text_on);
    let state = rig.pulse_reset().sap1024b().unwrap();
    assert_eq!(
        (state.text_on, state.auto, state.graphics_home),
        (false, Some(AutoMode::Write), GRAPHICS)
    );
}

#[test]
fn peek_and_copy() {
    let rig = standard();
    rig.store(1, &[b'T' - 0x20]).store(GRAPHICS + 1, &[0x80]);
    assert_eq!(rig.word(0x24, GRAPHICS + 1).command(&[0xE0]).read(1), [0x9F]);
    assert_eq!(rig.word(0x24, GRAPHICS - 1).command(&[0xE8]).ready().get(COMMAND), 0xE3);
    assert_eq!(rig.word(0x24, GRAPHICS).command(&[0xE8]).ready().get(COMMAND), 0xA3);
    assert_eq!(rig.ram()[0x0400..0x0403], [0, 0x9F, 0]);
    rig.word(0x24, GRAPHICS).command(&[0x84, 0xE8]).broke(&[Rule::WrongMode]);
    rig.word(0x41, 30).command(&[0xE0]).broke(&[Rule::WrongMode]);
}

#[test]
fn a_copy_past_the_end_of_ram_is_reported() {
    let rig = standard();
    for (home, rules) in [(0x1FE0, &[][..]), (0x1FE1, &[Rule::OutOfRange])] {
        rig.word(0x42, home).word(0x24, home).command(&[0xE8]).broke(rules);
    }
}

#[test]
fn a_peek_at_six_dots_has_two_bits_of_junk() {
    let rig = cleared(Panel::BG240128B2.with_cell_width(6).with_columns(40), 40);
    rig.store(GRAPHICS, &[0x21]);
    let bytes = [(); 8].map(|()| rig.word(0x24, GRAPHICS).command(&[0xE0]).read(1)[0]);
    assert_eq!(bytes.map(|byte| byte & 0x3F), [0x21; 8]);
    assert_ne!(bytes, [bytes[0]; 8]);
}

#[test]
fn a_status_read_does_not_outlast_a_reset() {
    Rig::new(Panel::BG240128B2).ready().pulse_reset().put(DATA, 0).broke(&[Rule::StatusCheck]);
}

#[test]
fn the_status_must_be_read_unless_the_wiring_is_write_only() {
    Rig::new(Panel::BG240128B2)
        .put(COMMAND, 0xB2)
        .broke(&[])
        .wait(10_000)
        .put(DATA, 0)
        .broke(&[Rule::StatusCheck]);
    let rig = Rig::new(Panel::BG240128B2.write_only());
    rig.put(DATA, 0).broke(&[]).set(Line::Rd, false).broke(&[Rule::Wiring]);
}

#[test]
fn bad_commands() {
    let rig = Rig::new(Panel::BG240128B2);
    rig.data(&[0]).command(&[0x24, 0xC0]).broke(&[Rule::MissingOperand; 2]);
    rig.command(&[0x23, 0x82, 0xD0]).broke(&[Rule::Undefined; 3]);
    rig.word(0x21, 0x1050)
        .word(0x22, 32)
        .word(0x41, 256)
        .word(0x43, 256)
        .broke(&[Rule::OutOfRange; 5]);
    rig.store(0x1FFF, &[1, 2]).broke(&[Rule::OutOfRange]);
    assert_eq!(rig.ram()[0], 2);
    rig.command(&[0x98]).broke(&[Rule::Unspecified, Rule::UnwrittenRam]);
    Rig::new(Panel::BG240128B2.with_ram_size(0x8000)).store(0x1FFF, &[1, 2]);
}
