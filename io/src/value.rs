//! Values that cannot be typed, and what is said of them.

use mztab_model::spec::{Field, Kind};
use mztab_model::{Parameter, ParseError};

use crate::diagnostic::Code;
use crate::diagnostic::collector::{Collector, Note, Scope};
use crate::error::{Error, ErrorKind, Result};
use crate::location::Location;
use crate::wording::quoted;

/// Whether this is how some program spells a missing number, such as `NA`.
pub fn is_null_spelling(text: &str) -> bool {
    const SPELLINGS: [&str; 6] = ["NA", "N/A", "#N/A", "None", "-", "--"];
    SPELLINGS.iter().any(|spelling| spelling.eq_ignore_ascii_case(text))
}

/// Whether the text is a number but for having a comma as its decimal separator.
pub(crate) fn has_decimal_comma(text: &str) -> bool {
    text.contains(',') && !text.contains('.') && text.replacen(',', ".", 1).parse::<f64>().is_ok()
}

/// Reports that the key or column with this name holds what ends a cell or a line.
#[cold]
pub(crate) fn report_line_break(
    name: &str,
    scope: Scope,
    at: impl FnOnce() -> Location,
    findings: &mut Collector,
) {
    findings.add(Code::TabInValue, scope, || {
        let message =
            format!("{} holds a tab or a line end, which the tab form cannot", quoted(name));
        Note::at(at(), message).help("put a space in its place".to_owned())
    });
}

/// A value that could not be typed.
#[derive(Clone, Copy, Debug)]
pub struct Unreadable<'a> {
    /// Its field.
    pub field: &'a Field,
    /// Its key or column.
    pub name: &'a str,
    /// Its text.
    pub text: &'a str,
    /// Why.
    pub error: ParseError,
}

impl Unreadable<'_> {
    /// The rule that it breaks.
    pub fn code(&self) -> Code {
        match self.field.kind {
            Kind::Integer | Kind::RowId | Kind::Number => Code::InvalidNumber,
            Kind::Parameter => Code::InvalidParameter,
            _ => Code::InvalidValue,
        }
    }

    /// Fails if the value was refused for being past a limit.
    ///
    /// # Errors
    /// Of the kind [`ErrorKind::Limit`].
    pub fn check_limits(&self, location: impl FnOnce() -> Location) -> Result<()> {
        if self.error.is_past_a_limit() {
            return Err(Error::new(ErrorKind::Limit, self.error.to_string()).at(location()));
        }
        Ok(())
    }

    /// What is said of it.
    #[cold]
    pub fn note(&self, location: Location) -> Note {
        let message = format!("{} is {}: {}", self.name, quoted(self.text), self.cause());
        Note::at(location, message).help(self.help())
    }

    fn cause(&self) -> String {
        match self.field.kind {
            Kind::Keyword(words) => format!("expected one of {}", words.join(", ")),
            Kind::Reference => {
                format!("expected a reference such as {}[1]", self.field.target.unwrap_or_default())
            }
            Kind::Number if has_decimal_comma(self.text) => {
                "its comma may be a decimal comma or a thousands separator".to_owned()
            }
            _ => self.error.to_string(),
        }
    }

    fn help(&self) -> Option<String> {
        if is_null_spelling(self.text) {
            return Some("write `null` for a missing value".to_owned());
        }
        match self.field.kind {
            Kind::Number if self.text.contains(',') => {
                Some("write a dot for the decimal separator, and no thousands separator".to_owned())
            }
            Kind::Parameter if !self.text.contains(['[', ']', ',']) => {
                let parameter = Parameter::user(self.text).to_string();
                Some(format!("as a user parameter it is {}", quoted(&parameter)))
            }
            _ => None,
        }
    }
}
