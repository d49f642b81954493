//! The rules on vocabulary terms.

use std::collections::BTreeSet;
use std::sync::{Mutex, PoisonError};

use foldhash::HashSet;
use mztab_io::rules::Scope;
use mztab_io::wording::{nearest, printable, quoted};
use mztab_io::{Certainty, Code, MetadataLines};
use mztab_model::Parameter;
use mztab_model::text::ParameterText;
use mztab_model::v2_1::fields::{metadata as key, vocabulary};

use super::loaded::{Fit, Vocabularies};
use super::mapping::Allowed;
use super::ontology::{Ontology, prefix_of};
use super::term::Term;
use crate::reporter::{Mark, Place, Problem, ValueReporter};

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

    /// Adds the remedy that changes the parameter, unless its fields are in doubt.
    fn mend(
        self,
        problem: Problem,
        certainty: Certainty,
        change: impl Fn(&mut Parameter),
    ) -> Problem {
        let is_beyond_doubt = ParameterText::parse(self.whole).is_ok_and(|text| !text.is_doubtful);
        let Some(mut parameter) = self.whole.parse::<Parameter>().ok().filter(|_| is_beyond_doubt)
        else {
            return problem;
        };
        change(&mut parameter);
        let old = self.whole.to_owned();
        let new = parameter.to_string();
        problem.mended(certainty, move |_, item| Some(format!("{}{new}", item.strip_suffix(&old)?)))
    }
}

pub(crate) struct TermRules<'a> {
    pub(crate) vocabularies: &'a Vocabularies,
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
        let Some((ontology, term)) = self.look_up(written, reporter) else { return };
        let allowed = self.vocabularies.mapping.allowed_at(reporter.place);
        let broken = allowed
            .filter(|allowed| self.has_mapping && self.vocabularies.fit(allowed, term) == Fit::No);
        // In the wrong place, the accession is as doubtful as the name.
        check_name(ontology, term, written, broken.is_none(), reporter);
        match broken {
            // An obsolete term has lost its parents, so it is outside every rule.
            Some(allowed) if allowed.must || !term.is_obsolete => {
                self.report_not_allowed(written, term, allowed, reporter)
            }
            _ => self.check_is_current(ontology, term, written, reporter),
        }
    }

    /// Checks a term inside a value, of which the mapping says nothing.
    pub(crate) fn check_nested(&self, written: WrittenTerm<'_>, reporter: &mut ValueReporter<'_>) {
        if let Some((ontology, term)) = self.look_up(written, reporter) {
            check_name(ontology, term, written, false, reporter);
            self.check_is_current(ontology, term, written, reporter);
        }
    }

    /// What is wrong with the accession in the name of a column, worded to follow that name.
    pub(crate) fn fault_of_accession(&self, accession: &str) -> Option<(Code, String)> {
        let upper = accession.to_uppercase();
        let ontology = self.vocabularies.owner(&upper)?;
        self.note_use(ontology);
        match ontology.term(&upper) {
            Some(term) if term.is_obsolete => Some((
                Code::ObsoleteTerm,
                format!("names {}, which is obsolete in {ontology}", term.accession),
            )),
            None if !ontology.may_lack(&upper) => Some((
                Code::UnknownTerm,
                format!("names {}, which {ontology} lacks", quoted(accession)),
            )),
            _ => None,
        }
    }

    fn note_use(&self, ontology: &Ontology) {
        self.used.lock().unwrap_or_else(PoisonError::into_inner).insert(ontology.to_string());
    }

    fn check_is_current(
        &self,
        ontology: &Ontology,
        term: &Term,
        written: WrittenTerm<'_>,
        reporter: &mut ValueReporter<'_>,
    ) {
        if !term.is_obsolete {
            return;
        }
        written.report(Code::ObsoleteTerm, reporter, || {
            let text = format!("which is obsolete in {ontology}");
            let successor = term.replacement.as_ref().and_then(|new| self.vocabularies.term(new));
            let Some(successor) = successor.map(Term::to_parameter) else { return text.into() };
            let help = format!("it is replaced by {}", quoted(&successor.to_string()));
            written.mend(Problem::with_help(text, help), Certainty::Guess, |parameter| {
                *parameter = successor.clone().with_value(&*parameter.value);
            })
        });
    }

    /// Reports why it is not found.
    fn look_up(
        &self,
        written: WrittenTerm<'_>,
        reporter: &mut ValueReporter<'_>,
    ) -> Option<(&Ontology, &Term)> {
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
        self.note_use(ontology);
        let term = ontology.term(&accession);
        if term.is_none() && ontology.may_lack(&accession) {
            let mark = Mark::new(Code::TermNotChecked, Scope::File).distinct(prefix);
            reporter.report(mark, written.whole, || {
                format!("which was not checked: the built-in table of {ontology} may lack it")
            });
        } else if term.is_none() {
            written.report(Code::UnknownTerm, reporter, || {
                let problem = format!("but {ontology} has no term {}", quoted(written.accession));
                Problem::with_help(problem, namesake(ontology, written.name))
            });
        }
        Some((ontology, term?))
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

    fn report_not_allowed(
        &self,
        written: WrittenTerm<'_>,
        term: &Term,
        allowed: &Allowed,
        reporter: &mut ValueReporter<'_>,
    ) {
        let code = if allowed.must { Code::TermNotAllowed } else { Code::TermNotRecommended };
        written.report(code, reporter, || {
            let accession = written.accession.to_uppercase();
            let problem = if allowed.below.contains(&accession) {
                let kinds = self.vocabularies.kinds_of(&accession);
                let help = kinds.map(|kinds| format!("use one of its kinds: {kinds}"));
                Problem::with_help("which is too general there", help)
            } else {
                let help = format!("use {}", self.vocabularies.describe(allowed));
                let obsolete = if term.is_obsolete { "which is obsolete, and " } else { "" };
                Problem::with_help(
                    format!("{obsolete}which the mapping does not allow there"),
                    help,
                )
            };
            if !allowed.must || written.name.is_empty() {
                return problem;
            }
            // A user parameter is legal anywhere, and says the same in words.
            written.mend(problem, Certainty::Guess, |parameter| {
                parameter.cv_label.clear();
                parameter.cv_accession.clear();
            })
        });
    }
}

