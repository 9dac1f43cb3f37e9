//! What each setting does to the glass, or to the registers where it does not show.

use lcdkit_sim::Panel as Glass;
use st7528::{
    Error, Invalid, St7528,
    bus::Register,
    panel::{bo128128c, erc16064, nhd_c160100},
    settings::{Bias, Booster, Efficiency, FrameRate, Frc, Palette, Pwm, Regulator, Voltage},
};

use super::rig::*;

const WIDTHS: [u8; 16] = [0, 1, 2, 3, 5, 8, 11, 14, 17, 20, 24, 28, 32, 36, 40, 45];

pub fn change_everything(lcd: &mut St7528<Spi>) {
    lcd.set_voltage(Voltage::from_millivolts(10_400).unwrap()).unwrap();
    lcd.set_contrast(40).unwrap();
    lcd.set_bias(Bias::Ninth).unwrap();
    lcd.set_bias_power_save(true).unwrap();
    lcd.set_booster(Booster::X4, Efficiency::Level2).unwrap();
    lcd.set_frame_rate(FrameRate::Hz102).unwrap();
    lcd.set_grays(&Palette::new(Pwm::Steps45, WIDTHS).unwrap(), Frc::Frames3).unwrap();
    lcd.set_line_inversion(Some(11)).unwrap();
    lcd.set_reverse(true).unwrap();
    lcd.set_start_line(9).unwrap();
    lcd.set_partial_display(Some(8..100)).unwrap();
}

#[test]
fn analog_and_gray_settings_reach_their_registers() {
    let (module, mut lcd, _) = showing();
    change_everything(&mut lcd);
    let state = module.state();
    assert_eq!((state.v0_mv(), lcd.panel().voltage().millivolts()), (10_846, 10_846));
    assert_eq!((state.bias, state.bias_power_save), (4, true));
    assert_eq!((state.booster, state.booster_level_2), (1, true));
    assert_eq!((state.frame_rate_hz(), state.frc_frames, state.pwm_steps), (102, 3, 45));
    assert_eq!(state.palette, WIDTHS.map(|width| [width; 4]));
    assert_eq!((state.n_line, state.ext), (Some(11), false));

    lcd.set_line_inversion(None).unwrap();
    assert_eq!(module.state().n_line, None);
}

/// The highest gain with the old contrast would make 15.12 V.
#[test]
fn v0_stays_under_15_volts_on_the_way_between_two_legal_values() {
    let (module, mut lcd, _) = showing();
    for (regulator, contrast, millivolts) in [
        (Regulator::X6_5, 63, 13_650),
        (Regulator::X7_2, 61, 14_976),
        (Regulator::X6_5, 63, 13_650),
    ] {
        lcd.set_voltage(Voltage::new(regulator, contrast).unwrap()).unwrap();
        assert_eq!(module.state().v0_mv(), millivolts);
    }
}

#[test]
fn switches_change_the_glass_and_keep_ram() {
    type Switch = fn(&mut St7528<Spi>, bool) -> st7528::bus::BusResult<(), Spi>;
    type Levels = fn(u32, u32) -> u8;
    let switches: [(Switch, Levels); 4] = [
        (St7528::set_reverse, |x, y| 15 - pattern(x, y)),
        (St7528::set_all_on, |_, _| 15),
        (St7528::set_sleep, blank),
        (|lcd, off| lcd.set_display_on(!off), blank),
    ];
    for (switch, levels) in switches {
        let (module, mut lcd) = on_spi(Glass::BO128128C, bo128128c::PANEL);
        switch(&mut lcd, true).unwrap();
        lcd.flush(&mut painted::<bo128128c::Frame>()).unwrap();
        module.shows(levels);
        switch(&mut lcd, false).unwrap();
        module.shows(pattern);
    }
}

#[test]
fn a_partial_display_leaves_the_scrolled_picture_where_it_is() {
    let (module, mut lcd, _) = showing();
    for line in [0, 1, 100, 127] {
        lcd.set_start_line(line).unwrap();
        for rows in [None, Some(0..16), Some(37..90), Some(112..128)] {
            lcd.set_partial_display(rows.clone()).unwrap();
            let driven = |y| rows.as_ref().is_none_or(|rows| rows.contains(&(y as u8)));
            module
                .shows(|x, y| if driven(y) { pattern(x, (y + u32::from(line)) % 128) } else { 0 });
        }
    }
}

