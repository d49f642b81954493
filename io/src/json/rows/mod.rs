//! Splits a batch of JSON rows into text cells.

pub(crate) mod compact;

use std::sync::Arc;

use compact::Layout;
use foldhash::HashMap;
use jiter::{Jiter, Peek};
use mztab_model::Parameter;
use mztab_model::spec::{Field, Kind, Shape};
use mztab_model::support::{Syntax, Value, trim};
use mztab_model::text::is_null;

use super::value::{Converter, comments_of, plain_text, texts_of};
use super::{
    COMMENTS, EXTENSION, JsonResult, TAGS, is_void, items, members, parser, raw_value,
    report_kept_line, syntax_error,
};
use crate::diagnostic::collector::{Collector, Note, fingerprint};
use crate::diagnostic::{Code, Location};
use crate::error::{Error, ErrorKind, Result};
use crate::limits::{BATCH_BYTES, MAX_COLUMNS, too_many_columns};
use crate::metadata::MetadataLines;
use crate::metadata::key::with_indices;
use crate::table::block::{RawRows, RecordBlock, RowAttachments, Span};
use crate::table::header::{Class, Header, OPT, classify};
use crate::value::{breaks_line, report_line_break};
use crate::wording::counted;

/// The most cells that a batch may grow to by its rows naming different columns.
const MAX_CELLS: usize = 16 << 20;
/// Marks a cell that no member has set, as opposed to one set to `null`.
const UNSET: Span = [1; 2];

/// The header that the first row states or implies. The batch has only that row.
pub(super) fn header_of_first(batch: &RawRows, metadata: &MetadataLines) -> Result<Arc<Header>> {
    fn member<'a>(object: &'a str, name: &str) -> JsonResult<&'a str> {
        Ok(members(object)?
            .into_iter()
            .find(|member| member.0 == name)
            .map_or("null", |member| member.1))
    }
    let table = batch.header.table();
    let malformed = |error| syntax_error(&error, format!("/{}/0", table.member));
    let extension = member(&batch.text, EXTENSION).map_err(malformed)?;
    let stated = member(extension, "header").map_err(malformed)?;
    let mut ignored = Collector::default();
    if stated == "null" {
        let implied = split_widening(batch, Arc::clone(&batch.header), metadata, &mut ignored)?;
        return Ok(Arc::new(implied.header.sorted()));
    }
    let header = batch.header.with_names(texts_of(stated).map_err(malformed)?);
    Ok(split_widening(batch, Arc::new(header), metadata, &mut ignored)?.header)
}

pub(crate) fn split(
    batch: &RawRows,
    metadata: &MetadataLines,
    findings: &mut Collector,
) -> Result<RecordBlock> {
    let block = split_widening(batch, Arc::clone(&batch.header), metadata, findings)?;
    block.header.report(batch.header.columns().len(), findings);
    Ok(block)
}

/// JSON has no header, so any row may bring a new column. The batch is then split again.
fn split_widening(
    batch: &RawRows,
    mut header: Arc<Header>,
    metadata: &MetadataLines,
    findings: &mut Collector,
) -> Result<RecordBlock> {
    loop {
        let width = header.columns().len();
        if width > MAX_COLUMNS || width * batch.rows.len() > MAX_CELLS {
            return Err(too_many_columns().at(header.location(None)));
        }
        let (mut splitter, mut layout) =
            (Splitter::new(&header, metadata, batch), Layout::of(&header));
        for (range, index) in &batch.rows {
            let (row, pointer) =
                (&batch.text[range.clone()], || format!("/{}/{index}", header.table().member));
            if !row.starts_with('{') {
                return Err(Error::new(ErrorKind::Corrupt, "a row must be an object")
                    .at(Location::pointer(pointer())));
            }
            if splitter.new_columns.len() > MAX_COLUMNS {
                break;
            }
            splitter
                .row(row, range.end, *index, &mut layout)
                .map_err(|error| syntax_error(&error, pointer()))?;
        }
        if splitter.new_columns.is_empty() {
            findings.merge(splitter.findings);
            return Ok(splitter.block);
        }
        let names = header.names().chain(splitter.new_columns.iter().map(String::as_str));
        let mut wider = header.with_names(names);
        wider.members.extend(splitter.new_members);
        header = Arc::new(wider);
    }
}

