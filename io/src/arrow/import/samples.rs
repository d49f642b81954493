//! Finds the column of the feature table that each row of the sample sheet has.

use std::cmp::Reverse;

use foldhash::{HashMap, HashSet};

use super::options::{ColumnRole, ImportOptions};
use crate::error::{Result, Setting};
use crate::grid::Table;
use crate::wording::{listed, quoted};

// The usual names of the sheet's columns, as their letters.
pub(super) const SAMPLE_NAMES: [&str; 4] = ["sample", "samplename", "sampleid", "name"];
pub(super) const LOCATIONS: [&str; 6] =
    ["msrun", "location", "file", "filename", "path", "rawfile"];

/// What programs put after a sample's name in the header of its abundances, the preferred first.
const SUFFIXES: [&str; 5] = ["", " peak area", ":area", " peak height", ":height"];
const EXTENSIONS: [&str; 7] = [".mzml", ".mzxml", ".raw", ".wiff", ".cdf", ".d", ".abf"];

pub(super) struct Sheet<'a> {
    pub(super) table: &'a Table<'a>,
    /// The column that names the assays.
    pub(super) key: usize,
    /// The column of the feature table that each row has.
    pub(super) abundances: Vec<usize>,
}

impl<'a> Sheet<'a> {
    pub(super) fn new(
        table: &'a Table<'a>,
        features: &Table<'_>,
        options: &ImportOptions,
    ) -> Result<Self> {
        let kinds: Vec<_> = match &options.sample_suffix {
            Some(suffix) => vec![Measured::new(features, suffix)],
            None => SUFFIXES.iter().map(|suffix| Measured::new(features, suffix)).collect(),
        };
        let key = match options.columns.get(&ColumnRole::Sample) {
            Some(name) => table.named(name)?,
            None => key_column(table, &kinds)?,
        };
        if table.rows.is_empty() {
            return Err(table.error("there are no samples"));
        }
        // One suffix serves all samples, so that areas and heights are never mixed.
        let measured = kinds
            .into_iter()
            .min_by_key(|kind| Reverse(kind.matches(table, key)))
            .unwrap_or_default();
        let unmatched =
            table.cells(key).flatten().filter(|name| measured.candidates(name).is_empty());
        let unmatched = listed(unmatched.map(quoted));
        if !unmatched.is_empty() {
            let error = table
                .error(format!("{} has no column for the samples {unmatched}", features.grid.name));
            return Err(error.mended_by(Setting::SampleColumn).mended_by(Setting::SampleSuffix));
        }

        let mut abundances = Vec::new();
        let mut taken = HashSet::default();
        for row in table.rows.iter().copied() {
            let Some(name) = row.cell(key) else {
                return Err(table.error_in(row, "the sample has no name"));
            };
            let fault = match measured.candidates(name) {
                [column] if taken.insert(*column) => {
                    abundances.push(*column);
                    continue;
                }
                [_] => "is listed twice".to_owned(),
                several => format!(
                    "could be any of the columns {}",
                    features.listed_names(several.iter().copied())
                ),
            };
            return Err(table.error_in(row, &format!("the sample {} {fault}", quoted(name))));
        }
        Ok(Self { table, key, abundances })
    }
}

/// The column whose values are headers of the feature table. Among several, its name must decide.
fn key_column(table: &Table<'_>, kinds: &[Measured]) -> Result<usize> {
    let matches_of =
        |column| kinds.iter().map(|kind| kind.matches(table, column)).max().unwrap_or(0);
    let matches: Vec<usize> = (0..table.header.len()).map(matches_of).collect();
    let most = matches.iter().copied().max().unwrap_or(0);
    let telling_names = [&["assay"][..], &SAMPLE_NAMES, &LOCATIONS].concat();
    if let Some(named) = table.usual(&telling_names, |column| matches[column] == most) {
        return Ok(named);
    }
    let best: Vec<_> = (0..matches.len()).filter(|column| matches[*column] == most).collect();
    if best.len() > 1 && most > 0 {
        let message =
            format!("any of the columns {} could name the samples", table.listed_names(best));
        return Err(table.error(message).mended_by(Setting::SampleColumn));
    }
    Ok(best.first().copied().unwrap_or(0))
}

/// The columns of the feature table that end in one suffix, by the names that they may stand for.
#[derive(Default)]
struct Measured {
    by_name: HashMap<String, Vec<usize>>,
    by_stem: HashMap<String, Vec<usize>>,
}

impl Measured {
    fn new(features: &Table<'_>, suffix: &str) -> Self {
        let mut measured = Self::default();
        for (column, header) in features.header.iter().enumerate() {
            if let Some((name, ending)) =
                header.split_at_checked(header.len().saturating_sub(suffix.len()))
                && ending.eq_ignore_ascii_case(suffix)
            {
                measured.by_name.entry(name.to_owned()).or_default().push(column);
                measured.by_stem.entry(stem(name)).or_default().push(column);
            }
        }
        measured
    }

    fn candidates(&self, name: &str) -> &[usize] {
        let columns = self.by_name.get(name).or_else(|| self.by_stem.get(&stem(name)));
        columns.map_or(&[], Vec::as_slice)
    }

    /// How many cells of a column of the sheet name one of them.
    fn matches(&self, sheet: &Table<'_>, column: usize) -> usize {
        sheet.cells(column).flatten().filter(|name| !self.candidates(name).is_empty()).count()
    }
}

/// A name without what programs add to it, and without what R changes in a header.
fn stem(name: &str) -> String {
    let lower = name.trim().to_lowercase();
    let mut bare = lower.trim_start_matches("datafile:");
    for extension in EXTENSIONS {
        bare = bare.strip_suffix(extension).unwrap_or(bare);
    }
    if let Some(rest) = bare.strip_prefix('x')
        && rest.starts_with(|first: char| first.is_ascii_digit())
    {
        bare = rest;
    }
    bare.replace(|character: char| !character.is_alphanumeric(), ".")
}
