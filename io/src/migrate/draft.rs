//! From the pre-release draft to mzTab 1.0. Each unit gets its own runs, samples and assays.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use foldhash::{HashMap, HashSet};
use mztab_model::spec::{Field, Kind, Role, Shape, Table};
use mztab_model::text::{split_parameters, split_spectrum_reference};
use mztab_model::v1_0::fields::{
    assay, metadata as key, ms_run, protein as new, sample, small_molecule as new_molecule,
};
use mztab_model::v1_0::{Mode, ResultType};
use mztab_model::v1_0_draft::fields::{peptide as old, subsample, unit};
use mztab_model::{Modifications, Parameter, SiteScore, Version};

use super::{Mapping, OptionalNames, Plan, Source, as_custom, cell, follow_column};
use crate::error::Result;
use crate::metadata::Entry;
use crate::metadata::key::{Step, is_key_of, key_text, path_of, with_indices};
use crate::metadata::raw::RawEntry;
use crate::table::block::Record;
use crate::table::header::{Column, Header};
use crate::value::is_null_spelling;

const TARGET: Version = Version::V1_0;
const MODIFICATION_PROBABILITY: &str = "MS:1001876";
const MAX_SCORES: usize = 50;

/// The new index of each element, by its field's name, its unit, and its old index.
#[derive(Default)]
struct Numbers {
    indices: BTreeMap<(&'static str, String, u32), u32>,
    counts: BTreeMap<&'static str, u32>,
}

impl Numbers {
    fn assign(&mut self, field: &'static str, unit: &str, index: u32) -> u32 {
        let count = self.counts.entry(field).or_default();
        *self.indices.entry((field, unit.to_owned(), index)).or_insert_with(|| {
            *count = count.saturating_add(1);
            *count
        })
    }

    /// Keeps the indices up to this one free.
    fn reserve(&mut self, field: &'static str, index: u32) {
        let count = self.counts.entry(field).or_default();
        *count = index.max(*count);
    }

    fn of(&self, field: &'static str, unit: &str) -> Vec<(u32, u32)> {
        let range = (field, unit.to_owned(), 0)..=(field, unit.to_owned(), u32::MAX);
        self.indices.range(range).map(|(old, new)| (old.2, *new)).collect()
    }
}

#[derive(Default)]
struct Units {
    /// The unit of rows that name none, if the file has only one.
    only: String,
    numbers: Numbers,
    /// The scores of each table, without values; `None` if some cannot become a number.
    scores: BTreeMap<&'static str, Option<Vec<Parameter>>>,
    quantified: bool,
}

impl Units {
    fn of<'a>(&'a self, row: &Record<'a>) -> &'a str {
        cell(row, old::UNIT_ID).unwrap_or(&self.only)
    }

