//! Takes in the lines of a tab file that are no rows: metadata, comments, headers, and text to keep.

use std::collections::VecDeque;
use std::sync::Arc;

use mztab_model::spec::Table;
use mztab_model::{Comment, Version};

use super::cells::{report_open_end, report_padding, report_untidy};
use super::version::Evidence;
use crate::diagnostic::collector::{Collector, Note, fingerprint};
use crate::diagnostic::{Code, Location};
use crate::error::Result;
use crate::limits::{MAX_COLUMNS, check_items, cost_of_columns, cost_of_line, too_many_columns};
use crate::line::{self, COMMENT, ClassifiedLine, LineKind, METADATA, clean, without_padding};
use crate::metadata::key::is_key_of;
use crate::metadata::raw::{Anchor, RawEntry, RawMetadata, is_spread};
use crate::options::{Form, ReadOptions};
use crate::stream::lines::SourceLine;
use crate::table::block::RawRows;
use crate::table::header::Header;
use crate::table::kept::{self, spaced_prefix};
use crate::wording::quoted;

const MAX_TITLE_BYTES: usize = 1 << 20;

/// What is known from the lines so far.
#[derive(Default)]
pub(crate) struct LineDispatcher {
    pub(super) options: ReadOptions,
    pub(crate) findings: Collector,
    pub(crate) metadata: RawMetadata,
    /// Settled at the first header.
    pub(super) version: Option<Version>,
    pub(super) evidence: Evidence,
    /// The number of the latest line that was sorted.
    pub(super) line: u64,
    /// Each table's latest header, and its rows so far.
    pub(super) tables: Vec<Option<(Arc<Header>, u64)>>,
    /// The table of the latest header or row.
    pub(super) current: Option<&'static Table>,
    pub(super) headers_before_rows: usize,
    pub(super) new_headers: VecDeque<Arc<Header>>,
    pub(super) rows_began: bool,
    /// Lines above the first mzTab line; `None` once that has come.
    pub(super) title: Option<Vec<(String, u64)>>,
    /// Comments before the first row that wait for the line that they precede.
    pub(super) loose_comments: Vec<String>,
    /// The memory that lines other than rows take, and the part of it that no batch carries off.
    pub(super) held: usize,
    pub(super) held_for_good: usize,
}

impl LineDispatcher {
    fn here(&self) -> Location {
        Location::line(self.line)
    }

    /// Takes in any line but a row, for which it only gives the table.
    pub(super) fn sort(
        &mut self,
        source: &SourceLine<'_>,
        batch: Option<&mut RawRows>,
    ) -> Result<Option<&'static Table>> {
        let text = source.text;
        self.line = source.number;
        let line = self.classify(text);
        match line.kind {
            LineKind::Blank => return Ok(None),
            LineKind::Row(table) if self.tables.get(table.ordinal).is_some_and(Option::is_some) => {
                return Ok(Some(table));
            }
            LineKind::Unknown if self.holds_as_title(&line, text) => return Ok(None),
            LineKind::Metadata | LineKind::Comment | LineKind::LooseComment => self.end_title(true),
            _ => self.end_title(false),
        }
        // Written after a row of this batch, a row without a header could come to have one.
        let stays_in_batch = |batch: &&mut RawRows| match line.kind {
            LineKind::Metadata => false,
            LineKind::Row(table) => table.ordinal > batch.header.table().ordinal,
            _ => true,
        };
        let batch = batch.filter(stays_in_batch);
        self.hold(&line, text, batch.is_none()).map_err(|error| error.at(self.here()))?;

