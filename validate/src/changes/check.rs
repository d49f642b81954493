//! Judges new values by the rules themselves, in a small file that is made of them.

use foldhash::HashSet;
use mztab_io::edit::{Key, metadata_text};
use mztab_io::wording::printable;
use mztab_io::{Code, Input, MetadataLines, Result, Severity};
use mztab_model::Version;
use mztab_model::spec::{Kind, Role};

use crate::run::check_file;
use crate::vocabulary::loaded::Vocabularies;

/// These are about the file round a value, and do not make the value wrong.
const OF_OTHER_LINES: [Code; 10] = [
    Code::KeyOrder,
    Code::IndexGap,
    Code::MistypedIndex,
    Code::UndeclaredVocabulary,
    Code::UndefinedVariable,
    Code::DatatypeMismatch,
    Code::ProfileMismatch,
    Code::NoDatabase,
    Code::NoneSearched,
    Code::LinkConflict,
];

/// The metadata with these values, which come first. Without `others`, it has only these.
pub(crate) fn with_values(
    version: Version,
    values: &[(Key, Option<String>)],
    others: Option<&MetadataLines>,
) -> Input {
    let mut text = String::new();
    let mut taken = HashSet::default();
    for (key, value) in values {
        taken.insert(key.as_str());
        // A line stays blank for a key that goes, so that lines and values have the same numbers.
        text.extend(value.as_ref().map(|value| metadata_text(key.as_str(), value)));
        text.push('\n');
    }
    let mut fields = version.spec().metadata.iter();
    if let Some(field) = fields.find(|field| field.role == Some(Role::Version)) {
        // Of two such lines the first holds, and without a table only this one tells the version.
        text.extend([&metadata_text(field.key, version.spec().name), "\n"]);
    }
    for (key, value) in others.into_iter().flat_map(MetadataLines::lines) {
        if !taken.contains(key.as_str()) {
            text.extend([&metadata_text(&key, &value), "\n"]);
        }
    }
    Input::bytes("the new metadata", text)
}

/// The position of the first value that is wrong, and what is wrong with it.
///
/// A reference is judged only if the file's `lines` are given.
pub(crate) fn check_values(
    version: Version,
    values: &[(Key, Option<String>)],
    lines: Option<&MetadataLines>,
    vocabularies: &Vocabularies,
) -> Result<Option<(usize, String)>> {
    if values.iter().all(|(_, value)| value.is_none()) {
        return Ok(None);
    }
    let may_refer =
        |key: &Key| key.path().last().is_none_or(|step| step.field.kind == Kind::Reference);
    // The draft states no version, and is told by its other keys.
    let needs_others =
        version == Version::V1_0Draft || values.iter().any(|(key, _)| may_refer(key));
    let input = with_values(version, values, lines.filter(|_| needs_others));
    for found in check_file(&input, vocabularies, None)?.report.diagnostics {
        let Some(line) = found.location.line.filter(|line| *line <= values.len() as u64) else {
            continue;
        };
        let is_breach =
            found.strict_severity() == Severity::Error || found.code == Code::InvalidEmail;
        let is_unjudged = found.code == Code::UnknownReference && lines.is_none();
        if is_breach && !is_unjudged && !OF_OTHER_LINES.contains(&found.code) {
            let position = line as usize - 1;
            let key = printable(values[position].0.as_str());
            let mut fault = format!("{key} cannot be set so: {}", found.message);
            fault.extend(found.help.map(|help| format!("; {help}")));
            return Ok(Some((position, fault)));
        }
    }
    Ok(None)
}
