//! Finds the assays that each row of a sample sheet is about.

use foldhash::HashMap;
use mztab_io::grid::{Row, Table};
use mztab_io::wording::{listed, quoted};
use mztab_io::{Result, Setting};
use mztab_model::v2_1::fields::{assay, metadata as key, ms_run, sample};

use super::OpenSheet;
use super::columns::Purpose;
use crate::study::Study;

const EXTENSIONS: [&str; 10] =
    [".gz", ".zip", ".mzml", ".mzxml", ".raw", ".wiff", ".cdf", ".d", ".abf", ".mgf"];

pub(crate) struct Matched<'a> {
    /// The column that names the assays.
    pub(crate) column: usize,
    /// By ascending index.
    pub(crate) assays: Vec<(u32, Row<'a>)>,
    /// The names in the rows that are about no assay.
    pub(crate) surplus: Vec<&'a str>,
}

impl<'a> Matched<'a> {
    pub(crate) fn row_of(&self, id: u32) -> Option<Row<'a>> {
        let position = self.assays.binary_search_by_key(&id, |(id, _)| *id).ok()?;
        Some(self.assays[position].1)
    }

    pub(crate) fn remarks(&self, table: &Table<'_>) -> Vec<String> {
        let mut remarks =
            vec![format!("the column {} names the assays", quoted(&table.header[self.column]))];
        if !self.surplus.is_empty() {
            let names = listed(self.surplus.iter().map(|name| quoted(name)));
            remarks.push(format!("these rows name no assay, and are skipped: {names}"));
        }
        remarks
    }
}

/// A name without the extensions that files of spectra have.
pub(crate) fn without_extensions(mut name: &str) -> &str {
    for extension in EXTENSIONS {
        if let Some((rest, end)) = name.split_at_checked(name.len().saturating_sub(extension.len()))
            && end.eq_ignore_ascii_case(extension)
            && !rest.is_empty()
        {
            name = rest;
        }
    }
    name
}

/// The last part of a path or a URI, in lower case and without its extensions.
pub(crate) fn stem(name: &str) -> String {
    let name = name.trim_end_matches('/').replace("%20", " ").to_lowercase();
    let last_part = name.rsplit(['/', '\\']).next().unwrap_or_default();
    without_extensions(last_part).trim_start_matches("file:").to_owned()
}

/// A stem without what R changes in a header: an `X` before a digit, and dots for other signs.
fn loose(name: &str) -> String {
    let stem = stem(name);
    let after_x = stem
        .strip_prefix('x')
        .filter(|rest| rest.starts_with(|first: char| first.is_ascii_digit()));
    after_x.unwrap_or(&stem).replace(|character: char| !character.is_alphanumeric(), ".")
}

/// The assays by what a sheet may call them.
#[derive(Default)]
pub(crate) struct Names {
    exact: HashMap<String, Vec<u32>>,
    by_stem: HashMap<String, Vec<u32>>,
    by_sample: HashMap<String, Vec<u32>>,
    loose: HashMap<String, Vec<u32>>,
}

fn note(names: &mut HashMap<String, Vec<u32>>, name: String, id: u32) {
    let namesakes = names.entry(name).or_default();
    if namesakes.last() != Some(&id) {
        namesakes.push(id);
    }
}

impl Names {
    pub(super) fn of(study: Study<'_>) -> Self {
        let own_names = study.values(&[key::ASSAY, assay::NAME]);
        let runs = study.references(&[key::ASSAY, assay::MS_RUN_REF]);
        let locations = study.values(&[key::MS_RUN, ms_run::LOCATION]);
        let samples = study.references(&[key::ASSAY, assay::SAMPLE_REF]);
        let sample_names = study.values(&[key::SAMPLE, sample::NAME]);
        let mut names = Self::default();
        for id in study.lines.ids(key::ASSAY).iter().copied() {
            note(&mut names.exact, format!("{}[{id}]", key::ASSAY), id);
            if let Some(name) = own_names.get(&id) {
                names.add(name, id);
            }
            for location in runs.get(&id).into_iter().flatten().filter_map(|run| locations.get(run))
            {
                names.add(location, id);
                if let Some(path) = location.strip_prefix("file://") {
                    names.add(path, id);
                }
            }
            for name in
                samples.get(&id).into_iter().flatten().filter_map(|sample| sample_names.get(sample))
            {
                note(&mut names.by_sample, (*name).to_owned(), id);
            }
        }
        names
    }

    pub(crate) fn add(&mut self, name: &str, id: u32) {
        note(&mut self.exact, name.to_owned(), id);
        note(&mut self.by_stem, stem(name), id);
        note(&mut self.loose, loose(name), id);
    }

    fn assays(&self, name: Option<&str>) -> &[u32] {
        let Some(name) = name else { return &[] };
        let assays = self.exact.get(name).or_else(|| self.by_stem.get(&stem(name)));
        let assays = assays.or(self.by_sample.get(name)).or_else(|| self.loose.get(&loose(name)));
        assays.map_or(&[], Vec::as_slice)
    }

    /// How many different assays a column names.
    fn count_in(&self, table: &Table<'_>, column: usize) -> usize {
        let mut named: Vec<_> =
            table.cells(column).filter_map(|name| self.assays(name).first()).collect();
        named.sort_unstable();
        named.dedup();
        named.len()
    }
}

/// `None` if no row names an assay. `key` is the column that the user has named.
pub(crate) fn match_rows<'a>(
    sheet: &OpenSheet<'a>,
    names: &Names,
    key: Option<&str>,
) -> Result<Option<Matched<'a>>> {
    let table = &sheet.table;
    let column = match key {
        Some(name) => table.named(name)?,
        None => key_column(sheet, names)?,
    };
    let mut rows = HashMap::<u32, Row<'_>>::default();
    let mut surplus = Vec::new();
    for row in table.rows.iter().copied() {
        let assays = names.assays(row.cell(column));
        if assays.is_empty() {
            surplus.push(row.text(column));
        }
        for id in assays {
            if let Some(first) = rows.insert(*id, row).filter(|first| first.place != row.place) {
                let name = quoted(row.text(column));
                return Err(table.error_in(
                    row,
                    &format!("the assay {name} has a row already, at {}", first.place),
                ));
            }
        }
    }
    let mut assays: Vec<_> = rows.into_iter().collect();
    assays.sort_by_key(|(id, _)| *id);
    Ok((!assays.is_empty()).then_some(Matched { column, assays, surplus }))
}

/// The column that names most assays. Among equals that disagree, its header must decide.
fn key_column(sheet: &OpenSheet<'_>, names: &Names) -> Result<usize> {
    let table = &sheet.table;
    let counts: Vec<_> = table.columns().map(|column| names.count_in(table, column)).collect();
    let most = counts.iter().max();
    let best: Vec<_> = table.columns().filter(|column| Some(&counts[*column]) == most).collect();
    let is_for_names = |column: &&usize| {
        let purpose = &sheet.purposes[**column];
        !table.header[**column].is_empty()
            && matches!(purpose, Purpose::Assay | Purpose::Sample(_) | Purpose::Location(_))
    };
    if let Some(column) = best.iter().find(is_for_names) {
        return Ok(*column);
    }
    let first = best.first().copied().unwrap_or(0);
    let assays_in = |column: usize| table.cells(column).map(|name| names.assays(name));
    if best.iter().all(|column| assays_in(*column).eq(assays_in(first))) {
        return Ok(first);
    }
    let message = format!("any of the columns {} could name the samples", table.listed_names(best));
    Err(table.error(message).mended_by(Setting::SampleColumn))
}
