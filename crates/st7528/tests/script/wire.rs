//! How commands and data travel on each bus, as scripts for the mocks.

use st7528::{
    St7528,
    bus::{Bus, BusResult, Interface},
    panel::Panel,
};

#[derive(Clone, Copy, PartialEq)]
pub enum Wire {
    Spi,
    /// 3-wire SPI.
    Bursts,
    I2c,
    WriteOnly,
    Readable,
}

/// A call, after the traffic that it must cause.
pub type Step<B> = (String, fn(&mut St7528<B>) -> BusResult<(), B>);

/// Runs the `steps` on one driver.
pub fn play<B: Bus<Kind: Interface>>(
    connect: impl Fn(&str) -> (B, mock_script::Done),
    panel: Panel,
    steps: Vec<Step<B>>,
) {
    let script: String = steps.iter().map(|(script, _)| &**script).collect();
    let (bus, _done) = connect(&script);
    let mut lcd = St7528::new(bus, panel);
    for (number, (_, call)) in steps.iter().enumerate() {
        call(&mut lcd).unwrap_or_else(|error| panic!("step {number}: {error}"));
    }
}

/// A statement for each `limit` of the `bytes`, which begins with the `head` for that many.
fn statements(bytes: &[u8], limit: usize, head: impl Fn(usize) -> String) -> String {
    let statement = |chunk: &[u8]| {
        chunk.iter().fold(head(chunk.len()), |line, byte| line + &format!(" {byte:02X}")) + ";"
    };
    bytes.chunks(limit).map(statement).collect()
}

impl Wire {
    /// Commands, with commas between them. A readable bus checks the status before each.
    pub fn cmd(self, commands: &str) -> String {
        let head = match self {
            Self::I2c => "i2c 00",
            Self::Readable => "status 00; cmd",
            _ => "cmd",
        };
        commands.split(',').map(|command| format!("{head} {command};")).collect()
    }

    /// Instruction bytes that go out whatever the status.
    pub fn raw(self, bytes: &[u8]) -> String {
        statements(bytes, 32, |_| if self == Self::I2c { "i2c 00" } else { "cmd" }.into())
    }

    /// Data straight from a buffer.
    pub fn data(self, bytes: &[u8]) -> String {
        match self {
            Self::I2c => statements(bytes, 31, |_| "i2c 40".into()),
            Self::Bursts => statements(bytes, 256, |len| format!("burst E8 {:02X}", len - 1)),
            _ => statements(bytes, 4096, |_| "data".into()),
        }
    }

    /// Data that is made by repeating bytes, which SPI stages 32 at a time.
    pub fn fill(self, bytes: &[u8]) -> String {
        match self {
            Self::Spi => statements(bytes, 4096, |_| "fill".into()),
            Self::Bursts => bytes.chunks(32).map(|chunk| self.data(chunk)).collect(),
            _ => self.data(bytes),
        }
    }

    /// The palette, between the two switches of instruction set. `mode` has EXT clear.
    ///
    /// With EXT = 1 there is no status to read.
    pub fn palette(self, mode: u8, widths: [u8; 16]) -> String {
        let entries = (0x80..=0xBF).zip(widths.iter().flat_map(|width| [width; 4]));
        let with_ext =
            entries.chain([(0x38, &mode)]).map(|(code, &value)| self.raw(&[code, value]));
        self.cmd(&format!("38 {:X}", mode + 1)) + &with_ext.collect::<String>()
    }
}
