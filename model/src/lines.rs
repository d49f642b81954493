//! What `#[derive(MetadataFields)]` implements and calls.

use crate::cells::{read_list, read_single};
use crate::value::list::write_list;
use crate::value::{Syntax, Value};
use crate::{ByIndex, ParseError};

/// Line-by-line access to the metadata or to one of its elements.
pub trait MetadataFields: Sized {
    /// A value with no field set, not even those that have a default.
    fn blank() -> Self;
    /// Sets the field that the line's key names.
    fn read_line(&mut self, line: LineReader<'_>) -> Result<(), ParseError>;
    /// Adds a line for each value, in the order of the specification.
    fn write_lines(&self, lines: &mut LineWriter);
}

/// Something that the metadata has several of, told apart by an index.
pub trait Element: MetadataFields {
    /// The index.
    fn id(&self) -> u32;
    /// Sets the index.
    fn set_id(&mut self, id: u32);
}

/// One line on its way down to the field that it sets.
#[derive(Clone, Copy, Debug)]
pub struct LineReader<'a> {
    path: &'a [(&'a str, u32)],
    text: &'a str,
}

impl<'a> LineReader<'a> {
    /// `path` holds the parts of the key with their indices: `[("assay", 2), ("custom", 1)]`.
    pub fn new(path: &'a [(&'a str, u32)], text: &'a str) -> Self {
        Self { path, text }
    }

    /// The next part of the key.
    pub fn key(&self) -> &'a str {
        self.path.first().map_or("", |(key, _)| key)
    }

    fn index(&self) -> u32 {
        self.path.first().map_or(0, |(_, index)| *index)
    }

    /// Refuses a key that no field has.
    pub fn unknown(self) -> Result<(), ParseError> {
        Err(ParseError::expected("a key of this version"))
    }

    /// Sets a single value.
    pub fn single<T: Value>(self, slot: &mut Option<T>, syntax: Syntax) -> Result<(), ParseError> {
        read_single(slot, Some(self.text), syntax)
    }

    /// Sets a list.
    pub fn list<T: Value>(self, items: &mut Vec<T>, syntax: Syntax) -> Result<(), ParseError> {
        read_list(items, Some(self.text), syntax)
    }

    /// Sets the value at the key's index.
    pub fn indexed<T: Value>(
        self,
        values: &mut ByIndex<T>,
        syntax: Syntax,
    ) -> Result<(), ParseError> {
        values.insert(self.index(), T::parse(self.text, syntax)?);
        Ok(())
    }

    /// Adds a value.
    pub fn repeated<T: Value>(self, items: &mut Vec<T>, syntax: Syntax) -> Result<(), ParseError> {
        items.push(T::parse(self.text, syntax)?);
        Ok(())
    }

    /// Passes the line on to the element at the key's index, making it if need be.
    pub fn elements<E: Element>(self, elements: &mut Vec<E>, _: Syntax) -> Result<(), ParseError> {
        let id = self.index();
        let position = match elements.binary_search_by_key(&id, E::id) {
            Ok(position) => position,
            Err(position) => {
                let mut element = E::blank();
                element.set_id(id);
                elements.insert(position, element);
                position
            }
        };
        match self.path {
            [_, rest @ ..] if !rest.is_empty() => {
                elements[position].read_line(Self::new(rest, self.text))
            }
            _ => Ok(()),
        }
    }
}

/// A line as a typed value writes it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct WrittenLine {
    /// The whole key.
    pub key: String,
    /// The value; `None` for an element that has nothing but its index.
    pub value: Option<String>,
    /// Whether the value would be read back as other items than it has.
    pub splits: bool,
}

/// Adds `-part[index]` to a key. An element's own value has the empty part, which adds nothing.
pub fn push_key_part(key: &mut String, part: &str, index: Option<u32>) {
    if !key.is_empty() && !part.is_empty() {
        key.push('-');
    }
    key.push_str(part);
    if let Some(index) = index {
        key.extend(["[", itoa::Buffer::new().format(index), "]"]);
    }
}

/// Collects the lines of a metadata section.
#[derive(Debug, Default)]
pub struct LineWriter {
    prefix: String,
    lines: Vec<WrittenLine>,
}

impl LineWriter {
    /// The lines of `section`.
    pub fn lines_of(section: &impl MetadataFields) -> Vec<WrittenLine> {
        let mut writer = Self::default();
        section.write_lines(&mut writer);
        writer.lines
    }

    fn key(&self, part: &str, index: Option<u32>) -> String {
        let mut key = self.prefix.clone();
        push_key_part(&mut key, part, index);
        key
    }

    fn push<T: Value>(&mut self, key: String, value: &T, syntax: Syntax) {
        let mut text = String::new();
        value.write(syntax, &mut text);
        self.lines.push(WrittenLine { key, value: Some(text), splits: false });
    }

    /// Writes a single value.
    pub fn single<T: Value>(&mut self, key: &str, value: &Option<T>, syntax: Syntax) {
        self.repeated(key, value.as_slice(), syntax);
    }

    /// Writes a list as one line.
    pub fn list<T: Value>(&mut self, key: &str, items: &[T], syntax: Syntax) {
        if !items.is_empty() {
            let mut text = String::new();
            let splits = !write_list(items, syntax, &mut text);
            self.lines.push(WrittenLine { key: self.key(key, None), value: Some(text), splits });
        }
    }

    /// Writes a line per index.
    pub fn indexed<T: Value>(&mut self, key: &str, values: &ByIndex<T>, syntax: Syntax) {
        for (index, value) in values.iter() {
            self.push(self.key(key, Some(index)), value, syntax);
        }
    }

    /// Writes a line per item.
    pub fn repeated<T: Value>(&mut self, key: &str, items: &[T], syntax: Syntax) {
        for item in items {
            self.push(self.key(key, None), item, syntax);
        }
    }

    /// Writes the lines of each element.
    pub fn elements<E: Element>(&mut self, key: &str, elements: &[E], _: Syntax) {
        for element in elements {
            let inner = self.key(key, Some(element.id()));
            let outer = std::mem::replace(&mut self.prefix, inner);
            let before = self.lines.len();
            element.write_lines(self);
            let key = std::mem::replace(&mut self.prefix, outer);
            if self.lines.len() == before {
                self.lines.push(WrittenLine { key, value: None, splits: false });
            }
        }
    }
}

/// Finds an element without a search where ids count up from 1, as they mostly do.
pub(crate) fn element_by_id<E: Element>(elements: &[E], id: u32) -> Option<&E> {
    let usual = id.checked_sub(1).and_then(|position| elements.get(position as usize));
    match usual {
        Some(element) if element.id() == id => Some(element),
        _ => elements.iter().find(|element| element.id() == id),
    }
}
