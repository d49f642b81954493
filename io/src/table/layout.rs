//! Which columns a table is written with, and in which order.

use std::sync::Arc;

use foldhash::HashSet;
use mztab_model::spec::{Need, Shape, Table};

use super::column::Column;
use super::header::Header;
use crate::error::Result;
use crate::limits::{MAX_COLUMNS, too_many_columns};
use crate::metadata::section::MetadataLines;
use crate::names::{OPT, UniqueNames, legal_name, with_indices};
use crate::options::{Completion, Form};

/// New names of columns, by their old ones.
pub(crate) type NewNames = std::collections::HashMap<String, String>;

impl Header {
    /// The columns that every such table is written with.
    pub(crate) fn required(table: &'static Table, metadata: &MetadataLines, form: Form) -> Self {
        let mut names = Vec::new();
        for field in table.columns {
            if field.need != Need::Required || !field.when.is_empty() {
                continue;
            }
            match field.shape {
                Shape::Indexed => names
                    .extend(metadata.declared(field).map(|index| with_indices(field.key, &index))),
                _ => names.push(field.key.to_owned()),
            }
        }
        Self::bind(metadata.version(), table, names, form, None)
    }

    /// The plan that rows are written by: these and the required columns, in canonical order.
    pub(crate) fn planned(&self, metadata: &MetadataLines, completion: Completion) -> Self {
        let required;
        let mut columns: Vec<&Column> = self.columns().iter().collect();
        if completion != Completion::None {
            required = Self::required(self.table(), metadata, self.form());
            for column in required.columns() {
                let is_nullable = column.field().is_some_and(|field| field.nullable);
                let may_add = completion == Completion::Full || is_nullable;
                if may_add && self.position_like(column).is_none() {
                    columns.push(column);
                }
            }
            columns.sort_by_key(|column| column.rank(self.table()));
        }
        // A nameless column at the end would be taken for padding.
        if let Some(last_named) = columns.iter().rposition(|column| !column.name().is_empty()) {
            columns[last_named..].rotate_left(1);
        }
        Self::new(self.version(), self.table(), columns.into_iter().map(Column::name))
    }

    /// The same columns, in the order of the specification.
    pub(crate) fn sorted(&self) -> Self {
        let mut columns: Vec<&Column> = self.columns().iter().collect();
        columns.sort_by_key(|column| column.rank(self.table()));
        self.with_names(columns.into_iter().map(Column::name))
    }

    /// An `opt_global_` name for each JSON member that the standard lacks.
    pub(crate) fn names_for_members(&self) -> NewNames {
        let mut names = NewNames::new();
        if self.members.is_empty() {
            return names;
        }
        let mut taken = UniqueNames::of_columns(self.names());
        for member in self.names().filter(|name| self.members.contains(*name)) {
            if !names.contains_key(member) {
                let name = if member.is_empty() { "unnamed" } else { member };
                let legal = legal_name(&format!("{OPT}global_{name}"));
                names.insert(member.to_owned(), taken.take(&legal));
            }
        }
        names
    }

    /// The same columns, some of them under new names.
    pub(crate) fn renamed(&self, new_names: &NewNames) -> Self {
        self.with_names(self.names().map(|name| new_names.get(name).map_or(name, String::as_str)))
    }

    /// The names of the columns that only `other` has.
    pub(crate) fn lacking<'a>(&self, other: &'a Self) -> impl Iterator<Item = &'a str> {
        let others = other.columns().iter();
        others.filter(|column| !self.has_one_named_like(column)).map(Column::name)
    }

    /// Unlike a position, a name means the same in the tables of other versions.
    fn has_one_named_like(&self, column: &Column) -> bool {
        match column.field().and_then(|field| self.table().column(field.name)) {
            Some(field) => self.position_in_group(field, column.index()).is_some(),
            None => column.repeat < self.namesakes(column.name()).len(),
        }
    }

    /// Whether every column of `other` is here.
    pub(crate) fn covers(&self, other: &Self) -> bool {
        self.lacking(other).next().is_none()
    }

    /// These columns, then those that only `other` has.
    pub(crate) fn union(&self, other: &Self) -> Self {
        self.with_names(self.names().chain(self.lacking(other)))
    }
}

/// Gathers the columns of all the headers of one table, in time linear in their number.
pub(crate) struct HeaderUnion {
    first: Arc<Header>,
    latest: Arc<Header>,
    /// The columns that only later headers have.
    further: Vec<String>,
    identities: HashSet<Identity>,
    members: HashSet<String>,
}

/// What tells a column from the others of its table.
#[derive(PartialEq, Eq, Hash)]
struct Identity {
    name: String,
    is_standard: bool,
    repeat: usize,
}

impl HeaderUnion {
    pub(crate) fn new(first: &Arc<Header>) -> Self {
        Self {
            first: Arc::clone(first),
            latest: Arc::clone(first),
            further: Vec::new(),
            identities: HashSet::default(),
            members: first.members.clone(),
        }
    }

    pub(crate) fn add(&mut self, header: &Arc<Header>) -> Result<()> {
        if Arc::ptr_eq(&self.latest, header) {
            return Ok(());
        }
        self.latest = Arc::clone(header);
        for column in header.columns() {
            if self.first.position_like(column).is_some() {
                continue;
            }
            let name = column.name().to_owned();
            let identity = Identity {
                name: name.clone(),
                is_standard: column.field().is_some(),
                repeat: column.repeat,
            };
            if self.identities.insert(identity) {
                self.further.push(name);
            }
        }
        self.members.extend(header.members.iter().cloned());
        if self.first.columns().len() + self.further.len() > MAX_COLUMNS {
            return Err(too_many_columns().at(header.location(None)));
        }
        Ok(())
    }

    /// The columns of the first header, then the others as they came.
    pub(crate) fn finish(self) -> Arc<Header> {
        if self.further.is_empty() && self.members == self.first.members {
            return self.first;
        }
        let names = self.first.names().chain(self.further.iter().map(String::as_str));
        let mut union = self.first.with_names(names);
        union.members = self.members;
        Arc::new(union)
    }
}
