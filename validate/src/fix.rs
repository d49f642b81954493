//! The repairs that need no guess.
//!
//! Canonical writing makes most of them: spelling, order, padding, quoting, empty cells and the
//! notation of numbers. This adds the ones that change the text of a value or a name.

use std::io::Seek;
use std::sync::Arc;

use foldhash::HashMap;
use mztab_io::support::{
    Completion, RecordBlock, TableJob, for_each_item, is_null_spelling, write_tables,
};
use mztab_io::{
    Code, Diagnostic, FileSummary, Form, Header, Input, Location, MetadataLines, Output, Result,
    WriteOptions,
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
        let options = options.into().with_completion(Completion::Nullable);
        // The result is validated before it is handed over, and the output cannot be read back.
        let mut result = tempfile::tempfile()?;
        self.write_repaired(input, &mut result, &options)
            .map_err(|error| error.in_file(input.name()))?;
        let open_end = before.diagnostics.iter().find(|found| found.code == Code::NoLastLineEnd);
        let is_reordered = before.diagnostics.iter().any(|found| found.code == Code::SectionOrder);
        if open_end.is_some() && options.form() == Form::Tab && !is_reordered {
            // A line end would only hide that the file may be cut off.
            result.set_len(result.metadata()?.len().saturating_sub(1))?;
        }
        result.rewind()?;
        let written = Input::stream(input.name(), result.try_clone()?).for_one_pass();
        let mut remaining =
            self.validate_all(&written.with_options(input.options().clone().for_own_output()))?;
        if let Some(open_end) = open_end
            && remaining.diagnostics.iter().all(|found| found.code != open_end.code)
        {
            // The output cannot show it, but it is no more mended for that.
            let mut unplaced = open_end.clone();
            unplaced.location = Location::default();
            remaining.diagnostics.push(unplaced);
        }
        let remaining = self.without_ignored(remaining);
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
        out: &mut std::fs::File,
        options: &WriteOptions,
    ) -> Result<()> {
        let summary = FileSummary::of(input)?;
        let rules = ValueRules::new(summary.metadata(), summary.form(), &self.vocabularies);
        let (mut jobs, mut renamed) = (Vec::new(), HashMap::default());
        for (header, _) in summary.tables() {
            let new_names = Arc::new(new_opt_names(header));
            renamed.insert(header.table().prefix, Arc::clone(&new_names));
            let add_columns = !summary.row_facts(header.table().prefix).any_misaligned;
            let has_table = |prefix: &str, _: Option<&str>| summary.header(prefix).is_some();
            let nullable = missing(header, summary.metadata(), &has_table)
                .into_iter()
                .filter(|(field, _)| add_columns && field.nullable);
            let added: Vec<_> = nullable.flat_map(|(_, names)| names).collect();
            let planned = Header::new(
                header.version(),
                header.table(),
                renamed_columns(header, &new_names).chain(added.iter().map(String::as_str)),
            );
            let rules = &rules;
            let rewrite =
                Box::new(move |block: &RecordBlock| repair_chunk(block, &new_names, rules));
            jobs.push(TableJob {
                source: header.table(),
                header: planned,
                rewrite: Some(rewrite),
                only_with_rows: false,
            });
        }
        let metadata = repair_metadata(summary.metadata(), &renamed, &rules)?;
        write_tables(input, &summary, &metadata, &jobs, std::io::BufWriter::new(out), options)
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

fn repair_chunk(block: &RecordBlock, new_names: &NewNames, rules: &ValueRules<'_>) -> RecordBlock {
    let header = block.header();
    let mut repaired = RecordBlock::new(Arc::new(header.renamed(new_names)));
    for record in block.records() {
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

/// Whether a repair can be what made a diagnostic go away.
///
/// Any other one goes only because the output shows the same fault in another way: a truncated
/// row becomes a short one, and an unknown member an unknown key.
fn has_repair(code: Code) -> bool {
    use Code::*;
    let of_saving = [
        ByteOrderMark,
        NotUtf8,
        GuessedEncoding,
        WrongDelimiter,
        EmptyFirstColumn,
        LineEndInCell,
        DecimalComma,
        TextBeforeMetadata,
        QuotedCell,
        TrailingTabs,
        StraySpace,
        JsonShape,
    ];
    let of_layout = [
        NameSpelling,
        CommentWithoutTab,
        RepeatedHeader,
        SectionOrder,
        RowWidth,
        EmptyCell,
        EmptyTable,
        KeyVariant,
        SharedKey,
        KeyOrder,
        MissingColumn,
        ColumnOrder,
        OptName,
    ];
    let of_values = [
        InvalidNumber,
        PatternMismatch,
        UnusualValue,
        ScientificNotation,
        IntegerAsDecimal,
        ParameterSyntax,
        InvalidUri,
        BareReference,
        EmptyItem,
        PublicationFormat,
    ];
    of_saving.contains(&code) || of_layout.contains(&code) || of_values.contains(&code)
}

/// The diagnostics from before, less what is left of each. Lines move, so they are matched by
/// their words, failing that by the name that they start with, and then by their rule alone.
fn repaired(mut before: Vec<Diagnostic>, after: &Report) -> Vec<Diagnostic> {
    before.retain(|found| has_repair(found.code));
    let mut left = after.diagnostics.clone();
    let likenesses: [fn(&str) -> &str; 3] =
        [|message| message, |message| message.split(' ').next().unwrap_or_default(), |_| ""];
    for likeness in likenesses {
        let mut counts_left = HashMap::<(Code, &str), Vec<&mut u64>>::default();
        for Diagnostic { code, message, count, .. } in &mut left {
            counts_left.entry((*code, likeness(message))).or_default().push(count);
        }
        for Diagnostic { code, message, count, .. } in &mut before {
            if let Some(counts) = counts_left.get_mut(&(*code, likeness(message))) {
                cancel(count, counts);
            }
        }
    }
    before.retain(|found| found.count > 0);
    before
}

/// Takes as much from `count` as from the others, and removes those that are spent.
fn cancel(count: &mut u64, others: &mut Vec<&mut u64>) {
    while let Some(other) = others.pop() {
        let both = (*count).min(*other);
        *count -= both;
        *other -= both;
        if *other > 0 {
            return others.push(other);
        }
    }
}
