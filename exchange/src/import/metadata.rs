//! Writes the metadata of an imported study.
//!
//! It is made by edits, as a user would make them. So every value is checked against its key, and
//! sample sheets are applied as they are to any other file.

use std::collections::BTreeSet;

use mztab_io::arrow::Polarity;
use mztab_io::grid::{Grid, RowPlace};
use mztab_io::{FileSummary, Form, Input, MetadataLines, Output, Result};
use mztab_model::v2_1::fields::{
    assay, database, metadata as key, ms_run, sample, software, study_variable,
    study_variable_group as group,
};
use mztab_model::{Datatype, Parameter, Version};
use mztab_validate::{Changes, Validator};

use super::Importer;
use super::databases::database_of;
use super::facts::Facts;
use super::features::Feature;
use super::numbers::NULL;
use super::reading::Reading;
use super::report::Notes;
use super::roles::Role;
use crate::sheet::SampleSheet;
use crate::sheet::matching::Matched;
use crate::sheet::samples::as_location;
use crate::study::{Study, list_for};

/// The standard's name for the one variable of a study without a design.
const UNDEFINED: &str = "undefined";

/// The metadata so far.
pub(super) struct Draft {
    pub(super) text: Vec<u8>,
    summary: FileSummary,
}

/// One round of changes to a draft.
struct Keys<'a> {
    study: Study<'a>,
    changes: &'a mut Changes,
}

impl Keys<'_> {
    fn set(&mut self, names: &[&str], indices: &[u32], value: impl ToString) -> Result<()> {
        self.changes.set(self.study.key(names, indices)?.as_str(), value.to_string());
        Ok(())
    }

    fn link(
        &mut self,
        names: &[&str],
        id: u32,
        targets: impl IntoIterator<Item = u32>,
    ) -> Result<()> {
        let key = self.study.key(names, &[id])?;
        self.changes.set(key.as_str(), list_for(&key, targets));
        Ok(())
    }
}

