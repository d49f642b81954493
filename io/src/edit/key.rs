//! A metadata key that is to be set, and its place among the others.

use mztab_model::Version;
use mztab_model::spec::Field;

use crate::error::{Error, Result};
use crate::line::breaks_line;
use crate::metadata::key::{Rank, Step, key_text, rank, resolve, suggest};
use crate::metadata::section::MetadataLines;
use crate::wording::quoted;

/// A metadata key of one version.
#[derive(Clone, Debug)]
pub struct Key {
    text: String,
    path: Vec<Step>,
    kind: KeyKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum KeyKind {
    Usual,
    /// It states a link from its target's side. Its path is that of the target.
    InverseLink,
    /// It is known by its text alone, as an unknown key or one of the draft is.
    Verbatim,
}

impl Key {
    /// Reads a key in any spelling that a file may have. A last index that is left out is 1.
    ///
    /// # Errors
    /// If it is neither a key of the version nor one of the file.
    pub fn parse(text: &str, metadata: &MetadataLines) -> Result<Self> {
        let version = metadata.version();
        let verbatim = |path| Self { text: text.to_owned(), path, kind: KeyKind::Verbatim };
        let Some(resolved) = resolve(version, text).filter(|_| !breaks_line(text)) else {
            if metadata.get(text).is_some() {
                return Ok(verbatim(Vec::new()));
            }
            let mut message = format!("{} is not a key of mzTab {version}", quoted(text));
            if let Some(near) = suggest(version, text) {
                message += &format!("; did you mean `{near}`?");
            }
            return Err(Error::usage(message));
        };
        let mut path = resolved.path;
        if resolved.element_name.is_some() {
            return Ok(verbatim(path));
        }
        if let Some(depth) = path.iter().position(Step::lacks_index) {
            let is_last = path[depth + 1..].iter().all(|step| step.field.key.is_empty());
            if !is_last || resolved.inverse_of.is_some() {
                let element = path[depth].field.key;
                return Err(Error::usage(format!("{} has no index after {element}", quoted(text))));
            }
            path[depth].index = Some(1);
        }
        Ok(match resolved.inverse_of {
            Some(link) => {
                let text = inverse_key(&key_text(&path), link.list);
                Self { text, path, kind: KeyKind::InverseLink }
            }
            None => Self::of(path),
        })
    }

    /// The key with these parts.
    pub fn of(path: Vec<Step>) -> Self {
        Self { text: key_text(&path), path, kind: KeyKind::Usual }
    }

    /// The key of the fields with these names, such as `["assay", "sample_ref"]`; `None` if the
    /// version lacks one. Each field that takes an index takes the next of `indices`, or else 1.
    pub fn of_fields(version: Version, names: &[&str], indices: &[u32]) -> Option<Self> {
        let mut fields = version.spec().metadata;
        let mut indices = indices.iter().copied();
        let mut path = Vec::new();
        for name in names {
            let field = fields.iter().find(|field| field.name == *name)?;
            let mut step = Step { field, index: None };
            if step.lacks_index() {
                step.index = Some(indices.next().unwrap_or(1));
            }
            path.push(step);
            fields = field.children;
        }
        Some(Self::of(path))
    }

    /// The key by which an element states that it is in the list with this key, as
    /// `study_variable[2]-group_refs` does; `None` if the list has no such key.
    pub fn inverse(&self, version: Version, target: u32) -> Option<Self> {
        let list = self.path().last()?.field;
        let mut elements = version.spec().metadata.iter();
        let field = elements.find(|field| Some(field.key) == list.target)?;
        let path = vec![Step { field, index: Some(target) }];
        let text = inverse_key(&key_text(&path), list);
        (!list.inverse.is_empty()).then_some(Self { text, path, kind: KeyKind::InverseLink })
    }

    /// Its text, as the standard spells it.
    pub fn as_str(&self) -> &str {
        &self.text
    }

    /// The parts of the key, from the element down to its field. There are none for a key that the
    /// version lacks, or one that states a link from its target's side.
    pub fn path(&self) -> &[Step] {
        if self.kind == KeyKind::InverseLink { &[] } else { &self.path }
    }

    pub(super) fn place(&self) -> Place {
        Place::of(&self.path, self.kind)
    }
}

pub(super) fn inverse_key(target: &str, list: &Field) -> String {
    format!("{target}-{}", list.inverse.first().unwrap_or(&list.key))
}

/// Sorts lines into the order of the specification.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Place {
    is_last: bool,
    pub(super) element: Rank,
    kind: KeyKind,
    key: Rank,
}

impl Place {
    /// The place of a line that the file has.
    pub(super) fn of_line(path: &[Step]) -> Self {
        Self::of(path, KeyKind::Usual)
    }

    fn of(path: &[Step], kind: KeyKind) -> Self {
        let element = rank(&path[..path.len().min(1)]);
        Self { is_last: kind == KeyKind::Verbatim, element, kind, key: rank(path) }
    }
}