struct Splitter<'a> {
    header: &'a Header,
    metadata: &'a MetadataLines,
    block: RecordBlock,
    findings: Collector,
    converter: Converter,
    /// The index of the current row in its table, and where its cells start.
    index: u64,
    first_cell: usize,
    new_columns: Vec<String>,
    /// Those of them that rows have as members of their own.
    new_members: Vec<String>,
    /// For each field, the row of the block that last had it, from 1.
    seen_in: Vec<usize>,
    /// How many new columns each name has, and how many of them the current row has used.
    new_counts: HashMap<String, (usize, u64, usize)>,
    name: String,
}

enum Member {
    Field(&'static Field),
    Tag,
    Opt,
    Comments,
    Extension,
    Unknown(String),
}

impl<'a> Splitter<'a> {
    fn new(header: &'a Arc<Header>, metadata: &'a MetadataLines, batch: &RawRows) -> Self {
        let mut block = RecordBlock::new(Arc::clone(header));
        (block.first_row, block.first_header) = (batch.first_row, Arc::clone(&batch.header));
        // Plain values are cells where they stand; the text of the others goes after the rows.
        block.text.reserve(batch.text.len() + batch.text.len().min(BATCH_BYTES) / 2);
        block.text.push_str(&batch.text);
        block.cells.reserve(batch.rows.len() * header.columns().len());
        let (findings, converter, new_columns, new_counts, name) = Default::default();
        Self {
            header,
            metadata,
            block,
            findings,
            converter,
            index: 0,
            first_cell: 0,
            new_columns,
            new_members: Vec::new(),
            seen_in: vec![0; header.table().columns.len()],
            new_counts,
            name,
        }
    }

    /// `expected` is the field after the one before, which spares the search for most members.
    #[inline]
    fn identify(&self, name: &str, expected: usize) -> Member {
        let fields = self.header.table().columns;
        match (fields.get(expected), name) {
            (Some(field), _) if field.member == name => Member::Field(field),
            (_, "opt") => Member::Opt,
            (_, COMMENTS) => Member::Comments,
            (_, EXTENSION) => Member::Extension,
            _ if TAGS.contains(&name) => Member::Tag,
            _ => {
                let known = fields.iter().find(|f| {
                    f.member.eq_ignore_ascii_case(name) || f.member_aliases.contains(&name)
                });
                known.map_or_else(|| Member::Unknown(name.to_owned()), Member::Field)
            }
        }
    }

    /// `end` is where the row ends in the batch.
    fn row<'t>(
        &mut self,
        text: &'t str,
        end: usize,
        index: u64,
        layout: &mut Layout<'t>,
    ) -> JsonResult<()> {
        (self.index, self.first_cell) = (index, self.block.cells.len());
        self.block.cells.resize(self.first_cell + self.header.columns().len(), UNSET);
        self.block.positions.push(index);
        let rest = self.compact_members(text, end, layout)?;
        let (mut json, mut expected, mut extension) = (parser(rest), 0, Vec::new());
        let mut name =
            if rest.len() == text.len() { json.next_object()? } else { json.next_key()? };
        while let Some(member) = name.map(|name| self.identify(name, expected)) {
            match member {
                Member::Field(field) => {
                    expected = field.ordinal + 1;
                    if self.mark_seen(field) {
                        self.repeated_field(field, raw_value(&mut json)?)?;
                    } else {
                        self.field(field, &mut json)?;
                    }
                }
                Member::Tag => json.next_skip()?,
                Member::Opt => self.optional_cells(&mut json)?,
                Member::Comments => {
                    let comments = comments_of(raw_value(&mut json)?)?.into_iter();
                    // Only the comments before the first row have a line of their own.
                    let comments: Vec<_> =
                        comments.map(|comment| mztab_model::Comment::new(comment.text)).collect();
                    if !comments.is_empty() {
                        self.attachments().comments.extend(comments);
                    }
                }
                Member::Extension => extension.push(raw_value(&mut json)?),
                Member::Unknown(name) => match raw_value(&mut json)? {
                    value if is_void(value) => {}
                    value => self.unknown_member(&name, value)?,
                },
            }
            name = json.next_key()?;
        }
        for text in std::mem::take(&mut self.converter.comments) {
            self.attachments().comments.push(mztab_model::Comment::new(text));
        }
        extension.into_iter().try_for_each(|extension| self.extension(extension))
    }

    /// Returns whether the current row had the field already.
    #[inline]
    fn mark_seen(&mut self, field: &Field) -> bool {
        let row = self.block.positions.len();
        std::mem::replace(&mut self.seen_in[field.ordinal], row) == row
    }

