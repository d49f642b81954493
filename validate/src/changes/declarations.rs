//! The `cv[n]` lines that new values call for.

use foldhash::HashSet;
use mztab_io::MetadataLines;
use mztab_io::edit::Key;
use mztab_model::Parameter;
use mztab_model::text::split_parameters;
use mztab_model::v2_1::fields::{metadata as key, vocabulary};

use crate::vocabulary::built_in::BUILT_IN;
use crate::vocabulary::loaded::Vocabularies;

pub(super) fn declarations_for(
    values: &[(Key, Option<String>)],
    lines: &MetadataLines,
    vocabularies: &Vocabularies,
) -> Vec<(Key, String)> {
    let mut undeclared = HashSet::default();
    for text in values.iter().filter_map(|(_, value)| value.as_deref()) {
        let terms = split_parameters(text).filter_map(|item| item.parse::<Parameter>().ok());
        undeclared.extend(terms.map(|term| term.cv_label.to_uppercase()));
    }
    for entry in lines.of(&[key::CV, vocabulary::LABEL]) {
        undeclared.remove(&entry.value().to_uppercase());
    }

    let last = lines.ids(key::CV).last().copied().unwrap_or(0);
    let free_ids = (last..u32::MAX).map(|before| before + 1);
    let needed = BUILT_IN.iter().filter(|built_in| undeclared.contains(built_in.prefix));
    let mut declarations = Vec::new();
    for (built_in, id) in needed.zip(free_ids) {
        if let Some(ontology) = vocabularies.owner(built_in.prefix) {
            declarations.extend(built_in.declaration(ontology, lines.version(), id));
        }
    }
    declarations
}
