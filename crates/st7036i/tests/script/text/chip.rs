//! DDRAM and CGRAM of a 20x2 module, written by a buffer's steps.

use lcdkit_core::{
    changes::Stamp,
    text::{Room, Steps},
};
use st7036i::text::{Screen, Step};

/// What a cell looks like.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Look {
    Rom(u8),
    Dots([u8; 8]),
}

pub struct Chip {
    ddram: [u8; 40],
    cgram: Vec<[u8; 8]>,
    stamp: Stamp,
}

impl Chip {
    /// Just initialised: DDRAM cleared, junk in CGRAM.
    pub fn new(slots: u8) -> Self {
        Self { ddram: [b' '; 40], cgram: vec![[0xEE; 8]; slots.into()], stamp: Stamp::BLANK }
    }

    /// Both rows, end to end.
    pub fn glass(&self) -> [Look; 40] {
        let dots = |code: u8| self.cgram.get(usize::from(code)).copied();
        self.ddram.map(|code| dots(code).map_or(Look::Rom(code), Look::Dots))
    }

    /// Each step and the glass after it. Step number `fail_at` is lost, and ends the flush.
    pub fn run(&mut self, text: &mut impl Screen, fail_at: usize) -> Vec<(Step, [Look; 40])> {
        let text = text.steps();
        text.begin(self.stamp, room(self.cgram.len() as u8)).unwrap();
        self.stamp.forget();
        let mut history = Vec::new();
        while let Some(step) = text.step() {
            match step {
                _ if history.len() == fail_at => return history,
                Step::Cell { row, column, code } => {
                    self.ddram[usize::from(row * 20 + column)] = code
                }
                Step::Glyph { slot, rows } => self.cgram[usize::from(slot)] = rows,
            }
            history.push((step, self.glass()));
        }
        text.commit(&mut self.stamp);
        history
    }

    pub fn flush(&mut self, text: &mut impl Screen) -> Vec<Step> {
        self.run(text, usize::MAX).into_iter().map(|(step, _)| step).collect()
    }
}

pub fn room(slots: u8) -> Room {
    Room { slots, reserved: (0, 0), rows: 2 }
}

/// The cells that `input` fills, alone on a module with this many `slots`.
pub fn looks(input: &str, slots: u8) -> Vec<Look> {
    let (mut text, mut chip) = (st7036i::text::Text::<20, 2>::new(), Chip::new(slots));
    text.print(input);
    chip.flush(&mut text);
    chip.glass()[..text.position().0.into()].to_vec()
}

pub fn rom(codes: &[u8]) -> Vec<Look> {
    codes.iter().copied().map(Look::Rom).collect()
}
