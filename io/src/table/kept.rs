//! Lines that are kept as text, since they are neither metadata nor rows of a table.

use mztab_model::Version;

use crate::diagnostic::collector::{Collector, Note, fingerprint};
use crate::diagnostic::{Code, Location};
use crate::line::{ClassifiedLine, LineKind, all_tables, is_known_prefix};
use crate::wording::quoted;

/// Says why a line is kept. `version` is `None` until the file has settled it.
pub(crate) fn report(
    text: &str,
    version: Option<Version>,
    at: &Location,
    findings: &mut Collector,
) {
    let line = match version {
        Some(version) => ClassifiedLine::classify(text, version.spec().tables.iter()),
        None => ClassifiedLine::classify(text, all_tables()),
    };
    match (line.kind, spaced_prefix(text)) {
        // Among kept lines, a comment keeps its place by being one of them.
        (LineKind::Blank | LineKind::Comment | LineKind::LooseComment, _) => {}
        (LineKind::Row(table), _) => {
            findings.add(Code::MissingHeader, fingerprint(table.prefix), || {
                let (row, header) = (table.prefix, table.header_prefix);
                Note::at(at.clone(), format!("this {row} row has no {header} line before it"))
            });
        }
        (_, Some(prefix)) => {
            findings.add_distinct(Code::SpaceForTab, 0, fingerprint(prefix), || {
                let message = format!("{} is followed by a space, not a tab", quoted(prefix));
                Note::at(at.clone(), message)
            });
        }
        (_, None) => findings.add_distinct(Code::UnknownLine, 0, fingerprint(line.prefix), || {
            let mut message = format!("{} is not a line prefix of mzTab", quoted(line.prefix));
            if let Some(version) = version {
                message = format!("{message} {version}");
            }
            Note::at(at.cell(1), message)
        }),
    }
}

/// Whether a kept line is more than a comment or a blank.
pub(crate) fn has_content(text: &str) -> bool {
    let line = ClassifiedLine::classify(text, std::iter::empty());
    !matches!(line.kind, LineKind::Blank | LineKind::Comment | LineKind::LooseComment)
}

/// A known prefix that a space follows.
pub(crate) fn spaced_prefix(text: &str) -> Option<&str> {
    let (prefix, _) = text.split_once(' ')?;
    let is_upper_case = prefix.bytes().all(|byte| byte.is_ascii_uppercase());
    (is_upper_case && is_known_prefix(prefix)).then_some(prefix)
}