    fn add_row(&mut self, row: &Record<'_>) {
        let unit = self.of(row).to_owned();
        for (position, column) in row.header().columns().iter().enumerate() {
            if let ([sub], Some(_)) =
                (column.indices(), row.cell(position).filter(|text| !is_null_spelling(text)))
            {
                self.numbers.assign(unit::SUB, &unit, *sub);
                self.quantified = true;
            }
        }
        for (file, _) in spectra(cell(row, old::SPECTRA_REF).unwrap_or_default()).flatten() {
            self.numbers.assign(unit::MS_FILE, &unit, file);
        }
        let known = self.scores.entry(row.header().table().prefix).or_insert(Some(Vec::new()));
        let mut in_row = Vec::new();
        for item in cell(row, old::SEARCH_ENGINE_SCORE)
            .filter(|text| !is_null_spelling(text))
            .into_iter()
            .flat_map(split_parameters)
        {
            let score = item
                .parse::<Parameter>()
                .ok()
                .filter(|score| score.value.parse::<f64>().is_ok())
                .map(|score| score.with_value(""));
            match (score.filter(|score| !in_row.contains(score)), &mut *known) {
                (Some(score), Some(scores)) if scores.len() < MAX_SCORES => {
                    scores.extend(Some(score.clone()).filter(|score| !scores.contains(score)));
                    in_row.push(score);
                }
                _ => *known = None,
            }
        }
    }
}

fn spectra(text: &str) -> impl Iterator<Item = Option<(u32, Option<&str>)>> {
    text.split('|').map(|item| split_spectrum_reference(item.trim(), unit::MS_FILE).ok())
}

pub(super) fn plan(source: &Source<'_>) -> Result<Plan> {
    let mut raw = source.summary.metadata().to_raw();
    raw.entries.iter_mut().for_each(|entry| entry.key = entry.key.trim().to_owned());
    let lines = &raw.bind(source.summary.version())?;
    let own_names = [mztab_model::v1_0_draft::fields::metadata::UNIT, unit::NAME];
    let mut owned_names = BTreeMap::new();
    for id in lines.ids(own_names[0]) {
        owned_names.insert(*id, format!("{}[{id}]", own_names[0]));
    }
    for entry in lines.of(&own_names) {
        owned_names.insert(entry.id(), entry.value().to_owned());
    }
    let names: BTreeMap<u32, &str> =
        owned_names.iter().map(|(id, name)| (*id, name.as_str())).collect();
    let mut units = Units {
        only: names
            .values()
            .next()
            .filter(|_| names.len() == 1)
            .map_or(String::new(), |name| (*name).to_owned()),
        ..Units::default()
    };
    let mut carrier = Carrier { several: names.len() > 1, ..Carrier::default() };
    let (of_1_0, of_draft): (Vec<_>, Vec<_>) =
        lines.entries().iter().partition(|entry| stands_as_in_1_0(entry));
    for entry in of_1_0 {
        carrier.keep(entry, &mut units.numbers);
    }
    for entry in of_draft.into_iter().filter(|entry| !entry.is(&own_names)) {
        carrier.carry(
            entry,
            names.get(&entry.id()).copied().unwrap_or_default(),
            &mut units.numbers,
        );
    }
    source.scan(|row| units.add_row(row))?;
    carrier.describe_design(&mut units, names.into_values());
    let (units, mut jobs) = (Arc::new(units), Vec::new());
    for (header, _) in source.summary.tables() {
        let Some(table) = TARGET.spec().table(header.table().prefix) else { continue };
        let mapping = columns(header, table, &units, &mut carrier.entries);
        follow_columns(&mut carrier.entries, &mapping, table);
        jobs.push(mapping.into_job(TARGET, table, header.table(), None));
    }
    let mut metadata = lines.to_raw();
    metadata.retain(|_| false);
    metadata.entries = carrier.entries;
    Ok(Plan { metadata, jobs, lost: Vec::new() })
}

/// Whether a line is of 1.0 already, and clashes with nothing that the conversion writes.
fn stands_as_in_1_0(entry: &Entry) -> bool {
    if !entry.path().is_empty() || entry.value().contains('\t') {
        return false;
    }
    let path = path_of(TARGET, entry.key()).unwrap_or_default();
    let Some(first) = path.first() else { return false };
    let is_made_here =
        [key::SAMPLE, key::ASSAY, key::MODE, key::RESULT_TYPE].contains(&first.field.name);
    let mut columns = TARGET.spec().tables.iter().flat_map(|table| table.columns);
    let has_columns = columns.any(|column| column.over.first() == Some(&first.field.key));
    first.field.name == key::MS_RUN || !(is_made_here || has_columns)
}

/// Lets the `colunit` lines of a table name its new columns.
fn follow_columns(entries: &mut [RawEntry], mapping: &Mapping, table: &'static Table) {
    let mut fields = TARGET.spec().metadata.iter();
    let Some(units) =
        fields.find(|field| field.kind == Kind::ColumnUnit && field.target == Some(table.prefix))
    else {
        return;
    };
    let destinations = mapping.destinations();
    for entry in entries.iter_mut().filter(|entry| entry.key == units.key) {
        *entry = follow_column(entry, &destinations, table);
    }
}

fn target_key(name: &str) -> &'static str {
    TARGET.spec().metadata.iter().find(|field| field.name == name).map_or("", |field| field.key)
}

#[derive(Default)]
struct Carrier<'a> {
    several: bool,
    entries: Vec<RawEntry>,
    /// What a unit says of its material, which holds for each of its samples.
    of_units: HashMap<&'a str, Vec<(&'static Field, &'a str)>>,
    /// The keys that the file has in the spelling of 1.0, and the runs among them.
    kept_keys: HashSet<String>,
    kept_runs: BTreeSet<u32>,
}

impl<'a> Carrier<'a> {
    /// Takes a line of 1.0 as it is. Cells may refer to its index, so that stays too.
    fn keep(&mut self, entry: &Entry, numbers: &mut Numbers) {
        let path = path_of(TARGET, entry.key()).unwrap_or_default();
        if let Some(&Step { field, index: Some(index) }) = path.first() {
            if field.name == key::MS_RUN {
                self.kept_runs.insert(index);
                numbers.reserve(unit::MS_FILE, index);
            } else {
                numbers.reserve(field.name, index);
            }
        }
        if path.last().is_some_and(|step| step.field.shape != Shape::Repeated) {
            self.kept_keys.insert(key_text(&path));
        }
        self.entries.push(RawEntry::new(entry.key(), entry.value()));
    }

