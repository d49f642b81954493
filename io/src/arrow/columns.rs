//! Types the cells of a table into Arrow arrays, by the field tables.

use std::collections::HashMap;
use std::sync::Arc;

use arrow_array::builder::{
    ArrayBuilder, BooleanBuilder, Float64Builder, Int64Builder, StringBuilder, UInt64Builder,
};
use arrow_array::{ArrayRef, ListArray, RecordBatch, RecordBatchOptions};
use arrow_buffer::{NullBufferBuilder, OffsetBuffer};
use arrow_schema::{DataType, Field as ArrowField, Schema, SchemaRef};
use mztab_model::spec::{Field, Kind, Shape};
use mztab_model::support::{Syntax, Value};
use mztab_model::text::{is_null, split_parameters};
use mztab_model::{Modifications, Parameter, ParseError, SpectrumReference};

use super::arrow_error;
use crate::diagnostic::collector::Collector;
use crate::error::Result;
use crate::limits::ensure_memory;
use crate::metadata::MetadataLines;
use crate::names::UniqueNames;
use crate::read::summary::RowFacts;
use crate::table::block::{AttachmentsByRow, RawRows, Record, RecordBlock};
use crate::table::header::Header;
use crate::value::check;

/// A record batch ends after this much text or this many rows. Wide tables need so much text for
/// their arrays to be of a useful length.
const GROUP_BYTES: usize = 8 << 20;
const GROUP_ROWS: usize = 32 << 10;
const GROUP_CELLS: usize = 2 << 20;
/// What building a record batch takes, roughly.
const BYTES_PER_ARRAY: usize = 1024;
const BYTES_PER_CELL: usize = 16;

/// Consecutive batches of one table, which become one record batch.
#[derive(Default)]
pub(super) struct Group {
    pub(super) batches: Vec<RawRows>,
    rows: usize,
    bytes: usize,
}

impl Group {
    /// Returns whether it is full. The record batch will have `width` columns.
    pub(super) fn push(&mut self, batch: RawRows, width: usize) -> bool {
        (self.rows, self.bytes) = (self.rows + batch.rows.len(), self.bytes + batch.text.len());
        let cells = self.rows * width;
        self.batches.push(batch);
        self.rows >= GROUP_ROWS || self.bytes >= GROUP_BYTES || cells >= GROUP_CELLS
    }

    pub(super) fn is_large(&self) -> bool {
        self.batches.iter().any(RawRows::is_large)
    }
}

/// What Arrow has no place for, so that the rows can be written back whole.
#[derive(Clone, Debug, Default)]
pub(super) struct UntypedCells {
    /// By row and column, the text of unreadable cells and of those in rows of the wrong width.
    pub(super) texts: HashMap<(usize, usize), String>,
    pub(super) attachments: AttachmentsByRow,
}

impl UntypedCells {
    /// Keeps what a row has besides its values. `header` is that of the arrays.
    fn keep_what_is_beside(&mut self, record: &Record<'_>, row: usize, header: &Header) {
        let Some(attachments) = record.attachments() else { return };
        *self.attachments.entry(row) = attachments.clone();
        if !attachments.is_misaligned() {
            return;
        }
        for (place, column) in header.columns().iter().enumerate() {
            let position = record.header().position_like(column);
            if let Some(text) = position.and_then(|position| record.cell(position)) {
                self.texts.insert((row, place), text.to_owned());
            }
        }
    }
}

/// Ids are signed, as most libraries prefer, unless one of them is too large for that.
fn item_type(field: Option<&Field>, facts: RowFacts) -> DataType {
    match field.map(|field| field.kind) {
        Some(Kind::RowId) if facts.any_large_id => DataType::UInt64,
        Some(Kind::Integer | Kind::RowId) => DataType::Int64,
        Some(Kind::Number) => DataType::Float64,
        Some(Kind::Boolean) => DataType::Boolean,
        _ => DataType::Utf8,
    }
}

fn is_list(field: Option<&Field>) -> bool {
    field.is_some_and(|field| matches!(field.shape, Shape::List(_)))
}

/// Only a repeated name is changed, since data frames refuse one.
pub(super) fn fields(header: &Header, facts: RowFacts) -> Vec<ArrowField> {
    let mut names = UniqueNames::default();
    let fields = header.columns().iter().map(|column| {
        let item = item_type(column.field(), facts);
        ArrowField::new(
            names.take(column.name()),
            if is_list(column.field()) { DataType::new_list(item, true) } else { item },
            true,
        )
    });
    fields.collect()
}

