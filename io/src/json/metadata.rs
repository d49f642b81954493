//! Flattens the `metadata` object into the lines of the tab form.

use foldhash::{HashMap, HashSet};
use mztab_model::Version;
use mztab_model::spec::{Field, Kind, Shape};
use mztab_model::support::members::metadata_extras as extras;

use super::syntax::{
    EXTENSION, ID, JsonResult, Members, TAGS, index_text, is_void, items_of, parser,
    report_kept_line, text_of, texts_of,
};
use super::value::{Converter, Embedded};
use crate::diagnostic::collector::{Collector, Scope};
use crate::location::{Location, escape_pointer};
use crate::metadata::key::{Step, extended, key_text, same_path_in};
use crate::metadata::raw::{Anchor, RawEntry, RawMetadata, is_spread};

pub(super) fn field_of(fields: &'static [Field], member: &str) -> Option<&'static Field> {
    fields.iter().find(|field| field.member == member || field.member_aliases.contains(&member))
}

/// The version that our own JSON names where `mzTab-version` does not tell it.
pub(super) fn stated_version(metadata: &Members<'_>) -> JsonResult<Option<Version>> {
    let extension = Members::of(metadata.get_or_null(EXTENSION))?;
    let name = text_of(extension.get_or_null(extras::VERSION))?;
    Ok(Version::ALL.iter().copied().find(|version| version.spec().name == name))
}

pub(super) fn flatten(
    metadata: &Members<'_>,
    pointer: &str,
    version: Version,
    findings: &mut Collector,
) -> JsonResult<RawMetadata> {
    // Members of a later version of the same format become its keys, which can then be named.
    let newest =
        Version::ALL.iter().rfind(|newest| newest.is_family_of(version)).unwrap_or(&version);
    let mut flattener = Flattener::new(version, findings);
    for (name, extension) in metadata.iter() {
        if name == EXTENSION {
            flattener.read_extension(extension, &format!("{pointer}/{EXTENSION}"))?;
        }
    }
    let top = newest.spec().metadata;
    flattener.object(top, metadata, &[], pointer)?;
    flattener.embedded_elements(top, pointer)?;
    flattener.raw.entries.append(&mut flattener.kept);
    Ok(flattener.raw)
}

struct Flattener<'a> {
    version: Version,
    raw: RawMetadata,
    /// The entries that `x-mztab` keeps, which go after the others.
    kept: Vec<RawEntry>,
    findings: &'a mut Collector,
    converter: Converter,
    /// The elements that were given as objects.
    defined: HashSet<String>,
    /// The indices of lists of texts, where they are not 1, 2, 3, …
    indices: HashMap<String, Vec<String>>,
}

fn id_among(members: &Members<'_>) -> JsonResult<Option<u32>> {
    let id = text_of(members.get_or_null(ID))?;
    Ok(index_text(&id).parse().ok())
}

impl<'a> Flattener<'a> {
    fn new(version: Version, findings: &'a mut Collector) -> Self {
        Self {
            version,
            raw: RawMetadata::default(),
            kept: Vec::new(),
            findings,
            converter: Converter { embedded: Some(Vec::new()), ..Converter::default() },
            defined: HashSet::default(),
            indices: HashMap::default(),
        }
    }

    fn read_extension(&mut self, extension: &str, pointer: &str) -> JsonResult<()> {
        for (name, value) in Members::of(extension)?.iter() {
            let pointer = format!("{pointer}/{name}");
            match name {
                extras::LINES => {
                    let at = Location::pointer(pointer);
                    for line in texts_of(value)? {
                        report_kept_line(&line, self.version, &at, self.findings);
                        self.raw.unknown_lines.push(line);
                    }
                }
                extras::LINKS => self.raw.link_side = serde_json::from_str(value).ok(),
                extras::INDICES => {
                    for (key, indices) in Members::of(value)?.iter() {
                        self.indices.insert(key.to_owned(), texts_of(indices)?);
                    }
                }
                extras::ENTRIES => {
                    for (position, cells) in items_of(value)?.into_iter().enumerate() {
                        self.kept.push(kept_entry(cells, format!("{pointer}/{position}"))?);
                    }
                }
                _ => {}
            }
        }
        Ok(())
    }

    fn push(&mut self, key: String, value: Option<String>, pointer: &str) {
        let at = || Location::pointer(pointer.to_owned());
        let fault = self.converter.report(self.findings, Scope::named(&key), at);
        for text in self.converter.comments.drain(..) {
            self.raw.comments.push((text, Anchor::BeforeEntry(self.raw.entries.len())));
        }
        self.raw.entries.push(match (value, fault) {
            // In a cell of its own, the fault keeps the line invalid once it is written.
            (Some(value), Some(fault)) => {
                RawEntry::of_cells(key, format!("{value}\t{fault}"), at())
            }
            (value, _) => RawEntry::at(key, value, at()),
        });
    }

