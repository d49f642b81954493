//! Whether a given program or repository will take a file. That is another question than whether
//! the file is valid.

mod jmztab_m;
mod metabolights;
mod request;

use std::fmt;
use std::str::FromStr;

use mztab_io::rules::Collector;
use mztab_io::wording::{listed, quoted};
use mztab_io::{Code, Diagnostic, Error, Form, Input, MetadataLines, Result, Severity};

pub use self::jmztab_m::JmztabMessage;
pub(crate) use self::request::{Answering, Example, Request};

/// Who is to take a file. It parses from its name, such as `jmztab-m`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Recipient {
    /// jmzTab-m 1.0.6, the reference validator, with its default options.
    JmztabM,
    /// The repository MetaboLights, which takes the ISA-Tab that is exported from a valid file.
    MetaboLights,
}

impl Recipient {
    /// Every recipient.
    pub const ALL: &'static [Self] = &[Self::JmztabM, Self::MetaboLights];

    /// How many `opt_global_` columns it takes after so many others. `None` if there is no limit.
    #[doc(hidden)]
    pub fn max_optional_columns(self, others: usize) -> Option<usize> {
        match self {
            Self::JmztabM => Some(jmztab_m::header::max_optional_columns(others)),
            Self::MetaboLights => None,
        }
    }

    /// Its name in options.
    pub fn name(self) -> &'static str {
        match self {
            Self::JmztabM => "jmztab-m",
            Self::MetaboLights => "metabolights",
        }
    }

    /// Whether it reads the file itself, so that only what it refuses is an error.
    pub(crate) fn is_sole_judge(self) -> bool {
        self == Self::JmztabM
    }

    /// Adds what the recipient says of a file to what the rules have found.
    pub(crate) fn check(
        self,
        input: &Input,
        form: Form,
        lines: &MetadataLines,
        findings: &mut Collector,
    ) -> Result<Vec<Request>> {
        match self {
            Self::JmztabM => jmztab_m::check(input, form, lines.version(), findings),
            Self::MetaboLights => metabolights::check(input, lines, findings),
        }
    }

    /// The severity of what the recipient has a message on. `None` for any other finding.
    pub(crate) fn severity_of(self, found: &Diagnostic) -> Option<Severity> {
        match self {
            Self::JmztabM => jmztab_m::severity_of(found),
            Self::MetaboLights => (found.code == Code::RecipientDemand).then_some(Severity::Error),
        }
    }
}

/// Displays as it calls itself, such as `jmzTab-m 1.0.6`.
impl fmt::Display for Recipient {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::JmztabM => "jmzTab-m 1.0.6",
            Self::MetaboLights => "MetaboLights",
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
