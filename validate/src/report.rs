//! What a validation has found.

use std::fmt;

use mztab_io::wording::counted;
use mztab_io::{Certainty, Diagnostic, Severity};
use mztab_model::Version;
use serde::Serialize;

use crate::recipient::Recipient;

/// All that is wrong with one file.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Report {
    /// The version that the file was checked as.
    pub version: Version,
    /// Whom it was checked for. What that recipient refuses is an error.
    pub recipient: Option<Recipient>,
    /// The findings by line, with those that have none last.
    pub diagnostics: Vec<Diagnostic>,
    /// The vocabularies that its terms were looked up in, with their releases.
    pub vocabularies: Vec<String>,
}

/// The number of diagnostics of each severity.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Counts {
    /// Errors.
    pub error: u64,
    /// Warnings.
    pub warning: u64,
    /// Notes.
    pub info: u64,
}

/// Displays as `2 errors, 1 warning, 0 notes`.
impl fmt::Display for Counts {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let errors = counted(self.error, "error");
        let warnings = counted(self.warning, "warning");
        let notes = counted(self.info, "note");
        write!(f, "{errors}, {warnings}, {notes}")
    }
}

impl Report {
    /// Whether there is no error.
    pub fn is_valid(&self) -> bool {
        self.counts().error == 0
    }

    /// The outcome in words, such as `valid mzTab 2.0.0-M` or `accepted by jmzTab-m 1.0.6`.
    pub fn verdict(&self) -> String {
        match (self.recipient, self.is_valid()) {
            (None, true) => format!("valid mzTab {}", self.version),
            (None, false) => format!("invalid mzTab {}", self.version),
            (Some(Recipient::MetaboLights), true) => "ready for MetaboLights".to_owned(),
            (Some(recipient), true) => format!("accepted by {recipient}"),
            (Some(recipient), false) => format!("not ready for {recipient}"),
        }
    }

    /// The number of diagnostics whose first place has a repair of this certainty.
    pub fn repairable(&self, certainty: Certainty) -> usize {
        let repairs = self.diagnostics.iter().filter_map(|found| found.repair.as_ref());
        repairs.filter(|repair| repair.certainty == certainty).count()
    }

    /// The number of diagnostics of each severity. A repeated fault counts once.
    pub fn counts(&self) -> Counts {
        let mut counts = Counts::default();
        for found in &self.diagnostics {
            match found.severity {
                Severity::Error => counts.error += 1,
                Severity::Warning => counts.warning += 1,
                _ => counts.info += 1,
            }
        }
        counts
    }
}
