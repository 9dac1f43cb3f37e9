//! What flushes cost on the bus.

use std::{cell::RefCell, time::Duration};

use embedded_graphics::{
    mono_font::{MonoTextStyle, ascii::FONT_6X10},
    pixelcolor::Gray4,
    prelude::*,
    primitives::{Circle, Line, PrimitiveStyle},
    text::Text,
};
use lcdkit_sim::{Bus, Counters, Panel as Glass, Quirk};
use proptest::collection::vec;
use st7528::panel::{
    bo128128c::{Frame, MonoFrame, PANEL, ShadowFrame},
    nhd_c160100,
};

use super::{frame_support::check, rig::*};

/// A flush of the whole of a gray frame, and one of a 1-bit frame.
fn full_frames(module: &Watched, bus: impl AnyBus) -> [Counters; 2] {
    let mut lcd = started(bus, PANEL);
    [
        module.cost(|| lcd.flush(&mut painted::<Frame>()).unwrap()),
        module.cost(|| lcd.flush(&mut painted::<MonoFrame>()).unwrap()),
    ]
}

#[test]
fn a_full_frame_is_its_data_and_an_address_for_each_page() {
    on_each_bus!(Glass::BO128128C, |module, bus| {
        // On 3-wire SPI two bytes announce each burst: 256 bytes of gray, or 32 of a 1-bit frame.
        let expected = if module.panel().bus() == Bus::Spi3Wire { [8304, 8752] } else { [8240; 2] };
        assert_eq!(full_frames(&module, bus).map(|cost| cost.chip_bytes), expected);
    });
}

#[test]
fn spi_is_busy_for_95_percent_of_a_full_frame() {
    let module = Watched::new(Glass::BO128128C);
    module.add_quirk(Quirk::PinTime(Duration::from_micros(1)));
    let [gray, mono] = full_frames(&module, module.bus_spi(SPI_HZ));
    for cost in [gray, mono] {
        assert!(cost.spi_time * 100 >= cost.time * 95, "{cost:?}");
    }
    // Calls take no time here, but on an MCU each is a pause. A page takes two writes, and A0 twice.
    assert_eq!(gray.operations, 16 * 4);
}

#[test]
fn i2c_framing_adds_at_most_7_percent() {
    let module = Watched::new(Glass::BO128128C.with_bus(Bus::I2c));
    let mut costs = full_frames(&module, module.bus_i2c(I2C_HZ)).to_vec();

    let module = Watched::new(Glass::NHD_C160100);
    let mut lcd = started(module.bus_i2c(I2C_HZ), nhd_c160100::PANEL);
    costs.push(module.cost(|| lcd.flush(&mut painted::<nhd_c160100::Frame>()).unwrap()));
    for cost in costs {
        assert!(cost.wire_bytes * 100 <= cost.chip_bytes * 107, "{cost:?}");
    }
}

#[test]
fn nothing_changed_is_no_traffic() {
    on_each_bus!(Glass::BO128128C, |module, bus| {
        let mut lcd = started(bus, PANEL);
        let (mut frame, mut shadow) = (Frame::new(), painted::<ShadowFrame>());
        assert_eq!(module.cost(|| lcd.flush(&mut frame).unwrap()).operations, 0);

        lcd.flush(&mut shadow).unwrap();
        let Ok(()) = shadow.clear(Gray4::WHITE);
        let Ok(()) = paint(&mut shadow);
        lcd.set_contrast(30).unwrap();
        assert_eq!(module.cost(|| lcd.flush(&mut shadow).unwrap()).operations, 0);
    });
}

