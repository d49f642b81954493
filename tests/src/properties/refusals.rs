//! What reads, converts. `docs/files.md` lists the same exceptions for users.

use mztab_io::{Code, Error, ErrorKind, Form};
use mztab_validate::Report;

use super::{Verdict, convert};

/// The output; or `None` if it is refused for a listed reason.
pub(super) fn converted(
    bytes: &[u8],
    report: &Report,
    form: Form,
) -> Result<Option<String>, String> {
    match convert(bytes, form) {
        Ok(output) => Ok(Some(output)),
        Err(error) if is_listed(&error, report, form) => Ok(None),
        Err(error) => Err(format!("it reads, but does not convert to {form:?}: {error}")),
    }
}

/// Only the tab form has limits to what it can say, and validation has warned of each.
pub(super) fn is_listed(error: &Error, report: &Report, form: Form) -> bool {
    if form != Form::Tab || error.kind() != ErrorKind::Unwritable {
        return false;
    }
    let message = error.to_string();
    let has = |codes: &[Code]| report.diagnostics.iter().any(|found| codes.contains(&found.code));
    if message.contains("the tab form cannot hold") {
        has(&[Code::TabInValue])
    } else if message.contains("is in no table, but would be read as part of one") {
        has(&[Code::UnknownLine, Code::MissingHeader, Code::SpaceForTab])
    } else if message.contains("in the tab form it would be read as") {
        has(&[Code::WrongVersion, Code::MissingKey, Code::DraftFormat, Code::UnknownLine])
    } else if message.contains("there is no metadata") {
        has(&[Code::MissingKey, Code::DraftFormat])
    } else {
        false
    }
}

/// For input that validation refuses.
pub(super) fn conversion_refuses_too(bytes: &[u8]) -> Verdict {
    match convert(bytes, Form::Json) {
        Ok(_) => Err("validation refuses what conversion takes".to_owned()),
        Err(_) => Ok(()),
    }
}
