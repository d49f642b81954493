//! The values of a row or of the metadata, in a spelling that can be compared.

use std::collections::BTreeMap;

use foldhash::HashMap;
use mztab_model::spec::{Field, Kind, Role, Shape};

use crate::diagnostic::collector::fingerprint;
use crate::metadata::section::MetadataLines;
use crate::table::record::Record;
use crate::wording::quoted;

/// The value of what is only there or not.
pub(super) const PRESENT: &str = "present";

/// Values by their name, and by what tells apart those of the same name.
#[derive(Default, Hash)]
pub(super) struct Cells(BTreeMap<(String, u64), Cell>);

#[derive(Hash)]
struct Cell {
    text: String,
    may_be_number: bool,
}

impl Cells {
    fn add_text(&mut self, name: String, repeat: u64, text: String) {
        self.0.insert((name, repeat), Cell { text, may_be_number: false });
    }

    pub(super) fn of_metadata(metadata: &MetadataLines) -> Self {
        let mut fields = HashMap::default();
        for entry in metadata.entries() {
            if let Some(field) = entry.field() {
                fields.insert(entry.key(), field);
            }
        }
        let mut values_by_key = BTreeMap::<String, Vec<String>>::new();
        for (key, value) in metadata.lines() {
            let field = fields.get(key.as_str()).copied();
            let is_version = field.is_some_and(|field| field.role == Some(Role::Version));
            // Version 1.0 has many spellings.
            let text = if is_version && !metadata.version().is_mztab_m() && value.starts_with("1.0")
            {
                metadata.version().to_string()
            } else {
                canonical(field, &value)
            };
            values_by_key.entry(key).or_default().push(text);
        }

        let mut cells = Self::default();
        for (key, mut values) in values_by_key {
            if fields.get(key.as_str()).is_some_and(|field| field.shape == Shape::Repeated) {
                values.sort();
            }
            for (repeat, value) in (0..).zip(values) {
                cells.add_text(key.clone(), repeat, value);
            }
        }
        cells
    }

    pub(super) fn of_lines<'a>(lines: impl Iterator<Item = &'a String>) -> Self {
        let mut cells = Self::default();
        let mut counts = HashMap::<&str, u64>::default();
        for line in lines {
            let count = counts.entry(line).or_default();
            *count += 1;
            // The name has only the start of a long line.
            cells.add_text(
                format!("line {}", quoted(line)),
                fingerprint((line, *count)),
                PRESENT.to_owned(),
            );
        }
        cells
    }

    pub(super) fn of_row(record: &Record<'_>) -> Self {
        let mut cells = Self::default();
        for (column, text) in record.iter() {
            let Some(text) = text else { continue };
            let repeat = if column.field().is_some() { 0 } else { column.repeat as u64 + 1 };
            let may_be_number = column.field().is_none_or(|field| field.kind == Kind::Number);
            // In a row of the wrong width, a cell need not be of its column's type.
            let field = if record.is_misaligned() { None } else { column.field() };
            cells.0.insert(
                (column.name().to_owned(), repeat),
                Cell { text: canonical(field, text), may_be_number },
            );
        }
        if let Some(attachments) = record.attachments() {
            for (repeat, text) in (0..).zip(attachments.surplus.iter().chain(&attachments.doubts)) {
                cells.add_text("past the header".to_owned(), repeat, text.clone());
            }
            if attachments.lacking > 0 {
                cells.add_text("lacking cells".to_owned(), 0, attachments.lacking.to_string());
            }
        }
        cells
    }

    pub(super) fn fingerprint_without_numbers(&self) -> u64 {
        let texts: Vec<_> = self.0.iter().filter(|(_, cell)| !cell.may_be_number).collect();
        fingerprint(texts)
    }

    /// Each name under which the two differ, with this text and the other.
    pub(super) fn differences<'a>(
        &'a self,
        other: &'a Self,
        tolerance: f64,
    ) -> Vec<(&'a str, Option<&'a str>, Option<&'a str>)> {
        let mut differences = Vec::new();
        for (key @ (name, _), cell) in &self.0 {
            let counterpart = other.0.get(key);
            if !counterpart.is_some_and(|counterpart| cell.is_like(counterpart, tolerance)) {
                differences.push((
                    name.as_str(),
                    Some(cell.text.as_str()),
                    counterpart.map(|cell| cell.text.as_str()),
                ));
            }
        }
        for (key @ (name, _), cell) in &other.0 {
            if !self.0.contains_key(key) {
                differences.push((name.as_str(), None, Some(cell.text.as_str())));
            }
        }
        differences
    }
}

impl Cell {
    fn is_like(&self, other: &Self, tolerance: f64) -> bool {
        if self.text == other.text {
            return true;
        }
        let items = self.text.split('|');
        let other_items = other.text.split('|');
        let are_comparable = self.may_be_number
            && other.may_be_number
            && items.clone().count() == other_items.clone().count();
        tolerance > 0.0
            && are_comparable
            && items.zip(other_items).all(|(one, other)| is_near(one, other, tolerance))
    }
}

fn is_near(one: &str, other: &str, tolerance: f64) -> bool {
    if one == other {
        return true;
    }
    let (Ok(one), Ok(other)) = (one.parse::<f64>(), other.parse::<f64>()) else { return false };
    let scale = one.abs().max(other.abs()).max(1.0);
    one.is_finite() && other.is_finite() && (one - other).abs() <= tolerance * scale
}

/// The name of the column that has the row's id, and that id.
pub(super) fn id_of(record: &Record<'_>) -> Option<(&'static str, String)> {
    let mut fields = record.header().table().columns.iter();
    let field = fields.find(|field| matches!(field.role, Some(Role::Id | Role::RepeatedId)))?;
    Some((field.key, canonical(Some(field), record.of_field(field.name)?)))
}

fn canonical(field: Option<&Field>, text: &str) -> String {
    let Some(field) = field else { return text.to_owned() };
    let mut items = Vec::new();
    for item in field.items(text) {
        items.push(match item {
            Some(item) => field
                .parse(item)
                .map_or_else(|_| item.to_owned(), |value| field.canonical_text(&value)),
            None => "null".to_owned(),
        });
    }
    // References are a set.
    if matches!(field.kind, Kind::Reference | Kind::RowId) {
        items.sort();
    }
    items.join("|")
}
