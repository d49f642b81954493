//! The columns of a table to write, and where their cells come from.

use std::sync::Arc;

use foldhash::HashMap;
use mztab_model::spec::{Role, Table};
use mztab_model::{ColumnUnit, Version};

use super::plan::as_custom;
use crate::metadata::raw::RawEntry;
use crate::table::block::RecordBlock;
use crate::table::column::{Class, Column, classify};
use crate::table::header::Header;
use crate::table::kept;
use crate::table::record::Record;
use crate::write::pipeline::TableJob;

/// Gives the text of one cell of the output from a row of the input, and from that row's cell in
/// the source column, if there is one.
type MakeCell = Box<dyn Fn(&Record<'_>, Option<&str>) -> Option<String> + Send + Sync>;

/// Which rows of the input give a row of the output.
pub(super) enum RowChoice {
    All,
    /// The table is a further one, which does not take the rows' comments.
    Only(Box<dyn Fn(&Record<'_>) -> bool + Send + Sync>),
}

struct MappedColumn {
    name: String,
    source: Option<Column>,
    make: MakeCell,
}

pub(super) struct Mapping {
    version: Version,
    table: &'static Table,
    columns: Vec<MappedColumn>,
}

impl Mapping {
    /// No columns yet, for a table of this version.
    pub(super) fn new(version: Version, table: &'static Table) -> Self {
        Self { version, table, columns: Vec::new() }
    }

    pub(super) fn table(&self) -> &'static Table {
        self.table
    }

    /// The column name of one of the table's fields.
    pub(super) fn name_of(&self, field: &str) -> &'static str {
        self.table.column(field).map_or("", |field| field.key)
    }

    /// Adds the column of a field, with cells that are made from the whole row.
    pub(super) fn make(
        &mut self,
        field: &str,
        make: impl Fn(&Record<'_>) -> Option<String> + Send + Sync + 'static,
    ) {
        self.columns.push(MappedColumn {
            name: self.name_of(field).to_owned(),
            source: None,
            make: Box::new(move |record, _| make(record)),
        });
    }

    /// Adds a column whose cells are made from those of `source` that are not `null`.
    pub(super) fn change(
        &mut self,
        name: impl Into<String>,
        source: &Column,
        change: impl Fn(&Record<'_>, &str) -> Option<String> + Send + Sync + 'static,
    ) {
        self.columns.push(MappedColumn {
            name: name.into(),
            source: Some(source.clone()),
            make: Box::new(move |record, text| change(record, text?)),
        });
    }

    pub(super) fn copy(&mut self, name: impl Into<String>, source: &Column) {
        self.change(name, source, |_, text| Some(text.to_owned()));
    }

    /// Lets the `colunit` lines with this key follow their columns to their new names. Where a
    /// column is not written, or takes its unit from another key, its line becomes a user parameter.
    pub(super) fn follow_columns(&self, key: &str, entries: &mut [RawEntry]) {
        let destinations = self.destinations();
        for entry in entries.iter_mut().filter(|entry| entry.key == key) {
            let value = entry.value.as_deref().unwrap_or_default();
            let Ok(mut unit) = value.parse::<ColumnUnit>() else { continue };
            *entry = match destinations.get(unit.column_name.as_str()) {
                Some(name) if self.takes_a_unit(name) => {
                    unit.column_name = (*name).to_owned();
                    RawEntry::new(key, unit.to_string())
                }
                _ => as_custom(key, value),
            };
        }
    }

    /// The first column that each column of the source goes to.
    fn destinations(&self) -> HashMap<&str, &str> {
        let mut destinations = HashMap::default();
        for column in &self.columns {
            if let Some(source) = &column.source {
                destinations.entry(source.name()).or_insert(column.name.as_str());
            }
        }
        destinations
    }

    fn takes_a_unit(&self, name: &str) -> bool {
        match classify(self.table, name) {
            (_, Class::Standard(field, _)) => field.role != Some(Role::Abundance),
            _ => true,
        }
    }

    pub(super) fn into_job(self, source: &'static Table, choice: RowChoice) -> TableJob<'static> {
        let header =
            Header::new(self.version, self.table, self.columns.iter().map(|column| &column.name));
        let shared = Arc::new(header.clone());
        TableJob {
            source,
            header,
            only_with_rows: matches!(choice, RowChoice::Only(_)),
            make_rows: Some(Box::new(move |block| self.rows(block, &shared, &choice))),
        }
    }

    fn rows(&self, block: &RecordBlock, header: &Arc<Header>, choice: &RowChoice) -> RecordBlock {
        let position_of_source =
            |column: &MappedColumn| block.header().position_like(column.source.as_ref()?);
        let positions: Vec<_> = self.columns.iter().map(position_of_source).collect();
        let mut rows = RecordBlock::new(Arc::clone(header));
        for record in block.records() {
            let like = match choice {
                RowChoice::All => Some(&record),
                RowChoice::Only(is_wanted) if is_wanted(&record) => None,
                RowChoice::Only(_) => continue,
            };
            for (column, position) in self.columns.iter().zip(&positions) {
                let text = position.and_then(|position| record.cell(position));
                rows.push_cell((column.make)(&record, text).as_deref());
            }
            rows.end_row(like);
        }
        for line in rows.attachments.unknown_lines_mut() {
            kept::hide_from(self.version, line);
        }
        rows
    }
}
