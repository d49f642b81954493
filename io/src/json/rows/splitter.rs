//! Sets the cells of a row from its members.

use crate::json::syntax::{COMMENTS, EXTENSION};
use std::sync::Arc;

use jiter::{Jiter, Peek};
use mztab_model::Comment;
use mztab_model::spec::{Field, Shape};
use mztab_model::support::trim;
use mztab_model::text::is_null;

use super::compact::CompactLayout;
use super::new_columns::NewColumns;
use crate::diagnostic::Code;
use crate::diagnostic::collector::{Collector, Note, Scope};
use crate::error::{Error, ErrorKind, Result};
use crate::json::syntax::{
    JsonResult, PREFIX, TAGS, comments_of, is_void, items_of, parser, push_plain_text, raw_value,
    syntax_error, text_of,
};
use crate::json::value::Converter;
use crate::limits::{BATCH_BYTES, MAX_COLUMNS};
use crate::line::breaks_line;
use crate::location::Location;
use crate::metadata::section::MetadataLines;
use crate::names::with_indices;
use crate::table::attachments::RowAttachments;
use crate::table::block::{RecordBlock, Span};
use crate::table::column::{Class, classify, field_scope};
use crate::table::header::Header;
use crate::table::raw_rows::RawRows;
use crate::value::report_line_break;
use crate::wording::{counted, quoted};

/// The member that holds a row's `opt_` cells.
pub(super) const OPT_MEMBER: &str = "opt";

pub(super) struct ObjectSplitter<'a> {
    pub(super) header: &'a Header,
    metadata: &'a MetadataLines,
    pub(super) block: RecordBlock,
    pub(super) findings: Collector,
    pub(super) converter: Converter,
    pub(super) new_columns: NewColumns,
    /// The index of the current row in its table, and where its cells start.
    pub(super) index: u64,
    first_cell: usize,
    /// For each field, the row of the block that last had it, from 1.
    seen_in: Vec<usize>,
    /// Kept for its buffer.
    pub(super) opt_name: String,
}

enum Member {
    Field(&'static Field),
    Prefix,
    Tag,
    Opt,
    Comments,
    Extension,
    Unknown(String),
}

impl<'a> ObjectSplitter<'a> {
    pub(super) fn new(
        header: &'a Arc<Header>,
        metadata: &'a MetadataLines,
        batch: &RawRows,
    ) -> Self {
        let mut block = RecordBlock::new(Arc::clone(header));
        block.rows_before = batch.rows_before;
        block.first_header = Arc::clone(&batch.header);
        // Plain values are cells where they stand; the text of the others goes after the rows.
        block.text.reserve(batch.text.len() + batch.text.len().min(BATCH_BYTES) / 2);
        block.text.push_str(&batch.text);
        block.cells.reserve(batch.rows.len() * header.columns().len());
        Self {
            header,
            metadata,
            block,
            findings: Collector::default(),
            converter: Converter::default(),
            new_columns: NewColumns::default(),
            index: 0,
            first_cell: 0,
            seen_in: vec![0; header.table().columns.len()],
            opt_name: String::new(),
        }
    }

    pub(super) fn split(&mut self, batch: &RawRows) -> Result<()> {
        let mut layout = CompactLayout::of(self.header);
        for row in &batch.rows {
            let text = batch.text_of(row);
            self.begin_row(row.position);
            if !text.starts_with('{') {
                return Err(Error::new(ErrorKind::Corrupt, "a row must be an object")
                    .at(self.location(None)));
            }
            if self.new_columns.names.len() > MAX_COLUMNS {
                break;
            }
            if let Err(error) = self.take_row(text, row.text.end, &mut layout) {
                return Err(syntax_error(&error, self.pointer()));
            }
        }
        Ok(())
    }

    fn begin_row(&mut self, index: u64) {
        self.index = index;
        self.first_cell = self.block.cells.len();
        self.block.cells.resize(self.first_cell + self.header.columns().len(), Span::UNSET);
        self.block.positions.push(index);
    }

