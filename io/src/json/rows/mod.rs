//! Splits a batch of JSON rows into text cells.

mod compact;
mod extension;
mod new_columns;
mod optional;
mod splitter;

use std::sync::Arc;

use mztab_model::support::members::row_extras;

use self::splitter::ObjectSplitter;
use super::syntax::{EXTENSION, JsonResult, Members, column_names_of, syntax_error};
use crate::diagnostic::collector::Collector;
use crate::error::{Error, ErrorKind, Result};
use crate::limits::{MAX_COLUMNS, too_many_columns};
use crate::metadata::section::MetadataLines;
use crate::table::block::RecordBlock;
use crate::table::header::Header;
use crate::table::raw_rows::RawRows;

/// The most cells that a batch may grow to by its rows naming different columns.
const MAX_CELLS: usize = 16 << 20;

/// The header that the first row states or implies. The batch has only that row.
pub(super) fn header_of_first_row(
    batch: &RawRows,
    metadata: &MetadataLines,
) -> Result<Arc<Header>> {
    let pointer = || format!("/{}/0", batch.header.table().member);
    let stated = stated_header(&batch.text).map_err(|error| syntax_error(&error, pointer()))?;
    let ignored = &mut Collector::default();
    match stated {
        Some(names) => {
            let header = Arc::new(batch.header.with_names(names));
            Ok(split_widening(batch, header, metadata, ignored)?.header)
        }
        None => {
            let block = split_widening(batch, Arc::clone(&batch.header), metadata, ignored)?;
            Ok(Arc::new(block.header.sorted()))
        }
    }
}

fn stated_header(row: &str) -> JsonResult<Option<Vec<String>>> {
    let extension = Members::of(row)?.get_or_null(EXTENSION);
    match Members::of(extension)?.get_or_null(row_extras::HEADER) {
        "null" => Ok(None),
        names => column_names_of(names).map(Some),
    }
}

pub(crate) fn split_objects(
    batch: &RawRows,
    metadata: &MetadataLines,
    findings: &mut Collector,
) -> Result<RecordBlock> {
    let block = split_widening(batch, Arc::clone(&batch.header), metadata, findings)?;
    block.header.report_columns(batch.header.columns().len(), findings);
    Ok(block)
}

/// JSON has no header, so any row may bring a new column. The batch is then split again.
fn split_widening(
    batch: &RawRows,
    mut header: Arc<Header>,
    metadata: &MetadataLines,
    findings: &mut Collector,
) -> Result<RecordBlock> {
    loop {
        check_size(&header, batch).map_err(|error| error.at(header.location(None)))?;
        let mut splitter = ObjectSplitter::new(&header, metadata, batch);
        splitter.split(batch)?;
        if splitter.new_columns.names.is_empty() {
            findings.merge(splitter.findings);
            return Ok(splitter.block);
        }
        let new = splitter.new_columns;
        let mut wider =
            header.with_names(header.names().chain(new.names.iter().map(String::as_str)));
        wider.members.extend(new.members);
        wider.first_rows.extend(new.first_rows);
        header = Arc::new(wider);
    }
}

fn check_size(header: &Header, batch: &RawRows) -> Result<()> {
    let width = header.columns().len();
    if width > MAX_COLUMNS {
        return Err(too_many_columns());
    }
    if width * batch.rows.len() > MAX_CELLS {
        let message = format!(
            "the rows name so many different columns that {} of them have more cells than the limit of {MAX_CELLS}",
            batch.rows.len()
        );
        return Err(Error::new(ErrorKind::Limit, message));
    }
    Ok(())
}
