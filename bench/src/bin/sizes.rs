//! The size of every driver, and of every public future, over a HAL whose own futures take one byte.
#![no_std]
#![no_main]

use core::convert::Infallible;
use core::future::ready;

use embedded_hal::{delay, digital, i2c, spi};
use embedded_hal_async as hal;
use lcdkit_bench::{check, entry, finish, report, section};
use lcdkit_core::asynch::Bus;
use lcdkit_core::bus::{
    BusI2c, BusSpi, BusSpi3Wire, Parallel, Pins6800, Pins8080, Readable, Register, kind,
};
use lcdkit_core::port::OpenDrain;

/// A pin, a delay, an SPI device and an I2C bus, all of which do nothing.
#[derive(Clone, Copy)]
struct Idle;

type Done<T = ()> = Result<T, Infallible>;

impl digital::ErrorType for Idle {
    type Error = Infallible;
}

impl spi::ErrorType for Idle {
    type Error = Infallible;
}

impl i2c::ErrorType for Idle {
    type Error = Infallible;
}

impl digital::OutputPin for Idle {
    fn set_low(&mut self) -> Done {
        Ok(())
    }

    fn set_high(&mut self) -> Done {
        Ok(())
    }
}

impl digital::InputPin for Idle {
    fn is_high(&mut self) -> Done<bool> {
        Ok(false)
    }

    fn is_low(&mut self) -> Done<bool> {
        Ok(true)
    }
}

impl delay::DelayNs for Idle {
    fn delay_ns(&mut self, _: u32) {}
}

impl hal::delay::DelayNs for Idle {
    fn delay_ns(&mut self, _: u32) -> impl Future<Output = ()> {
        ready(())
    }
}

impl hal::spi::SpiDevice for Idle {
    fn transaction(&mut self, _: &mut [spi::Operation<'_, u8>]) -> impl Future<Output = Done> {
        ready(Ok(()))
    }

    fn write(&mut self, _: &[u8]) -> impl Future<Output = Done> {
        ready(Ok(()))
    }
}

impl hal::i2c::I2c for Idle {
    fn transaction(&mut self, _: u8, _: &mut [i2c::Operation<'_>]) -> impl Future<Output = Done> {
        ready(Ok(()))
    }

    fn write(&mut self, _: u8, _: &[u8]) -> impl Future<Output = Done> {
        ready(Ok(()))
    }
}

const PINS_8080: Pins8080<Idle> = Pins8080 { rs: Idle, wr: Idle, rd: None, cs: None, reset: None };
const PINS_6800: Pins6800<Idle, 2> =
    Pins6800 { rs: Idle, e: Idle, rw: None, cs: [Idle; 2], reset: None };
const EIGHT: OpenDrain<Idle> = OpenDrain([Idle; 8]);
const FOUR: OpenDrain<Idle, 4> = OpenDrain([Idle; 4]);

/// The largest future so far in each group of operations.
#[derive(Default)]
struct Sizes {
    init: usize,
    restore: usize,
    flush: usize,
    bands: usize,
    other: usize,
    read: usize,
}

macro_rules! note {
    ($largest:expr, $($future:expr),+ $(,)?) => {
        $($largest = $largest.max(size_of_val(&$future));)+
    };
}

impl Sizes {
    fn report(chip: &str, measure: impl FnOnce(&mut Self)) {
        let mut sizes = Self::default();
        measure(&mut sizes);
        section(chip);
        for (name, size) in [
            ("init", sizes.init),
            ("restore", sizes.restore),
            ("flush", sizes.flush),
            ("bands", sizes.bands),
            ("other", sizes.other),
            ("read", sizes.read),
        ] {
            report(name, size);
            check(name, size <= 256);
        }
    }

    fn sap1024b(&mut self, bus: impl Bus<Kind = kind::Intel8080>) {
        use sap1024b::{Layers, panel::bg240128b2 as preset, settings::*};

        let mut lcd = sap1024b::asynch::Sap1024b::new(bus, preset::PANEL);
        let mut frame = preset::Frame::new();
        note!(self.init, lcd.init(), lcd.take_over());
        note!(self.restore, lcd.restore(&mut frame), lcd.restore(Layers::new()));
        note!(
            self.flush,
            lcd.flush(&mut frame),
            lcd.flip(&mut frame),
            lcd.flush_part(&mut frame, 99)
        );
        note!(self.flush, lcd.flush_text(&mut preset::Text::new()));
        note!(self.flush, lcd.flush_unicode(&mut preset::UnicodeText::new()));
        note!(self.flush, lcd.flush_unicode_part(&mut preset::UnicodeText::new(), 99));
        note!(self.flush, lcd.flush_text_part(&mut preset::Text::new(), 99));
        note!(self.flush, lcd.flush_attributes(&mut preset::Attributes::new()));
        note!(self.bands, lcd.draw_bands(&mut preset::Band::new(), |_| Ok(())));
        note!(
            self.other,
            lcd.set_display_on(true),
            lcd.set_text_on(true),
            lcd.set_graphics_on(true),
            lcd.set_mode(Mode::Or),
            lcd.set_font(Font::Rom),
            lcd.set_cursor(Cursor::Hidden),
            lcd.set_cursor_height(1),
            lcd.set_cursor_position(0, 0),
            lcd.set_start_line(0),
            lcd.set_text_start_row(0),
            lcd.set_dot(0, 0, true),
            lcd.set_bit(0, 0, true),
            lcd.write_ram(0, &[]),
            lcd.write_each(0, &[], Step::Keep),
            lcd.write_text(0, 0, ""),
            lcd.write_glyphs(0x80, &[]),
            lcd.write_raw(Register::Data, &[]),
        );
    }