fn check_name(
    ontology: &Ontology,
    term: &Term,
    written: WrittenTerm<'_>,
    may_rename: bool,
    reporter: &mut ValueReporter<'_>,
) {
    if written.name.is_empty() || term.is_called(written.name) {
        return;
    }
    let own_name = || format!("{} is named {}", quoted(written.accession), quoted(&term.name));
    // Without synonyms at hand, only the name of another term is surely wrong.
    if ontology.has_only_names() && ontology.term_named(written.name).is_none() {
        written.report(Code::TermNotChecked, reporter, || {
            format!("whose name was not checked: {}, and its synonyms are not built in", own_name())
                .into()
        });
        return;
    }

    let is_in_metadata = matches!(reporter.place, Place::Entry(_));
    written.report(Code::TermName, reporter, || {
        let namesake = namesake(ontology, written.name);
        // If the name is another term's, either may be the one that is meant.
        let is_certain = may_rename && namesake.is_none();
        let problem = Problem::with_help(format!("but {}", own_name()), namesake);
        if !is_certain {
            return problem;
        }
        // A name that is unlike the term's may be the truth, and the accession the mistake. That is
        // likely if it is part of another term's name, or names a program with its version.
        let is_only_wrong = || {
            let has_value =
                ParameterText::parse(written.whole).is_ok_and(|text| !text.value.is_empty());
            is_in_metadata && !has_value && !ontology.has_name_with(written.name)
        };
        let is_safe = are_alike(written.name, &term.name) || is_only_wrong();
        let certainty = if is_safe { Certainty::Safe } else { Certainty::Guess };
        written.mend(problem, certainty, |parameter| parameter.name = term.name.to_string())
    });
}

/// Whether one name is part of the other, or a misspelling of it.
fn are_alike(written: &str, name: &str) -> bool {
    let written = written.to_lowercase();
    let name = name.to_lowercase();
    name.contains(&written) || written.contains(&name) || nearest(&written, [&name]).is_some()
}

/// The suggestion for a name that another term has.
fn namesake(ontology: &Ontology, name: &str) -> Option<String> {
    let term = ontology.term_named(name)?;
    Some(format!("the term {} is {}", quoted(name), printable(&term.accession)))
}