/// The fewest bytes on the wire that write the `changed` columns, from top left to bottom right.
///
/// The page and each half of the column cost a byte, unless the counter holds them already. Any
/// unchanged columns may be written too, where that saves an address.
fn optimum(bus: Bus, changed: &[(usize, usize)]) -> usize {
    let data = |columns: usize| match (4 * columns, bus) {
        (bytes, Bus::I2c) => bytes + 2 * bytes.div_ceil(31),
        (bytes, Bus::Spi3Wire) => bytes + 2 * bytes.div_ceil(256),
        (bytes, _) => bytes,
    };
    let address = |counter: Option<(usize, usize)>, (page, x): (usize, usize)| {
        let differ = counter.map_or([true; 3], |(at_page, at)| {
            [at_page != page, at / 16 != x / 16, at % 16 != x % 16]
        });
        differ.into_iter().map(usize::from).sum::<usize>() + if bus == Bus::I2c { 2 } else { 0 }
    };

    // A spare column at the end of a run costs four bytes and saves at most two, so every run
    // starts and ends on a change.
    let mut fewest = vec![0];
    for (last, &(page, end)) in changed.iter().enumerate() {
        let runs = (0..=last).rev().take_while(|&first| changed[first].0 == page).map(|first| {
            let counter = changed[..first].last().map(|&(page, x)| (page, x + 1));
            fewest[first] + address(counter, changed[first]) + data(end + 1 - changed[first].1)
        });
        fewest.push(runs.min().unwrap());
    }
    fewest[changed.len()]
}

/// A dashboard with a number, a needle, a ring and some specks.
fn draw_scene(frame: &mut ShadowFrame, number: u16, points: &[(i32, i32)]) {
    let points: Vec<_> = points.iter().map(|&point| Point::from(point)).collect();
    let pen = PrimitiveStyle::with_stroke(Gray4::new(5), 1);
    let font = MonoTextStyle::new(&FONT_6X10, Gray4::BLACK);
    let Ok(()) = frame.clear(Gray4::WHITE);
    let Ok(_) = Text::new(&format!("{number:5} rpm"), Point::new(30, 20), font).draw(frame);
    if let [tip, centre, specks @ ..] = &points[..] {
        let Ok(()) = Line::new(Point::new(64, 100), *tip).into_styled(pen).draw(frame);
        let Ok(()) = Circle::with_center(*centre, 15).into_styled(pen).draw(frame);
        specks.iter().for_each(|&at| frame.set_pixel(at, Gray4::BLACK));
    }
}

fn stays_near_the_optimum(module: &Watched, bus: impl AnyBus) {
    let screen = RefCell::new((started(bus, PANEL), ShadowFrame::new()));
    let points = proptest::prop_oneof![vec((0..128, 0..128), 0), vec((0..128, 0..128), 2..60)];
    check(200, (0..u16::MAX, points), |(number, points)| {
        let (lcd, frame) = &mut *screen.borrow_mut();
        let old = frame.as_bytes().to_vec();
        draw_scene(frame, number, &points);
        let columns = old.chunks(4).zip(frame.as_bytes().chunks(4)).enumerate();
        let changed: Vec<_> =
            columns.filter(|(_, (old, new))| old != new).map(|(n, _)| (n / 128, n % 128)).collect();

        let sent = module.cost(|| lcd.flush(frame).unwrap()).wire_bytes as usize;
        let fewest = optimum(module.panel().bus(), &changed);
        assert!((fewest..=fewest * 105 / 100).contains(&sent), "{sent} bytes, for {fewest}");
    });
}

#[test]
fn a_shadow_flush_is_within_5_percent_of_the_fewest_bytes() {
    on_each_bus!(Glass::BO128128C, |module, bus| stays_near_the_optimum(&module, bus));
}

/// The optimum sends only the page where the counter is in place. No published driver does that,
/// so this one sends the column's low half too, which counts most on a steep staircase.
#[test]
fn a_staircase_costs_a_spare_byte_on_each_new_page() {
    let (module, mut lcd) = on_spi(Glass::BO128128C, PANEL);
    let (mut frame, stairs) = (ShadowFrame::new(), Vec::from_iter((0..16).map(|n| (n, n))));
    (0..16).for_each(|n| frame.set_pixel(Point::new(n, 8 * n), Gray4::BLACK));
    let sent = module.cost(|| lcd.flush(&mut frame).unwrap()).wire_bytes;
    assert_eq!((sent, optimum(Bus::Spi, &stairs)), (7 + 15 * 6, 7 + 15 * 5));
}
