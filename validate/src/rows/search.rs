//! The modifications that the search of an mzTab 1.0 file was for.

use mztab_io::{Entry, MetadataLines};
use mztab_model::Parameter;
use mztab_model::v1_0::fields::{assay, metadata as key, searched_modification as searched};

use crate::chemistry::mass_of_change;
use crate::metadata::values::NONE_SEARCHED;
use crate::value::parameter_of;
use crate::vocabulary::loaded::Vocabularies;

/// Vocabularies and search engines round the mass of one modification differently.
const MASS_TOLERANCE: f64 = 0.006;
/// A longer list is an open search, which says little of what a row may have.
const MAX_DECLARATIONS: usize = 200;

/// Why a modification is declared.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Purpose {
    Fixed,
    Variable,
    /// It is the label of an assay.
    Label,
}

#[derive(Clone, Copy, PartialEq)]
enum Terminus {
    Amino,
    Carboxyl,
}

/// Where a modification was searched for. What is `None` may be any.
#[derive(Clone, Copy, Default)]
pub(super) struct Site {
    residue: Option<u8>,
    terminus: Option<Terminus>,
    /// Whether that is the terminus of the protein, and not of each peptide.
    is_of_protein: bool,
}

impl Site {
    /// Takes in the words of a `-site` or a `-position`.
    fn narrow(&mut self, text: &str) {
        let mut residues = Vec::new();
        for word in text.split(' ') {
            match word.to_uppercase().as_bytes() {
                b"N-TERM" => self.terminus = Some(Terminus::Amino),
                b"C-TERM" => self.terminus = Some(Terminus::Carboxyl),
                b"PROTEIN" => self.is_of_protein = true,
                [letter @ b'A'..=b'Z'] if *letter != b'X' => residues.push(*letter),
                _ => {}
            }
        }
        // Several residues on one line have their own diagnostic.
        if let [residue] = residues[..] {
            self.residue = Some(residue);
        }
    }

    pub(super) fn is_side_chain(self) -> bool {
        self.terminus.is_none() && self.residue.is_some()
    }

    /// Whether a position of a peptide is such a site. A terminus and its residue count as one.
    #[inline]
    pub(super) fn is_at(self, position: usize, sequence: &[u8]) -> bool {
        let place = position.clamp(1, sequence.len().max(1));
        let is_at_terminus = match self.terminus {
            Some(Terminus::Amino) => place == 1,
            Some(Terminus::Carboxyl) => place == sequence.len(),
            None => true,
        };
        is_at_terminus
            && self.residue.is_none_or(|residue| sequence.get(place - 1) == Some(&residue))
    }

    /// The positions that a peptide surely has a fixed modification with this site at.
    #[inline]
    pub(super) fn for_each_position_in(self, sequence: &[u8], mut take: impl FnMut(usize)) {
        let past_the_end = sequence.len() + 1;
        match (self.terminus, self.residue) {
            _ if self.is_of_protein => {}
            (Some(Terminus::Amino), _) if self.is_at(0, sequence) => take(0),
            (Some(Terminus::Carboxyl), _) if self.is_at(past_the_end, sequence) => {
                take(past_the_end)
            }
            (None, Some(residue)) => {
                for offset in memchr::memchr_iter(residue, sequence) {
                    take(offset + 1);
                }
            }
            _ => {}
        }
    }
}

pub(super) struct Declaration {
    /// It is empty for a user parameter.
    pub(super) accession: String,
    pub(super) mass: Option<f64>,
    pub(super) purpose: Purpose,
    pub(super) site: Site,
    /// Such as `fixed_mod[1]`.
    pub(super) key: String,
}

impl Declaration {
    /// A row may name it by a term of another vocabulary, or by its mass.
    pub(super) fn is_of(&self, change: &str, mass: Option<f64>) -> bool {
        let is_as_heavy =
            self.mass.zip(mass).is_some_and(|(own, other)| (own - other).abs() < MASS_TOLERANCE);
        is_as_heavy || self.accession.eq_ignore_ascii_case(change)
    }
}

#[derive(Default)]
pub(super) struct Search {
    pub(super) declarations: Vec<Declaration>,
    /// Whether a modification that matches none of them was surely not searched for.
    pub(super) is_known_whole: bool,
    /// A PSM then has the m/z of two peptides together.
    pub(super) has_cross_links: bool,
}

impl Search {
    pub(super) fn new(lines: &MetadataLines, vocabularies: &Vocabularies) -> Self {
        let mut search = Self {
            declarations: Vec::new(),
            is_known_whole: NONE_SEARCHED.iter().all(|(key, _)| !lines.ids(key).is_empty()),
            has_cross_links: false,
        };
        let entries: Vec<_> =
            lines.entries().iter().filter(|entry| purpose_of(entry).is_some()).collect();
        for of_one in entries.chunk_by(|one, next| owner_of(one).eq(owner_of(next))) {
            search.declare(of_one, vocabularies);
        }
        if search.declarations.len() > MAX_DECLARATIONS { Self::default() } else { search }
    }

    /// `entries` are those of one modification.
    fn declare(&mut self, entries: &[&Entry], vocabularies: &Vocabularies) {
        let first = entries[0];
        let (Some(purpose), Some(field)) = (purpose_of(first), first.field()) else {
            self.is_known_whole = false;
            return;
        };
        let accession =
            if field.name == searched::PARAMETER { identifier_in(first) } else { String::new() };
        self.has_cross_links |= accession.starts_with("XLMOD:");
        if NONE_SEARCHED.iter().any(|(_, term)| *term == accession) {
            return;
        }
        let mass = mass_of(&accession, vocabularies);
        self.is_known_whole &= mass.is_some();
        let mut site = Site::default();
        for entry in &entries[1..] {
            site.narrow(entry.value());
        }
        self.declarations.push(Declaration {
            accession,
            mass,
            purpose,
            site,
            key: first.key().to_owned(),
        });
    }
}

/// Some producers give a `CHEMMOD` as the name of a user parameter.
fn identifier_in(entry: &Entry) -> String {
    let Parameter { cv_accession, name, .. } = parameter_of(entry);
    if cv_accession.is_empty() && name.starts_with("CHEMMOD:") { name } else { cv_accession }
}

fn purpose_of(entry: &Entry) -> Option<Purpose> {
    let mut names = entry.path().iter().map(|step| step.field.name);
    match (names.next()?, names.next()?) {
        (key::FIXED_MOD, _) => Some(Purpose::Fixed),
        (key::VARIABLE_MOD, _) => Some(Purpose::Variable),
        (key::ASSAY, assay::QUANTIFICATION_MOD) => Some(Purpose::Label),
        _ => None,
    }
}

/// The fields and indices of a key, but for its last part.
fn owner_of(entry: &Entry) -> impl Iterator<Item = (&'static str, Option<u32>)> {
    entry.path().iter().rev().skip(1).map(|step| (step.field.name, step.index))
}

/// What a modification with this accession, or this `CHEMMOD`, adds to a peptide.
pub(super) fn mass_of(change: &str, vocabularies: &Vocabularies) -> Option<f64> {
    match change.strip_prefix("CHEMMOD:") {
        Some(body) => mass_of_change(body),
        None => vocabularies.term(&change.to_uppercase())?.mass,
    }
}
