//! Reads CSV or TSV.

use std::cmp::Reverse;
use std::io::{Cursor, SeekFrom};

use csv::StringRecord;

use super::row::{RowPlace, count_filled};
use super::{Grid, ROWS_SEARCHED, TextStart, first_full, offset_in_row};
use crate::error::Result;
use crate::limits::ensure_memory;
use crate::stream::input::Input;

impl Grid {
    /// Reads CSV or TSV, in any encoding and compression that mzTab may have.
    pub fn of_delimited(input: &Input) -> Result<Self> {
        let (text, doubts) = input.read_with_doubts()?;
        let mut grid = Self::new(input.name());
        grid.warnings = doubts;
        grid.split(&text).map_err(|error| input.named(error))?;
        grid.file_text = text;
        Ok(grid)
    }

    fn split(&mut self, text: &str) -> Result<()> {
        self.delimiter = delimiter_of(text);
        self.has_semicolons = self.delimiter == b';';
        let bytes = text.as_bytes();
        let count_of = |byte| memchr::memchr_iter(byte, bytes).count();
        let cells = count_of(self.delimiter) + count_of(b'\n').max(count_of(b'\r')) + 1;
        ensure_memory(2 * text.len() + cells * size_of::<u32>())?;
        self.cell_ends.reserve_exact(cells);

        let mut quoted_rows = QuotedRows::of(text, self.delimiter);
        let mut lines = LineCounter { bytes, offset: 0, line: 1 };
        let mut widest = 0;
        // That is how Excel names the delimiter.
        let mut start = if text.starts_with("sep=") { end_of_line(bytes, 0) } else { 0 };
        while let Some(blanks) = bytes[start..].iter().position(|byte| !b"\r\n".contains(byte)) {
            start += blanks;
            let place = RowPlace::Line(lines.line_at(start));
            let line = &text[start..end_of_line(bytes, start)];
            if !line.contains('"') {
                widest = widest.max(self.push_line(line, start, place)?);
                start += line.len();
                continue;
            }
            start = quoted_rows.read_at(start);
            widest = widest.max(quoted_rows.record.len());
            if swallows_a_row(&quoted_rows.record, self.delimiter, widest) {
                return Err(place.error("a cell takes in the rows below it; is a quote left open?"));
            }
            self.push_row(&quoted_rows.record, place)?;
        }
        Ok(())
    }

    /// Adds a line without quotes as a row, unless it is blank, and returns its number of cells.
    ///
    /// Its text is not copied, which saves a large table much time and nearly half its memory.
    fn push_line(&mut self, line: &str, start: usize, place: RowPlace) -> Result<usize> {
        let delimiter = char::from(self.delimiter);
        if line.chars().all(|character| character == delimiter || character.is_whitespace()) {
            return Ok(line.split(delimiter).count());
        }
        let first_cell = self.cell_ends.len();
        for end in memchr::memchr_iter(self.delimiter, line.as_bytes()) {
            self.cell_ends.push(offset_in_row(end)?);
        }
        self.cell_ends.push(offset_in_row(line.len())?);
        self.end_row(TextStart::InFile(start), place)?;
        Ok(self.cell_ends.len() - first_cell)
    }
}

fn end_of_line(bytes: &[u8], start: usize) -> usize {
    match memchr::memchr2(b'\r', b'\n', &bytes[start..]) {
        Some(length) => start + length,
        None => bytes.len(),
    }
}

/// Reads the rows that have quotes, and may have several lines.
struct QuotedRows<'a> {
    reader: csv::Reader<Cursor<&'a str>>,
    length: usize,
    record: StringRecord,
}

impl<'a> QuotedRows<'a> {
    fn of(text: &'a str, delimiter: u8) -> Self {
        Self { reader: reader_of(text, delimiter), length: text.len(), record: StringRecord::new() }
    }

    /// Reads the row that starts at this offset, and returns the offset after it.
    fn read_at(&mut self, start: usize) -> usize {
        let mut position = csv::Position::new();
        position.set_byte(start as u64);
        let read = self
            .reader
            .seek_raw(SeekFrom::Start(start as u64), position)
            .and_then(|()| self.reader.read_record(&mut self.record));
        match read {
            Ok(true) => self.reader.position().byte() as usize,
            // Text in memory that is UTF-8 already, with rows of any width, cannot fail.
            _ => self.length,
        }
    }
}

