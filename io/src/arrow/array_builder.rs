//! Types the cells of one column into an Arrow array.

use std::sync::Arc;

use arrow_array::builder::{
    ArrayBuilder, BooleanBuilder, Float64Builder, Int64Builder, StringBuilder, UInt64Builder,
};
use arrow_array::{ArrayRef, ListArray};
use arrow_buffer::{NullBufferBuilder, OffsetBuffer};
use arrow_schema::{DataType, Field as ArrowField};
use mztab_model::ParseError;
use mztab_model::spec::{Field, Kind};
use mztab_model::support::{Syntax, Value};

use super::errors::arrow_error;
use crate::error::Result;
use crate::table::record::Record;

pub(super) struct ColumnBuilder {
    /// `None` for a column of any text.
    field: Option<&'static Field>,
    items: Items,
    lists: Option<Lists>,
    /// The last cell that was found readable. The next is often the same.
    last_checked: String,
}

/// How the items of a column of lists belong to its rows.
struct Lists {
    ends: Vec<i32>,
    nulls: NullBufferBuilder,
}

impl ColumnBuilder {
    pub(super) fn new(field: Option<&'static Field>, data_type: &DataType, rows: usize) -> Self {
        let (item_type, lists) = match data_type {
            DataType::List(item) => (
                item.data_type(),
                Some(Lists { ends: vec![0], nulls: NullBufferBuilder::new(rows) }),
            ),
            single => (single, None),
        };
        let kind = field.map_or(Kind::Text, |field| field.kind);
        Self { field, items: Items::new(item_type, kind, rows), lists, last_checked: String::new() }
    }

    /// Adds the cells at `position`. Gives the rows whose cells are unreadable, and so null.
    pub(super) fn extend(
        &mut self,
        records: &[Record<'_>],
        position: Option<usize>,
    ) -> Vec<(usize, ParseError)> {
        let cells = records.iter().map(|record| record.cell(position?));
        let is_any_text = self.field.is_none_or(|field| field.kind == Kind::Text);
        let mut unreadable = Vec::new();
        // Most columns are of these two kinds, whose loops ask nothing anew for each cell.
        match (&mut self.items, &self.lists) {
            (Items::Text(texts), None) if is_any_text => texts.extend(cells),
            (Items::Number(numbers), None) => {
                for (row, text) in cells.enumerate() {
                    match text.map(|text| f64::parse(text, Syntax::PLAIN)).transpose() {
                        Ok(number) => numbers.append_option(number),
                        Err(error) => {
                            numbers.append_null();
                            unreadable.push((row, error));
                        }
                    }
                }
            }
            _ => {
                for (row, text) in cells.enumerate() {
                    if let Err(error) = self.push(text) {
                        unreadable.push((row, error));
                    }
                }
            }
        }
        unreadable
    }

    #[inline]
    fn push(&mut self, text: Option<&str>) -> Result<(), ParseError> {
        let Some(text) = text else {
            self.end_cell(false);
            return Ok(());
        };
        let result = self.push_items(text);
        self.end_cell(result.is_ok());
        result
    }

    #[inline]
    fn push_items(&mut self, text: &str) -> Result<(), ParseError> {
        let Some(field) = self.field else { return self.items.push(text) };
        // What stays text in Arrow must still be readable.
        if matches!(self.items, Items::Text(_))
            && field.kind != Kind::Text
            && self.last_checked != text
        {
            field.check(text)?;
            text.clone_into(&mut self.last_checked);
        }
        if self.lists.is_none() {
            return self.items.push(text);
        }
        for item in field.items(text) {
            match item {
                Some(item) => self.items.push(item)?,
                None => self.items.push_null(),
            }
        }
        Ok(())
    }

    #[inline]
    fn end_cell(&mut self, has_value: bool) {
        if let Some(lists) = &mut self.lists {
            // A batch has far less than 2 GiB of text.
            lists.ends.push(self.items.builder().len() as i32);
            lists.nulls.append(has_value);
        } else if !has_value {
            self.items.push_null();
        }
    }

    pub(super) fn finish(mut self) -> Result<ArrayRef> {
        let items = self.items.builder().finish();
        let Some(Lists { ends, mut nulls }) = self.lists else { return Ok(items) };
        let item = Arc::new(ArrowField::new_list_field(items.data_type().clone(), true));
        let lists = ListArray::try_new(item, OffsetBuffer::new(ends.into()), items, nulls.finish());
        Ok(Arc::new(lists.map_err(arrow_error)?))
    }
}

enum Items {
    Integer(Int64Builder),
    SignedId(Int64Builder),
    UnsignedId(UInt64Builder),
    Number(Float64Builder),
    Boolean(BooleanBuilder),
    Text(StringBuilder),
}

impl Items {
    fn new(data_type: &DataType, kind: Kind, rows: usize) -> Self {
        const USUAL_TEXT_BYTES: usize = 8;
        match data_type {
            DataType::Int64 if kind == Kind::RowId => {
                Self::SignedId(Int64Builder::with_capacity(rows))
            }
            DataType::Int64 => Self::Integer(Int64Builder::with_capacity(rows)),
            DataType::UInt64 => Self::UnsignedId(UInt64Builder::with_capacity(rows)),
            DataType::Float64 => Self::Number(Float64Builder::with_capacity(rows)),
            DataType::Boolean => Self::Boolean(BooleanBuilder::with_capacity(rows)),
            _ => Self::Text(StringBuilder::with_capacity(rows, rows * USUAL_TEXT_BYTES)),
        }
    }

    #[inline]
    fn push(&mut self, text: &str) -> Result<(), ParseError> {
        match self {
            Self::Integer(items) => items.append_value(Value::parse(text, Syntax::PLAIN)?),
            Self::SignedId(items) => items.append_value(signed_id(text)?),
            Self::UnsignedId(items) => items.append_value(Value::parse(text, Syntax::PLAIN)?),
            Self::Number(items) => items.append_value(Value::parse(text, Syntax::PLAIN)?),
            Self::Boolean(items) => items.append_value(Value::parse(text, Syntax::PLAIN)?),
            Self::Text(items) => items.append_value(text),
        }
        Ok(())
    }

    #[inline]
    fn push_null(&mut self) {
        match self {
            Self::Integer(items) | Self::SignedId(items) => items.append_null(),
            Self::UnsignedId(items) => items.append_null(),
            Self::Number(items) => items.append_null(),
            Self::Boolean(items) => items.append_null(),
            Self::Text(items) => items.append_null(),
        }
    }

    #[inline]
    fn builder(&mut self) -> &mut dyn ArrayBuilder {
        match self {
            Self::Integer(items) | Self::SignedId(items) => items,
            Self::UnsignedId(items) => items,
            Self::Number(items) => items,
            Self::Boolean(items) => items,
            Self::Text(items) => items,
        }
    }
}

#[inline]
fn signed_id(text: &str) -> Result<i64, ParseError> {
    let id = u64::parse(text, Syntax::PLAIN)?;
    // Only a file that has changed since its first pass can have such an id here.
    i64::try_from(id).map_err(|_| ParseError::expected("an id below 2^63"))
}
