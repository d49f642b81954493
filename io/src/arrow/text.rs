//! The cells of any Arrow array as mzTab would spell them.

use arrow_array::cast::AsArray;
use arrow_array::types::Float64Type;
use arrow_array::{Array, ArrayRef, BooleanArray, Float64Array};
use arrow_buffer::NullBuffer;
use arrow_cast::display::{ArrayFormatter, FormatOptions};
use arrow_schema::DataType;
use mztab_model::support::{Syntax, Value};

use super::arrow_error;
use crate::error::Result;

/// An array that gives its cells as text.
pub struct TextColumn<'a> {
    nulls: Option<NullBuffer>,
    values: Values<'a>,
}

enum Values<'a> {
    Number(&'a Float64Array),
    Boolean(&'a BooleanArray),
    List { offsets: Vec<usize>, items: Box<TextColumn<'a>>, separator: char },
    Other(ArrayFormatter<'a>),
}

impl<'a> TextColumn<'a> {
    /// The items of a list are joined by `separator`.
    pub fn new(array: &'a ArrayRef, separator: char) -> Result<Self> {
        const PLAIN: &FormatOptions<'_> = &FormatOptions::new().with_display_error(false);
        let list = |offsets, items| {
            Self::new(items, separator).map(|items| Values::List {
                offsets,
                items: items.into(),
                separator,
            })
        };
        let values = match array.data_type() {
            DataType::Float64 => Values::Number(array.as_primitive::<Float64Type>()),
            DataType::Boolean => Values::Boolean(array.as_boolean()),
            DataType::List(_) => list(
                array.as_list::<i32>().offsets().iter().map(|at| *at as usize).collect(),
                array.as_list::<i32>().values(),
            )?,
            DataType::LargeList(_) => list(
                array.as_list::<i64>().offsets().iter().map(|at| *at as usize).collect(),
                array.as_list::<i64>().values(),
            )?,
            _ => Values::Other(ArrayFormatter::try_new(array, PLAIN).map_err(arrow_error)?),
        };
        Ok(Self { nulls: array.logical_nulls(), values })
    }

    /// The text of one cell, made in `buffer`; `None` for null.
    pub fn cell<'b>(&self, row: usize, buffer: &'b mut String) -> Result<Option<&'b str>> {
        buffer.clear();
        Ok(self.append(row, buffer)?.then_some(buffer))
    }

    /// Returns whether there is a value.
    fn append(&self, row: usize, out: &mut String) -> Result<bool> {
        match &self.values {
            _ if self.nulls.as_ref().is_some_and(|nulls| nulls.is_null(row)) => return Ok(false),
            Values::Number(numbers) => numbers.value(row).write(Syntax::PLAIN, out),
            Values::Boolean(flags) => flags.value(row).write(Syntax::PLAIN, out),
            Values::Other(formatter) => formatter.value(row).write(out).map_err(arrow_error)?,
            Values::List { offsets, items, separator } => {
                for item in offsets[row]..offsets[row + 1] {
                    out.extend((item > offsets[row]).then_some(separator));
                    if !items.append(item, out)? {
                        out.push_str("null");
                    }
                }
            }
        }
        Ok(true)
    }
}

/// Whether a spreadsheet would run the text as a formula.
pub(super) fn looks_like_formula(text: &str) -> bool {
    let is_number = || text == "-INF" || text.parse::<f64>().is_ok_and(f64::is_finite);
    text.trim_start_matches(' ').starts_with(['=', '+', '-', '@', '\t', '\r', '\n'])
        && text != "-"
        && !is_number()
}
