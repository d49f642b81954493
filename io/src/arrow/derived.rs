//! The tables that join a file's own with its design: samples, matrix and long.

use std::sync::Arc;

use arrow_array::builder::StringBuilder;
use arrow_array::cast::AsArray;
use arrow_array::types::Float64Type;
use arrow_array::{
    Array, ArrayRef, Float64Array, Int64Array, RecordBatch, StringArray, UInt32Array,
};
use arrow_cast::{CastOptions, cast_with_options};
use arrow_schema::{DataType, Field as ArrowField, SchemaRef, TimeUnit};
use arrow_select::take::take;
use mztab_model::Datatype;
use mztab_model::spec::{Field, Role};
use mztab_model::v1_0::fields::peptide;
use mztab_model::v2_1::fields::{metadata as key, small_molecule_feature as feature};

use super::columns::{record_batch, schema};
use super::text::TextColumn;
use super::{Selection, arrow_error};
use crate::error::{Error, Result};
use crate::metadata::MetadataLines;
use crate::metadata::design::{AssayDesign, Design, Factor, assay_abundances};
use crate::names::UniqueNames;
use crate::table::header::Header;
use crate::wording::{listed, quoted};

const LONG_ROWS_AT_ONCE: usize = 1 << 16;
const ABUNDANCE: &str = "abundance";

/// The header of the table that a selection is made from.
pub(super) fn source<'a>(
    selection: &Selection,
    tables: impl Iterator<Item = &'a Header>,
    has_abundances: impl Fn(&Header) -> bool,
) -> Result<&'a Header> {
    let mut tables: Vec<_> = tables.collect();
    let prefixes = listed(tables.iter().map(|table| table.table().prefix));
    if let Selection::Table(prefix)
    | Selection::Matrix(Some(prefix))
    | Selection::Long(Some(prefix)) = selection
    {
        tables.retain(|table| table.table().prefix == prefix);
        if tables.is_empty() {
            let own = if prefixes.is_empty() { "none" } else { &prefixes };
            return Err(Error::usage(format!(
                "there is no table {}; the file has {own}, and the derived ones are samples, matrix and long",
                quoted(prefix)
            )));
        }
    }
    tables.retain(|header| {
        matches!(selection, Selection::Table(_)) || !abundance_columns(header).is_empty()
    });
    // Some producers fill the summary with one row of null, and have their values in the features.
    let filled = tables.iter().find(|header| tables.len() == 1 || has_abundances(header));
    filled.or(tables.first()).copied().ok_or_else(|| {
        let name = quoted(&selection.to_string());
        Error::usage(format!("there are no abundances per assay to make {name} of; a draft file has them after --to-version 1.0"))
    })
}

pub(super) fn abundance_columns(header: &Header) -> &[usize] {
    assay_abundances(header.table()).map_or(&[], |field| header.group(field))
}

/// Whether a column tells people which entity a row is.
fn identifies(field: &Field, header: &Header) -> bool {
    let more: &[_] = match header.table().prefix {
        peptide::ROW_PREFIX => &[peptide::ACCESSION, peptide::MODIFICATIONS, peptide::CHARGE],
        _ => &[feature::EXP_MASS_TO_CHARGE, feature::RETENTION_TIME_IN_SECONDS],
    };
    field.marker || matches!(field.role, Some(Role::Id | Role::Label)) || more.contains(&field.name)
}

/// Levels in their stated type, or as text if any of them does not fit it.
fn typed(factor: &Factor, levels: StringArray) -> ArrayRef {
    let zoned = || {
        levels.iter().flatten().any(|level| {
            level.split_once('T').is_some_and(|parts| parts.1.contains(['Z', '+', '-']))
        })
    };
    let wanted = match factor.datatype {
        Some(Datatype::Integer) => DataType::Int64,
        Some(Datatype::Decimal) => DataType::Float64,
        Some(Datatype::Boolean) => DataType::Boolean,
        Some(Datatype::Date) => DataType::Date32,
        Some(Datatype::Time) => DataType::Time64(TimeUnit::Microsecond),
        Some(Datatype::DateTime) => {
            DataType::Timestamp(TimeUnit::Microsecond, zoned().then(|| "+00:00".into()))
        }
        _ => DataType::Utf8,
    };
    cast_with_options(&levels, &wanted, &CastOptions { safe: false, ..CastOptions::default() })
        .unwrap_or_else(|_| Arc::new(levels))
}

/// A row for each of these assays, which need not be declared.
fn design_columns(design: &Design, ids: &[u32]) -> Vec<(String, ArrayRef)> {
    let assays =
        || ids.iter().map(|id| design.position(*id).map(|position| &design.assays[position]));
    let runs = assays().map(|assay| Some(assay?.runs.join("|")).filter(|runs| !runs.is_empty()));
    let label = |(assay, id): (Option<&AssayDesign>, &u32)| {
        assay.map_or_else(|| format!("{}[{id}]", key::ASSAY), |assay| assay.label.clone())
    };
    let mut columns: Vec<(String, ArrayRef)> = vec![
        (key::ASSAY.into(), Arc::new(StringArray::from_iter_values(assays().zip(ids).map(label)))),
        (
            super::import::ASSAY_ID.into(),
            Arc::new(Int64Array::from_iter_values(ids.iter().map(|id| i64::from(*id)))),
        ),
        (
            key::SAMPLE.into(),
            Arc::new(assays().map(|assay| assay?.sample.as_deref()).collect::<StringArray>()),
        ),
        (key::MS_RUN.into(), Arc::new(runs.collect::<StringArray>())),
    ];
    for factor in &design.factors {
        let levels = ids.iter().map(|id| factor.levels[design.position(*id)?].as_deref());
        columns.push((factor.name.clone(), typed(factor, levels.collect())));
    }
    columns
}

