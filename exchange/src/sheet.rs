//! A sample sheet: a row for each assay, which says what was measured and how the assays differ.

use mztab_io::wording::listed;
use mztab_io::{Input, MetadataLines, Result};
use mztab_model::v2_1::fields::sample;
use mztab_validate::Changes;

use crate::design::set_design;
use crate::grid::Grid;
use crate::matching::match_assays;
use crate::samples::{SampleColumns, set_locations, set_samples};
use crate::study::Study;

// The usual names of columns, as their letters.
const ASSAY: [&str; 4] = ["assay", "assayname", "assayid", ""];
const SAMPLE: [&str; 4] = ["sample", "samplename", "sampleid", "name"];
const DESCRIPTION: [&str; 2] = ["description", "sampledescription"];
const LOCATION: [&str; 7] = ["location", "msrun", "path", "uri", "file", "filename", "rawfile"];
const TERMS: [(&str, &[&str]); 4] = [
    (sample::SPECIES, &["species", "organism"]),
    (sample::TISSUE, &["tissue", "organismpart"]),
    (sample::CELL_TYPE, &["celltype"]),
    (sample::DISEASE, &["disease"]),
];

/// A table with a row for each assay, which says what was measured and how the assays differ.
#[derive(Clone, Debug)]
pub struct SampleSheet {
    grid: Grid,
}

impl SampleSheet {
    /// Reads CSV or TSV, in any encoding and compression that mzTab may have.
    ///
    /// # Errors
    /// If it cannot be read, or a row does not fit the header.
    pub fn read(input: &Input) -> Result<Self> {
        Ok(Self { grid: Grid::read(input)? })
    }

    /// Adds the changes that bring a file's samples, run locations and design in line with the
    /// sheet. Gives remarks on how the sheet was understood.
    ///
    /// # Errors
    /// If no column names the assays, or the sheet contradicts itself.
    pub fn add_changes(
        &self,
        metadata: &MetadataLines,
        changes: &mut Changes,
    ) -> Result<Vec<String>> {
        let grid = &self.grid;
        let study = Study { lines: metadata };
        let matched = match_assays(grid, study)?;
        changes.declare_vocabularies();
        let mut is_free = vec![true; grid.header.len()];
        let mut take = |spellings: &[&str]| {
            let columns = grid.named(spellings);
            for column in &columns {
                is_free[*column] = false;
            }
            columns
        };
        take(&ASSAY);
        let is_apart = |column: &usize| *column != matched.column;
        let mut columns = SampleColumns {
            name: take(&SAMPLE).into_iter().find(is_apart),
            description: take(&DESCRIPTION).first().copied(),
            terms: Vec::new(),
        };
        for (field, spellings) in TERMS {
            columns.terms.extend(take(spellings).first().map(|column| (field, *column)));
        }
        let locations = take(&LOCATION);

        set_samples(grid, &matched, &columns, study, changes)?;
        let location = locations.iter().copied().find(is_apart).or(locations.first().copied());
        if let Some(column) = location {
            set_locations(grid, &matched, column, study, changes)?;
        }
        let has_levels =
            |column: &usize| matched.assays.iter().any(|(_, row)| row.cell(*column).is_some());
        let factors: Vec<_> = (0..is_free.len())
            .filter(|column| is_free[*column])
            .filter(is_apart)
            .filter(has_levels)
            .collect();
        let warning = set_design(grid, &matched, &factors, study, changes)?;

        let mut used = vec![matched.column];
        used.extend(columns.terms.iter().map(|(_, column)| *column));
        used.extend([columns.name, columns.description, location].into_iter().flatten());
        let unused =
            (0..is_free.len()).filter(|column| !is_free[*column] && !used.contains(column));
        let unused = listed(unused.filter(has_levels).map(|column| grid.name_of(column)));

        let mut remarks = matched.remarks;
        if !unused.is_empty() {
            remarks.push(format!("these columns are not used: {unused}"));
        }
        if !factors.is_empty() {
            remarks.push(format!(
                "the factors are {}",
                listed(factors.iter().map(|column| grid.name_of(*column)))
            ));
        }
        remarks.extend(warning);
        Ok(remarks)
    }
}
