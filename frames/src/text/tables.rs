//! Changes, adds or removes one table in the text of a file.

use std::ops::Range;
use std::sync::Arc;

use arrow_array::cast::AsArray;
use arrow_array::types::Float64Type;
use arrow_array::{ArrayRef, RecordBatch};
use mztab_io::arrow::{ArrowDocument, ArrowTable};
use mztab_io::{Form, ReadOptions, Result};
use mztab_model::spec::Table;

use super::rows::OldRows;
use super::{Changes, line_end_of, names_of, prefix_of, table_of, written_afresh};

/// `None` if the table's lines are not in one piece, or are not those that were read.
pub(super) fn with_table(
    text: &str,
    prefix: &str,
    changes: &Changes<'_>,
    dropped: &mut Vec<String>,
    options: &ReadOptions,
) -> Result<Option<String>> {
    let spec = changes.old.metadata.version().spec();
    let Some(table) = spec.table(prefix) else { return Ok(None) };
    let lines: Vec<_> = text.split_inclusive('\n').collect();
    let line_end = line_end_of(text);
    let mut new = Vec::new();
    if let Some(own) = table_of(changes.new, prefix) {
        let (lines, left_out) = written_lines(changes.new, table, Arc::clone(own), options)?;
        dropped.extend(left_out);
        new = lines;
    }

    let Some(old) = table_of(changes.old, prefix) else {
        let is_of_later_table =
            |line: &&str| spec.tables[table.ordinal..].iter().any(|later| is_of(later, line));
        let position = lines.iter().position(is_of_later_table).unwrap_or(lines.len());
        return Ok(Some(with_added_table(&lines, position, &new, line_end)));
    };
    let Some(span) = span_of(table, spec.tables, &lines) else { return Ok(None) };
    let new_table = table_of(changes.new, prefix);
    let as_frame = Arc::new(as_it_was_given(old, new_table.is_some_and(|new| is_of_pandas(new))));
    let Ok((written, _)) = written_lines(changes.old, table, as_frame, options) else {
        return Ok(None);
    };
    let names = names_of(old);
    let Some(old_rows) = OldRows::of(&lines[span.clone()], &written, &names, table) else {
        return Ok(None);
    };
    let merged =
        old_rows.merged_with(&new, &new_table.map_or(Vec::new(), |new| names_of(new)), line_end);
    if merged.may_lack_cells {
        dropped.push(format!(
            "what the frame did not show, such as unreadable cells, of {prefix} rows that changed too much to be recognised"
        ));
    }
    Ok(Some([lines[..span.start].concat(), merged.text, lines[span.end..].concat()].concat()))
}

/// From its first line to its last. `None` if metadata or another table is among them.
fn span_of(table: &Table, all: &[Table], lines: &[&str]) -> Option<Range<usize>> {
    let first = lines.iter().position(|line| is_of(table, line))?;
    let last = lines.iter().rposition(|line| is_of(table, line))?;
    let is_foreign = |line: &&str| {
        let is_of_other = |other: &Table| other.prefix != table.prefix && is_of(other, line);
        prefix_of(line) == "MTD" || all.iter().any(is_of_other)
    };
    if lines[first..=last].iter().any(is_foreign) { None } else { Some(first..last + 1) }
}

/// pyarrow leaves this mark. The floats of pandas have one value for both null and NaN.
fn is_of_pandas(table: &ArrowTable) -> bool {
    table.schema().metadata().get("pandas").is_some()
}

/// The table as its frame would come back unchanged: with null for what could not be read.
fn as_it_was_given(table: &ArrowTable, is_nan_null: bool) -> ArrowTable {
    let mut batches = Vec::new();
    for batch in table.batches() {
        let without_nan = || {
            let columns = batch.columns().iter().map(with_null_for_nan).collect();
            RecordBatch::try_new(batch.schema(), columns).ok()
        };
        let changed = if is_nan_null { without_nan() } else { None };
        batches.push(changed.unwrap_or_else(|| batch.clone()));
    }
    ArrowTable::new(table.schema().clone(), batches)
}

fn with_null_for_nan(column: &ArrayRef) -> ArrayRef {
    let Some(numbers) = column.as_primitive_opt::<Float64Type>() else { return Arc::clone(column) };
    Arc::new(numbers.unary_opt::<_, Float64Type>(|number| (!number.is_nan()).then_some(number)))
}

fn is_of(table: &Table, line: &str) -> bool {
    [table.header_prefix, table.prefix].contains(&prefix_of(line))
}

/// The header and the rows as the writer writes them, without line ends, and what they do not hold.
fn written_lines(
    document: &ArrowDocument,
    table: &Table,
    rows: Arc<ArrowTable>,
    options: &ReadOptions,
) -> Result<(Vec<String>, Vec<String>)> {
    let mut alone = document.clone();
    alone.tables = vec![(table.prefix.to_owned(), rows)];
    let (bytes, dropped) = written_afresh(&alone, Form::Tab, table.prefix, options)?;
    let text = String::from_utf8_lossy(&bytes);
    Ok((text.lines().filter(|line| is_of(table, line)).map(str::to_owned).collect(), dropped))
}

fn with_added_table(lines: &[&str], position: usize, new: &[String], line_end: &str) -> String {
    let mut text = lines[..position].concat();
    let has_blank_line = text.ends_with(&line_end.repeat(2));
    if !text.ends_with('\n') {
        text += line_end;
    }
    if !has_blank_line && !new.is_empty() {
        text += line_end;
    }
    text.extend(new.iter().flat_map(|line| [line, line_end]));
    if position < lines.len() && !new.is_empty() {
        text += line_end;
    }
    text + &lines[position..].concat()
}
