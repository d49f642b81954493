//! The repairs that need no guess.
//!
//! Canonical writing makes most of them: spelling, order, padding, quoting, empty cells and the
//! notation of numbers. This adds the ones that change the text of a value or a name.

use std::io::Seek;
use std::sync::Arc;

use foldhash::HashMap;
use mztab_io::support::{
    Chunk, Completion, TableJob, for_each_item, is_null_spelling, write_tables,
};
use mztab_io::{
    Code, Diagnostic, Header, Input, MetadataLines, Output, Result, Survey, WriteOptions,
};
use mztab_model::ColumnUnit;
use mztab_model::spec::{Field, Kind, Shape};

use crate::columns::{missing, repaired_opt_name};
use crate::formats::{is_uri, repaired_uri};
use crate::value::ValueRules;
use crate::{Report, Validator};

/// What came of repairing a file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Fixed {
    /// The diagnostics of the input that were mended, with the count of mended places.
    pub repaired: Vec<Diagnostic>,
    /// What is left, located in the output.
    pub remaining: Report,
}

impl Validator {
    /// Writes the input with all safe repairs made, and finishes the output. It never invents a value.
    ///
    /// # Errors
    /// If the input cannot be read, is not mzTab or is past a limit, or writing fails.
    pub fn fix(
        &self,
        input: &Input,
        mut output: Output<'_>,
        options: impl Into<WriteOptions>,
    ) -> Result<Fixed> {
        let before = self.validate_all(input)?;
        // Nobody knows which cells a row of the wrong width lacks, so moving or adding any would be a guess.
        let misaligned = before
            .diagnostics
            .iter()
            .any(|found| matches!(found.code, Code::RowWidth | Code::TruncatedFile));
        let options = options.into().with_completion(if misaligned {
            Completion::None
        } else {
            Completion::Nullable
        });
        // The result is validated before it is handed over, and the output cannot be read back.
        let mut result = tempfile::tempfile()?;
        self.write_repaired(input, !misaligned, &mut result, &options)
            .map_err(|error| error.in_file(input.name()))?;
        result.rewind()?;
        let written = Input::stream(input.name(), result.try_clone()?).for_one_pass();
        let remaining =
            self.validate(&written.with_options(input.options().clone().without_encoding()))?;
        result.rewind()?;
        std::io::copy(&mut result, &mut output)?;
        output.finish()?;
        Ok(Fixed {
            repaired: repaired(self.without_ignored(before).diagnostics, &remaining),
            remaining,
        })
    }

    fn write_repaired(
        &self,
        input: &Input,
        add_columns: bool,
        out: &mut std::fs::File,
        options: &WriteOptions,
    ) -> Result<()> {
        let survey = Survey::of(input)?;
        let rules = ValueRules::new(survey.metadata(), survey.form(), &self.vocabularies);
        let (mut jobs, mut renamed) = (Vec::new(), HashMap::default());
        for (header, _) in survey.tables() {
            let new_names = Arc::new(new_opt_names(header));
            renamed.insert(header.table().prefix, Arc::clone(&new_names));
            let has_table = |prefix: &str, _: Option<&str>| survey.header(prefix).is_some();
            let nullable = missing(header, survey.metadata(), &has_table)
                .into_iter()
                .filter(|(field, _)| add_columns && field.nullable);
            let added: Vec<_> = nullable.flat_map(|(_, names)| names).collect();
            let planned = Header::new(
                header.version(),
                header.table(),
                renamed_columns(header, &new_names).chain(added.iter().map(String::as_str)),
            );
            let rules = &rules;
            let rewrite = Box::new(move |chunk: &Chunk| repair_chunk(chunk, &new_names, rules));
            jobs.push(TableJob {
                source: header.table(),
                header: planned,
                rewrite: Some(rewrite),
                only_with_rows: false,
            });
        }
        let metadata = repair_metadata(survey.metadata(), &renamed, &rules)?;
        write_tables(input, &survey, &metadata, &jobs, std::io::BufWriter::new(out), options)
            .map(drop)
    }
}

type NewNames = HashMap<String, String>;

