//! Moving the chip's RAM pointer in the fewest bytes.

use crate::command::Command;

/// Past the last of 132 columns, the counter may stop or wrap. The last of 160 needs no such care,
/// since no column shares its high half with 160.
const PAST_THE_END: u8 = 132;

/// What is known of the pointer within one operation.
pub(crate) struct Pointer {
    page: u8,
    /// Where the last run started and ended.
    start: u8,
    end: u8,
}

impl Pointer {
    pub(crate) const UNKNOWN: Self = Self { page: 0xFF, start: 0xFF, end: 0xFF };

    /// Writes into `commands` what it takes to reach a run of `columns`, and returns that part.
    pub(crate) fn seek<'c>(
        &mut self,
        page: u8,
        start: u8,
        columns: u8,
        commands: &'c mut [u8; 3],
    ) -> &'c [u8] {
        // The high half stays only if both the register and the counter that it loaded still hold it.
        let same_high =
            ((self.start ^ start) | (self.end ^ start)) < 0x10 && self.end != PAST_THE_END;
        let same_page = self.page == page;
        *self = Self { page, start, end: start + columns };

        let page = Command::Page(page).bytes().opcode();
        let high = Command::ColumnHigh(start).bytes().opcode();
        let low = Command::ColumnLow(start).bytes().opcode();
        *commands = if same_high { [high, page, low] } else { [page, high, low] };
        commands.get(usize::from(same_high) + usize::from(same_page)..).unwrap_or_default()
    }
}
