//! V0 against the datasheet's formula and limits.

use st7036i::{Invalid, settings::Voltage};

use crate::commands::GAINS;

const GAIN_PERCENT: [u64; 8] = [100, 125, 150, 180, 200, 250, 300, 375];

#[test]
fn every_setting_follows_the_formula_or_names_its_fault() {
    for supply in [0, 2_699, 2_700, 3_300, 3_500, 3_501, 5_000, 5_500, 5_501, u16::MAX] {
        for (gain, percent) in GAINS.into_iter().zip(GAIN_PERCENT) {
            for (contrast, booster) in (0..=u8::MAX).flat_map(|n| [(n, false), (n, true)]) {
                let scaled = percent * u64::from(supply) * (u64::from(contrast) + 36);
                let expected = match supply {
                    ..2_700 | 5_501.. => Err(Invalid::Supply),
                    3_501.. if booster => Err(Invalid::Booster),
                    _ if contrast > 63 => Err(Invalid::Contrast),
                    _ if scaled > 7_000 * 10_000 => Err(Invalid::Voltage),
                    _ => Ok((scaled / 10_000) as u16),
                };
                let voltage = Voltage::new(supply, booster, gain, contrast);
                assert_eq!(voltage.map(Voltage::millivolts), expected, "{voltage:?}");
            }
        }
    }
}

#[test]
fn from_millivolts_meets_every_request_that_the_supply_can() {
    for supply in (2_700..=5_500).step_by(25).chain([3_499, 3_501]) {
        let booster = supply <= 3_500;
        let possible = 2_700..=if booster { 2 * supply } else { supply };
        for v0 in (2_600..=7_100).chain([0, u16::MAX]) {
            let result = Voltage::from_millivolts(supply, v0);
            if !possible.contains(&v0) {
                assert_eq!(result, Err(Invalid::Voltage), "{v0} mV from {supply}");
                continue;
            }
            let voltage = result.unwrap();
            let (made, contrast) = (voltage.millivolts(), voltage.contrast());
            let step = made / (u16::from(contrast) + 36) + 1;
            let at_an_end = !possible.contains(&(v0 - step)) || !possible.contains(&(v0 + step));
            let same = |gain| Voltage::new(supply, booster, gain, contrast) == result;
            assert!(
                possible.contains(&made)
                    && made.abs_diff(v0) <= if at_an_end { step } else { step / 2 + 1 }
                    && (13..=41).contains(&contrast)
                    && GAINS.into_iter().any(same),
                "{v0} mV gave {made}: {voltage:?}"
            );
        }
    }
}

#[test]
fn from_millivolts_refuses_every_supply_out_of_range() {
    for supply in (0..2_700).chain(5_501..=u16::MAX) {
        assert_eq!(Voltage::from_millivolts(supply, 4_500), Err(Invalid::Supply));
    }
}
