//! The rules on which keys there are, and in which order.

use std::fmt;

use foldhash::HashSet;
use mztab_io::edit::Key;
use mztab_io::rules::{Collector, Gap, MissingKey, Note, Scope, Step, key_scope, key_text};
use mztab_io::wording::listed;
use mztab_io::{Code, Entry, MetadataLines};
use mztab_model::Version;
use mztab_model::spec::Need;
use mztab_model::v2_1::fields::{metadata as key, study_variable as variable};

use super::demands::{demand, line_to_add};
use crate::facts::FileFacts;

/// The rule that the absence of a key breaks.
pub(crate) fn code_of_absence(need: Need) -> Code {
    match need {
        Need::Required => Code::MissingKey,
        Need::Expected => Code::MissingExpectedKey,
        _ => Code::MissingRecommendedKey,
    }
}

pub(super) fn check_missing(lines: &MetadataLines, tables: &FileFacts, findings: &mut Collector) {
    let mut by_field = Vec::<(Scope, Vec<MissingKey>)>::new();
    for missing in lines.missing_keys(tables) {
        // The draft has no line for its version.
        if lines.version() == Version::V1_0Draft && missing.path.len() == 1 {
            continue;
        }
        let scope = key_scope(&missing.path);
        match by_field.iter_mut().find(|(known, _)| *known == scope) {
            Some((_, keys)) => keys.push(missing),
            None => by_field.push((scope, vec![missing])),
        }
    }
    for (scope, keys) in by_field {
        for missing in &keys {
            findings.add(code_of_absence(missing.need), scope, || note_on(missing, &keys, lines));
        }
    }
}

/// `all` are the absent keys of the same field.
fn note_on(missing: &MissingKey, all: &[MissingKey], lines: &MetadataLines) -> Note {
    let how = match missing.need {
        Need::Required => "required",
        Need::Expected => "expected",
        _ => "recommended",
    };
    let plural = if all.len() > 1 { "s" } else { "" };
    // Only the few keys that are shown are spelt out, since each of thousands may have this note.
    let keys = listed(all.iter().map(|other| fmt::from_fn(|f| f.write_str(&other.key()))));
    let demand = demand(lines.version(), &missing.path, if all.len() > 1 { "them" } else { "it" });
    let absent_element = missing.path.first().and_then(|step| {
        let id = step.index.filter(|id| !lines.declares(step.field.key, *id))?;
        Some(Gap::Element(step.field.key, id))
    });
    Note::new(format!("the metadata lacks the {how} key{plural} {keys}; {demand}"))
        .help(line_to_add(&missing.path, lines.version()))
        .following(Gap::Field(key_scope(&missing.path)))
        .following(absent_element)
}

pub(super) fn check_order(lines: &MetadataLines, findings: &mut Collector) {
    let is_own_line = |entry: &&Entry| {
        entry.field().is_some() && entry.input_order().is_some() && entry.location().line.is_some()
    };
    let mut entries: Vec<_> = lines.entries().iter().filter(is_own_line).collect();
    entries.sort_by_key(|entry| entry.input_order());
    for [before, entry] in entries.array_windows() {
        if belongs_before(entry, before) {
            findings.add(Code::KeyOrder, Scope::Metadata, || {
                Note::at(
                    entry.key_location(),
                    format!("{} belongs before {}", entry.key(), before.key()),
                )
            });
        }
    }
}

/// Fields follow one another in order, and so do the fields of one element. Elements may come
/// in any order, since the specification does not settle that.
fn belongs_before(entry: &Entry, other: &Entry) -> bool {
    if is_partner_of(entry, other) {
        false
    } else if entry.id() == other.id() {
        ordinals(entry).lt(ordinals(other))
    } else {
        ordinals(entry).next() < ordinals(other).next()
    }
}

/// The specification's own example has a checksum after its method.
fn is_partner_of(entry: &Entry, other: &Entry) -> bool {
    let (Some(field), Some(other)) = (entry.field(), other.field()) else { return false };
    field.paired_with == Some(other.name) && other.paired_with.is_none()
}

fn ordinals(entry: &Entry) -> impl Iterator<Item = usize> {
    entry.path().iter().map(|step| step.field.ordinal)
}

/// In 1.0 that holds in any mode once there are assays, which the schema has no way to say.
pub(super) fn check_variables_have_assays(
    lines: &MetadataLines,
    tables: &FileFacts,
    findings: &mut Collector,
) {
    const NAMES: [&str; 2] = [key::STUDY_VARIABLE, variable::ASSAY_REFS];
    let Some(first) = Key::of_fields(lines.version(), &NAMES, &[]) else { return };
    let mut path: Vec<Step> = first.path().to_vec();
    let is_demanded_by_schema = lines.need_of(path[1].field, tables) != Need::Optional;
    if is_demanded_by_schema || lines.ids(key::ASSAY).is_empty() {
        return;
    }
    let linked: HashSet<_> =
        lines.entries().iter().filter(|entry| entry.is(&NAMES)).map(Entry::id).collect();
    for id in lines.ids(key::STUDY_VARIABLE).iter().filter(|id| !linked.contains(id)) {
        path[0].index = Some(*id);
        findings.add(Code::MissingExpectedKey, key_scope(&path), || {
            let key = key_text(&path);
            Note::new(format!("the metadata lacks the expected key {key}; it goes with the assays"))
                .help(line_to_add(&path, lines.version()))
                .following(Gap::Field(key_scope(&path)))
        });
    }
}