fn reader_of(text: &str, delimiter: u8) -> csv::Reader<Cursor<&str>> {
    let mut builder = csv::ReaderBuilder::new();
    builder.has_headers(false).flexible(true).delimiter(delimiter).from_reader(Cursor::new(text))
}

/// The `csv` crate counts neither a CR alone, nor the blank lines before a record.
struct LineCounter<'a> {
    bytes: &'a [u8],
    offset: usize,
    line: u64,
}

impl LineCounter<'_> {
    fn line_at(&mut self, offset: usize) -> u64 {
        let passed = &self.bytes[self.offset..offset];
        for end in memchr::memchr2_iter(b'\r', b'\n', passed) {
            if !passed[end..].starts_with(b"\r\n") {
                self.line += 1;
            }
        }
        self.offset = offset;
        self.line
    }
}

/// A cell in quotes may have several lines, but none of the later ones is as wide as a row.
fn swallows_a_row(record: &StringRecord, delimiter: u8, width: usize) -> bool {
    if memchr::memchr2(b'\r', b'\n', record.as_slice().as_bytes()).is_none() {
        return false;
    }
    let mut later_lines = record.iter().flat_map(|cell| cell.split(['\r', '\n']).skip(1));
    later_lines.any(|line| !line.is_empty() && line.split(char::from(delimiter)).count() >= width)
}

/// How well a delimiter splits the text. Greater is better, field by field.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Fit {
    is_next_row_as_wide: bool,
    /// Rows may be full of decimal commas, so the earliest line that is split counts most.
    header_position: Reverse<usize>,
    header_cells: usize,
}

impl Fit {
    /// `None` if the delimiter splits none of the first lines.
    fn of(text: &str, delimiter: u8) -> Option<Self> {
        let records = reader_of(text, delimiter).into_records().flatten();
        let is_filled = |record: &StringRecord| count_filled(record.iter()) > 0;
        let first: Vec<_> = records.filter(is_filled).take(ROWS_SEARCHED).collect();
        let filled: Vec<_> = first.iter().map(|record| count_filled(record.iter())).collect();
        let position = first_full(&filled)?;
        let next_row = first.get(position + 1);
        Some(Self {
            is_next_row_as_wide: next_row.is_some_and(|row| row.len() >= filled[position]),
            header_position: Reverse(position),
            header_cells: filled[position],
        })
    }
}

fn delimiter_of(text: &str) -> u8 {
    // A wrong delimiter may leave a quote open, and so make one record of all that follows.
    const BYTES_SEARCHED: usize = 4 << 20;
    let start = &text[..text.floor_char_boundary(BYTES_SEARCHED)];
    let mut delimiter = b'\t';
    let mut best = Fit::of(start, delimiter);
    // Lists with commas are common between tabs, but tabs are rare between commas.
    if best.as_ref().is_some_and(|fit| fit.is_next_row_as_wide && fit.header_cells > 2) {
        return delimiter;
    }
    for other in [b';', b','] {
        let fit = Fit::of(start, other);
        if fit.is_some() && fit >= best {
            delimiter = other;
            best = fit;
        }
    }
    delimiter
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rows_with_and_without_quotes_are_read_as_csv_reads_them() {
        let mut random = fastrand::Rng::with_seed(0);
        let pieces = ["a", "é", "1.5", ",", ",", " ", "\"", "\"x,y\"", "\n", "\r\n", "\r"];
        let mut compared = 0;
        for _ in 0..2000 {
            let mut text = "id,mz,rt\n1,2,3\n".to_owned();
            text.extend((0..random.usize(..30)).filter_map(|_| random.choice(pieces)));
            let Ok(grid) = Grid::of_delimited(&Input::bytes("table", text.clone())) else {
                continue;
            };
            let records = reader_of(&text, b',').into_records().flatten();
            let expected: Vec<_> =
                records.filter(|record| !record.as_slice().trim().is_empty()).collect();
            let rows = grid.rows().map(|row| (0..row.width()).map(move |at| row.stored(at)));
            let rows: Vec<_> = rows.map(StringRecord::from_iter).collect();
            assert_eq!(rows, expected, "{text:?}");
            compared += 1;
        }
        assert!(compared > 1000);
    }
}
