//! Lines that are kept as text, since they are neither metadata nor rows of a table.

use mztab_model::Version;

use super::line::{Kind, Line, all_tables, is_known_prefix};
use crate::diagnostic::{Findings, Note, fingerprint, quoted};
use crate::{Code, Location};

/// Says why a line is kept. `version` is `None` until the file has settled it.
pub(crate) fn report(text: &str, version: Option<Version>, at: &Location, findings: &mut Findings) {
    let line = match version {
        Some(version) => Line::classify(text, version.spec().tables.iter()),
        None => Line::classify(text, all_tables()),
    };
    match (line.kind, spaced_prefix(text)) {
        // Among kept lines, a comment keeps its place by being one of them.
        (Kind::Blank | Kind::Comment | Kind::LooseComment, _) => {}
        (Kind::Row(table), _) => {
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
    let line = Line::classify(text, std::iter::empty());
    !matches!(line.kind, Kind::Blank | Kind::Comment | Kind::LooseComment)
}

/// A known prefix that a space follows.
pub(super) fn spaced_prefix(text: &str) -> Option<&str> {
    let (prefix, _) = text.split_once(' ')?;
    let is_upper_case = prefix.bytes().all(|byte| byte.is_ascii_uppercase());
    (is_upper_case && is_known_prefix(prefix)).then_some(prefix)
}
