//! The file round the rows: metadata, comments, headers and JSON brackets.

use std::collections::VecDeque;
use std::io::Write;
use std::sync::Arc;

use mztab_model::support::VersionVisitor;
use mztab_model::{AnyMzTab, Comment, Document, DocumentExtras};

use super::{Dropped, Encoded, Encoder};
use crate::json::EXTENSION;
use crate::metadata::MetadataLines;
use crate::{Error, ErrorKind, Form, Result, WriteOptions, json, tab};

pub(crate) struct Frame<W> {
    out: W,
    options: WriteOptions,
    spec: &'static mztab_model::spec::Spec,
    /// Comments before the first row that are not yet due.
    comments: VecDeque<Comment>,
    /// Lines written before the first row.
    lines: u64,
    /// The table being written, and whether it has rows.
    open: Option<(Arc<Encoder>, bool)>,
    /// The first table that may still be begun, and the first whose JSON member is not written.
    next_table: usize,
    next_member: usize,
    extras: DocumentExtras,
    dropped: Dropped,
}

struct MetadataJson<'a>(&'a MetadataLines, bool, &'a mut Dropped);

impl VersionVisitor for MetadataJson<'_> {
    type Output = Result<serde_json::Value>;

    fn visit<D: Document + Into<AnyMzTab>>(self) -> Self::Output {
        json::write::metadata::<D::Metadata>(self.0, self.1, self.2)
    }
}

impl<W: Write> Frame<W> {
    /// Writes the metadata. For the tab form its values must be canonical already.
    pub(crate) fn begin(out: W, metadata: &MetadataLines, options: &WriteOptions) -> Result<Self> {
        let mut comments = metadata.comments().to_vec();
        comments.sort_by_key(|comment| comment.line_number);
        let (extras, dropped) = Default::default();
        let (options, spec) = (options.clone(), metadata.version().spec());
        let mut frame = Self {
            out,
            options,
            spec,
            comments: comments.into(),
            lines: 0,
            open: None,
            next_table: 0,
            next_member: 0,
            extras,
            dropped,
        };
        if frame.options.form == Form::Tab {
            let lines = tab::write::metadata_lines(metadata, frame.options.inverse_links)?;
            lines.iter().try_for_each(|line| frame.line(line))?;
            return Ok(frame);
        }
        let object = metadata.version().visit(MetadataJson(
            metadata,
            frame.options.plain_json,
            &mut frame.dropped,
        ))?;
        frame.out.write_all(b"{\n\"metadata\": ")?;
        serde_json::to_writer_pretty(&mut frame.out, &object)?;
        if !frame.comments.is_empty() {
            frame.out.write_all(b",\n\"comment\": ")?;
            serde_json::to_writer_pretty(&mut frame.out, &std::mem::take(&mut frame.comments))?;
        }
        Ok(frame)
    }

    /// Writes the comments that are due by now; with `all`, those that are left.
    fn flush_comments(&mut self, all: bool) -> Result<()> {
        while let Some(comment) =
            self.comments.pop_front_if(|comment| all || comment.line_number <= Some(self.lines + 1))
        {
            self.lines += 1;
            writeln!(self.out, "{}", tab::write::comment_line(&comment.text)?)?;
        }
        Ok(())
    }

    fn line(&mut self, line: &str) -> Result<()> {
        self.flush_comments(false)?;
        self.lines += 1;
        Ok(writeln!(self.out, "{line}")?)
    }

    /// Makes this the table being written, unless it is already.
    pub(crate) fn enter(&mut self, encoder: &Arc<Encoder>) -> Result<()> {
        if self.open.as_ref().is_some_and(|open| Arc::ptr_eq(&open.0, encoder)) {
            return Ok(());
        }
        let table = encoder.plan.table();
        if table.ordinal < self.next_table {
            let order: Vec<_> = self.spec.tables.iter().map(|table| table.prefix).collect();
            let message = format!(
                "the {} table comes too late; tables are written whole, in the order {}",
                table.prefix,
                order.join(", ")
            );
            return Err(Error::new(ErrorKind::OutOfOrder, message));
        }
        self.close()?;
        self.dropped.merge(&encoder.dropped);
        (self.open, self.next_table) = (Some((Arc::clone(encoder), false)), table.ordinal + 1);
        Ok(())
    }

    fn header(&mut self, encoder: &Encoder) -> Result<()> {
        self.line("")?;
        self.line(&tab::write::header_line(&encoder.plan)?)
    }

    /// jmzTab-m gives every table a member, with no rows if it is absent.
    fn absent_members(&mut self, before: usize) -> Result<()> {
        for table in &self.spec.tables[self.next_member..before] {
            write!(self.out, ",\n\"{}\": []", table.member)?;
        }
        self.next_member = before + 1;
        Ok(())
    }

    pub(crate) fn rows(&mut self, encoder: &Arc<Encoder>, rows: &Encoded) -> Result<()> {
        self.enter(encoder)?;
        self.dropped.merge(&rows.dropped);
        let first = rows.len() > 0
            && self.open.as_mut().is_some_and(|open| !std::mem::replace(&mut open.1, true));
        let mut json = &rows.json[..];
        if first && self.options.form == Form::Tab {
            self.header(encoder).and_then(|()| self.flush_comments(true))?;
        } else if first {
            self.absent_members(encoder.plan.table().ordinal)?;
            write!(self.out, ",\n\"{}\": [", encoder.plan.table().member)?;
            let (opening, replaced) = rows
                .opening
                .as_ref()
                .map_or((&b","[..], 1), |(opening, length)| (opening, *length));
            self.out.write_all(&opening[1..])?;
            json = &json[replaced..];
        }
        self.out.write_all(json)?;
        Ok(self.out.write_all(rows.text.as_bytes())?)
    }

    fn close(&mut self) -> Result<()> {
        let Some((encoder, has_rows)) = self.open.take() else { return Ok(()) };
        let plan = &encoder.plan;
        // The names of a producer's own columns are content, even without rows.
        let says_nothing = self.spec.drops_empty_tables
            && plan.columns().iter().all(|column| column.field().is_some());
        match self.options.form {
            Form::Json if has_rows => self.out.write_all(b"\n]")?,
            _ if has_rows || says_nothing => {}
            Form::Tab => self.header(&encoder)?,
            Form::Json if self.options.plain_json => {
                self.dropped.add("header of a table without rows", 1)
            }
            Form::Json => {
                drop(self.extras.headers.insert(
                    plan.table().prefix.to_owned(),
                    plan.names().map(str::to_owned).collect(),
                ))
            }
        }
        Ok(())
    }

    pub(crate) fn finish(mut self) -> Result<(W, Dropped)> {
        self.close()?;
        if self.options.form == Form::Tab && self.lines == 0 {
            return Err(Error::new(
                ErrorKind::Unwritable,
                "there is no metadata and no table to write",
            ));
        }
        self.flush_comments(true)?;
        if self.options.form == Form::Json {
            self.absent_members(self.spec.tables.len())?;
            if !self.extras.is_empty() {
                write!(self.out, ",\n\"{EXTENSION}\": {}", serde_json::to_string(&self.extras)?)?;
            }
            self.out.write_all(b"\n}\n")?;
        }
        self.out.flush()?;
        Ok((self.out, self.dropped))
    }
}
