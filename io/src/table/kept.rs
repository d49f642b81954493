//! Lines that are kept as text, since they are neither metadata nor rows of a table.

use super::header::Header;
use crate::metadata::key::is_key_of;
use crate::repair::{Edit, Repair};
use mztab_model::Version;
use mztab_model::spec::Table;

use crate::diagnostic::Code;
use crate::diagnostic::collector::{Collector, Note, Scope};
use crate::line::{COMMENT_PREFIX, ClassifiedLine, LineKind, METADATA_PREFIX, is_known_prefix};
use crate::location::Location;
use crate::wording::quoted;

/// Says why a line is kept. `headers` are the latest ones before it.
pub(crate) fn report(
    text: &str,
    version: Version,
    headers: &[&Header],
    at: &Location,
    findings: &mut Collector,
) {
    let line = ClassifiedLine::new(text, version.spec().tables);
    match (line.kind, spaced_prefix(text)) {
        // Among kept lines, a comment keeps its place by being one of them.
        (LineKind::Blank | LineKind::Comment | LineKind::LooseComment, _) => {}
        (LineKind::Row(Table { prefix, header_prefix, .. }), _) => {
            veto_rearranging(findings);
            findings.add(Code::MissingHeader, Scope::Table(prefix), || {
                let message = format!("this {prefix} row has no {header_prefix} line before it");
                Note::at(at.clone(), message)
            });
        }
        (_, Some(prefix)) => {
            if prefix != METADATA_PREFIX {
                veto_rearranging(findings);
            }
            findings.add_distinct(Code::SpaceForTab, Scope::File, prefix, || {
                let message = format!("{} is followed by a space, not a tab", quoted(prefix));
                let repair = cells_after(prefix, text, version, headers).map(|cells| {
                    let edit = Edit::line(at, [format!("{prefix}\t{}", cells.join("\t"))]);
                    Repair::safe("put tabs between the cells", edit)
                });
                Note::at(at.clone(), message).repair(repair)
            });
        }
        (_, None) => findings.add_distinct(Code::UnknownLine, Scope::File, line.prefix, || {
            let prefix = quoted(line.prefix);
            // A line with cells may well be data.
            let first_word =
                text.trim_start().split(|character: char| !character.is_alphabetic()).next();
            let has_cells = line.rest.is_some() || first_word.is_some_and(is_known_prefix);
            let repair = (!has_cells).then(|| {
                let edit = Edit::line(at, [format!("{COMMENT_PREFIX}\t{text}")]);
                Repair::guess("make it a comment", edit)
            });
            Note::at(at.cell(1), format!("{prefix} is not a line prefix of mzTab {version}"))
                .repair(repair)
        }),
    }
}

/// A row that is not read as one would not follow its header.
fn veto_rearranging(findings: &mut Collector) {
    for code in [Code::SectionOrder, Code::RepeatedHeader, Code::ColumnOrder, Code::MissingColumn] {
        findings.veto(code);
    }
}

/// The cells of a line that has spaces for tabs, if it can be cut in only one way.
fn cells_after<'a>(
    prefix: &str,
    text: &'a str,
    version: Version,
    headers: &[&Header],
) -> Option<Vec<&'a str>> {
    let rest = text[prefix.len()..].trim_start();
    let cells: Vec<_> = if rest.contains('\t') {
        rest.split('\t').collect()
    } else if prefix == METADATA_PREFIX {
        let (key, value) = rest.split_once(' ').filter(|(key, _)| is_key_of(version, key))?;
        vec![key, value.trim_start()]
    } else {
        rest.split_whitespace().collect()
    };
    let is_header = version.spec().tables.iter().any(|table| table.header_prefix == prefix);
    let fills_its_header =
        |header: &&Header| header.table().prefix == prefix && header.columns().len() == cells.len();
    let is_certain = prefix == METADATA_PREFIX || is_header || headers.iter().any(fills_its_header);
    is_certain.then_some(cells)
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
