//! Reads all tables of a file into memory, on several threads.

use std::collections::BTreeMap;
use std::sync::Arc;

use mztab_model::spec::Kind;

use super::groups::{RowGroup, RowGroups, TypedTable, find};
use super::record_batch::TypedRows;
use super::schema::table_schema;
use super::table::ArrowTable;
use crate::diagnostic::collector::Collector;
use crate::error::{Error, ErrorKind, Result};
use crate::metadata::section::MetadataLines;
use crate::options::Form;
use crate::parallel::{self, Stages};
use crate::read::reader::LateMetadata;
use crate::read::row_facts::RowFacts;
use crate::read::summary::FileSummary;
use crate::stream::input::Input;
use crate::table::header::Header;

pub(super) struct Content {
    pub(super) metadata: MetadataLines,
    /// In the order of the specification.
    pub(super) tables: Vec<(String, Arc<ArrowTable>)>,
    pub(super) findings: Collector,
}

pub(super) fn read(input: &Input) -> Result<Content> {
    // Nearly every file is regular, and a survey would add a third to its time.
    match in_one_pass(input) {
        Err(error) if error.kind() == ErrorKind::OutOfOrder => after_a_survey(input),
        outcome => outcome,
    }
}

fn irregular() -> Error {
    Error::new(ErrorKind::OutOfOrder, "the input cannot be read in one pass")
}

/// Takes each table to have one header, and ids that are signed integers.
fn in_one_pass(input: &Input) -> Result<Content> {
    let reader = input.reader()?;
    if reader.form() == Form::Json {
        return Err(irregular());
    }
    let metadata = reader.shared_metadata();
    let mut groups = RowGroups::new(reader);
    let mut met = BTreeMap::new();
    let built = build(input, &mut groups, |header| {
        let (first, table) = met.entry(header.table().ordinal).or_insert_with(|| {
            let schema = table_schema(header, RowFacts::default(), &metadata);
            (Arc::clone(header), Arc::new(TypedTable { header: (**header).clone(), schema }))
        });
        if Arc::ptr_eq(first, header) { Ok(Some(Arc::clone(table))) } else { Err(irregular()) }
    })?;
    let tables: Vec<_> = met.into_values().map(|(_, table)| table).collect();
    if groups.reader.late_metadata() != LateMetadata::None
        || tables.iter().any(|table| built.has_unreadable_id(table))
    {
        return Err(irregular());
    }
    Ok(built.into_content(&tables, &metadata, groups.reader.collector()))
}

fn after_a_survey(input: &Input) -> Result<Content> {
    let summary = FileSummary::of(input)?;
    let tables = summary.headers().map(|header| Arc::new(TypedTable::of(header, &summary)));
    let tables: Vec<_> = tables.collect();
    let mut groups = RowGroups::new(summary.reader(input)?);
    let table_of =
        |header: &Arc<Header>| find(&tables, header).ok_or_else(Error::changed).map(Some);
    let built = build(input, &mut groups, table_of)?;
    Ok(built.into_content(&tables, summary.metadata(), summary.findings()))
}

#[derive(Default)]
struct Built {
    /// By row prefix.
    rows: BTreeMap<&'static str, Vec<TypedRows>>,
    findings: Collector,
}

fn build(
    input: &Input,
    groups: &mut RowGroups,
    mut table_of: impl FnMut(&Arc<Header>) -> Result<Option<Arc<TypedTable>>> + Send,
) -> Result<Built> {
    let mut built = Built::default();
    let stages = Stages {
        next: || groups.next(&mut table_of),
        is_large: RowGroup::is_large,
        work: |group: RowGroup| {
            let mut found = Collector::default();
            Ok((group.table.prefix(), group.build(&mut found)?, found))
        },
        take: |(prefix, rows, found)| {
            built.findings.merge(found);
            built.rows.entry(prefix).or_default().push(rows);
            Ok(())
        },
    };
    parallel::run(input.options().threads(), stages).map_err(|error| input.named(error))?;
    Ok(built)
}

impl Built {
    fn has_unreadable_id(&self, table: &TypedTable) -> bool {
        let Some(batches) = self.rows.get(table.prefix()) else { return false };
        let mut places = batches.iter().flat_map(|rows| rows.untyped.texts.keys());
        places.any(|(_, place)| {
            table.header.columns()[*place].field().is_some_and(|field| field.kind == Kind::RowId)
        })
    }

    /// `findings` are those from outside the rows.
    fn into_content(
        mut self,
        typed: &[Arc<TypedTable>],
        metadata: &MetadataLines,
        mut findings: Collector,
    ) -> Content {
        let mut tables = Vec::new();
        for table in typed {
            let rows = self.rows.remove(table.prefix()).unwrap_or_default();
            let whole = ArrowTable::of_file(table.header.clone(), table.schema.clone(), rows);
            tables.push((table.prefix().to_owned(), Arc::new(whole)));
        }
        findings.merge(self.findings);
        Content { metadata: metadata.clone(), tables, findings }
    }
}
