//! Packed glyphs, found by their characters.

use embedded_graphics::prelude::*;

use super::typeface::Metrics;
use crate::frame::{
    glyph::{Glyph, Packing},
    ram::Aligned,
};

/// ASCII has at most two characters in each.
const CHAINS: usize = 64;
/// Two bytes each for the bits of the character that the chain does not tell, the link to the next
/// of the chain, the metrics, the start and the size.
const HEADER: usize = 10;
/// How often a full cache turns a glyph away before it starts again. The screen may have changed,
/// but if it has not, starting again at once would pack every glyph each time it is drawn.
const PATIENCE: u8 = 64;

/// Glyphs one after the other. A link counts pairs of bytes from one, so that zero ends a chain.
#[derive(Clone)]
#[repr(C)] // The small fields come first, within reach of a Thumb instruction's offset.
pub(super) struct Cache<const BYTES: usize> {
    turned_away: u8,
    used: u16,
    chains: [u16; CHAINS],
    bytes: Aligned<BYTES>,
}

impl<const BYTES: usize> Cache<BYTES> {
    pub(super) const EMPTY: Self = {
        assert!(BYTES as u64 <= 0xFFFF, "a glyph cache has at most 65,535 bytes");
        Self { turned_away: 0, used: 0, chains: [0; CHAINS], bytes: Aligned([0; BYTES]) }
    };

    pub(super) fn clear(&mut self) {
        (self.turned_away, self.used, self.chains) = (0, 0, [0; CHAINS]);
    }

    #[inline]
    pub(super) fn get(&self, character: char) -> Option<(Metrics, Glyph<'_>)> {
        let mut link = *self.chains.get(character as usize % CHAINS)?;
        loop {
            let pair = usize::from(link).wrapping_sub(1);
            if pair >= (BYTES / 2).saturating_sub(HEADER / 2 - 1) {
                return None;
            }
            let &[key, next] = self.bytes.units::<u16>().get(pair..)?.first_chunk()?;
            if u32::from(key) == character as u32 / CHAINS as u32 {
                let (header, bytes) =
                    self.bytes.0.get(2 * pair..)?.split_first_chunk::<HEADER>()?;
                let [_, _, _, _, advance, right, place @ ..] = header;
                let metrics = Metrics { advance: (*advance).into(), right: (*right).into() };
                return Some((metrics, Glyph { place, bytes }));
            }
            link = next;
        }
    }

    /// Packs the dots that `draw` gives, unless they are too far apart or there is no room.
    pub(super) fn insert(
        &mut self,
        character: char,
        metrics: Metrics,
        packing: Packing,
        draw: impl Fn(&mut dyn FnMut(Point)),
    ) -> Option<()> {
        if self.turned_away == PATIENCE {
            self.clear();
        } else if self.turned_away > 0 {
            self.turned_away += 1;
            return None;
        }
        let (mut first, mut end) = ((i32::MAX, i32::MAX), (i32::MIN, i32::MIN));
        draw(&mut |dot| {
            let (along, across) = packing.turn(dot);
            first = (first.0.min(along), first.1.min(across));
            end = (end.0.max(along + 1), end.1.max(across + 1));
        });
        if first.0 > end.0 {
            (first, end) = ((0, 0), (0, 0));
        }
        let (Metrics { advance, right }, dots, cells) = (metrics, end.0 - first.0, end.1 - first.1);
        if (advance | right | (first.0 + 128) | (first.1 + 128) | dots | cells) >> 8 != 0 {
            return None;
        }
        let strips = packing.format.divide_signed(dots - 1).0 + 1;
        let len = HEADER + ((strips * cells) as usize).next_multiple_of(2);

        let Some(entry) = self.bytes.0.get_mut(self.used.into()..)?.get_mut(..len) else {
            self.turned_away = (len <= BYTES).into();
            return None;
        };
        let (header, bytes) = entry.split_first_chunk_mut::<HEADER>()?;
        let chain = self.chains.get_mut(character as usize % CHAINS)?;
        let ([a, b], [c, d]) =
            (((character as u32 / CHAINS as u32) as u16).to_ne_bytes(), chain.to_ne_bytes());
        let (along, across) = (first.0 as u8, first.1 as u8);
        *header = [a, b, c, d, advance as u8, right as u8, along, across, dots as u8, cells as u8];
        *chain = self.used / 2 + 1;
        self.used += len as u16;
        bytes.fill(0);
        draw(&mut |dot| {
            let dot = packing.turn(dot);
            let (strip, bit) = packing.format.split((dot.0 - first.0) as usize);
            if let Some(byte) = bytes.get_mut(strip * cells as usize + (dot.1 - first.1) as usize) {
                *byte |= bit;
            }
        });
        Some(())
    }
}
