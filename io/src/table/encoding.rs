//! What the writers of both forms need for turning typed rows into text.

use std::collections::BTreeMap;
use std::ops::Range;

use foldhash::HashMap;
use mztab_model::NamedCells;
use mztab_model::spec::{Field, Table};

use super::header::Header;

/// What was left out, and how often.
#[derive(Debug, Default)]
pub(crate) struct Dropped(BTreeMap<&'static str, usize>);

impl Dropped {
    #[inline]
    pub(crate) fn add(&mut self, what: &'static str, count: usize) {
        if count > 0 {
            *self.0.entry(what).or_default() += count;
        }
    }

    pub(crate) fn merge(&mut self, other: &Self) {
        for (what, count) in &other.0 {
            self.add(what, *count);
        }
    }

    pub(crate) fn describe(&self) -> Vec<String> {
        self.0.iter().map(|(what, count)| format!("{count} × {what}")).collect()
    }
}

/// Some of a table's fields. One past the 128th is never among them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct FieldSet(u128);

impl FieldSet {
    pub(crate) const EMPTY: Self = Self(0);

    #[inline]
    pub(crate) fn of(field: &Field) -> Self {
        Self(1_u128.unbounded_shl(field.ordinal as u32))
    }

    #[inline]
    pub(crate) fn add(&mut self, more: Self) {
        self.0 |= more.0;
    }

    #[inline]
    fn contains(self, field: &Field) -> bool {
        self.0.unbounded_shr(field.ordinal as u32) & 1 == 1
    }
}

/// Lets a writer copy from the row before what has not changed, such as a search engine.
#[derive(Default)]
pub(crate) struct Repeats {
    /// The fields that are the same as in the row before.
    pub(crate) unchanged: FieldSet,
    /// Where each field was last written. The default has no room, and so copies nothing.
    written: Vec<Range<usize>>,
}

impl Repeats {
    pub(crate) fn for_table(table: &Table) -> Self {
        Self { unchanged: FieldSet::EMPTY, written: vec![0..0; table.columns.len()] }
    }

    /// Where the field's text can be copied from.
    #[inline]
    pub(crate) fn earlier(&self, field: &Field) -> Option<Range<usize>> {
        if !self.unchanged.contains(field) {
            return None;
        }
        self.written.get(field.ordinal).filter(|place| !place.is_empty()).cloned()
    }

    #[inline]
    pub(crate) fn note(&mut self, field: &Field, place: Range<usize>) {
        if let Some(written) = self.written.get_mut(field.ordinal) {
            *written = place;
        }
    }

    pub(crate) fn forget(&mut self, field: &Field) {
        self.note(field, 0..0);
    }
}

/// The text of `cells` for each of the plan's columns at `positions`.
#[inline]
pub(crate) fn aligned<'a>(
    cells: &'a NamedCells,
    plan: &Header,
    positions: &[usize],
) -> impl Iterator<Item = Option<&'a str>> + use<'a> {
    let planned_names = positions.iter().map(|position| plan.columns()[*position].cell_name());
    let is_in_order = cells.iter().map(|(name, _)| name).eq(planned_names);
    // One of the two parts is empty. The usual one takes no allocation.
    let (in_order, rearranged) = if is_in_order {
        (positions.len(), Vec::new())
    } else {
        (0, rearrange(cells, plan, positions))
    };
    cells.iter().take(in_order).map(|(_, text)| text).chain(rearranged)
}

fn rearrange<'a>(
    cells: &'a NamedCells,
    plan: &Header,
    positions: &[usize],
) -> Vec<Option<&'a str>> {
    let mut by_name = HashMap::<&str, Vec<Option<&str>>>::default();
    for (name, text) in cells.iter() {
        by_name.entry(name).or_default().push(text);
    }
    let text_of = |position: &usize| {
        let column = &plan.columns()[*position];
        *by_name.get(column.cell_name())?.get(column.repeat)?
    };
    positions.iter().map(text_of).collect()
}
