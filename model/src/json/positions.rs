//! Indexed columns in JSON, where a value's place in an array stands for a declared index.
//!
//! A row alone does not know the declared indices. It writes an array if its indices are
//! 1, 2, 3, … and an object keyed by index otherwise. A document renumbers its rows on the way
//! out and in, so that it has the standard's arrays whatever the gaps in its metadata.

use std::collections::BTreeMap;

use serde::de::Error;
use serde::{Deserialize, Deserializer, Serializer};

use super::{AsJson, FromJson};
use crate::by_index::Index;
use crate::document::RowsVisitorMut;
use crate::lines::{LineWriter, WrittenLine};
use crate::spec::{Field, Table};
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
    let values = group.cells.iter().map(|cell| cell.1.as_ref().map(AsJson));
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
    let cell =
        |index: Index, value: Option<FromJson<T>>| (K::from_index(index), value.map(|v| v.0));
    match Option::deserialize(deserializer)? {
        None => Ok(ByIndex::default()),
        Some(Group::Array(values)) => {
            Ok(positions(values.len()).zip(values).map(|(i, v)| cell(i, v)).collect())
        }
        Some(Group::Object(values)) => (values.into_iter())
            .map(|(name, value)| {
                let (first, second) = name.split_once(',').unwrap_or((&name, "0"));
                let number = |text: &str| text.parse::<u32>().map_err(D::Error::custom);
                Ok(cell([number(first)?, number(second)?], value))
            })
            .collect(),
    }
}

/// Renumbers the rows from declared indices to positions, or back.
pub(crate) fn renumber<D: Document>(document: &mut D, to_positions: bool) {
    let lines = LineWriter::lines_of(document.parts().0);
    document.visit_tables_mut(&mut Renumber { lines, to_positions });
}

struct Renumber {
    lines: Vec<WrittenLine>,
    to_positions: bool,
}

impl Renumber {
    fn ids(&self, key: &str) -> Vec<u32> {
        let id = |line: &WrittenLine| {
            line.key.strip_prefix(key)?.strip_prefix('[')?.split_once(']')?.0.parse().ok()
        };
        let mut ids: Vec<u32> = self.lines.iter().filter_map(id).collect();
        ids.sort_unstable();
        ids.dedup();
        ids
    }

    fn declared(&self, field: &Field) -> Vec<Index> {
        let Some(first) = field.over.first() else { return Vec::new() };
        let seconds = field.over.get(1).map_or(vec![0], |key| self.ids(key));
        self.ids(first).into_iter().flat_map(|a| seconds.iter().map(move |b| [a, *b])).collect()
    }
}

impl RowsVisitorMut for Renumber {
    fn visit<R: Row>(&mut self, table: &'static Table, rows: &mut Vec<R>) {
        let declared: Vec<Vec<Index>> =
            table.columns.iter().map(|field| self.declared(field)).collect();
        for row in rows {
            row.visit_groups(|field, cells| {
                let (declared, held) = (&declared[field], cells.all_indices());
                if !self.to_positions {
                    if held.len() <= declared.len() && is_positional(held.into_iter()) {
                        cells.renumber(declared);
                    }
                } else if !held.is_empty() && held.iter().all(|i| declared.binary_search(i).is_ok())
                {
                    cells.pad(declared);
                    cells.renumber(&positions(declared.len()).collect::<Vec<_>>());
                }
            });
        }
    }
}

/// Implements serde's traits for a document, round the ones derived for its private mirror.
macro_rules! serde_by_position {
    ($document:ty, $mirror:ty) => {
        impl serde::Serialize for $document {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                let mut positional = self.clone();
                $crate::json::positions::renumber(&mut positional, true);
                <$mirror>::serialize(&positional, serializer)
            }
        }
        impl<'de> serde::Deserialize<'de> for $document {
            fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                let mut document = <$mirror>::deserialize(deserializer)?;
                $crate::json::positions::renumber(&mut document, false);
                Ok(document)
            }
        }
    };
}

pub(crate) use serde_by_position;
