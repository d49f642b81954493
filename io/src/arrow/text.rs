//! The cells of any Arrow array as mzTab would spell them.

use std::fmt;
use std::sync::Arc;

use arrow_array::builder::StringBuilder;
use arrow_array::cast::AsArray;
use arrow_array::types::{Float64Type, Int64Type};
use arrow_array::{
    Array, ArrayRef, BooleanArray, Float64Array, GenericListArray, Int64Array, OffsetSizeTrait,
    StringArray,
};
use arrow_buffer::NullBuffer;
use arrow_cast::display::{ArrayFormatter, FormatOptions};
use arrow_schema::DataType;
use mztab_model::support::{Syntax, Value};

use super::errors::arrow_error;
use crate::error::Result;

/// An array that gives its cells as text.
pub struct TextColumn<'a> {
    len: usize,
    nulls: Option<NullBuffer>,
    values: Values<'a>,
}

enum Values<'a> {
    Number(&'a Float64Array),
    Integer(&'a Int64Array),
    Text(&'a StringArray),
    Boolean(&'a BooleanArray),
    List { offsets: Vec<usize>, items: Box<TextColumn<'a>>, separator: char },
    Other(ArrayFormatter<'a>),
}

impl<'a> Values<'a> {
    fn of_lists<O: OffsetSizeTrait>(
        lists: &'a GenericListArray<O>,
        separator: char,
    ) -> Result<Self> {
        let offsets = lists.offsets().iter().map(|offset| offset.as_usize()).collect();
        let items = Box::new(TextColumn::new(lists.values(), separator)?);
        Ok(Self::List { offsets, items, separator })
    }
}

impl<'a> TextColumn<'a> {
    /// The items of a list are joined by `separator`.
    ///
    /// # Errors
    /// If Arrow has no text for the array's type.
    pub fn new(array: &'a ArrayRef, separator: char) -> Result<Self> {
        const PLAIN: &FormatOptions<'_> = &FormatOptions::new().with_display_error(false);
        let values = match array.data_type() {
            DataType::Float64 => Values::Number(array.as_primitive::<Float64Type>()),
            DataType::Int64 => Values::Integer(array.as_primitive::<Int64Type>()),
            DataType::Utf8 => Values::Text(array.as_string()),
            DataType::Boolean => Values::Boolean(array.as_boolean()),
            DataType::List(_) => Values::of_lists(array.as_list::<i32>(), separator)?,
            DataType::LargeList(_) => Values::of_lists(array.as_list::<i64>(), separator)?,
            _ => Values::Other(ArrayFormatter::try_new(array, PLAIN).map_err(arrow_error)?),
        };
        Ok(Self { len: array.len(), nulls: array.logical_nulls(), values })
    }

    /// The text of one cell, made in `buffer`; `None` for null, and past the last row.
    ///
    /// # Errors
    /// If the value has no text, as a date that is out of range.
    pub fn cell<'b>(&self, row: usize, buffer: &'b mut String) -> Result<Option<&'b str>> {
        if self.is_null(row) {
            return Ok(None);
        }
        buffer.clear();
        self.append(row, buffer)?;
        Ok(Some(buffer))
    }

    fn is_null(&self, row: usize) -> bool {
        row >= self.len || self.nulls.as_ref().is_some_and(|nulls| nulls.is_null(row))
    }

    fn append(&self, row: usize, out: &mut String) -> Result<()> {
        match &self.values {
            Values::Number(numbers) => numbers.value(row).write(Syntax::PLAIN, out),
            Values::Integer(numbers) => numbers.value(row).write(Syntax::PLAIN, out),
            Values::Text(texts) => out.push_str(texts.value(row)),
            Values::Boolean(flags) => flags.value(row).write(Syntax::PLAIN, out),
            Values::Other(formatter) => formatter.value(row).write(out).map_err(arrow_error)?,
            Values::List { offsets, items, separator } => {
                for item in offsets[row]..offsets[row + 1] {
                    if item > offsets[row] {
                        out.push(*separator);
                    }
                    if items.is_null(item) {
                        out.push_str("null");
                    } else {
                        items.append(item, out)?;
                    }
                }
            }
        }
        Ok(())
    }
}

/// An array of lists as one of text. Any other array stays as it is.
pub(super) fn joined(array: &ArrayRef, separator: char) -> Result<ArrayRef> {
    if !array.data_type().is_nested() {
        return Ok(Arc::clone(array));
    }
    if let Some(lists) = array.as_list_opt::<i32>()
        && let Some(texts) = lists.values().as_string_opt::<i32>()
        && has_one_item_in_each(lists)
    {
        return Ok(Arc::new(texts.clone()));
    }
    let column = TextColumn::new(array, separator)?;
    let mut texts = StringBuilder::new();
    let mut buffer = String::new();
    for row in 0..array.len() {
        texts.append_option(column.cell(row, &mut buffer)?);
    }
    Ok(Arc::new(texts.finish()))
}

/// Most columns of lists are like that, and their items need no copy.
fn has_one_item_in_each(lists: &GenericListArray<i32>) -> bool {
    let items = lists.values();
    lists.null_count() == 0
        && items.null_count() == 0
        && items.len() == lists.len()
        && lists.offsets().lengths().all(|length| length == 1)
}

impl fmt::Debug for TextColumn<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("TextColumn").field("len", &self.len).finish_non_exhaustive()
    }
}
