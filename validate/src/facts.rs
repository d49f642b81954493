//! What the rules on the whole file need to know of its rows.

use std::collections::BTreeMap;
use std::sync::Arc;

use mztab_io::rules::{Collector, Note, Scope, TablePresence};
use mztab_io::{Code, Header, Location};
use mztab_model::spec::Role;

/// Where something first occurs, and how often.
#[derive(Clone, Debug, Default)]
pub(crate) struct Tally {
    pub(crate) first: Location,
    pub(crate) count: u64,
}

impl Tally {
    #[inline]
    pub(crate) fn add(&mut self, location: impl FnOnce() -> Location) {
        if self.count == 0 {
            self.first = location();
        }
        self.count += 1;
    }

    fn merge(&mut self, later: Self) {
        if self.count == 0 {
            self.first = later.first;
        }
        self.count += later.count;
    }

    /// Reports each occurrence as a fault.
    pub(crate) fn report(&self, code: Code, scope: Scope, message: &str, findings: &mut Collector) {
        for _ in 0..self.count {
            findings.add(code, scope, || Note::at(self.first.clone(), message));
        }
    }
}

/// What some rows of one table add up to.
#[derive(Clone, Default)]
pub(crate) struct TableFacts {
    pub(crate) rows: usize,
    pub(crate) has_misaligned_rows: bool,
    /// The first value of each field that has one, by the field's name.
    pub(crate) first_values: BTreeMap<&'static str, String>,
    /// Likewise for the first few unknown columns, by their positions.
    pub(crate) first_unknown_values: BTreeMap<usize, String>,
    pub(crate) has_modifications: bool,
    /// Molecules that name no feature.
    pub(crate) unlinked: Tally,
    pub(crate) retention_times: Tally,
    pub(crate) latest_retention_time: f64,
}

impl TableFacts {
    fn merge(&mut self, later: Self) {
        self.rows += later.rows;
        self.has_misaligned_rows |= later.has_misaligned_rows;
        self.has_modifications |= later.has_modifications;
        for (name, value) in later.first_values {
            self.first_values.entry(name).or_insert(value);
        }
        for (position, value) in later.first_unknown_values {
            self.first_unknown_values.entry(position).or_insert(value);
        }
        self.unlinked.merge(later.unlinked);
        self.retention_times.merge(later.retention_times);
        self.latest_retention_time = self.latest_retention_time.max(later.latest_retention_time);
    }
}

/// The tables of a file, in the order they came.
#[derive(Default)]
pub(crate) struct FileFacts {
    tables: Vec<(Arc<Header>, TableFacts)>,
}

impl FileFacts {
    pub(crate) fn add(&mut self, header: Arc<Header>, more: TableFacts) {
        let prefix = header.table().prefix;
        let Some((widest, facts)) =
            self.tables.iter_mut().find(|(known, _)| known.table().prefix == prefix)
        else {
            self.tables.push((header, more));
            return;
        };
        facts.merge(more);
        // JSON rows may widen their table's header; the widest one has all that is to be said of it.
        if widest.columns().len() < header.columns().len() {
            *widest = header;
        }
    }

    pub(crate) fn headers(&self) -> impl Iterator<Item = &Header> {
        self.tables.iter().map(|(header, _)| &**header)
    }

    pub(crate) fn header(&self, prefix: &str) -> Option<&Header> {
        self.headers().find(|header| header.table().prefix == prefix)
    }

    pub(crate) fn of(&self, prefix: &str) -> Option<&TableFacts> {
        let (_, facts) = self.tables.iter().find(|(header, _)| header.table().prefix == prefix)?;
        Some(facts)
    }

    pub(crate) fn all(&self) -> impl Iterator<Item = (&Header, &TableFacts)> {
        self.tables.iter().map(|(header, facts)| (&**header, facts))
    }

    /// The first value that any table has for the field with this name.
    pub(crate) fn first_value(&self, name: &str) -> Option<&str> {
        self.all().find_map(|(_, facts)| facts.first_values.get(name)).map(String::as_str)
    }

    /// Whether any row has an abundance.
    pub(crate) fn has_abundances(&self) -> bool {
        self.all().any(|(header, facts)| {
            let mut fields = header.table().columns.iter();
            fields.any(|field| {
                field.role == Some(Role::Abundance) && facts.first_values.contains_key(field.name)
            })
        })
    }

    pub(crate) fn has_rows(&self, prefix: &str) -> bool {
        self.has(prefix, None)
    }
}

impl TablePresence for FileFacts {
    fn has(&self, prefix: &str, filled: Option<&str>) -> bool {
        let Some(facts) = self.of(prefix) else { return false };
        facts.rows > 0 && filled.is_none_or(|name| facts.first_values.contains_key(name))
    }
}
