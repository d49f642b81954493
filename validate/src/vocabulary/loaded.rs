//! The vocabularies that a validator knows, and questions that span several of them.

use mztab_model::Parameter;
use std::sync::Arc;

use foldhash::HashSet;
use mztab_io::wording::printable;

use super::mapping::{Allowed, Mapping};
use super::ontology::{EMBEDDED, EMBEDDED_PREFIX, Ontology, Term, prefix_of};

#[derive(Clone, Debug, Default)]
pub(crate) struct Vocabularies {
    pub(crate) mapping: Mapping,
    added: Vec<Arc<Ontology>>,
}

impl Vocabularies {
    pub(crate) fn add(&mut self, ontology: Ontology) {
        self.added.retain(|known| known.prefix != ontology.prefix);
        self.added.push(Arc::new(ontology));
    }

    /// The vocabulary with the prefix of this accession.
    pub(crate) fn owner(&self, accession: &str) -> Option<&Ontology> {
        let prefix = prefix_of(accession);
        match self.added.iter().find(|ontology| ontology.prefix == prefix) {
            Some(added) => Some(added),
            // PSI-MS is unpacked only here, when a term first needs it.
            None if prefix == EMBEDDED_PREFIX => Some(&EMBEDDED),
            None => None,
        }
    }

    /// A term from its own vocabulary, or else as another one imports it.
    fn term(&self, accession: &str) -> Option<&Term> {
        let own = self.owner(accession).and_then(|ontology| ontology.term(accession));
        own.or_else(|| self.added.iter().find_map(|ontology| ontology.term(accession)))
    }

    /// Whether a term may be a kind of one of the roots. It may if the way up leads into a
    /// vocabulary that is not loaded and has one of them.
    fn may_descend(&self, term: &Term, roots: &[String]) -> bool {
        let mut pending: Vec<_> = term.parents.iter().collect();
        let mut seen = HashSet::default();
        while let Some(parent) = pending.pop() {
            if roots.contains(parent) {
                return true;
            }
            if let Some(term) = self.term(parent) {
                pending.extend(term.parents.iter().filter(|parent| seen.insert(*parent)));
            } else if self.owner(parent).is_none()
                && roots.iter().any(|root| prefix_of(root) == prefix_of(parent))
            {
                return true;
            }
        }
        false
    }

    pub(super) fn admit(&self, allowed: &Allowed, accession: &str, term: &Term) -> bool {
        allowed.lists(accession) || self.may_descend(term, &allowed.below)
    }

    /// The term with this accession, or with exactly this name. Of several with the name, one that
    /// is allowed.
    pub(crate) fn find(&self, text: &str, allowed: Option<&Allowed>) -> Option<Parameter> {
        let accession = text.to_uppercase();
        if let Some(term) = self.term(&accession) {
            // Some vocabularies, such as NCBITaxon, are not spelt in capitals.
            let is_spelt = text.starts_with(char::is_uppercase);
            return Some(Parameter::term(if is_spelt { text } else { &accession }, &*term.name));
        }
        let mut found = Vec::new();
        for ontology in self.all() {
            if let Some(accession) = ontology.accession_named(text) {
                found.extend(ontology.term(accession).map(|term| (accession, term)));
            }
        }
        let is_allowed = |(accession, term): &&(&str, &Term)| {
            allowed.is_none_or(|allowed| self.admit(allowed, accession, term))
        };
        let (accession, term) = found.iter().find(is_allowed).or(found.first())?;
        Some(Parameter::term(*accession, &*term.name))
    }

    /// Whether the mapping takes a term, as far as the loaded vocabularies tell.
    pub(crate) fn allow(&self, allowed: &Allowed, parameter: &Parameter) -> bool {
        let accession = parameter.cv_accession.to_uppercase();
        self.term(&accession).is_none_or(|term| self.admit(allowed, &accession, term))
    }

    /// The loaded terms that a rule of the mapping takes, by their accessions.
    pub(crate) fn choices(&self, allowed: &Allowed) -> impl Iterator<Item = Parameter> {
        let terms = self.all().into_iter().flat_map(Ontology::sorted_terms);
        let is_choice = |(accession, term): &(&str, &Term)| {
            let is_of_the_roots =
                allowed.below.iter().any(|root| prefix_of(root) == prefix_of(accession));
            let fits = allowed.lists(accession)
                || (is_of_the_roots && self.may_descend(term, &allowed.below));
            fits && !term.is_obsolete
        };
        terms.filter(is_choice).map(|(accession, term)| Parameter::term(accession, &*term.name))
    }

    fn all(&self) -> Vec<&Ontology> {
        let mut all: Vec<&Ontology> = self.owner(EMBEDDED_PREFIX).into_iter().collect();
        let others = self.added.iter().filter(|added| added.prefix != EMBEDDED_PREFIX);
        all.extend(others.map(|added| &**added));
        all
    }

    pub(super) fn describe(&self, allowed: &Allowed) -> String {
        let mut choices = Vec::new();
        for accession in &allowed.terms {
            choices.push(self.with_name(accession));
        }
        for root in &allowed.below {
            choices.push(format!("a kind of {}", self.with_name(root)));
        }
        printable(&choices.join(", or ")).into_owned()
    }

    fn with_name(&self, accession: &str) -> String {
        match self.term(accession) {
            Some(term) => format!("{accession} ({})", term.name),
            None => accession.to_owned(),
        }
    }
}
