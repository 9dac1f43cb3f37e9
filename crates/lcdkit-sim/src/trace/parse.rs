//! Reading a trace.

use std::io::{self, Read};
use std::{fmt, fs::File, path::Path, str::FromStr};

use super::{Event, Trace};
use crate::chips::Register::{Command, Data};
use crate::saved_text;

/// The most characters of a bad word that an error quotes.
const QUOTED: usize = 24;

/// Why a trace could not be read.
#[derive(Debug)]
#[non_exhaustive]
pub enum TraceError {
    /// The source failed.
    Io(io::Error),
    /// The input is longer than [`Trace::MAX_BYTES`].
    TooLarge,
    /// A line is not in the format.
    BadLine {
        /// Its number, from 1.
        line: usize,
        /// What is wrong.
        problem: LineProblem,
        /// The start of the word at fault.
        word: String,
    },
}

/// What is wrong with a line of a trace.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum LineProblem {
    /// It starts with no known keyword.
    UnknownKeyword,
    /// The keyword needs a value.
    MissingValue,
    /// The keyword takes no more values.
    ExtraValue,
    /// The value is not a byte in hex.
    NotAByte,
    /// The value is not one hex digit.
    NotANibble,
    /// The value is not a 7-bit address in hex.
    NotAnAddress,
    /// The value is not a decimal number.
    NotADuration,
}

impl fmt::Display for TraceError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Io(error) => error.fmt(f),
            Self::TooLarge => write!(f, "a trace may have at most {} MiB", Trace::MAX_BYTES >> 20),
            Self::BadLine { line, problem, word } => {
                let problem = match problem {
                    LineProblem::UnknownKeyword => {
                        "is not cmd, data, cmd4, data4, i2c, select, reset, wait or frame"
                    }
                    LineProblem::MissingValue => "needs a value",
                    LineProblem::ExtraValue => "is one value too many",
                    LineProblem::NotAByte => "is not a byte in hex (00 to ff)",
                    LineProblem::NotANibble => "is not a nibble in hex (0 to f)",
                    LineProblem::NotAnAddress => "is not a 7-bit address in hex (00 to 7f)",
                    LineProblem::NotADuration => "is not a decimal number of microseconds",
                };
                write!(f, "line {line}: {word:?} {problem}")
            }
        }
    }
}

impl std::error::Error for TraceError {}

impl From<io::Error> for TraceError {
    fn from(error: io::Error) -> Self {
        Self::Io(error)
    }
}

impl Trace {
    /// The size of the largest trace that is read: 16 MiB.
    pub const MAX_BYTES: usize = 16 << 20;

    /// Reads a trace file. One that is too large is refused unread.
    ///
    /// # Errors
    ///
    /// As [`Trace::read`].
    pub fn load(path: impl AsRef<Path>) -> Result<Self, TraceError> {
        let file = File::open(path)?;
        if file.metadata()?.len() > Self::MAX_BYTES as u64 {
            return Err(TraceError::TooLarge);
        }
        Self::read(file)
    }

    /// Reads UTF-8, or UTF-16 that starts with a byte-order mark. Comments may hold any bytes.
    ///
    /// # Errors
    ///
    /// If `source` fails or goes on past [`Trace::MAX_BYTES`], and for the first bad line.
    pub fn read(source: impl Read) -> Result<Self, TraceError> {
        let mut bytes = Vec::new();
        if source.take(Self::MAX_BYTES as u64 + 1).read_to_end(&mut bytes)? > Self::MAX_BYTES {
            return Err(TraceError::TooLarge);
        }
        let characters = saved_text::characters(&bytes);
        parse(&String::from_iter(
            characters.map(|valid| valid.unwrap_or(char::REPLACEMENT_CHARACTER)),
        ))
    }
}

impl FromStr for Trace {
    type Err = TraceError;

    fn from_str(text: &str) -> Result<Self, TraceError> {
        if text.len() > Self::MAX_BYTES { Err(TraceError::TooLarge) } else { parse(text) }
    }
}

fn parse(text: &str) -> Result<Trace, TraceError> {
    let lines = text.trim_start_matches('\u{FEFF}').lines().flat_map(|line| line.split('\r'));
    let mut events = Vec::new();
    for (line, text) in (1..).zip(lines) {
        let mut words = text.split('#').next().unwrap_or_default().split_whitespace();
        if let Some(keyword) = words.next() {
            let bad = |(problem, word): Bad<'_>| TraceError::BadLine {
                line,
                problem,
                word: word.chars().take(QUOTED).collect(),
            };
            events.push((line, event(keyword, words).map_err(bad)?));
        }
    }
    Ok(Trace { events })
}

type Bad<'a> = (LineProblem, &'a str);

fn event<'a>(keyword: &'a str, words: impl Iterator<Item = &'a str>) -> Result<Event, Bad<'a>> {
    let mut words = words.peekable();
    let first = words.peek().copied().ok_or((LineProblem::MissingValue, keyword));
    let byte = |word| hex(word, 0xFF, LineProblem::NotAByte);
    let nibble = |word| hex(word, 0x0F, LineProblem::NotANibble);
    let register = if keyword.starts_with('c') { Command } else { Data };
    let (event, values) = match keyword {
        "cmd" | "data" => {
            return first.and(words.map(byte).collect()).map(|bytes| Event::Bytes(register, bytes));
        }
        "cmd4" | "data4" => {
            return first
                .and(words.map(nibble).collect())
                .map(|nibbles| Event::Nibbles(register, nibbles));
        }
        "i2c" => {
            let address = hex(first?, 0x7F, LineProblem::NotAnAddress)?;
            return Ok(Event::I2c(address, words.skip(1).map(byte).collect::<Result<_, _>>()?));
        }
        "select" => (Event::Select(byte(first?)?), 1),
        "wait" => (Event::Wait(number(first?, 10).ok_or((LineProblem::NotADuration, first?))?), 1),
        "reset" => (Event::Reset, 0),
        "frame" => (Event::Frame, 0),
        _ => return Err((LineProblem::UnknownKeyword, keyword)),
    };
    words.nth(values).map_or(Ok(event), |extra| Err((LineProblem::ExtraValue, extra)))
}

fn number(word: &str, radix: u32) -> Option<u64> {
    u64::from_str_radix(word, radix).ok().filter(|_| !word.starts_with('+'))
}

fn hex(word: &str, most: u8, problem: LineProblem) -> Result<u8, Bad<'_>> {
    let value =
        number(word, 16).filter(|_| word.len() <= 2).and_then(|value| u8::try_from(value).ok());
    value.filter(|&value| value <= most).ok_or((problem, word))
}
