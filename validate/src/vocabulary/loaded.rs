//! The vocabularies that a validator knows, and questions that span several of them.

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
    pub(super) fn owner(&self, accession: &str) -> Option<&Ontology> {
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
    pub(super) fn may_descend(&self, term: &Term, roots: &[String]) -> bool {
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
