//! What JSON has round its rows: metadata, comments and brackets.

use std::io::Write;

use mztab_model::spec::Table;
use mztab_model::support::VersionVisitor;
use mztab_model::{AnyMzTab, Comment, Document, DocumentExtras};

use super::encoder::Encoded;
use crate::error::Result;
use crate::json::syntax::{COMMENTS, EXTENSION};
use crate::json::write::write_metadata;
use crate::metadata::section::MetadataLines;
use crate::options::WriteOptions;
use crate::table::encoding::Dropped;
use crate::table::header::Header;

pub(super) struct JsonFrame {
    tables: &'static [Table],
    /// The first table whose member is not written.
    next_member: usize,
    extras: DocumentExtras,
    is_plain: bool,
}

struct MetadataObject<'a, W> {
    out: &'a mut W,
    metadata: &'a MetadataLines,
    options: &'a WriteOptions,
    dropped: &'a mut Dropped,
}

impl<W: Write> VersionVisitor for MetadataObject<'_, W> {
    type Output = Result<()>;

    fn visit<D: Document + Into<AnyMzTab>>(self) -> Self::Output {
        write_metadata::<D::Metadata>(self.out, self.metadata, self.options, self.dropped)
    }
}

impl JsonFrame {
    /// Writes the metadata and its comments.
    pub(super) fn begin(
        out: &mut impl Write,
        metadata: &MetadataLines,
        comments: &[Comment],
        options: &WriteOptions,
        dropped: &mut Dropped,
    ) -> Result<Self> {
        let version = metadata.version();
        out.write_all(b"{\n\"metadata\": ")?;
        version.visit(MetadataObject { out, metadata, options, dropped })?;
        if !comments.is_empty() {
            write!(out, ",\n\"{COMMENTS}\": ")?;
            serde_json::to_writer_pretty(&mut *out, comments)?;
        }
        Ok(Self {
            tables: version.spec().tables,
            next_member: 0,
            extras: DocumentExtras::default(),
            is_plain: options.plain_json,
        })
    }

    pub(super) fn rows(
        &mut self,
        out: &mut impl Write,
        table: &Table,
        rows: &Encoded,
        are_first: bool,
    ) -> Result<()> {
        if !are_first {
            return Ok(out.write_all(&rows.json)?);
        }
        self.absent_members(out, table.ordinal)?;
        write!(out, ",\n\"{}\": [", table.member)?;
        // The first row has no comma before it.
        match &rows.opening {
            Some(opening) => {
                out.write_all(&opening.bytes[1..])?;
                out.write_all(&rows.json[opening.replaces..])?;
            }
            None => out.write_all(&rows.json[1..])?,
        }
        Ok(())
    }

    pub(super) fn end_rows(out: &mut impl Write) -> Result<()> {
        Ok(out.write_all(b"\n]")?)
    }

    /// Keeps the header of a table without rows, which has no standard place.
    pub(super) fn keep_header(&mut self, plan: &Header, dropped: &mut Dropped) {
        if self.is_plain {
            dropped.add("header of a table without rows", 1);
        } else {
            let names = plan.names().map(str::to_owned).collect();
            self.extras.headers.insert(plan.table().prefix.to_owned(), names);
        }
    }

    pub(super) fn finish(mut self, out: &mut impl Write) -> Result<()> {
        self.absent_members(out, self.tables.len())?;
        if !self.extras.is_empty() {
            write!(out, ",\n\"{EXTENSION}\": {}", serde_json::to_string(&self.extras)?)?;
        }
        Ok(out.write_all(b"\n}\n")?)
    }

    /// jmzTab-m gives every table a member, with no rows if it is absent.
    fn absent_members(&mut self, out: &mut impl Write, before: usize) -> Result<()> {
        for table in &self.tables[self.next_member..before] {
            write!(out, ",\n\"{}\": []", table.member)?;
        }
        self.next_member = before + 1;
        Ok(())
    }
}
