//! A table of text, from a spreadsheet's CSV or TSV, from Parquet, or from Arrow.

use std::io::Read;

use arrow_array::RecordBatchReader;
use csv::StringRecord;
use mztab_model::text::is_null;
use parquet::arrow::arrow_reader::ParquetRecordBatchReader;

use crate::arrow::document::ArrowTable;
use crate::arrow::export::parquet_error;
use crate::arrow::text::{TextColumn, looks_like_formula};
use crate::diagnostic::Location;
use crate::error::{Error, Result};
use crate::stream::input::Input;
use crate::stream::text::read_text;
use crate::wording::{listed, quoted};

/// The header is among the first lines; those above it are a title.
const LINES_SEARCHED: usize = 10;

pub(super) struct PlainTable {
    pub(super) name: String,
    pub(super) header: Vec<String>,
    pub(super) rows: Vec<PlainRow>,
    /// Such a file is likely from where a dot separates thousands.
    pub(super) has_semicolons: bool,
}

pub(super) struct PlainRow {
    cells: StringRecord,
    line: Option<u64>,
    number: usize,
}

/// The text without spaces round it, and without the guard that `export` puts before a formula.
fn clean(text: &str) -> &str {
    text.trim().strip_prefix('\'').filter(|rest| looks_like_formula(rest)).unwrap_or(text.trim())
}

impl PlainRow {
    pub(super) fn cell(&self, column: usize) -> Option<&str> {
        self.cells
            .get(column)
            .map(clean)
            .filter(|text| !["", "NA", "#N/A"].contains(text) && !is_null(text))
    }
}

/// The letters and digits of a name, in lower case.
pub(super) fn letters(name: &str) -> String {
    name.to_lowercase().replace(|c: char| !c.is_alphanumeric(), "")
}

fn records(text: &str, delimiter: u8) -> impl Iterator<Item = StringRecord> {
    // Text in memory that is UTF-8 already, with rows of any width, cannot fail.
    let reader = csv::ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .delimiter(delimiter)
        .from_reader(text.as_bytes());
    reader.into_records().flatten().filter(|record| filled(record) > 0)
}

/// The number of cells with text, and the nameless corner above the row names.
fn filled(record: &StringRecord) -> usize {
    let is_filled = |at: usize| record.get(at).is_some_and(|cell| !cell.trim().is_empty());
    (0..record.len()).filter(|at| is_filled(*at) || (*at == 0 && is_filled(1))).count()
}

impl PlainTable {
    pub(super) fn read(input: &Input) -> Result<Self> {
        let mut bytes = Vec::new();
        input.open()?.take(4).read_to_end(&mut bytes)?;
        if bytes != b"PAR1" {
            return Self::of_text(
                input.name(),
                &read_text(input)?.replace("\r\n", "\n").replace('\r', "\n"),
            );
        }
        let read = || {
            bytes.clear();
            input.open()?.read_to_end(&mut bytes)?;
            let reader = ParquetRecordBatchReader::try_new(bytes::Bytes::from(bytes), 4096)
                .map_err(parquet_error)?;
            let (schema, batches) = (
                reader.schema(),
                reader.collect::<Result<_, _>>().map_err(crate::arrow::arrow_error)?,
            );
            Self::of_frame(input.name(), &ArrowTable::new(schema, batches))
        };
        read().map_err(|error| error.in_file(input.name()))
    }

