//! What a bus is handed, and which pins move.

use std::{cell::Cell, convert::Infallible, rc::Rc};

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};
use lcdkit_core::blocking::Bus;
use lcdkit_core::bus::Register::{self, Data, Instruction};
use lcdkit_core::bus::{BusResult, Exact, Pace, Parallel, Protocol, Wiring, WriteOnly, kind};
use lcdkit_core::port::{FlexPin, Flexible};
use lcdkit_sim::{Module, Panel};
use sap1024b::{Sap1024b, panel::bg240128b2};
use sbn6400::{Sbn6400, panel::bg12864a};

use crate::strict;

#[derive(Debug, PartialEq)]
enum Asked {
    Run(Register, Vec<u8>, usize),
    Select(u8),
    Wait(u32),
    FlushLines,
}
use Asked::{FlushLines, Run, Select, Wait};

/// A bus that leaves `write_run` as it is provided.
struct Recorder<Kind> {
    asked: Vec<Asked>,
    gap_ns: u32,
    kind: std::marker::PhantomData<Kind>,
}

fn recorder<Kind>(gap_ns: u32) -> Recorder<Kind> {
    Recorder { asked: Vec::new(), gap_ns, kind: std::marker::PhantomData }
}

impl<Kind> Wiring for Recorder<Kind> {
    type Error = Infallible;
    type PinError = Infallible;
    type Kind = Kind;
    type Access = WriteOnly;

    fn prepare(&mut self, _: &Protocol) -> BusResult<(), Self> {
        Ok(())
    }

    fn select(&mut self, levels: u8) -> BusResult<(), Self> {
        self.asked.push(Select(levels));
        Ok(())
    }

    fn gap_ns(&self) -> u32 {
        self.gap_ns
    }
}

impl<Kind> Bus for Recorder<Kind> {
    fn repeat(&mut self, register: Register, bytes: &[u8], times: usize) -> BusResult<(), Self> {
        self.asked.push(Run(register, bytes.into(), times));
        Ok(())
    }

    fn wait_ns(&mut self, ns: u32) {
        self.asked.push(Wait(ns));
    }

    fn flush_lines(&mut self) -> BusResult<(), Self> {
        self.asked.push(FlushLines);
        Ok(())
    }
}

fn fill(frame: &mut impl DrawTarget<Color = BinaryColor, Error = Infallible>, x: i32, width: u32) {
    let Ok(()) =
        frame.fill_solid(&Rectangle::new(Point::new(x, 0), Size::new(width, 1)), BinaryColor::On);
}

#[test]
fn a_run_is_paced_byte_by_byte_unless_the_bus_is_slower_than_the_chip() {
    let pace = Pace::new(10, 0x08, 0x08);
    let (mut fast, mut slow) =
        (recorder::<kind::Intel8080>(10_000), recorder::<kind::Intel8080>(10_001));
    fast.write_run(Data, &[7], 2, pace).unwrap();
    slow.write_run(Data, &[7], 2, pace).unwrap();
    assert_eq!(
        fast.asked,
        [Run(Data, vec![7], 1), Wait(10_000), Run(Data, vec![7], 1), Wait(10_000)]
    );
    assert_eq!(slow.asked, [Run(Data, vec![7], 2)]);
}

#[test]
fn a_slow_bus_gets_a_sap1024bs_runs_whole_with_no_waits() {
    let (mut bus, mut frame) = (recorder(90_000), bg240128b2::Frame::new());
    let mut lcd = Sap1024b::new(&mut bus, bg240128b2::PANEL);
    lcd.init().unwrap();
    fill(&mut frame, 0, 24);
    lcd.flush(&mut frame).unwrap();
    assert!(bus.asked.contains(&Run(Data, vec![0, 0], 4096)), "RAM is cleared in one run");
    let (auto_write, auto_reset) =
        (Run(Instruction, vec![0xB0], 1), Run(Instruction, vec![0xB2], 1));
    let bytes = bus
        .asked
        .into_iter()
        .filter(|asked| !matches!(asked, Run(_, bytes, _) if bytes.is_empty()));
    let last = [auto_write, Run(Data, vec![0xFF; 3], 1), auto_reset, Select(1), FlushLines];
    assert!(Vec::from_iter(bytes).ends_with(&last));
}

