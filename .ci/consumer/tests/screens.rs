use consumer::{bg12864a, bg240128b2, bo2002a, bo128128c};
use embedded_hal::spi::MODE_3;
use lcdkit_sim::{Line, Module, Panel};

type Outcome = Result<(), Box<dyn std::error::Error>>;

/// A bar of three dots over the logo, whose white is `BinaryColor::On`.
const MONO_GAUGE: &str = "###.. #.#.. .#.#.";

#[test]
fn bg240128b2_shows_graphics_and_text() -> Outcome {
    let module = Module::new(Panel::BG240128B2.write_only());
    let mut screen =
        bg240128b2::Screen::start(module.data_pins(), module.pins_8080(), module.delay())?;
    screen.show(3, "Level")?;
    module.assert_region(0, 0, MONO_GAUGE);
    module.assert_text(&["", "Level"]);
    module.assert_no_violations();
    Ok(())
}

#[test]
fn bg12864a_shows_the_last_level() -> Outcome {
    let module = Module::new(Panel::BG12864A);
    let mut screen = bg12864a::Screen::start(module.port(), module.pins_6800(), module.delay())?;
    screen.show(100)?;
    screen.show(3)?;
    module.assert_region(0, 0, MONO_GAUGE);
    module.assert_no_violations();
    Ok(())
}

#[test]
fn bo128128c_shows_white_as_blank_glass() -> Outcome {
    let module = Module::new(Panel::BO128128C);
    let [a0, reset] = [Line::Rs, Line::Reset].map(|line| module.pin(line));
    bo128128c::Screen::start(module.spi_device(MODE_3, 8_000_000), a0, reset, module.delay())?
        .show(3)?;
    module.assert_region(0, 0, "###.. .#.#. #.#..");
    module.assert_no_violations();
    Ok(())
}

#[test]
fn bo2002a_shows_the_temperature() -> Outcome {
    let module = Module::new(Panel::BO2002A);
    bo2002a::Screen::start(module.i2c(100_000), module.delay())?.show(-5)?;
    module.assert_text(&["Boiler", "-5°C"]);
    module.assert_no_violations();
    Ok(())
}

#[cfg(feature = "async")]
#[test]
fn bo2002a_runs_in_a_task() -> Outcome {
    use st7036i::{asynch::St7036i, bus::BusI2c, panel::bo2002a::PANEL};

    let module = Module::new(Panel::BO2002A);
    let lcd = St7036i::new(BusI2c::new(module.i2c(100_000), 0x3C, module.delay()), PANEL);
    embassy_futures::block_on(bo2002a::task(lcd, 80))?;
    module.assert_text(&["Boiler", "80°C"]);
    module.assert_no_violations();
    Ok(())
}