#[test]
fn a_partial_display_counts_the_rows_of_a_mirrored_picture() {
    let (module, mut lcd) = on_spi(Glass::ERC16064, erc16064::PANEL.mirrored_top_bottom());
    lcd.flush(&mut painted::<erc16064::Frame>()).unwrap();
    lcd.set_partial_display(Some(4..24)).unwrap();
    module.shows(|x, y| if (4..24).contains(&(63 - y)) { pattern(x, 63 - y) } else { 0 });
}

#[test]
fn a_frame_taller_than_the_glass_scrolls_into_view() {
    let (module, mut lcd) = on_spi(Glass::ERC16064, erc16064::PANEL);
    lcd.flush(&mut painted::<nhd_c160100::Frame>()).unwrap();
    lcd.set_start_line(36).unwrap();
    module.shows(|x, y| pattern(x, y + 36));
}

/// Whether such a panel's rows wrap at 100 or at 128 is not documented.
#[test]
fn on_160_columns_the_first_driven_row_stays_below_row_100() {
    let refused = Err(Error::Invalid(Invalid::StartLine));
    let (module, mut lcd) = on_spi(Glass::NHD_C160100, nhd_c160100::PANEL);
    assert_eq!(lcd.set_start_line(100), refused);
    lcd.set_start_line(80).unwrap();
    lcd.set_partial_display(Some(19..40)).unwrap();
    let cost = module.cost(|| {
        assert_eq!(lcd.set_partial_display(Some(20..40)), refused);
        assert_eq!(lcd.set_start_line(81), refused);
    });
    assert_eq!((cost.operations, module.state().start_line), (0, 99));
}

#[test]
fn icons_fill_their_page_and_leave_the_picture_alone() {
    for (mirrored, first_column) in [(false, 0), (true, 4)] {
        on_each_bus!(Glass::BO128128C, |module, bus| {
            let mut lcd = started(bus, crate::st7528::mirrored(bo128128c::PANEL, mirrored, false));
            lcd.set_icons(Some(&[15; 128])).unwrap();
            lcd.set_icons(Some(&[8, 1, 15])).unwrap();
            assert!(module.state().icons_on);
            module.shows(blank);

            // Every bit is set, so it does not matter which of them drives the row.
            let mut columns = [[0; 4]; 132];
            columns[first_column..][..3].copy_from_slice(&[
                [255, 0, 0, 0],
                [0, 0, 0, 255],
                [255; 4],
            ]);
            assert_eq!(module.ram()[16 * 640..][..4 * 132], *columns.as_flattened());

            lcd.flush(&mut painted::<bo128128c::Frame>()).unwrap();
            module.shows(|x, y| pattern(if mirrored { 127 - x } else { x }, y));
            lcd.set_icons(None).unwrap();
            assert!(!module.state().icons_on);
        });
    }
}

#[test]
fn the_next_flush_paints_over_a_raw_write() {
    let (module, mut lcd, mut frame) = showing();
    lcd.write_raw(Register::Instruction, &[0xB1, 0x10, 0x02]).unwrap();
    lcd.write_raw(Register::Data, &[0x01, 0x00, 0x00, 0x02]).unwrap();
    module.assert_region(2, 8, "8 1 .");
    lcd.flush(&mut frame).unwrap();
    module.shows(pattern);
}

#[test]
fn restore_brings_the_icon_row_back_and_init_hides_it() {
    let (module, mut lcd) = on_spi(Glass::NHD_C160100, nhd_c160100::PANEL);
    let mut frame = nhd_c160100::Frame::new();
    let levels: Vec<u8> = (0..159).map(|column| column % 16).collect();
    lcd.set_icons(Some(&levels)).unwrap();
    module.scramble(3);
    lcd.restore(&mut frame).unwrap();
    let level = |planes: &[u8]| planes.iter().fold(0, |level, plane| level << 1 | plane & 1);
    let row: Vec<u8> = module.ram()[16 * 640..].chunks(4).map(level).collect();
    assert_eq!((module.state().icons_on, row), (true, [&levels[..], &[0]].concat()));

    lcd.init().unwrap();
    lcd.restore(&mut frame).unwrap();
    assert!(!module.state().icons_on);
}

#[test]
fn a_plain_spi_device_is_safe_up_to_12_5_mhz() {
    for (hz, safe) in [(12_500_000, true), (13_000_000, false)] {
        let module = Watched::new(Glass::BO128128C);
        let spi =
            module.spi_device(embedded_hal::spi::MODE_3, hz).with_select_hold(Default::default());
        let bus = st7528::bus::BusSpi::new(spi, module.pin(lcdkit_sim::Line::Rs), module.delay());
        started(bus, bo128128c::PANEL);
        assert_eq!(module.take_violations().is_empty(), safe, "{hz} Hz");
    }
}
