//! The reports of Skyline: long, with a row for each molecule and replicate, or pivoted.

use foldhash::{HashMap, HashSet};
use mztab_io::arrow::TimeUnit;
use mztab_io::grid::{Grid, Row, RowPlace, Table, letters};
use mztab_io::wording::quoted;
use mztab_io::{Result, ensure_memory};

use super::measures::{Measured, plan_for};
use super::{Layout, Reshaped, count_of};
use crate::import::plan::{Plan, Wishes};
use crate::import::roles::{Names, Role};

const REPLICATES: [&str; 3] = ["replicatename", "replicate", "filename"];
const MOLECULES: [&str; 6] = [
    "moleculename",
    "molecule",
    "precursorionname",
    "peptide",
    "peptidesequence",
    "peptidemodifiedsequence",
];
const LISTS: [&str; 4] = ["moleculelistname", "moleculelist", "proteinname", "protein"];
/// With the molecule and its list, these tell the rows of one replicate apart.
const IONS: [&str; 10] = [
    "precursormz",
    "productmz",
    "precursorcharge",
    "productcharge",
    "precursoradduct",
    "productadduct",
    "fragmention",
    "isotopelabeltype",
    "precursor",
    "transition",
];
/// The preferred first.
const ABUNDANCES: [&str; 7] = [
    "total area",
    "total area ms1",
    "total area fragment",
    "area",
    "normalized area",
    "max height",
    "height",
];
const TIMES: [&str; 2] = ["retentiontime", "bestretentiontime"];
const NAMES: &Names = &[
    (Role::Name, &MOLECULES),
    (Role::Formula, &["moleculeformula"]),
    (Role::Charge, &["precursorcharge"]),
    (Role::Adduct, &["precursoradduct"]),
    (Role::Fragments, &["productmz"]),
];
/// R puts dots for the spaces of a header.
const SEPARATORS: [char; 2] = [' ', '.'];

pub(super) struct Skyline;

impl Layout for Skyline {
    fn name(&self) -> &'static str {
        "skyline"
    }

    fn title(&self) -> &'static str {
        "Skyline"
    }

    fn recognise(&self, grid: &Grid) -> Option<usize> {
        grid.find_header(|row| {
            let kinds = [&REPLICATES[..2], &MOLECULES, &LISTS, &IONS];
            let has_abundance =
                row.texts().any(|name| replicate_in(&format!("any {name}")).is_some());
            has_abundance && kinds.iter().filter(|names| count_of(names, row) > 0).count() >= 2
        })
    }

    fn reshape(&self, grid: &Grid, header: usize) -> Result<Option<Reshaped>> {
        let table = Table::at(grid, header)?;
        let Some(replicates) = table.usual(&REPLICATES, |_| true) else { return Ok(None) };
        Ok(Some(Reshaped {
            grid: Long::of(&table, replicates)?.pivoted(&table, replicates)?,
            header: 0,
        }))
    }

    fn plan(&self, table: &Table<'_>, wishes: &Wishes<'_>) -> Result<Plan> {
        let replicates: HashSet<_> =
            table.header.iter().filter_map(|header| replicate_in(header)).collect();
        let mut columns = Vec::new();
        for (column, header) in table.header.iter().enumerate() {
            let mut ends = header.rmatch_indices(SEPARATORS).map(|(end, _)| end);
            if let Some(end) = ends.find(|end| replicates.contains(&header[..*end])) {
                columns.push(Measured {
                    column,
                    sample: &header[..end],
                    measure: &header[end + 1..],
                });
            }
        }
        let preferred = ABUNDANCES.map(letters);
        let plan = plan_for(table, &columns, &preferred.each_ref().map(String::as_str), wishes)?;
        let times =
            columns.iter().filter(|column| TIMES.contains(&letters(column.measure).as_str()));
        let times = times.map(|time| time.column).collect();
        Ok(Plan {
            software: Some("Skyline"),
            time_unit: Some(TimeUnit::Minutes),
            names: NAMES,
            times,
            ..plan
        })
    }

    /// The transitions of a molecule. Its heavy standard is another molecule.
    fn molecule_keys(&self, table: &Table<'_>) -> Vec<Option<String>> {
        let Some(molecules) = table.usual(&MOLECULES, |_| true) else { return Vec::new() };
        let further =
            [table.all_named(&LISTS), table.all_named(&["isotopelabeltype", "precursormz"])]
                .concat();
        let key_of = |row: &Row<'_>| {
            let parts: Vec<_> = further.iter().map(|column| row.text(*column)).collect();
            Some(format!("{}\t{}", row.cell(molecules)?, parts.join("\t")))
        };
        table.rows.iter().map(key_of).collect()
    }
}

