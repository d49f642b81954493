//! What every conversion starts from and arrives at.

use mztab_model::v1_0::fields::metadata::CUSTOM;
use mztab_model::{Parameter, Version};

use crate::error::Result;
use crate::location::Location;
use crate::metadata::key::{Step, key_text};
use crate::metadata::raw::{RawEntry, RawMetadata, is_spread};
use crate::read::summary::FileSummary;
use crate::stream::input::Input;
use crate::table::header::Header;
use crate::table::record::Record;
use crate::wording::counted;
use crate::write::pipeline::TableJob;

/// The file that is converted.
#[derive(Clone, Copy)]
pub(super) struct Original<'a> {
    pub(super) input: &'a Input,
    pub(super) summary: &'a FileSummary,
}

impl Original<'_> {
    /// A look at every row before anything is written.
    pub(super) fn scan(self, mut each: impl FnMut(&Record<'_>)) -> Result<()> {
        let mut reader = self.summary.reader(self.input)?;
        while let Some(record) = reader.next_record()? {
            each(&record);
        }
        Ok(())
    }
}

/// What is to be written.
pub(super) struct Plan {
    pub(super) metadata: RawMetadata,
    pub(super) jobs: Vec<TableJob<'static>>,
    /// What the target cannot hold, in words.
    pub(super) lost: Vec<String>,
}

pub(super) fn lost_table(header: &Header, rows: u64) -> String {
    format!("the {} table ({})", header.table().prefix, counted(rows, "row"))
}

/// The text of a key from the names of its fields. `index` goes to the first.
pub(super) fn key_in(version: Version, names: &[&str], mut index: Option<u32>) -> String {
    let mut fields = version.spec().metadata;
    let mut path = Vec::new();
    for name in names {
        let Some(field) = fields.iter().find(|field| field.name == *name) else { break };
        path.push(Step { field, index: index.take() });
        fields = field.children;
    }
    key_text(&path)
}

/// A metadata line that the target has no key for, as a user parameter.
pub(super) fn as_custom(key: &str, value: &str) -> RawEntry {
    let name = if key.is_empty() { "unnamed" } else { key };
    let parameter = |value: &str| Parameter::user(name).with_value(value).to_string();
    match value.split_once('\t') {
        // A value in several cells is no one value, and its line must not pass for sound.
        Some((first, others)) if is_spread(value) => {
            let cells = format!("{}\t{others}", parameter(first));
            RawEntry::of_cells(CUSTOM.to_owned(), cells, Location::default())
        }
        _ => RawEntry::new(CUSTOM, parameter(value)),
    }
}