    /// `end` is where the row ends in the batch.
    fn take_row<'t>(
        &mut self,
        text: &'t str,
        end: usize,
        layout: &mut CompactLayout<'t>,
    ) -> JsonResult<()> {
        let rest = self.take_compact_members(text, end, layout)?;
        let mut json = parser(rest);
        let mut next =
            if rest.len() == text.len() { json.next_object()? } else { json.next_key()? };
        let mut expected = 0;
        let mut extensions = Vec::new();
        while let Some(name) = next {
            match self.identify(name, expected) {
                Member::Field(field) => {
                    expected = field.ordinal + 1;
                    if self.mark_seen(field) {
                        self.take_repeated_field(field, raw_value(&mut json)?)?;
                    } else {
                        self.take_field(field, &mut json)?;
                    }
                }
                Member::Prefix => self.check_prefix(raw_value(&mut json)?)?,
                Member::Tag => json.next_skip()?,
                Member::Opt => self.take_optional_cells(&mut json)?,
                Member::Comments => self.take_comments(raw_value(&mut json)?)?,
                Member::Extension => extensions.push(raw_value(&mut json)?),
                Member::Unknown(name) => self.take_unknown_member(&name, raw_value(&mut json)?)?,
            }
            next = json.next_key()?;
        }
        for text in std::mem::take(&mut self.converter.comments) {
            self.attachments().comments.push(Comment::new(text));
        }
        for extension in extensions {
            self.take_extension(extension)?;
        }
        Ok(())
    }

    /// `expected` is the field after the one before, which spares the search for most members.
    #[inline]
    fn identify(&self, name: &str, expected: usize) -> Member {
        let fields = self.header.table().columns;
        if let Some(field) = fields.get(expected)
            && field.member == name
        {
            return Member::Field(field);
        }
        let is_named = |field: &&Field| {
            field.member.eq_ignore_ascii_case(name) || field.member_aliases.contains(&name)
        };
        match name {
            OPT_MEMBER => Member::Opt,
            COMMENTS => Member::Comments,
            EXTENSION => Member::Extension,
            PREFIX => Member::Prefix,
            _ if TAGS.contains(&name) => Member::Tag,
            _ => match fields.iter().find(is_named) {
                Some(field) => Member::Field(field),
                None => Member::Unknown(name.to_owned()),
            },
        }
    }

    /// Returns whether the current row had the field already.
    #[inline]
    pub(super) fn mark_seen(&mut self, field: &Field) -> bool {
        let row = self.block.positions.len();
        std::mem::replace(&mut self.seen_in[field.ordinal], row) == row
    }

    /// The current row's cell in the column at `position`.
    #[inline]
    pub(super) fn cell(&mut self, position: usize) -> &mut Span {
        &mut self.block.cells[self.first_cell + position]
    }

    pub(super) fn attachments(&mut self) -> &mut RowAttachments {
        self.block.attachments.entry(self.block.positions.len() - 1)
    }

    pub(super) fn location(&self, position: Option<usize>) -> Location {
        self.header.row_location(self.index, position)
    }

    pub(super) fn pointer(&self) -> String {
        format!("/{}/{}", self.header.table().member, self.index)
    }

    /// Makes the block's text from `start` on the cell of a column.
    #[inline]
    pub(super) fn set(&mut self, position: usize, start: usize) {
        let text = trim(&self.block.text[start..]);
        if breaks_line(text) {
            let column = &self.header.columns()[position];
            let at = || self.header.row_location(self.index, Some(position));
            report_line_break(column.name(), column.scope(), at, &mut self.findings);
        }
        let span = if text.is_empty() || is_null(text) {
            Span::NULL
        } else {
            Span::within(&self.block.text, text)
        };
        *self.cell(position) = span;
    }

    /// Like [`set`](Self::set), in the first `opt_` or unknown column of this name that is free.
    pub(super) fn set_named(&mut self, name: &str, start: usize) {
        let namesakes = self.header.namesakes(name);
        let is_set = |position: &usize| self.block.cells[self.first_cell + position] != Span::UNSET;
        match namesakes.get(namesakes.partition_point(is_set)) {
            Some(position) => self.set(*position, start),
            None => self.new_columns.ask(name.to_owned(), self.index),
        }
    }

    /// Appends a value to the block's text, and gives where it starts.
    pub(super) fn push_text(&mut self, value: &str) -> JsonResult<usize> {
        let start = self.block.text.len();
        push_plain_text(&mut parser(value), &mut self.block.text)?;
        Ok(start)
    }

    #[inline]
    pub(super) fn take_field(
        &mut self,
        field: &'static Field,
        json: &mut Jiter<'_>,
    ) -> JsonResult<()> {
        let header = self.header;
        let first_position = header.group(field).first().copied();
        if field.shape == Shape::Indexed {
            self.take_group(field, json)?;
        } else if let Some(position) = first_position {
            let start = self.block.text.len();
            self.converter.push_field(field, json, &mut self.block.text)?;
            self.set(position, start);
        } else {
            json.next_skip()?;
            self.new_columns.ask_once(field.key.to_owned(), self.index);
        }

        let Some(position) = first_position else { return Ok(()) };
        let at = || header.row_location(self.index, Some(position));
        if let Some(fault) =
            self.converter.report(&mut self.findings, header.columns()[position].scope(), at)
        {
            self.attachments().doubts.push(format!("in {}, {fault}", field.key));
        }
        Ok(())
    }