fn named(
    columns: impl IntoIterator<Item = (String, DataType)>,
    table: &Selection,
    metadata: &MetadataLines,
) -> SchemaRef {
    let mut names = UniqueNames::default();
    let fields =
        columns.into_iter().map(|(name, kind)| ArrowField::new(names.take(&name), kind, true));
    schema(fields.collect(), &table.to_string(), metadata)
}

pub(super) fn samples(metadata: &MetadataLines) -> Result<RecordBatch> {
    let ids = metadata.ids(key::ASSAY);
    let columns = design_columns(&Design::of(metadata)?, ids);
    let schema = named(
        columns.iter().map(|(name, array)| (name.clone(), array.data_type().clone())),
        &Selection::Samples,
        metadata,
    );
    record_batch(&schema, columns.into_iter().map(|column| column.1).collect(), ids.len())
}

/// How the batches of a selection come from those of its source.
pub(super) enum Derivation {
    None,
    Matrix { leading: Vec<usize>, abundances: Vec<usize> },
    Long { leading: Vec<usize>, abundances: Vec<usize>, design: Vec<ArrayRef> },
}

impl Derivation {
    pub(super) fn new(
        selection: &Selection,
        header: &Header,
        own: &SchemaRef,
        metadata: &MetadataLines,
    ) -> Result<(Self, SchemaRef)> {
        if let Selection::Table(_) = selection {
            return Ok((Self::None, own.clone()));
        }
        let fields = header.table().columns.iter().filter(|field| identifies(field, header));
        let (leading, abundances): (Vec<_>, _) = (
            fields.flat_map(|field| header.group(field)).copied().collect(),
            abundance_columns(header).to_vec(),
        );
        let flat = |kind: &DataType| if kind.is_nested() { DataType::Utf8 } else { kind.clone() };
        let mut columns: Vec<_> = leading
            .iter()
            .map(|at| (own.field(*at).name().clone(), flat(own.field(*at).data_type())))
            .collect();
        let ids: Vec<_> = abundances.iter().map(|at| header.columns()[*at].index()[0]).collect();
        let (names, design): (Vec<_>, Vec<_>) =
            design_columns(&Design::of(metadata)?, &ids).into_iter().unzip();
        if let Selection::Matrix(_) = selection {
            columns.extend(
                design[0]
                    .as_string::<i32>()
                    .iter()
                    .flatten()
                    .map(|label| (label.to_owned(), DataType::Float64)),
            );
            return Ok((Self::Matrix { leading, abundances }, named(columns, selection, metadata)));
        }
        columns.push((ABUNDANCE.to_owned(), DataType::Float64));
        columns.extend(names.into_iter().zip(design.iter().map(|array| array.data_type().clone())));
        Ok((Self::Long { leading, abundances, design }, named(columns, selection, metadata)))
    }

    /// How many rows of the source give a batch of bounded size.
    pub(super) fn rows_at_once(&self) -> usize {
        if let Self::Long { abundances, .. } = self {
            LONG_ROWS_AT_ONCE.div_ceil(abundances.len())
        } else {
            usize::MAX
        }
    }

    pub(super) fn apply(&self, rows: &RecordBatch, schema: &SchemaRef) -> Result<RecordBatch> {
        let flat = |columns: &[usize]| {
            columns.iter().map(|at| flattened(rows.column(*at))).collect::<Result<Vec<_>>>()
        };
        match self {
            Self::None => Ok(rows.clone()),
            Self::Matrix { leading, abundances } => {
                record_batch(schema, [flat(leading)?, flat(abundances)?].concat(), rows.num_rows())
            }
            Self::Long { leading, abundances, design } => {
                let pairs = || {
                    (0..rows.num_rows())
                        .flat_map(|row| (0..abundances.len()).map(move |assay| [row, assay]))
                };
                let repeated = |arrays: &[ArrayRef], side: usize| {
                    let indices =
                        UInt32Array::from_iter_values(pairs().map(|pair| pair[side] as u32));
                    arrays
                        .iter()
                        .map(|array| take(array, &indices, None).map_err(arrow_error))
                        .collect::<Result<Vec<_>>>()
                };
                let columns: Vec<_> = abundances
                    .iter()
                    .map(|at| rows.column(*at).as_primitive::<Float64Type>())
                    .collect();
                let values: Float64Array = pairs()
                    .map(|[row, assay]| {
                        columns[assay].is_valid(row).then(|| columns[assay].value(row))
                    })
                    .collect();
                let count = values.len();
                record_batch(
                    schema,
                    [repeated(&flat(leading)?, 0)?, vec![Arc::new(values)], repeated(design, 1)?]
                        .concat(),
                    count,
                )
            }
        }
    }
}

/// A list as its text, since one cannot group or plot by a list.
fn flattened(array: &ArrayRef) -> Result<ArrayRef> {
    if !array.data_type().is_nested() {
        return Ok(array.clone());
    }
    let (column, mut buffer, mut texts) =
        (TextColumn::new(array, '|')?, String::new(), StringBuilder::new());
    for row in 0..array.len() {
        texts.append_option(column.cell(row, &mut buffer)?);
    }
    Ok(Arc::new(texts.finish()))
}
