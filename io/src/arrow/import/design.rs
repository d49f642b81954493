//! From the sample sheet to samples, runs, assays and study variables.

use foldhash::{HashMap, HashSet};
use mztab_model::v2_1::{Assay, Metadata, MsRun, Sample, StudyVariable, StudyVariableGroup};
use mztab_model::{Datatype, Parameter};

use super::samples::{LOCATIONS, SAMPLE_NAMES, Sheet};
use crate::arrow::design_columns::ASSAY_ID;
use crate::error::Result;
use crate::grid::Table;
use crate::limits::ensure_memory;

/// The standard's name for the one variable of a study without a design.
const UNDEFINED: &str = "undefined";

/// What the lines that come of one cell take while they are written, roughly.
const BYTES_PER_CELL_OF_DESIGN: usize = 6 << 10;
const BYTES_PER_REFERENCE: usize = 64;

/// Each column of the sheet that names neither samples nor runs becomes a group of variables.
pub(super) fn design_of(sheet: &Sheet<'_>, polarities: &[Parameter]) -> Result<Metadata> {
    let table = sheet.table;
    let materials = table.usual(&SAMPLE_NAMES, |column| column != sheet.key);
    let locations = table.usual(&LOCATIONS, |column| column != sheet.key);
    let is_factor = |column: usize| {
        let is_taken =
            column == sheet.key || Some(column) == materials || Some(column) == locations;
        !is_taken && table.header[column] != ASSAY_ID && !table.counts_rows(column)
    };
    let factors: Vec<_> = (0..table.header.len()).filter(|column| is_factor(*column)).collect();
    ensure_memory(size_of_design(table, locations, &factors))
        .map_err(|error| error.in_file(&table.grid.name))?;

    let mut metadata = Metadata::default();
    let mut sample_ids = HashMap::default();
    for (row, id) in table.rows.iter().zip(1..) {
        let name = row.cell(sheet.key).unwrap_or_default();
        let material = materials.and_then(|column| row.cell(column)).unwrap_or(name);
        let sample = *sample_ids.entry(material).or_insert_with(|| {
            let id = next_id(&metadata.sample);
            metadata.sample.push(Sample::new(id).with_name(material));
            id
        });
        let mut assay = Assay::new(id).with_name(name).with_sample_ref(sample);
        // `null` is the standard's word for a location that is not known.
        for location in locations.and_then(|column| row.cell(column)).unwrap_or("null").split('|') {
            let id = next_id(&metadata.ms_run);
            metadata.ms_run.push(
                MsRun::new(id).with_location(location).with_scan_polarity(polarities.to_vec()),
            );
            assay.ms_run_ref.push(id);
        }
        metadata.assay.push(assay);
    }
    for column in factors {
        let name = match table.header[column].as_str() {
            "" => format!("column {}", column + 1),
            name => name.to_owned(),
        };
        add_group(&mut metadata, &name, table.cells(column));
    }
    if metadata.study_variable.is_empty() {
        add_group(&mut metadata, UNDEFINED, table.rows.iter().map(|_| Some(UNDEFINED)));
    }
    Ok(metadata)
}

/// The bytes that the design will take, roughly.
fn size_of_design(table: &Table<'_>, locations: Option<usize>, factors: &[usize]) -> usize {
    let mut cells = 2 * table.rows.len();
    if let Some(column) = locations {
        cells += table.cells(column).flatten().map(|cell| cell.matches('|').count()).sum::<usize>();
    }
    for column in factors {
        cells += table.cells(*column).flatten().collect::<HashSet<_>>().len();
    }
    cells * BYTES_PER_CELL_OF_DESIGN + table.rows.len() * factors.len() * BYTES_PER_REFERENCE
}

fn next_id<T>(elements: &[T]) -> u32 {
    elements.len() as u32 + 1
}

/// `levels` has the level of each assay. A factor without any makes no group.
fn add_group<'a>(
    metadata: &mut Metadata,
    name: &str,
    levels: impl Iterator<Item = Option<&'a str>>,
) {
    let variables = &mut metadata.study_variable;
    let first = next_id(variables);
    let mut positions = HashMap::default();
    for (level, assay) in levels.zip(1..) {
        let Some(level) = level else { continue };
        let position = *positions.entry(level).or_insert(variables.len());
        if position == variables.len() {
            let variable = StudyVariable::new(next_id(variables)).with_name(level);
            variables.push(variable.with_description(format!("{name}: {level}")));
        }
        variables[position].assay_refs.push(assay);
    }
    if !positions.is_empty() {
        let group = StudyVariableGroup::new(next_id(&metadata.study_variable_group))
            .with_name(Parameter::user(name))
            .with_datatype(Datatype::String)
            .with_study_variable_refs(first..next_id(variables));
        metadata.study_variable_group.push(group);
    }
}
