//! The repairs that rename or move columns.

use std::cell::LazyCell;

use foldhash::{HashMap, HashSet};
use mztab_io::rules::{Collector, Scope, is_null_spelling, with_indices};
use mztab_io::wording::quoted;
use mztab_io::{Certainty, Code, Column, Edit, Entry, Header, Location, Repair};
use mztab_model::spec::{Field, Kind, Role};

use super::Known;
use super::declarations::column_at;
use crate::columns::optional::{global_name, repaired_opt_name};
use crate::spelling::one_near_match;

/// The rules whose repairs change a header and what goes with it.
pub(super) const OF_WHOLE_COLUMNS: [Code; 7] = [
    Code::OptName,
    Code::UnknownColumn,
    Code::DuplicateColumn,
    Code::MissingColumn,
    Code::MissingExpectedColumn,
    Code::UndeclaredIndex,
    Code::ColumnOrder,
];

pub(super) fn attach(known: &Known<'_>, findings: &mut Collector) {
    let mut names = LazyCell::new(|| Renamer::new(known));
    findings.attach(Code::OptName, |at| {
        let (header, column) = column_at(at, known)?;
        let name = repaired_opt_name(column.name(), known.lines)?;
        let repair = names.rename(header, column, at, &name, Certainty::Safe);
        repair.or_else(|| names.rename_with_number(header, column, at, &name))
    });
    findings.attach(Code::UnknownColumn, |at| {
        let (header, column) = column_at(at, known)?;
        let standard = standard_name(header, column, at, known);
        let repair = standard
            .and_then(|(name, certainty)| names.rename(header, column, at, &name, certainty));
        let own = if column.name().is_empty() { "unnamed" } else { column.name() };
        repair.or_else(|| names.rename_with_number(header, column, at, &global_name(own)))
    });
    findings.attach(Code::DuplicateColumn, |at| {
        let (header, column) = column_at(at, known)?;
        let name = column.name();
        let name = if column.is_optional() { name.to_owned() } else { global_name(name) };
        names.rename_with_number(header, column, at, &name)
    });
    for (header, facts) in known.tables.all() {
        let prefix = header.table().prefix;
        if !facts.has_misaligned_rows {
            let sorting = || Some(Repair::safe("sort the columns", header.edit_to_sort()));
            findings.attach_once(Code::ColumnOrder, Scope::Table(prefix), sorting);
        }
    }
    findings.attach(Code::DuplicateId, |_| {
        let mut tables = known.lines.version().spec().tables.iter();
        let has_ids_of_text = tables.any(|table| table.columns.iter().any(is_id_of_text));
        // Its edit takes a second look at the rows.
        has_ids_of_text.then(|| Repair::guess("number the repeats, as in `P12345[2]`", []))
    });
}

fn is_id_of_text(field: &Field) -> bool {
    field.role == Some(Role::Id) && field.kind == Kind::Text
}

/// The one column of the standard that an unknown one is near, if its cells fit that.
fn standard_name(
    header: &Header,
    column: &Column,
    at: &Location,
    known: &Known<'_>,
) -> Option<(String, Certainty)> {
    let fields = header.table().columns.iter();
    let mut near = one_near_match(column.name(), fields.map(|field| (field.key, field)))?;
    let first_values = &known.tables.of(header.table().prefix)?.first_unknown_values;
    let first_value = first_values.get(&(at.column? as usize - 2));
    if first_value.is_some_and(|value| near.meant.check(value).is_err() && !is_null_spelling(value))
    {
        return None;
    }
    // Of a score and a run, it is the score that older files do not number.
    while near.indices.len() < near.meant.over.len() {
        near.indices.insert(0, 1);
    }
    Some((with_indices(near.meant.key, &near.indices), near.certainty))
}

/// A row prefix, and the name of a column.
type ColumnName = (&'static str, String);

/// Renames columns without making two the same. A `colunit` line follows its column.
struct Renamer<'a> {
    taken: HashSet<ColumnName>,
    /// The last number that was tried after each name.
    numbers: HashMap<ColumnName, u32>,
    units: HashMap<ColumnName, Vec<&'a Entry>>,
}

impl<'a> Renamer<'a> {
    fn new(known: &Known<'a>) -> Self {
        let mut taken = HashSet::default();
        for header in known.tables.headers() {
            let prefix = header.table().prefix;
            taken.extend(header.columns().iter().map(|column| (prefix, column.name().to_owned())));
        }
        let mut units = HashMap::<ColumnName, Vec<&Entry>>::default();
        for entry in known.lines.entries() {
            if let Some(field) = entry.field().filter(|field| field.kind == Kind::ColumnUnit)
                && let Some(prefix) = field.target
                && let Some((name, _)) = entry.value().split_once('=')
            {
                units.entry((prefix, name.trim().to_owned())).or_default().push(entry);
            }
        }
        Self { taken, numbers: HashMap::default(), units }
    }

    /// `None` if the name is taken.
    fn rename(
        &mut self,
        header: &Header,
        column: &Column,
        at: &Location,
        name: &str,
        certainty: Certainty,
    ) -> Option<Repair> {
        let prefix = header.table().prefix;
        if !self.taken.insert((prefix, name.to_owned())) {
            return None;
        }
        let mut edits = Vec::from_iter(Edit::value(at, name));
        // The unit of a repeated name is that of its first column.
        let first = header.position(column.name()).map(|first| header.location(Some(first)));
        if first.as_ref() == Some(at) {
            for entry in self.units.remove(&(prefix, column.name().to_owned())).unwrap_or_default()
            {
                let (_, unit) = entry.value().split_once('=')?;
                edits.extend(Edit::value(&entry.value_location(), &format!("{name}={unit}")));
            }
        }
        Some(Repair::new(certainty, format!("name it {}", quoted(name)), edits))
    }

    /// Takes the name itself if that is free.
    fn rename_with_number(
        &mut self,
        header: &Header,
        column: &Column,
        at: &Location,
        name: &str,
    ) -> Option<Repair> {
        let prefix = header.table().prefix;
        let mut free = name.to_owned();
        while self.taken.contains(&(prefix, free.clone())) {
            let number = self.numbers.entry((prefix, name.to_owned())).or_insert(1);
            *number += 1;
            free = format!("{name}_{number}");
        }
        self.rename(header, column, at, &free, Certainty::Guess)
    }
}
