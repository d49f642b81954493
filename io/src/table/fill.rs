//! From a record to a typed row, through the derived `read_cell`.

use mztab_model::{NamedCells, ParseError, Row};

use super::attachments::RowAttachments;
use super::cell_text;
use super::encoding::FieldSet;
use super::record::Record;
use crate::diagnostic::collector::Collector;
use crate::error::Result;
use crate::value::Unreadable;

impl Record<'_> {
    /// Overwrites all of `row`, which must be of this table.
    pub(crate) fn fill<R: Row>(&self, row: &mut R, findings: &mut Collector) -> Result<()> {
        self.refill(row, None, findings)?;
        Ok(())
    }

    /// Like [`fill`](Self::fill), for a row that holds the record `before` of the same block.
    /// Gives the fields that were left alone because their cells are the same.
    pub(crate) fn refill<R: Row>(
        &self,
        row: &mut R,
        before: Option<&Self>,
        findings: &mut Collector,
    ) -> Result<FieldSet> {
        let header = self.header();
        let may_reuse = row.extras().unreadable.is_empty() && !self.is_misaligned();
        let before = before.filter(|_| may_reuse);
        row.visit_groups(|_, cells| cells.clear());
        row.extras_mut().unreadable.truncate(0);

        let mut unchanged = FieldSet::EMPTY;
        for slot in &header.slots {
            let text = slot.position.and_then(|position| self.cell(position));
            if slot.if_repeating != FieldSet::EMPTY
                && let Some(before) = before
                && slot.position.and_then(|position| before.cell(position)) == text
            {
                unchanged.add(slot.if_repeating);
            } else if let Err(error) = row.read_cell(slot.in_row, slot.index, text)
                && let Some(position) = slot.position
            {
                row.extras_mut().unreadable.push(header.columns()[position].name(), text);
                self.report_unreadable(position, error, findings)?;
            }
        }
        self.fill_named(row.opt_mut(), header.optional());
        self.fill_named(&mut row.extras_mut().unknown, header.unknown());
        self.fill_attachments(row);
        Ok(unchanged)
    }

    #[inline]
    fn fill_named(&self, cells: &mut NamedCells, positions: &[usize]) {
        cells.truncate(positions.len());
        for (place, &position) in positions.iter().enumerate() {
            cells.put(place, self.header().columns()[position].cell_name(), self.cell(position));
        }
    }

    #[inline]
    fn fill_attachments<R: Row>(&self, row: &mut R) {
        let none = RowAttachments::default();
        let attachments = self.attachments().unwrap_or(&none);
        row.comments_mut().clone_from(&attachments.comments);
        let extras = row.extras_mut();
        extras.surplus.clone_from(&attachments.surplus);
        extras.surplus.extend_from_slice(&attachments.doubts);
        extras.lines.clone_from(&attachments.lines);
        extras.lacking = attachments.lacking;
        extras.written.truncate(0);
        if attachments.is_misaligned() {
            self.keep_spellings(row);
        }
    }

    /// A cell under the wrong column may not be of its type at all: `007` is then no number.
    #[cold]
    fn keep_spellings<R: Row>(&self, row: &mut R) {
        for (column, text) in self.iter() {
            let Some(text) = text else { continue };
            let canonical = cell_text::of(row, column, self.header().version());
            if !canonical.is_empty() && canonical != text {
                row.extras_mut().written.push(column.name(), Some(text));
            }
        }
    }

    #[cold]
    pub(crate) fn report_unreadable(
        &self,
        position: usize,
        error: ParseError,
        findings: &mut Collector,
    ) -> Result<()> {
        // A row of the wrong width has its diagnostic; its cells would only add false ones.
        if self.is_misaligned() {
            return Ok(());
        }
        let column = &self.header().columns()[position];
        let Some(field) = column.field() else { return Ok(()) };
        let text = self.cell(position).unwrap_or_default();
        let unreadable = Unreadable { field, name: column.name(), text, error };
        unreadable.check_limits(|| self.cell_location(position))?;
        let note = || unreadable.note(self.cell_location(position));
        findings.add(unreadable.code(), column.scope(), note);
        Ok(())
    }
}
