//! What must be known of a table's rows before the first is written.

use mztab_model::spec::{Field, Kind};
use mztab_model::support::{Syntax, Value};

use crate::diagnostic::collector::Collector;
use crate::error::Result;
use crate::line::without_padding;
use crate::table::block::RecordBlock;
use crate::table::column::Column;
use crate::table::raw_rows::RawRows;

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct RowFacts {
    pub(super) rows: u64,
    /// Whether a row has the wrong width. No column may then be moved or added, since nobody
    /// knows which of its cells is missing or too many.
    pub(crate) any_misaligned: bool,
    /// Whether an id is past the range of signed 64-bit integers.
    pub(crate) any_large_id: bool,
}

impl RowFacts {
    pub(crate) fn of_block(block: &RecordBlock) -> Self {
        let mut any_large_id = false;
        for (position, column) in block.header.columns().iter().enumerate() {
            let Some(field) = id_field(column) else { continue };
            for text in block.records().filter_map(|record| record.cell(position)) {
                any_large_id |= field.items(text).flatten().any(is_large_id);
            }
        }
        let rows = block.records().len() as u64;
        Self { rows, any_misaligned: block.attachments.any_misaligned(), any_large_id }
    }

    /// Splits the lines into cells only if a quick look finds something unusual.
    pub(super) fn of_lines(batch: RawRows) -> Result<Self> {
        let columns = batch.header.columns();
        let last_id = columns.iter().rposition(|column| id_field(column).is_some());
        let id_cells = last_id.map_or(0, |last| last + 1);
        let is_usual = |line: &str| {
            let cells = memchr::memchr_iter(b'\t', without_padding(line).as_bytes()).count();
            cells == columns.len() && !starts_with_long_number(line, id_cells)
        };
        if batch.rows.iter().all(|row| is_usual(batch.text_of(row))) {
            return Ok(Self { rows: batch.rows.len() as u64, ..Self::default() });
        }
        Ok(Self::of_block(&batch.split(&mut Collector::default())?))
    }

    pub(crate) fn add(&mut self, more: Self) {
        self.rows += more.rows;
        self.any_misaligned |= more.any_misaligned;
        self.any_large_id |= more.any_large_id;
    }
}

fn id_field(column: &Column) -> Option<&'static Field> {
    column.field().filter(|field| field.kind == Kind::RowId)
}

fn is_large_id(text: &str) -> bool {
    u64::parse(text, Syntax::PLAIN).is_ok_and(|id| i64::try_from(id).is_err())
}

/// Whether the first `cells` cells have as many digits in a row as the largest signed integer.
fn starts_with_long_number(line: &str, cells: usize) -> bool {
    const DIGITS: usize = i64::MAX.ilog10() as usize + 1;
    let mut tabs = 0;
    let mut digits = 0;
    for byte in line.bytes() {
        tabs += usize::from(byte == b'\t');
        digits = if byte.is_ascii_digit() { digits + 1 } else { 0 };
        if tabs > cells || digits == DIGITS {
            break;
        }
    }
    digits == DIGITS
}
