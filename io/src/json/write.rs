//! Writes the metadata as JSON.

use std::collections::BTreeMap;
use std::io::Write;

use jiter::JiterError;
use mztab_model::MetadataSection;
use mztab_model::spec::{Kind, Shape};
use mztab_model::support::LinkSide;
use mztab_model::support::members::metadata_extras as extras;
use serde_json::{Value as Json, json};

use super::syntax::{EXTENSION, Members, items_of, syntax_error};
use crate::error::{Error, Result};
use crate::line::METADATA_PREFIX;
use crate::metadata::key::{extended, key_text};
use crate::metadata::section::MetadataLines;
use crate::metadata::version::declared_by;
use crate::options::WriteOptions;
use crate::table::encoding::Dropped;

/// Writes the `metadata` object, as serde_json prints one with indentation.
///
/// A tree of values takes ten times its text, so lists are printed item by item.
pub(crate) fn write_metadata<M: MetadataSection>(
    out: &mut impl Write,
    lines: &MetadataLines,
    options: &WriteOptions,
    dropped: &mut Dropped,
) -> Result<()> {
    let typed: M = lines.to_typed()?;
    let kept_entries = typed.extras().entries.len();
    let kept_lines = typed.extras().lines.len();
    let text = serde_json::to_string(&typed)?;
    drop(typed);
    let members = Members::of(&text).map_err(malformed)?;

    write!(out, "{{\n  \"prefix\": \"{METADATA_PREFIX}\"")?;
    let mut writer = MemberWriter { out, is_plain: options.plain_json, dropped };
    for (name, value) in members.iter().filter(|(name, _)| *name != EXTENSION) {
        writer.member(name, value)?;
    }
    for field in lines.version().spec().metadata {
        if let Some(absent) = field.json_when_absent
            && members.get(field.member).is_none()
        {
            writer.member(field.member, absent)?;
        }
    }
    if options.plain_json {
        writer.dropped.add("metadata line that is unknown, repeated or unreadable", kept_entries);
        writer.dropped.add("unknown line", kept_lines);
        writer.dropped.add("gap in the indices of a list", irregular_indices(lines).len());
    } else {
        let own = serde_json::from_str(members.get(EXTENSION).unwrap_or("{}"))?;
        let extension = completed_extension(own, lines, options);
        if extension != json!({}) {
            writer.member(EXTENSION, &extension.to_string())?;
        }
    }
    Ok(out.write_all(b"\n}")?)
}

fn malformed(error: JiterError) -> Error {
    syntax_error(&error, String::new())
}

/// Adds what only the lines tell.
fn completed_extension(mut extension: Json, lines: &MetadataLines, options: &WriteOptions) -> Json {
    let link_side = lines.link_side(options.link_side);
    if link_side != LinkSide::Groups {
        extension[extras::LINKS] = json!(link_side);
    }
    let indices = irregular_indices(lines);
    if !indices.is_empty() {
        extension[extras::INDICES] = json!(indices);
    }
    let declared = lines.version_entry().and_then(|entry| declared_by(entry.value()));
    if declared != Some(lines.version()) {
        extension[extras::VERSION] = lines.version().spec().name.into();
    }
    extension
}

struct MemberWriter<'a, W> {
    out: &'a mut W,
    is_plain: bool,
    dropped: &'a mut Dropped,
}

impl<W: Write> MemberWriter<'_, W> {
    /// Writes a member that follows another.
    fn member(&mut self, name: &str, value: &str) -> Result<()> {
        write!(self.out, ",\n  {}: ", json!(name))?;
        if !value.starts_with('[') || value == "[]" {
            return self.value(value, "\n  ");
        }
        let mut lead = "[";
        for item in items_of(value).map_err(malformed)? {
            write!(self.out, "{lead}\n    ")?;
            self.value(item, "\n    ")?;
            lead = ",";
        }
        Ok(self.out.write_all(b"\n  ]")?)
    }

    /// `line_start` is a line end with the indentation of the value.
    fn value(&mut self, text: &str, line_start: &str) -> Result<()> {
        let mut value: Json = serde_json::from_str(text)?;
        if self.is_plain {
            remove_doubtful_texts(&mut value, self.dropped);
        }
        let indented = serde_json::to_string_pretty(&value)?.replace('\n', line_start);
        Ok(self.out.write_all(indented.as_bytes())?)
    }
}

/// Takes the `x-mztab` member out of every parameter in the value.
pub(super) fn remove_doubtful_texts(value: &mut Json, dropped: &mut Dropped) {
    match value {
        Json::Object(members) => {
            if members.shift_remove(EXTENSION).is_some() {
                dropped.add("spelling of a parameter that can be read in two ways", 1);
            }
            for member in members.values_mut() {
                remove_doubtful_texts(member, dropped);
            }
        }
        Json::Array(items) => {
            for item in items {
                remove_doubtful_texts(item, dropped);
            }
        }
        _ => {}
    }
}

/// The indices of each list whose items have no `id` to show them, unless they are 1, 2, 3, …
fn irregular_indices(lines: &MetadataLines) -> BTreeMap<String, Vec<u32>> {
    let mut lists = BTreeMap::<String, Vec<u32>>::new();
    for entry in lines.entries() {
        if let Some(field) = entry.field()
            && field.shape == Shape::Indexed
            && field.kind != Kind::Parameter
            && let Some((last, parent)) = entry.path().split_last()
        {
            let key = key_text(&extended(parent, field, None));
            lists.entry(key).or_default().extend(last.index);
        }
    }
    lists.retain(|_, indices| !indices.iter().copied().eq(1..=indices.len() as u32));
    lists
}
