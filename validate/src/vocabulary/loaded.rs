//! The vocabularies that a validator knows, and questions that span several of them.

use std::sync::Arc;

use foldhash::HashSet;
use mztab_io::wording::{listed, printable};
use mztab_model::Parameter;

use super::built_in::{BUILT_IN, BuiltIn};
use super::mapping::{Allowed, Mapping};
use super::ontology::{Extent, Ontology, prefix_of};
use super::term::Term;

/// Whether a rule of the mapping takes a term.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Fit {
    Yes,
    /// The way up from the term is not known to its end.
    Unknown,
    No,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Vocabularies {
    pub(crate) mapping: Mapping,
    added: Vec<Arc<Ontology>>,
}

impl Vocabularies {
    pub(crate) fn add(&mut self, ontology: Ontology) {
        self.added.retain(|known| !known.has_prefix(&ontology.label));
        self.added.push(Arc::new(ontology));
    }

    /// The vocabulary with the prefix of this accession, which is in upper case.
    pub(crate) fn owner(&self, accession: &str) -> Option<&Ontology> {
        let prefix = prefix_of(accession);
        match self.added.iter().find(|ontology| ontology.has_prefix(prefix)) {
            Some(added) => Some(added),
            None => Some(BuiltIn::with_prefix(prefix)?.ontology()),
        }
    }

    /// A term from its own vocabulary, or else as another one imports it. `accession` is in upper
    /// case.
    pub(crate) fn term(&self, accession: &str) -> Option<&Term> {
        let own = self.owner(accession).and_then(|ontology| ontology.term(accession));
        own.or_else(|| self.added.iter().find_map(|ontology| ontology.term(accession)))
    }

    /// Whether a term is known to be a kind of another. Both accessions are in upper case.
    pub(crate) fn is_kind_of(&self, accession: &str, root: &str) -> bool {
        let term = self.term(accession);
        term.is_some_and(|term| self.descent(term, &[root.to_owned()]) == Fit::Yes)
    }

    fn descent(&self, term: &Term, roots: &[String]) -> Fit {
        let mut fit = Fit::No;
        let mut pending: Vec<_> = term.parents.iter().collect();
        let mut seen = HashSet::default();
        while let Some(parent) = pending.pop() {
            if roots.contains(parent) {
                return Fit::Yes;
            }
            let has_no_parents_here = self.owner(parent).is_none_or(Ontology::has_only_names);
            if has_no_parents_here && has_root_beside(parent, roots) {
                fit = Fit::Unknown;
            }
            if let Some(term) = self.term(parent) {
                pending.extend(term.parents.iter().filter(|parent| seen.insert(*parent)));
            }
        }
        fit
    }

    pub(super) fn fit(&self, allowed: &Allowed, term: &Term) -> Fit {
        let accession = term.accession.to_uppercase();
        if allowed.lists(&accession) {
            return Fit::Yes;
        }
        let Some(Extent::Names { root }) = self.owner(&accession).map(|owner| &owner.extent) else {
            return self.descent(term, &allowed.below);
        };
        // Without a root of its own, a vocabulary may build on any other.
        let may_build_on_roots = root.is_none() && !allowed.below.is_empty();
        if allowed.below.contains(&accession) {
            Fit::No
        } else if root.as_ref().is_some_and(|root| allowed.below.contains(root)) {
            Fit::Yes
        } else if may_build_on_roots || has_root_beside(&accession, &allowed.below) {
            Fit::Unknown
        } else {
            Fit::No
        }
    }

    /// The term with this accession, or with exactly this name. Of several with the name, one that
    /// is allowed.
    pub(crate) fn find(&self, text: &str, allowed: Option<&Allowed>) -> Option<Parameter> {
        if let Some(term) = self.term(&text.to_uppercase()) {
            return Some(term.to_parameter());
        }
        let mut first = None;
        for term in self.all().filter_map(|ontology| ontology.term_named(text)) {
            if allowed.is_none_or(|allowed| self.may_be_meant(allowed, term)) {
                return Some(term.to_parameter());
            }
            first = first.or(Some(term));
        }
        first.or_else(|| self.organism_called(text)).map(Term::to_parameter)
    }

    /// People say `human` where the vocabulary says `Homo sapiens`.
    fn organism_called(&self, name: &str) -> Option<&Term> {
        let is_called =
            |term: &&Term| term.synonyms.iter().any(|own| own.eq_ignore_ascii_case(name));
        self.owner("NCBITAXON")?.terms().iter().find(is_called)
    }

    /// Whether the mapping takes a term, or at least terms of its vocabulary whose parents are unknown.
    pub(crate) fn suits(&self, allowed: &Allowed, parameter: &Parameter) -> bool {
        let term = self.term(&parameter.cv_accession.to_uppercase());
        term.is_none_or(|term| self.may_be_meant(allowed, term))
    }

    pub(super) fn may_be_meant(&self, allowed: &Allowed, term: &Term) -> bool {
        match self.fit(allowed, term) {
            Fit::Yes => true,
            Fit::Unknown => has_root_beside(&term.accession, &allowed.below),
            Fit::No => false,
        }
    }

    /// The terms that a rule of the mapping surely takes.
    pub(crate) fn choices(&self, allowed: &Allowed) -> impl Iterator<Item = &Term> {
        let terms = self.all().flat_map(Ontology::terms);
        terms.filter(|term| !term.is_obsolete && self.fit(allowed, term) == Fit::Yes)
    }

    /// A built-in one is read only when the iterator gets to it.
    pub(super) fn all(&self) -> impl Iterator<Item = &Ontology> {
        let usual = BUILT_IN.iter().filter_map(|built_in| self.owner(built_in.prefix));
        let added = self.added.iter().map(|added| &**added);
        usual.chain(
            added.filter(|added| BuiltIn::with_prefix(&added.label.to_uppercase()).is_none()),
        )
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

    /// Some of the terms right below one, as a list. `None` if there are none.
    pub(super) fn kinds_of(&self, accession: &str) -> Option<String> {
        let is_kind = |term: &&Term| {
            !term.is_obsolete && term.parents.iter().any(|parent| parent == accession)
        };
        let kinds = self.owner(accession)?.terms().iter().filter(is_kind);
        let list = listed(kinds.map(|term| format!("{} ({})", term.accession, term.name)));
        (!list.is_empty()).then(|| printable(&list).into_owned())
    }

    fn with_name(&self, accession: &str) -> String {
        match self.term(accession) {
            Some(term) => format!("{} ({})", term.accession, term.name),
            None => accession.to_owned(),
        }
    }
}

/// Whether one of the roots is of the same vocabulary as an accession.
fn has_root_beside(accession: &str, roots: &[String]) -> bool {
    roots.iter().any(|root| prefix_of(root).eq_ignore_ascii_case(prefix_of(accession)))
}
