//! A vocabulary in memory: a built-in one, or one from an OBO file.

use std::collections::BTreeMap;
use std::fmt;
use std::path::Path;
use std::sync::OnceLock;

use foldhash::HashMap;
use mztab_io::wording::printable;
use mztab_io::{Error, Input, Result};

use super::obo::Obo;
use super::term::Term;

/// How far past the last accession of a series a later release may have got.
const ROOM_FOR_NEW_TERMS: u32 = 1000;

/// What comes before the colon.
pub(super) fn prefix_of(accession: &str) -> &str {
    accession.split(':').next().unwrap_or_default()
}

fn number_of(accession: &str) -> Option<u32> {
    accession.split_once(':')?.1.parse().ok()
}

/// How much is known of a vocabulary.
#[derive(Clone, PartialEq)]
pub(super) enum Extent {
    /// All of the release that the user chose.
    ChosenRelease,
    /// All of a release that may be out of date by now.
    BuiltInRelease,
    /// Some of its terms, without synonyms or parents. All are kinds of the root, if it has one.
    Names { root: Option<String> },
}

/// A controlled vocabulary.
#[derive(Clone)]
pub struct Ontology {
    /// The prefix that most of its terms have. Other terms are imports.
    pub(super) label: String,
    /// Empty if it is not known.
    pub(crate) release: String,
    pub(super) extent: Extent,
    terms: Vec<Term>,
    /// By accession in upper case. A term is also under those that were merged into it.
    positions: HashMap<String, usize>,
    /// By name in lower case. It is made when a name is first looked up.
    positions_by_name: OnceLock<HashMap<String, usize>>,
}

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
        let Some(label) = own_prefix(&obo) else {
            let error = Error::usage("not a usable OBO file: it has no terms");
            return Err(error.in_file(input.name()));
        };
        let release = obo.release.unwrap_or_default();
        let mut ontology = Self::empty(&label, &release, Extent::ChosenRelease);
        for stanza in obo.terms {
            ontology.insert(stanza.term, stanza.other_ids);
        }
        Ok(ontology)
    }

    pub(super) fn empty(label: &str, release: &str, extent: Extent) -> Self {
        Self {
            label: label.to_owned(),
            release: release.to_owned(),
            extent,
            terms: Vec::new(),
            positions: HashMap::default(),
            positions_by_name: OnceLock::new(),
        }
    }

    pub(super) fn insert(&mut self, term: Term, other_ids: impl IntoIterator<Item = String>) {
        let position = self.terms.len();
        for other in other_ids {
            self.positions.entry(other).or_insert(position);
        }
        self.positions.insert(term.accession.to_uppercase(), position);
        self.terms.push(term);
    }

    pub(super) fn has_prefix(&self, prefix: &str) -> bool {
        self.label.eq_ignore_ascii_case(prefix)
    }

    pub(super) fn terms(&self) -> &[Term] {
        &self.terms
    }

    /// `accession` is in upper case.
    pub(super) fn term(&self, accession: &str) -> Option<&Term> {
        Some(&self.terms[*self.positions.get(accession)?])
    }

    /// Of several terms with this name, the first that is not obsolete.
    pub(super) fn term_named(&self, name: &str) -> Option<&Term> {
        let positions = self.positions_by_name.get_or_init(|| {
            let mut positions = HashMap::default();
            for (position, term) in self.terms.iter().enumerate() {
                let first = positions.entry(term.name.to_lowercase()).or_insert(position);
                if self.terms[*first].is_obsolete {
                    *first = position;
                }
            }
            positions
        });
        Some(&self.terms[*positions.get(&name.to_lowercase())?])
    }

    /// Whether the name of some term has this text in it.
    pub(super) fn has_name_with(&self, text: &str) -> bool {
        let text = text.to_lowercase();
        self.terms.iter().any(|term| term.name.to_lowercase().contains(&text))
    }

    pub(super) fn has_only_names(&self) -> bool {
        matches!(self.extent, Extent::Names { .. })
    }

    /// Whether the vocabulary itself may well have an accession that this copy lacks.
    pub(super) fn may_lack(&self, accession: &str) -> bool {
        match self.extent {
            Extent::ChosenRelease => false,
            Extent::BuiltInRelease => self.continues_a_series(accession),
            Extent::Names { .. } => true,
        }
    }

    /// New terms are numbered on from the last, in each of the few series that a vocabulary has.
    fn continues_a_series(&self, accession: &str) -> bool {
        let Some(number) = number_of(accession) else { return false };
        // A built-in table is in the order of its numbers.
        let next = self.terms.partition_point(|term| number_of(&term.accession) < Some(number));
        let is_near = |term: &Term| {
            let is_alike = term.accession.len() == accession.len();
            let own = number_of(&term.accession).unwrap_or_default();
            is_alike && own.abs_diff(number) <= ROOM_FOR_NEW_TERMS
        };
        self.terms[..next].last().is_some_and(is_near) && !self.terms.get(next).is_some_and(is_near)
    }
}

/// An ontology may import more terms than it defines, so its own word for itself comes first.
fn own_prefix(obo: &Obo) -> Option<String> {
    let mut counts = BTreeMap::<&str, usize>::new();
    for stanza in &obo.terms {
        *counts.entry(prefix_of(&stanza.term.accession)).or_default() += 1;
    }
    if let Some(name) = &obo.name {
        let stated = name.trim_end_matches(".owl");
        if let Some(prefix) = counts.keys().find(|prefix| prefix.eq_ignore_ascii_case(stated)) {
            return Some((*prefix).to_owned());
        }
    }
    let (commonest, _) = counts.into_iter().max_by_key(|(_, count)| *count)?;
    Some(commonest.to_owned())
}

/// Displays as its prefix and release, such as `MS 4.1.257`.
impl fmt::Display for Ontology {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&printable(format!("{} {}", self.label, self.release).trim_end()))
    }
}

impl fmt::Debug for Ontology {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Ontology({self}, {} terms)", self.terms.len())
    }
}
