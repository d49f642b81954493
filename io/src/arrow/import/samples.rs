//! The sample sheet: which column of the feature table each sample has, and the design.

use foldhash::{HashMap, HashSet};
use mztab_model::v2_1::{Assay, Metadata, MsRun, Sample, StudyVariable, StudyVariableGroup};
use mztab_model::{Datatype, Parameter};

use super::plain::PlainTable;
use super::{ASSAY_ID, ColumnRole, ImportOptions};
use crate::error::{Error, Result};
use crate::wording::{listed, quoted};

const SAMPLE_NAMES: [&str; 4] = ["sample", "samplename", "sampleid", "name"];
const LOCATIONS: [&str; 6] = ["msrun", "location", "file", "filename", "path", "rawfile"];
/// What programs put after a sample's name in the header of its abundances, the preferred first.
const SUFFIXES: [&str; 5] = ["", " peak area", ":area", " peak height", ":height"];
const EXTENSIONS: [&str; 7] = [".mzml", ".mzxml", ".raw", ".wiff", ".cdf", ".d", ".abf"];

pub(super) struct Sheet<'a> {
    table: &'a PlainTable,
    /// The column that names the assays.
    key: usize,
    /// The column of the feature table that each row has.
    pub(super) abundances: Vec<usize>,
}

/// A name without what programs add to it, and without what R changes in a header.
fn stem(name: &str) -> String {
    let lower = name.trim().to_lowercase();
    let bare = EXTENSIONS.iter().fold(lower.trim_start_matches("datafile:"), |name, ending| {
        name.strip_suffix(ending).unwrap_or(name)
    });
    let bare = bare
        .strip_prefix('x')
        .filter(|rest| rest.starts_with(|c: char| c.is_ascii_digit()))
        .unwrap_or(bare);
    bare.replace(|c: char| !c.is_alphanumeric(), ".")
}

/// The columns of the feature table that end in one suffix, by the names that they may stand for.
#[derive(Default)]
struct Measured {
    by_name: HashMap<String, Vec<usize>>,
    by_stem: HashMap<String, Vec<usize>>,
}

impl Measured {
    fn new(features: &PlainTable, suffix: &str) -> Self {
        let mut measured = Self::default();
        for (at, header) in features.header.iter().enumerate() {
            let parts = header.split_at_checked(header.len().saturating_sub(suffix.len()));
            if let Some((name, _)) = parts.filter(|parts| parts.1.eq_ignore_ascii_case(suffix)) {
                measured.by_name.entry(name.to_owned()).or_default().push(at);
                measured.by_stem.entry(stem(name)).or_default().push(at);
            }
        }
        measured
    }

    fn candidates(&self, name: &str) -> &[usize] {
        self.by_name.get(name).or_else(|| self.by_stem.get(&stem(name))).map_or(&[], Vec::as_slice)
    }

    fn matches(&self, table: &PlainTable, column: usize) -> usize {
        table.cells(column).flatten().filter(|name| !self.candidates(name).is_empty()).count()
    }
}

/// The column whose values are headers of the feature table. Among several, its name must decide.
fn key_column(table: &PlainTable, kinds: &[Measured]) -> Result<usize> {
    let matches: Vec<_> = (0..table.header.len())
        .map(|at| kinds.iter().map(|kind| kind.matches(table, at)).max())
        .collect();
    let best: Vec<_> =
        (0..matches.len()).filter(|at| Some(&matches[*at]) == matches.iter().max()).collect();
    match (
        table.usual(&[&["assay"][..], &SAMPLE_NAMES, &LOCATIONS].concat(), |at| best.contains(&at)),
        &best[..],
    ) {
        (Some(named), _) => Ok(named),
        (None, [first, _, ..]) if matches[*first] > Some(0) => {
            let names = listed(best.iter().map(|at| quoted(&table.header[*at])));
            Err(Error::usage(format!(
                "any of the columns {names} could name the samples; give --sample-column"
            ))
            .in_file(&table.name))
        }
        _ => Ok(best.first().copied().unwrap_or_default()),
    }
}