    fn take_group(&mut self, field: &'static Field, json: &mut Jiter<'_>) -> JsonResult<()> {
        let positions = self.header.group(field);
        let first = json.peek()?;
        let mut next = match first {
            Peek::Null => return json.known_null(),
            Peek::Array => json.known_array()?,
            single => {
                self.converter.oddities.is_misshapen = true;
                Some(single)
            }
        };
        let mut count = 0;
        while let Some(peek) = next {
            let start = self.block.text.len();
            self.converter.push_item(field, json, peek, &mut self.block.text)?;
            if let Some(&position) = positions.get(count) {
                self.set(position, start);
            }
            count += 1;
            next = if first == Peek::Array { json.array_step()? } else { None };
        }

        if count > positions.len() {
            self.widen_group(field, count);
        } else if count > 0 && count < positions.len() {
            self.report_short_group(field, count);
        }
        Ok(())
    }

    fn widen_group(&mut self, field: &Field, length: usize) {
        let lacking = length - self.header.group(field).len();
        let mut indices = self.metadata.indices_of_array(field, length.min(MAX_COLUMNS + 1));
        indices.retain(|index| self.header.position_in_group(field, *index).is_none());
        for index in indices.iter().take(lacking) {
            self.new_columns.ask_once(with_indices(field.key, index), self.index);
        }
    }

    fn report_short_group(&mut self, field: &Field, length: usize) {
        // A row is not short merely because another has more values than the metadata declares.
        if self.metadata.declared(field).nth(length).is_none() {
            return;
        }
        let values = counted(length as u64, "value");
        let columns = counted(self.header.group(field).len() as u64, "column");
        let message = format!("{} has {values} for {columns}", field.member);
        let at = Location::pointer(format!("{}/{}", self.pointer(), field.member));
        let scope = field_scope(self.header.table(), field);
        self.findings.add(Code::RowWidth, scope, || Note::at(at, &message));
        self.attachments().doubts.push(message);
    }

    /// A member that a row has twice becomes a repeated column, as in the tab form.
    #[cold]
    fn take_repeated_field(&mut self, field: &Field, value: &str) -> JsonResult<()> {
        if field.shape != Shape::Indexed {
            return self.take_repeated_cell(field, field.key, value);
        }
        let values = items_of(value)?;
        let indices = self.metadata.indices_of_array(field, values.len().min(MAX_COLUMNS + 1));
        for (index, value) in indices.iter().zip(values) {
            self.take_repeated_cell(field, &with_indices(field.key, index), value)?;
        }
        Ok(())
    }

    fn take_repeated_cell(&mut self, field: &Field, name: &str, value: &str) -> JsonResult<()> {
        let start = self.block.text.len();
        let mut converter = Converter::default();
        converter.push_field(field, &mut parser(value), &mut self.block.text)?;
        self.converter.comments.append(&mut converter.comments);
        self.set_named(name, start);
        Ok(())
    }

    fn check_prefix(&mut self, value: &str) -> JsonResult<()> {
        let prefix = self.header.table().prefix;
        let stated = text_of(value)?;
        if stated != prefix && !is_void(value) {
            let at = Location::pointer(format!("{}/{PREFIX}", self.pointer()));
            self.findings.add(Code::WrongPrefix, Scope::Table(prefix), || {
                Note::at(
                    at,
                    format!("a row of the {prefix} table has the prefix {}", quoted(&stated)),
                )
            });
        }
        Ok(())
    }

    fn take_comments(&mut self, array: &str) -> JsonResult<()> {
        for comment in comments_of(array)? {
            // Only the comments before the first row have a line of their own.
            self.attachments().comments.push(Comment::new(comment.text));
        }
        Ok(())
    }

    pub(super) fn take_unknown_member(&mut self, name: &str, value: &str) -> JsonResult<()> {
        if is_void(value) {
            return Ok(());
        }
        let (name, class) = classify(self.header.table(), trim(name));
        let asked_before = self.new_columns.names.len();
        let start = self.push_text(value)?;
        self.set_named(&name, start);
        let is_new = self.new_columns.names.len() > asked_before;
        if is_new && matches!(class, Class::Unknown) {
            self.new_columns.members.push(name);
        }
        Ok(())
    }
}
