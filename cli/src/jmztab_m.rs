//! Diagnostics in the manner of jmzTab-m, for its command line and its routes.

use std::fmt;

use mztab_io::{Code, Diagnostic, Error, Input, Location, Result, Severity};
use mztab_validate::{JmztabMessage, Mapping, Recipient, Validator};
use serde::Serialize;

const VOCABULARY_CATEGORY: &str = "cross_check";

/// What jmzTab-m says of a file from this level up, each at the level that it has there.
///
/// It looks at terms only when it is given a mapping.
pub fn diagnostics(
    input: &Input,
    lowest: Severity,
    mapping: Option<Mapping>,
) -> Result<Vec<Diagnostic>> {
    let checks_terms = mapping.is_some();
    let validator = Validator::default()
        .with_recipient(Recipient::JmztabM)
        .with_mapping(mapping.unwrap_or_default());
    let mut diagnostics = validator.validate(input)?.diagnostics;
    diagnostics.retain_mut(|found| {
        if let Some(message) = JmztabMessage::of(found) {
            found.severity = message.level;
            message.ignores_level || found.severity >= lowest
        } else if found.code.jmztab_m_category() == VOCABULARY_CATEGORY {
            found.severity = found.code.severity();
            found.jmztab_m_number =
                found.code.jmztab_m_numbers().last().copied().filter(|_| checks_terms);
            checks_terms && found.severity >= lowest
        } else {
            found.code == Code::RecipientDemand
        }
    });
    Ok(diagnostics)
}

#[derive(Serialize)]
pub struct Message {
    code: &'static str,
    category: &'static str,
    message_type: MessageType,
    message: String,
    /// -1 where there is no line.
    line_number: i64,
    /// That of jmzTab-m's message. There is none where it crashes.
    number: Option<u16>,
}

/// jmzTab-m prints these as they are spelt here, and in lower case in JSON.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(rename_all = "lowercase")]
enum MessageType {
    Info,
    Warn,
    Error,
}

fn line_number(location: &Location) -> i64 {
    location.line.map_or(-1, u64::cast_signed)
}

impl From<&Diagnostic> for Message {
    fn from(found: &Diagnostic) -> Self {
        let mut message = found.message.clone();
        if found.location.pointer.is_some() {
            message += &format!(" (at {})", found.location);
        }
        if found.count > 1 {
            message += &format!(" ({} times)", found.count);
        }
        if let Some(help) = &found.help {
            message += &format!("; {help}");
        }
        Self {
            code: found.code.name(),
            category: found.code.jmztab_m_category(),
            message_type: match found.severity {
                Severity::Error => MessageType::Error,
                Severity::Warning => MessageType::Warn,
                _ => MessageType::Info,
            },
            message,
            line_number: line_number(&found.location),
            number: found.jmztab_m_number,
        }
    }
}

impl From<&Error> for Message {
    fn from(error: &Error) -> Self {
        Self {
            code: "unreadable-file",
            category: "format",
            message_type: MessageType::Error,
            message: error.to_string(),
            line_number: line_number(error.location()),
            number: None,
        }
    }
}

impl Message {
    /// Whether it makes the command end with status 1.
    pub fn fails(&self) -> bool {
        self.message_type != MessageType::Info
    }
}

impl fmt::Display for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { message_type, code, line_number, message, .. } = self;
        write!(f, "[{message_type:?}-{code}] line {line_number}: {message}")?;
        match self.number {
            Some(number) => write!(f, " ({message_type:?}-{number})"),
            None => Ok(()),
        }
    }
}
