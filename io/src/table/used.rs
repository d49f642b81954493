//! Finds the columns that typed rows have content for.

use std::collections::BTreeSet;

use foldhash::HashMap;
use mztab_model::spec::Table;
use mztab_model::support::{FieldVisitor, Index, Syntax, Value};
use mztab_model::{ByIndex, IndexKey, NamedCells, Row, Version};

use super::header::{Header, OPT};
use crate::metadata::key::with_indices;

#[derive(Default)]
pub(crate) struct UsedColumns {
    /// For each field, the indices of its columns in ascending order.
    standard: Vec<Vec<Index>>,
    /// `opt_` columns, then unknown ones, in the order they were first met.
    named: [Vec<String>; 2],
    unreadable: BTreeSet<String>,
}

impl UsedColumns {
    /// Returns whether the row brought a new column.
    pub(crate) fn add<R: Row>(&mut self, row: &R) -> bool {
        self.standard.resize(R::COLUMNS.len(), Vec::new());
        let mut grew = false;
        for (field, indices) in self.standard.iter_mut().enumerate() {
            row.visit_field(field, &mut FieldColumns { indices, grew: &mut grew });
        }
        let (opt, _, extras) = (row.opt(), row.comments(), row.extras());
        for (known, cells) in self.named.iter_mut().zip([opt, &extras.unknown]) {
            grew |= add_names(known, cells);
        }
        for (name, _) in extras.unreadable.iter() {
            grew |= !self.unreadable.contains(name) && self.unreadable.insert(name.to_owned());
        }
        grew
    }

    pub(crate) fn header(&self, version: Version, table: &'static Table) -> Header {
        let fields = table.columns.iter().zip(&self.standard);
        let mut standard: BTreeSet<_> = fields
            .flat_map(|(field, indices)| indices.iter().map(|index| with_indices(field.key, index)))
            .collect();
        standard.extend(self.unreadable.iter().cloned());
        let optional = self.named[0].iter().map(|name| format!("{OPT}{name}"));
        Header::new(
            version,
            table,
            standard.into_iter().chain(self.named[1].iter().cloned()).chain(optional),
        )
    }
}

fn add_names(known: &mut Vec<String>, cells: &NamedCells) -> bool {
    if cells.iter().len() <= known.len()
        && cells.iter().zip(&*known).all(|(cell, name)| cell.0 == name)
    {
        return false;
    }
    let mut unused = HashMap::<&str, usize>::default();
    known.iter().for_each(|name| *unused.entry(name).or_default() += 1);
    let mut take = |name: &str| {
        unused.get_mut(name).filter(|count| **count > 0).map(|count| *count -= 1).is_some()
    };
    let new: Vec<_> =
        cells.iter().filter(|cell| !take(cell.0)).map(|cell| cell.0.to_owned()).collect();
    known.extend_from_slice(&new);
    !new.is_empty()
}

struct FieldColumns<'a> {
    indices: &'a mut Vec<Index>,
    grew: &'a mut bool,
}

impl FieldColumns<'_> {
    fn add(&mut self, index: Index, usual_place: usize) {
        if self.indices.get(usual_place) != Some(&index)
            && let Err(place) = self.indices.binary_search(&index)
        {
            self.indices.insert(place, index);
            *self.grew = true;
        }
    }
}

impl FieldVisitor for FieldColumns<'_> {
    fn single<T: Value>(&mut self, value: &Option<T>, syntax: Syntax) {
        self.list(value.as_slice(), syntax);
    }

    fn list<T: Value>(&mut self, items: &[T], _: Syntax) {
        if !items.is_empty() {
            self.add([0; 2], 0);
        }
    }

    fn indexed<T: Value, K: IndexKey>(&mut self, cells: &ByIndex<T, K>, _: Syntax) {
        cells.indices().enumerate().for_each(|(place, index)| self.add(index.to_index(), place));
    }
}
