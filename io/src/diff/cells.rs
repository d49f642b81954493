//! Named values, and when two of them are the same.

use std::cmp::Ordering;
use std::ptr;

use mztab_model::spec::{Field, Kind};

/// One value of a row or of the metadata.
#[derive(Clone, Copy)]
pub(super) struct Cell<'a> {
    pub(super) name: &'a str,
    /// What tells apart those of the same name.
    pub(super) repeat: u64,
    pub(super) text: &'a str,
    /// Without one, its spelling counts.
    pub(super) field: Option<&'static Field>,
    pub(super) may_be_number: bool,
}

/// A name under which two lists of cells differ, with the canonical text of either.
pub(super) struct Mismatch<'a> {
    pub(super) name: &'a str,
    pub(super) left: Option<String>,
    pub(super) right: Option<String>,
}

impl<'a> Cell<'a> {
    pub(super) fn of_text(name: &'a str, repeat: u64, text: &'a str) -> Self {
        Self { name, repeat, text, field: None, may_be_number: false }
    }

    /// What cells are sorted by.
    pub(super) fn key(&self) -> (&'a str, u64) {
        (self.name, self.repeat)
    }

    fn canonical(&self) -> String {
        canonical(self.field, self.text)
    }

    fn is_like(&self, other: &Self, tolerance: f64) -> bool {
        if self.text == other.text
            && self.field.map(ptr::from_ref) == other.field.map(ptr::from_ref)
        {
            return true;
        }
        let is_tolerant = tolerance > 0.0 && self.may_be_number && other.may_be_number;
        if is_tolerant && is_near(self.text, other.text, tolerance) {
            return true;
        }
        let text = self.canonical();
        let other_text = other.canonical();
        text == other_text || (is_tolerant && are_items_near(&text, &other_text, tolerance))
    }
}

/// Both lists are sorted by key. What only the right one has comes last.
pub(super) fn mismatches<'a>(
    left: &[Cell<'a>],
    right: &[Cell<'a>],
    tolerance: f64,
) -> Vec<Mismatch<'a>> {
    let mut found = Vec::new();
    let mut only_right = Vec::new();
    let mut right = right.iter().peekable();
    for cell in left {
        let mut counterpart = None;
        while counterpart.is_none()
            && let Some(other) = right.peek()
        {
            match other.key().cmp(&cell.key()) {
                Ordering::Less => only_right.extend(right.next()),
                Ordering::Equal => counterpart = right.next(),
                Ordering::Greater => break,
            }
        }
        if !counterpart.is_some_and(|other| cell.is_like(other, tolerance)) {
            let right = counterpart.map(Cell::canonical);
            found.push(Mismatch { name: cell.name, left: Some(cell.canonical()), right });
        }
    }
    for cell in only_right.into_iter().chain(right) {
        found.push(Mismatch { name: cell.name, left: None, right: Some(cell.canonical()) });
    }
    found
}

fn are_items_near(list: &str, other_list: &str, tolerance: f64) -> bool {
    let items = list.split('|');
    let other_items = other_list.split('|');
    items.clone().count() == other_items.clone().count()
        && items.zip(other_items).all(|(one, other)| one == other || is_near(one, other, tolerance))
}

fn is_near(one: &str, other: &str, tolerance: f64) -> bool {
    let (Ok(one), Ok(other)) = (one.parse::<f64>(), other.parse::<f64>()) else { return false };
    let scale = one.abs().max(other.abs()).max(1.0);
    one.is_finite() && other.is_finite() && (one - other).abs() <= tolerance * scale
}

/// Whether the order of its items says nothing.
pub(super) fn is_set(field: &Field) -> bool {
    matches!(field.kind, Kind::Reference | Kind::RowId)
}

pub(super) fn canonical(field: Option<&Field>, text: &str) -> String {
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
    if is_set(field) {
        items.sort();
    }
    items.join("|")
}
