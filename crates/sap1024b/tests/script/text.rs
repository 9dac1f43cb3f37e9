//! Text, attributes and glyphs.

use core::fmt::Write;

use sap1024b::Attribute;

use crate::{Attributes, Text, on_both_buses, refused};

#[test]
fn flush_text_sends_only_the_cells_that_differ() {
    let script = "data 20 02; cmd 24 B0; data 21 00 14 12 62; cmd B2
                  data 23 02; cmd 24; data 13; cmd C0";
    on_both_buses!(script, |lcd| {
        let mut text = Text::new();
        for number in [42, 43, 43] {
            text.clear();
            write!(text, "A {number}\né").unwrap();
            lcd.flush_text(&mut text).unwrap();
        }
    });
}

#[test]
fn write_text_addresses_only_where_the_cells_do_not_follow() {
    let script = "data 22 02; cmd 24; data 21; cmd C0; data 22; cmd C0; data 80; cmd C0
                  data 28 02; cmd 24; data 11; cmd C0";
    on_both_buses!(script, |lcd| {
        refused!(lcd.write_text(4, 0, "A"), Position);
        refused!(lcd.write_text(0, 3, "A"), Position);
        lcd.write_text(2, 0, "ABC\r\n\u{E000}\n1\n2").unwrap();
    });
}

#[test]
fn attribute_codes() {
    use Attribute::*;
    on_both_buses!("data 40 04; cmd 24 B0; data 05 00 03 08 0D 0B; cmd B2", |lcd| {
        let mut looks = Attributes::new();
        for (n, look) in (0..).zip([Reverse, Normal, Hidden, Blink, BlinkReverse, BlinkHidden]) {
            looks.set(n % 4, n / 4, 1, look).unwrap();
        }
        refused!(looks.set(4, 0, 1, Reverse), Position);
        lcd.flush_attributes(&mut looks).unwrap();
    });
}

#[test]
fn invalidated_attributes_all_go_out_again() {
    on_both_buses!("data 40 04; cmd 24 B0; data 00*8; cmd B2", |lcd| {
        let mut looks = Attributes::new();
        lcd.flush_attributes(&mut looks).unwrap();
        looks.invalidate();
        lcd.flush_attributes(&mut looks).unwrap();
    });
}

#[test]
fn a_glyph_is_at_its_offset_and_code() {
    let script = "data 00 0C; cmd 24 B0; data 00 1F 04 04 04 04 04 00; cmd B2
                  data F8 0F; cmd 24 B0; data 01*8; cmd B2
                  data 00 08; cmd 24 B0; data 02*16; cmd B2";
    on_both_buses!(script, |lcd| {
        refused!(lcd.write_glyphs(0xFF, &[[0; 8]; 2]), GlyphSlot);
        lcd.write_glyphs(0x80, &[[0x00, 0x1F, 0x04, 0x04, 0x04, 0x04, 0x04, 0x00]]).unwrap();
        lcd.write_glyphs(0xFF, &[[1; 8]]).unwrap();
        lcd.write_glyphs(0x00, &[[2; 8]; 2]).unwrap();
    });
}

#[test]
fn a_buffer_for_another_panel_is_refused() {
    on_both_buses!("cmd 90", |lcd| {
        refused!(lcd.flush_text(&mut sap1024b::text::Text::<5, 2>::new()), BufferSize);
        refused!(lcd.flush_text(&mut sap1024b::text::Text::<4, 1>::new()), BufferSize);
        refused!(lcd.flush_attributes(&mut sap1024b::Attributes::<4, 4>::new()), BufferSize);
        lcd.set_display_on(false).unwrap();
    });
}
