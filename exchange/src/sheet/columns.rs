//! What each column of a sample sheet is for: in a lab's own sheet, in GNPS metadata, in ISA or in SDRF.

use mztab_io::grid::{Table, letters};
use mztab_model::v2_1::fields::sample;

// The usual names of columns, as their letters, the likeliest first.
const ASSAY: [&str; 5] = ["assay", "assayname", "msassayname", "assayid", ""];
const SAMPLE: [&str; 6] = ["sample", "samplename", "sampleid", "samplecode", "name", "sourcename"];
const DESCRIPTION: [&str; 2] = ["description", "sampledescription"];
const LOCATION: [&str; 12] = [
    "location",
    "msrun",
    "path",
    "uri",
    "fileuri",
    "file",
    "filename",
    "rawfile",
    "datafile",
    "rawspectraldatafile",
    "rawdatafile",
    "derivedspectraldatafile",
];
const POLARITY: [&str; 1] = ["scanpolarity"];
const TERMS: [(&str, &[&str]); 4] = [
    (sample::SPECIES, &["species", "organism"]),
    (sample::TISSUE, &["tissue", "organismpart"]),
    (sample::CELL_TYPE, &["celltype"]),
    (sample::DISEASE, &["disease"]),
];
/// Every assay has another, so these make no groups.
const ORDERS: [&str; 6] =
    ["injection", "injectionorder", "injectionnumber", "runorder", "order", "analysisorder"];
/// Besides the order, these are about a measurement and not about its sample.
const OF_ASSAYS: [&str; 2] = ["batch", "filetype"];

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Purpose {
    Assay,
    /// With its place among the usual names.
    Sample(usize),
    Description,
    /// Likewise.
    Location(usize),
    Polarity,
    /// The terms of this field of a sample.
    Term(&'static str),
    Custom {
        name: String,
        is_of_assay: bool,
    },
    Factor(String),
    Unused,
}

/// A header such as `Factor Value[dose]`.
struct Qualified<'a> {
    /// The letters before the bracket.
    kind: String,
    name: &'a str,
}

fn qualified(header: &str) -> Option<Qualified<'_>> {
    const KINDS: [&str; 5] =
        ["factorvalue", "characteristics", "custom", "comment", "parametervalue"];
    let (kind, name) = header.strip_suffix(']')?.split_once('[')?;
    let kind = letters(kind);
    KINDS.contains(&kind.as_str()).then(|| Qualified { kind, name: name.trim() })
}

/// Whether the sheet is in ISA-Tab or SDRF, which say themselves what their factors are.
pub(super) fn marks_its_factors(table: &Table<'_>) -> bool {
    let mut kinds = table.header.iter().filter_map(|header| qualified(header));
    kinds.any(|header| header.kind != "custom") || !table.all_named(&["protocolref"]).is_empty()
}

pub(super) fn purposes_of(table: &Table<'_>) -> Vec<Purpose> {
    let has_marks = marks_its_factors(table);
    table.header.iter().map(|header| purpose_of(header, has_marks)).collect()
}

fn purpose_of(header: &str, has_marks: bool) -> Purpose {
    let Some(Qualified { kind, name }) = qualified(header) else {
        let name = without_mark_of_gnps(header);
        return match usual_purpose(name) {
            Some(purpose) => purpose,
            None if has_marks => Purpose::Unused,
            None => Purpose::Factor(name.to_owned()),
        };
    };
    match (kind.as_str(), usual_purpose(name)) {
        ("factorvalue", _) => Purpose::Factor(name.to_owned()),
        ("characteristics", Some(term @ Purpose::Term(_))) => term,
        ("characteristics" | "custom", _) => custom(name),
        (_, Some(purpose @ (Purpose::Location(_) | Purpose::Polarity))) => purpose,
        _ => Purpose::Unused,
    }
}

fn without_mark_of_gnps(header: &str) -> &str {
    match header.split_once('_') {
        Some((mark, name)) if mark.eq_ignore_ascii_case("ATTRIBUTE") && !name.is_empty() => name,
        _ => header,
    }
}

fn usual_purpose(name: &str) -> Option<Purpose> {
    let own = letters(name);
    let place_in = |names: &[&str]| names.iter().position(|name| *name == own);
    if let Some((field, _)) = TERMS.iter().find(|(_, names)| place_in(names).is_some()) {
        Some(Purpose::Term(field))
    } else if let Some(place) = place_in(&SAMPLE) {
        Some(Purpose::Sample(place))
    } else if let Some(place) = place_in(&LOCATION) {
        Some(Purpose::Location(place))
    } else if place_in(&ASSAY).is_some() {
        Some(Purpose::Assay)
    } else if place_in(&DESCRIPTION).is_some() {
        Some(Purpose::Description)
    } else if place_in(&POLARITY).is_some() {
        Some(Purpose::Polarity)
    } else {
        place_in(&ORDERS).map(|_| custom(name))
    }
}

fn custom(name: &str) -> Purpose {
    let own = letters(name);
    let is_of_assay = ORDERS.iter().chain(&OF_ASSAYS).any(|known| *known == own);
    Purpose::Custom { name: name.to_owned(), is_of_assay }
}

/// The columns that are used, by what they say.
#[derive(Default)]
pub(crate) struct Columns<'a> {
    pub(crate) sample: Option<usize>,
    pub(crate) description: Option<usize>,
    pub(crate) location: Option<usize>,
    /// Each with the field whose terms it has.
    pub(crate) terms: Vec<(&'static str, usize)>,
    pub(crate) of_samples: Vec<(&'a str, usize)>,
    pub(crate) of_assays: Vec<(&'a str, usize)>,
    pub(crate) factors: Vec<(&'a str, usize)>,
}

impl<'a> Columns<'a> {
    /// `filled` are the columns that have values, and `key` is the one that names the assays.
    pub(super) fn choose(purposes: &'a [Purpose], filled: &[usize], key: usize) -> Self {
        let mut columns = Self::default();
        let mut samples = Vec::new();
        let mut locations = Vec::new();
        for column in filled.iter().copied() {
            match &purposes[column] {
                // Another column says more of a location than the name that it is matched by.
                Purpose::Location(place) => locations.push((column == key, *place, column)),
                _ if column == key => {}
                Purpose::Sample(place) => samples.push((*place, column)),
                Purpose::Description => columns.description = columns.description.or(Some(column)),
                Purpose::Term(field) if columns.terms.iter().all(|(taken, _)| taken != field) => {
                    columns.terms.push((field, column));
                }
                Purpose::Custom { name, is_of_assay: true } => {
                    columns.of_assays.push((name, column))
                }
                Purpose::Custom { name, .. } => columns.of_samples.push((name, column)),
                Purpose::Factor(name) => columns.factors.push((name, column)),
                _ => {}
            }
        }
        columns.sample = samples.into_iter().min().map(|(_, column)| column);
        columns.location = locations.into_iter().min().map(|(_, _, column)| column);
        columns
    }

    pub(super) fn describe_samples(&self) -> bool {
        self.sample.is_some()
            || self.description.is_some()
            || !self.terms.is_empty()
            || !self.of_samples.is_empty()
    }

    pub(super) fn uses(&self, column: usize) -> bool {
        let named = [&self.terms, &self.of_samples, &self.of_assays, &self.factors];
        [self.sample, self.description, self.location].contains(&Some(column))
            || named.into_iter().flatten().any(|(_, own)| *own == column)
    }
}