    fn carry(&mut self, entry: &'a Entry, unit: &'a str, numbers: &mut Numbers) {
        let (value, inner) = (
            entry.value(),
            entry.path().get(1..).filter(|_| entry.field().is_some()).unwrap_or_default(),
        );
        let renumbered = |element: &str, index: u32, rest: &[Step]| {
            let rest = key_text(rest);
            format!("{element}[{index}]{}{rest}", if rest.is_empty() { "" } else { "-" })
        };
        let key = match inner {
            // The draft's own version line is replaced.
            [] if entry.field().is_some() => return,
            [] => String::new(),
            [Step { field, index: Some(index) }, rest @ ..] if field.shape == Shape::Elements => {
                let element = match field.name {
                    unit::MS_FILE => key::MS_RUN,
                    unit::SUB
                        if rest.first().is_some_and(|step| {
                            step.field.name == subsample::QUANTIFICATION_REAGENT
                        }) =>
                    {
                        key::ASSAY
                    }
                    unit::SUB => key::SAMPLE,
                    same => same,
                };
                renumbered(target_key(element), numbers.assign(field.name, unit, *index), rest)
            }
            [Step { field, .. }] if field.shape == Shape::Indexed => {
                return self.of_units.entry(unit).or_default().push((field, value));
            }
            [Step { field, .. }]
                if self.several
                    && field.shape != Shape::Repeated
                    && field.name != unit::PUBLICATION =>
            {
                String::new()
            }
            _ => key_text(inner),
        };
        self.entries.push(if is_key_of(TARGET, &key) && !self.kept_keys.contains(&key) {
            RawEntry::new(key, value)
        } else {
            as_custom(entry.key(), value)
        });
    }

    fn describe_design(&mut self, units: &mut Units, declared: impl Iterator<Item = &'a str>) {
        let named: BTreeSet<_> = declared
            .map(str::to_owned)
            .chain(units.numbers.indices.keys().map(|key| key.1.clone()))
            .collect();
        for unit in &named {
            self.describe_assays(unit, &mut units.numbers);
        }
        // Samples without an assay come last, so that assays have no gaps.
        for unit in &named {
            self.describe_samples(unit, &mut units.numbers);
        }
        self.locate_runs(&units.numbers);
        let result_type =
            if units.quantified { ResultType::Quantification } else { ResultType::Identification };
        self.entries.push(RawEntry::new(target_key(key::MODE), Mode::Summary.to_string()));
        self.entries.push(RawEntry::new(target_key(key::RESULT_TYPE), result_type.to_string()));
    }

    fn add(&mut self, element: &str, index: u32, field: &str, value: String) {
        let key = format!("{}[{index}]-{field}", target_key(element));
        self.entries.push(RawEntry::new(key, value));
    }

    fn describe_assays(&mut self, unit: &str, numbers: &mut Numbers) {
        if self.kept_runs.is_empty() && numbers.of(unit::MS_FILE, unit).is_empty() {
            numbers.assign(unit::MS_FILE, unit, 1);
        }
        let only_run = match numbers.of(unit::MS_FILE, unit)[..] {
            [(_, run)] => Some(run),
            [] if self.kept_runs.len() == 1 => self.kept_runs.first().copied(),
            _ => None,
        };
        for (_, assay) in numbers.of(unit::SUB, unit) {
            let sample = format!("{}[{assay}]", target_key(key::SAMPLE));
            self.add(key::ASSAY, assay, assay::SAMPLE_REF, sample);
            if let Some(run) = only_run {
                let run = format!("{}[{run}]", target_key(key::MS_RUN));
                self.add(key::ASSAY, assay, assay::MS_RUN_REF, run);
            }
        }
    }

    fn describe_samples(&mut self, unit: &str, numbers: &mut Numbers) {
        let facts = self.of_units.remove(unit).unwrap_or_default();
        if !facts.is_empty() && numbers.of(unit::SUB, unit).is_empty() {
            numbers.assign(unit::SUB, unit, 0);
        }
        for (subsample, index) in numbers.of(unit::SUB, unit) {
            // Where it comes from also declares a sample of which nothing else is known.
            let origin = if unit.is_empty() {
                Parameter::user(unit::SUB).with_value(subsample.to_string())
            } else {
                Parameter::user(old::UNIT_ID).with_value(unit)
            };
            self.add(key::SAMPLE, index, sample::CUSTOM, origin.to_string());
            for (field, value) in &facts {
                self.add(key::SAMPLE, index, field.key, (*value).to_owned());
            }
        }
    }

    /// Gives each run that has no location the standard's word for one that is not known.
    fn locate_runs(&mut self, numbers: &Numbers) {
        let given: HashSet<String> = self.entries.iter().map(|entry| entry.key.clone()).collect();
        for ((field, ..), run) in &numbers.indices {
            let key = format!("{}[{run}]-{}", target_key(key::MS_RUN), ms_run::LOCATION);
            if *field == unit::MS_FILE && !given.contains(&key) {
                self.entries.push(RawEntry::new(key, "null"));
            }
        }
    }
}