    fn sap1024b_reads(&mut self, bus: impl Bus<Kind = kind::Intel8080, Access = Readable>) {
        let mut lcd = sap1024b::asynch::Sap1024b::new(bus, sap1024b::panel::bg240128b2::PANEL);
        note!(
            self.read,
            lcd.status(),
            lcd.read_ram(0, &mut []),
            lcd.read_each(0, &mut [], sap1024b::settings::Step::Keep),
            lcd.screen_peek(0, 0),
            lcd.screen_copy(0),
            lcd.self_test(),
        );
        self.sap1024b(lcd.release());
    }

    fn st7528(&mut self, bus: impl Bus<Kind: st7528::bus::Interface>) {
        use st7528::{panel::bo128128c as preset, settings::*};

        let mut lcd = st7528::asynch::St7528::new(bus, preset::PANEL);
        let mut frame = preset::Frame::new();
        note!(self.init, lcd.init(), lcd.take_over());
        note!(self.restore, lcd.restore(&mut frame));
        note!(self.flush, lcd.flush(&mut frame), lcd.flush_part(&mut frame, 99));
        note!(self.bands, lcd.draw_bands(&mut preset::Band::new(), |_| Ok(())));
        note!(
            self.other,
            lcd.set_display_on(true),
            lcd.set_contrast(0),
            lcd.set_voltage(preset::PANEL.voltage()),
            lcd.set_bias(Bias::Fifth),
            lcd.set_bias_power_save(true),
            lcd.set_booster(Booster::X3, Efficiency::Level1),
            lcd.set_frame_rate(FrameRate::Hz77),
            lcd.set_grays(&Palette::LINEAR, Frc::Frames4),
            lcd.set_reverse(true),
            lcd.set_all_on(true),
            lcd.set_start_line(0),
            lcd.set_partial_display(None),
            lcd.set_line_inversion(None),
            lcd.set_sleep(true),
            lcd.set_icons(None),
            lcd.power_off(),
            lcd.software_reset(),
            lcd.write_raw(Register::Data, &[]),
        );
    }

    fn st7528_reads(&mut self, bus: impl Bus<Kind: st7528::bus::Interface, Access = Readable>) {
        let mut lcd = st7528::asynch::St7528::new(bus, st7528::panel::bo128128c::PANEL);
        note!(self.read, lcd.status(), lcd.read_ram(0, 0, &mut []), lcd.self_test());
        note!(self.read, lcd.modify_ram(0, 0, 1, |byte| byte));
        self.st7528(lcd.release());
    }

    fn st7036(&mut self, bus: impl Bus<Kind: st7036i::bus::Interface>) {
        use st7036i::{panel::bo2002a as preset, settings::*};

        let mut lcd = st7036i::asynch::St7036i::new(bus, preset::PANEL);
        let mut text = preset::Text::new();
        note!(self.init, lcd.init(), lcd.take_over());
        note!(self.restore, lcd.restore(&mut text));
        note!(self.flush, lcd.flush(&mut text), lcd.flush_part(&mut text, 99));
        note!(
            self.other,
            lcd.clear(),
            lcd.home(),
            lcd.set_display_on(true),
            lcd.set_cursor(Cursor::Hidden),
            lcd.set_cursor_position(0, 0),
            lcd.move_cursor(Direction::Left),
            lcd.shift_display(Direction::Left),
            lcd.set_double_height(None),
            lcd.set_contrast(0),
            lcd.set_voltage(preset::PANEL.voltage()),
            lcd.set_bias(Bias::Fifth),
            lcd.set_icons(None),
            lcd.write_text(0, 0, ""),
            lcd.write_codes(0, 0, &[], EntryMode::Advance(Direction::Left)),
            lcd.write_raw(Register::Data, &[]),
        );
    }

