//! Changes metadata on purpose, and nothing else.

use foldhash::HashSet;
use mztab_io::edit::{self, Key, KeyChange, KeyEdits, Scratch};
use mztab_io::wording::listed;
use mztab_io::{
    Code, Diagnostic, Edit, Error, FileSummary, Form, Input, MetadataLines, Output, Result,
    WriteOptions,
};
use mztab_model::Version;

use crate::changes::{Changes, with_values};
use crate::columns::missing_columns;
use crate::run::saving_faults;
use crate::validator::Validator;

/// What came of editing a file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Edited {
    /// The lines that were set, added or removed.
    pub changes: Vec<KeyChange>,
    /// The columns of `null` that new elements call for, each with its table's row prefix.
    pub columns: Vec<(&'static str, String)>,
    /// Why the file had to be saved anew as UTF-8 with tabs, if it had.
    pub resaved: Vec<Diagnostic>,
}

impl Validator {
    /// Writes the input with these changes to its metadata, and finishes the output.
    ///
    /// A new line goes in its place in the order, and a new element gets its columns. From tab to
    /// tab, every other byte is copied. The rows are not checked.
    ///
    /// ```
    /// use mztab_io::{Form, Input, Output};
    /// use mztab_validate::{Changes, Validator};
    ///
    /// let input = Input::bytes("study", "MTD\tmzTab-version\t2.0.0-M\nMTD\tdescription\tUrine\n");
    /// let mut changes = Changes::default();
    /// changes.set("title", "Cocoa");
    /// let mut text = Vec::new();
    /// Validator::default().edit(&input, Output::stream("out", &mut text), Form::Tab, &changes)?;
    /// assert!(text.ends_with(b"MTD\ttitle\tCocoa\nMTD\tdescription\tUrine\n"));
    /// # Ok::<(), mztab_io::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a value is wrong for its key, or as for [`fix`](Self::fix). Nothing is written then.
    pub fn edit(
        &self,
        input: &Input,
        mut output: Output<'_>,
        options: impl Into<WriteOptions>,
        changes: &Changes,
    ) -> Result<Edited> {
        let options = options.into();
        let is_json = input.reader()?.form() == Form::Json;
        let mut text = if is_json { rewritten(input, Form::Tab.into())? } else { input.clone() };
        let mut summary = FileSummary::of(&text)?;
        let version = summary.version();
        let values = changes.resolve(summary.metadata(), &[], &self.vocabularies)?;

        let mut resaved = saving_faults(&summary.diagnostics());
        if needs_resaving(&resaved, summary.encoding(), &values) {
            let mut scratch = Scratch::after(&text);
            edit::apply(&text, version, [Edit::Resave], &mut scratch)?;
            text = scratch.into_utf8_input();
            summary = FileSummary::of(&text)?;
        } else {
            resaved.clear();
        }

        let named = |error: Error| error.in_file(input.name());
        let KeyEdits { mut edits, changes, .. } =
            KeyEdits::new(summary.metadata(), &values).map_err(named)?;
        let columns = add_columns(&summary, &values, &mut edits).map_err(named)?;
        if is_written_afresh(is_json, &options) {
            let mut scratch = Scratch::after(&text);
            edit::apply(&text, version, edits, &mut scratch)?;
            write_out(&rewritten(&scratch.into_input(), options)?, version, output)?;
        } else {
            edit::apply(&text, version, edits, &mut output)?;
            output.finish()?;
        }
        Ok(Edited { changes, columns, resaved })
    }
}

/// Whether a file with these faults must be saved anew before it can take these values.
fn needs_resaving(
    saving_faults: &[Diagnostic],
    encoding: &str,
    values: &[(Key, Option<String>)],
) -> bool {
    let extends_ascii = !encoding.starts_with("UTF-16");
    // A code page has the same bytes for ASCII as UTF-8 has.
    let is_ascii = |(key, value): &(Key, Option<String>)| {
        key.as_str().is_ascii() && value.as_ref().is_none_or(|value| value.is_ascii())
    };
    saving_faults.iter().any(|fault| match fault.code {
        Code::ByteOrderMark => false,
        Code::GuessedEncoding => !values.iter().all(is_ascii) || !extends_ascii,
        _ => true,
    })
}

/// Adds the edits for the columns that only the new values call for, and lists those columns.
fn add_columns(
    summary: &FileSummary,
    values: &[(Key, Option<String>)],
    edits: &mut Vec<Edit>,
) -> Result<Vec<(&'static str, String)>> {
    let old = summary.metadata();
    if !values.iter().any(|(key, value)| value.is_some() && is_of_new_element(key, old)) {
        return Ok(Vec::new());
    }
    let new = FileSummary::of(&with_values(old.version(), values, Some(old)))?;
    let has_table = |prefix: &str, _: Option<&str>| summary.header(prefix).is_some();
    let unread = [Code::RepeatedHeader, Code::MissingHeader, Code::SpaceForTab];
    let has_stray_lines = summary.diagnostics().iter().any(|found| unread.contains(&found.code));

    let mut columns = Vec::new();
    for (header, _) in summary.tables() {
        let prefix = header.table().prefix;
        let mut names = Vec::new();
        for field in header.table().columns.iter().filter(|field| field.nullable) {
            let known: HashSet<_> =
                missing_columns(field, header, old, &has_table).into_iter().collect();
            let missing = missing_columns(field, header, new.metadata(), &has_table);
            names.extend(missing.into_iter().filter(|name| !known.contains(name)));
        }
        if !names.is_empty() && (has_stray_lines || summary.has_misaligned_rows(prefix)) {
            let message = format!(
                "the {prefix} table needs {}, but not all of its rows fit one header; mend them first",
                listed(&names)
            );
            return Err(Error::usage(message));
        }
        edits.extend(header.edits_to_add(&names));
        columns.extend(names.into_iter().map(|name| (prefix, name)));
    }
    Ok(columns)
}

fn is_of_new_element(key: &Key, lines: &MetadataLines) -> bool {
    let Some(first) = key.path().first() else { return false };
    first.index.is_some_and(|id| !lines.declares(first.field.key, id))
}

/// Bytes can be copied only from tab to tab, with the links left where they are.
pub(crate) fn is_written_afresh(is_from_json: bool, options: &WriteOptions) -> bool {
    is_from_json || options.form() == Form::Json || options.moves_links()
}

/// The input as the writer writes it.
pub(crate) fn rewritten(input: &Input, options: WriteOptions) -> Result<Input> {
    let mut scratch = Scratch::after(input);
    mztab_io::rewrite(input, &mut scratch, options)?;
    Ok(scratch.into_utf8_input())
}

pub(crate) fn write_out(text: &Input, version: Version, mut output: Output<'_>) -> Result<()> {
    edit::apply(text, version, [], &mut output)?;
    output.finish()
}
