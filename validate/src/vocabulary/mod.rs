//! Controlled vocabularies, and the rules on their terms.

pub(crate) mod built_in;
pub(crate) mod loaded;
pub(crate) mod mapping;
mod obo;
pub(crate) mod ontology;
pub(crate) mod rules;
pub(crate) mod search;
mod term;
