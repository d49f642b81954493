//! What the rules on the rows need from the metadata.

use foldhash::HashSet;
use mztab_io::MetadataLines;
use mztab_model::Parameter;
use mztab_model::text::is_null;
use mztab_model::v2_1::fields::{database, metadata as key, ms_run, small_molecule_summary as sml};

use super::search::Search;
use crate::metadata::values::placeholder_databases;
use crate::reliability::{Scale, scale_of};
use crate::value::parameter_of;
use crate::vocabulary::loaded::Vocabularies;

pub(crate) const POSITIVE_SCAN: &str = "MS:1000130";
pub(crate) const NEGATIVE_SCAN: &str = "MS:1000129";

pub(crate) struct Study {
    /// Of the databases.
    pub(super) prefixes: Vec<String>,
    /// Whether it says that some identifications come from no database.
    pub(super) allows_no_database: bool,
    /// Of reliability; `None` for a scale whose levels are not known.
    pub(super) levels: Option<Scale>,
    measures: Vec<Parameter>,
    /// The sign of the ions, if all runs have the same one.
    pub(super) polarity: Option<i32>,
    pub(super) is_derivatized: bool,
    pub(super) run_locations: HashSet<String>,
    pub(super) search: Search,
}

impl Study {
    pub(crate) fn new(lines: &MetadataLines, vocabularies: &Vocabularies) -> Self {
        let prefixes = lines.of(&[key::DATABASE, database::PREFIX]);
        let prefixes: Vec<_> = prefixes.map(|entry| entry.value().to_owned()).collect();
        let has_null_prefix = prefixes.iter().any(|prefix| is_null(prefix));
        let locations = lines.of(&[key::MS_RUN, ms_run::LOCATION]);
        Self {
            prefixes,
            allows_no_database: has_null_prefix || !placeholder_databases(lines).is_empty(),
            levels: scale_of(sml::ROW_PREFIX, lines),
            measures: lines.of(&[key::ID_CONFIDENCE_MEASURE]).map(parameter_of).collect(),
            polarity: common_polarity(lines),
            is_derivatized: !lines.ids(key::DERIVATIZATION_AGENT).is_empty(),
            run_locations: locations.map(|entry| entry.value().to_owned()).collect(),
            search: Search::new(lines, vocabularies),
        }
    }

    /// Whether the text is a parameter, and none of the measures of confidence that are declared.
    pub(super) fn is_undeclared_measure(&self, text: &str) -> bool {
        let Ok(named) = text.parse::<Parameter>() else { return false };
        let is_same = |known: &Parameter| {
            if named.cv_accession.is_empty() {
                named.name == known.name
            } else {
                named.cv_accession == known.cv_accession
            }
        };
        // A file that declares none at all is told so once, as a missing key.
        !self.measures.is_empty() && !self.measures.iter().any(is_same)
    }
}

fn common_polarity(lines: &MetadataLines) -> Option<i32> {
    let entries = lines.of(&[key::MS_RUN, ms_run::SCAN_POLARITY]);
    let accessions: Vec<_> = entries.map(|entry| parameter_of(entry).cv_accession).collect();
    let first = accessions.first()?;
    if accessions.len() < lines.ids(key::MS_RUN).len()
        || accessions.iter().any(|other| other != first)
    {
        return None;
    }
    match first.as_str() {
        POSITIVE_SCAN => Some(1),
        NEGATIVE_SCAN => Some(-1),
        _ => None,
    }
}
