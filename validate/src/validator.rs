//! The validator's options.

use mztab_io::rules::hold_back_consequences;
use mztab_io::{Code, Diagnostic, Form, Input, Result, Severity};
use mztab_model::Document;

use crate::recipient::Recipient;
use crate::report::Report;
use crate::run::{Checked, check_file};
use crate::vocabulary::loaded::Vocabularies;
use crate::vocabulary::mapping::Mapping;
use crate::vocabulary::ontology::Ontology;
use crate::vocabulary::search::FoundTerms;

/// Checks files. One validator serves any number of files and threads.
#[derive(Clone, Debug, Default)]
pub struct Validator {
    strict: bool,
    ignored: Vec<Code>,
    recipient: Option<Recipient>,
    pub(crate) vocabularies: Vocabularies,
}

impl Validator {
    /// Makes every breach of a MUST an error, harmless ones too.
    #[must_use]
    pub fn with_strict(self, strict: bool) -> Self {
        Self { strict, ..self }
    }

    /// Asks whether a recipient will take the file. What that refuses is then an error. For
    /// jmzTab-m all other findings are warnings at most, unless the validator is also strict.
    ///
    /// The input is read again, so it must not be [for one pass](Input::for_one_pass).
    ///
    /// ```
    /// use mztab_io::Input;
    /// use mztab_validate::{Recipient, Validator};
    ///
    /// let input = Input::bytes("proteins", "MTD\tmzTab-version\t1.0.0\n");
    /// let report = Validator::default().with_recipient(Recipient::JmztabM).validate(&input)?;
    /// assert_eq!(report.counts().error, 1);
    /// assert_eq!(report.diagnostics[0].jmztab_m_number, Some(1031));
    /// # Ok::<(), mztab_io::Error>(())
    /// ```
    #[must_use]
    pub fn with_recipient(self, recipient: impl Into<Option<Recipient>>) -> Self {
        Self { recipient: recipient.into(), ..self }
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

    /// Adds a vocabulary, or replaces the one with the same prefix, a built-in one too.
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
        Ok(self.check(input)?.report)
    }

    pub(crate) fn check(&self, input: &Input) -> Result<Checked> {
        let mut checked = check_file(input, &self.vocabularies, self.recipient)?;
        let diagnostics = &mut checked.report.diagnostics;
        // A recipient refuses what it refuses, whichever of our rules are turned off.
        diagnostics
            .retain(|found| !self.ignores(found.code) || self.recipients_severity(found).is_some());
        for found in diagnostics.iter_mut() {
            found.severity = self.own_severity(found);
        }
        hold_back_consequences(diagnostics);
        for found in diagnostics {
            if found.severity == Severity::Error && found.code != Code::RecipientDemand {
                checked.own_errors.push(found.code);
            }
            self.weigh_for_recipient(found);
        }
        Ok(checked)
    }

    /// The terms that have all these words in a name, or have them as their accession.
    ///
    /// `key` is a metadata key or a column, with or without its indices, that must allow them.
    ///
    /// ```
    /// use mztab_validate::Validator;
    ///
    /// let found = Validator::default().find_terms("orbitrap", Some("instrument[1]-analyzer[1]"))?;
    /// assert_eq!(found.terms[0].to_string(), "[MS, MS:1000484, orbitrap, ]");
    /// # Ok::<(), mztab_io::Error>(())
    /// ```
    ///
    /// # Errors
    /// If there is no such key, or it takes no terms.
    pub fn find_terms(&self, words: &str, key: Option<&str>) -> Result<FoundTerms> {
        self.vocabularies.search(words, key)
    }

    pub(crate) fn ignores(&self, code: Code) -> bool {
        self.ignored.contains(&code)
    }

    /// The severity by the standard alone.
    pub(crate) fn own_severity(&self, found: &Diagnostic) -> Severity {
        if self.strict { found.strict_severity() } else { found.code.severity() }
    }

    fn recipients_severity(&self, found: &Diagnostic) -> Option<Severity> {
        self.recipient?.severity_of(found)
    }

    fn is_left_to_recipient(&self) -> bool {
        self.recipient.is_some_and(Recipient::is_sole_judge) && !self.strict
    }

    fn weigh_for_recipient(&self, found: &mut Diagnostic) {
        match self.recipients_severity(found) {
            Some(severity) => found.severity = severity,
            None if self.is_left_to_recipient() => {
                found.severity = found.severity.min(Severity::Warning);
            }
            None => {}
        }
    }

    /// Whether the faults of a rule count against this file.
    pub(crate) fn is_error(&self, code: Code, report: &Report) -> bool {
        if self.is_left_to_recipient() {
            let mut diagnostics = report.diagnostics.iter();
            // The recipient asks for the keys that it misses itself.
            return code != Code::MissingKey
                && diagnostics
                    .any(|found| found.code == code && found.severity == Severity::Error);
        }
        let severity = if self.strict { code.strict_severity() } else { code.severity() };
        severity == Severity::Error && !self.ignores(code)
    }

    /// Checks a document in memory. Diagnostics are located by JSON pointer.
    ///
    /// # Errors
    /// If the document is past a limit.
    pub fn validate_document<D: Document>(&self, document: &D) -> Result<Report> {
        let json = mztab_io::write_to(Vec::new(), document, Form::Json)?;
        self.validate(&Input::bytes("document", json))
    }
}