#[test]
fn a_slow_bus_gets_a_ks0108s_chips_one_after_the_other() {
    let (mut bus, mut frame) = (recorder(45_000), bg12864a::Frame::new());
    let mut lcd = Sbn6400::new(&mut bus, bg12864a::PANEL);
    lcd.init().unwrap();
    fill(&mut frame, 61, 5);
    lcd.flush(&mut frame).unwrap();
    assert_eq!(bus.asked.iter().filter(|&asked| *asked == Run(Data, vec![0], 64)).count(), 16);
    assert_eq!(
        bus.asked.iter().filter(|asked| matches!(asked, Wait(_))).count(),
        2,
        "of the reset"
    );
    let chip = |select, column: u8, columns| {
        [
            Run(Instruction, vec![0xB8], 1),
            Run(Instruction, vec![0x40 | column], 1),
            Run(Data, vec![1; columns], 1),
        ]
        .into_iter()
        .flat_map(move |run| [Select(select), run])
    };
    let flush = chip(0b10, 61, 3).chain(chip(0b01, 0, 2)).chain([Select(0b11), FlushLines]);
    assert!(bus.asked.ends_with(&Vec::from_iter(flush)));
}

#[test]
fn a_run_of_equal_bytes_moves_only_the_strobe() {
    let module = strict::module(Panel::BG240128B2.write_only());
    let bus = Parallel::write_only(module.data_pins(), module.pins_8080(), Exact(module.delay()));
    let mut lcd = Sap1024b::new(bus, bg240128b2::PANEL);
    lcd.init().unwrap();
    let mut moves = |bytes: &[u8]| {
        let before = module.counters();
        lcd.write_ram(0, bytes).unwrap();
        (module.counters() - before).operations
    };
    assert_eq!(moves(&[0x55; 12]) - moves(&[0x55; 2]), 10 * 2);
    assert_eq!(moves(&[0x55, 0x56, 0x55]) - moves(&[0x55; 3]), 2 * 2);
    module.assert_no_violations();
}

/// One data line of a simulated module. Like stm32f4xx-hal's pins, it cannot be read while it drives.
struct Line {
    module: Module,
    mask: u8,
    /// The lines that are driven, and their levels.
    port: Rc<Cell<(u8, u8)>>,
}

impl Line {
    fn change(&self, change: impl FnOnce((u8, u8)) -> (u8, u8)) {
        let (driven, levels) = change(self.port.get());
        self.port.set((driven, levels));
        self.module.emulator().drive_data(driven, levels);
    }

    fn with(&self, lines: u8, own: bool) -> u8 {
        if own { lines | self.mask } else { lines & !self.mask }
    }
}

impl FlexPin for Line {
    fn set(&mut self, high: bool) {
        self.change(|(driven, levels)| (driven, self.with(levels, high)));
    }

    fn set_output(&mut self, output: bool) {
        self.change(|(driven, levels)| (self.with(driven, output), levels));
    }

    fn is_high(&mut self) -> Option<bool> {
        let is_input = self.port.get().0 & self.mask == 0;
        is_input.then(|| self.module.emulator().sample_data() & self.mask != 0)
    }
}

fn lines<const LINES: usize>(module: &Module) -> [Line; LINES] {
    let port = Rc::default();
    std::array::from_fn(|line| Line {
        module: module.clone(),
        mask: 1 << (8 - LINES + line),
        port: Rc::clone(&port),
    })
}

#[test]
fn flexible_pins_make_a_readable_bus_of_eight_lines_or_four() {
    let module = strict::module(Panel::BG12864A);
    let port = Flexible::new(lines::<8>(&module));
    let bus = Parallel::readable(port, module.pins_6800::<2>(), Exact(module.delay()));
    let mut lcd = Sbn6400::new(bus, bg12864a::PANEL);
    assert_eq!(lcd.self_test(), Ok(lcdkit_core::Diagnosis::Healthy));
    lcd.init().unwrap();
    lcd.write_raw(0, Instruction, &[0xB9, 0x42]).unwrap();
    lcd.write_raw(0, Data, &[0x81, 0x6C]).unwrap();
    let mut bytes = [0; 2];
    lcd.read_ram(2, 1, &mut bytes).unwrap();
    assert_eq!(bytes, [0x81, 0x6C]);
    module.assert_no_violations();

    let module = strict::module(Panel::DOGM162.with_bus(lcdkit_sim::Bus::Parallel6800Nibbles));
    let [a, b, c, d] = lines(&module);
    let bus = Parallel::readable(
        Flexible::new((a, b, c, d)),
        module.pins_6800::<1>(),
        Exact(module.delay()),
    );
    let mut lcd = st7036i::St7036i::new(bus, st7036i::panel::dogm162::PANEL);
    lcd.init().unwrap();
    lcd.write_raw(Data, b"Hi").unwrap();
    lcd.read_ram(0, 0, &mut bytes).unwrap();
    assert_eq!(&bytes, b"Hi");
    module.assert_no_violations();
}
