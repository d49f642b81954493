//! Indexed columns in JSON, where a value's place in an array stands for a declared index.
//!
//! A row alone does not know the declared indices. It writes an array if its indices are
//! 1, 2, 3, … and an object keyed by index otherwise. A document renumbers its rows on the way
//! out and in, so that it has the standard's arrays whatever the gaps in its metadata.

use std::collections::BTreeMap;
use std::num::ParseIntError;

use serde::de::Error;
use serde::{Deserialize, Deserializer, Serializer};

use super::{AsJson, FromJson};
use crate::by_index::{Index, IndexedCells};
use crate::document::RowsVisitorMut;
use crate::lines::LineWriter;
use crate::spec::Table;
use crate::value::Value;
use crate::{ByIndex, Document, IndexKey, Row};

fn positions(count: usize) -> impl Iterator<Item = Index> {
    (1..).take(count).map(|position| [position, 0])
}

fn is_positional(indices: impl ExactSizeIterator<Item = Index>) -> bool {
    let count = indices.len();
    indices.eq(positions(count))
}

pub(crate) fn serialize<T: Value, K: IndexKey, S: Serializer>(
    group: &ByIndex<T, K>,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    let values = group.cells.iter().map(|(_, value)| value.as_ref().map(AsJson));
    if is_positional(group.indices().map(K::to_index)) {
        return serializer.collect_seq(values);
    }
    let names = group.indices().map(|index| match index.to_index() {
        [only, 0] => only.to_string(),
        [first, second] => format!("{first},{second}"),
    });
    serializer.collect_map(names.zip(values))
}

pub(crate) fn deserialize<'de, T: Value, K: IndexKey, D: Deserializer<'de>>(
    deserializer: D,
) -> Result<ByIndex<T, K>, D::Error> {
    #[derive(Deserialize)]
    #[serde(untagged, expecting = "an array of values, or an object keyed by index")]
    enum Group<V> {
        Array(Vec<Option<V>>),
        Object(BTreeMap<String, Option<V>>),
    }

    let mut cells = ByIndex::new();
    let mut insert = |index: Index, value: Option<FromJson<T>>| {
        cells.insert(K::from_index(index), value.map(|FromJson(value)| value));
    };
    match Option::deserialize(deserializer)? {
        None => {}
        Some(Group::Array(values)) => {
            for (index, value) in positions(values.len()).zip(values) {
                insert(index, value);
            }
        }
        Some(Group::Object(values)) => {
            for (name, value) in values {
                insert(parse_index(&name).map_err(D::Error::custom)?, value);
            }
        }
    }
    Ok(cells)
}

fn parse_index(name: &str) -> Result<Index, ParseIntError> {
    let (first, second) = name.split_once(',').unwrap_or((name, "0"));
    Ok([first.parse()?, second.parse()?])
}

/// What the rows of a document are renumbered to.
#[derive(Clone, Copy)]
pub(crate) enum Numbering {
    Positions,
    DeclaredIndices,
}

pub(crate) fn renumber<D: Document>(document: &mut D, numbering: Numbering) {
    let (metadata, ..) = document.parts();
    let mut ids = BTreeMap::<String, Vec<u32>>::new();
    for line in LineWriter::lines_of(metadata) {
        if let Some((key, id)) = first_step(&line.key) {
            ids.entry(key.to_owned()).or_default().push(id);
        }
    }
    for ids in ids.values_mut() {
        ids.sort_unstable();
        ids.dedup();
    }
    document.visit_tables_mut(&mut Renumber { ids, numbering });
}

/// `assay` and 2 in `assay[2]-sample_ref`.
fn first_step(key: &str) -> Option<(&str, u32)> {
    let (name, rest) = key.split_once('[')?;
    let (digits, _) = rest.split_once(']')?;
    Some((name, digits.parse().ok()?))
}

struct Renumber {
    /// The indices of each metadata key, ascending.
    ids: BTreeMap<String, Vec<u32>>,
    numbering: Numbering,
}

impl RowsVisitorMut for Renumber {
    fn visit<R: Row>(&mut self, table: &'static Table, rows: &mut Vec<R>) {
        let ids_of = |key: &str| self.ids.get(key).map_or(&[][..], Vec::as_slice);
        let mut declared = vec![Vec::new(); R::COLUMNS.len()];
        for field in table.columns {
            declared[field.slot] = field.declared_indices(ids_of).collect();
        }
        for row in rows {
            row.visit_groups(|slot, cells| match self.numbering {
                Numbering::Positions => to_positions(cells, &declared[slot]),
                Numbering::DeclaredIndices => to_declared(cells, &declared[slot]),
            });
        }
    }
}

/// Cells with an undeclared index keep theirs.
fn to_positions(cells: &mut dyn IndexedCells, declared: &[Index]) {
    let held = cells.all_indices();
    if !held.is_empty() && held.iter().all(|index| declared.binary_search(index).is_ok()) {
        cells.pad(declared);
        cells.renumber(&Vec::from_iter(positions(declared.len())));
    }
}

fn to_declared(cells: &mut dyn IndexedCells, declared: &[Index]) {
    let held = cells.all_indices();
    if held.len() <= declared.len() && is_positional(held.into_iter()) {
        cells.renumber(declared);
    }
}

/// Implements serde's traits for a document, round the ones derived for its private mirror.
macro_rules! serde_by_position {
    ($document:ty, $mirror:ty) => {
        impl serde::Serialize for $document {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                let mut positional = self.clone();
                let numbering = $crate::json::positions::Numbering::Positions;
                $crate::json::positions::renumber(&mut positional, numbering);
                <$mirror>::serialize(&positional, serializer)
            }
        }
        impl<'de> serde::Deserialize<'de> for $document {
            fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                let mut document = <$mirror>::deserialize(deserializer)?;
                let numbering = $crate::json::positions::Numbering::DeclaredIndices;
                $crate::json::positions::renumber(&mut document, numbering);
                Ok(document)
            }
        }
    };
}

pub(crate) use serde_by_position;
