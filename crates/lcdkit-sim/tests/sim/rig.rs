//! A slow and careful host for any parallel bus.

use std::time::Duration;

use embedded_hal::{delay::DelayNs, digital::OutputPin};
use lcdkit_core::port::{ReadPort, WritePort};
use lcdkit_sim::{Bus, Controller, Line, Module, Panel, Rule};

pub const COMMAND: bool = false;
pub const DATA: bool = true;

pub const fn ns(ns: u64) -> Duration {
    Duration::from_nanos(ns)
}

pub struct Rig(pub Module);

impl std::ops::Deref for Rig {
    type Target = Module;

    fn deref(&self) -> &Module {
        &self.0
    }
}

impl Rig {
    /// A module past its power-up wait, with its leftmost chip selected.
    pub fn new(panel: Panel) -> Self {
        let rig = Self(Module::new(panel));
        rig.set(Line::Cs, false).wait(40_000_000);
        rig
    }

    pub fn set(&self, line: Line, high: bool) -> &Self {
        self.pin(line).set_state(high.into()).unwrap();
        self
    }

    pub fn wait(&self, ns: u32) -> &Self {
        self.delay().delay_ns(ns);
        self
    }

    pub fn drive(&self, levels: u8) -> &Self {
        self.port::<8>().write(levels).unwrap();
        self
    }

    pub fn float(&self) -> &Self {
        self.port::<8>().float().unwrap();
        self
    }

    pub fn sample(&self) -> u8 {
        self.port::<8>().read().unwrap()
    }

    pub fn address(&self, data: bool, read: bool) -> &Self {
        self.set(Line::Rs, data != (self.panel().controller() == Controller::Sap1024b))
            .set(Line::Rw, read)
    }

    pub fn strobe(&self, read: bool, active: bool) -> &Self {
        match self.panel().bus() {
            Bus::Parallel8080 => self.set(if read { Line::Rd } else { Line::Wr }, !active),
            _ => self.set(Line::E, active),
        }
    }

    /// One write strobe, which ends 1 us before this returns and 2 us after it was called.
    pub fn put(&self, data: bool, byte: u8) -> &Self {
        self.address(data, false).drive(byte).wait(1000);
        self.strobe(false, true).wait(1000).strobe(false, false).wait(1000)
    }

    /// One read strobe.
    pub fn get(&self, data: bool) -> u8 {
        self.float().address(data, true).wait(1000).strobe(true, true).wait(1000);
        let byte = self.sample();
        self.strobe(true, false).wait(1000);
        byte
    }

    /// Waits out any instruction, and reads the status where the chip insists.
    pub fn ready(&self) -> &Self {
        self.wait(2_000_000);
        if self.panel().controller() == Controller::Sap1024b {
            self.get(COMMAND);
        }
        self
    }

    pub fn command(&self, bytes: &[u8]) -> &Self {
        bytes.iter().fold(self, |rig, &byte| rig.ready().put(COMMAND, byte))
    }

    pub fn data(&self, bytes: &[u8]) -> &Self {
        bytes.iter().fold(self, |rig, &byte| rig.ready().put(DATA, byte))
    }

    pub fn read(&self, count: usize) -> Vec<u8> {
        (0..count).map(|_| self.ready().get(DATA)).collect()
    }

    pub fn pulse_reset(&self) -> &Self {
        self.set(Line::Reset, false).wait(1_000_000).set(Line::Reset, true).wait(40_000_000)
    }

    /// Asserts that exactly these rules were broken since the last call.
    #[track_caller]
    pub fn broke(&self, rules: &[Rule]) -> &Self {
        let violations = self.take_violations();
        let broken: Vec<_> = violations.iter().map(|violation| violation.rule).collect();
        assert_eq!(broken, rules, "{violations:#?}");
        self
    }
}

/// A test that passes has also accounted for every violation.
impl Drop for Rig {
    fn drop(&mut self) {
        if !std::thread::panicking() {
            self.assert_no_violations();
        }
    }
}
