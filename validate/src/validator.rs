//! The validator's options.

use mztab_io::{Code, Form, Input, Result, Severity};
use mztab_model::Document;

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
        let mut checked = check_file(input, &self.vocabularies)?;
        checked.report.diagnostics.retain(|found| !self.ignores(found.code));
        for found in &mut checked.report.diagnostics {
            found.severity = self.severity_of(found.code);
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

    pub(crate) fn severity_of(&self, code: Code) -> Severity {
        if self.strict { code.strict_severity() } else { code.severity() }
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
