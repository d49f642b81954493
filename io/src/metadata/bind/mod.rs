//! Gives each metadata line its field, and keeps what has none.

mod binder;
mod comments;
mod deferred;
mod finish;
mod inverse;
mod reports;

use crate::diagnostic::collector::Collector;
use crate::options::ReadOptions;
use mztab_model::Version;

use self::binder::Binder;
use super::raw::{RawEntry, RawMetadata};
use super::section::MetadataLines;
use crate::error::Result;

impl RawMetadata {
    /// Resolves the keys by a version's field tables.
    pub(crate) fn bind(&self, version: Version, options: &ReadOptions) -> Result<MetadataLines> {
        self.bind_entries(self.entries.iter().cloned(), version, Collector::outside_rows(options))
    }

    /// Like [`bind`](Self::bind), for lines that are not needed again.
    pub(crate) fn into_bound_for(
        mut self,
        version: Version,
        options: &ReadOptions,
    ) -> Result<MetadataLines> {
        let entries = std::mem::take(&mut self.entries);
        self.bind_entries(entries.into_iter(), version, Collector::outside_rows(options))
    }

    /// Likewise, for lines that were not read from an input.
    pub(crate) fn into_bound(self, version: Version) -> Result<MetadataLines> {
        self.into_bound_for(version, &ReadOptions::default())
    }

    fn bind_entries(
        &self,
        entries: impl ExactSizeIterator<Item = RawEntry>,
        version: Version,
        findings: Collector,
    ) -> Result<MetadataLines> {
        let count = entries.len();
        let mut binder = Binder::new(version, count, findings);
        for (source, line) in entries.enumerate() {
            binder.take(line, source)?;
        }
        binder.number_the_rest();
        binder.spread_shared()?;
        let side_of_input = binder.invert_links();

        let mut lines = binder.finish(self.link_side.unwrap_or(side_of_input));
        lines.unknown_lines.clone_from(&self.unknown_lines);
        lines.comments = comments::place(self, count, &lines);
        Ok(lines)
    }
}
