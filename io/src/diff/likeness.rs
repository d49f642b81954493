//! Digests of rows that do not depend on the order of their columns, or on their spelling.

use mztab_model::TypedValue;
use mztab_model::spec::Field;

use super::cells::is_set;
use super::rows::{Irregular, cell_in, id_column};
use crate::diagnostic::collector::fingerprint;
use crate::table::block::RecordBlock;

/// Digests of one row. Each has the id in it.
#[derive(Clone, Copy, Default)]
pub(super) struct Likeness {
    pub(super) whole: u64,
    pub(super) without_numbers: u64,
    pub(super) id: u64,
}

impl Likeness {
    /// One for each row.
    pub(super) fn of_block(block: &RecordBlock) -> Vec<Self> {
        let records: Vec<_> = block.records().collect();
        let id_column = id_column(block.header());
        let mut rows = Vec::with_capacity(records.len());
        for record in &records {
            let mut row = Self::default();
            if let Some((field, position)) = id_column
                && let Some(id) = record.cell(position)
            {
                row.id = digest_of_value(Some(field), id);
            }
            row.add(row.id, false);
            row.add(fingerprint(Irregular::of(record)), false);
            rows.push(row);
        }
        let has_misaligned_rows = block.attachments.any_misaligned();
        for (position, column) in block.header().columns().iter().enumerate() {
            let cell = cell_in(column, "");
            let key = fingerprint(cell.key());
            // Parameters are slow to read, and mostly those of the row before.
            let mut latest_text = "";
            let mut latest_digest = 0;
            for (record, row) in records.iter().zip(&mut rows) {
                let Some(text) = record.cell(position) else { continue };
                if has_misaligned_rows && record.is_misaligned() {
                    row.add(fingerprint((key, text)), cell.may_be_number);
                    continue;
                }
                if cell.may_be_number || text != latest_text {
                    latest_text = text;
                    latest_digest = fingerprint((key, digest_of_value(cell.field, text)));
                }
                row.add(latest_digest, cell.may_be_number);
            }
        }
        rows
    }

    /// A sum is the same in any order.
    #[inline]
    fn add(&mut self, digest: u64, may_be_number: bool) {
        self.whole = self.whole.wrapping_add(digest);
        if !may_be_number {
            self.without_numbers = self.without_numbers.wrapping_add(digest);
        }
    }
}

/// The same for texts that have the same canonical text, which it mostly need not make.
#[inline]
fn digest_of_value(field: Option<&Field>, text: &str) -> u64 {
    let Some(field) = field else { return fingerprint(text) };
    let mut digest = 0_u64;
    for item in field.items(text) {
        let of_item = digest_of_item(field, item.unwrap_or("null"));
        digest = if is_set(field) {
            digest.wrapping_add(of_item)
        } else {
            fingerprint((digest, of_item))
        };
    }
    digest
}

#[inline]
fn digest_of_item(field: &Field, item: &str) -> u64 {
    match field.parse(item) {
        Ok(TypedValue::Number(number)) if !number.is_nan() => fingerprint(number.to_bits()),
        Ok(TypedValue::Integer(number)) => fingerprint(i128::from(number)),
        Ok(TypedValue::RowId(id)) => fingerprint(i128::from(id)),
        Ok(TypedValue::Text(_)) | Err(_) => fingerprint(item),
        Ok(value) => fingerprint(field.canonical_text(&value).as_str()),
    }
}
