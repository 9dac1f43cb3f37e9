//! Turns the bytes that the chip is to get into a script for each bus.

/// The opening of `init` on a DOGM162 at 3.3 V, after the bus has been entered.
const BLANK: &str = "cmd 38 08 01";
const SETTINGS: &str = "cmd 39 14 78 55 6D 38  06 02 80 0C";

/// How a bus frames the bytes.
#[derive(Clone, Copy)]
pub enum Wire {
    I2c,
    Spi,
    Parallel { nibbles: bool, polled: bool },
}

impl Wire {
    /// Frames `cmd`, `data`, `read` and `status` statements, with `init` for the DOGM162's.
    ///
    /// Function sets are written with DL = 1, which a 4-bit bus clears.
    pub fn script(self, statements: &str) -> String {
        statements.split(';').map(|statement| self.statement(statement.trim())).collect()
    }

    fn statement(self, statement: &str) -> String {
        let mut words = statement.split_whitespace();
        let keyword = words.next().unwrap_or_default();
        let bytes: Vec<_> = words.map(|word| u8::from_str_radix(word, 16).unwrap()).collect();
        match (keyword, self, &bytes[..]) {
            ("init", ..) => self.init(),
            ("reset" | "status", ..) => format!("{statement};"),
            ("data", Self::I2c, [first @ .., last]) => {
                let first: String = first.iter().map(|byte| format!("C0 {byte:X} ")).collect();
                format!("i2c {first} 40 {last:X};")
            }
            _ => bytes.iter().map(|&byte| self.byte(keyword, byte)).collect(),
        }
    }

    fn byte(self, keyword: &str, byte: u8) -> String {
        match self {
            Self::I2c => format!("i2c 00 {byte:X};"),
            Self::Spi => format!("{keyword} {byte:X};"),
            Self::Parallel { nibbles, polled } => {
                let narrow = nibbles && keyword == "cmd" && byte >> 4 == 3;
                let byte = if narrow { byte - 0x10 } else { byte };
                let poll = if polled { "status 80 00;" } else { "" };
                format!("{poll} {keyword} {byte:X};")
            }
        }
    }

    fn init(self) -> String {
        let entry = match self {
            Self::Parallel { nibbles: true, .. } => "rest; cmd4 3 3 3 2",
            Self::Parallel { .. } => "rest; cmd 38 38 38 38",
            _ => "",
        };
        let polled = matches!(self, Self::Parallel { polled: true, .. });
        let presence = if polled { "cmd 85; status 05" } else { "" };
        format!("reset; {entry}; {}", self.script(&[BLANK, presence, SETTINGS].join(";")))
    }
}
