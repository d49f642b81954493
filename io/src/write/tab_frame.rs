//! What the tab form has round its rows: metadata, comments and headers.

use std::collections::VecDeque;
use std::io::Write;

use mztab_model::Comment;

use super::readback::Readback;
use crate::error::{Error, ErrorKind, Result};
use crate::metadata::links::TabLine;
use crate::metadata::section::MetadataLines;
use crate::options::WriteOptions;
use crate::tab::write::{
    check_line, comment_lines, header_line, kept_line_would_be_read, metadata_line,
};
use crate::tab::write_row::RowLines;
use crate::table::header::Header;

pub(super) struct TabFrame {
    /// Comments before the first row that are not yet due, by their line.
    comments: VecDeque<Comment>,
    /// Lines written before the first row.
    lines: u64,
    /// A copy of those, if they must be read back before a row follows.
    readback: Option<Readback>,
    /// The places of the tables whose header is written.
    headed: Vec<usize>,
}

impl TabFrame {
    /// Writes the metadata, whose values must be canonical, and the unknown lines kept with it.
    pub(super) fn begin(
        out: &mut impl Write,
        metadata: &MetadataLines,
        comments: Vec<Comment>,
        options: &WriteOptions,
        readback: Option<Readback>,
    ) -> Result<Self> {
        let mut frame = Self { comments: comments.into(), lines: 0, readback, headed: Vec::new() };
        let side = metadata.link_side(options.link_side);
        metadata.for_each_tab_line(side, |line| match line {
            TabLine::Usual { key, value, is_spread } => {
                frame.line(out, &metadata_line(&key, &value, is_spread)?)
            }
            TabLine::Added { key, value } => {
                frame.uncounted_line(out, &metadata_line(&key, &value, false)?)
            }
            TabLine::LeftOut => frame.count_line(out),
        })?;
        for line in metadata.unknown_lines() {
            check_line("a kept line", line)?;
            frame.line(out, line)?;
        }
        Ok(frame)
    }

    pub(super) fn header(&mut self, out: &mut impl Write, plan: &Header) -> Result<()> {
        // No comment comes between the blank line and its header.
        self.comments_within(out, 2)?;
        self.line(out, "")?;
        self.line(out, &header_line(plan)?)?;
        self.headed.push(plan.table().ordinal);
        self.read_back()
    }

    pub(super) fn rows(
        &mut self,
        out: &mut impl Write,
        plan: &Header,
        rows: &RowLines,
        are_first: bool,
    ) -> Result<()> {
        if are_first {
            self.header(out, plan)?;
            self.all_comments(out)?;
        }
        for (table, line) in &rows.headerless {
            if self.headed.contains(table) {
                return Err(kept_line_would_be_read(line));
            }
        }
        Ok(out.write_all(rows.text.as_bytes())?)
    }

    pub(super) fn finish(mut self, out: &mut impl Write) -> Result<()> {
        if self.lines == 0 {
            return Err(Error::new(
                ErrorKind::Unwritable,
                "there is no metadata and no table to write",
            ));
        }
        self.all_comments(out)?;
        self.read_back()
    }

    fn line(&mut self, out: &mut impl Write, line: &str) -> Result<()> {
        self.count_line(out)?;
        self.uncounted_line(out, line)
    }

    fn count_line(&mut self, out: &mut impl Write) -> Result<()> {
        self.comments_within(out, 1)?;
        self.lines += 1;
        Ok(())
    }

    fn uncounted_line(&mut self, out: &mut impl Write, line: &str) -> Result<()> {
        if let Some(readback) = &mut self.readback {
            readback.text.extend([line, "\n"]);
        }
        Ok(writeln!(out, "{line}")?)
    }

    /// Writes the comments whose place is within the next `lines` lines.
    fn comments_within(&mut self, out: &mut impl Write, lines: u64) -> Result<()> {
        loop {
            let last_line = Some(self.lines.saturating_add(lines));
            let Some(comment) =
                self.comments.pop_front_if(|comment| comment.line_number <= last_line)
            else {
                return Ok(());
            };
            self.lines += 1;
            self.uncounted_line(out, &comment_lines(&comment.text))?;
        }
    }

    fn all_comments(&mut self, out: &mut impl Write) -> Result<()> {
        while let Some(comment) = self.comments.pop_front() {
            self.lines += 1;
            self.uncounted_line(out, &comment_lines(&comment.text))?;
        }
        Ok(())
    }

    fn read_back(&mut self) -> Result<()> {
        match self.readback.take() {
            Some(readback) => readback.check(),
            None => Ok(()),
        }
    }
}