/// A schema that carries the file's metadata. Its keys are part of the stored format.
pub(super) fn schema(fields: Vec<ArrowField>, table: &str, metadata: &MetadataLines) -> SchemaRef {
    let lines: String =
        metadata.lines().map(|(key, value)| format!("MTD\t{key}\t{value}\n")).collect();
    let id = metadata
        .of(&[mztab_model::v2_1::fields::metadata::ID])
        .next()
        .map_or("", |entry| entry.value());
    let pairs = [
        ("version", metadata.version().spec().name),
        ("id", id),
        ("table", table),
        ("metadata", &lines),
    ];
    let pairs: HashMap<_, _> =
        pairs.iter().map(|(key, value)| (format!("mztab:{key}"), (*value).to_owned())).collect();
    Arc::new(Schema::new_with_metadata(fields, pairs))
}

pub(super) fn record_batch(
    schema: &SchemaRef,
    arrays: Vec<ArrayRef>,
    rows: usize,
) -> Result<RecordBatch> {
    let options = RecordBatchOptions::new().with_row_count(Some(rows));
    RecordBatch::try_new_with_options(Arc::clone(schema), arrays, &options).map_err(arrow_error)
}

enum Items {
    Integer(Int64Builder),
    Unsigned(UInt64Builder),
    Number(Float64Builder),
    Boolean(BooleanBuilder),
    Text(StringBuilder),
}

/// Values that stay text in Arrow, but must be readable.
#[derive(Default)]
struct Scratch {
    readable: String,
    parameter: Parameter,
    spectrum: SpectrumReference,
    modifications: Modifications,
}

struct ColumnBuilder {
    field: Option<&'static Field>,
    items: Items,
    /// For a list, where each row's items end, and which rows are null.
    list: Option<(Vec<i32>, NullBufferBuilder)>,
    scratch: Scratch,
}

#[inline]
fn integer(text: &str, kind: Kind) -> Result<i64, ParseError> {
    if kind != Kind::RowId {
        return i64::parse(text, Syntax::PLAIN);
    }
    let id = u64::parse(text, Syntax::PLAIN)?;
    // Only a file that has changed since it was surveyed can have such an id here.
    i64::try_from(id).map_err(|_| ParseError::expected("an id below 2^63"))
}

impl Items {
    #[inline]
    fn push(&mut self, text: &str, kind: Kind) -> Result<(), ParseError> {
        match self {
            Self::Integer(items) => items.append_value(integer(text, kind)?),
            Self::Unsigned(items) => items.append_value(u64::parse(text, Syntax::PLAIN)?),
            Self::Number(items) => items.append_value(f64::parse(text, Syntax::PLAIN)?),
            Self::Boolean(items) => items.append_value(bool::parse(text, Syntax::PLAIN)?),
            Self::Text(items) => items.append_value(text),
        }
        Ok(())
    }

    #[inline]
    fn push_null(&mut self) {
        match self {
            Self::Integer(items) => items.append_null(),
            Self::Unsigned(items) => items.append_null(),
            Self::Number(items) => items.append_null(),
            Self::Boolean(items) => items.append_null(),
            Self::Text(items) => items.append_null(),
        }
    }

    #[inline]
    fn builder(&mut self) -> &mut dyn ArrayBuilder {
        match self {
            Self::Integer(items) => items,
            Self::Unsigned(items) => items,
            Self::Number(items) => items,
            Self::Boolean(items) => items,
            Self::Text(items) => items,
        }
    }
}

impl Scratch {
    #[inline]
    fn check(&mut self, field: &Field, text: &str) -> Result<(), ParseError> {
        match field.kind {
            Kind::Text | Kind::Number | Kind::Integer | Kind::RowId | Kind::Boolean => {
                return Ok(());
            }
            Kind::SpectrumReference => return self.spectrum.assign(text, field.syntax()),
            _ if self.readable == text && !text.is_empty() => return Ok(()),
            Kind::Parameter => self.parameter.assign(text, Syntax::PLAIN)?,
            Kind::Modifications => self.modifications.assign(text, Syntax::PLAIN)?,
            _ => check(field, text)?,
        }
        text.clone_into(&mut self.readable);
        Ok(())
    }
}

impl ColumnBuilder {
    fn new(field: Option<&'static Field>, data_type: &DataType, rows: usize) -> Self {
        let item_type = match data_type {
            DataType::List(item) => item.data_type(),
            single => single,
        };
        let items = match item_type {
            DataType::UInt64 => Items::Unsigned(UInt64Builder::with_capacity(rows)),
            DataType::Int64 => Items::Integer(Int64Builder::with_capacity(rows)),
            DataType::Float64 => Items::Number(Float64Builder::with_capacity(rows)),
            DataType::Boolean => Items::Boolean(BooleanBuilder::with_capacity(rows)),
            _ => Items::Text(StringBuilder::with_capacity(rows, rows * 8)),
        };
        Self {
            field,
            items,
            list: is_list(field).then(|| (vec![0], NullBufferBuilder::new(rows))),
            scratch: Scratch::default(),
        }
    }

