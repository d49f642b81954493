//! Finds the assays that each row of a sample sheet is about.

use foldhash::HashMap;
use mztab_io::Result;
use mztab_io::wording::{listed, quoted};
use mztab_model::v2_1::fields::{assay, metadata as key, ms_run, sample};

use crate::grid::{Grid, Row};
use crate::study::Study;

const EXTENSIONS: [&str; 10] =
    [".gz", ".zip", ".mzml", ".mzxml", ".raw", ".wiff", ".cdf", ".d", ".abf", ".mgf"];

pub(crate) struct Matched<'a> {
    /// The column that names the assays.
    pub(crate) column: usize,
    /// By ascending index.
    pub(crate) assays: Vec<(u32, &'a Row)>,
    pub(crate) remarks: Vec<String>,
}

/// The last part of a path or a URI, in lower case and without its extensions.
pub(crate) fn stem(name: &str) -> String {
    let name = name.trim_end_matches('/').replace("%20", " ").to_lowercase();
    let mut stem = name.rsplit(['/', '\\']).next().unwrap_or_default();
    for extension in EXTENSIONS {
        stem = stem.strip_suffix(extension).unwrap_or(stem);
    }
    stem.trim_start_matches("file:").to_owned()
}

/// The assays by what a sheet may call them.
#[derive(Default)]
struct Names {
    exact: HashMap<String, Vec<u32>>,
    by_stem: HashMap<String, Vec<u32>>,
    by_sample: HashMap<String, Vec<u32>>,
}

impl Names {
    fn of(study: Study<'_>) -> Self {
        let own_names = study.values(&[key::ASSAY, assay::NAME]);
        let runs = study.references(&[key::ASSAY, assay::MS_RUN_REF]);
        let locations = study.values(&[key::MS_RUN, ms_run::LOCATION]);
        let samples = study.references(&[key::ASSAY, assay::SAMPLE_REF]);
        let sample_names = study.values(&[key::SAMPLE, sample::NAME]);
        let mut names = Self::default();
        for id in study.lines.ids(key::ASSAY).iter().copied() {
            names.exact.entry(format!("{}[{id}]", key::ASSAY)).or_default().push(id);
            let own = own_names.get(&id);
            if let Some(name) = own {
                names.exact.entry((*name).to_owned()).or_default().push(id);
            }
            let files = runs.get(&id).into_iter().flatten().filter_map(|run| locations.get(run));
            for location in files.clone() {
                let path = location.strip_prefix("file://");
                for name in [*location].into_iter().chain(path) {
                    names.exact.entry(name.to_owned()).or_default().push(id);
                }
            }
            for name in
                samples.get(&id).into_iter().flatten().filter_map(|sample| sample_names.get(sample))
            {
                names.by_sample.entry((*name).to_owned()).or_default().push(id);
            }
            for name in own.into_iter().chain(files) {
                let namesakes = names.by_stem.entry(stem(name)).or_default();
                if namesakes.last() != Some(&id) {
                    namesakes.push(id);
                }
            }
        }
        names
    }

    fn assays(&self, name: &str) -> &[u32] {
        let assays = self.exact.get(name).or_else(|| self.by_stem.get(&stem(name)));
        assays.or(self.by_sample.get(name)).map_or(&[], Vec::as_slice)
    }
}

/// The column that names most assays is taken; of equals, the first.
pub(crate) fn match_assays<'a>(grid: &'a Grid, study: Study<'_>) -> Result<Matched<'a>> {
    let names = Names::of(study);
    let assays_in = |row: &Row, column| row.cell(column).map_or(&[][..], |name| names.assays(name));
    let matches = |column: &usize| {
        let mut named: Vec<_> =
            grid.rows.iter().filter_map(|row| assays_in(row, *column).first()).collect();
        named.sort_unstable();
        named.dedup();
        named.len()
    };
    let best =
        (0..grid.header.len()).rev().max_by_key(matches).filter(|column| matches(column) > 0);
    let Some(column) = best else {
        let own_names = study.values(&[key::ASSAY, assay::NAME]);
        let examples = listed(own_names.into_values().map(quoted).chain(["`assay[1]`".to_owned()]));
        return Err(
            grid.error(format!("no column names an assay or its file, as {examples} would"))
        );
    };

    let mut rows = HashMap::<u32, &Row>::default();
    let mut surplus = Vec::new();
    for row in &grid.rows {
        let assays = assays_in(row, column);
        if assays.is_empty() {
            surplus.push(quoted(row.cell(column).unwrap_or_default()));
        }
        for id in assays {
            if let Some(first) = rows.insert(*id, row).filter(|first| first.line != row.line) {
                let message =
                    format!("{}[{id}] has a row already, at line {}", key::ASSAY, first.line);
                return Err(grid.error_in(row, message));
            }
        }
    }
    let mut remarks = vec![format!("the column {} names the assays", grid.name_of(column))];
    if !surplus.is_empty() {
        remarks.push(format!("these rows name no assay, and are skipped: {}", listed(surplus)));
    }
    let unlisted = study.lines.ids(key::ASSAY).iter().filter(|id| !rows.contains_key(id));
    let unlisted = listed(unlisted.map(|id| format!("{}[{id}]", key::ASSAY)));
    if !unlisted.is_empty() {
        remarks.push(format!("these assays have no row, and stay as they are: {unlisted}"));
    }
    let mut assays: Vec<_> = rows.into_iter().collect();
    assays.sort_by_key(|(id, _)| *id);
    Ok(Matched { column, assays, remarks })
}
