//! Whether a given program or repository will take a file. That is another question than whether
//! the file is valid.

mod jmztab_m;

use std::fmt;
use std::str::FromStr;

use mztab_io::edit::Key;
use mztab_io::rules::Collector;
use mztab_io::wording::{listed, quoted};
use mztab_io::{Diagnostic, Error, Form, Input, Result, Severity};
use mztab_model::Version;

pub use self::jmztab_m::JmztabMessage;

/// Who is to take a file. It parses from its name, such as `jmztab-m`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Recipient {
    /// jmzTab-m 1.0.6, the reference validator, with its default options.
    JmztabM,
}

/// A key that the recipient wants another value for, or any.
pub(crate) struct Request {
    pub(crate) key: Key,
    /// A sentence.
    pub(crate) reason: String,
    /// The accession of a term, where the usual example of the key would not do.
    pub(crate) example: Option<&'static str>,
}

impl Recipient {
    /// Every recipient.
    pub const ALL: &'static [Self] = &[Self::JmztabM];

    /// How many `opt_global_` columns it takes after so many others. `None` if there is no limit.
    pub fn max_optional_columns(self, others: usize) -> Option<usize> {
        match self {
            Self::JmztabM => Some(jmztab_m::header::max_optional_columns(others)),
        }
    }

    /// Its name in options.
    pub fn name(self) -> &'static str {
        match self {
            Self::JmztabM => "jmztab-m",
        }
    }

    /// Adds what the recipient says of a file to what the rules have found.
    pub(crate) fn check(
        self,
        input: &Input,
        form: Form,
        version: Version,
        findings: &mut Collector,
    ) -> Result<Vec<Request>> {
        match self {
            Self::JmztabM => jmztab_m::check(input, form, version, findings),
        }
    }

    /// The severity of what the recipient has a message on. `None` for any other finding.
    pub(crate) fn severity_of(self, found: &Diagnostic) -> Option<Severity> {
        match self {
            Self::JmztabM => jmztab_m::severity_of(found),
        }
    }
}

/// Displays as it calls itself, such as `jmzTab-m 1.0.6`.
impl fmt::Display for Recipient {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::JmztabM => "jmzTab-m 1.0.6",
        })
    }
}

impl FromStr for Recipient {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        let mut all = Self::ALL.iter().copied();
        all.find(|recipient| recipient.name().eq_ignore_ascii_case(name)).ok_or_else(|| {
            let names = listed(Self::ALL.iter().map(|recipient| recipient.name()));
            Error::usage(format!("there is no recipient {}; choose {names}", quoted(name)))
        })
    }
}
