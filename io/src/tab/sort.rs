//! Takes in the lines of a tab file that are no rows: metadata, comments, headers, and text to keep.

use std::collections::VecDeque;
use std::sync::Arc;

use mztab_model::spec::{Field, Need, Shape, Table};
use mztab_model::{Comment, Version};

use super::cells::{report_padding, report_untidy};
use super::line::{self, COMMENT, Kind, Line, METADATA, clean, without_padding};
use crate::chunk::Batch;
use crate::diagnostic::{Findings, Note, fingerprint, quoted};
use crate::header::{Class, classify};
use crate::metadata::{Anchor, RawEntry, RawMetadata};
use crate::options::{MAX_COLUMNS, check_items, too_many_columns};
use crate::{Code, Form, Header, Location, ReadOptions, Result, detect};

const MAX_TITLE_BYTES: usize = 1 << 20;
/// What holding a line costs besides its text, roughly.
const LINE_OVERHEAD: usize = 512;

/// What is known from the lines so far.
#[derive(Default)]
pub(crate) struct Sorter {
    pub(super) options: ReadOptions,
    pub(crate) findings: Findings,
    pub(crate) metadata: RawMetadata,
    /// Settled at the first header.
    pub(super) version: Option<Version>,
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

impl Sorter {
    fn here(&self) -> Location {
        Location::line(self.line + 1)
    }

    /// Takes in any line but a row, for which it only gives the table.
    pub(super) fn sort(
        &mut self,
        text: &str,
        batch: Option<&mut Batch>,
    ) -> Result<Option<&'static Table>> {
        let mut line = match self.version {
            Some(version) => Line::classify(text, version.spec().tables.iter()),
            None => Line::classify(text, line::all_tables()),
        };
        if let (Kind::Header(_), None) = (line.kind, self.version) {
            line = Line::classify(text, self.settle_version(Some(&line)).spec().tables.iter());
        }
        match line.kind {
            Kind::Blank => return Ok(None),
            Kind::Row(table) if self.tables.get(table.ordinal).is_some_and(Option::is_some) => {
                return Ok(Some(table));
            }
            Kind::Unknown if self.holds_as_title(text) => return Ok(None),
            _ => self.end_title(matches!(
                line.kind,
                Kind::Metadata | Kind::Comment | Kind::LooseComment
            )),
        }
        self.held += text.len() + LINE_OVERHEAD;
        if batch.is_none() || matches!(line.kind, Kind::Metadata) {
            self.held_for_good += text.len() + LINE_OVERHEAD;
        }
        if self.held > self.options.max_held() {
            return Err(self.options.too_much_held("the text outside tables").at(self.here()));
        }
        check_items(text).map_err(|error| error.at(self.here()))?;
        if line.cells().nth(MAX_COLUMNS).is_some() {
            return Err(too_many_columns().at(self.here()));
        }
        if !matches!(line.kind, Kind::Unknown | Kind::Row(_))
            && line.rest.is_some_and(|rest| rest.ends_with('\t'))
        {
            report_padding(self.line + 1, &mut self.findings);
        }
        match line.kind {
            Kind::Metadata => self.take_metadata(&line),
            Kind::Comment | Kind::LooseComment => self.take_comment(&line, batch),
            Kind::Header(table) => self.take_header(&line, table),
            _ => self.keep_unknown(text, self.line + 1, batch),
        }
        Ok(None)
    }

