//! A band's closure that fails, on each graphic chip.

use lcdkit_core::frame::{Canvas, Ink};
use lcdkit_sim::Panel;

fn darken_above_16(band: &mut impl Canvas) -> Result<(), &'static str> {
    let Ok(()) = band.clear(Ink::INK);
    if band.visible_area().top_left.y < 16 { Ok(()) } else { Err("no reading") }
}

macro_rules! fails_cleanly {
    ($chip:ident::$driver:ident, $preset:ident, $model:ident, |$module:ident| $bus:expr) => {
        #[test]
        fn $chip() {
            use $chip::panel::$preset::{Band, Frame, PANEL};

            let $module = crate::strict::module(Panel::$model);
            let mut lcd = $chip::$driver::new($bus, PANEL);
            lcd.init().unwrap();
            assert_eq!(
                lcd.try_draw_bands(&mut Band::new(), darken_above_16),
                Ok(Err("no reading"))
            );
            let dark = || $module.picture().levels().iter().filter(|&&level| level != 0).count();
            assert_eq!(dark(), 16 * usize::from(PANEL.width()));

            // The chip no longer holds what any frame sent, so a blank one is sent whole.
            lcd.flush(&mut Frame::new()).unwrap();
            assert_eq!(dark(), 0);
            $module.assert_no_violations();
        }
    };
}

fails_cleanly!(sap1024b::Sap1024b, bg240128b2, BG240128B2, |module| module.bus_8080());
fails_cleanly!(sbn6400::Sbn6400, bg12864a, BG12864A, |module| module.bus_6800::<2, 8>());
fails_cleanly!(st7528::St7528, bo128128c, BO128128C, |module| module.bus_spi(4_000_000));
