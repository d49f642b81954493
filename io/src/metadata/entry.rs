//! One metadata line.

use mztab_model::spec::{Field, Shape};

use super::key::Step;
use super::raw::is_spread;
use crate::location::Location;

/// What became of a metadata line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum State {
    Typed,
    /// It has a field, but no value of that field's type.
    Unreadable,
    /// Its key is unknown, or was used before.
    Kept,
    /// An element that has nothing but its index.
    Bare,
}

/// One metadata line.
#[derive(Clone, Debug)]
pub struct Entry {
    pub(super) key: String,
    pub(super) value: String,
    pub(super) path: Vec<Step>,
    pub(super) state: State,
    pub(super) location: Location,
    /// Its position in the input.
    pub(super) source: usize,
    /// Whether it stands elsewhere than its key says, as an inverse link does.
    pub(super) is_moved: bool,
    /// Whether further parameters of its line have become entries of their own.
    pub(super) shares_line: bool,
}

impl Entry {
    /// The key: canonical if the line was understood, else as written.
    pub fn key(&self) -> &str {
        &self.key
    }

    /// The value, without padding and wrapping quotes.
    pub fn value(&self) -> &str {
        &self.value
    }

    /// Where it is in the input.
    pub fn location(&self) -> &Location {
        &self.location
    }

    /// Where its key is in the input.
    pub fn key_location(&self) -> Location {
        self.location.cell(2)
    }

    /// Where its value is in the input.
    pub fn value_location(&self) -> Location {
        self.location.cell(3)
    }

    /// The field that it sets, if its key is known and its value readable.
    pub fn field(&self) -> Option<&'static Field> {
        match self.state {
            State::Typed => self.path.last().map(|step| step.field),
            _ => None,
        }
    }

    /// The parts of the key; none if it is unknown.
    pub fn path(&self) -> &[Step] {
        &self.path
    }

    /// The index of the key's first part: 2 for `assay[2]-custom[1]`. It is 0 if there is none.
    pub fn id(&self) -> u32 {
        self.path.first().and_then(|step| step.index).unwrap_or_default()
    }

    /// Its position among the lines of the input, unless its key was made up from another.
    pub fn input_order(&self) -> Option<usize> {
        if self.is_moved { None } else { Some(self.source) }
    }

    /// Whether its key and value are all that its line says, so that an edit of that line changes
    /// nothing else.
    pub fn has_own_line(&self) -> bool {
        !self.is_moved && !self.shares_line
    }

    /// Whether it is the line of the fields with these names, such as `["assay", "sample_ref"]`.
    /// A line that repeats a key is not.
    pub fn is(&self, names: &[&str]) -> bool {
        let own_names = self.path.iter().map(|step| step.field.name);
        self.state != State::Kept && own_names.eq(names.iter().copied())
    }

    /// Whether its value was in several cells, and is written back so.
    pub(crate) fn is_spread(&self) -> bool {
        self.state != State::Typed && is_spread(&self.value)
    }

    /// The field by which it lists its targets, if these may state the link from their side.
    pub(crate) fn link(&self) -> Option<&'static Field> {
        self.field().filter(|field| !field.inverse.is_empty())
    }

    /// Whether it goes on the list of the entry before it.
    pub(super) fn continues(&self, before: &Self) -> bool {
        self.is_list() && before.is_list() && self.key == before.key
    }

    fn is_list(&self) -> bool {
        self.field().is_some_and(|field| matches!(field.shape, Shape::List(_)))
    }

    /// Whether it only names an element whose name leads its other keys.
    pub(super) fn is_name(&self) -> bool {
        match self.path[..] {
            [element, own] => {
                self.state == State::Typed && element.field.named && own.field.key.is_empty()
            }
            _ => false,
        }
    }
}
