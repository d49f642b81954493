//! The file round the rows: metadata, comments, headers and JSON brackets.

use std::collections::VecDeque;
use std::io::Write;
use std::sync::Arc;

use mztab_model::support::VersionVisitor;
use mztab_model::{AnyMzTab, Comment, Document, DocumentExtras};

use super::head::Head;
use super::{Dropped, Encoded, Encoder};
use crate::error::{Error, ErrorKind, Result};
use crate::json::{self, EXTENSION};
use crate::metadata::MetadataLines;
use crate::metadata::links::TabLine;
use crate::options::{Form, WriteOptions};
use crate::tab;

pub(crate) struct FileWriter<W> {
    out: W,
    options: WriteOptions,
    spec: &'static mztab_model::spec::Spec,
    /// Comments before the first row that are not yet due.
    comments: VecDeque<Comment>,
    /// Lines written before the first row.
    lines: u64,
    /// A copy of those, if they must be read back before a row follows.
    head: Option<Head>,
    /// The places of the tables whose header is written.
    headed: Vec<usize>,
    /// The table being written, and whether it has rows.
    open: Option<(Arc<Encoder>, bool)>,
    /// The first table that may still be begun, and the first whose JSON member is not written.
    next_table: usize,
    next_member: usize,
    extras: DocumentExtras,
    dropped: Dropped,
}

struct MetadataJson<'a>(&'a MetadataLines, &'a WriteOptions, &'a mut Dropped);

impl VersionVisitor for MetadataJson<'_> {
    type Output = Result<serde_json::Value>;

    fn visit<D: Document + Into<AnyMzTab>>(self) -> Self::Output {
        json::write::metadata::<D::Metadata>(self.0, self.1, self.2)
    }
}

impl<W: Write> FileWriter<W> {
    /// Writes the metadata. For the tab form its values must be canonical already.
    pub(super) fn begin(
        out: W,
        metadata: &MetadataLines,
        options: &WriteOptions,
        head: Option<Head>,
    ) -> Result<Self> {
        let mut comments = metadata.comments().to_vec();
        comments.sort_by_key(|comment| comment.line_number);
        let (extras, dropped) = Default::default();
        let (options, spec) = (options.clone(), metadata.version().spec());
        let mut file = Self {
            out,
            options,
            spec,
            comments: comments.into(),
            lines: 0,
            head,
            headed: Vec::new(),
            open: None,
            next_table: 0,
            next_member: 0,
            extras,
            dropped,
        };
        if file.options.form == Form::Tab {
            file.metadata_lines(metadata)?;
            return Ok(file);
        }
        let object =
            metadata.version().visit(MetadataJson(metadata, &file.options, &mut file.dropped))?;
        file.out.write_all(b"{\n\"metadata\": ")?;
        serde_json::to_writer_pretty(&mut file.out, &object)?;
        if !file.comments.is_empty() {
            file.out.write_all(b",\n\"comment\": ")?;
            serde_json::to_writer_pretty(&mut file.out, &std::mem::take(&mut file.comments))?;
        }
        Ok(file)
    }

    /// Writes the lines of the metadata section, then the unknown lines kept with it.
    fn metadata_lines(&mut self, metadata: &MetadataLines) -> Result<()> {
        let side = metadata.link_side(self.options.link_side);
        metadata.for_each_tab_line(side, |line| match line {
            TabLine::Usual { key, value, is_spread } => {
                self.line(&tab::write::metadata_line(&key, &value, is_spread)?)
            }
            TabLine::Added { key, value } => {
                self.write_line(&tab::write::metadata_line(&key, &value, false)?)
            }
            TabLine::LeftOut => self.count_line(),
        })?;
        for line in metadata.unknown_lines() {
            tab::write::check_line("a kept line", line)?;
            self.line(line)?;
        }
        Ok(())
    }

    /// Writes the comments whose place is within the next `lines` lines.
    fn flush_comments(&mut self, lines: u64) -> Result<()> {
        while let Some(comment) = self
            .comments
            .pop_front_if(|comment| comment.line_number <= Some(self.lines.saturating_add(lines)))
        {
            self.lines += 1;
            self.write_line(&tab::write::comment_lines(&comment.text))?;
        }
        Ok(())
    }

    fn flush_all_comments(&mut self) -> Result<()> {
        self.flush_comments(u64::MAX)
    }

    fn count_line(&mut self) -> Result<()> {
        self.flush_comments(1)?;
        self.lines += 1;
        Ok(())
    }

    fn write_line(&mut self, line: &str) -> Result<()> {
        if let Some(head) = &mut self.head {
            head.text.extend([line, "\n"]);
        }
        Ok(writeln!(self.out, "{line}")?)
    }

    fn line(&mut self, line: &str) -> Result<()> {
        self.count_line()?;
        self.write_line(line)
    }

    fn check_head(&mut self) -> Result<()> {
        self.head.take().map_or(Ok(()), Head::check)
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
        // No comment comes between the blank line and its header.
        self.flush_comments(2)?;
        self.line("")?;
        self.line(&tab::write::header_line(&encoder.plan)?)?;
        self.headed.push(encoder.plan.table().ordinal);
        self.check_head()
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
            self.header(encoder).and_then(|()| self.flush_all_comments())?;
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
        for (table, line) in &rows.tab.headerless {
            if self.headed.contains(table) {
                return Err(tab::write::kept_line_would_be_read(line));
            }
        }
        self.out.write_all(json)?;
        Ok(self.out.write_all(rows.tab.text.as_bytes())?)
    }

    fn close(&mut self) -> Result<()> {
        let Some((encoder, has_rows)) = self.open.take() else { return Ok(()) };
        let plan = &encoder.plan;
        match self.options.form {
            Form::Json if has_rows => self.out.write_all(b"\n]")?,
            _ if has_rows || encoder.is_left_out_if_empty => {}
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
        self.flush_all_comments()?;
        self.check_head()?;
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
