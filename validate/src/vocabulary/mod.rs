//! The rules on vocabulary terms.

pub(crate) mod mapping;
mod obo;
pub(crate) mod ontology;

use std::collections::BTreeSet;
use std::sync::{Arc, Mutex, PoisonError};

use foldhash::HashSet;
use mapping::{Allowed, Mapping};
use mztab_io::support::{fingerprint, printable, quoted};
use mztab_io::{Code, MetadataLines};
use mztab_model::v2_1::fields::{metadata as key, vocabulary};
use ontology::{EMBEDDED, EMBEDDED_PREFIX, Ontology, Term};

use crate::site::ValueReporter;

#[derive(Clone, Debug, Default)]
pub(crate) struct Vocabularies {
    pub(crate) mapping: Mapping,
    added: Vec<Arc<Ontology>>,
}

fn prefix_of(accession: &str) -> &str {
    accession.split(':').next().unwrap_or_default()
}

impl Vocabularies {
    pub(crate) fn add(&mut self, ontology: Ontology) {
        self.added.retain(|known| known.prefix != ontology.prefix);
        self.added.push(Arc::new(ontology));
    }

    /// PSI-MS is unpacked only here, when a term first needs it.
    fn owner(&self, accession: &str) -> Option<&Ontology> {
        let added = self
            .added
            .iter()
            .find(|ontology| ontology.prefix == prefix_of(accession))
            .map(|ontology| &**ontology);
        added.or_else(|| (prefix_of(accession) == EMBEDDED_PREFIX).then(|| &*EMBEDDED))
    }

    /// A term from its own vocabulary, or else as another one imports it.
    fn term(&self, accession: &str) -> Option<&Term> {
        self.owner(accession)
            .into_iter()
            .chain(self.added.iter().map(|ontology| &**ontology))
            .find_map(|known| known.terms.get(accession).map(Arc::as_ref))
    }

    /// `None` where the way up leads into a vocabulary that is not loaded and has one of the roots.
    fn descends(&self, term: &Term, roots: &[String]) -> Option<bool> {
        let (mut pending, mut seen, mut certain) =
            (term.parents.iter().collect::<Vec<_>>(), HashSet::default(), true);
        while let Some(parent) = pending.pop() {
            if roots.contains(parent) {
                return Some(true);
            }
            match self.term(parent) {
                Some(term) => {
                    pending.extend(term.parents.iter().filter(|parent| seen.insert(*parent)))
                }
                None => {
                    certain &= self.owner(parent).is_some()
                        || roots.iter().all(|root| prefix_of(root) != prefix_of(parent))
                }
            }
        }
        certain.then_some(false)
    }

    fn describe(&self, allowed: &Allowed) -> String {
        let named = |accession: &String| {
            self.term(accession)
                .map_or(accession.clone(), |term| format!("{accession} ({})", term.names[0]))
        };
        let choices = allowed
            .terms
            .iter()
            .map(named)
            .chain(allowed.below.iter().map(|root| format!("a kind of {}", named(root))));
        printable(&choices.collect::<Vec<_>>().join(", or ")).into_owned()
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
        let labels: HashSet<_> = metadata
            .of(&[key::CV, vocabulary::LABEL])
            .map(|entry| entry.value().to_uppercase())
            .collect();
        let has_mapping = metadata.version().is_mztab_m();
        // A file that declares none at all is told so once, as a missing key.
        Self {
            vocabularies,
            declared: Some(labels).filter(|labels| has_mapping && !labels.is_empty()),
            has_mapping,
            used: Mutex::default(),
        }
    }

    pub(crate) fn used(&self) -> Vec<String> {
        self.used.lock().unwrap_or_else(PoisonError::into_inner).iter().cloned().collect()
    }

    /// Without `mapped`, the term is not the field's own value, but nested in it.
    pub(crate) fn check(
        &self,
        [label, written, name]: [&str; 3],
        mapped: bool,
        text: &str,
        site: &mut ValueReporter<'_>,
    ) {
        if written.is_empty() {
            return;
        }
        let (accession, upper_label) = (written.to_uppercase(), label.to_uppercase());
        let (prefix, scope) = (prefix_of(&accession), site.place.scope());
        let of_term = |code| (code, scope, fingerprint((&accession, name)));
        if self.declared.as_ref().is_some_and(|declared| {
            !label.is_empty() && !declared.contains(&upper_label) && !declared.contains(prefix)
        }) {
            site.report((Code::UndeclaredVocabulary, fingerprint(&upper_label), 0), text, || {
                (format!("but no cv[n]-label is {}", quoted(label)), None)
            });
        }
        if prefix.len() == accession.len() {
            // NEWT's accessions are bare numbers, in the 1.0 specification too.
            if upper_label != "NEWT" {
                site.fault(Code::AccessionSyntax, text, || {
                    "whose accession has no prefix and colon".to_owned()
                });
            }
            return;
        }
        let Some(ontology) = self.vocabularies.owner(&accession) else {
            let words = || {
                (
                    format!(
                        "which was not checked: the vocabulary {} is not loaded",
                        quoted(prefix)
                    ),
                    None,
                )
            };
            return site.report((Code::TermNotChecked, 0, fingerprint(prefix)), text, words);
        };
        self.used.lock().unwrap_or_else(PoisonError::into_inner).insert(ontology.to_string());
        let Some(term) = ontology.terms.get(&accession) else {
            return site.report(of_term(Code::UnknownTerm), text, || {
                (
                    format!("but {ontology} has no term {}", quoted(written)),
                    accession_named(ontology, name),
                )
            });
        };
        let same_words = |known: &str| {
            known.eq_ignore_ascii_case(name)
                || known
                    .to_lowercase()
                    .split_whitespace()
                    .eq(name.to_lowercase().split_whitespace())
        };
        if !name.is_empty() && !term.names.iter().any(|known| same_words(known)) {
            site.report(of_term(Code::TermName), text, || {
                (
                    format!("but {} is named {}", quoted(written), quoted(&term.names[0])),
                    accession_named(ontology, name),
                )
            });
        }
        if term.obsolete {
            site.report(of_term(Code::ObsoleteTerm), text, || {
                (format!("which is obsolete in {ontology}"), None)
            });
        }
        let allowed = self
            .vocabularies
            .mapping
            .fields
            .get(&site.place.mapping_name())
            .filter(|_| mapped && self.has_mapping);
        let listed = |allowed: &&Allowed| {
            allowed.terms.contains(&accession)
                || allowed.prefixes.iter().any(|known| known == prefix)
        };
        if let Some(allowed) = allowed.filter(|allowed| {
            !listed(allowed) && self.vocabularies.descends(term, &allowed.below) == Some(false)
        }) {
            let code = if allowed.must { Code::TermNotAllowed } else { Code::TermNotRecommended };
            site.report(of_term(code), text, || {
                (
                    "which the mapping does not allow there".to_owned(),
                    Some(format!("use {}", self.vocabularies.describe(allowed))),
                )
            });
        }
    }
}

/// The suggestion for a name that another term has.
fn accession_named(ontology: &Ontology, name: &str) -> Option<String> {
    let namesakes =
        ontology.terms.iter().filter(|(_, term)| term.names[0].eq_ignore_ascii_case(name));
    namesakes
        .map(|(accession, _)| accession)
        .min()
        .map(|accession| format!("the term {} is {}", quoted(name), printable(accession)))
}