/// Legal names for `opt_` columns, unless that would make two the same.
fn new_opt_names(header: &Header) -> NewNames {
    let mut taken: foldhash::HashSet<_> =
        header.columns().iter().map(|column| column.name().to_owned()).collect();
    let optional =
        header.columns().iter().filter(|column| column.is_optional()).map(|column| column.name());
    optional
        .filter_map(|name| {
            Some((
                name.to_owned(),
                repaired_opt_name(name).filter(|new| taken.insert(new.clone()))?,
            ))
        })
        .collect()
}

fn renamed_columns<'a>(
    header: &'a Header,
    new_names: &'a NewNames,
) -> impl Iterator<Item = &'a str> {
    header
        .columns()
        .iter()
        .map(|column| new_names.get(column.name()).map_or(column.name(), String::as_str))
}

/// The repaired text of a cell or metadata value, if it needs and has a repair.
fn repair(field: &Field, text: &str, rules: &ValueRules<'_>) -> Option<String> {
    let of_item = |item: &str| match field.kind {
        Kind::Number | Kind::Integer | Kind::RowId if is_null_spelling(item) => {
            Some("null".to_owned())
        }
        Kind::Text if field.format == Some("uri") && !is_uri(item) => repaired_uri(item),
        Kind::Text => rules.unspaced(field, item),
        _ => None,
    };
    let mut needed = false;
    for_each_item(field, text, |item| needed = needed || of_item(item).is_some());
    let Shape::List(separator) = field.shape else { return of_item(text) };
    let items =
        text.split(separator).map(|item| of_item(item.trim()).unwrap_or_else(|| item.to_owned()));
    needed.then(|| items.collect::<Vec<_>>().join(&separator.to_string()))
}

fn repair_chunk(chunk: &Chunk, new_names: &NewNames, rules: &ValueRules<'_>) -> Chunk {
    let header = chunk.header();
    let mut repaired = Chunk::new(Arc::new(Header::new(
        header.version(),
        header.table(),
        renamed_columns(header, new_names),
    )));
    for record in chunk.records() {
        for (position, column) in header.columns().iter().enumerate() {
            let text = record.cell(position);
            let mended = column
                .field()
                .zip(text)
                .filter(|_| !record.is_misaligned())
                .and_then(|(field, text)| repair(field, text, rules));
            repaired.push_cell(mended.as_deref().or(text));
        }
        repaired.end_row(Some(&record));
    }
    repaired
}

fn repair_metadata(
    lines: &MetadataLines,
    renamed: &HashMap<&str, Arc<NewNames>>,
    rules: &ValueRules<'_>,
) -> Result<MetadataLines> {
    let mut repairs = HashMap::default();
    for (entry, field) in lines.entries().iter().filter_map(|entry| Some((entry, entry.field()?))) {
        let follow_column = || {
            let unit: ColumnUnit =
                entry.value().parse().ok().filter(|_| field.kind == Kind::ColumnUnit)?;
            Some(
                ColumnUnit::new(renamed.get(field.target?)?.get(&unit.column_name)?, unit.unit)
                    .to_string(),
            )
        };
        let key = mztab_io::support::key_text(entry.path());
        repairs.extend(
            repair(field, entry.value(), rules)
                .or_else(follow_column)
                .map(|value| ((key, Some(entry.value().to_owned())), value)),
        );
    }
    let mut raw = lines.to_raw();
    for entry in &mut raw.entries {
        entry.value =
            repairs.get(&(entry.key.clone(), entry.value.clone())).cloned().or(entry.value.take());
    }
    raw.bind(lines.version())
}

/// The diagnostics from before, less what is left of each. Lines move, so they are matched by
/// their words, and failing that by their rule.
fn repaired(mut before: Vec<Diagnostic>, after: &Report) -> Vec<Diagnostic> {
    let mut left: Vec<_> = after.diagnostics.iter().map(|found| (found, found.count)).collect();
    let first_word = |found: &Diagnostic| found.message.split(' ').next().map(str::to_owned);
    for round in 0..3 {
        for found in &mut before {
            for (rest, count) in
                left.iter_mut().filter(|(rest, count)| *count > 0 && rest.code == found.code)
            {
                if [rest.message == found.message, first_word(rest) == first_word(found), true]
                    [round]
                {
                    let both = found.count.min(*count);
                    (found.count, *count) = (found.count - both, *count - both);
                }
            }
        }
    }
    before.retain(|found| found.count > 0);
    before
}