impl<'a> Sheet<'a> {
    pub(super) fn new(
        table: &'a PlainTable,
        features: &PlainTable,
        options: &ImportOptions,
    ) -> Result<Self> {
        let suffixes =
            options.sample_suffix.as_deref().map_or(SUFFIXES.to_vec(), |suffix| vec![suffix]);
        let kinds: Vec<_> = suffixes.iter().map(|suffix| Measured::new(features, suffix)).collect();
        let key = options
            .columns
            .get(&ColumnRole::Sample)
            .map_or_else(|| key_column(table, &kinds), |name| table.named(name))?;
        // One suffix serves all samples, so that areas and heights are never mixed.
        let kind =
            kinds.into_iter().rev().max_by_key(|kind| kind.matches(table, key)).unwrap_or_default();
        let candidates = |name: &str| kind.candidates(name);
        let lacking: Vec<_> = table
            .cells(key)
            .flatten()
            .filter(|name| candidates(name).is_empty())
            .map(quoted)
            .collect();
        if !lacking.is_empty() || table.rows.is_empty() {
            let problem = if lacking.is_empty() {
                "there are no samples".to_owned()
            } else {
                format!(
                    "{} has no column for the samples {}; see --sample-column and --sample-suffix",
                    features.name,
                    listed(lacking)
                )
            };
            return Err(Error::usage(problem).in_file(&table.name));
        }
        let mut taken = HashSet::default();
        let abundances = table.rows.iter().map(|row| {
            match row.cell(key).map(|name| (quoted(name), candidates(name))) {
                Some((_, [column])) if taken.insert(*column) => Ok(*column),
                Some((name, [_])) => {
                    Err(table.fault(row, &format!("the sample {name} is listed twice")))
                }
                Some((name, several)) => Err(table.fault(
                    row,
                    &format!(
                        "the sample {name} could be any of the columns {}",
                        listed(several.iter().map(|at| quoted(&features.header[*at])))
                    ),
                )),
                None => Err(table.fault(row, "the sample has no name")),
            }
        });
        Ok(Self { table, key, abundances: abundances.collect::<Result<_>>()? })
    }

    /// Samples, runs and assays, and a group of study variables for each further column.
    pub(super) fn design(&self, polarities: &[Parameter]) -> Metadata {
        let (table, mut metadata) = (self.table, Metadata::default());
        let [sample, location] =
            [&SAMPLE_NAMES[..], &LOCATIONS].map(|names| table.usual(names, |at| at != self.key));
        let mut samples = HashMap::default();
        for (row, id) in table.rows.iter().zip(1..) {
            let name = row.cell(self.key).unwrap_or_default();
            let (material, next) =
                (sample.and_then(|at| row.cell(at)).unwrap_or(name), samples.len() as u32 + 1);
            let material = *samples.entry(material).or_insert_with(|| {
                metadata.sample.push(Sample::new(next).with_name(material));
                next
            });
            let first_run = metadata.ms_run.len() as u32 + 1;
            // `null` is the standard's word for a location that is not known.
            let locations = location.and_then(|at| row.cell(at)).unwrap_or("null").split('|');
            let runs = locations.zip(first_run..).map(|(place, id)| {
                MsRun::new(id).with_location(place).with_scan_polarity(polarities.iter().cloned())
            });
            metadata.ms_run.extend(runs);
            metadata.assay.push(
                Assay::new(id)
                    .with_name(name)
                    .with_sample_ref(material)
                    .with_ms_run_ref(first_run..=metadata.ms_run.len() as u32),
            );
        }
        let is_factor = |at: &usize| {
            ![Some(self.key), sample, location].contains(&Some(*at))
                && table.header[*at] != ASSAY_ID
                && !table.counts_rows(*at)
        };
        for column in (0..table.header.len()).filter(is_factor) {
            let name = Some(table.header[column].clone())
                .filter(|name| !name.is_empty())
                .unwrap_or_else(|| format!("column {}", column + 1));
            add_group(&mut metadata, &name, table.cells(column));
        }
        if metadata.study_variable.is_empty() {
            add_group(&mut metadata, UNDEFINED, table.rows.iter().map(|_| Some(UNDEFINED)));
        }
        metadata
    }
}

/// The standard's name for the one variable of a study without a design.
const UNDEFINED: &str = "undefined";

fn add_group<'a>(
    metadata: &mut Metadata,
    name: &str,
    levels: impl Iterator<Item = Option<&'a str>>,
) {
    let (variables, mut places) = (&mut metadata.study_variable, HashMap::default());
    let first = variables.len() as u32 + 1;
    for (level, assay) in levels.zip(1..).filter_map(|(level, assay)| Some((level?, assay))) {
        let place = *places.entry(level).or_insert_with(|| {
            variables.push(
                StudyVariable::new(variables.len() as u32 + 1)
                    .with_name(level)
                    .with_description(format!("{name}: {level}")),
            );
            variables.len() - 1
        });
        variables[place].assay_refs.push(assay);
    }
    let group = StudyVariableGroup::new(metadata.study_variable_group.len() as u32 + 1)
        .with_name(Parameter::user(name))
        .with_datatype(Datatype::String);
    metadata.study_variable_group.extend(
        (!places.is_empty())
            .then(|| group.with_study_variable_refs(first..=variables.len() as u32)),
    );
}
