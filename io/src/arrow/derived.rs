//! The tables that join a file's own with its design: matrix and long.

use std::sync::Arc;

use arrow_array::builder::Float64Builder;
use arrow_array::cast::AsArray;
use arrow_array::types::Float64Type;
use arrow_array::{Array, ArrayRef, DictionaryArray, RecordBatch, UInt32Array};
use arrow_schema::{DataType, SchemaRef};
use arrow_select::take::take;
use mztab_model::spec::{Field, Role};
use mztab_model::v1_0::fields::peptide;
use mztab_model::v2_1::fields::small_molecule_feature as feature;

use super::design_columns::DesignColumns;
use super::errors::arrow_error;
use super::record_batch::batch_of;
use super::schema::schema_of;
use super::selection::{Selection, abundance_columns, has_assays};
use super::text::joined;
use crate::error::Result;
use crate::metadata::section::MetadataLines;
use crate::table::header::Header;

const LONG_ROWS_AT_ONCE: usize = 1 << 16;
const ABUNDANCE: &str = "abundance";

/// How the batches of a selection come from those of its source.
pub(super) struct Derivation {
    pub(super) schema: SchemaRef,
    layout: DerivedShape,
    /// The positions of the columns that tell which entity a row is.
    leading: Vec<usize>,
    abundances: Vec<usize>,
}

enum DerivedShape {
    Unchanged,
    Matrix,
    Long { design: Vec<ArrayRef> },
}

impl Derivation {
    pub(super) fn unchanged(schema: SchemaRef) -> Self {
        Self {
            schema,
            layout: DerivedShape::Unchanged,
            leading: Vec::new(),
            abundances: Vec::new(),
        }
    }

    /// `header` and `own` are the columns and the schema of the source.
    pub(super) fn new(
        selection: &Selection,
        header: &Header,
        own: &SchemaRef,
        metadata: &MetadataLines,
    ) -> Result<Self> {
        if let Selection::Table(_) = selection {
            return Ok(Self::unchanged(own.clone()));
        }
        let mut leading = Vec::new();
        for field in header.table().columns.iter().filter(|field| identifies(field, header)) {
            leading.extend_from_slice(header.group(field));
        }
        let abundances = abundance_columns(header).to_vec();
        let ids: Vec<_> =
            abundances.iter().map(|position| header.columns()[*position].index()[0]).collect();
        let design = if has_assays(header) {
            DesignColumns::new(metadata, &ids)?
        } else {
            DesignColumns::of_variables(metadata, &ids)
        };

        let mut columns = Vec::new();
        for field in leading.iter().map(|position| own.field(*position)) {
            let flat_type = if field.data_type().is_nested() {
                DataType::Utf8
            } else {
                field.data_type().clone()
            };
            columns.push((field.name().as_str(), flat_type));
        }
        let layout = if let Selection::Matrix(_) = selection {
            columns.extend(design.labels.iter().map(|label| (label.as_str(), DataType::Float64)));
            DerivedShape::Matrix
        } else {
            columns.push((ABUNDANCE, DataType::Float64));
            columns.extend(design.names_and_types());
            DerivedShape::Long { design: design.arrays.clone() }
        };
        let schema = schema_of(columns, &selection.to_string(), metadata);
        Ok(Self { schema, layout, leading, abundances })
    }

    /// How many of so many rows of the source give a batch of bounded size.
    pub(super) fn rows_at_once(&self, rows: usize) -> usize {
        match self.layout {
            DerivedShape::Long { .. } => {
                rows.min(LONG_ROWS_AT_ONCE.div_ceil(self.abundances.len()))
            }
            _ => rows,
        }
    }

    /// The rows in pieces of that size.
    pub(super) fn pieces_of(&self, rows: &RecordBatch) -> impl Iterator<Item = RecordBatch> {
        let count = rows.num_rows();
        let at_once = self.rows_at_once(count).max(1);
        (0..count).step_by(at_once).map(move |start| rows.slice(start, at_once.min(count - start)))
    }

