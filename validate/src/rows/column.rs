//! The column of a field, looked up once for all the rows of a block.

use mztab_io::rules::Collector;
use mztab_io::{Certainty, Code, Header, Location, Record, Repair};
use mztab_model::FromCell;
use mztab_model::text::is_null;

use crate::reporter::{Problem, ValueReporter};

/// A table may lack the column. It then has no text, no `null` and no fault.
#[derive(Clone, Copy)]
pub(crate) struct FieldColumn {
    pub(crate) position: Option<usize>,
}

impl FieldColumn {
    /// `field` is one of the generated names.
    pub(crate) fn of(header: &Header, field: &str) -> Self {
        Self { position: header.positions_of(field).first().copied() }
    }

    pub(crate) fn at(position: usize) -> Self {
        Self { position: Some(position) }
    }

    #[inline]
    pub(crate) fn text<'a>(self, row: &Record<'a>) -> Option<&'a str> {
        row.cell(self.position?)
    }

    #[inline(always)]
    pub(crate) fn has_byte(self, byte: u8, row: &Record<'_>) -> bool {
        self.position.is_some_and(|position| row.glance(position).has(byte))
    }

    /// Its text, if that is capital letters only.
    #[inline]
    pub(crate) fn capitals<'a>(self, row: &Record<'a>) -> Option<&'a str> {
        let position = self.position?;
        if row.glance(position).has_only(b'A'..=b'Z') { row.cell(position) } else { None }
    }

    /// The items between its bars; `None` for those that are `null`.
    #[inline(always)]
    pub(crate) fn items<'a>(self, row: &Record<'a>) -> impl Iterator<Item = Option<&'a str>> {
        let text = self.text(row);
        let (only, several) = if self.has_byte(b'|', row) { (None, text) } else { (text, None) };
        only.map(Some).into_iter().chain(several.into_iter().flat_map(bar_items))
    }

    #[inline(always)]
    pub(crate) fn count_items(self, row: &Record<'_>) -> usize {
        match self.text(row) {
            Some(list) if self.has_byte(b'|', row) => count_items(list),
            Some(_) => 1,
            None => 0,
        }
    }

    /// Whether the cell says `null`, as opposed to being absent or empty, which is reported already.
    #[inline]
    pub(crate) fn is_null(self, row: &Record<'_>) -> bool {
        self.position
            .is_some_and(|position| row.cell(position).is_none() && !row.was_empty(position))
    }

    #[inline]
    pub(crate) fn integer(self, row: &Record<'_>) -> Option<i64> {
        i64::from_cell(self.text(row)?, None).ok()
    }

    pub(crate) fn location(self, row: &Record<'_>) -> Location {
        row.header().row_location(row.line_or_index(), self.position)
    }

    pub(crate) fn repair(self, row: &Record<'_>, certainty: Certainty, value: &str) -> Repair {
        Repair::write(certainty, &self.location(row), value)
    }

    /// Reports a fault of the whole cell.
    #[cold]
    pub(crate) fn fault<P: Into<Problem>>(
        self,
        row: &Record<'_>,
        findings: &mut Collector,
        code: Code,
        problem: impl FnOnce() -> P,
    ) {
        self.fault_in(self.text(row).unwrap_or("null"), row, findings, code, problem);
    }

    /// Reports a fault of one item of the cell.
    #[cold]
    pub(crate) fn fault_in<P: Into<Problem>>(
        self,
        item: &str,
        row: &Record<'_>,
        findings: &mut Collector,
        code: Code,
        problem: impl FnOnce() -> P,
    ) {
        if let Some(position) = self.position {
            ValueReporter::cell(row, position, findings).fault(code, item, problem);
        }
    }
}

/// The items between the bars of a cell; `None` for those that are `null`.
#[inline]
pub(crate) fn bar_items(text: &str) -> impl Iterator<Item = Option<&str>> {
    let items = text.split('|').map(str::trim);
    items.map(|item| if item.is_empty() || is_null(item) { None } else { Some(item) })
}

#[inline]
pub(crate) fn count_items(text: &str) -> usize {
    1 + text.bytes().filter(|byte| *byte == b'|').count()
}
