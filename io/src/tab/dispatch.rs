//! Takes in the lines of a tab file that are no rows: metadata, comments, headers, and text to keep.

use crate::repair::{Certainty, Edit, Repair};
use mztab_model::text::parse_reference;
use mztab_model::v2_0::fields::metadata::STUDY_VARIABLE;
use std::borrow::Cow;
use std::collections::{BTreeMap, VecDeque};
use std::sync::Arc;

use mztab_model::spec::Table;
use mztab_model::{Comment, Version};

use super::untidy::{clean_and_report, clean_tolerating_quotes, report_open_end, report_padding};
use super::version::Evidence;
use super::write::comment_lines;
use crate::diagnostic::Code;
use crate::diagnostic::collector::{Collector, Note, Scope};
use crate::error::Result;
use crate::limits::{MAX_COLUMNS, check_items, cost_of_columns, cost_of_line, too_many_columns};
use crate::line::{
    COMMENT_PREFIX, ClassifiedLine, LineKind, METADATA_PREFIX, all_tables, clean, is_known_prefix,
    metadata_text, spaced_inside_quotes, without_padding,
};
use crate::location::Location;
use crate::metadata::key::is_key_of;
use crate::metadata::raw::{Anchor, RawEntry, RawMetadata, is_spread};
use crate::options::{Form, ReadOptions};
use crate::stream::lines::SourceLine;
use crate::table::header::Header;
use crate::table::kept::{self, spaced_prefix};
use crate::table::raw_rows::{RawRows, RowSyntax};
use crate::wording::quoted;

/// More lines than this above the first mzTab line are no title, but another kind of file.
const MAX_TITLE_LINES: usize = 50;
const MAX_TITLE_BYTES: usize = 1 << 20;

/// What is known from the lines so far.
#[derive(Default)]
pub(super) struct LineDispatcher {
    options: ReadOptions,
    pub(super) findings: Collector,
    pub(super) metadata: RawMetadata,
    /// The headers that no batch has been made of yet.
    pub(super) new_headers: VecDeque<Arc<Header>>,
    evidence: Evidence,
    /// Settled at the first header.
    version: Option<Version>,
    /// The number of the latest line.
    line: u64,
    /// The tables that have a header, by their place in the specification.
    tables: BTreeMap<usize, BegunTable>,
    /// The table of the latest header or row.
    current: Option<&'static Table>,
    headers_before_rows: usize,
    have_rows_begun: bool,
    /// Whether some line was padded.
    has_padding: bool,
    /// Whether two headers of one table differ. A pass mends only the first such pair.
    has_unlike_headers: bool,
    /// Lines above the first mzTab line; `None` once that has come.
    title: Option<Vec<NumberedLine>>,
    /// Kept lines above the first header. What is wrong with them depends on the version.
    unreported: Vec<NumberedLine>,
    /// Comments before the first row that wait for the line that they precede.
    loose_comments: Vec<String>,
    /// The memory that lines other than rows take, and the part of it that no batch carries off.
    held: usize,
    held_for_good: usize,
}

struct BegunTable {
    latest_header: Arc<Header>,
    rows: u64,
}

struct NumberedLine {
    text: String,
    number: u64,
}

impl LineDispatcher {
    pub(super) fn new(options: &ReadOptions, evidence: Evidence) -> Self {
        Self {
            options: options.clone(),
            findings: Collector::outside_rows(options),
            evidence,
            title: Some(Vec::new()),
            ..Self::default()
        }
    }

    pub(super) fn has_too_long_a_title(&self) -> bool {
        self.title.as_ref().is_some_and(|title| title.len() > MAX_TITLE_LINES)
    }

    pub(super) fn has_found_mztab(&self) -> bool {
        !self.metadata.entries.is_empty() || !self.tables.is_empty()
    }

    pub(super) fn headers(&self) -> Vec<&Header> {
        self.tables.values().map(|table| &*table.latest_header).collect()
    }

    pub(super) fn version_by_all_metadata(&self) -> Version {
        self.evidence.version(&self.metadata)
    }

    /// Ends the part of the file before the first row, and gives the version.
    pub(super) fn begin_rows(&mut self) -> Version {
        self.anchor_comments(Anchor::AfterHeaders(self.headers_before_rows));
        self.have_rows_begun = true;
        self.settle_version()
    }

