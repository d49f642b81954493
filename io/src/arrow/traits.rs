//! What the metadata says of each assay and its sample, besides the factors.

use foldhash::HashMap;
use mztab_model::Parameter;
use mztab_model::spec::Kind;
use mztab_model::v2_1::fields::{assay, metadata as key};

use crate::error::Result;
use crate::metadata::design::{count_bytes, references};
use crate::metadata::section::MetadataLines;

/// One column, such as the species.
pub(super) struct Trait {
    pub(super) name: String,
    /// By the position of the assay. Several values are joined by bars.
    pub(super) values: Vec<Option<String>>,
}

/// A trait for each key of a sample that has terms, and for each custom parameter of a sample or an assay.
pub(super) fn traits_of(lines: &MetadataLines, assays: &[u32]) -> Result<Vec<Trait>> {
    let positions = positions_by_element(lines, assays);
    let mut traits = Vec::<Trait>::new();
    let mut by_name = HashMap::default();
    let mut bytes = 0;
    for entry in lines.entries() {
        let [element, own] = entry.path() else { continue };
        let Some(positions) = positions.get(&(element.field.key, entry.id())) else { continue };
        let is_custom = own.field.name == assay::CUSTOM;
        let has_terms = element.field.key == key::SAMPLE && own.field.kind == Kind::Parameter;
        let Some(term) = entry.value().parse::<Parameter>().ok().filter(|_| is_custom || has_terms)
        else {
            continue;
        };
        let name = if is_custom {
            format!("{}[{}]", own.field.key, term.name)
        } else {
            own.field.key.to_owned()
        };
        let value = if is_custom && !term.value.is_empty() { &term.value } else { &term.name };

        let column = *by_name.entry(name.clone()).or_insert(traits.len());
        if column == traits.len() {
            count_bytes(&mut bytes, assays.len() * size_of::<String>())?;
            traits.push(Trait { name, values: vec![None; assays.len()] });
        }
        for position in positions {
            count_bytes(&mut bytes, value.len() + 1)?;
            match &mut traits[column].values[*position] {
                Some(known) => known.extend(["|", value]),
                unknown => *unknown = Some(value.clone()),
            }
        }
    }
    Ok(traits)
}

/// The positions of the assays that each sample or assay says something of.
fn positions_by_element(
    lines: &MetadataLines,
    assays: &[u32],
) -> HashMap<(&'static str, u32), Vec<usize>> {
    let samples = references(lines, key::ASSAY, assay::SAMPLE_REF);
    let mut positions = HashMap::<_, Vec<usize>>::default();
    for (position, id) in assays.iter().enumerate() {
        positions.entry((key::ASSAY, *id)).or_default().push(position);
        if let Some([sample, ..]) = samples.get(id).map(Vec::as_slice) {
            positions.entry((key::SAMPLE, *sample)).or_default().push(position);
        }
    }
    positions
}
