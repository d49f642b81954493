//! Finds the columns that typed rows have content for.

use std::collections::BTreeSet;

use foldhash::HashMap;
use mztab_model::spec::Table;
use mztab_model::support::{FieldVisitor, Index, Syntax, Value};
use mztab_model::{ByIndex, IndexKey, NamedCells, Row, Version};

use super::header::Header;
use crate::names::{OPT, with_indices};

#[derive(Default)]
pub(crate) struct UsedColumns {
    /// For each field of the row's struct, the indices of its columns in ascending order.
    standard: Vec<Vec<Index>>,
    /// The names of the other cells, in the order they were first met.
    optional: Vec<String>,
    unknown: Vec<String>,
    unreadable: BTreeSet<String>,
}

impl UsedColumns {
    pub(crate) fn of<R: Row>(rows: &[R]) -> Self {
        let mut used = Self::default();
        for row in rows {
            used.add(row);
        }
        used
    }

    /// Returns whether the row brought a new column.
    pub(crate) fn add<R: Row>(&mut self, row: &R) -> bool {
        self.standard.resize(R::COLUMNS.len(), Vec::new());
        let mut has_grown = false;
        for (slot, indices) in self.standard.iter_mut().enumerate() {
            let mut columns = FieldColumns { indices, has_grown: false };
            row.visit_field(slot, &mut columns);
            has_grown |= columns.has_grown;
        }
        has_grown |= add_names(&mut self.optional, row.opt());
        has_grown |= add_names(&mut self.unknown, &row.extras().unknown);
        for (name, _) in row.extras().unreadable.iter() {
            if !self.unreadable.contains(name) {
                self.unreadable.insert(name.to_owned());
                has_grown = true;
            }
        }
        has_grown
    }

    /// A column that is used, but that only other versions with the same type of row have.
    pub(crate) fn foreign_to<R: Row>(&self, table: &Table) -> Option<&'static str> {
        let is_in_table = |slot: usize| table.columns.iter().any(|field| field.slot == slot);
        let mut used = (0..self.standard.len()).filter(|slot| !self.standard[*slot].is_empty());
        used.find(|slot| !is_in_table(*slot)).map(|slot| R::COLUMNS[slot])
    }

    pub(crate) fn header(&self, version: Version, table: &'static Table) -> Header {
        let mut standard = self.unreadable.clone();
        for field in table.columns {
            for index in self.standard.get(field.slot).into_iter().flatten() {
                standard.insert(with_indices(field.key, index));
            }
        }
        let mut names = Vec::from_iter(standard);
        names.extend_from_slice(&self.unknown);
        names.extend(self.optional.iter().map(|name| format!("{OPT}{name}")));
        Header::new(version, table, names)
    }
}

/// Adds each name as often as the cells have it more often than `known`. Returns whether any was.
fn add_names(known: &mut Vec<String>, cells: &NamedCells) -> bool {
    let names = || cells.iter().map(|(name, _)| name);
    let are_as_before =
        names().len() <= known.len() && names().zip(&*known).all(|(new, old)| new == old);
    if are_as_before {
        return false;
    }
    let mut unmatched = HashMap::<&str, usize>::default();
    for name in &*known {
        *unmatched.entry(name).or_default() += 1;
    }
    let mut new = Vec::new();
    for name in names() {
        match unmatched.get_mut(name) {
            Some(count) if *count > 0 => *count -= 1,
            _ => new.push(name.to_owned()),
        }
    }
    let has_grown = !new.is_empty();
    known.append(&mut new);
    has_grown
}

struct FieldColumns<'a> {
    indices: &'a mut Vec<Index>,
    has_grown: bool,
}

impl FieldColumns<'_> {
    fn add(&mut self, index: Index, usual_place: usize) {
        if self.indices.get(usual_place) != Some(&index)
            && let Err(place) = self.indices.binary_search(&index)
        {
            self.indices.insert(place, index);
            self.has_grown = true;
        }
    }
}

impl FieldVisitor for FieldColumns<'_> {
    fn single<T: Value>(&mut self, value: &Option<T>, syntax: Syntax) {
        self.list(value.as_slice(), syntax);
    }

    fn list<T: Value>(&mut self, items: &[T], _: Syntax) {
        if !items.is_empty() {
            self.add(Index::default(), 0);
        }
    }

    fn indexed<T: Value, K: IndexKey>(&mut self, cells: &ByIndex<T, K>, _: Syntax) {
        for (place, index) in cells.indices().enumerate() {
            self.add(index.to_index(), place);
        }
    }
}