    /// A member that a row has twice becomes a repeated column, as in the tab form.
    #[cold]
    fn repeated_field(&mut self, field: &Field, value: &str) -> JsonResult<()> {
        let mut cells = vec![(field.key.to_owned(), value)];
        if field.shape == Shape::Indexed {
            let values = items(value)?;
            let indices = self.metadata.positions(field, values.len().min(MAX_COLUMNS + 1));
            let names = indices.iter().map(|index| with_indices(field.key, index));
            cells = names.zip(values).collect();
        }
        for (name, value) in cells {
            let start = self.block.text.len();
            let mut json = parser(value);
            let mut converter = Converter::default();
            converter.field(field, &mut json, &mut self.block.text)?;
            self.converter.comments.append(&mut converter.comments);
            match self.free_column(&name) {
                Some(position) => self.set(position, start),
                None => self.need_column(name),
            }
        }
        Ok(())
    }

    fn unknown_member(&mut self, name: &str, value: &str) -> JsonResult<()> {
        let name = trim(name);
        let known_columns = self.new_columns.len();
        self.named_cell(name, value, false)?;
        let is_new = self.new_columns.len() > known_columns;
        if is_new && matches!(classify(self.header.table(), name), (_, Class::Unknown)) {
            self.new_members.push(name.to_owned());
        }
        Ok(())
    }

    fn attachments(&mut self) -> &mut RowAttachments {
        self.block.attachments.entry(self.block.positions.len() - 1)
    }

    /// Makes the text from `start` on the cell of a column.
    #[inline]
    fn set(&mut self, position: usize, start: usize) {
        let written = &self.block.text[start..];
        let text = trim(written);
        let start = start + (text.as_ptr().addr() - written.as_ptr().addr());
        if breaks_line(text) {
            let column = &self.header.columns()[position];
            let at = || self.header.row_location(self.index, Some(position));
            report_line_break(column.name(), column.scope(), at, &mut self.findings);
        }
        self.block.cells[self.first_cell + position] = if is_null(text) || text.is_empty() {
            [0; 2]
        } else {
            [start as u32, (start + text.len()) as u32]
        };
    }

    fn need_column(&mut self, name: String) {
        let (wanted, row, used) = self.new_counts.entry(name.clone()).or_insert((0, self.index, 0));
        (*used, *row) = (if *row == self.index { *used + 1 } else { 1 }, self.index);
        if *used > *wanted {
            *wanted += 1;
            self.new_columns.push(name);
        }
    }

    #[inline]
    fn field(&mut self, field: &'static Field, json: &mut Jiter<'_>) -> JsonResult<()> {
        let (header, index, start) = (self.header, self.index, self.block.text.len());
        let group = header.group(field);
        if field.shape == Shape::Indexed {
            self.group(field, group, json)?;
        } else if let Some(&position) = group.first() {
            self.converter.field(field, json, &mut self.block.text)?;
            self.set(position, start);
        } else {
            json.next_skip()?;
            if !self.new_counts.contains_key(field.key) {
                self.need_column(field.key.to_owned());
            }
        }
        if let Some(&position) = group.first() {
            let at = || header.row_location(index, Some(position));
            let scope = header.columns()[position].scope();
            if let Some(fault) = self.converter.report(&mut self.findings, scope, at) {
                self.attachments().doubts.push(format!("in {}, {fault}", field.key));
            }
        }
        Ok(())
    }

    fn group(
        &mut self,
        field: &'static Field,
        group: &[usize],
        json: &mut Jiter<'_>,
    ) -> JsonResult<()> {
        let (header, first, mut count) = (self.header, json.peek()?, 0);
        let mut next = match first {
            Peek::Null => return json.known_null(),
            Peek::Array => json.known_array()?,
            unboxed => {
                self.converter.note_misshapen();
                Some(unboxed)
            }
        };
        while let Some(peek) = next {
            let start = self.block.text.len();
            self.converter.item(field, json, peek, &mut self.block.text)?;
            if let Some(&position) = group.get(count) {
                self.set(position, start);
            }
            (next, count) =
                (if first == Peek::Array { json.array_step()? } else { None }, count + 1);
        }
        if count > group.len() {
            let indices = self.metadata.positions(field, count.min(MAX_COLUMNS + 1)).into_iter();
            let new = indices
                .filter(|index| header.standard(field, *index).is_none())
                .take(count - group.len());
            for name in new.map(|index| with_indices(field.key, &index)) {
                if !self.new_counts.contains_key(&name) {
                    self.need_column(name);
                }
            }
        } else if count > 0 && count < group.len() && self.declares_more(field, count) {
            let at = Location::pointer(format!(
                "/{}/{}/{}",
                self.header.table().member,
                self.index,
                field.member
            ));
            let message = || {
                format!(
                    "{} has {} for {}",
                    field.member,
                    counted(count as u64, "value"),
                    counted(group.len() as u64, "column")
                )
            };
            self.findings.add(
                Code::RowWidth,
                fingerprint((self.header.table().prefix, field.name)),
                || Note::at(at, message()),
            );
            self.attachments().doubts.push(message());
        }
        Ok(())
    }

