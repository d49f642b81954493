//! What is known of one term.

use mztab_model::Parameter;

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Term {
    /// As its vocabulary spells it.
    pub(super) accession: Box<str>,
    pub(super) name: Box<str>,
    pub(super) synonyms: Vec<Box<str>>,
    /// What it is a kind of, or a part of. These accessions are in upper case.
    pub(super) parents: Vec<String>,
    pub(super) is_obsolete: bool,
    /// Likewise in upper case.
    pub(super) replacement: Option<String>,
    /// The monoisotopic mass that a modification adds.
    pub(crate) mass: Option<f64>,
}

impl Term {
    pub(crate) fn to_parameter(&self) -> Parameter {
        Parameter::term(&*self.accession, &*self.name)
    }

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