    fn of_text(name: &str, text: &str) -> Result<Self> {
        let widest = |delimiter| {
            records(text, delimiter)
                .take(LINES_SEARCHED)
                .map(|record| filled(&record))
                .max()
                .unwrap_or_default()
        };
        let header_under = |delimiter| {
            let least = widest(delimiter).div_ceil(2).max(2);
            records(text, delimiter)
                .take(LINES_SEARCHED)
                .enumerate()
                .find(|(_, record)| filled(record) >= least)
        };
        // Rows may be full of decimal commas, so the delimiter is that which splits the earliest line.
        let found = [b'\t', b';', b',']
            .into_iter()
            .filter_map(|delimiter| Some((header_under(delimiter)?, delimiter)));
        let best = found.max_by_key(|((at, header), delimiter)| {
            let rows = records(text, *delimiter).skip(at + 1).take(LINES_SEARCHED);
            (
                rows.filter(|row| row.len() == header.len()).count() > 0,
                std::cmp::Reverse(*at),
                filled(header),
            )
        });
        let (skipped, delimiter) = best.map_or((0, b'\t'), |((at, _), delimiter)| (at, delimiter));
        // MS-DIAL has rows as wide as the header above it.
        let names_features =
            |record: StringRecord| record.iter().any(super::features::is_usual_name);
        let skipped = records(text, delimiter)
            .take(LINES_SEARCHED)
            .position(names_features)
            .map_or(skipped, |at| at.max(skipped));
        let mut records = records(text, delimiter).skip(skipped);
        let header =
            records.next().ok_or_else(|| Error::usage("the table is empty").in_file(name))?;
        let rows = records.zip(1..).map(|(cells, number)| PlainRow {
            line: cells.position().map(csv::Position::line),
            cells,
            number,
        });
        let (header, rows): (_, Vec<_>) =
            (header.iter().map(|name| clean(name).to_owned()).collect(), rows.collect());
        let mut table =
            Self { name: name.to_owned(), header, rows, has_semicolons: delimiter == b';' };
        // R leaves out the header of its row names.
        if table.rows.iter().all(|row| row.cells.len() == table.header.len() + 1)
            && table.cells(table.header.len()).any(|cell| cell.is_some())
        {
            table.header.insert(0, String::new());
        }
        let width = table.header.len();
        match table.rows.iter().find(|row| {
            row.cells.len() < width || (width..row.cells.len()).any(|at| row.cell(at).is_some())
        }) {
            Some(row) => Err(table.fault(
                row,
                &format!("the row has {} cells, but the header has {width}", row.cells.len()),
            )),
            None => Ok(table),
        }
    }

    pub(super) fn of_frame(name: &str, frame: &ArrowTable) -> Result<Self> {
        let (mut rows, mut buffer) = (Vec::new(), String::new());
        for batch in &frame.batches {
            let columns = batch
                .columns()
                .iter()
                .map(|array| TextColumn::new(array, '|'))
                .collect::<Result<Vec<_>>>()?;
            for row in 0..batch.num_rows() {
                let mut cells = StringRecord::new();
                for column in &columns {
                    cells.push_field(column.cell(row, &mut buffer)?.unwrap_or_default());
                }
                rows.push(PlainRow { cells, line: None, number: rows.len() + 1 });
            }
        }
        Ok(Self {
            name: name.to_owned(),
            header: frame.names().map(str::to_owned).collect(),
            rows,
            has_semicolons: false,
        })
    }

    pub(super) fn fault(&self, row: &PlainRow, message: &str) -> Error {
        match row.line {
            Some(line) => Error::usage(message).at(Location::line(line)),
            None => Error::usage(format!("row {}: {message}", row.number)),
        }
        .in_file(&self.name)
    }

    pub(super) fn cells(&self, column: usize) -> impl Iterator<Item = Option<&str>> {
        self.rows.iter().map(move |row| row.cell(column))
    }

    /// The column that the user named.
    pub(super) fn named(&self, name: &str) -> Result<usize> {
        let position = self
            .header
            .iter()
            .position(|known| known == name)
            .or_else(|| self.header.iter().position(|known| known.eq_ignore_ascii_case(name)));
        position.ok_or_else(|| {
            let all = listed(self.header.iter().map(|name| quoted(name)));
            Error::usage(format!("there is no column {}; the columns are {all}", quoted(name)))
                .in_file(&self.name)
        })
    }

    /// The column with the earliest of these names, which are given as their [`letters`].
    pub(super) fn usual(&self, names: &[&str], free: impl Fn(usize) -> bool) -> Option<usize> {
        let known: Vec<_> = self.header.iter().map(|name| letters(name)).collect();
        names.iter().find_map(|name| (0..known.len()).find(|at| known[*at] == *name && free(*at)))
    }

    /// Whether the column only counts the rows, as R and pandas do under no name.
    pub(super) fn counts_rows(&self, column: usize) -> bool {
        let numbers = || self.cells(column).map(|cell| cell?.parse::<usize>().ok());
        self.header[column].is_empty()
            && [0, 1].iter().any(|first| numbers().eq((*first..).take(self.rows.len()).map(Some)))
    }

    /// Whether the column has a name or a value, as opposed to being padding.
    pub(super) fn is_used(&self, column: usize) -> bool {
        !self.header[column].is_empty() || self.cells(column).any(|cell| cell.is_some())
    }
}
