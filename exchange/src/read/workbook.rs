//! Reads one sheet of an xlsx workbook.

use std::borrow::Cow;
use std::fmt::Display;
use std::io::{self, Cursor, Read};

use calamine::{DataRef, ExcelDateTime, Reader, SheetType, SheetVisible, Xlsx};
use mztab_io::grid::{Grid, RowPlace};
use mztab_io::wording::{listed, printable, quoted, size_in_words};
use mztab_io::{Error, ErrorKind, Input, Result, Setting, ensure_memory};
use zip::ZipArchive;

const ZIP_SIGNATURE: &[u8] = b"PK\x03\x04";
/// That of Excel's format before 2007, and of any workbook with a password.
const COMPOUND_FILE_SIGNATURE: &[u8] = b"\xD0\xCF\x11\xE0";

/// A workbook is held in memory. Its XML, and then its cells, may take this much for each stored byte.
const MAX_GROWTH: usize = 100;
/// A small workbook may take this much in any case.
const FREE_BYTES: usize = 64 << 20;

type Workbook<'a> = Xlsx<Cursor<&'a [u8]>>;

/// `None` if the input is no workbook. Any other zip archive may hold a table as text.
pub(super) fn read(input: &Input, wanted: Option<&str>) -> Result<Option<Grid>> {
    if input.stored_bytes_with(COMPOUND_FILE_SIGNATURE)?.is_some() {
        return Err(Error::usage(
            "this is an xls workbook, or one with a password; save it as a plain xlsx",
        ));
    }
    let Some(bytes) = input.stored_bytes_with(ZIP_SIGNATURE)? else { return Ok(None) };
    let mut archive = ZipArchive::new(Cursor::new(&bytes[..])).map_err(damaged)?;
    if archive.index_for_name("[Content_Types].xml").is_none() {
        return Ok(None);
    }
    let limit = bytes.len().saturating_mul(MAX_GROWTH).max(FREE_BYTES);
    check_unpacked_size(&mut archive, limit, input)?;

    let mut workbook = Xlsx::new(Cursor::new(&bytes[..])).map_err(damaged)?;
    let mut sheets = Vec::new();
    for sheet in workbook.sheets_metadata() {
        let is_shown = sheet.visible == SheetVisible::Visible || wanted.is_some();
        if sheet.typ == SheetType::WorkSheet && is_shown {
            sheets.push(sheet.name.clone());
        }
    }
    let mut read_sheet =
        |name: &str| read_sheet(&mut workbook, name, Grid::new(input.name()), limit);
    let all_names = listed(sheets.iter().map(|name| quoted(name)));
    if let Some(wanted) = wanted {
        let Some(name) = sheets.iter().find(|name| name.eq_ignore_ascii_case(wanted)) else {
            let message =
                format!("there is no sheet {}; the sheets are {all_names}", quoted(wanted));
            return Err(Error::usage(message).mended_by(Setting::Worksheet));
        };
        return read_sheet(name).map(Some);
    }
    for name in &sheets {
        let mut grid = read_sheet(name)?;
        if grid.row_count() > 1 {
            grid.has_other_sheets = sheets.len() > 1;
            if grid.has_other_sheets {
                grid.warnings
                    .push(format!("of the sheets {all_names}, only {} is read", quoted(name)));
            }
            return Ok(Some(grid));
        }
    }
    Err(Error::usage("no sheet of the workbook has a table"))
}

fn damaged(cause: impl Display) -> Error {
    let message = format!("the workbook is damaged: {}", printable(&cause.to_string()));
    Error::new(ErrorKind::Corrupt, message)
}

fn too_large(limit: usize) -> Error {
    let limit = size_in_words(limit);
    let message = format!("the workbook unpacks past its limit of {limit}; save the table as CSV");
    Error::new(ErrorKind::Limit, message)
}

/// calamine has no limits, and the sizes that an archive states may be wrong. So all is unpacked once.
fn check_unpacked_size(
    archive: &mut ZipArchive<Cursor<&[u8]>>,
    limit: usize,
    input: &Input,
) -> Result<()> {
    let mut total = 0;
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(damaged)?;
        let room = limit as u64 - total;
        if part.size() > room {
            return Err(too_large(limit));
        }
        total += io::copy(&mut part.take(room + 1), &mut io::sink()).map_err(damaged)?;
        if total > limit as u64 {
            return Err(too_large(limit));
        }
        input.options().check_size(total)?;
    }
    ensure_memory(total as usize)
}

/// Goes cell by cell, since a dense range has room for all that lies between two far cells.
fn read_sheet(
    workbook: &mut Workbook<'_>,
    name: &str,
    mut grid: Grid,
    limit: usize,
) -> Result<Grid> {
    const MAX_COLUMNS: usize = 16_384;
    grid.has_short_rows = true;
    let mut reader = workbook.worksheet_cells_reader(name).map_err(damaged)?;
    let mut cells = Vec::<Cow<'_, str>>::new();
    let mut row = 0;
    let place = |row: u32| RowPlace::Number(row as usize + 1);
    // One shared string may stand in every cell.
    let mut row_bytes = 0;
    while let Some(cell) = reader.next_cell().map_err(damaged)? {
        let (own_row, column) = cell.get_position();
        let column = column as usize;
        if own_row != row {
            grid.push_row(cells.drain(..), place(row))?;
            row = own_row;
            row_bytes = 0;
        }
        let text = text_of(cell.get_value());
        row_bytes += text.len();
        if grid.size() + row_bytes > limit {
            return Err(too_large(limit));
        }
        if column >= MAX_COLUMNS {
            return Err(damaged(format!("{} has a cell past the last column", place(row))));
        }
        if !text.trim().is_empty() {
            cells.resize(cells.len().max(column + 1), Cow::Borrowed(""));
            cells[column] = text;
        }
    }
    grid.push_row(cells, place(row))?;
    Ok(grid)
}

fn text_of<'a>(value: &DataRef<'a>) -> Cow<'a, str> {
    match value {
        DataRef::SharedString(text) => Cow::Borrowed(text),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
            text.clone().into()
        }
        DataRef::Int(number) => number.to_string().into(),
        DataRef::Float(number) => number.to_string().into(),
        DataRef::Bool(truth) => truth.to_string().into(),
        DataRef::DateTime(moment) => text_of_moment(moment).into(),
        DataRef::Error(error) => error.to_string().into(),
        DataRef::Empty => Cow::Borrowed(""),
    }
}

fn text_of_moment(moment: &ExcelDateTime) -> String {
    /// The days from 1900 to the end of 9999, which are all that Excel has.
    const DAYS: std::ops::Range<f64> = 1.0..2_958_466.0;
    if !moment.is_datetime() || !DAYS.contains(&moment.as_f64()) {
        return moment.as_f64().to_string();
    }
    let (year, month, day, hour, minute, second, _) = moment.to_ymd_hms_milli();
    let date = format!("{year:04}-{month:02}-{day:02}");
    if moment.as_f64().fract() == 0.0 {
        date
    } else {
        format!("{date}T{hour:02}:{minute:02}:{second:02}")
    }
}
