//! A sample sheet: a row for each assay, which says what was measured and how the assays differ.

pub(crate) mod columns;
mod customs;
mod design;
pub(crate) mod matching;
pub(crate) mod samples;
mod tidy;

use mztab_io::grid::{Grid, Table};
use mztab_io::wording::{listed, quoted};
use mztab_io::{Input, MetadataLines, Result, ensure_memory};
use mztab_model::Version;
use mztab_model::v2_1::fields::{assay, metadata as key};
use mztab_validate::Changes;

use self::columns::{Columns, Purpose, purposes_of};
use self::customs::set_customs;
use self::design::set_design;
use self::matching::{Matched, Names, match_rows};
use self::samples::{set_locations, set_samples};
use crate::read::read_grid;
use crate::study::Study;

/// What becomes of a cell takes this much memory, roughly.
const BYTES_PER_CELL: usize = 1024;

/// A table with a row for each assay, which says what was measured and how the assays differ.
#[derive(Clone, Debug)]
pub struct SampleSheet {
    /// Its first row is the header.
    grid: Grid,
}

impl SampleSheet {
    /// Reads CSV or TSV, in any encoding and compression that mzTab may have, or xlsx. With the
    /// feature `arrow` it also reads Parquet.
    ///
    /// # Errors
    /// If it cannot be read, or a row does not fit the header.
    pub fn read(input: &Input) -> Result<Self> {
        Self::of_grid(&read_grid(input, None)?)
    }

    pub(crate) fn of_grid(grid: &Grid) -> Result<Self> {
        let cells: usize = grid.rows().map(|row| row.width()).sum();
        ensure_memory(cells * BYTES_PER_CELL).map_err(|error| error.in_file(&grid.name))?;
        Ok(Self { grid: tidy::tidied(grid)? })
    }

    /// One sheet with the columns of both, such as the assay and study files of ISA.
    ///
    /// # Errors
    /// If they share no column that names the rows of one of them.
    pub fn joined(&self, other: &Self) -> Result<Self> {
        Ok(Self { grid: tidy::joined(&self.grid, &other.grid)? })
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
        let sheet = self.open()?;
        let study = Study { lines: metadata };
        let Some(matched) = match_rows(&sheet, &Names::of(study), None)? else {
            let own_names = study.values(&[key::ASSAY, assay::NAME]);
            let examples =
                listed(own_names.into_values().map(quoted).chain(["`assay[1]`".to_owned()]));
            let message = format!("no column names an assay or its file, as {examples} would");
            return Err(sheet.table.error(message));
        };

        let mut remarks = self.grid.warnings.clone();
        remarks.extend(matched.remarks(&sheet.table));
        let unlisted = metadata.ids(key::ASSAY).iter().filter(|id| matched.row_of(**id).is_none());
        let unlisted = listed(unlisted.map(|id| format!("{}[{id}]", key::ASSAY)));
        if !unlisted.is_empty() {
            remarks.push(format!("these assays have no row, and stay as they are: {unlisted}"));
        }
        remarks.extend(sheet.apply(&matched, study, changes)?);
        Ok(remarks)
    }

    pub(crate) fn open(&self) -> Result<OpenSheet<'_>> {
        let table = Table::at(&self.grid, 0)?;
        Ok(OpenSheet { purposes: purposes_of(&table), table })
    }
}

pub(crate) struct OpenSheet<'a> {
    pub(crate) table: Table<'a>,
    pub(crate) purposes: Vec<Purpose>,
}

impl OpenSheet<'_> {
    fn filled_columns(&self, matched: &Matched<'_>) -> Vec<usize> {
        let is_filled =
            |column: &usize| matched.assays.iter().any(|(_, row)| row.cell(*column).is_some());
        self.table.columns().filter(is_filled).collect()
    }

    pub(crate) fn columns(&self, matched: &Matched<'_>) -> Columns<'_> {
        Columns::choose(&self.purposes, &self.filled_columns(matched), matched.column)
    }

    /// Gives remarks on its columns.
    pub(crate) fn apply(
        &self,
        matched: &Matched<'_>,
        study: Study<'_>,
        changes: &mut Changes,
    ) -> Result<Vec<String>> {
        let table = &self.table;
        let mut columns = self.columns(matched);
        // jmzTab-m, which a file of 2.0 must pass, crashes on a custom parameter of an assay.
        let has_own_customs =
            study.lines.version() != Version::V2_0 && study.has_key(&[key::ASSAY, assay::CUSTOM]);
        if !has_own_customs {
            columns.of_samples.append(&mut columns.of_assays);
        }

        changes.declare_vocabularies();
        if columns.describe_samples() {
            let samples = set_samples(table, matched, &columns, study, changes)?;
            set_customs(key::SAMPLE, &samples, &columns.of_samples, study, changes)?;
        }
        set_customs(key::ASSAY, &matched.assays, &columns.of_assays, study, changes)?;
        if let Some(column) = columns.location {
            set_locations(table, matched, column, study, changes)?;
        }
        let warning = set_design(matched, &columns.factors, study, changes)?;

        let mut remarks = Vec::new();
        let mut unused = self.filled_columns(matched);
        unused.retain(|column| *column != matched.column && !columns.uses(*column));
        if !unused.is_empty() {
            remarks.push(format!("these columns are not used: {}", table.listed_names(unused)));
        }
        if !columns.factors.is_empty() {
            let names = listed(columns.factors.iter().map(|(name, _)| quoted(name)));
            remarks.push(format!("the factors are {names}"));
        }
        remarks.extend(warning);
        Ok(remarks)
    }
}
