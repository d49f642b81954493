//! Located findings about a file, and the registry of their codes.

pub(crate) mod collector;

use std::fmt;
use std::str::FromStr;

use serde::{Serialize, Serializer};

use crate::error::{Error, Result};
use crate::generated::RULES;
use crate::wording::{nearest, printable, quoted};

pub use crate::generated::Code;

/// How much harm a finding does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Severity {
    /// Worth knowing.
    Info,
    /// A harmless breach, a recommendation, or data that is implausible.
    Warning,
    /// A breach that can make a reader misread or lose data.
    Error,
}

impl fmt::Display for Severity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Info => "info",
            Self::Warning => "warning",
            Self::Error => "error",
        })
    }
}

pub(crate) struct Rule {
    pub(crate) name: &'static str,
    pub(crate) severity: Severity,
    pub(crate) strict: Severity,
    pub(crate) section: &'static str,
    pub(crate) summary: &'static str,
    pub(crate) explanation: &'static str,
    pub(crate) category: &'static str,
    pub(crate) jmztab_m: &'static [u16],
}

impl Code {
    fn rule(self) -> &'static Rule {
        &RULES[self as usize]
    }

    /// The stable name, such as `duplicate-id`.
    pub fn name(self) -> &'static str {
        self.rule().name
    }

    /// The severity by default.
    pub fn severity(self) -> Severity {
        self.rule().severity
    }

    /// The severity where every breach of a MUST is an error.
    pub fn strict_severity(self) -> Severity {
        self.rule().strict
    }

    /// What the rule finds, in one line.
    pub fn summary(self) -> &'static str {
        self.rule().summary
    }

    /// Why it matters, and how to satisfy it.
    pub fn explanation(self) -> &'static str {
        self.rule().explanation
    }

    /// Where the specifications say so.
    pub fn section(self) -> &'static str {
        self.rule().section
    }

    /// The category and the numbers that jmzTab-m has for such a fault.
    #[doc(hidden)]
    pub fn in_jmztab_m(self) -> (&'static str, &'static [u16]) {
        (self.rule().category, self.rule().jmztab_m)
    }
}

impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Code {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        Self::ALL.iter().copied().find(|code| code.name().eq_ignore_ascii_case(name)).ok_or_else(
            || {
                let near = nearest(name, Self::ALL.iter().map(|code| code.name()));
                let hint = near.map_or(String::new(), |near| format!("; did you mean `{near}`?"));
                Error::usage(format!("there is no rule {}{hint}", quoted(name)))
            },
        )
    }
}

impl Serialize for Code {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.name())
    }
}

/// Where the user must edit. All is `None` for something that is absent.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Location {
    /// The line of a tab file, from 1.
    pub line: Option<u64>,
    /// The cell of that line, from 1, counting the prefix.
    pub column: Option<u32>,
    /// The JSON pointer, for JSON input or a document in memory.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub pointer: Option<String>,
}

impl Location {
    #[doc(hidden)]
    pub fn line(line: u64) -> Self {
        Self { line: Some(line), ..Self::default() }
    }

    pub(crate) fn pointer(pointer: String) -> Self {
        Self { pointer: Some(pointer), ..Self::default() }
    }

    /// The same line at another cell.
    #[doc(hidden)]
    pub fn cell(&self, column: usize) -> Self {
        Self { column: self.line.and(u32::try_from(column).ok()), ..self.clone() }
    }
}

impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.line, self.column, &self.pointer) {
            (Some(line), Some(column), _) => write!(f, "line {line}, cell {column}"),
            (Some(line), None, _) => write!(f, "line {line}"),
            (None, _, Some(pointer)) => f.write_str(&printable(pointer)),
            _ => Ok(()),
        }
    }
}

/// One finding. A fault that is repeated down a column is one diagnostic, at its first place.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Diagnostic {
    /// The rule.
    pub code: Code,
    /// How much harm it does.
    pub severity: Severity,
    /// Where it first occurs.
    #[serde(flatten)]
    pub location: Location,
    /// What is wrong. Control characters from the file are escaped.
    pub message: String,
    /// How often it occurs.
    pub count: u64,
    /// What to write instead, where that is clear.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub help: Option<String>,
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}[{}]", self.severity, self.code)?;
        if self.location != Location::default() {
            write!(f, " {}", self.location)?;
        }
        write!(f, ": {}", self.message)?;
        if self.count > 1 { write!(f, " ({} times)", self.count) } else { Ok(()) }
    }
}