    #[inline]
    fn push_item(&mut self, text: &str) -> Result<(), ParseError> {
        self.field.map_or(Ok(()), |field| self.scratch.check(field, text))?;
        self.items.push(text, self.field.map_or(Kind::Text, |field| field.kind))
    }

    fn push_items(&mut self, field: &Field, text: &str) -> Result<(), ParseError> {
        if field.kind == Kind::Parameter && self.scratch.readable != text {
            return split_parameters(text).try_for_each(|item| self.push_item(item));
        } else if field.kind == Kind::Parameter {
            return self.items.push(text, field.kind);
        }
        for item in String::split(text, field.syntax()) {
            if field.nullable_items && (item.is_empty() || is_null(item)) {
                self.items.push_null()
            } else {
                self.push_item(item)?
            }
        }
        Ok(())
    }

    /// On failure the cell is null.
    #[inline]
    fn push(&mut self, text: Option<&str>) -> Result<(), ParseError> {
        let Some(field) = self.field.filter(|_| self.list.is_some()) else {
            let result = text.map(|text| self.push_item(text));
            if result != Some(Ok(())) {
                self.items.push_null();
            }
            return result.unwrap_or(Ok(()));
        };
        let result = text.map(|text| self.push_items(field, text));
        if let Some((ends, nulls)) = &mut self.list {
            // A batch has far less than 2 GiB of text.
            ends.push(self.items.builder().len() as i32);
            nulls.append(result == Some(Ok(())));
        }
        result.unwrap_or(Ok(()))
    }

    fn finish(mut self) -> Result<ArrayRef> {
        let items = self.items.builder().finish();
        let Some((ends, mut nulls)) = self.list else { return Ok(items) };
        let item = Arc::new(ArrowField::new_list_field(items.data_type().clone(), true));
        Ok(Arc::new(
            ListArray::try_new(item, OffsetBuffer::new(ends.into()), items, nulls.finish())
                .map_err(arrow_error)?,
        ))
    }
}

/// The rows of the group in the columns of `header`, which covers those of its batches.
pub(super) fn build(
    group: Group,
    header: &Header,
    schema: &SchemaRef,
    findings: &mut Collector,
) -> Result<(RecordBatch, UntypedCells)> {
    let mut of_lines = Collector::default();
    let built = build_from(
        group.batches.into_iter().map(|batch| batch.split(&mut of_lines)),
        group.rows,
        header,
        schema,
        findings,
    );
    findings.merge(of_lines);
    built
}

pub(super) fn build_from(
    blocks: impl Iterator<Item = Result<RecordBlock>>,
    capacity: usize,
    header: &Header,
    schema: &SchemaRef,
    findings: &mut Collector,
) -> Result<(RecordBatch, UntypedCells)> {
    // Rows may be far wider than their lines, if other rows have brought further columns.
    ensure_memory(header.columns().len() * (BYTES_PER_ARRAY + capacity * BYTES_PER_CELL))?;
    let mut builders = Vec::with_capacity(header.columns().len());
    for (column, arrow_field) in header.columns().iter().zip(schema.fields()) {
        builders.push(ColumnBuilder::new(column.field(), arrow_field.data_type(), capacity));
    }
    let (mut residue, mut first_row) = (UntypedCells::default(), 0);
    for block in blocks {
        let block = block?;
        let records: Vec<_> = block.records().collect();
        for (place, (builder, column)) in builders.iter_mut().zip(header.columns()).enumerate() {
            let position = block.header().position_like(column).unwrap_or(usize::MAX);
            for (record, row) in records.iter().zip(first_row..) {
                if let Err(error) = builder.push(record.cell(position)) {
                    residue
                        .texts
                        .insert((row, place), record.cell(position).unwrap_or_default().to_owned());
                    record.report_unreadable(position, error, findings)?;
                }
            }
        }
        for (record, row) in records.iter().zip(first_row..) {
            residue.keep_what_is_beside(record, row, header);
        }
        first_row += records.len();
    }
    let arrays = builders.into_iter().map(ColumnBuilder::finish).collect::<Result<_>>()?;
    Ok((record_batch(schema, arrays, first_row)?, residue))
}
