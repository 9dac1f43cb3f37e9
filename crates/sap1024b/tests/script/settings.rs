//! Each setting sends the registers that it changes, and no others.

use sap1024b::settings::{Cursor, Font, Mode};

use crate::{on_both_buses, refused};

#[test]
fn the_display_switch_remembers_layers_and_cursor() {
    on_both_buses!("cmd 94 90 98 9A 90 9B", |lcd| {
        lcd.set_graphics_on(false).unwrap();
        lcd.set_text_on(false).unwrap();
        lcd.set_graphics_on(true).unwrap();
        lcd.set_cursor(Cursor::Steady).unwrap();
        lcd.set_display_on(false).unwrap();
        lcd.set_cursor(Cursor::Blinking).unwrap();
        lcd.set_display_on(true).unwrap();
        lcd.set_display_on(true).unwrap();
    });
}

#[test]
fn mode_and_font_share_a_command() {
    on_both_buses!("cmd 81 89 8B 83 80", |lcd| {
        lcd.set_mode(Mode::Xor).unwrap();
        lcd.set_font(Font::Ram).unwrap();
        lcd.set_mode(Mode::And).unwrap();
        lcd.set_font(Font::Rom).unwrap();
        lcd.set_mode(Mode::Or).unwrap();
    });
}

#[test]
fn attribute_mode_borrows_the_graphics_home_and_needs_both_layers() {
    on_both_buses!("cmd 94; data 40 04; cmd 42 84 9C; data 10 01; cmd 42 80 94", |lcd| {
        lcd.set_graphics_on(false).unwrap();
        lcd.set_mode(Mode::Attributes).unwrap();
        lcd.set_mode(Mode::Or).unwrap();
    });
}

#[test]
fn cursor() {
    on_both_buses!("data 03 01; cmd 21 A7", |lcd| {
        refused!(lcd.set_cursor_position(4, 0), Position);
        refused!(lcd.set_cursor_position(0, 2), Position);
        refused!(lcd.set_cursor_height(0), CursorHeight);
        refused!(lcd.set_cursor_height(9), CursorHeight);
        lcd.set_cursor_position(3, 1).unwrap();
        lcd.set_cursor_height(8).unwrap();
    });
}

#[test]
fn scrolling_moves_a_home() {
    on_both_buses!("data 30 01; cmd 42; data 24 02; cmd 40", |lcd| {
        refused!(lcd.set_start_line(9), StartLine);
        refused!(lcd.set_text_start_row(2), StartLine);
        lcd.set_start_line(8).unwrap();
        lcd.set_text_start_row(1).unwrap();
    });
}
