use lcdkit_core::bus::{BusExpander, Parallel, Readable, Register, kind::Motorola6800};
use lcdkit_sim::Bus::Parallel6800;
use sbn6400::panel::bg12864a::{Band, PANEL, ShadowFrame};

use super::{Bus, Sbn6400, paint};
use crate::faults::subject::{Buffers, Driver, Scene, operations};
use crate::faults::wiring::{DATA, Kind, Through, Wiring};

#[derive(Default)]
pub struct Screen {
    frame: ShadowFrame,
    band: Band,
}

impl Buffers for Screen {
    fn draw(&mut self, scene: Scene) {
        let Ok(()) = paint(&mut self.frame, scene);
    }
}

type Lcd<B> = Box<Driver<Sbn6400<B>, Screen>>;

pub fn basic<B: Bus<Kind = Motorola6800>>(bus: B) -> Lcd<B> {
    operations! { Driver::<_, Screen>::new(Sbn6400::new(bus, PANEL)), |app|
        init(),
        flush(&mut app.buffers.frame),
    }
}

fn writing<B: Bus<Kind = Motorola6800>>(bus: B) -> Lcd<B> {
    operations! { basic(bus), |app|
        take_over(),
        flush_part(&mut app.buffers.frame, 6),
        restore(&mut app.buffers.frame),
        draw_bands(&mut app.buffers.band, |band| paint(band, Scene::New)),
        set_display_on(app.scene.pick(true, false)),
        set_start_line(app.scene.pick(3, 40)),
        write_raw(1, Register::Instruction, &[0xB8, 0x40]),
    }
}

fn reading<B: Bus<Kind = Motorola6800, Access = Readable>>(bus: B) -> Lcd<B> {
    operations! { writing(bus), |app|
        status(1),
        read_ram(8, 1, &mut app.read),
        self_test(),
    }
}

pub const WIRINGS: &[Wiring] = &[
    (Parallel6800, Kind::WriteOnly, |p| {
        writing(Parallel::write_only(p.outputs::<8>(), p.pins_6800::<2>(), p.delay()))
    }),
    (Parallel6800, Kind::Readable, |p| {
        reading(Parallel::readable(p.lines::<8>(), p.pins_6800::<2>(), p.delay()))
    }),
    (Parallel6800, Kind::PlainDelay { reads: true }, |p| {
        basic(Parallel::readable(p.lines::<8>(), p.pins_6800::<2>(), p.module.delay()))
    }),
    (Parallel6800, Kind::Expander(Through::Mcp23017), |p| {
        basic(BusExpander::new(p.mcp23017(), DATA, p.numbers_6800(), p.delay()))
    }),
    (Parallel6800, Kind::Expander(Through::Hc595), |p| {
        basic(BusExpander::new(p.hc595(), DATA, p.numbers_6800(), p.delay()))
    }),
];