impl Draft {
    pub(super) fn of(
        importer: &Importer,
        reading: &Reading<'_>,
        features: &[Feature<'_>],
        facts: &Facts,
        notes: &mut Notes,
    ) -> Result<Self> {
        let mut draft =
            Self::of_text(format!("MTD\tmzTab-version\t{}\n", importer.version).into_bytes())?;
        let id = importer.options.id_or_stem_of(&reading.table.grid.name);
        draft.edit(|keys| {
            keys.set(&[key::ID], &[], id)?;
            set_facts(facts, features, keys)?;
            set_identification(reading, features, keys)?;
            set_assays(reading, facts.polarity, keys)
        })?;
        if let Some((sheet, matched)) = &reading.sheet {
            let remarks = draft.edit(|keys| sheet.apply(matched, keys.study, keys.changes));
            notes.remark_on(
                &sheet.table,
                remarks.map_err(|error| error.in_file(&sheet.table.grid.name))?,
            );
        }
        draft.edit(|keys| complete_assays(reading, keys, notes))?;
        if !reading.plan.traits.is_empty() {
            notes.remarks.extend(draft.add_own_sheet(reading)?);
        }
        if draft.lines().ids(key::STUDY_VARIABLE).is_empty() {
            draft.edit(set_undefined_variable)?;
        }
        if importer.summarizes {
            draft.edit(set_functions)?;
        }
        Ok(draft)
    }

    fn of_text(text: Vec<u8>) -> Result<Self> {
        Ok(Self { summary: FileSummary::of(&Self::input_of(&text))?, text })
    }

    fn input_of(text: &[u8]) -> Input {
        Input::bytes("the metadata", text.to_vec())
    }

    pub(super) fn lines(&self) -> &MetadataLines {
        self.summary.metadata()
    }

    fn edit<T>(&mut self, change: impl FnOnce(&mut Keys<'_>) -> Result<T>) -> Result<T> {
        let mut changes = Changes::default();
        changes.declare_vocabularies();
        let outcome =
            change(&mut Keys { study: Study { lines: self.lines() }, changes: &mut changes })?;
        let mut text = Vec::new();
        let output = Output::stream("the metadata", &mut text);
        Validator::default().edit(&Self::input_of(&self.text), output, Form::Tab, &changes)?;
        *self = Self::of_text(text)?;
        Ok(outcome)
    }

    /// What the table itself says of its samples.
    fn add_own_sheet(&mut self, reading: &Reading<'_>) -> Result<Vec<String>> {
        let traits = &reading.plan.traits;
        let mut grid = Grid::new(&reading.table.grid.name);
        grid.has_short_rows = true;
        let header = traits.iter().map(|own| own.header.as_str());
        grid.push_row([key::ASSAY].into_iter().chain(header), RowPlace::Number(0))?;
        for sample in &reading.samples {
            let values =
                traits.iter().map(|own| own.values.get(sample.column).map_or("", String::as_str));
            grid.push_row(
                [sample.name.as_str()].into_iter().chain(values),
                RowPlace::Column(sample.column + 1),
            )?;
        }
        let sheet = SampleSheet::of_grid(&grid)?;
        let sheet = sheet.open()?;
        let assays = (1..).zip(sheet.table.rows.iter().copied()).collect();
        let matched = Matched { column: 0, assays, surplus: Vec::new() };
        self.edit(|keys| sheet.apply(&matched, keys.study, keys.changes))
    }
}

fn set_facts(facts: &Facts, features: &[Feature<'_>], keys: &mut Keys<'_>) -> Result<()> {
    keys.set(&[key::SOFTWARE, software::PARAMETER], &[1], &facts.software)?;
    keys.set(&[key::QUANTIFICATION_METHOD], &[], &facts.method)?;
    keys.set(&[key::SMALL_MOLECULE_QUANTIFICATION_UNIT], &[], &facts.unit)?;
    let has_ions = features.iter().any(|feature| feature.mass_to_charge.is_some());
    if has_ions || keys.study.lines.version() == Version::V2_0 {
        keys.set(&[key::SMALL_MOLECULE_FEATURE_QUANTIFICATION_UNIT], &[], &facts.unit)
    } else {
        keys.set(&[key::PROFILE], &[], mztab_model::v2_1::Profile::Summary)
    }
}

/// 2.0 demands a database and a measure of confidence even where nothing is identified.
fn set_identification(
    reading: &Reading<'_>,
    features: &[Feature<'_>],
    keys: &mut Keys<'_>,
) -> Result<()> {
    let scale = Parameter::term("MS:1002896", "compound identification confidence level");
    keys.set(&[key::SMALL_MOLECULE_IDENTIFICATION_RELIABILITY], &[], scale)?;
    let is_demanded = keys.study.lines.version() == Version::V2_0
        || features.iter().any(|feature| !feature.evidence().is_empty());
    let score =
        reading.roles.column(Role::Score).map(|column| reading.table.header[column].as_str());
    if let Some(name) = score.or(is_demanded.then_some("no score")) {
        keys.set(&[key::ID_CONFIDENCE_MEASURE], &[1], Parameter::user(name))?;
    }

    let mut candidates = features.iter().flat_map(|feature| &feature.candidates);
    let prefixes: BTreeSet<_> = candidates
        .clone()
        .filter_map(|own| Some(own.identifier.as_ref()?.prefix.as_str()))
        .collect();
    let mut databases = Vec::new();
    for prefix in prefixes {
        let (name, address) = database_of(prefix);
        databases.push((Parameter::user(name), prefix, address));
    }
    let lacks_identifier = candidates.any(|own| own.identifier.is_none());
    if is_demanded && (databases.is_empty() || lacks_identifier) {
        databases.push((Parameter::user("no database").with_value(NULL), NULL, NULL));
    }
    for ((name, prefix, address), id) in databases.into_iter().zip(1..) {
        keys.set(&[key::DATABASE, database::PARAMETER], &[id], name)?;
        keys.set(&[key::DATABASE, database::PREFIX], &[id], prefix)?;
        keys.set(&[key::DATABASE, database::VERSION], &[id], "Unknown")?;
        keys.set(&[key::DATABASE, database::URI], &[id], address)?;
    }
    Ok(())
}

/// An assay has one run, unless the sheet has several locations for it.
fn set_assays(reading: &Reading<'_>, polarity: Polarity, keys: &mut Keys<'_>) -> Result<()> {
    let polarities = polarity.terms();
    let locations = reading
        .sheet
        .as_ref()
        .and_then(|(sheet, matched)| Some((matched, sheet.columns(matched).location?)));
    let mut free_runs = keys.study.free_ids(key::MS_RUN);
    for (sample, id) in reading.samples.iter().zip(1..) {
        let listed = locations.and_then(|(matched, column)| matched.row_of(id)?.cell(column));
        let mut runs = Vec::new();
        for _ in listed.unwrap_or_default().split('|') {
            let run = free_runs.take()?;
            for (polarity, index) in polarities.iter().zip(1..) {
                keys.set(&[key::MS_RUN, ms_run::SCAN_POLARITY], &[run, index], polarity)?;
            }
            if let Some(file) = &sample.file {
                keys.set(&[key::MS_RUN, ms_run::LOCATION], &[run], as_location(file))?;
            }
            runs.push(run);
        }
        keys.set(&[key::ASSAY, assay::NAME], &[id], &sample.name)?;
        keys.link(&[key::ASSAY, assay::MS_RUN_REF], id, runs)?;
    }
    Ok(())
}

/// Gives a sample and a location to the assays that have none yet.
fn complete_assays(reading: &Reading<'_>, keys: &mut Keys<'_>, notes: &mut Notes) -> Result<()> {
    let study = keys.study;
    let samples = study.references(&[key::ASSAY, assay::SAMPLE_REF]);
    let runs = study.references(&[key::ASSAY, assay::MS_RUN_REF]);
    let locations = study.values(&[key::MS_RUN, ms_run::LOCATION]);
    // `null` is the standard's word for a location that is not known, but jmzTab-m refuses it.
    let needs_locations = study.lines.version() == Version::V2_0;
    let mut has_stand_ins = false;
    let mut free_samples = study.free_ids(key::SAMPLE);
    for (own, id) in reading.samples.iter().zip(1..) {
        if !samples.contains_key(&id) {
            let sample = free_samples.take()?;
            keys.set(&[key::SAMPLE, sample::NAME], &[sample], &own.name)?;
            keys.link(&[key::ASSAY, assay::SAMPLE_REF], id, [sample])?;
        }
        for run in runs.get(&id).into_iter().flatten().filter(|run| !locations.contains_key(run)) {
            let stand_in = as_location(&own.name.replace([':', '/', '\\'], "_"));
            keys.set(
                &[key::MS_RUN, ms_run::LOCATION],
                &[*run],
                if needs_locations { &stand_in } else { NULL },
            )?;
            has_stand_ins = needs_locations;
        }
    }
    if has_stand_ins {
        let text = "the name of a sample stands for the file of its run, unless a sample sheet has a column `file`";
        notes.remarks.push(text.to_owned());
    }
    Ok(())
}

/// A study without any factor has one variable for all its assays.
fn set_undefined_variable(keys: &mut Keys<'_>) -> Result<()> {
    let assays = keys.study.lines.ids(key::ASSAY).iter().copied();
    keys.set(&[key::STUDY_VARIABLE, study_variable::NAME], &[1], UNDEFINED)?;
    keys.set(&[key::STUDY_VARIABLE, study_variable::DESCRIPTION], &[1], "all assays")?;
    keys.link(&[key::STUDY_VARIABLE, study_variable::ASSAY_REFS], 1, assays)?;
    if !keys.study.has_key(&[key::STUDY_VARIABLE_GROUP, group::NAME]) {
        return Ok(());
    }
    keys.set(&[key::STUDY_VARIABLE_GROUP, group::NAME], &[1], Parameter::user(UNDEFINED))?;
    keys.set(&[key::STUDY_VARIABLE_GROUP, group::DATATYPE], &[1], Datatype::String)?;
    let link = keys.study.key(&[key::STUDY_VARIABLE_GROUP, group::STUDY_VARIABLE_REFS], &[1])?;
    if let Some(inverse) = link.inverse(keys.study.lines.version(), 1) {
        keys.changes.set(inverse.as_str(), format!("{}[1]", key::STUDY_VARIABLE_GROUP));
    }
    Ok(())
}

fn set_functions(keys: &mut Keys<'_>) -> Result<()> {
    for id in keys.study.lines.ids(key::STUDY_VARIABLE) {
        keys.set(&[key::STUDY_VARIABLE, study_variable::AVERAGE_FUNCTION], &[*id], "MS:1002962")?;
        keys.set(&[key::STUDY_VARIABLE, study_variable::VARIATION_FUNCTION], &[*id], "MS:1002963")?;
    }
    Ok(())
}