    fn st7036_reads(&mut self, bus: impl Bus<Kind: st7036i::bus::Interface, Access = Readable>) {
        let mut lcd = st7036i::asynch::St7036i::new(bus, st7036i::panel::bo2002a::PANEL);
        note!(self.read, lcd.status(), lcd.read_ram(0, 0, &mut []), lcd.read_glyph(0));
        note!(self.read, lcd.self_test());
        self.st7036(lcd.release());
    }

    fn sbn6400(&mut self, bus: impl Bus<Kind = kind::Motorola6800>) {
        use sbn6400::panel::bg12864a as preset;

        let mut lcd = sbn6400::asynch::Sbn6400::new(bus, preset::PANEL);
        let mut frame = preset::Frame::new();
        note!(self.init, lcd.init(), lcd.take_over());
        note!(self.restore, lcd.restore(&mut frame));
        note!(self.flush, lcd.flush(&mut frame), lcd.flush_part(&mut frame, 99));
        note!(self.bands, lcd.draw_bands(&mut preset::Band::new(), |_| Ok(())));
        note!(self.other, lcd.set_display_on(true), lcd.set_start_line(0));
        note!(self.other, lcd.write_raw(0, Register::Data, &[]));
    }

    fn sbn6400_reads(&mut self, bus: impl Bus<Kind = kind::Motorola6800, Access = Readable>) {
        let mut lcd = sbn6400::asynch::Sbn6400::new(bus, sbn6400::panel::bg12864a::PANEL);
        note!(self.read, lcd.status(0), lcd.read_ram(0, 0, &mut []), lcd.self_test());
        self.sbn6400(lcd.release());
    }
}

/// Each driver with each of its buses, when pins and peripherals take no room.
fn report_drivers() {
    use lcdkit_core::bus::{Bus6800, Bus8080};
    use {sap1024b::Sap1024b, sbn6400::Sbn6400, st7036i::St7036i, st7528::St7528};

    report("sap1024b.8080", size_of::<Sap1024b<Bus8080<(), (), (), Readable>>>());
    report("sbn6400.6800", size_of::<Sbn6400<Bus6800<(), (), (), Readable, 2>>>());
    report("st7528.spi", size_of::<St7528<BusSpi<(), (), ()>>>());
    report("st7528.3-wire", size_of::<St7528<BusSpi3Wire<(), (), ()>>>());
    report("st7528.i2c", size_of::<St7528<BusI2c<(), (), ()>>>());
    report("st7528.8080", size_of::<St7528<Bus8080<(), (), (), Readable>>>());
    report("st7528.6800", size_of::<St7528<Bus6800<(), (), (), Readable, 1>>>());
    report("st7036i.spi", size_of::<St7036i<BusSpi<(), (), ()>>>());
    report("st7036i.i2c", size_of::<St7036i<BusI2c<(), (), ()>>>());
    report("st7036i.6800", size_of::<St7036i<Bus6800<(), (), (), Readable, 1>>>());
    report("st7036i.6800x4", size_of::<St7036i<Bus6800<(), (), (), Readable, 1, 4>>>());
}

#[entry]
fn main() -> ! {
    report_drivers();
    Sizes::report("sap1024b", |sizes| {
        sizes.sap1024b(Parallel::write_only(EIGHT, PINS_8080, Idle));
        sizes.sap1024b_reads(Parallel::readable(EIGHT, PINS_8080, Idle));
    });
    Sizes::report("st7528", |sizes| {
        sizes.st7528(BusSpi::new(Idle, Idle, Idle));
        sizes.st7528(BusSpi3Wire::new(Idle, Idle));
        sizes.st7528(BusI2c::new(Idle, 0x3F, Idle));
        sizes.st7528(Parallel::write_only(EIGHT, PINS_8080, Idle));
        sizes.st7528(Parallel::write_only(EIGHT, PINS_6800, Idle));
        sizes.st7528_reads(Parallel::readable(EIGHT, PINS_8080, Idle));
        sizes.st7528_reads(Parallel::readable(EIGHT, PINS_6800, Idle));
    });
    Sizes::report("st7036", |sizes| {
        sizes.st7036(BusSpi::new(Idle, Idle, Idle));
        sizes.st7036(BusI2c::new(Idle, 0x3C, Idle));
        sizes.st7036(Parallel::write_only(EIGHT, PINS_6800, Idle));
        sizes.st7036(Parallel::write_only(FOUR, PINS_6800, Idle));
        sizes.st7036_reads(Parallel::readable(EIGHT, PINS_6800, Idle));
        sizes.st7036_reads(Parallel::readable(FOUR, PINS_6800, Idle));
    });
    Sizes::report("sbn6400", |sizes| {
        sizes.sbn6400(Parallel::write_only(EIGHT, PINS_6800, Idle));
        sizes.sbn6400_reads(Parallel::readable(EIGHT, PINS_6800, Idle));
    });
    finish()
}
