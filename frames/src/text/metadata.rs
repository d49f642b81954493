//! Gives the text of a file new metadata.

use std::collections::BTreeMap;

use mztab_io::arrow::ArrowDocument;
use mztab_io::edit::{self, Key, KeyEdits};
use mztab_io::{FileSummary, Form, Input, MetadataLines, Result};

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

/// `None` for a change that no edit of a key can make, such as a key that the version lacks.
fn with_changed_lines(input: &Input, new: &MetadataLines) -> Result<Option<Input>> {
    let summary = FileSummary::of(input)?;
    let old = summary.metadata();
    let old_values = values_by_key(old);
    let new_values = values_by_key(new);
    let mut values = Vec::new();
    let removed = old_values.keys().filter(|key| !new_values.contains_key(*key));
    let changed = new_values.keys().filter(|key| old_values.get(*key) != new_values.get(*key));
    for text in removed.chain(changed) {
        let Ok(key) = Key::parse(text, old) else { return Ok(None) };
        match new_values.get(text) {
            Some(own) if own.iter().any(|value| value.contains(['\t', '\r', '\n'])) => {
                return Ok(None);
            }
            Some(own) => values.extend(own.iter().map(|value| (key.clone(), Some(value.clone())))),
            None => values.push((key, None)),
        }
    }
    let Ok(KeyEdits { edits, .. }) = KeyEdits::new(old, &values) else { return Ok(None) };
    let mut buffer = Buffer::new(input.options());
    if edit::apply(input, old.version(), edits, &mut buffer).is_err() {
        input.options().check_deadline()?;
        return Ok(None);
    }
    Ok(Some(Input::bytes(input.name(), buffer.bytes).with_options(input.options().clone())))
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
    if rest.peek().is_none() && !new.tables.is_empty() {
        return Ok(None);
    }
    changed.extend(rest.peek().map(|_| line_end));
    changed.extend(rest.filter(|line| prefix_of(line) != "MTD"));
    Ok(Some(Input::bytes(input.name(), changed).with_options(input.options().clone())))
}