    /// `None` if the table has no header.
    pub(super) fn begin_batch(
        &mut self,
        table: &'static Table,
        syntax: RowSyntax,
    ) -> Option<RawRows> {
        let begun = self.tables.get(&table.ordinal)?;
        let batch = RawRows::new(Arc::clone(&begun.latest_header), syntax, begun.rows);
        self.enter(table);
        Some(batch)
    }

    pub(super) fn end_batch(&mut self, batch: &mut RawRows) {
        batch.repairs = self.findings.take_repairs();
        self.held = self.held_for_good;
        if let Some(table) = self.tables.get_mut(&batch.header.table().ordinal) {
            table.rows += batch.rows.len() as u64;
        }
    }

    /// Takes in any line but a row, for which it only gives the table.
    pub(super) fn take(
        &mut self,
        source: &SourceLine<'_>,
        batch: Option<&mut RawRows>,
    ) -> Result<Option<&'static Table>> {
        let text = source.text;
        self.line = source.number;
        let line = self.classify(text);
        match line.kind {
            LineKind::Blank => {
                self.take_blank(text);
                return Ok(None);
            }
            LineKind::Row(table) if self.tables.contains_key(&table.ordinal) => {
                return Ok(Some(table));
            }
            LineKind::Unknown if self.holds_as_title(&line, text) => return Ok(None),
            LineKind::Metadata | LineKind::Comment | LineKind::LooseComment => {
                self.leave_out_title()
            }
            _ => self.keep_title(),
        }
        let batch = batch.filter(|batch| stays_in_batch(line.kind, batch));
        self.count_against_limits(&line, text, batch.is_none())
            .map_err(|error| error.at(self.here()))?;

