//! Tells a file's version from what it declares and what it holds.

use crate::repair::{Certainty, Repair};
use mztab_model::Version;

use super::section::MetadataLines;
use crate::diagnostic::Code;
use crate::diagnostic::collector::{Collector, Note, Scope};
use crate::wording::quoted;

/// The major and minor number of a version's text.
fn numbers(text: &str) -> Option<(u32, u32)> {
    let mut parts = text.split(|character: char| !character.is_ascii_digit());
    let major = parts.next()?.parse().ok()?;
    let minor = parts.next()?.parse().ok()?;
    Some((major, minor))
}

/// The newest released version that is not newer than the text says.
pub(crate) fn declared_by(text: &str) -> Option<Version> {
    let (major, minor) = numbers(text)?;
    let numbers_of = |version: &Version| numbers(version.short_name()?);
    let is_covered = |version: &Version| {
        numbers_of(version)
            .is_some_and(|(known_major, known_minor)| known_major == major && known_minor <= minor)
    };
    Version::ALL.iter().copied().filter(is_covered).max_by_key(numbers_of)
}

/// The declared version, unless the first table fits another one better.
///
/// `table_fit` and `key_fit` count the columns and the keys that a version knows.
pub(crate) fn choose_version(
    stated: Option<&str>,
    table_fit: impl Fn(Version) -> usize,
    key_fit: impl Fn(Version) -> usize,
) -> Version {
    let best_fit = Version::ALL.iter().map(|version| table_fit(*version)).max();
    let mut fitting = Version::ALL.to_vec();
    fitting.retain(|version| Some(table_fit(*version)) == best_fit);

    if let Some(declared) = stated.and_then(declared_by)
        && fitting.contains(&declared)
    {
        // Where the table leaves the format open, the keys may still speak against the declared one.
        let outdoes_it = |other: &Version| {
            *other != Version::V1_0Draft
                && !other.is_family_of(declared)
                && key_fit(*other) > key_fit(declared)
        };
        if !fitting.iter().any(outdoes_it) {
            return declared;
        }
    }
    // Of equally good ones, the first wins.
    fitting.into_iter().rev().max_by_key(|version| key_fit(*version)).unwrap_or(Version::V2_0)
}

/// Reports a version line that does not say what the file is read as.
pub(crate) fn report_version(metadata: &MetadataLines, findings: &mut Collector) {
    let version = metadata.version();
    if version == Version::V1_0Draft {
        let message =
            "this is the pre-release draft of mzTab 1.0, which readers of the standard do not know";
        let note = Note::new(message).help("convert it to version 1.0".to_owned());
        findings.add(Code::DraftFormat, Scope::File, || note);
        return;
    }
    let Some(entry) = metadata.version_entry() else { return };
    let Some((code, fault)) = fault_of(entry.value(), version) else { return };
    let message = format!("{} {} {fault} {version}", entry.key(), quoted(entry.value()));
    let at = entry.value_location();
    let name = version.spec().name;
    let has_right_numbers = numbers(entry.value()) == numbers(name);
    let certainty = if has_right_numbers { Certainty::Safe } else { Certainty::Guess };
    let repair = (code == Code::WrongVersion).then(|| Repair::write(certainty, &at, name));
    findings.add(code, Scope::File, || Note::at(at, message).repair(repair));
}

fn fault_of(stated: &str, version: Version) -> Option<(Code, &'static str)> {
    const WRONG: (Code, &str) =
        (Code::WrongVersion, "is not the version of this content, which is read as");
    let Some(declared) = declared_by(stated).filter(|declared| declared.is_family_of(version))
    else {
        return Some(WRONG);
    };
    let triple = if version.is_mztab_m() { stated.strip_suffix("-M") } else { Some(stated) };
    let is_well_formed = triple.is_some_and(is_three_numbers);
    let is_known = numbers(declared.spec().name) == numbers(stated);
    match (is_well_formed, is_known) {
        (true, true) => None,
        (true, false) => Some((Code::UnknownVersion, "is not a known version; it is read as")),
        (false, true) if !version.is_mztab_m() => Some((Code::VersionSpelling, "is read as")),
        (false, _) => Some(WRONG),
    }
}

fn is_three_numbers(text: &str) -> bool {
    text.split('.').count() == 3 && text.split('.').all(|part| part.parse::<u32>().is_ok())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_unknown_version_is_read_as_the_newest_before_it() {
        assert_eq!(declared_by("2.0.7-M"), Some(Version::V2_0));
        assert_eq!(declared_by("1.1 rc5"), Some(Version::V1_0));
        assert_eq!(declared_by("3.0.0-M"), None);
    }

    #[test]
    fn only_version_1_may_be_spelt_loosely() {
        let code = |stated, version| fault_of(stated, version).map(|(code, _)| code);
        assert_eq!(code("1.0 rc5", Version::V1_0), Some(Code::VersionSpelling));
        assert_eq!(code("2.0", Version::V2_0), Some(Code::WrongVersion));
        assert_eq!(code("2.0.1-M", Version::V2_0), None);
    }
}
