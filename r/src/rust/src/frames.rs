//! Between Arrow tables and the columns of data frames.

use std::collections::BTreeMap;
use std::sync::Arc;

use arrow_array::cast::AsArray;
use arrow_array::types::{Float64Type, Int64Type, UInt64Type};
use arrow_array::{ArrayRef, BooleanArray, Float64Array, Int32Array, RecordBatch, StringArray};
use arrow_schema::{DataType, Field, Schema};
use extendr_api::prelude::*;
use mztab_io::arrow::{ArrowTable, TextColumn};
use mztab_io::wording::quoted;
use mztab_io::{Error, Result};

use crate::values::{for_r, named, text_in};

/// A double has every whole number up to this.
const LARGEST_EXACT: i128 = 1 << 53;

/// A list of columns. Lists are joined, and null is `NA`.
pub fn columns_of(table: &ArrowTable) -> Result<Robj> {
    let table = table.with_joined_lists()?;
    let fields = table.schema().fields();
    // Texts come last, since each collection of garbage goes through all that there are.
    let mut positions: Vec<_> = (0..fields.len()).collect();
    positions.sort_by_key(|position| *fields[*position].data_type() == DataType::Utf8);
    let mut columns = BTreeMap::new();
    for position in positions {
        let arrays = table.batches().iter().map(|batch| batch.column(position)).collect();
        let column = Column { arrays, length: table.row_count() };
        columns.insert(position, column.to_r(fields[position].data_type())?);
    }
    Ok(named(fields.iter().map(|field| field.name()).zip(columns.into_values())))
}

struct Column<'a> {
    arrays: Vec<&'a ArrayRef>,
    length: usize,
}

impl Column<'_> {
    fn to_r(&self, data_type: &DataType) -> Result<Robj> {
        let arrays = || self.arrays.iter();
        Ok(match data_type {
            DataType::Float64 => {
                self.doubles(arrays().flat_map(|own| own.as_primitive::<Float64Type>()))
            }
            DataType::Int64 => {
                let numbers = || arrays().flat_map(|own| own.as_primitive::<Int64Type>());
                self.whole_numbers(|| numbers().map(|number| number.map(i128::from)))?
            }
            DataType::UInt64 => {
                let numbers = || arrays().flat_map(|own| own.as_primitive::<UInt64Type>());
                self.whole_numbers(|| numbers().map(|number| number.map(i128::from)))?
            }
            DataType::Boolean => {
                let flags = arrays().flat_map(|own| own.as_boolean());
                Logicals::from_values(flags.map(Rbool::from).collect::<Vec<_>>()).into()
            }
            DataType::Utf8 => self.texts(arrays().flat_map(|own| own.as_string::<i32>())),
            _ => self.spelled_out()?,
        })
    }

    /// `NA` is a NaN of its own, so the two stay apart.
    fn doubles(&self, numbers: impl Iterator<Item = Option<f64>>) -> Robj {
        let missing = f64::na();
        let mut vector = Doubles::new(self.length);
        let cells: &mut [Rfloat] = &mut vector;
        // Unlike a `for` loop, this runs through each batch in a loop of its own.
        numbers.enumerate().for_each(|(row, number)| cells[row] = number.unwrap_or(missing).into());
        vector.into()
    }

    /// Integers if they fit, or else doubles if those are exact, or else text.
    fn whole_numbers<I>(&self, numbers: impl Fn() -> I) -> Result<Robj>
    where
        I: Iterator<Item = Option<i128>>,
    {
        let largest = numbers().flatten().map(i128::abs).max().unwrap_or(0);
        if largest <= i32::MAX.into() {
            let integers = numbers().map(|number| number.map_or(i32::na(), |own| own as i32));
            Ok(integers.collect::<Vec<_>>().into())
        } else if largest <= LARGEST_EXACT {
            Ok(self.doubles(numbers().map(|number| number.map(|own| own as f64))))
        } else {
            self.spelled_out()
        }
    }

    fn texts<'t>(&self, mut cells: impl Iterator<Item = Option<&'t str>>) -> Robj {
        let missing = <&str>::na();
        let texts = (0..self.length).map(|_| cells.next().flatten().map_or(missing.into(), for_r));
        Strings::from_values(texts).into()
    }

    fn spelled_out(&self) -> Result<Robj> {
        let mut cells = Vec::new();
        let mut buffer = String::new();
        for array in &self.arrays {
            let column = TextColumn::new(array, '|')?;
            for row in 0..array.len() {
                cells.push(column.cell(row, &mut buffer)?.map(str::to_owned));
            }
        }
        Ok(self.texts(cells.iter().map(Option::as_deref)))
    }
}

/// From a list of plain vectors.
pub fn table_of(columns: &Robj) -> Result<Arc<ArrowTable>> {
    let Some(columns) = columns.as_list() else {
        return Err(Error::usage("expected a data frame"));
    };
    let mut fields = Vec::new();
    let mut arrays = Vec::new();
    for (name, column) in columns.iter() {
        let name = String::from_utf8_lossy(name.as_bytes());
        let array = array_of(&column)
            .map_err(|error| Error::usage(format!("{}: {error}", quoted(&name))))?;
        fields.push(Field::new(name, array.data_type().clone(), true));
        arrays.push(array);
    }
    let schema = Arc::new(Schema::new(fields));
    let batch = RecordBatch::try_new(Arc::clone(&schema), arrays);
    let batch = batch.map_err(|_| Error::usage("a data frame needs columns, all of one length"))?;
    Ok(Arc::new(ArrowTable::new(schema, vec![batch])))
}

fn array_of(vector: &Robj) -> Result<ArrayRef> {
    if let Some(numbers) = vector.as_real_slice() {
        let cells = numbers.iter().map(|number| (!number.is_na()).then_some(*number));
        return Ok(Arc::new(cells.collect::<Float64Array>()));
    }
    if let Some(flags) = vector.as_logical_slice() {
        return Ok(Arc::new(
            flags.iter().map(|flag| Option::<bool>::from(*flag)).collect::<BooleanArray>(),
        ));
    }
    if let Some(integers) = vector.as_integer_slice() {
        let cells = integers.iter().map(|number| (!number.is_na()).then_some(*number));
        return Ok(Arc::new(cells.collect::<Int32Array>()));
    }
    let texts =
        Strings::try_from(vector).map_err(|_| Error::usage("a column must be a plain vector"))?;
    Ok(Arc::new(texts.iter().map(text_in).collect::<Result<StringArray>>()?))
}
