//! Tells the version of a tab file from its metadata and its first header.

use foldhash::HashMap;
use mztab_model::Version;
use mztab_model::spec::{Field, Need, Shape};

use crate::line::{ClassifiedLine, LineKind, clean};
use crate::metadata::raw::RawMetadata;
use crate::metadata::version::{choose_version, declared_by};
use crate::table::column::{Class, classify};

/// The columns that tell the formats apart are among the first of a header.
const COLUMNS_COMPARED: usize = 200;

/// What speaks for one version or another, besides the metadata read so far.
#[derive(Default)]
pub(super) struct Evidence {
    /// What an earlier pass over the file found.
    known: Option<Version>,
    /// The value of a version line that is further down.
    stated_ahead: Option<String>,
    /// The prefix and the leading names of the first header.
    first_header: Option<(String, Vec<String>)>,
}

impl Evidence {
    pub(super) fn new(known: Option<Version>, stated_ahead: Option<String>) -> Self {
        Self { known, stated_ahead, first_header: None }
    }

    pub(super) fn set_first_header(&mut self, line: &ClassifiedLine<'_>) {
        let names = line.cells().take(COLUMNS_COMPARED).map(|name| clean(name).into_owned());
        self.first_header = Some((clean(line.prefix).into_owned(), names.collect()));
    }

    pub(super) fn version(&self, metadata: &RawMetadata) -> Version {
        if let Some(known) = self.known {
            return known;
        }
        let stated = metadata.declared_version().or(self.stated_ahead.as_deref());
        let stated_version = stated.and_then(declared_by);
        let mut key_fits = HashMap::default();
        for version in Version::ALL {
            key_fits.insert(*version, metadata.keys_known_to(*version));
        }
        let key_fit = |version: Version| key_fits[&version];
        let table_fit = |version: Version| {
            let is_likely =
                stated_version == Some(version) && key_fit(version) >= key_fit(Version::V1_0Draft);
            self.table_fit(version, is_likely)
        };
        choose_version(stated, table_fit, key_fit)
    }

    /// How well the first header fits a version.
    fn table_fit(&self, version: Version, is_likely: bool) -> usize {
        let Some((prefix, names)) = &self.first_header else { return 0 };
        let mut tables = version.spec().tables.iter();
        let Some(table) = tables.find(|table| table.header_prefix.eq_ignore_ascii_case(prefix))
        else {
            return 0;
        };
        let mut fields: Vec<&Field> = Vec::new();
        for name in names {
            if let (_, Class::Standard(field, _)) = classify(table, name) {
                fields.push(field);
            }
        }
        let is_present =
            |wanted: &Field| fields.iter().any(|field| field.ordinal == wanted.ordinal);
        let is_always_there = |field: &&Field| {
            field.need == Need::Required && field.when.is_empty() && field.shape != Shape::Indexed
        };
        if is_likely && table.columns.iter().filter(is_always_there).all(is_present) {
            // Further columns do not speak against a version that has all of its own.
            COLUMNS_COMPARED + 1
        } else if fields.iter().any(|field| field.marker) {
            fields.len()
        } else {
            0
        }
    }
}

/// The version that a line states, if it is that line.
pub(super) fn stated_in(text: &str) -> Option<String> {
    let line = ClassifiedLine::new(text, []);
    if !matches!(line.kind, LineKind::Metadata) {
        return None;
    }
    let mut cells = line.cells().map(clean);
    let key = cells.next()?;
    let value = cells.find(|cell| !cell.is_empty())?;
    RawMetadata::is_version_key(&key).then(|| value.into_owned())
}