    pub(super) fn is_long(&self) -> bool {
        matches!(self.layout, DerivedShape::Long { .. })
    }

    pub(super) fn apply(&self, rows: &RecordBatch) -> Result<RecordBatch> {
        match &self.layout {
            DerivedShape::Unchanged => Ok(rows.clone()),
            DerivedShape::Matrix => self.matrix(rows),
            DerivedShape::Long { design } => {
                let arrays = self.long(rows, design, repeated)?;
                batch_of(&self.schema, arrays, rows.num_rows() * self.abundances.len())
            }
        }
    }

    /// The columns that [`apply`](Self::apply) gives, with text that repeats as dictionaries.
    pub(super) fn arrays_with_dictionaries(&self, rows: &RecordBatch) -> Result<Vec<ArrayRef>> {
        match &self.layout {
            DerivedShape::Long { design } => self.long(rows, design, repeated_by_keys),
            _ => Ok(self.apply(rows)?.columns().to_vec()),
        }
    }

    fn matrix(&self, rows: &RecordBatch) -> Result<RecordBatch> {
        let mut arrays = Vec::new();
        for position in self.leading.iter().chain(&self.abundances) {
            arrays.push(flattened(rows.column(*position))?);
        }
        batch_of(&self.schema, arrays, rows.num_rows())
    }

    fn long(
        &self,
        rows: &RecordBatch,
        design: &[ArrayRef],
        repeat: impl Fn(&ArrayRef, &UInt32Array) -> Result<ArrayRef>,
    ) -> Result<Vec<ArrayRef>> {
        let of_assay = |position: &usize| rows.column(*position).as_primitive::<Float64Type>();
        let abundances: Vec<_> = self.abundances.iter().map(of_assay).collect();
        let count = rows.num_rows() * abundances.len();
        let mut source_rows = Vec::with_capacity(count);
        let mut assays = Vec::with_capacity(count);
        let mut values = Float64Builder::with_capacity(count);
        for row in 0..rows.num_rows() {
            for (column, assay) in abundances.iter().zip(0..) {
                source_rows.push(row as u32);
                assays.push(assay);
                values.append_option(column.is_valid(row).then(|| column.value(row)));
            }
        }
        let source_rows = UInt32Array::from(source_rows);
        let assays = UInt32Array::from(assays);

        let mut arrays = Vec::new();
        for position in &self.leading {
            let array = flattened(rows.column(*position))?;
            arrays.push(repeat(&array, &source_rows)?);
        }
        arrays.push(Arc::new(values.finish()));
        for array in design {
            arrays.push(repeat(array, &assays)?);
        }
        Ok(arrays)
    }
}

fn repeated(array: &ArrayRef, rows: &UInt32Array) -> Result<ArrayRef> {
    take(array, rows, None).map_err(arrow_error)
}

/// Parquet then looks up each text once, and not once for each row.
fn repeated_by_keys(array: &ArrayRef, rows: &UInt32Array) -> Result<ArrayRef> {
    if *array.data_type() != DataType::Utf8 {
        return repeated(array, rows);
    }
    let dictionary = DictionaryArray::try_new(rows.clone(), Arc::clone(array));
    Ok(Arc::new(dictionary.map_err(arrow_error)?))
}

/// Whether a column tells people which entity a row is.
fn identifies(field: &Field, header: &Header) -> bool {
    let further: &[_] = match header.table().prefix {
        peptide::ROW_PREFIX => &[peptide::ACCESSION, peptide::MODIFICATIONS, peptide::CHARGE],
        _ => &[feature::EXP_MASS_TO_CHARGE, feature::RETENTION_TIME_IN_SECONDS],
    };
    field.marker
        || matches!(field.role, Some(Role::Id | Role::Label))
        || further.contains(&field.name)
}

/// A list as its text, since one cannot group or plot by a list.
fn flattened(array: &ArrayRef) -> Result<ArrayRef> {
    joined(array, '|')
}