        if source.ending.is_none() {
            report_open_end(self.line, &mut self.findings);
        }
        let is_kept_as_text = matches!(line.kind, LineKind::Unknown | LineKind::Row(_));
        if !is_kept_as_text && line.rest.is_some_and(|rest| rest.ends_with('\t')) {
            self.has_padding = true;
            report_padding(self.line, 1 + line.cells().count(), &mut self.findings);
        }
        match line.kind {
            LineKind::Metadata => self.take_metadata(&line),
            LineKind::Comment | LineKind::LooseComment => self.take_comment(&line, batch),
            LineKind::Header(table) => self.take_header(&line, table),
            _ => self.keep_as_text(text, self.line, batch),
        }
        Ok(None)
    }

    /// A blank line is no fault. But where padding is removed, its own goes too.
    fn take_blank(&mut self, text: &str) {
        if self.has_padding && self.findings.keeps_repairs() && text.contains('\t') {
            report_padding(self.line, 0, &mut self.findings);
        }
    }

    fn here(&self) -> Location {
        Location::line(self.line)
    }

    /// The first header settles the version, and with it which prefixes are known.
    fn classify<'a>(&mut self, text: &'a str) -> ClassifiedLine<'a> {
        if self.version.is_none() {
            let line = ClassifiedLine::new(text, all_tables());
            if !matches!(line.kind, LineKind::Header(_)) {
                return line;
            }
            self.evidence.set_first_header(&line);
        }
        ClassifiedLine::new(text, self.settle_version().spec().tables)
    }

    fn settle_version(&mut self) -> Version {
        if let Some(version) = self.version {
            return version;
        }
        let version = self.version_by_all_metadata();
        self.version = Some(version);
        for NumberedLine { text, number } in std::mem::take(&mut self.unreported) {
            kept::report(&text, version, &[], &Location::line(number), &mut self.findings);
        }
        version
    }

    fn count_against_limits(
        &mut self,
        line: &ClassifiedLine<'_>,
        text: &str,
        for_good: bool,
    ) -> Result<()> {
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
        let is_damaged_metadata = is_known_prefix(&clean(line.prefix))
            || spaced_prefix(text).is_some()
            || line.cells().next().is_some_and(is_key);
        if is_damaged_metadata || text.len() > MAX_TITLE_BYTES {
            return false;
        }
        title.push(NumberedLine { text: text.to_owned(), number: self.line });
        true
    }

    fn leave_out_title(&mut self) {
        for NumberedLine { text, number } in self.title.take().unwrap_or_default() {
            self.findings.add(Code::TextBeforeMetadata, Scope::File, || {
                let text = quoted(without_padding(&text));
                let at = Location::line(number);
                let repair = Repair::safe("remove the line", Edit::remove(&at));
                let message = format!("{text} is above the first mzTab line, and is left out");
                Note::at(at, message).repair(repair)
            });
        }
    }

    /// Above anything but metadata, such lines may be what is left of that.
    fn keep_title(&mut self) {
        for NumberedLine { text, number } in self.title.take().unwrap_or_default() {
            self.keep_as_text(&text, number, None);
        }
    }

    /// Gives the waiting comments their place.
    fn anchor_comments(&mut self, anchor: Anchor) {
        let is_first_line = self.metadata.entries.is_empty()
            && self.metadata.unknown_lines.is_empty()
            && self.current.is_none();
        let anchor = if is_first_line { Anchor::Start } else { anchor };
        for text in self.loose_comments.drain(..) {
            self.metadata.comments.push((text, anchor));
        }
    }

    fn report_prefix(&mut self, written: &str, known: &str) {
        if written == known {
            return;
        }
        let at = self.here().cell(1);
        let cleaned = clean_and_report(written, || at.clone(), &mut self.findings);
        if cleaned != known || written.trim() != written {
            self.findings.add(Code::NameSpelling, Scope::File, || {
                let message =
                    format!("the prefix {} has the wrong case or stray spaces", quoted(written));
                let repair = Repair::write(Certainty::Safe, &at, known);
                Note::at(at, message).help(format!("write `{known}`")).repair(repair)
            });
        }
    }

    /// Also gives the length of the prefix.
    pub(super) fn report_row_prefix(&mut self, text: &str, table: &Table) -> usize {
        let length = text.find('\t').unwrap_or(text.len());
        self.report_prefix(&text[..length], table.prefix);
        length
    }

    fn cleaned_cells<'a>(&mut self, line: &ClassifiedLine<'a>) -> Vec<Cow<'a, str>> {
        let here = self.here();
        let mut cells = Vec::<Cow<'_, str>>::new();
        for (cell, column) in line.cells().zip(2..) {
            let names_a_variable =
                matches!(&cells[..], [key] if parse_reference(key, STUDY_VARIABLE).is_some());
            let at = || here.cell(column);
            cells.push(clean_tolerating_quotes(cell, names_a_variable, at, &mut self.findings));
        }
        cells
    }

    fn take_metadata(&mut self, line: &ClassifiedLine<'_>) {
        self.report_prefix(line.prefix, METADATA_PREFIX);
        let here = self.here();
        let cells = self.cleaned_cells(line);
        let Some((cleaned_key, value_cells)) = cells.split_first() else { return };
        // A key that is not understood is written back with the spaces that its quotes protect.
        let key = line.cells().next().and_then(spaced_inside_quotes).unwrap_or(cleaned_key);

        let mut value = value_cells.join("\t");
        if value_cells.len() > 1 && !is_spread(&value) {
            value = value.trim().to_owned();
            self.findings.add_distinct(Code::RowWidth, Scope::Metadata, here.line, || {
                let message = format!("the value of {} comes after an empty cell", quoted(key));
                let edit = Edit::line(&here, [metadata_text(key, &value)]);
                Note::at(here.cell(4), message).repair(Repair::safe("remove that cell", edit))
            });
        }
        if let Some(table) = self.current {
            self.findings.add(Code::SectionOrder, Scope::Metadata, || {
                let message =
                    format!("{} comes after the {} table has begun", quoted(key), table.prefix);
                Note::at(here.clone(), message).repair(regrouping())
            });
            self.findings.veto(Code::KeyOrder);
        }
        self.anchor_comments(Anchor::BeforeEntry(self.metadata.entries.len()));
        self.metadata.entries.push(RawEntry::of_cells(key.to_owned(), value, here));
    }

    fn take_comment(&mut self, line: &ClassifiedLine<'_>, batch: Option<&mut RawRows>) {
        if let LineKind::LooseComment = line.kind {
            let text = format!("{COMMENT_PREFIX}\t{}", line.rest.unwrap_or_default().trim_start());
            let repair = Repair::safe("put a tab there", Edit::line(&self.here(), [text]));
            let note = Note::at(self.here(), "`COM` is not followed by a tab").repair(repair);
            self.findings.add(Code::CommentWithoutTab, Scope::File, || note);
        } else {
            self.report_prefix(line.prefix, COMMENT_PREFIX);
        }
        let cells: Vec<_> = line.cells().map(clean).collect();
        let text = cells.join("\t").trim_end().to_owned();
        match batch.map(RawRows::last_attachments) {
            None => self.loose_comments.push(text),
            Some(attachments) if attachments.lines.is_empty() => {
                attachments.comments.push(Comment::new(text))
            }
            // Among unknown lines, a comment keeps its place by being one of them.
            Some(attachments) => attachments.lines.push(comment_lines(&text)),
        }
    }

    fn take_header(&mut self, line: &ClassifiedLine<'_>, table: &'static Table) {
        self.report_prefix(line.prefix, table.header_prefix);
        let mut header = Arc::new(self.bind_header(line, table));
        let earlier = self.tables.remove(&table.ordinal);
        match &earlier {
            Some(earlier) => self.report_repeated_header(&earlier.latest_header, &header),
            None => {
                self.anchor_comments(Anchor::AfterHeaders(self.headers_before_rows));
                self.headers_before_rows += usize::from(!self.have_rows_begun);
            }
        }
        self.enter(table);
        match &earlier {
            Some(earlier) if earlier.latest_header.has_same_names(&header) => {
                header = Arc::clone(&earlier.latest_header)
            }
            _ => header.report_columns(0, &mut self.findings),
        }
        let rows = earlier.map_or(0, |earlier| earlier.rows);
        self.tables.insert(table.ordinal, BegunTable { latest_header: Arc::clone(&header), rows });
        self.new_headers.push_back(header);
    }

    fn bind_header(&mut self, line: &ClassifiedLine<'_>, table: &'static Table) -> Header {
        let names = self.cleaned_cells(line);
        let header = Header::bind(self.settle_version(), table, &names, Form::Tab, Some(self.line));
        for (position, (written, column)) in names.iter().zip(header.columns()).enumerate() {
            if written != column.name() {
                self.findings.add(Code::NameSpelling, Scope::Table(table.prefix), || {
                    let message = format!(
                        "the column {} has the wrong case or stray spaces",
                        quoted(written)
                    );
                    let help = format!("write {}", quoted(column.name()));
                    let at = header.location(Some(position));
                    let repair = Repair::write(Certainty::Safe, &at, column.name());
                    Note::at(at, message).help(help).repair(repair)
                });
            }
        }
        header
    }

    fn report_repeated_header(&mut self, earlier: &Header, later: &Header) {
        let prefix = earlier.table().prefix;
        let message =
            format!("the {prefix} table has a header already, at {}", earlier.location(None));
        let repair = if earlier.has_same_names(later) {
            Some(Repair::safe("remove this one", Edit::remove(&self.here())))
        } else if !std::mem::replace(&mut self.has_unlike_headers, true) {
            Some(Repair::safe("give both the same columns", earlier.edits_to_match(later)))
        } else {
            None
        };
        let note = Note::at(self.here(), message).repair(repair);
        self.findings.add(Code::RepeatedHeader, Scope::Table(prefix), || note);
    }

    fn enter(&mut self, table: &'static Table) {
        if let Some(before) = self.current.replace(table)
            && before.ordinal > table.ordinal
        {
            let here = self.here();
            self.findings.add(Code::SectionOrder, Scope::Table(table.prefix), || {
                let message = format!(
                    "the {} table must be complete before the {} table",
                    table.prefix, before.prefix
                );
                Note::at(here, message).repair(regrouping())
            });
        }
    }

    fn keep_as_text(&mut self, text: &str, number: u64, batch: Option<&mut RawRows>) {
        let text = without_padding(text).to_owned();
        match self.version {
            Some(version) => {
                let headers = self.tables.values().map(|table| &*table.latest_header);
                let headers: Vec<_> = headers.collect();
                kept::report(&text, version, &headers, &Location::line(number), &mut self.findings)
            }
            None => self.unreported.push(NumberedLine { text: text.clone(), number }),
        }
        if let Some(batch) = batch {
            batch.last_attachments().lines.push(text);
        } else {
            self.anchor_comments(Anchor::BeforeUnknownLine(self.metadata.unknown_lines.len()));
            self.metadata.unknown_lines.push(text);
        }
    }
}

fn regrouping() -> Repair {
    Repair::safe("put the sections in order", [Edit::Regroup])
}

/// Whether a line goes with the row before it, and not with the metadata.
fn stays_in_batch(kind: LineKind, batch: &RawRows) -> bool {
    match kind {
        LineKind::Metadata => false,
        // Written after a row of this batch, a row without a header could come to have one.
        LineKind::Row(table) => table.ordinal > batch.header.table().ordinal,
        _ => true,
    }
}
