//! The two forms behind one face.

use std::io::Read;
use std::mem;
use std::sync::Arc;

use mztab_model::Version;

use crate::diagnostic::collector::Collector;
use crate::error::{Error, Result};
use crate::json::read::JsonSource;
use crate::json::rows::split_objects;
use crate::limits::check_items;
use crate::metadata::raw::RawMetadata;
use crate::metadata::section::MetadataLines;
use crate::options::{Form, ReadOptions};
use crate::stream::text::Text;
use crate::tab::cells::split_lines;
use crate::tab::read::TabSource;
use crate::table::block::RecordBlock;
use crate::table::raw_rows::{RawRows, RowSyntax};

pub(super) enum Source<R> {
    Tab(Box<TabSource<R>>),
    Json(Box<JsonSource<R>>),
}

impl<R: Read> Source<R> {
    /// Reads up to the first row. `known` is the version that an earlier pass found.
    pub(super) fn open(
        input: R,
        options: &ReadOptions,
        known: Option<Version>,
    ) -> Result<(Self, Version)> {
        let text = Text::open(input, options)?;
        match text.form() {
            Form::Tab => {
                let (source, version) = TabSource::open(text, options, known)?;
                Ok((Self::Tab(Box::new(source)), version))
            }
            Form::Json => {
                let (source, version) = JsonSource::open(text, options)?;
                Ok((Self::Json(Box::new(source)), version))
            }
        }
    }

    pub(super) fn next_batch(&mut self, metadata: &Arc<MetadataLines>) -> Result<Option<RawRows>> {
        match self {
            Self::Tab(source) => source.next_batch(),
            Self::Json(source) => source.next_batch(metadata),
        }
    }

    pub(super) fn text(&self) -> &Text<R> {
        match self {
            Self::Tab(source) => source.text(),
            Self::Json(source) => source.text(),
        }
    }

    pub(super) fn metadata(&self) -> &RawMetadata {
        match self {
            Self::Tab(source) => source.metadata(),
            Self::Json(source) => source.metadata(),
        }
    }

    pub(super) fn take_metadata(&mut self) -> RawMetadata {
        match self {
            Self::Tab(source) => mem::take(source.metadata_mut()),
            Self::Json(source) => mem::take(source.metadata_mut()),
        }
    }

    pub(super) fn findings(&self) -> Collector {
        match self {
            Self::Tab(source) => source.findings(),
            Self::Json(source) => source.findings(),
        }
    }
}

impl RawRows {
    /// Splits the rows into cells, in whichever form they are.
    pub(crate) fn split(mut self, findings: &mut Collector) -> Result<RecordBlock> {
        findings.adopt(mem::take(&mut self.repairs));
        // A row that is long enough to be past the limit fills its batch, and so is the last.
        if let Some(last) = self.rows.last() {
            let at_row = |error: Error| error.at(self.header.row_location(last.position, None));
            check_items(self.text_of(last)).map_err(at_row)?;
        }
        match &self.syntax {
            &RowSyntax::Tab(syntax) => split_lines(self, syntax, findings),
            RowSyntax::Json(metadata) => split_objects(&self, metadata, findings),
        }
    }
}
