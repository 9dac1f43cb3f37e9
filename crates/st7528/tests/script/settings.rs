//! What voltages, palettes and panels accept.

use st7528::{
    Invalid,
    panel::{Panel, Strap, bo128128c},
    settings::{Palette, Pwm, Regulator, Regulator::*, Voltage},
};

const GAINS: [(Regulator, f64); 8] = [
    (X2_3, 2.3),
    (X3_0, 3.0),
    (X3_7, 3.7),
    (X4_4, 4.4),
    (X5_1, 5.1),
    (X5_8, 5.8),
    (X6_5, 6.5),
    (X7_2, 7.2),
];

/// The formula in Zephyr's binding, which cites Sitronix's datasheet.
fn millivolts(gain: f64, contrast: u8) -> u16 {
    (gain * 2100.0 * (1.0 - f64::from(63 - contrast) / 210.0)).round() as u16
}

#[test]
fn v0_follows_the_formula_up_to_15_volts() {
    for (regulator, gain) in GAINS {
        for contrast in 0..=u8::MAX {
            let expected = match (contrast < 64).then(|| millivolts(gain, contrast)) {
                None => Err(Invalid::Contrast),
                Some(15_001..) => Err(Invalid::Voltage),
                Some(v0) => Ok(v0),
            };
            assert_eq!(Voltage::new(regulator, contrast).map(Voltage::millivolts), expected);
        }
    }
}

#[test]
fn every_number_of_millivolts_is_met_to_half_a_step_or_refused() {
    for wanted in 0..=u16::MAX {
        let result = Voltage::from_millivolts(wanted);
        if !(3_381..=15_000).contains(&wanted) {
            assert_eq!(result, Err(Invalid::Voltage), "{wanted} mV");
            continue;
        }
        let voltage = result.unwrap();
        let (_, gain) = GAINS.into_iter().find(|it| it.0 == voltage.regulator()).unwrap();
        let made = millivolts(gain, voltage.contrast());
        assert!(made <= 15_000, "{wanted} mV gives {made}");
        assert!(f64::from(made.abs_diff(wanted)) <= gain * 5.0, "{wanted} mV gives {made}");

        // No other gain comes nearer to the middle of the contrast range, but for rounding.
        let room = f64::from(voltage.contrast().abs_diff(32));
        for (_, gain) in GAINS {
            let contrast = f64::from(wanted) / (gain * 10.0) - 147.0;
            assert!(room <= (contrast - 32.0).abs() + 0.501, "{wanted} mV: gain {gain} is better");
        }
    }
}

#[test]
fn a_palette_must_not_fall_or_exceed_its_steps() {
    for (pwm, steps) in [(Pwm::Steps45, 45), (Pwm::Steps60, 60)] {
        let mut widths = [steps; 16];
        assert!(Palette::new(pwm, widths).is_ok());
        widths[15] += 1;
        assert_eq!(Palette::new(pwm, widths), Err(Invalid::Palette));
        for level in 1..16 {
            let mut widths = [steps; 16];
            widths[level] -= 1;
            assert_eq!(Palette::new(pwm, widths), Err(Invalid::Palette));
        }
    }
}

#[test]
fn a_panel_must_fit_the_outputs() {
    for (strap, columns, rows) in [(Strap::Columns132, 132, 128), (Strap::Columns160, 160, 100)] {
        let panel = |width, height| Panel::new(strap, width, height, bo128128c::PANEL.voltage());
        let largest = panel(columns, rows).unwrap();
        assert_eq!((largest.width(), largest.height()), (columns.into(), rows.into()));
        for (width, height) in [(0, rows), (columns + 1, rows), (1, 15), (1, rows + 1)] {
            assert_eq!(panel(width, height), Err(Invalid::PanelSize));
        }

        let smallest = panel(1, 16).unwrap();
        assert!(smallest.with_offset(columns - 1, rows - 16).is_ok());
        for (column, common) in [(columns, 0), (0, rows - 15), (255, 255)] {
            assert_eq!(smallest.with_offset(column, common), Err(Invalid::PanelSize));
        }
    }
}
