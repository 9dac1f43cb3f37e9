//! The driver's copy of the icon row.

/// A gray level for each of up to 160 columns, two in a byte.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Icons([u8; 80]);

impl Icons {
    /// Takes `levels` of at most 15. The remaining columns are blank.
    pub(crate) fn new(levels: &[u8]) -> Self {
        let mut bytes = [0; 80];
        for (byte, pair) in bytes.iter_mut().zip(levels.chunks(2)) {
            *byte = pair.iter().rev().fold(0, |byte, level| byte << 4 | level);
        }
        Self(bytes)
    }

    pub(crate) fn level(&self, column: usize) -> Option<u8> {
        Some(self.0.get(column / 2)? >> (column % 2 * 4) & 0x0F)
    }
}
