//! A vocabulary in memory: the embedded PSI-MS, or one from an OBO file.

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::{Arc, LazyLock};

use foldhash::HashMap;
use mztab_io::support::{printable, read_text};
use mztab_io::{Error, Input, Result};

use super::obo::{Obo, PART_OF};
use super::prefix_of;

#[derive(Clone, Debug)]
pub(crate) struct Term {
    /// The name, then the synonyms.
    pub(crate) names: Vec<Box<str>>,
    /// Accessions in upper case.
    pub(crate) parents: Vec<String>,
    pub(crate) obsolete: bool,
}

/// A controlled vocabulary.
#[derive(Clone)]
pub struct Ontology {
    /// The prefix that most of its terms have, in upper case. Other terms are imports.
    pub(crate) prefix: String,
    release: String,
    /// By accession in upper case. A term is also under those that were merged into it.
    pub(crate) terms: HashMap<String, Arc<Term>>,
}

pub(crate) const EMBEDDED_PREFIX: &str = "MS";

pub(crate) static EMBEDDED: LazyLock<Ontology> = LazyLock::new(|| {
    // Any other way in would let a cache in the user's home outrank the embedded release.
    let index = mzdata_param::MSVocabulary::init_static();
    let terms = index.data().terms().iter().map(|term| {
        let wholes = term
            .relationships
            .iter()
            .filter(|(relation, _)| &**relation == PART_OF)
            .map(|(_, whole)| whole.to_uppercase());
        let parents = term.parents().map(ToString::to_string).chain(wholes).collect();
        let names = [&term.name].into_iter().chain(&term.synonyms).cloned().collect();
        (term.accession().to_string(), Arc::new(Term { names, parents, obsolete: false }))
    });
    let release = index.version().version.clone().unwrap_or_default();
    Ontology { prefix: EMBEDDED_PREFIX.to_owned(), release, terms: terms.collect() }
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
        let obo = Obo::parse(&read_text(input)?);
        let Some(prefix) = own_prefix(&obo) else {
            return Err(
                Error::usage("not a usable OBO file: it has no terms").in_file(input.name())
            );
        };
        let mut terms = HashMap::default();
        for stanza in obo.terms {
            let names = [stanza.name].into_iter().chain(stanza.synonyms).map(Box::from).collect();
            let term = Arc::new(Term { names, parents: stanza.parents, obsolete: stanza.obsolete });
            for other in stanza.other_ids {
                terms.entry(other).or_insert_with(|| Arc::clone(&term));
            }
            terms.insert(stanza.id, term);
        }
        Ok(Self { prefix, release: obo.release.unwrap_or_default(), terms })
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
impl std::fmt::Display for Ontology {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&printable(format!("{} {}", self.prefix, self.release).trim_end()))
    }
}

impl std::fmt::Debug for Ontology {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "Ontology({self}, {} terms)", self.terms.len())
    }
}
