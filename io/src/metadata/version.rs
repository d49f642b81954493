//! Tells a file's version from what it declares and what it holds.

use mztab_model::Version;

use super::MetadataLines;
use crate::diagnostic::Code;
use crate::diagnostic::collector::{Collector, Note};
use crate::wording::quoted;

/// The major and minor number of a version's text.
fn numbers(text: &str) -> Option<(u32, u32)> {
    let mut parts = text.split(|c: char| !c.is_ascii_digit());
    Some((parts.next()?.parse().ok()?, parts.next()?.parse().ok()?))
}

/// The newest released version that is not newer than the text says.
pub(crate) fn declared(text: &str) -> Option<Version> {
    let (major, minor) = numbers(text)?;
    let released = Version::ALL.iter().filter(|version| **version != Version::V1_0Draft);
    let known = released.filter_map(|version| Some((numbers(version.spec().name)?, *version)));
    known
        .filter(|(known, _)| known.0 == major && known.1 <= minor)
        .max_by_key(|(known, _)| *known)
        .map(|known| known.1)
}

/// The declared version, unless the first table fits another one better.
///
/// `table_fit` and `key_fit` count the columns and the keys that a version knows.
pub(crate) fn choose(
    text: Option<&str>,
    table_fit: impl Fn(Version) -> usize,
    key_fit: impl Fn(Version) -> usize,
) -> Version {
    let best_table = Version::ALL.iter().map(|version| table_fit(*version)).max();
    let fitting =
        || Version::ALL.iter().copied().filter(|version| Some(table_fit(*version)) == best_table);
    // Where the table leaves the format open, the keys may still speak against the declared one.
    let holds = |declared: &Version| {
        let outdone =
            |other: Version| !other.is_family_of(*declared) && key_fit(other) > key_fit(*declared);
        fitting().any(|version| version == *declared)
            && !fitting().any(|other| other != Version::V1_0Draft && outdone(other))
    };
    let version = text.and_then(declared).filter(holds);
    version
        .or_else(|| fitting().rev().max_by_key(|version| key_fit(*version)))
        .unwrap_or(Version::V2_0)
}

pub(crate) fn report(metadata: &MetadataLines, findings: &mut Collector) {
    let version = metadata.version();
    if version == Version::V1_0Draft {
        let note = Note::new(
            "this is the pre-release draft of mzTab 1.0, which readers of the standard do not know",
        );
        return findings.add(Code::DraftFormat, 0, || {
            note.help("convert it with --to-version 1.0".to_owned())
        });
    }
    let Some(entry) = metadata.version_entry().filter(|entry| entry.value() != version.spec().name)
    else {
        return;
    };
    let text = entry.value();
    let triple = if version.is_mztab_m() { text.strip_suffix("-M") } else { Some(text) };
    let well_formed =
        triple.is_some_and(|t| t.split('.').map(|n| n.parse::<u32>().is_ok()).eq([true; 3]));
    let same_numbers =
        declared(text).is_some_and(|known| numbers(known.spec().name) == numbers(text));
    let (code, message) = match declared(text).filter(|declared| declared.is_family_of(version)) {
        Some(_) if well_formed && same_numbers => return,
        Some(_) if well_formed => (Code::UnknownVersion, "is not a known version; it is read as"),
        Some(_) if same_numbers && !version.is_mztab_m() => (Code::VersionSpelling, "is read as"),
        _ => (Code::WrongVersion, "is not the version of this content, which is read as"),
    };
    findings.add(code, 0, || {
        Note::at(
            entry.value_location(),
            format!("{} {} {message} {version}", entry.key(), quoted(text)),
        )
    });
}
