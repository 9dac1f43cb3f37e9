//! Who holds each CGRAM slot: the user, a glyph loaded on demand, or nobody.

use lcdkit_core::Invalid;

use super::{SLOTS, glyphs::Glyph};

/// A set of slots.
#[derive(Clone, Copy, Debug)]
pub(super) struct Set(u8);

impl Set {
    pub(super) const EMPTY: Self = Self(0);
    pub(super) const ALL: Self = Self(u8::MAX);

    /// The bit of the slot that `code` shows: none for a ROM code.
    #[inline]
    fn bit(code: u8) -> u8 {
        if code < SLOTS { 1 << code } else { 0 }
    }

    #[inline]
    pub(super) fn contains(self, code: u8) -> bool {
        code < SLOTS && self.0 >> code & 1 != 0
    }

    #[inline]
    pub(super) fn insert(&mut self, code: u8) {
        self.0 |= Self::bit(code);
    }

    #[inline]
    fn remove(&mut self, code: u8) {
        self.0 &= !Self::bit(code);
    }
}

/// What CGRAM will hold once the unsent slots have been sent.
#[derive(Clone, Debug)]
#[repr(C)] // Small fields first, as in `Buffer`.
pub(super) struct Slots {
    /// How many the module has.
    count: u8,
    user: Set,
    unsent: Set,
    /// Of the unsent slots, those that stand for another character than before.
    reassigned: Set,
    /// The buffer code of the glyph loaded on demand, or zero. It stays until the slot is needed.
    loaded: [u16; SLOTS as usize],
    rows: [[u8; 8]; SLOTS as usize],
}

impl Slots {
    pub(super) const EMPTY: Self = Self {
        count: 0,
        user: Set::EMPTY,
        unsent: Set::EMPTY,
        reassigned: Set::EMPTY,
        loaded: [0; SLOTS as usize],
        rows: [[0; 8]; SLOTS as usize],
    };

    pub(super) fn define(&mut self, slot: u8, rows: [u8; 8]) -> Result<(), Invalid> {
        let old = self.rows.get_mut(usize::from(slot)).ok_or(Invalid::GlyphSlot)?;
        if !self.user.contains(slot) {
            self.assign(slot, 0, rows);
            self.user.insert(slot);
        } else if *old != rows {
            *old = rows;
            if !self.unsent.contains(slot) {
                self.reassigned.remove(slot);
            }
            self.unsent.insert(slot);
        }
        Ok(())
    }

    pub(super) fn free(&mut self, slot: u8) -> Result<(), Invalid> {
        if self.user.contains(slot) {
            self.user.remove(slot);
            self.unsent.remove(slot);
        }
        if slot < SLOTS { Ok(()) } else { Err(Invalid::GlyphSlot) }
    }

    /// Takes note of how many slots the module has, unless the user's glyphs need more.
    #[inline]
    pub(super) fn fit(&mut self, count: u8) -> Result<(), Invalid> {
        self.count = count.min(SLOTS);
        if u16::from(self.user.0) >> self.count == 0 { Ok(()) } else { Err(Invalid::GlyphSlot) }
    }

    /// Assumes nothing about the chip's CGRAM.
    #[inline]
    pub(super) fn forget(&mut self, on_demand: bool) {
        self.unsent = self.user;
        if on_demand {
            self.loaded = [0; SLOTS as usize];
        }
    }

    /// Finds slots for the glyphs among `codes`, in order, for as long as there are any to spare.
    ///
    /// A glyph that is loaded and still wanted keeps its slot. Slots that are `visible` on the glass
    /// are taken last. Returns whether any visible slot is unsent.
    pub(super) fn allocate(
        &mut self,
        codes: impl Iterator<Item = u16> + Clone,
        visible: Set,
    ) -> bool {
        let count = self.count;
        let wanted = codes.filter_map(|code| {
            Some((code, Glyph::from_code(code).filter(|glyph| glyph.rom_code(count).is_none())?))
        });
        let mut taken = self.user;
        wanted
            .clone()
            .filter_map(|(code, _)| self.slot_of(code))
            .for_each(|slot| taken.insert(slot));
        for (code, glyph) in wanted {
            if self.slot_of(code).is_none() {
                let Some(slot) = self.spare(taken, visible) else { break };
                self.assign(slot, code, glyph.rows);
                taken.insert(slot);
            }
        }
        visible.0 & self.unsent.0 != 0
    }

    /// The chip code for a buffer's `code`, once every slot has been sent.
    #[inline]
    pub(super) fn resolve(&self, code: u16) -> u8 {
        let resolved = match Glyph::from_code(code) {
            Some(glyph) => glyph.rom_code(self.count).or_else(|| self.slot_of(code)),
            None => Some(code as u8).filter(|&code| code >= SLOTS || self.user.contains(code)),
        };
        resolved.unwrap_or_else(|| fallback(code))
    }

    /// The chip code for a buffer's `code` until the slots are sent, in a cell that holds `shown`.
    ///
    /// The cell then shows no slot that is about to become something else.
    pub(super) fn resolve_meanwhile(&self, code: u16, shown: Option<u8>) -> u8 {
        let wanted = self.resolve(code);
        match shown {
            _ if !self.unsent.contains(wanted) => wanted,
            Some(shown) if !self.unsent.contains(shown) => shown,
            Some(shown) if shown == wanted && !self.reassigned.contains(shown) => shown,
            _ => fallback(code),
        }
    }

    pub(super) fn unsent(&self) -> Set {
        self.unsent
    }

    /// Holds back every unsent slot but those that are `due`, and returns them.
    pub(super) fn postpone(&mut self, due: Set) -> Set {
        let later = Set(self.unsent.0 & !due.0);
        self.unsent.0 &= due.0;
        later
    }

    /// Undoes [`postpone`](Self::postpone).
    pub(super) fn bring_back(&mut self, later: Set) {
        self.unsent.0 |= later.0;
    }

    /// The next slot to send, and its dots.
    #[inline]
    pub(super) fn take_unsent(&mut self) -> Option<(u8, [u8; 8])> {
        let slot = (0..SLOTS).find(|&slot| self.unsent.contains(slot))?;
        self.unsent.remove(slot);
        Some((slot, *self.rows.get(usize::from(slot))?))
    }

    /// The slot that is cheapest to reload. From the top, since users number theirs from the bottom.
    fn spare(&self, taken: Set, visible: Set) -> Option<u8> {
        (0..self.count).rev().filter(|&slot| !taken.contains(slot)).min_by_key(|&slot| {
            let in_use = self.loaded.get(usize::from(slot)) != Some(&0);
            2 * u8::from(visible.contains(slot)) + u8::from(in_use)
        })
    }

    fn slot_of(&self, code: u16) -> Option<u8> {
        self.loaded.iter().position(|&loaded| loaded == code).map(|slot| slot as u8)
    }

    fn assign(&mut self, slot: u8, code: u16, rows: [u8; 8]) {
        let index = usize::from(slot);
        if let (Some(loaded), Some(dots)) = (self.loaded.get_mut(index), self.rows.get_mut(index)) {
            (*loaded, *dots) = (code, rows);
        }
        self.unsent.insert(slot);
        self.reassigned.insert(slot);
    }
}

/// The ROM code that stands in for a glyph with no slot, or for an undefined user glyph.
#[inline]
fn fallback(code: u16) -> u8 {
    Glyph::from_code(code).map_or(b'?', Glyph::fallback)
}