    /// A row is not short merely because another has more values than the metadata declares.
    fn declares_more(&self, field: &Field, count: usize) -> bool {
        self.metadata.declared(field).nth(count).is_some()
    }

    /// The first column of this name that the row has not set.
    fn free_column(&mut self, name: &str) -> Option<usize> {
        let free = |position: &usize| self.block.cells[self.first_cell + position] == UNSET;
        let namesakes = self.header.namesakes(name);
        namesakes.get(namesakes.partition_point(|position| !free(position))).copied()
    }

    /// Sets an unknown column; or with `unreadable`, a standard one to text that is not of its type.
    fn named_cell(&mut self, name: &str, value: &str, unreadable: bool) -> JsonResult<()> {
        let (header, start) = (self.header, self.block.text.len());
        plain_text(&mut parser(value), &mut self.block.text)?;
        let (name, class) = classify(header.table(), trim(name));
        let standard = if let Class::Standard(field, index) = class {
            header.standard(field, index)
        } else {
            None
        };
        let own_column = unreadable && matches!(class, Class::Standard(..));
        match if own_column { standard } else { self.free_column(&name) } {
            Some(position) => self.set(position, start),
            // The member that stands for this cell may have asked for the column already.
            None if own_column && self.new_counts.contains_key(&name) => {}
            None => self.need_column(name),
        }
        Ok(())
    }

    fn optional_cells(&mut self, json: &mut Jiter<'_>) -> JsonResult<()> {
        if json.peek()? != Peek::Array {
            return match raw_value(json)? {
                value if value.starts_with('{') => self.optional_cell(&mut parser(value), 0),
                value if is_void(value) => Ok(()),
                value => self.unknown_member("opt", value),
            };
        }
        let (mut next, mut place) = (json.known_array()?, 0);
        while let Some(peek) = next {
            match peek {
                Peek::Object => self.optional_cell(json, place)?,
                Peek::Null => json.known_null()?,
                _ => self.unknown_member("opt", raw_value(json)?)?,
            }
            (next, place) = (json.array_step()?, place + 1);
        }
        Ok(())
    }

    fn optional_cell(&mut self, json: &mut Jiter<'_>, place: usize) -> JsonResult<()> {
        let (mut name, mut term, start) =
            (std::mem::take(&mut self.name), None, self.block.text.len());
        let object_start = json.current_index();
        OPT.clone_into(&mut name);
        let mut seen = [false; 3];
        let mut member = json.next_object()?;
        let any = member.is_some();
        while let Some(inner) = member {
            let known = ["value", "identifier", "param"].iter().position(|name| *name == inner);
            let other = if known.is_none() { inner.to_owned() } else { String::new() };
            if let Some(slot) = known {
                self.converter.has_repeat |= std::mem::replace(&mut seen[slot], true);
            }
            match (known, json.peek()?) {
                (Some(0), _) => plain_text(json, &mut self.block.text)?,
                (Some(_), Peek::Object) => {
                    self.converter.read_parameter(json, term.insert(Parameter::default()))?;
                }
                (Some(1), _) => plain_text(json, &mut name)?,
                (Some(_), _) => self.converter.keep_as_comment("param", raw_value(json)?)?,
                (None, _) => self.converter.keep_as_comment(&other, raw_value(json)?)?,
            }
            member = json.next_key()?;
        }
        if std::mem::take(&mut self.converter.has_repeat) {
            // Nobody knows which of the two is meant, so the whole object is kept as text.
            let object = str::from_utf8(json.slice_to_current(object_start)).unwrap_or_default();
            return self.named_cell("opt", object, false);
        }
        if !self.converter.comments.is_empty() {
            let at = || self.header.row_location(self.index, None);
            self.converter.report(&mut self.findings, fingerprint(OPT), at);
        }
        complete_name(&mut name, term);
        let usual = self.header.optional().get(place).copied().filter(|position| {
            let column = &self.header.columns()[*position];
            column.name() == name
                && column.repeat == 0
                && self.block.cells[self.first_cell + position] == UNSET
        });
        match usual.or_else(|| self.free_column(&name)) {
            Some(position) => self.set(position, start),
            None if any => self.need_column(name.clone()),
            None => {}
        }
        self.name = name;
        Ok(())
    }

