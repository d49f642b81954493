//! A vocabulary in memory: the embedded PSI-MS, or one from an OBO file.

use std::collections::BTreeMap;
use std::fmt;
use std::path::Path;
use std::sync::{Arc, LazyLock, OnceLock};

use foldhash::HashMap;
use mztab_io::wording::printable;
use mztab_io::{Error, Input, Result};

use super::obo::{Obo, PART_OF};

/// What comes before the colon.
pub(super) fn prefix_of(accession: &str) -> &str {
    accession.split(':').next().unwrap_or_default()
}

#[derive(Clone, Debug)]
pub(super) struct Term {
    pub(super) name: Box<str>,
    synonyms: Vec<Box<str>>,
    /// Accessions in upper case.
    pub(super) parents: Vec<String>,
    pub(super) is_obsolete: bool,
}

impl Term {
    /// Whether this is its name or a synonym, but for case and spacing.
    pub(super) fn is_called(&self, name: &str) -> bool {
        have_same_words(&self.name, name)
            || self.synonyms.iter().any(|synonym| have_same_words(synonym, name))
    }
}

fn have_same_words(one: &str, other: &str) -> bool {
    one.eq_ignore_ascii_case(other)
        || one.to_lowercase().split_whitespace().eq(other.to_lowercase().split_whitespace())
}

/// A controlled vocabulary.
#[derive(Clone)]
pub struct Ontology {
    /// The prefix that most of its terms have, in upper case. Other terms are imports.
    pub(super) prefix: String,
    pub(crate) release: String,
    /// By accession in upper case. A term is also under those that were merged into it.
    terms: HashMap<String, Arc<Term>>,
    /// The accession of each name in lower case. It is made when a name is first looked up.
    by_name: OnceLock<HashMap<String, String>>,
}

pub(crate) const EMBEDDED_PREFIX: &str = "MS";

pub(super) static EMBEDDED: LazyLock<Ontology> = LazyLock::new(|| {
    // Any other way in would let a cache in the user's home outrank the embedded release.
    let index = mzdata_param::MSVocabulary::init_static();
    let mut terms = HashMap::default();
    for term in index.data().terms() {
        let mut parents: Vec<_> = term.parents().map(ToString::to_string).collect();
        for (relation, whole) in &term.relationships {
            if &**relation == PART_OF {
                parents.push(whole.to_uppercase());
            }
        }
        let own = Term {
            name: term.name.clone(),
            synonyms: term.synonyms.to_vec(),
            parents,
            is_obsolete: false,
        };
        terms.insert(term.accession().to_string(), Arc::new(own));
    }
    let release = index.version().version.clone().unwrap_or_default();
    Ontology { prefix: EMBEDDED_PREFIX.to_owned(), release, terms, by_name: OnceLock::new() }
});

impl Ontology {
    /// Reads an OBO file.
    ///
    /// # Errors
    /// If it cannot be read, or has no terms.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        Self::read(&Input::file(path)?)
    }

    /// Like [`open`](Self::open), from any input.
    ///
    /// # Errors
    /// As for `open`.
    pub fn read(input: &Input) -> Result<Self> {
        let obo = Obo::parse(&input.read_to_string()?);
        let Some(prefix) = own_prefix(&obo) else {
            let error = Error::usage("not a usable OBO file: it has no terms");
            return Err(error.in_file(input.name()));
        };
        let mut terms = HashMap::default();
        for stanza in obo.terms {
            let term = Arc::new(Term {
                name: stanza.name.into(),
                synonyms: stanza.synonyms.into_iter().map(Box::from).collect(),
                parents: stanza.parents,
                is_obsolete: stanza.obsolete,
            });
            for other in stanza.other_ids {
                terms.entry(other).or_insert_with(|| Arc::clone(&term));
            }
            terms.insert(stanza.id, term);
        }
        Ok(Self {
            prefix,
            release: obo.release.unwrap_or_default(),
            terms,
            by_name: OnceLock::new(),
        })
    }

    /// `accession` is in upper case.
    pub(super) fn term(&self, accession: &str) -> Option<&Term> {
        self.terms.get(accession).map(Arc::as_ref)
    }

    /// Of several terms with this name, the first.
    pub(super) fn accession_named(&self, name: &str) -> Option<&str> {
        let by_name = self.by_name.get_or_init(|| {
            let mut by_name = HashMap::default();
            for (accession, term) in self.sorted_terms() {
                by_name.entry(term.name.to_lowercase()).or_insert_with(|| accession.to_owned());
            }
            by_name
        });
        by_name.get(&name.to_lowercase()).map(String::as_str)
    }

    /// Whether the name of some term has this text in it.
    pub(super) fn has_name_with(&self, text: &str) -> bool {
        let text = text.to_lowercase();
        self.terms.values().any(|term| term.name.to_lowercase().contains(&text))
    }

    pub(super) fn sorted_terms(&self) -> Vec<(&str, &Term)> {
        let mut terms: Vec<_> =
            self.terms.iter().map(|(accession, term)| (accession.as_str(), &**term)).collect();
        terms.sort_by_key(|(accession, _)| *accession);
        terms
    }
}

/// An ontology may import more terms than it defines, so its own word for itself comes first.
fn own_prefix(obo: &Obo) -> Option<String> {
    let mut counts = BTreeMap::<&str, usize>::new();
    for term in &obo.terms {
        *counts.entry(prefix_of(&term.id)).or_default() += 1;
    }
    if let Some(name) = &obo.name {
        let stated = name.trim_end_matches(".owl").to_uppercase();
        if counts.contains_key(stated.as_str()) {
            return Some(stated);
        }
    }
    let (commonest, _) = counts.into_iter().max_by_key(|(_, count)| *count)?;
    Some(commonest.to_owned())
}

/// Displays as its prefix and release, such as `MS 4.1.257`.
impl fmt::Display for Ontology {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&printable(format!("{} {}", self.prefix, self.release).trim_end()))
    }
}

impl fmt::Debug for Ontology {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Ontology({self}, {} terms)", self.terms.len())
    }
}
