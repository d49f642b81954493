//! The traces of a spreadsheet or an editor in any kind of line. Each is reported once per file.

use crate::repair::{Edit, Repair};
use std::borrow::Cow;

use crate::diagnostic::Code;
use crate::diagnostic::collector::{Collector, Note, Scope};
use crate::line::unwrap_quotes;
use crate::location::Location;
use crate::wording::quoted;

/// Cleans a cell, and reports the spaces or quotes that it had.
pub(super) fn clean_and_report<'a>(
    written: &'a str,
    at: impl Fn() -> Location,
    findings: &mut Collector,
) -> Cow<'a, str> {
    clean_tolerating_quotes(written, false, at, findings)
}

/// `are_tolerated` says whether the specification's own examples have quotes in such a cell.
pub(super) fn clean_tolerating_quotes<'a>(
    written: &'a str,
    are_tolerated: bool,
    at: impl Fn() -> Location,
    findings: &mut Collector,
) -> Cow<'a, str> {
    let trimmed = written.trim();
    if trimmed.len() < written.len() && !trimmed.is_empty() {
        findings.add(Code::StraySpace, Scope::File, || {
            let repair = Repair::safe("remove the spaces", Edit::cell(&at(), trimmed));
            Note::at(at(), format!("{} has spaces round it", quoted(written))).repair(repair)
        });
    }
    let Some(inside) = unwrap_quotes(trimmed) else { return Cow::Borrowed(trimmed) };
    // Quotes are the only way to write text that itself is in quotes.
    if unwrap_quotes(&inside).is_none() {
        findings.add_distinct(Code::QuotedCell, Scope::File, are_tolerated, || {
            let repair = Repair::safe("remove the quotes", Edit::cell(&at(), &*inside));
            let message = format!("{} is wrapped in quotes", quoted(trimmed));
            Note::at(at(), message).repair(repair).tolerated(are_tolerated)
        });
    }
    inside
}

/// `cells` is how many the line has without the padding.
pub(super) fn report_padding(line: u64, cells: usize, findings: &mut Collector) {
    findings.add(Code::TrailingTabs, Scope::File, || {
        let repair = Repair::safe("remove them", [Edit::Shorten { line, cells }]);
        Note::at(Location::line(line), "the line ends in empty cells").repair(repair)
    });
}

pub(super) fn report_open_end(line: u64, findings: &mut Collector) {
    let message = "the last line has no line end, so the file may be cut off in its last cell";
    findings.add(Code::NoLastLineEnd, Scope::File, || Note::at(Location::line(line), message));
}
