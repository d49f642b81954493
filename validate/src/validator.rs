//! The validator's options, and its report.

use mztab_io::{Code, Diagnostic, Form, Input, Result, Severity};
use mztab_model::{Document, Version};
use serde::Serialize;

use crate::vocabulary::Vocabularies;
use crate::{Mapping, Ontology};

/// Checks files. One validator serves any number of files and threads.
#[derive(Clone, Debug, Default)]
pub struct Validator {
    strict: bool,
    ignored: Vec<Code>,
    pub(crate) vocabularies: Vocabularies,
}

impl Validator {
    /// Makes every breach of a MUST an error, harmless ones too.
    #[must_use]
    pub fn with_strict(self, strict: bool) -> Self {
        Self { strict, ..self }
    }

    /// Turns rules off. They then count for nothing.
    #[must_use]
    pub fn with_ignored(mut self, codes: impl IntoIterator<Item = Code>) -> Self {
        self.ignored.extend(codes);
        self
    }

    /// Sets which terms each field takes.
    #[must_use]
    pub fn with_mapping(mut self, mapping: Mapping) -> Self {
        self.vocabularies.mapping = mapping;
        self
    }

    /// Adds a vocabulary, or replaces the one with the same prefix, the built-in PSI-MS too.
    #[must_use]
    pub fn with_ontology(mut self, ontology: Ontology) -> Self {
        self.vocabularies.add(ontology);
        self
    }

    /// Checks a file, in one pass and on several threads.
    ///
    /// # Errors
    /// If it cannot be read, is not mzTab, or is past a limit. An invalid file is no error.
    pub fn validate(&self, input: &Input) -> Result<Report> {
        self.validate_all(input).map(|report| self.without_ignored(report))
    }

    pub(crate) fn without_ignored(&self, mut report: Report) -> Report {
        report.diagnostics.retain(|found| !self.ignored.contains(&found.code));
        report
    }

    pub(crate) fn validate_all(&self, input: &Input) -> Result<Report> {
        let outcome = crate::run::run(input, &self.vocabularies)?;
        let mut diagnostics = outcome.findings.into_sorted();
        diagnostics
            .iter_mut()
            .filter(|_| self.strict)
            .for_each(|found| found.severity = found.code.strict_severity());
        Ok(Report { version: outcome.version, diagnostics, vocabularies: outcome.vocabularies })
    }

    /// Checks a document in memory. Diagnostics are located by JSON pointer.
    ///
    /// # Errors
    /// If the document is past a limit.
    pub fn validate_document<D: Document>(&self, document: &D) -> Result<Report> {
        self.validate(&Input::bytes(
            "document",
            mztab_io::write_to(Vec::new(), document, Form::Json)?,
        ))
    }
}

/// All that is wrong with one file.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Report {
    /// The version that the file was checked as.
    pub version: Version,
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

impl Report {
    /// Whether there is no error.
    pub fn is_valid(&self) -> bool {
        self.counts().error == 0
    }

    /// The number of diagnostics of each severity. A repeated fault counts once.
    pub fn counts(&self) -> Counts {
        let count = |severity| {
            self.diagnostics.iter().filter(|found| found.severity == severity).count() as u64
        };
        Counts {
            error: count(Severity::Error),
            warning: count(Severity::Warning),
            info: count(Severity::Info),
        }
    }
}
