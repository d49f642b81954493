//! What is valid stays so, and an error that is not about layout alone stays too.

use mztab_io::{Code, Diagnostic, Location, Severity};
use mztab_validate::Report;

use super::Verdict;

pub(super) fn are_kept(before: &Report, after: &Report) -> Verdict {
    let is_error = |found: &&Diagnostic| found.severity == Severity::Error;
    let is_strict_error = |found: &&Diagnostic| found.code.strict_severity() == Severity::Error;
    let is_added = |found: &&Diagnostic| is_strict_error(found) && !lacks_a_tab_key(found);
    if before.is_valid()
        && let Some(new) = after.diagnostics.iter().find(is_error)
    {
        return Err(format!("it was valid, and now has {new}"));
    }
    if !before.diagnostics.iter().any(|found| is_strict_error(&found))
        && let Some(new) = after.diagnostics.iter().find(is_added)
    {
        return Err(format!("it was strictly valid, and now has {new}"));
    }
    // Where no version is stated, the order of the lines can tip the guess, and so the rules.
    if after.version != before.version && !before.is_valid() && !after.is_valid() {
        return Ok(());
    }
    let has = |code: &Code| after.diagnostics.iter().any(|new| new.code == *code);
    // The cells of a line that has got a note are not judged until that is dealt with.
    let has_note =
        before.diagnostics.iter().any(is_noted_in_a_further_cell) && has(&Code::RowWidth);
    for old in before.diagnostics.iter().filter(is_error) {
        let is_there = has(&old.code) || other_codes_for(old.code).iter().any(has);
        let is_behind_note = has_note && old.location != Location::default();
        // A lesser fault is an error for what follows from it. That must stay, under whichever cause.
        let is_cause_only = old.code.severity() != Severity::Error && !after.is_valid();
        if !is_there && !is_cause_only && !is_behind_note && !is_about_layout(old) {
            return Err(format!("this is hidden: {old}"));
        }
    }
    Ok(())
}

/// The errors by which the same text is reported once it stands elsewhere.
fn other_codes_for(code: Code) -> &'static [Code] {
    match code {
        Code::TruncatedFile => &[Code::RowWidth],
        Code::MissingHeader => &[Code::UnknownLine],
        // An element without its own key is declared by a line without a value.
        Code::MissingKey => &[Code::EmptyValue],
        Code::UnknownLine => &[Code::MissingHeader],
        _ => &[],
    }
}

/// The standard gives the name of a run a JSON member, but no key. It is written all the same.
fn lacks_a_tab_key(found: &Diagnostic) -> bool {
    found.code == Code::ForeignKey && found.message.contains("]` is not a key of")
}

/// Whether writing mends the fault for certain.
fn is_about_layout(found: &Diagnostic) -> bool {
    match found.code {
        Code::SectionOrder | Code::RepeatedHeader | Code::EmptyCell | Code::MissingColumn => true,
        Code::RowWidth => found.message.contains("comes after an empty cell"),
        _ => false,
    }
}

/// Whether the written value would not show the fault, so that a cell after it must.
fn is_noted_in_a_further_cell(found: &Diagnostic) -> bool {
    const CAUSES: [&str; 5] = [
        "may separate thousands",
        "holds the separator of its list",
        "has a member twice",
        "holds a tab or a line end",
        " values for ",
    ];
    let message = found.message.replace(" value for ", " values for ");
    CAUSES.iter().any(|cause| message.contains(cause))
}