    /// Takes the metadata itself, or the element at `path`.
    fn object(
        &mut self,
        fields: &'static [Field],
        members: &Members<'_>,
        path: &[Step],
        pointer: &str,
    ) -> JsonResult<()> {
        // An `id` that is no index is kept like any unknown member.
        let has_index = id_among(members)?.is_some();
        let first_id = members.iter().position(|(name, _)| name == ID).filter(|_| has_index);
        for (position, (name, value)) in members.iter().enumerate() {
            let pointer = format!("{pointer}/{}", escape_pointer(name));
            let is_taken =
                if path.is_empty() { name == EXTENSION } else { first_id == Some(position) };
            match self.field_named(name, fields, path) {
                Some(field) if value != "null" => self.field(field, value, path, &pointer)?,
                // Where the tab form may say `null`, that is what jmzTab-m means by it.
                Some(field) if field.nullable && field.kind == Kind::Text => {
                    self.field(field, "\"null\"", path, &pointer)?
                }
                Some(_) => {}
                None if is_taken || TAGS.contains(&name) || is_void(value) => {}
                None => {
                    let key = if path.is_empty() {
                        name.to_owned()
                    } else {
                        format!("{}-{name}", key_text(path))
                    };
                    self.push(key, Some(text_of(value)?.trim().to_owned()), &pointer);
                }
            }
        }
        Ok(())
    }

    /// A field as the file's own version has it, or else as the newest has it among `newest`.
    fn field_named(
        &self,
        member: &str,
        newest: &'static [Field],
        parent: &[Step],
    ) -> Option<&'static Field> {
        let own = match same_path_in(self.version, parent).as_deref() {
            Some([]) => self.version.spec().metadata,
            Some([.., last]) => last.field.children,
            None => &[],
        };
        let Some(later) = field_of(newest, member) else { return field_of(own, member) };
        match own.iter().find(|field| field.name == later.name) {
            Some(field) if field.key != later.key => Some(field),
            // Its children may be more than this version has.
            _ => Some(later),
        }
    }

    fn field(
        &mut self,
        field: &'static Field,
        value: &str,
        parent: &[Step],
        pointer: &str,
    ) -> JsonResult<()> {
        let without_index = extended(parent, field, None);
        if let Shape::Single | Shape::List(_) = field.shape {
            return self.value(&without_index, field, value, pointer);
        }
        let stated_indices = self.indices.remove(&key_text(&without_index)).unwrap_or_default();
        for (position, item) in items_of(value)?.into_iter().enumerate() {
            if item == "null" {
                continue;
            }
            let pointer = format!("{pointer}/{position}");
            let usual_index = position as u32 + 1;
            match field.shape {
                Shape::Elements => {
                    self.element(field, item, Some(usual_index), parent, &pointer)?
                }
                Shape::Indexed => {
                    let stated = stated_indices.get(position).and_then(|index| index.parse().ok());
                    let index = id_among(&Members::of(item)?)?.or(stated).unwrap_or(usual_index);
                    self.value(&extended(parent, field, Some(index)), field, item, &pointer)?;
                }
                _ => self.value(&without_index, field, item, &pointer)?,
            }
        }
        Ok(())
    }

    fn value(
        &mut self,
        path: &[Step],
        field: &Field,
        value: &str,
        pointer: &str,
    ) -> JsonResult<()> {
        let mut text = String::new();
        self.converter.push_field(field, &mut parser(value), &mut text)?;
        let is_string_for_text =
            value.starts_with('"') && matches!(field.kind, Kind::Text | Kind::TextOrParameter);
        if !text.is_empty() || is_string_for_text || !self.converter.comments.is_empty() {
            self.push(key_text(path), Some(text), pointer);
        }
        Ok(())
    }

    /// `usual_id` is `None` for an element that was found in the place of a reference.
    fn element(
        &mut self,
        field: &'static Field,
        item: &str,
        usual_id: Option<u32>,
        parent: &[Step],
        pointer: &str,
    ) -> JsonResult<()> {
        let members = Members::of(item)?;
        let bare_id = index_text(item).parse().ok();
        let Some(id) = id_among(&members)?.or(bare_id).or(usual_id) else { return Ok(()) };
        let path = extended(parent, field, Some(id));
        let key = key_text(&path);

        let mut own_value = None;
        if item.starts_with('{') {
            let is_new = self.defined.insert(key.clone());
            if !is_new && usual_id.is_none() {
                return Ok(());
            }
        } else if bare_id.is_none() {
            own_value = Some(text_of(item)?);
        }
        self.push(key, own_value, pointer);
        self.object(field.children, &members, &path, pointer)
    }

    /// An element may be spelt out only where it is first referred to.
    fn embedded_elements(&mut self, top: &'static [Field], pointer: &str) -> JsonResult<()> {
        while let Some(Embedded { key, text }) = self.converter.embedded.as_mut().and_then(Vec::pop)
        {
            if let Some(field) =
                top.iter().find(|field| field.key == key && field.shape == Shape::Elements)
            {
                self.element(field, &text, None, &[], &format!("{pointer}/{}", field.member))?;
            }
        }
        Ok(())
    }
}

/// `array` has the key, and then the cells of the value.
fn kept_entry(array: &str, pointer: String) -> JsonResult<RawEntry> {
    let mut texts = texts_of(array)?.into_iter();
    let key = texts.next().unwrap_or_default();
    let cells: Vec<String> = texts.map(|cell| cell.trim_matches(' ').to_owned()).collect();
    let mut value = cells.join("\t");
    // As in the tab form, empty cells round one value mean nothing.
    if !is_spread(&value) {
        value = value.trim_matches('\t').to_owned();
    }
    Ok(RawEntry::of_cells(key, value, Location::pointer(pointer)))
}
