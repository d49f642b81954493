//! Diagnostics in the manner of jmzTab-m, for its command line and its routes.

use std::fmt;

use mztab_io::{Code, Diagnostic, Error, Severity};
use mztab_validate::Validator;
use serde::Serialize;

const VOCABULARY_CATEGORY: &str = "cross_check";

/// jmzTab-m looks at terms only when it is asked to.
pub fn validator(semantic: bool) -> Validator {
    let of_terms =
        Code::ALL.iter().copied().filter(|code| code.in_jmztab_m().0 == VOCABULARY_CATEGORY);
    Validator::default().with_ignored(of_terms.filter(|_| !semantic))
}

#[derive(Serialize)]
pub struct Message {
    code: &'static str,
    category: &'static str,
    message_type: &'static str,
    message: String,
    line_number: i64,
}

fn line_number(line: Option<u64>) -> i64 {
    line.map_or(-1, u64::cast_signed)
}

impl From<&Diagnostic> for Message {
    fn from(found: &Diagnostic) -> Self {
        let place = found.location.pointer.as_ref().map(|_| format!(" (at {})", found.location));
        let (times, help) = (
            (found.count > 1).then(|| format!(" ({} times)", found.count)),
            found.help.as_ref().map(|help| format!("; {help}")),
        );
        Self {
            code: found.code.name(),
            category: found.code.in_jmztab_m().0,
            message_type: match found.severity {
                Severity::Error => "error",
                Severity::Warning => "warn",
                _ => "info",
            },
            message: [Some(found.message.clone()), place, times, help]
                .into_iter()
                .flatten()
                .collect(),
            line_number: line_number(found.location.line),
        }
    }
}

impl From<&Error> for Message {
    fn from(error: &Error) -> Self {
        Self {
            code: "unreadable-file",
            category: "format",
            message_type: "error",
            message: error.to_string(),
            line_number: line_number(error.location().line),
        }
    }
}

impl Message {
    /// Whether it makes the command end with status 1.
    pub fn fails(&self) -> bool {
        self.message_type != "info"
    }
}

impl fmt::Display for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (initial, rest) = self.message_type.split_at(1);
        write!(
            f,
            "[{}{rest}-{}] line {}: {}",
            initial.to_uppercase(),
            self.code,
            self.line_number,
            self.message
        )
    }
}
