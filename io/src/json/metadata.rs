//! Flattens the `metadata` object into the lines of the tab form.

use foldhash::{HashMap, HashSet};
use mztab_model::Version;
use mztab_model::spec::{Field, Kind, Shape};

use super::value::{Converter, index_text, text_of, texts_of};
use super::{EXTENSION, JsonResult, TAGS, escape_pointer, is_void, items, members, parser};
use crate::diagnostic::Location;
use crate::diagnostic::collector::{Collector, fingerprint};
use crate::metadata::key::{Step, key_text};
use crate::metadata::raw::{Anchor, RawEntry, RawMetadata};

pub(super) fn field_of(fields: &'static [Field], member: &str) -> Option<&'static Field> {
    fields.iter().find(|field| field.member == member || field.member_aliases.contains(&member))
}

/// The version that our own JSON names where `mzTab-version` does not tell it.
pub(super) fn stated_version(metadata: &[(String, &str)]) -> JsonResult<Option<Version>> {
    let extension =
        metadata.iter().find(|member| member.0 == EXTENSION).map_or("null", |member| member.1);
    let name = members(extension)?
        .into_iter()
        .find(|member| member.0 == "version")
        .map(|m| text_of(m.1))
        .transpose()?;
    Ok(Version::ALL.iter().copied().find(|version| Some(version.spec().name) == name.as_deref()))
}

pub(super) fn flatten(
    metadata: &[(String, &str)],
    pointer: &str,
    version: Version,
    findings: &mut Collector,
) -> JsonResult<RawMetadata> {
    // Members of a later version of the same format become its keys, which can then be named.
    let newest =
        Version::ALL.iter().rev().find(|newest| newest.is_family_of(version)).unwrap_or(&version);
    let fields = newest.spec().metadata;
    let mut flattener = Flattener::default();
    flattener.converter.embedded = Some(Vec::new());
    let mut kept = Vec::new();
    for (_, extension) in metadata.iter().filter(|member| member.0 == EXTENSION) {
        let pointer = format!("{pointer}/{EXTENSION}");
        kept.extend(flattener.read_extension(extension, &pointer, version)?);
    }
    flattener.object(fields, metadata, &[], pointer)?;
    // An element may be spelt out only where it is first referred to.
    while let Some((target, text)) = flattener.converter.embedded.as_mut().and_then(Vec::pop) {
        if let Some(field) =
            fields.iter().find(|field| field.key == target && field.shape == Shape::Elements)
        {
            flattener.element(field, &text, None, &[], &format!("{pointer}/{}", field.member))?;
        }
    }
    flattener.raw.entries.extend(kept);
    findings.merge(flattener.findings);
    Ok(flattener.raw)
}

#[derive(Default)]
struct Flattener {
    raw: RawMetadata,
    findings: Collector,
    converter: Converter,
    /// The elements that were given as objects.
    defined: HashSet<String>,
    /// The indices of lists of texts, where they are not 1, 2, 3, …
    indices: HashMap<String, Vec<String>>,
}

fn extended(path: &[Step], field: &'static Field, index: Option<u32>) -> Vec<Step> {
    path.iter().copied().chain([Step { field, index }]).collect()
}

fn id_among(members: &[(String, &str)]) -> JsonResult<Option<u32>> {
    let id = members
        .iter()
        .find(|member| member.0 == "id")
        .map(|member| text_of(member.1))
        .transpose()?;
    Ok(id.and_then(|id| index_text(&id).parse().ok()))
}

impl Flattener {
    /// Gives the kept entries, which go after the others.
    fn read_extension(
        &mut self,
        extension: &str,
        pointer: &str,
        version: Version,
    ) -> JsonResult<Vec<RawEntry>> {
        let mut kept = Vec::new();
        for (name, value) in members(extension)? {
            match name.as_str() {
                "lines" => {
                    let at = Location::pointer(format!("{pointer}/lines"));
                    for line in texts_of(value)? {
                        super::report_kept_line(&line, version, &at, &mut self.findings);
                        self.raw.unknown_lines.push(line);
                    }
                }
                "links" => self.raw.link_side = serde_json::from_str(value).ok(),
                "indices" => {
                    for (key, indices) in members(value)? {
                        self.indices.insert(key, texts_of(indices)?);
                    }
                }
                "entries" => {
                    for (position, pair) in items(value)?.into_iter().enumerate() {
                        let mut pair = texts_of(pair)?.into_iter();
                        let key = pair.next().unwrap_or_default();
                        let cells: Vec<String> =
                            pair.map(|cell| cell.trim_matches(' ').to_owned()).collect();
                        let at = Location::pointer(format!("{pointer}/entries/{position}"));
                        kept.push(RawEntry::of_cells(key, cells.join("\t"), at));
                    }
                }
                _ => {}
            }
        }
        Ok(kept)
    }

    fn push(&mut self, key: String, value: Option<String>, pointer: &str) {
        let at = || Location::pointer(pointer.to_owned());
        let fault = self.converter.report(&mut self.findings, fingerprint(&key), at);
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

    fn object(
        &mut self,
        fields: &'static [Field],
        members: &[(String, &str)],
        path: &[Step],
        pointer: &str,
    ) -> JsonResult<()> {
        let first_id = members.iter().position(|member| member.0 == "id");
        for (position, (name, value)) in members.iter().enumerate() {
            let pointer = format!("{pointer}/{}", escape_pointer(name));
            let own = if path.is_empty() { name == EXTENSION } else { first_id == Some(position) };
            match field_of(fields, name) {
                // Where the tab form may say `null`, that is what jmzTab-m means by it.
                Some(field) if *value == "null" && field.nullable && field.kind == Kind::Text => {
                    self.field(field, "\"null\"", path, &pointer)?
                }
                Some(_) if *value == "null" => {}
                Some(field) => self.field(field, value, path, &pointer)?,
                None if own || TAGS.contains(&name.as_str()) || is_void(value) => {}
                None => {
                    let key = if path.is_empty() {
                        name.clone()
                    } else {
                        format!("{}-{name}", key_text(path))
                    };
                    self.push(key, Some(text_of(value)?.trim().to_owned()), &pointer);
                }
            }
        }
        Ok(())
    }

    fn field(
        &mut self,
        field: &'static Field,
        value: &str,
        path: &[Step],
        pointer: &str,
    ) -> JsonResult<()> {
        if let Shape::Single | Shape::List(_) = field.shape {
            return self.value(&extended(path, field, None), field, value, pointer);
        }
        let stated =
            self.indices.remove(&key_text(&extended(path, field, None))).unwrap_or_default();
        for (position, item) in (0..).zip(items(value)?).filter(|item| item.1 != "null") {
            let pointer = format!("{pointer}/{position}");
            match field.shape {
                Shape::Elements => self.element(field, item, Some(position + 1), path, &pointer)?,
                Shape::Indexed => {
                    let stated = stated.get(position as usize).and_then(|index| index.parse().ok());
                    let index = id_among(&members(item)?)?.or(stated).unwrap_or(position + 1);
                    self.value(&extended(path, field, Some(index)), field, item, &pointer)?;
                }
                _ => self.value(&extended(path, field, None), field, item, &pointer)?,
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
        self.converter.field(field, &mut parser(value), &mut text)?;
        if !text.is_empty()
            || !self.converter.comments.is_empty()
            || (value.starts_with('"') && matches!(field.kind, Kind::Text | Kind::TextOrParameter))
        {
            self.push(key_text(path), Some(text), pointer);
        }
        Ok(())
    }

    /// `position` is `None` for an element that was found in the place of a reference.
    fn element(
        &mut self,
        field: &'static Field,
        item: &str,
        position: Option<u32>,
        path: &[Step],
        pointer: &str,
    ) -> JsonResult<()> {
        let members = members(item)?;
        let bare_id = index_text(item).parse().ok();
        let Some(id) = id_among(&members)?.or(bare_id).or(position) else { return Ok(()) };
        let path = extended(path, field, Some(id));
        let key = key_text(&path);
        if item.starts_with('{') && !self.defined.insert(key.clone()) && position.is_none() {
            return Ok(());
        }
        // Text in the place of an element is taken as its own value.
        let own =
            (bare_id.is_none() && !item.starts_with('{')).then(|| text_of(item)).transpose()?;
        self.push(key, own, pointer);
        self.object(field.children, &members, &path, pointer)
    }
}
