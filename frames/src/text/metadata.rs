//! Gives the text of a file new metadata.

use std::collections::BTreeMap;
use std::mem;

use mztab_io::arrow::ArrowDocument;
use mztab_io::edit::{self, Key, KeyEdits};
use mztab_io::{Edit, FileSummary, Form, Input, MetadataLines, Result};

use super::{line_end_of, prefix_of, written_afresh};
use crate::source::Buffer;

/// Changes single lines if that gives the new metadata, and otherwise the whole section.
pub(super) fn with_metadata(input: &Input, new: &ArrowDocument) -> Result<Option<Input>> {
    let has_it = |text: &Input| -> Result<bool> {
        Ok(FileSummary::of(text)?.metadata().lines().eq(new.metadata.lines()))
    };
    if let Some(text) = with_changed_lines(input, &new.metadata)?
        && has_it(&text)?
    {
        return Ok(Some(text));
    }
    with_new_section(input, new)
}

/// `None` for a change that no edit of a line can make.
fn with_changed_lines(input: &Input, new: &MetadataLines) -> Result<Option<Input>> {
    let summary = FileSummary::of(input)?;
    let old = summary.metadata();
    let old_values = values_by_key(old);
    let new_values = values_by_key(new);
    let mut values = Vec::new();
    let mut of_unknown_keys = Vec::new();
    let removed = old_values.keys().filter(|key| !new_values.contains_key(*key));
    let changed = new_values.keys().filter(|key| old_values.get(*key) != new_values.get(*key));
    for text in removed.chain(changed) {
        let own = new_values.get(text).map_or(&[][..], Vec::as_slice);
        if own.iter().chain([text]).any(|cell| cell.contains(['\t', '\r', '\n'])) {
            return Ok(None);
        }
        match Key::parse(text, old) {
            Ok(key) if own.is_empty() => values.push((key, None)),
            Ok(key) => values.extend(own.iter().map(|value| (key.clone(), Some(value.clone())))),
            Err(_) => of_unknown_keys.extend(edits_of_unknown_key(old, text, own)),
        }
    }
    let Ok(KeyEdits { mut edits, .. }) = KeyEdits::new(old, &values) else { return Ok(None) };
    edits.append(&mut of_unknown_keys);
    let mut buffer = Buffer::new(input.options());
    if edit::apply(input, old.version(), edits, &mut buffer).is_err() {
        input.options().check_deadline()?;
        return Ok(None);
    }
    Ok(Some(Input::bytes(input.name(), buffer.bytes).with_options(input.options().clone())))
}

/// The new lines take the place of the key's first, or else follow the last of any key.
fn edits_of_unknown_key(old: &MetadataLines, key: &str, values: &[String]) -> Vec<Edit> {
    let mut new_lines: Vec<_> = values.iter().map(|value| format!("MTD\t{key}\t{value}")).collect();
    let mut edits = Vec::new();
    let mut last_line = 0;
    for entry in old.entries() {
        let Some(line) = entry.location().line else { continue };
        last_line = last_line.max(line);
        if entry.key() == key {
            edits.push(Edit::Line { line, lines: mem::take(&mut new_lines) });
        }
    }
    edits.extend(new_lines.into_iter().map(|text| Edit::Insert { before: last_line + 1, text }));
    edits
}

fn values_by_key(metadata: &MetadataLines) -> BTreeMap<String, Vec<String>> {
    let mut values = BTreeMap::<_, Vec<_>>::new();
    for (key, value) in metadata.lines() {
        values.entry(key).or_default().push(value);
    }
    values
}

/// The metadata as the writer writes it, and the tables as they are. `None` unless it is UTF-8.
fn with_new_section(input: &Input, new: &ArrowDocument) -> Result<Option<Input>> {
    let bytes = input.stored_bytes_with(&[])?.unwrap_or_default();
    let Ok(text) = str::from_utf8(&bytes) else { return Ok(None) };
    let mut without_tables = new.clone();
    without_tables.tables.clear();
    let (section, _) = written_afresh(&without_tables, Form::Tab, input.name(), input.options())?;
    let line_end = line_end_of(text);
    let mut changed = String::from_utf8_lossy(&section).replace('\n', line_end);

    let tables = new.metadata.version().spec().tables;
    let is_of_table = |line: &str| {
        let prefix = prefix_of(line);
        tables.iter().any(|table| prefix == table.header_prefix || prefix == table.prefix)
    };
    let mut rest = text.split_inclusive('\n').skip_while(|line| !is_of_table(line)).peekable();
    if rest.peek().is_some() {
        changed += line_end;
    } else if !new.tables.is_empty() {
        return Ok(None);
    }
    changed.extend(rest.filter(|line| prefix_of(line) != "MTD"));
    Ok(Some(Input::bytes(input.name(), changed).with_options(input.options().clone())))
}