/// The replicate in the header of an abundance, such as `liver 1 Total Area`.
fn replicate_in(header: &str) -> Option<&str> {
    let spaced = header.replace('.', " ").to_ascii_lowercase();
    let starts =
        ABUNDANCES.iter().filter_map(|measure| spaced.strip_suffix(measure)?.strip_suffix(' '));
    starts.map(|start| &header[..start.len()]).min_by_key(|replicate| replicate.len())
}

/// The rows of a long report, sorted out.
struct Long<'a> {
    replicates: Vec<&'a str>,
    /// For each feature, its rows by the position of their replicate.
    features: Vec<HashMap<usize, Row<'a>>>,
}

impl<'a> Long<'a> {
    fn of(table: &Table<'a>, replicates: usize) -> Result<Self> {
        let keys = table.all_named(&[&MOLECULES[..], &LISTS, &IONS].concat());
        let mut long = Self { replicates: Vec::new(), features: Vec::new() };
        let mut replicate_positions = HashMap::default();
        let mut feature_positions = HashMap::default();
        for row in table.rows.iter().copied() {
            let Some(name) = row.cell(replicates) else { continue };
            let replicate = *replicate_positions.entry(name).or_insert(long.replicates.len());
            if replicate == long.replicates.len() {
                long.replicates.push(name);
            }
            let key: Vec<_> = keys.iter().map(|column| row.text(*column)).collect();
            let feature = *feature_positions.entry(key).or_insert(long.features.len());
            if feature == long.features.len() {
                long.features.push(HashMap::default());
            }
            if let Some(earlier) = long.features[feature].insert(replicate, row) {
                let message = format!(
                    "{} has this molecule at {} too; add the columns that tell them apart to the report",
                    quoted(name),
                    earlier.place
                );
                return Err(table.error_in(row, &message));
            }
        }
        Ok(long)
    }

    /// Whether a column says the same of a feature in every replicate.
    fn is_of_features(&self, table: &Table<'_>, column: usize) -> bool {
        let is_measure = replicate_in(&format!("any {}", table.header[column])).is_some()
            || TIMES.contains(&table.letters[column].as_str());
        let is_constant = |rows: &HashMap<usize, Row<'_>>| {
            rows.values().map(|row| row.text(column)).collect::<HashSet<_>>().len() == 1
        };
        !is_measure && self.features.iter().all(is_constant)
    }

    fn pivoted(&self, table: &Table<'_>, replicates: usize) -> Result<Grid> {
        let columns = table
            .columns()
            .filter(|column| *column != replicates && !table.header[*column].is_empty());
        let (own, measures): (Vec<_>, Vec<_>) =
            columns.partition(|column| self.is_of_features(table, *column));
        ensure_memory(
            self.features.len() * self.replicates.len() * measures.len() * size_of::<u32>(),
        )?;
        let mut header: Vec<_> = own.iter().map(|column| table.header[*column].clone()).collect();
        for replicate in &self.replicates {
            header.extend(
                measures.iter().map(|column| format!("{replicate} {}", table.header[*column])),
            );
        }

        let mut grid = table.grid.successor();
        grid.push_row(header, RowPlace::Number(0))?;
        for rows in &self.features {
            let Some((_, first)) = rows.iter().min_by_key(|(replicate, _)| **replicate) else {
                continue;
            };
            let mut cells: Vec<_> = own.iter().map(|column| first.text(*column)).collect();
            for replicate in 0..self.replicates.len() {
                let row = rows.get(&replicate);
                cells.extend(measures.iter().map(|column| row.map_or("", |row| row.text(*column))));
            }
            grid.push_row(cells, first.place)?;
        }
        Ok(grid)
    }
}