    fn holds_as_title(&mut self, text: &str) -> bool {
        let could_be = text.len() <= MAX_TITLE_BYTES && spaced_prefix(text).is_none();
        self.title
            .as_mut()
            .filter(|_| could_be)
            .map(|title| title.push((text.to_owned(), self.line + 1)))
            .is_some()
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

    pub(super) fn settle_version(&mut self, header: Option<&Line<'_>>) -> Version {
        let key_fit = |version| self.metadata.keys_known_to(version);
        let table_fit = |version: Version| {
            let Some(line) = header else { return 0 };
            let same =
                |table: &&Table| table.header_prefix.eq_ignore_ascii_case(&clean(line.prefix));
            let Some(table) = version.spec().tables.iter().find(same) else { return 0 };
            let classes = line.cells().take(200).map(|name| classify(table, &clean(name)).1);
            let fields: Vec<_> = classes
                .filter_map(
                    |class| if let Class::Standard(field, _) = class { Some(field) } else { None },
                )
                .collect();
            let has = |wanted: &Field| fields.iter().any(|field| field.ordinal == wanted.ordinal);
            let mut required = table.columns.iter().filter(|field| {
                field.need == Need::Required
                    && field.when.is_empty()
                    && field.shape != Shape::Indexed
            });
            match self.metadata.declared_version().and_then(detect::declared) {
                // Further columns do not speak against a version that has all of its own.
                declared
                    if declared == Some(version)
                        && required.all(has)
                        && key_fit(version) >= key_fit(Version::V1_0Draft) =>
                {
                    usize::MAX
                }
                _ if fields.iter().any(|field| field.marker) => fields.len(),
                _ => 0,
            }
        };
        let choose = || detect::choose(self.metadata.declared_version(), table_fit, key_fit);
        let version = self.version.unwrap_or_else(choose);
        self.version = Some(version);
        self.tables.resize(version.spec().tables.len(), None);
        version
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

    fn take_metadata(&mut self, line: &Line<'_>) {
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
        if cells.len() > 1 {
            let message =
                format!("the value of {} is spread over {} cells", quoted(&key), cells.len());
            self.findings.add_distinct(Code::RowWidth, u64::MAX, self.line, || {
                Note::at(here.cell(4), message)
            });
            cells.retain(|cell| !cell.is_empty());
        }
        if let Some(table) = self.current {
            let message =
                format!("{} comes after the {} table has begun", quoted(&key), table.prefix);
            self.findings.add(Code::SectionOrder, u64::MAX, || Note::at(here.clone(), message));
        }
        self.anchor_comments(Anchor::BeforeEntry(self.metadata.entries.len()));
        self.metadata.entries.push(RawEntry { key, value: Some(cells.join(" ")), location: here });
    }

    fn take_comment(&mut self, line: &Line<'_>, batch: Option<&mut Batch>) {
        if let Kind::LooseComment = line.kind {
            let here = self.here();
            self.findings.add(Code::CommentWithoutTab, 0, || {
                Note::at(here, "`COM` is followed by a space, not a tab")
            });
        } else {
            self.report_prefix(line.prefix, COMMENT);
        }
        let text = line.cells().map(clean).collect::<Vec<_>>().join("\t").trim_end().to_owned();
        let Some(batch) = batch else { return self.loose_comments.push(text) };
        let trailer = batch.trailers.entry(batch.rows.len().saturating_sub(1));
        if trailer.lines.is_empty() {
            trailer.comments.push(Comment::new(text));
        } else {
            // Among unknown lines, a comment keeps its place by being one of them.
            let mut written = String::new();
            super::write::push_comment(&text, &mut written);
            trailer.lines.push(written);
        }
    }

    fn take_header(&mut self, line: &Line<'_>, table: &'static Table) {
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

    fn keep_unknown(&mut self, text: &str, number: u64, batch: Option<&mut Batch>) {
        let (text, at) = (without_padding(text), Location::line(number));
        let line =
            Line::classify(text, self.version.iter().flat_map(|version| version.spec().tables));
        let unsettled = || Line::classify(text, line::all_tables()).kind;
        match (if self.version.is_some() { line.kind } else { unsettled() }, spaced_prefix(text)) {
            (Kind::Row(table), _) => {
                self.findings.add(Code::MissingHeader, fingerprint(table.prefix), || {
                    Note::at(
                        at,
                        format!(
                            "this {} row has no {} line before it",
                            table.prefix, table.header_prefix
                        ),
                    )
                })
            }
            (_, Some(prefix)) => {
                self.findings.add_distinct(Code::SpaceForTab, 0, fingerprint(prefix), || {
                    Note::at(at, format!("{} is followed by a space, not a tab", quoted(prefix)))
                })
            }
            _ => self.findings.add_distinct(Code::UnknownLine, 0, fingerprint(line.prefix), || {
                let version = self.version.map_or(String::new(), |version| format!(" {version}"));
                Note::at(
                    at.cell(1),
                    format!("{} is not a line prefix of mzTab{version}", quoted(line.prefix)),
                )
            }),
        }
        match batch {
            Some(batch) => {
                batch.trailers.entry(batch.rows.len().saturating_sub(1)).lines.push(text.to_owned())
            }
            None => {
                self.anchor_comments(Anchor::BeforeUnknownLine(self.metadata.unknown_lines.len()));
                self.metadata.unknown_lines.push(text.to_owned());
            }
        }
    }
}

/// A known prefix that a space follows.
fn spaced_prefix(text: &str) -> Option<&str> {
    let (prefix, _) = text.split_once(' ')?;
    (prefix.bytes().all(|byte| byte.is_ascii_uppercase()) && line::is_known_prefix(prefix))
        .then_some(prefix)
}
