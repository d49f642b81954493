//! A table of text in memory.

use arrow_array::RecordBatch;
use arrow_schema::Schema;
use csv::StringRecord;
use mztab_model::text::is_null;

use crate::arrow::table::ArrowTable;
use crate::arrow::text::{TextColumn, looks_like_formula};
use crate::error::{Error, Result};
use crate::limits::ensure_memory;
use crate::location::Location;
use crate::wording::{listed, quoted};

/// What holding a row takes besides its text, roughly.
pub(super) const BYTES_PER_ROW: usize = 256;
pub(super) const BYTES_PER_CELL: usize = 16;

pub(super) struct PlainTable {
    pub(super) name: String,
    pub(super) header: Vec<String>,
    pub(super) rows: Vec<PlainRow>,
    /// Such a file is likely from where a dot separates thousands.
    pub(super) has_semicolons: bool,
}

pub(super) struct PlainRow {
    pub(super) cells: StringRecord,
    pub(super) place: RowPlace,
}

/// How a message points to a row.
#[derive(Clone, Copy)]
pub(super) enum RowPlace {
    Line(u64),
    Number(usize),
}

impl PlainRow {
    /// `None` for a missing value.
    pub(super) fn cell(&self, column: usize) -> Option<&str> {
        let text = unguarded(self.cells.get(column)?);
        let is_missing = matches!(text, "" | "NA" | "#N/A") || is_null(text);
        if is_missing { None } else { Some(text) }
    }
}

/// The text without spaces round it, and without the guard that `export` puts before a formula.
pub(super) fn unguarded(text: &str) -> &str {
    let text = text.trim();
    match text.strip_prefix('\'') {
        Some(rest) if looks_like_formula(rest) => rest,
        _ => text,
    }
}

/// The letters and digits of a name, in lower case.
pub(super) fn letters(name: &str) -> String {
    name.to_lowercase().replace(|character: char| !character.is_alphanumeric(), "")
}

impl PlainTable {
    pub(super) fn of_arrow(name: &str, source: &ArrowTable) -> Result<Self> {
        let mut table = Self::with_columns_of(name, source.schema());
        for batch in source.batches() {
            table.add_batch(batch)?;
        }
        Ok(table)
    }

    pub(super) fn with_columns_of(name: &str, schema: &Schema) -> Self {
        let header = schema.fields().iter().map(|field| field.name().clone()).collect();
        Self { name: name.to_owned(), header, rows: Vec::new(), has_semicolons: false }
    }

    pub(super) fn add_batch(&mut self, batch: &RecordBatch) -> Result<()> {
        // As text, with room to grow, a number takes several times its bytes.
        let bytes_per_row = BYTES_PER_ROW + 4 * BYTES_PER_CELL * batch.num_columns();
        ensure_memory(batch.num_rows() * bytes_per_row + 2 * size_of_val(&self.rows[..]))?;
        let columns = batch.columns().iter().map(|array| TextColumn::new(array, '|'));
        let columns: Vec<_> = columns.collect::<Result<_>>()?;
        let mut buffer = String::new();
        for row in 0..batch.num_rows() {
            let mut cells = StringRecord::new();
            for column in &columns {
                cells.push_field(column.cell(row, &mut buffer)?.unwrap_or_default());
            }
            self.rows.push(PlainRow { cells, place: RowPlace::Number(self.rows.len() + 1) });
        }
        Ok(())
    }

    pub(super) fn error(&self, message: impl Into<String>) -> Error {
        Error::usage(message).in_file(&self.name)
    }

    pub(super) fn error_in(&self, row: &PlainRow, message: &str) -> Error {
        match row.place {
            RowPlace::Line(line) => self.error(message).at(Location::line(line)),
            RowPlace::Number(number) => self.error(format!("row {number}: {message}")),
        }
    }

    pub(super) fn cells(&self, column: usize) -> impl Iterator<Item = Option<&str>> {
        self.rows.iter().map(move |row| row.cell(column))
    }

    /// The names of some columns, for a message.
    pub(super) fn listed_names(&self, columns: impl IntoIterator<Item = usize>) -> String {
        listed(columns.into_iter().map(|column| quoted(&self.header[column])))
    }

    /// The column that the user named.
    pub(super) fn named(&self, name: &str) -> Result<usize> {
        let exact = self.header.iter().position(|known| known == name);
        let column =
            exact.or_else(|| self.header.iter().position(|known| known.eq_ignore_ascii_case(name)));
        column.ok_or_else(|| {
            let all = self.listed_names(0..self.header.len());
            self.error(format!("there is no column {}; the columns are {all}", quoted(name)))
        })
    }

    /// The free column with the earliest of these names, which are given as their [`letters`].
    pub(super) fn usual(
        &self,
        names: &[impl AsRef<str>],
        is_free: impl Fn(usize) -> bool,
    ) -> Option<usize> {
        let own: Vec<_> = self.header.iter().map(|name| letters(name)).collect();
        names.iter().find_map(|name| {
            (0..own.len()).find(|column| own[*column] == name.as_ref() && is_free(*column))
        })
    }

    /// Whether the column only counts the rows, as R and pandas do under no name.
    pub(super) fn counts_rows(&self, column: usize) -> bool {
        let counts_from = |first: usize| {
            let numbers = self.cells(column).map(|cell| cell?.parse().ok());
            numbers.zip(first..).all(|(number, expected)| number == Some(expected))
        };
        self.header[column].is_empty() && (counts_from(0) || counts_from(1))
    }

    pub(super) fn has_a_value_in(&self, column: usize) -> bool {
        self.cells(column).any(|cell| cell.is_some())
    }

    /// Whether the column has a name or a value, as opposed to being padding.
    pub(super) fn is_used(&self, column: usize) -> bool {
        !self.header[column].is_empty() || self.has_a_value_in(column)
    }
}