        if !source.has_end {
            report_open_end(self.line, &mut self.findings);
        }
        if !matches!(line.kind, LineKind::Unknown | LineKind::Row(_))
            && line.rest.is_some_and(|rest| rest.ends_with('\t'))
        {
            report_padding(self.line, &mut self.findings);
        }
        match line.kind {
            LineKind::Metadata => self.take_metadata(&line),
            LineKind::Comment | LineKind::LooseComment => self.take_comment(&line, batch),
            LineKind::Header(table) => self.take_header(&line, table),
            _ => self.keep_unknown(text, self.line, batch),
        }
        Ok(None)
    }

    /// The first header settles the version, and with it which prefixes are known.
    fn classify<'a>(&mut self, text: &'a str) -> ClassifiedLine<'a> {
        if self.version.is_none() {
            let line = ClassifiedLine::classify(text, line::all_tables());
            if !matches!(line.kind, LineKind::Header(_)) {
                return line;
            }
            self.evidence.set_first_header(&line);
        }
        ClassifiedLine::classify(text, self.settle_version().spec().tables.iter())
    }

    /// Counts a line against the limits.
    fn hold(&mut self, line: &ClassifiedLine<'_>, text: &str, for_good: bool) -> Result<()> {
        check_items(text)?;
        let cells = line.cells().take(MAX_COLUMNS + 1).count();
        if cells > MAX_COLUMNS {
            return Err(too_many_columns());
        }
        let mut cost = cost_of_line(text);
        if let LineKind::Header(_) = line.kind {
            cost += cost_of_columns(cells);
        }
        self.held += cost;
        if for_good {
            self.held_for_good += cost;
        }
        if self.held > self.options.max_held() {
            return Err(self.options.too_much_held("the text outside tables"));
        }
        Ok(())
    }

    fn holds_as_title(&mut self, line: &ClassifiedLine<'_>, text: &str) -> bool {
        let Some(title) = &mut self.title else { return false };
        let is_key = |cell| Version::ALL.iter().any(|version| is_key_of(*version, &clean(cell)));
        let is_damaged_metadata =
            spaced_prefix(text).is_some() || line.cells().next().is_some_and(is_key);
        if is_damaged_metadata || text.len() > MAX_TITLE_BYTES {
            return false;
        }
        title.push((text.to_owned(), self.line));
        true
    }

    fn end_title(&mut self, above_metadata: bool) {
        for (text, line) in self.title.take().unwrap_or_default() {
            if above_metadata {
                let message = format!(
                    "{} is above the first mzTab line, and is left out",
                    quoted(without_padding(&text))
                );
                self.findings
                    .add(Code::TextBeforeMetadata, 0, || Note::at(Location::line(line), message));
            } else {
                self.keep_unknown(&text, line, None);
            }
        }
    }

    pub(super) fn settle_version(&mut self) -> Version {
        if let Some(version) = self.version {
            return version;
        }
        let version = self.version_by_all_metadata();
        self.version = Some(version);
        self.tables.resize(version.spec().tables.len(), None);
        version
    }

    /// The version by the metadata so far, which may be more than the first header had above it.
    pub(crate) fn version_by_all_metadata(&self) -> Version {
        self.evidence.version(&self.metadata)
    }

    pub(super) fn anchor_comments(&mut self, anchor: Anchor) {
        let first = self.metadata.entries.is_empty()
            && self.metadata.unknown_lines.is_empty()
            && self.current.is_none();
        let anchor = if first { Anchor::Start } else { anchor };
        self.metadata.comments.extend(self.loose_comments.drain(..).map(|text| (text, anchor)));
    }

    fn report_prefix(&mut self, written: &str, known: &str) {
        let at = self.here().cell(1);
        if written != known
            && (report_untidy(written, || at.clone(), &mut self.findings) != known
                || written.trim() != written)
        {
            let note = || {
                Note::at(
                    at,
                    format!("the prefix {} has the wrong case or stray spaces", quoted(written)),
                )
            };
            self.findings.add(Code::NameSpelling, fingerprint("prefix"), || {
                note().help(format!("write `{known}`"))
            });
        }
    }

    /// Also gives the length of the prefix.
    pub(super) fn report_row_prefix(&mut self, text: &str, table: &Table) -> usize {
        let length = text.find('\t').unwrap_or(text.len());
        self.report_prefix(&text[..length], table.prefix);
        length
    }

    fn take_metadata(&mut self, line: &ClassifiedLine<'_>) {
        self.report_prefix(line.prefix, METADATA);
        let here = self.here();
        let cells = line.cells().zip(2..).map(|(cell, at)| {
            report_untidy(cell, || here.cell(at), &mut self.findings).into_owned()
        });
        let mut cells: Vec<_> = cells.collect();
        let mut key = if cells.is_empty() { String::new() } else { cells.remove(0) };
        // A key that is not understood is written back with the spaces that its quotes protect.
        if let Some(inner) = line.cells().next().and_then(line::spaced_inside_quotes) {
            inner.clone_into(&mut key);
        }
        let mut value = cells.join("\t");
        if cells.len() > 1 && !is_spread(&value) {
            let message = format!("the value of {} comes after an empty cell", quoted(&key));
            self.findings.add_distinct(Code::RowWidth, u64::MAX, self.line, || {
                Note::at(here.cell(4), message)
            });
            value = value.trim().to_owned();
        }
        if let Some(table) = self.current {
            let message =
                format!("{} comes after the {} table has begun", quoted(&key), table.prefix);
            self.findings.add(Code::SectionOrder, u64::MAX, || Note::at(here.clone(), message));
        }
        self.anchor_comments(Anchor::BeforeEntry(self.metadata.entries.len()));
        self.metadata.entries.push(RawEntry::of_cells(key, value, here));
    }

    fn take_comment(&mut self, line: &ClassifiedLine<'_>, batch: Option<&mut RawRows>) {
        if let LineKind::LooseComment = line.kind {
            let here = self.here();
            self.findings.add(Code::CommentWithoutTab, 0, || {
                Note::at(here, "`COM` is not followed by a tab")
            });
        } else {
            self.report_prefix(line.prefix, COMMENT);
        }
        let text = line.cells().map(clean).collect::<Vec<_>>().join("\t").trim_end().to_owned();
        let Some(batch) = batch else { return self.loose_comments.push(text) };
        let attachments = batch.attachments.entry(batch.rows.len().saturating_sub(1));
        if attachments.lines.is_empty() {
            attachments.comments.push(Comment::new(text));
        } else {
            // Among unknown lines, a comment keeps its place by being one of them.
            let mut written = String::new();
            super::write::push_comment(&text, &mut written);
            attachments.lines.push(written);
        }
    }

    fn take_header(&mut self, line: &ClassifiedLine<'_>, table: &'static Table) {
        let Some(version) = self.version else { return };
        self.report_prefix(line.prefix, table.header_prefix);
        let here = self.here();
        let names = line
            .cells()
            .zip(2..)
            .map(|(cell, at)| report_untidy(cell, || here.cell(at), &mut self.findings));
        let names: Vec<_> = names.collect();
        let header = Arc::new(Header::bind(version, table, &names, Form::Tab, here.line));
        for ((written, column), at) in
            names.iter().zip(header.columns()).zip(2..).filter(|((w, c), _)| *w != c.name())
        {
            self.findings.add(Code::NameSpelling, fingerprint(table.prefix), || {
                let message =
                    format!("the column {} has the wrong case or stray spaces", quoted(written));
                Note::at(here.cell(at), message).help(format!("write {}", quoted(column.name())))
            });
        }
        match &self.tables[table.ordinal] {
            Some((first, _)) => {
                let message = format!(
                    "the {} table has a header already, at {}",
                    table.prefix,
                    first.location(None)
                );
                self.findings
                    .add(Code::RepeatedHeader, table.ordinal as u64, || Note::at(here, message));
            }
            None => self.anchor_comments(Anchor::AfterHeaders(self.headers_before_rows)),
        }
        self.enter(table);
        let earlier = self.tables[table.ordinal].take();
        let repeated = earlier.as_ref().filter(|(earlier, _)| earlier.names().eq(header.names()));
        if repeated.is_none() {
            header.report(0, &mut self.findings);
        }
        let header = repeated.map_or(header, |(earlier, _)| Arc::clone(earlier));
        self.headers_before_rows += usize::from(earlier.is_none() && !self.rows_began);
        self.tables[table.ordinal] =
            Some((Arc::clone(&header), earlier.map_or(0, |earlier| earlier.1)));
        self.new_headers.push_back(header);
    }

    pub(super) fn enter(&mut self, table: &'static Table) {
        if let Some(before) =
            self.current.replace(table).filter(|before| before.ordinal > table.ordinal)
        {
            let (here, message) = (
                self.here(),
                format!(
                    "the {} table must be complete before the {} table",
                    table.prefix, before.prefix
                ),
            );
            self.findings.add(Code::SectionOrder, table.ordinal as u64, || Note::at(here, message));
        }
    }

    fn keep_unknown(&mut self, text: &str, number: u64, batch: Option<&mut RawRows>) {
        let text = without_padding(text);
        kept::report(text, self.version, &Location::line(number), &mut self.findings);
        match batch {
            Some(batch) => batch
                .attachments
                .entry(batch.rows.len().saturating_sub(1))
                .lines
                .push(text.to_owned()),
            None => {
                self.anchor_comments(Anchor::BeforeUnknownLine(self.metadata.unknown_lines.len()));
                self.metadata.unknown_lines.push(text.to_owned());
            }
        }
    }
}
