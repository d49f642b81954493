//! Reads CSV or TSV.

use std::cmp::Reverse;

use csv::StringRecord;

use super::row::{RowPlace, count_filled};
use super::{Grid, ROWS_SEARCHED, first_full};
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
        Ok(grid)
    }

    fn split(&mut self, text: &str) -> Result<()> {
        let delimiter = delimiter_of(text);
        self.has_semicolons = delimiter == b';';
        let cells = memchr::memchr3_iter(delimiter, b'\n', b'\r', text.as_bytes()).count() + 1;
        ensure_memory(2 * text.len() + cells * size_of::<u32>())?;
        self.text.reserve_exact(text.len());
        self.cell_ends.reserve_exact(cells);

        let mut reader = reader_of(text, delimiter);
        let mut record = StringRecord::new();
        let mut lines = LineCounter { text, offset: 0, line: 1 };
        let mut widest = 0;
        // Text in memory that is UTF-8 already, with rows of any width, cannot fail.
        while reader.read_record(&mut record).unwrap_or(false) {
            let start = record.position().map_or(0, csv::Position::byte);
            let place = RowPlace::Line(lines.line_of_record(start as usize));
            widest = widest.max(record.len());
            if swallows_a_row(&record, delimiter, widest) {
                return Err(place.error("a cell takes in the rows below it; is a quote left open?"));
            }
            // That is how Excel names the delimiter.
            let is_hint = start == 0 && text.starts_with("sep=");
            if !is_hint {
                self.push_row(&record, place)?;
            }
        }
        Ok(())
    }
}

fn reader_of(text: &str, delimiter: u8) -> csv::Reader<&[u8]> {
    let mut builder = csv::ReaderBuilder::new();
    builder.has_headers(false).flexible(true).delimiter(delimiter).from_reader(text.as_bytes())
}

/// The `csv` crate counts neither a CR alone, nor the blank lines before a record.
struct LineCounter<'a> {
    text: &'a str,
    offset: usize,
    line: u64,
}

impl LineCounter<'_> {
    fn line_of_record(&mut self, start: usize) -> u64 {
        let bytes = self.text.as_bytes();
        let blanks = bytes[start..].iter().take_while(|byte| b"\r\n".contains(byte)).count();
        let passed = &bytes[self.offset..start + blanks];
        for end in memchr::memchr2_iter(b'\r', b'\n', passed) {
            if !passed[end..].starts_with(b"\r\n") {
                self.line += 1;
            }
        }
        self.offset = start + blanks;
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
