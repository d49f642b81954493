//! The scales of the `reliability` column that the specifications spell out.

use mztab_io::{Entry, MetadataLines};
use mztab_model::text::is_null;
use mztab_model::v2_1::fields::{metadata as key, small_molecule_summary as molecule};

use crate::value::parameter_of;

/// Each level with its meaning, the surest first.
pub type Scale = &'static [(&'static str, &'static str)];

const USUAL: Scale = &[
    ("1", "identified"),
    ("2", "putatively annotated"),
    ("3", "only the class is known"),
    ("4", "unknown"),
];
const WITH_STEREOCHEMISTRY: Scale = &[
    ("0", "isolated, with its stereochemistry"),
    ("1", "matches a standard"),
    ("2", "clear diagnostic evidence"),
    ("3", "likeliest structure or class"),
    ("4", "unknown"),
];
const OF_HIGH_RESOLUTION: Scale = &[
    ("1", "confirmed structure"),
    ("2", "probable structure"),
    ("2a", "probable, by a library"),
    ("2b", "probable, by diagnostic evidence"),
    ("3", "tentative candidates"),
    ("4", "formula only"),
    ("5", "exact mass only"),
];
const OF_PROTEOMICS: Scale = &[("1", "high"), ("2", "medium"), ("3", "poor")];

/// That of the table with this row prefix. `None` if the file names one whose levels are not known.
pub fn scale_of(prefix: &str, lines: &MetadataLines) -> Option<Scale> {
    if prefix != molecule::ROW_PREFIX {
        return Some(OF_PROTEOMICS);
    }
    let names_a_scale = |entry: &&Entry| {
        entry.is(&[key::SMALL_MOLECULE_IDENTIFICATION_RELIABILITY]) && !is_null(entry.value())
    };
    let Some(named) = lines.entries().iter().find(names_a_scale) else { return Some(USUAL) };
    match parameter_of(named).cv_accession.as_str() {
        "MS:1002896" => Some(WITH_STEREOCHEMISTRY),
        "MS:1002955" => Some(OF_HIGH_RESOLUTION),
        _ => None,
    }
}
