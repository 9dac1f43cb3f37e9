//! A copy of what a chip was last sent, to find the bytes that really differ.

use core::ops::Range;

/// A trait object, so that a program whose buffers keep no copy links none of this.
pub(crate) trait Shadow: Send + Sync {
    fn old(&self) -> &[u8];
    fn old_mut(&mut self) -> &mut [u8];

    /// The first run of cells, counted from the start of `offsets`, in which `new` differs. It takes
    /// in gaps of up to `max_gap` cells.
    fn first_difference(
        &self,
        new: &[u8],
        offsets: Range<usize>,
        cell_len: u8,
        max_gap: usize,
    ) -> Option<Range<usize>> {
        let (old, new) = (self.old().get(offsets.clone())?, new.get(offsets)?);
        // Cells have 1, 2 or 4 bytes, so shifts convert between cells and offsets.
        let shift = cell_len / 2;
        let start = old.iter().zip(new).position(|(old, new)| old != new)? >> shift;
        let mut end = start + 1;
        let mut offset = end << shift;
        while offset < old.len() && (offset >> shift) - end <= max_gap {
            if old.get(offset) == new.get(offset) {
                offset += 1;
            } else {
                end = (offset >> shift) + 1;
                offset = end << shift;
            }
        }
        Some(start..end)
    }

    /// Copies the bytes at `offsets`.
    fn update(&mut self, new: &[u8], offsets: Range<usize>) {
        if let (Some(old), Some(new)) = (self.old_mut().get_mut(offsets.clone()), new.get(offsets))
        {
            // One range gives equal lengths, so this cannot panic.
            old.copy_from_slice(new);
        }
    }
}

impl<const COLUMNS: usize, const ROWS: usize> Shadow for [[u8; COLUMNS]; ROWS] {
    fn old(&self) -> &[u8] {
        self.as_flattened()
    }

    fn old_mut(&mut self) -> &mut [u8] {
        self.as_flattened_mut()
    }
}
