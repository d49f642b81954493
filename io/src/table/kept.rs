//! Lines that are kept as text, since they are neither metadata nor rows of a table.

use mztab_model::Version;
use mztab_model::spec::Table;

use crate::diagnostic::Code;
use crate::diagnostic::collector::{Collector, Note, Scope};
use crate::line::{COMMENT_PREFIX, ClassifiedLine, LineKind, is_known_prefix};
use crate::location::Location;
use crate::wording::quoted;

/// Says why a line is kept.
pub(crate) fn report(text: &str, version: Version, at: &Location, findings: &mut Collector) {
    let line = ClassifiedLine::new(text, version.spec().tables);
    match (line.kind, spaced_prefix(text)) {
        // Among kept lines, a comment keeps its place by being one of them.
        (LineKind::Blank | LineKind::Comment | LineKind::LooseComment, _) => {}
        (LineKind::Row(Table { prefix, header_prefix, .. }), _) => {
            findings.add(Code::MissingHeader, Scope::Table(prefix), || {
                let message = format!("this {prefix} row has no {header_prefix} line before it");
                Note::at(at.clone(), message)
            });
        }
        (_, Some(prefix)) => findings.add_distinct(Code::SpaceForTab, Scope::File, prefix, || {
            Note::at(at.clone(), format!("{} is followed by a space, not a tab", quoted(prefix)))
        }),
        (_, None) => findings.add_distinct(Code::UnknownLine, Scope::File, line.prefix, || {
            let prefix = quoted(line.prefix);
            Note::at(at.cell(1), format!("{prefix} is not a line prefix of mzTab {version}"))
        }),
    }
}

/// Whether a kept line is more than a comment or a blank.
pub(crate) fn has_content(text: &str) -> bool {
    let line = ClassifiedLine::new(text, []);
    !matches!(line.kind, LineKind::Blank | LineKind::Comment | LineKind::LooseComment)
}

/// A known prefix that a space follows.
pub(crate) fn spaced_prefix(text: &str) -> Option<&str> {
    let (prefix, _) = text.split_once(' ')?;
    let is_upper_case = prefix.bytes().all(|byte| byte.is_ascii_uppercase());
    (is_upper_case && is_known_prefix(prefix)).then_some(prefix)
}

/// Makes a comment of a kept line that another format would take for part of one of its tables.
pub(crate) fn hide_from(version: Version, text: &mut String) {
    let line = ClassifiedLine::new(text, version.spec().tables);
    if matches!(line.kind, LineKind::Header(_) | LineKind::Row(_)) {
        *text = format!("{COMMENT_PREFIX}\t{text}");
    }
}
