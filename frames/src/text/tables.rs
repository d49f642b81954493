//! Changes, adds or removes one table in the text of a file.

use std::sync::Arc;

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
    let Some(first) = lines.iter().position(|line| is_of(table, line)) else { return Ok(None) };
    let last = lines.iter().rposition(|line| is_of(table, line)).unwrap_or(first);
    let is_foreign = |line: &&str| {
        let is_of_other = |other: &Table| other.prefix != prefix && is_of(other, line);
        prefix_of(line) == "MTD" || spec.tables.iter().any(is_of_other)
    };
    if lines[first..=last].iter().any(is_foreign) {
        return Ok(None);
    }
    // As the user got it: with null for what could not be read.
    let as_frame = Arc::new(ArrowTable::new(old.schema().clone(), old.batches().to_vec()));
    let Ok((written, _)) = written_lines(changes.old, table, as_frame, options) else {
        return Ok(None);
    };
    let names = names_of(old);
    let Some(old_rows) = OldRows::of(&lines[first..=last], &written, &names, table) else {
        return Ok(None);
    };
    let new_names = table_of(changes.new, prefix).map_or(Vec::new(), |own| names_of(own));
    let mut changed = lines[..first].concat();
    changed += &old_rows.merged_with(&new, &new_names, line_end);
    changed += &lines[last + 1..].concat();
    Ok(Some(changed))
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
