//! The rules on vocabulary terms.

use std::collections::BTreeSet;
use std::sync::{Mutex, PoisonError};

use foldhash::HashSet;
use mztab_io::rules::Scope;
use mztab_io::wording::{printable, quoted};
use mztab_io::{Code, MetadataLines};
use mztab_model::v2_1::fields::{metadata as key, vocabulary};

use super::loaded::Vocabularies;
use super::ontology::{Ontology, Term, prefix_of};
use crate::reporter::{Mark, Problem, ValueReporter};

/// A term as a file names it.
#[derive(Clone, Copy)]
pub(crate) struct WrittenTerm<'a> {
    pub(crate) label: &'a str,
    pub(crate) accession: &'a str,
    pub(crate) name: &'a str,
    /// The value that it is part of, which messages quote.
    pub(crate) whole: &'a str,
}

impl WrittenTerm<'_> {
    /// Each term is listed apart from the others of its column or key.
    fn report(
        self,
        code: Code,
        reporter: &mut ValueReporter<'_>,
        problem: impl FnOnce() -> Problem,
    ) {
        let mark = reporter.mark(code).distinct((self.accession.to_uppercase(), self.name));
        reporter.report(mark, self.whole, problem);
    }
}

pub(crate) struct TermRules<'a> {
    vocabularies: &'a Vocabularies,
    /// The labels under `cv[n]`, in upper case; `None` where none need be declared.
    declared: Option<HashSet<String>>,
    has_mapping: bool,
    used: Mutex<BTreeSet<String>>,
}

impl<'a> TermRules<'a> {
    pub(crate) fn new(vocabularies: &'a Vocabularies, metadata: &MetadataLines) -> Self {
        let labels = metadata.of(&[key::CV, vocabulary::LABEL]);
        let labels: HashSet<_> = labels.map(|entry| entry.value().to_uppercase()).collect();
        let has_mapping = metadata.version().is_mztab_m();
        // A file that declares none at all is told so once, as a missing key.
        let declared = (has_mapping && !labels.is_empty()).then_some(labels);
        Self { vocabularies, declared, has_mapping, used: Mutex::default() }
    }

    /// The vocabularies that terms were looked up in.
    pub(crate) fn used(&self) -> BTreeSet<String> {
        self.used.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }

    /// Checks a term that is a field's own value.
    pub(crate) fn check_value(&self, written: WrittenTerm<'_>, reporter: &mut ValueReporter<'_>) {
        if let Some(term) = self.look_up(written, reporter)
            && self.has_mapping
        {
            self.check_mapping(written, term, reporter);
        }
    }

    /// Checks a term inside a value, of which the mapping says nothing.
    pub(crate) fn check_nested(&self, written: WrittenTerm<'_>, reporter: &mut ValueReporter<'_>) {
        self.look_up(written, reporter);
    }

    /// Reports why it is not found, or how it differs from what is.
    fn look_up(&self, written: WrittenTerm<'_>, reporter: &mut ValueReporter<'_>) -> Option<&Term> {
        if written.accession.is_empty() {
            return None;
        }
        let accession = written.accession.to_uppercase();
        let prefix = prefix_of(&accession);
        self.check_label(written, prefix, reporter);
        if !accession.contains(':') {
            // NEWT's accessions are bare numbers, in the 1.0 specification too.
            if !written.label.eq_ignore_ascii_case("NEWT") {
                reporter.fault(
                    Code::AccessionSyntax,
                    written.whole,
                    || "whose accession has no prefix and colon",
                );
            }
            return None;
        }
        let Some(ontology) = self.vocabularies.owner(&accession) else {
            let mark = Mark::new(Code::TermNotChecked, Scope::File).distinct(prefix);
            reporter.report(mark, written.whole, || {
                format!("which was not checked: the vocabulary {} is not loaded", quoted(prefix))
            });
            return None;
        };
        self.used.lock().unwrap_or_else(PoisonError::into_inner).insert(ontology.to_string());
        let term = ontology.term(&accession);
        check_against(ontology, term, written, reporter);
        term
    }

    fn check_label(
        &self,
        written: WrittenTerm<'_>,
        prefix: &str,
        reporter: &mut ValueReporter<'_>,
    ) {
        let Some(declared) = &self.declared else { return };
        let label = written.label.to_uppercase();
        if !label.is_empty() && !declared.contains(&label) && !declared.contains(prefix) {
            let mark = Mark::new(Code::UndeclaredVocabulary, Scope::named(&label));
            reporter.report(mark, written.whole, || {
                format!("but no cv[n]-label is {}", quoted(written.label))
            });
        }
    }

    fn check_mapping(
        &self,
        written: WrittenTerm<'_>,
        term: &Term,
        reporter: &mut ValueReporter<'_>,
    ) {
        let Some(allowed) = self.vocabularies.mapping.allowed_at(reporter.place) else { return };
        if allowed.lists(&written.accession.to_uppercase())
            || self.vocabularies.may_descend(term, &allowed.below)
        {
            return;
        }
        let code = if allowed.must { Code::TermNotAllowed } else { Code::TermNotRecommended };
        written.report(code, reporter, || {
            let help = format!("use {}", self.vocabularies.describe(allowed));
            Problem::with_help("which the mapping does not allow there", help)
        });
    }
}

fn check_against(
    ontology: &Ontology,
    term: Option<&Term>,
    written: WrittenTerm<'_>,
    reporter: &mut ValueReporter<'_>,
) {
    let Some(term) = term else {
        written.report(Code::UnknownTerm, reporter, || {
            let problem = format!("but {ontology} has no term {}", quoted(written.accession));
            Problem::with_help(problem, namesake(ontology, written.name))
        });
        return;
    };
    if !written.name.is_empty() && !term.is_called(written.name) {
        written.report(Code::TermName, reporter, || {
            let problem =
                format!("but {} is named {}", quoted(written.accession), quoted(&term.name));
            Problem::with_help(problem, namesake(ontology, written.name))
        });
    }
    if term.is_obsolete {
        written.report(Code::ObsoleteTerm, reporter, || {
            format!("which is obsolete in {ontology}").into()
        });
    }
}

/// The suggestion for a name that another term has.
fn namesake(ontology: &Ontology, name: &str) -> Option<String> {
    let accession = ontology.accession_named(name)?;
    Some(format!("the term {} is {}", quoted(name), printable(accession)))
}