fn columns(
    header: &Header,
    table: &'static Table,
    units: &Arc<Units>,
    metadata: &mut Vec<RawEntry>,
) -> Mapping {
    let mut mapping = Mapping::default();
    let mut names = OptionalNames::new(header, TARGET);
    let mut assays_of_subsamples = HashMap::<u32, Vec<(&str, u32)>>::default();
    for ((field, unit, subsample), assay) in &units.numbers.indices {
        if *field == unit::SUB {
            assays_of_subsamples.entry(*subsample).or_default().push((unit, *assay));
        }
    }
    for column in header.columns() {
        let Some(field) = column.field() else {
            mapping.copy(names.of(column), column);
            continue;
        };
        let twin = table.column(field.name).or(table
            .column(new_molecule::EXP_MASS_TO_CHARGE)
            .filter(|_| field.name == old::MASS_TO_CHARGE));
        match (twin, units.scores.get(table.prefix), table.column(new::BEST_SEARCH_ENGINE_SCORE)) {
            _ if field.shape == Shape::Indexed => {
                let assays = assays_of_subsamples.get(&column.index()[0]);
                let assays = assays.map_or(&[][..], Vec::as_slice);
                per_assay(&mut mapping, &mut names, column, assays, table, units);
            }
            (_, Some(Some(scores)), Some(best)) if field.name == old::SEARCH_ENGINE_SCORE => {
                for (score, index) in scores.iter().cloned().zip(1..) {
                    metadata.push(RawEntry::new(
                        format!("{}[{index}]", best.over[0]),
                        score.to_string(),
                    ));
                    mapping.change(with_indices(best.key, &[index]), column, move |_, text| {
                        let mut given = split_parameters(text)
                            .filter_map(|item| item.parse::<Parameter>().ok());
                        given
                            .find(|given| given.clone().with_value("") == score)
                            .map(|given| given.value)
                    });
                }
            }
            (Some(twin), ..) => {
                let units = Arc::clone(units);
                mapping.change(twin.key, column, move |row, text| {
                    respell(text, field, twin, |file| {
                        units
                            .numbers
                            .indices
                            .get(&(unit::MS_FILE, units.of(row).to_owned(), file))
                            .copied()
                    })
                });
            }
            _ => mapping.copy(names.of(column), column),
        }
    }
    mapping
}

/// One column per unit that has this subsample, filled in that unit's rows.
fn per_assay(
    mapping: &mut Mapping,
    names: &mut OptionalNames,
    column: &Column,
    assays: &[(&str, u32)],
    table: &Table,
    units: &Arc<Units>,
) {
    let Some(field) = column.field() else { return };
    for (unit, assay) in assays {
        let name = match table.column(new::ABUNDANCE_ASSAY) {
            Some(abundance) if field.role == Some(Role::Abundance) => {
                with_indices(abundance.key, &[*assay])
            }
            _ => names.take(&format!("opt_assay[{assay}]_{}", field.name.trim_end_matches("_sub"))),
        };
        let (units, unit) = (Arc::clone(units), (*unit).to_owned());
        mapping.change(name, column, move |row, text| {
            Some(text.to_owned()).filter(|_| units.of(row) == unit && !is_null_spelling(text))
        });
    }
}

/// A cell in the notation of 1.0.
fn respell(
    text: &str,
    field: &Field,
    twin: &Field,
    run_of: impl Fn(u32) -> Option<u32>,
) -> Option<String> {
    // The draft wrote `NA` for no value anywhere, and dashes for no number.
    if text == "NA" || (is_null_spelling(text) && field.kind != Kind::Text) {
        return None;
    }
    let respelt = match field.kind {
        Kind::SpectrumReference => {
            let moved = |(file, id): (u32, Option<&str>)| {
                Some(format!(
                    "{}[{}]{}",
                    twin.target?,
                    run_of(file)?,
                    id.map_or(String::new(), |id| format!(":{id}"))
                ))
            };
            spectra(text)
                .map(|item| moved(item?))
                .collect::<Option<Vec<_>>>()
                .map(|items| items.join("|"))
        }
        Kind::Modifications => text.parse::<Modifications>().ok().map(|mut modifications| {
            for site in modifications.items.iter_mut().flat_map(|item| &mut item.sites) {
                if let Some(SiteScore::Number(number)) = &site.score {
                    site.score = Some(SiteScore::Parameter(
                        Parameter::term(MODIFICATION_PROBABILITY, "modification probability")
                            .with_value(number),
                    ));
                }
            }
            modifications.to_string()
        }),
        _ => (field.shape == Shape::List(',') && twin.shape == Shape::List('|'))
            .then(|| text.replace(',', "|")),
    };
    respelt.or_else(|| Some(text.to_owned()))
}
