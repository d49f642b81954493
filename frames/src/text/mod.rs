//! Brings the changes to a document into the text that it was read from.
//!
//! The writer makes the text of what is new, so that it is checked as any output is. Where a file's
//! lines are too tangled to be matched with the document, the caller writes all of it afresh.

mod metadata;
mod partners;
mod rows;
mod tables;

use std::sync::Arc;

use foldhash::HashSet;
use mztab_io::arrow::{ArrowDocument, ArrowTable};
use mztab_io::{Code, Diagnostic, Edit, Form, Input, Output, ReadOptions, Result, edit};

use crate::changed::Text;
use crate::source::{Buffer, with_encoding};
use crate::study::Study;

pub(crate) struct Changes<'a> {
    old: &'a ArrowDocument,
    new: &'a ArrowDocument,
    has_new_metadata: bool,
    /// The row prefixes of the tables that are changed, added or removed.
    prefixes: Vec<&'a str>,
}

impl<'a> Changes<'a> {
    pub(crate) fn between(old: &'a ArrowDocument, new: &'a ArrowDocument) -> Self {
        let mut prefixes = Vec::new();
        for (prefix, _) in old.tables.iter().chain(&new.tables) {
            let is_same = match (table_of(old, prefix), table_of(new, prefix)) {
                (Some(old), Some(new)) => Arc::ptr_eq(old, new),
                _ => false,
            };
            if (!is_same || gains_columns(prefix, old, new)) && !prefixes.contains(&prefix.as_str())
            {
                prefixes.push(prefix.as_str());
            }
        }
        let has_new_metadata = !old.metadata.lines().eq(new.metadata.lines());
        Self { old, new, has_new_metadata, prefixes }
    }

    pub(crate) fn is_empty(&self) -> bool {
        !self.has_new_metadata && self.prefixes.is_empty()
    }

    /// `None` if its lines cannot be matched with the document.
    pub(crate) fn applied_to(&self, study: &Study, options: &ReadOptions) -> Result<Option<Text>> {
        let version = self.old.metadata.version();
        let keeps_encoding = self.fits_the_encoding_of(study);
        let resave = (!keeps_encoding).then_some(Edit::Resave);
        let mut buffer = Buffer::new(options);
        edit::apply(&study.input(options)?, version, resave, &mut buffer)?;
        let mut bytes = buffer.bytes;
        let encoding = study.encoding.as_deref().filter(|_| keeps_encoding);
        let options = &with_encoding(options, encoding)?;

        let mut dropped = Vec::new();
        for prefix in &self.prefixes {
            let Ok(text) = str::from_utf8(&bytes) else { return Ok(None) };
            let Some(changed) = tables::with_table(text, prefix, self, &mut dropped, options)?
            else {
                return Ok(None);
            };
            bytes = changed.into_bytes();
        }
        let input = Input::bytes(&study.name, bytes).with_options(options.clone());
        if !self.has_new_metadata {
            return Ok(Some(Text { input, dropped }));
        }
        let input = metadata::with_metadata(&input, self.new)?;
        Ok(input.map(|input| Text { input, dropped }))
    }

    /// Whether the new text can stand among the file's own bytes. ASCII can in a code page, but
    /// not in UTF-16, which has zeros.
    fn fits_the_encoding_of(&self, study: &Study) -> bool {
        let is_in_the_way = |fault: &Diagnostic| match fault.code {
            Code::ByteOrderMark => false,
            Code::GuessedEncoding => !self.are_ascii() || study.bytes().contains(&0),
            _ => fault.repair.as_ref().is_some_and(|repair| repair.edits == [Edit::Resave]),
        };
        !study.diagnostics.iter().any(is_in_the_way)
    }

    /// Whether only metadata is new, and all of that is ASCII.
    fn are_ascii(&self) -> bool {
        let old: HashSet<_> = self.old.metadata.lines().collect();
        let mut new = self.new.metadata.lines().filter(|line| !old.contains(line));
        self.prefixes.is_empty() && new.all(|(key, value)| key.is_ascii() && value.is_ascii())
    }
}

/// Whether the metadata has a new element that the table must have columns for, such as an assay.
fn gains_columns(prefix: &str, old: &ArrowDocument, new: &ArrowDocument) -> bool {
    let Some(table) = new.metadata.version().spec().table(prefix) else { return false };
    let mut elements = table.columns.iter().flat_map(|field| field.over);
    elements.any(|key| new.metadata.ids(key).iter().any(|id| !old.metadata.declares(key, *id)))
}

pub(crate) fn names_of(table: &ArrowTable) -> Vec<&str> {
    table.schema().fields().iter().map(|field| field.name().as_str()).collect()
}

pub(crate) fn table_of<'a>(
    document: &'a ArrowDocument,
    prefix: &str,
) -> Option<&'a Arc<ArrowTable>> {
    let (_, table) = document.tables.iter().find(|(own, _)| own == prefix)?;
    Some(table)
}

/// The document as the writer writes it, and what that does not hold.
pub(crate) fn written_afresh(
    document: &ArrowDocument,
    form: Form,
    name: &str,
    options: &ReadOptions,
) -> Result<(Vec<u8>, Vec<String>)> {
    let mut buffer = Buffer::new(options);
    let dropped = document.write(Output::stream(name, &mut buffer), form)?;
    Ok((buffer.bytes, dropped))
}

/// The first cell of a line.
fn prefix_of(line: &str) -> &str {
    line.split(['\t', '\r', '\n']).next().unwrap_or_default()
}

/// The line end that a text has first.
fn line_end_of(text: &str) -> &'static str {
    if text.split('\n').next().is_some_and(|line| line.ends_with('\r')) { "\r\n" } else { "\n" }
}
