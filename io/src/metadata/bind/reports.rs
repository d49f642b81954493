//! What is said of a metadata line while it is bound.

use mztab_model::Version;

use crate::diagnostic::Code;
use crate::diagnostic::causes::Gap;
use crate::diagnostic::collector::{Collector, Note, Scope};
use crate::line::{breaks_line, metadata_text};
use crate::metadata::entry::Entry;
use crate::metadata::key::{Resolved, Step, is_key_of, key_scope, key_text, path_of, suggest};
use crate::names::without_indices;
use crate::repair::{Edit, Repair};
use crate::value::report_line_break;
use crate::wording::quoted;

/// A line that has too many cells, or that the tab form could not hold.
pub(super) fn layout(entry: &Entry, has_further_cells: bool, findings: &mut Collector) {
    if has_further_cells {
        findings.add_distinct(Code::RowWidth, Scope::Metadata, entry.source, || {
            let count = entry.value.split('\t').count();
            let message =
                format!("the value of {} is spread over {count} cells", quoted(&entry.key));
            let is_glued = entry.value.contains("MTD\t");
            let help = is_glued.then(|| "start a new line at `MTD`".to_owned());
            let repair = is_glued.then(|| {
                let apart = entry.value.replace("MTD\t", "\nMTD\t");
                let text = metadata_text(&entry.key, &apart);
                let edit = Edit::line(&entry.location, text.split('\n').map(str::to_owned));
                Repair::guess("start a new line at `MTD`", edit)
            });
            Note::at(entry.location.cell(4), message).help(help).repair(repair)
        });
    }
    let value_breaks = if has_further_cells {
        entry.value.contains(['\n', '\r'])
    } else {
        breaks_line(&entry.value)
    };
    if value_breaks || breaks_line(&entry.key) {
        let (template, _) = without_indices(&entry.key);
        report_line_break(&entry.key, Scope::named(template), || entry.value_location(), findings);
    }
}

pub(super) fn unknown_key(entry: &Entry, version: Version, findings: &mut Collector) {
    let note = |message: String| Note::at(entry.key_location(), message);
    if let Some((key, value)) = entry.key.split_once(' ')
        && entry.value.is_empty()
        && is_key_of(version, key)
    {
        findings.add_distinct(Code::SpaceForTab, Scope::Metadata, entry.source, || {
            let edit = Edit::line(&entry.location, [metadata_text(key, value.trim())]);
            in_place_of(
                key,
                version,
                note(format!("{} is followed by a space, not a tab", quoted(key))),
            )
            .repair(Repair::safe("put a tab there", edit))
        });
        return;
    }

    let key = quoted(&entry.key);
    let (template, _) = without_indices(&entry.key);
    if let Some(owner) = other_owner(&entry.key, &template, version) {
        findings.add_distinct(Code::ForeignKey, Scope::Metadata, template, || {
            note(format!("{key} is a key of {owner}, not of {version}"))
        });
        return;
    }
    let is_member =
        entry.location.pointer.as_ref().is_some_and(|pointer| !pointer.contains("/x-mztab/"));
    let code = if is_member { Code::UnknownMember } else { Code::UnknownKey };
    findings.add_distinct(code, Scope::Metadata, template, || {
        if is_member && entry.key.ends_with("]-id") {
            return note(format!(
                "{key} is {}, but an id is a whole number from 1 up",
                quoted(&entry.value)
            ));
        }
        let note = note(format!("{key} is not a key of mzTab {version}"));
        match suggest(version, &entry.key) {
            Some(near) => in_place_of(&near, version, note.help(format!("did you mean `{near}`?"))),
            None => note,
        }
    });
}

/// Ties the note on a line to the absence of the key that the line was meant to have.
fn in_place_of(key: &str, version: Version, note: Note) -> Note {
    let Some(path) = path_of(version, key) else { return note };
    let element = path.first().and_then(|step| Some(Gap::Element(step.field.key, step.index?)));
    note.leaving(Gap::Field(key_scope(&path))).leaving(element)
}

/// The other release of the same format that has a key.
fn other_owner(key: &str, template: &str, version: Version) -> Option<String> {
    for other in Version::ALL.iter().copied() {
        if other != version && other.is_family_of(version) && is_key_of(other, key) {
            return Some(other.to_string());
        }
    }
    version.spec().foreign_keys.contains(&template).then(|| "an interim release".to_owned())
}

pub(super) fn spelling(
    entry: &Entry,
    resolved: &Resolved,
    takes_next_index: bool,
    findings: &mut Collector,
) {
    let note =
        |fault: &str| Note::at(entry.key_location(), format!("{} {fault}", quoted(&entry.key)));
    if resolved.is_misspelt {
        findings.add(Code::NameSpelling, Scope::Metadata, || {
            let message =
                format!("the key {} has the wrong case or stray spaces", quoted(&entry.key));
            let help = format!("write `{}`", key_text(&entry.path));
            Note::at(entry.key_location(), message).help(help)
        });
    }
    if takes_next_index {
        findings.add(Code::KeyVariant, key_scope(&entry.path), || {
            note("has no index; it takes the next free one")
        });
    } else if resolved.is_variant {
        findings.add(Code::KeyVariant, key_scope(&entry.path), || {
            note(&format!("is read as `{}`", key_text(&entry.path)))
        });
    }
}

pub(super) fn nonstandard_key(entry: &Entry, version: Version, findings: &mut Collector) {
    // JSON has a member for an element's own value even where the tab form has no key.
    let is_json = entry.location.pointer.is_some();
    let is_nonstandard =
        |step: &Step| step.field.nonstandard && !(is_json && step.field.key.is_empty());
    if entry.path.iter().any(is_nonstandard) {
        findings.add(Code::ForeignKey, key_scope(&entry.path), || {
            let message = format!("{} is not a key of mzTab {version}", quoted(&entry.key));
            Note::at(entry.key_location(), message)
        });
    }
}

pub(super) fn duplicate(entry: &Entry, first: &Entry, findings: &mut Collector) {
    findings.add_distinct(Code::DuplicateKey, key_scope(&entry.path), entry.source, || {
        let mut message = format!("{} is given twice", quoted(&entry.key));
        if first.location.is_known() {
            message += &format!(", first at {}", first.location);
        }
        let twin = entry.path.first().and_then(|step| Some(Gap::Twin(step.field.key, step.index?)));
        Note::at(entry.key_location(), message).following(twin)
    });
}

pub(super) fn several_parameters(entry: &Entry, findings: &mut Collector) {
    findings.add(Code::KeyVariant, key_scope(&entry.path), || {
        let key = quoted(&entry.key);
        let message = format!("{key} has several parameters; each takes a line of its own");
        Note::at(entry.value_location(), message)
    });
}
