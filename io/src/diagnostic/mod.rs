//! Located findings about a file, and the registry of their codes.

pub(crate) mod causes;
pub(crate) mod collector;
pub(crate) mod faults;

use std::fmt;
use std::str::FromStr;

use serde::{Serialize, Serializer};

use self::causes::Tie;
use crate::error::{Error, Result};
use crate::generated::RULES;
use crate::location::Location;
use crate::repair::Repair;
use crate::wording::{nearest, quoted};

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

    /// The category that jmzTab-m's validator has for such a fault, such as `format`.
    pub fn jmztab_m_category(self) -> &'static str {
        self.rule().category
    }

    /// The numbers that jmzTab-m's validator has for such a fault.
    pub fn jmztab_m_numbers(self) -> &'static [u16] {
        self.rule().jmztab_m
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
        if let Some(code) = Self::ALL.iter().find(|code| code.name().eq_ignore_ascii_case(name)) {
            return Ok(*code);
        }
        let mut message = format!("there is no rule {}", quoted(name));
        if let Some(near) = nearest(name, Self::ALL.iter().map(|code| code.name())) {
            message += &format!("; did you mean `{near}`?");
        }
        Err(Error::usage(message))
    }
}

impl Serialize for Code {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        serializer.serialize_str(self.name())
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
    /// What mends it at that place, where the rule knows. It is not serialized with the rest, since
    /// its edits may be long.
    #[serde(skip)]
    pub repair: Option<Repair>,
    /// The number of jmzTab-m's message on it, where the file was checked for that program.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub jmztab_m_number: Option<u16>,
    #[serde(skip)]
    pub(crate) ties: Vec<Tie>,
    #[serde(skip)]
    pub(crate) is_tolerated: bool,
}

impl Diagnostic {
    /// The severity where every breach of a MUST is an error. A form that the specification's own
    /// examples use is no such breach.
    pub fn strict_severity(&self) -> Severity {
        if self.is_tolerated { self.code.severity() } else { self.code.strict_severity() }
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}[{}]", self.severity, self.code)?;
        if self.location.is_known() {
            write!(f, " {}", self.location)?;
        }
        write!(f, ": {}", self.message)?;
        if self.count > 1 {
            write!(f, " ({} times)", self.count)?;
        }
        Ok(())
    }
}
