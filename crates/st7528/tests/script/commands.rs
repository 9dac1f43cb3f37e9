//! Every row of the instruction table.

use st7528::{
    Invalid,
    command::Command::{self, *},
    settings::{self, Efficiency, FrameRate, Frc, Pwm},
};

#[track_caller]
fn encodes(command: Command, bytes: &[u8]) {
    assert_eq!(command.encode().unwrap().as_bytes(), bytes, "{command:?}");
}

#[test]
fn switches() {
    let mut table: Vec<(Command, &[u8])> = vec![
        (Icons(false), &[0xA2]),
        (Icons(true), &[0xA3]),
        (ModifyRead(true), &[0xE0]),
        (ModifyRead(false), &[0xEE]),
        (Display(false), &[0xAE]),
        (Display(true), &[0xAF]),
        (Reverse(false), &[0xA6]),
        (Reverse(true), &[0xA7]),
        (AllOn(false), &[0xA4]),
        (AllOn(true), &[0xA5]),
        (BiasPowerSave(true), &[0xF3, 0x00]),
        (BiasPowerSave(false), &[0xF3, 0x04]),
        (ReverseCommons(false), &[0xC0]),
        (ReverseCommons(true), &[0xC8]),
        (ReverseSegments(false), &[0xA0]),
        (ReverseSegments(true), &[0xA1]),
        (Sleep(false), &[0xA8]),
        (Sleep(true), &[0xA9]),
        (StartOscillator, &[0xAB]),
        (ReleasePowerSave, &[0xE1]),
        (Reset, &[0xE2]),
        (Nop, &[0xE3]),
        (LineInversion(None), &[0xE4]),
    ];
    let power = |converter, regulator, follower| Power { converter, regulator, follower };
    table.push((power(false, false, false), &[0x28]));
    table.push((power(true, false, false), &[0x2C]));
    table.push((power(false, true, false), &[0x2A]));
    table.push((power(false, false, true), &[0x29]));
    table.into_iter().for_each(|(command, bytes)| encodes(command, bytes));
}

#[test]
fn numbers_at_both_ends_of_their_range() {
    encodes(Page(0), &[0xB0]);
    encodes(Page(15), &[0xBF]);
    encodes(ColumnHigh(15), &[0x10]);
    encodes(ColumnHigh(159), &[0x19]);
    encodes(ColumnLow(16), &[0x00]);
    encodes(ColumnLow(159), &[0x0F]);
    encodes(StartLine(0), &[0x40, 0x00]);
    encodes(StartLine(127), &[0x40, 0x7F]);
    encodes(FirstCommon(0), &[0x44, 0x00]);
    encodes(FirstCommon(127), &[0x44, 0x7F]);
    encodes(Duty(16), &[0x48, 0x10]);
    encodes(Duty(128), &[0x48, 0x80]);
    encodes(LineInversion(Some(0)), &[0x4C, 0x00]);
    encodes(LineInversion(Some(31)), &[0x4C, 0x1F]);
    encodes(Contrast(0), &[0x81, 0x00]);
    encodes(Contrast(63), &[0x81, 0x3F]);
    encodes(DataLength(1), &[0xE8, 0x00]);
    encodes(DataLength(256), &[0xE8, 0xFF]);
    encodes(PulseWidth { level: 0, frame: 0, width: 0 }, &[0x80, 0x00]);
    encodes(PulseWidth { level: 1, frame: 2, width: 6 }, &[0x86, 0x06]);
    encodes(PulseWidth { level: 8, frame: 0, width: 39 }, &[0xA0, 0x27]);
    encodes(PulseWidth { level: 15, frame: 3, width: 60 }, &[0xBF, 0x3C]);
}

#[test]
fn analog_settings() {
    use settings::{Bias::*, Booster::*, Regulator::*};

    let biases = [Fifth, Sixth, Seventh, Eighth, Ninth, Tenth, Eleventh, Twelfth].map(Bias);
    let gains = [X2_3, X3_0, X3_7, X4_4, X5_1, X5_8, X6_5, X7_2].map(Regulator);
    let boosters = [X3, X4, X5, X6].map(Booster);
    for (commands, first) in [(&biases[..], 0x50), (&gains, 0x20), (&boosters, 0x64)] {
        commands.iter().zip(first..).for_each(|(&command, byte)| encodes(command, &[byte]));
    }
}

#[test]
fn mode_and_modulation() {
    use {Efficiency::*, FrameRate::*};

    let mode = |frame_rate, efficiency, extended| Mode { frame_rate, efficiency, extended };
    let rates = [
        Hz77, Hz51, Hz55, Hz58, Hz63, Hz67, Hz68, Hz70, Hz73, Hz75, Hz80, Hz85, Hz91, Hz102, Hz113,
        Hz123,
    ];
    for (rate, byte) in rates.into_iter().zip((0x00..=0xF0).step_by(0x10)) {
        encodes(mode(rate, Level1, false), &[0x38, byte]);
    }
    encodes(mode(Hz77, Level2, false), &[0x38, 0x04]);
    encodes(mode(Hz77, Level1, true), &[0x38, 0x01]);

    encodes(Modulation(Frc::Frames4, Pwm::Steps45), &[0x90]);
    encodes(Modulation(Frc::Frames4, Pwm::Steps60), &[0x92]);
    encodes(Modulation(Frc::Frames3, Pwm::Steps45), &[0x94]);
    encodes(Modulation(Frc::Frames3, Pwm::Steps60), &[0x96]);
}

#[test]
fn an_argument_out_of_range_is_refused_and_not_masked() {
    for (command, cause) in [
        (Page(16), Invalid::Position),
        (ColumnHigh(160), Invalid::Position),
        (ColumnLow(160), Invalid::Position),
        (StartLine(128), Invalid::StartLine),
        (FirstCommon(128), Invalid::PartialDisplay),
        (Duty(15), Invalid::PartialDisplay),
        (Duty(129), Invalid::PartialDisplay),
        (LineInversion(Some(32)), Invalid::Inversion),
        (Contrast(64), Invalid::Contrast),
        (DataLength(0), Invalid::DataLength),
        (DataLength(257), Invalid::DataLength),
        (PulseWidth { level: 16, frame: 0, width: 0 }, Invalid::Palette),
        (PulseWidth { level: 0, frame: 4, width: 0 }, Invalid::Palette),
        (PulseWidth { level: 0, frame: 0, width: 61 }, Invalid::Palette),
    ] {
        assert_eq!(command.encode(), Err(cause), "{command:?}");
    }
}
