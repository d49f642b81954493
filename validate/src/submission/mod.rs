//! A file as MetaboLights sees it, for the crates of this workspace.
//!
//! The check for that recipient and the export to ISA-Tab both read a file through this, so what
//! the one accepts is what the other writes.

mod data_files;
mod factors;
mod molecules;
mod names;
mod need;
#[rustfmt::skip]
#[path = "../generated/metabolights.rs"]
pub mod needs;
mod protocols;
mod publications;
mod settings;
mod values;

use foldhash::HashMap;
use mztab_io::design::{AssayDesign, Design};
use mztab_io::{Entry, MetadataLines, Result};
use mztab_model::Parameter;
use mztab_model::text::{is_null, parse_reference, split_parameters, split_references};
use mztab_model::v2_1::fields::{assay, metadata as key};

pub use self::data_files::{DataFile, FileKind};
pub use self::factors::Factor;
pub use self::molecules::{Ion, Ions, items_of};
pub use self::names::PersonName;
pub use self::need::{Need, Step};
pub use self::protocols::Protocol;
pub use self::publications::Publication;
pub use self::settings::Setting;
pub use self::values::{as_one, is_placeholder, plain_text, value_of, without_quotes};

pub struct Submission<'a> {
    pub lines: &'a MetadataLines,
    pub protocols: Vec<Protocol<'a>>,
    design: Design,
    /// The readable lines that have a value.
    entries: HashMap<Place<'a>, Vec<&'a Entry>>,
}

/// A field of one element. The id of a key without an index is 0.
#[derive(PartialEq, Eq, Hash)]
struct Place<'a> {
    element: &'a str,
    id: u32,
    field: &'a str,
}

/// One run of one assay. It is a row of the assay file.
#[derive(Clone, Copy)]
pub struct Measurement {
    pub assay: u32,
    pub run: Option<u32>,
}

impl<'a> Submission<'a> {
    pub fn of(lines: &'a MetadataLines) -> Result<Self> {
        let mut entries = HashMap::<_, Vec<_>>::default();
        for entry in lines.entries() {
            if let (Some(first), Some(field)) = (entry.path().first(), entry.field())
                && !entry.value().is_empty()
                && !is_null(entry.value())
            {
                let place = Place { element: first.field.name, id: entry.id(), field: field.name };
                entries.entry(place).or_default().push(entry);
            }
        }
        let design = Design::of(lines)?;
        let mut submission = Self { lines, protocols: Vec::new(), design, entries };
        submission.protocols = submission.read_protocols();
        Ok(submission)
    }

    pub fn assays(&self) -> &[AssayDesign] {
        &self.design.assays
    }

    /// `fields` are the names of an element and one of its fields, or that of a key alone.
    pub fn entries(&self, fields: &[&'a str], id: u32) -> &[&'a Entry] {
        let (Some(element), Some(field)) = (fields.first(), fields.last()) else { return &[] };
        self.entries.get(&Place { element, id, field }).map_or(&[], Vec::as_slice)
    }

    pub fn entry(&self, fields: &[&'a str], id: u32) -> Option<&'a Entry> {
        self.entries(fields, id).first().copied()
    }

    pub fn text(&self, fields: &[&'a str], id: u32) -> Option<String> {
        Some(plain_text(self.entry(fields, id)?.value())).filter(|text| !text.is_empty())
    }

    pub fn parameters(&self, fields: &[&'a str], id: u32) -> Vec<Parameter> {
        self.entries(fields, id).iter().flat_map(|entry| parameters_in(entry)).collect()
    }

    /// Those of all elements, such as every `software[n]`.
    pub fn all_parameters(&self, fields: &[&'a str]) -> Vec<Parameter> {
        let ids = fields.first().map_or(&[][..], |element| self.lines.ids(element));
        ids.iter().flat_map(|id| self.parameters(fields, *id)).collect()
    }

    pub fn references(&self, fields: &[&'a str], id: u32) -> Vec<u32> {
        let mut ids = Vec::new();
        for entry in self.entries(fields, id) {
            let target = entry.field().and_then(|field| field.target).unwrap_or_default();
            let items = split_references(entry.value());
            ids.extend(items.filter_map(|item| parse_reference(item, target)));
        }
        ids
    }

    pub fn sample_of(&self, assay: u32) -> Option<u32> {
        self.references(&[key::ASSAY, assay::SAMPLE_REF], assay).first().copied()
    }

    /// At least one.
    pub fn measurements_of(&self, assay: u32) -> Vec<Measurement> {
        let runs = self.references(&[key::ASSAY, assay::MS_RUN_REF], assay);
        if runs.is_empty() {
            return vec![Measurement { assay, run: None }];
        }
        runs.into_iter().map(|run| Measurement { assay, run: Some(run) }).collect()
    }

    pub fn measurements(&self) -> impl Iterator<Item = Measurement> {
        self.assays().iter().flat_map(|assay| self.measurements_of(assay.id))
    }
}

fn parameters_in(entry: &Entry) -> impl Iterator<Item = Parameter> {
    split_parameters(entry.value()).filter_map(|item| item.parse().ok())
}
