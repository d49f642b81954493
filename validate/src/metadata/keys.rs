//! The rules on which keys there are, and in which order.

use foldhash::{HashMap, HashSet};
use mztab_io::rules::{Collector, Note, Scope, fingerprint, key_scope};
use mztab_io::wording::{listed, quoted};
use mztab_io::{Code, Entry, MetadataLines};
use mztab_model::Version;
use mztab_model::spec::Need;
use mztab_model::v2_1::fields::{metadata as key, study_variable as variable};

use crate::facts::FileFacts;

/// The absent keys of one field.
struct MissingOfField {
    scope: Scope,
    need: Need,
    keys: Vec<String>,
}

pub(super) fn check_missing(lines: &MetadataLines, tables: &FileFacts, findings: &mut Collector) {
    let mut fields = Vec::<MissingOfField>::new();
    for missing in lines.missing_keys(tables) {
        // The draft has no line for its version.
        if lines.version() == Version::V1_0Draft && missing.path.len() == 1 {
            continue;
        }
        let scope = key_scope(&missing.path);
        match fields.iter_mut().find(|field| field.scope == scope) {
            Some(field) => field.keys.push(missing.key()),
            None => {
                fields.push(MissingOfField { scope, need: missing.need, keys: vec![missing.key()] })
            }
        }
    }
    for MissingOfField { scope, need, keys } in fields {
        let (code, how) = match need {
            Need::Required => (Code::MissingKey, "required"),
            Need::Expected => (Code::MissingExpectedKey, "expected"),
            _ => (Code::MissingRecommendedKey, "recommended"),
        };
        let plural = if keys.len() > 1 { "s" } else { "" };
        for _ in &keys {
            findings.add(code, scope, || {
                Note::new(format!("the metadata lacks the {how} key{plural} {}", listed(&keys)))
            });
        }
    }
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
    if entry.id() == other.id() {
        ordinals(entry).lt(ordinals(other))
    } else {
        ordinals(entry).next() < ordinals(other).next()
    }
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
    let variables =
        lines.version().spec().metadata.iter().filter(|field| field.name == key::STUDY_VARIABLE);
    let Some(field) =
        variables.flat_map(|field| field.children).find(|field| field.name == variable::ASSAY_REFS)
    else {
        return;
    };
    let is_demanded_by_schema = lines.need_of(field, tables) != Need::Optional;
    if is_demanded_by_schema || lines.ids(key::ASSAY).is_empty() {
        return;
    }
    let linked: HashSet<_> =
        lines.entries().iter().filter(|entry| entry.is(&NAMES)).map(Entry::id).collect();
    for id in lines.ids(key::STUDY_VARIABLE).iter().filter(|id| !linked.contains(id)) {
        findings.add(Code::MissingExpectedKey, Scope::named(NAMES), || {
            Note::new(format!(
                "the metadata lacks the expected key {}[{id}]-{}",
                key::STUDY_VARIABLE,
                field.key
            ))
        });
    }
}

pub(super) fn check_index_gaps(lines: &MetadataLines, findings: &mut Collector) {
    // By the fingerprints of the element that owns a list, and of the list's field.
    let mut latest_indices = HashMap::<(u64, usize), u32>::default();
    for entry in lines.entries() {
        let mut owner = 0;
        for (depth, step) in entry.path().iter().enumerate() {
            let Some(index) = step.index else { break };
            let before = latest_indices.insert((owner, step.field.ordinal), index);
            let next = u64::from(before.unwrap_or(0)) + 1;
            if before != Some(index) && u64::from(index) != next {
                findings.add(Code::IndexGap, key_scope(&entry.path()[..=depth]), || {
                    let message = format!(
                        "{} has the index {index}, where {next} is next",
                        quoted(entry.key())
                    );
                    Note::at(entry.key_location(), message)
                });
            }
            owner = fingerprint((owner, step.field.ordinal, index));
        }
    }
}
