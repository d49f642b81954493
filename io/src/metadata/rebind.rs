//! From bound lines to something else: typed metadata, or lines to change and bind anew.

use mztab_model::spec::{Kind, Shape};
use mztab_model::support::LineReader;
use mztab_model::{ColumnUnit, Datatype, Document, MetadataSection, Version};

use super::entry::{Entry, State};
use super::key::{key_text, same_path_in};
use super::raw::{Anchor, RawEntry, RawMetadata};
use super::section::{MetadataLines, joined};
use crate::error::{Error, Result};
use crate::names::{with_indices, without_indices};

impl MetadataLines {
    /// The typed metadata. That of any version of mzTab-M can be made from the lines of another.
    ///
    /// # Errors
    /// If `M` is of another format.
    pub fn to_typed<M: MetadataSection>(&self) -> Result<M> {
        let version = <M::Document as Document>::VERSION;
        if !version.is_family_of(self.version) {
            return Err(Error::usage(format!("the file is mzTab {}, not {version}", self.version)));
        }
        if version != self.version {
            return self.to_raw_in(version).into_bound(version)?.to_typed();
        }

        let mut typed = M::blank();
        for pieces in self.values() {
            read_value(pieces, &mut typed)?;
        }
        typed.extras_mut().lines.clone_from(&self.unknown_lines);
        if self.has_links() {
            typed.extras_mut().set_link_side(self.link_side);
        }
        Ok(typed)
    }

    /// The lines as text again, one for each of [`values`](Self::values).
    pub(crate) fn to_raw(&self) -> RawMetadata {
        let mut raw = RawMetadata::default();
        let mut entry_of_line = Vec::new();
        for pieces in self.values() {
            if self.has_line(&pieces[0]) {
                entry_of_line.push(raw.entries.len());
            }
            raw.entries.push(raw_entry(pieces));
        }
        for (comments_before, comment) in self.comments.iter().enumerate() {
            let line_number = comment.line_number.unwrap_or_default() as usize;
            let lines_before = line_number.saturating_sub(comments_before + 1);
            raw.comments.push((comment.text.clone(), self.anchor(lines_before, &entry_of_line)));
        }
        if self.has_links() {
            raw.link_side = Some(self.link_side);
        }
        raw.unknown_lines.clone_from(&self.unknown_lines);
        raw
    }

    /// Like [`to_raw`](Self::to_raw), with the keys and columns that another version of the same
    /// format has renamed under their names there.
    pub(crate) fn to_raw_in(&self, target: Version) -> RawMetadata {
        let mut raw = self.to_raw();
        for (line, pieces) in raw.entries.iter_mut().zip(self.values()) {
            let entry = &pieces[0];
            if let Some(path) = same_path_in(target, &entry.path)
                && key_text(&path) != key_text(&entry.path)
            {
                line.key = key_text(&path);
            }
            if let Some(unit) = self.unit_of_renamed_column(entry, target) {
                line.value = Some(unit.to_string());
            }
        }
        raw
    }

    fn unit_of_renamed_column(&self, entry: &Entry, target: Version) -> Option<ColumnUnit> {
        let prefix = entry.field().filter(|field| field.kind == Kind::ColumnUnit)?.target?;
        let mut unit: ColumnUnit = entry.value.parse().ok()?;
        let (template, indices) = without_indices(&unit.column_name);
        let columns = self.version.spec().table(prefix)?.columns;
        let old = columns.iter().find(|field| field.key == template)?;
        let new = target.spec().table(prefix)?.column(old.name)?;
        unit.column_name = with_indices(new.key, &indices);
        (new.key != old.key).then_some(unit)
    }

    /// What a comment stands next to that has so many other lines before it.
    fn anchor(&self, lines_before: usize, entry_of_line: &[usize]) -> Anchor {
        if lines_before == 0 {
            return Anchor::Start;
        }
        if let Some(entry) = entry_of_line.get(lines_before) {
            return Anchor::BeforeEntry(*entry);
        }
        let past_entries = lines_before - entry_of_line.len();
        match past_entries.checked_sub(self.unknown_lines.len()) {
            None => Anchor::BeforeUnknownLine(past_entries),
            // Each header has a blank line before it.
            Some(lines) => Anchor::AfterHeaders((lines / 2).min(self.version.spec().tables.len())),
        }
    }
}

fn raw_entry(pieces: &[Entry]) -> RawEntry {
    let entry = &pieces[0];
    RawEntry {
        key: if entry.state == State::Typed { key_text(&entry.path) } else { entry.key.clone() },
        value: if entry.state == State::Bare { None } else { Some(joined(pieces)) },
        location: entry.location.clone(),
        tabs_are_borders: entry.is_spread(),
    }
}

/// The names of XSD types are case-sensitive, so which one is meant is for a repair to say.
fn is_miscased_datatype(entry: &Entry) -> bool {
    let is_word = entry.field().is_some_and(|field| field.kind == Kind::Datatype)
        && !entry.value.starts_with('[');
    is_word
        && entry.value.parse::<Datatype>().is_ok_and(|datatype| datatype.to_string() != entry.value)
}

/// Sets the field that the pieces are the value of, or else keeps them as text.
fn read_value(pieces: &[Entry], typed: &mut impl MetadataSection) -> Result<()> {
    let entry = &pieces[0];
    let is_text_only =
        matches!(entry.state, State::Unreadable | State::Kept) || is_miscased_datatype(entry);
    if is_text_only {
        typed.extras_mut().entries.push((entry.key.clone(), entry.value.clone()));
    }
    let mut path = Vec::new();
    for step in &entry.path {
        // A line that is only text still declares the element that it is about.
        if step.lacks_index() || (is_text_only && step.field.shape != Shape::Elements) {
            break;
        }
        path.push((step.field.key, step.index.unwrap_or_default()));
    }
    if path.is_empty() {
        return Ok(());
    }
    let value = joined(pieces);
    typed
        .read_line(LineReader::new(&path, &value))
        .map_err(|error| Error::usage(format!("{}: {error}", entry.key)).at(entry.value_location()))
}
