//! A table of text with a header, as spreadsheets and scripts save it.

use mztab_io::wording::quoted;
use mztab_io::{Error, Input, Location, Result, ensure_memory};
use mztab_model::text::is_null;

/// What a cell takes in memory besides its text, and what becomes of it later, roughly.
const BYTES_PER_CELL: usize = 1024;

#[derive(Clone, Debug)]
pub(crate) struct Grid {
    name: String,
    pub(crate) header: Vec<String>,
    pub(crate) rows: Vec<Row>,
}

#[derive(Clone, Debug)]
pub(crate) struct Row {
    pub(crate) line: u64,
    cells: Vec<String>,
}

impl Row {
    /// `None` for a missing value.
    pub(crate) fn cell(&self, column: usize) -> Option<&str> {
        let text = self.cells.get(column)?.as_str();
        let is_missing = matches!(text, "" | "NA" | "#N/A") || is_null(text);
        (!is_missing).then_some(text)
    }
}

impl Grid {
    pub(crate) fn read(input: &Input) -> Result<Self> {
        let text = input.read_to_string()?.replace("\r\n", "\n").replace('\r', "\n");
        let mut grid = Self { name: input.name().to_owned(), header: Vec::new(), rows: Vec::new() };
        let cells = text.matches(['\t', ';', ',', '\n']).count();
        ensure_memory(cells * BYTES_PER_CELL).map_err(|error| error.in_file(input.name()))?;

        let mut rows = rows_of(&text).into_iter();
        grid.header = rows.next().ok_or_else(|| grid.error("the table is empty"))?.cells;
        grid.rows = rows.collect();
        for row in &grid.rows {
            if row.cells.iter().any(|cell| cell.contains(['\n', '\t'])) {
                return Err(
                    grid.error_in(row, "a cell holds a line end or a tab; is a quote left open?")
                );
            }
            let width = grid.header.len();
            let has_surplus = (width..row.cells.len()).any(|column| row.cell(column).is_some());
            if has_surplus || row.cells.len() < width {
                let message =
                    format!("the row has {} cells, but the header has {width}", row.cells.len());
                return Err(grid.error_in(row, message));
            }
        }
        Ok(grid)
    }

    /// The columns whose names have one of these spellings, in any case and punctuation.
    pub(crate) fn named(&self, spellings: &[&str]) -> Vec<usize> {
        let is_named =
            |column: &usize| spellings.contains(&letters(&self.header[*column]).as_str());
        (0..self.header.len()).filter(is_named).collect()
    }

    pub(crate) fn name_of(&self, column: usize) -> String {
        quoted(&self.header[column])
    }

    pub(crate) fn error(&self, message: impl Into<String>) -> Error {
        Error::usage(message).in_file(&self.name)
    }

    pub(crate) fn error_in(&self, row: &Row, message: impl Into<String>) -> Error {
        self.error(message).at(Location::line(row.line))
    }
}

/// The letters and digits of a name, in lower case.
pub(crate) fn letters(name: &str) -> String {
    name.to_lowercase().replace(|character: char| !character.is_alphanumeric(), "")
}

/// The rows that are not blank. The delimiter is the one that the first has most of.
fn rows_of(text: &str) -> Vec<Row> {
    // Excel's own way to name the delimiter.
    let has_hint = text.starts_with("sep=");
    let first_line = text.lines().find(|line| !line.trim().is_empty()).unwrap_or_default();
    let count = |delimiter: &u8| first_line.matches(char::from(*delimiter)).count();
    let delimiter = [b',', b';', b'\t'].into_iter().max_by_key(count).unwrap_or(b'\t');
    let mut builder = csv::ReaderBuilder::new();
    builder.has_headers(false).flexible(true).trim(csv::Trim::All).delimiter(delimiter);

    let mut rows = Vec::new();
    // Text in memory that is UTF-8 already, with rows of any width, cannot fail.
    for record in builder.from_reader(text.as_bytes()).into_records().flatten() {
        // The position is that of the blank lines before the record.
        let (start, line) = record.position().map_or((0, 1), |at| (at.byte() as usize, at.line()));
        let blank_lines =
            text.as_bytes()[start..].iter().take_while(|byte| **byte == b'\n').count();
        if record.iter().any(|cell| !cell.is_empty()) && !(has_hint && start == 0) {
            let cells = record.iter().map(str::to_owned).collect();
            rows.push(Row { line: line + blank_lines as u64, cells });
        }
    }
    rows
}