    fn report_width(&mut self, at: Location, message: &str) {
        let scope = self.header.table().ordinal as u64;
        self.findings.add(Code::RowWidth, scope, || Note::at(at, message));
    }

    /// Gives the row's numbers their canonical text. A row of the wrong width is written as it is
    /// spelt, and how JSON spells a number says nothing.
    fn respell_numbers(&mut self) {
        let scientific = self.header.version().spec().scientific_numbers;
        for (position, column) in self.header.columns().iter().enumerate() {
            let Some(field) = column.field().filter(|field| field.kind == Kind::Number) else {
                continue;
            };
            let [from, to] = self.block.cells[self.first_cell + position];
            let text = self.block.text.get(from as usize..to as usize).unwrap_or_default();
            let syntax = Syntax { scientific, ..field.syntax() };
            let mut respelt = String::new();
            for (place, item) in text.split(syntax.separator).enumerate() {
                if place > 0 {
                    respelt.push(syntax.separator);
                }
                match f64::parse(item, syntax) {
                    Ok(number) => number.write(syntax, &mut respelt),
                    Err(_) => respelt.push_str(item),
                }
            }
            if respelt != text {
                let start = self.block.text.len();
                self.block.text.push_str(&respelt);
                self.set(position, start);
            }
        }
    }

    fn extension(&mut self, extension: &str) -> JsonResult<()> {
        let extension = members(extension)?;
        if extension.iter().any(|(name, _)| name == "surplus" || name == "lacking") {
            self.respell_numbers();
        }
        for (name, value) in extension {
            let at = Location::pointer(format!(
                "/{}/{}/{EXTENSION}/{name}",
                self.header.table().member,
                self.index
            ));
            match name.as_str() {
                "surplus" => {
                    let cells = texts_of(value)?;
                    if cells.iter().any(|cell| breaks_line(cell)) {
                        report_line_break(&name, 0, || at.clone(), &mut self.findings);
                    }
                    if cells.iter().any(|cell| !trim(cell).is_empty()) {
                        self.attachments().surplus.extend(cells);
                        self.report_width(at, "this row has cells past its header");
                    }
                }
                "lacking" => {
                    if let Ok(count @ 1..) = value.parse() {
                        self.attachments().lacking = count;
                        self.report_width(at, "this row had fewer cells than its header");
                    }
                }
                "lines" => {
                    for line in texts_of(value)? {
                        report_kept_line(&line, self.header.version(), &at, &mut self.findings);
                        self.attachments().lines.push(line);
                    }
                }
                "unreadable" | "written" | "unknown" => {
                    for cell in items(value)? {
                        let cell = members(cell)?;
                        let member = |name: &str| {
                            cell.iter()
                                .find(|member| member.0 == name)
                                .map_or("null", |member| member.1)
                        };
                        self.named_cell(
                            &super::value::text_of(member("identifier"))?,
                            member("value"),
                            name != "unknown",
                        )?;
                    }
                }
                _ => {}
            }
        }
        Ok(())
    }
}

/// `name` is `opt_` and the identifier: the rest of the header, all of it, or only its scope.
fn complete_name(name: &mut String, term: Option<Parameter>) {
    name.truncate(name.trim_end().len());
    if name[OPT.len()..].starts_with(OPT) {
        name.drain(..OPT.len());
    }
    let Some(term) = term.filter(|term| !term.name.is_empty() || !term.cv_accession.is_empty())
    else {
        return;
    };
    let words = term.name.replace(' ', "_");
    if name.len() == OPT.len() {
        name.push_str("global");
    }
    if term.cv_accession.is_empty() && !name.ends_with(&format!("_{words}")) {
        name.extend(["_", &words]);
    } else if !name.contains(&term.cv_accession) {
        name.extend(["_cv_", &term.cv_accession, "_", &words]);
    }
}
