//! One input of an export, with the names that its samples and files have in the study.

use foldhash::{HashMap, HashSet};
use mztab_io::grid::UniqueNames;
use mztab_io::wording::{listed, printable};
use mztab_io::{Error, FileSummary, Input, Result};
use mztab_model::v2_1::fields::{assay, metadata as key, small_molecule_summary as sml};
use mztab_validate::submission::{Factor, Need, Submission, is_placeholder, needs, plain_text};

use super::sheet::QUALIFIERS;
use super::{maf, protocols};

pub(super) struct Source<'a> {
    pub(super) input: &'a Input,
    pub(super) summary: &'a FileSummary,
    pub(super) submission: Submission<'a>,
    pub(super) factors: Vec<Factor>,
    /// What each assay is called, in the assay file and in the header of the MAF.
    pub(super) assay_names: Vec<String>,
    /// That of each assay's sample.
    pub(super) sample_names: Vec<String>,
    pub(super) is_gas: bool,
    /// The polarity and the type of the column, as far as they are known.
    pub(super) method: Vec<&'static str>,
    pub(super) assay_file: String,
    pub(super) maf: String,
}

pub(super) fn sources_of<'a>(
    inputs: &'a [Input],
    summaries: &'a [FileSummary],
    accession: &str,
) -> Result<Vec<Source<'a>>> {
    if inputs.is_empty() {
        return Err(Error::usage("a study needs at least one file"));
    }
    let mut stems = UniqueNames::of_columns([]);
    let mut sources = Vec::new();
    for (input, summary) in inputs.iter().zip(summaries) {
        let submission = submission_of(summary).map_err(|error| error.in_file(input.name()))?;
        let is_gas = submission.has_gas_chromatography();
        let needs = [&needs::POLARITY, &needs::COLUMN_TYPE];
        let method: Vec<_> =
            needs.iter().filter_map(|need| first_choice(&submission, need)).collect();
        let mut words = vec![accession, technique(is_gas)];
        words.extend(&method);
        let stem = stems.take(&words.join("_").replace(' ', "-"));
        let number = (inputs.len() > 1).then_some(sources.len() + 1);
        let assay_names = assay_names(&submission);
        sources.push(Source {
            input,
            summary,
            factors: submission.factors(),
            sample_names: sample_names(&submission, &assay_names, number),
            assay_names,
            submission,
            is_gas,
            method,
            assay_file: format!("a_{stem}_metabolite_profiling.txt"),
            maf: format!("m_{stem}_metabolite_profiling_v2_maf.tsv"),
        });
    }
    Ok(sources)
}

fn submission_of(summary: &FileSummary) -> Result<Submission<'_>> {
    let version = summary.version();
    if !version.is_mztab_m() {
        return Err(Error::usage(format!("MetaboLights needs mzTab-M, not mzTab {version}")));
    }
    let mut tables = summary.tables();
    if !tables.any(|(header, rows)| header.table().prefix == sml::ROW_PREFIX && rows > 0) {
        return Err(Error::usage("there are no molecules, in an SML table, to make a MAF of"));
    }
    Submission::of(summary.metadata())
}

pub(super) fn technique(is_gas: bool) -> &'static str {
    if is_gas { "GC-MS" } else { "LC-MS" }
}

fn first_choice(submission: &Submission<'_>, need: &Need) -> Option<&'static str> {
    let setting = submission.setting(submission.measurements().next()?, need)?;
    need.choice_for(&setting.value.name)
}

/// None is the name of another column of the MAF, or a word for no value.
fn assay_names(submission: &Submission<'_>) -> Vec<String> {
    let mut unique = UniqueNames::of_columns(maf::column_names());
    let mut names = Vec::new();
    for assay in submission.assays() {
        let mut name = plain_text(&assay.label);
        // MetaboLights takes any column that starts like a qualifier for one.
        let is_like_qualifier = QUALIFIERS.iter().any(|qualifier| name.starts_with(qualifier));
        if name.is_empty() || is_placeholder(&name) || is_like_qualifier {
            name = format!("{} {name}", key::ASSAY);
        }
        names.push(unique.take(name.trim()));
    }
    names
}

/// A sample without a name has that of its assay. `file_number` is there if there are several files.
fn sample_names(
    submission: &Submission<'_>,
    assay_names: &[String],
    file_number: Option<usize>,
) -> Vec<String> {
    let mut unique = UniqueNames::default();
    let mut by_id = HashMap::<u32, String>::default();
    let mut names = Vec::new();
    for (assay, assay_name) in submission.assays().iter().zip(assay_names) {
        let is_named = submission.entry(&[key::ASSAY, assay::NAME], assay.id).is_some();
        let stand_in = match file_number {
            // The first assays of two files are not of one sample for being the first.
            Some(number) if !is_named => format!("{assay_name} of file {number}"),
            _ => assay_name.clone(),
        };
        let Some(id) = submission.sample_of(assay.id) else {
            names.push(unique.take(&stand_in));
            continue;
        };
        let own = || submission.text(needs::SAMPLE_NAME.fields, id).unwrap_or(stand_in);
        names.push(by_id.entry(id).or_insert_with(|| unique.take(&own())).clone());
    }
    names
}

impl Source<'_> {
    pub(super) fn remarks(&self) -> Vec<String> {
        let submission = &self.submission;
        let mut remarks = Vec::new();
        if first_choice(submission, &needs::COLUMN_TYPE).is_none() && !self.is_gas {
            remarks.push("it is taken for LC-MS, since nothing says otherwise".to_owned());
        }
        let assays = submission.assays().iter();
        let measured: HashSet<_> =
            assays.filter_map(|assay| submission.sample_of(assay.id)).collect();
        let others = submission.lines.ids(key::SAMPLE).iter().filter(|id| !measured.contains(id));
        let others = listed(others.map(|id| format!("{}[{id}]", key::SAMPLE)));
        if !others.is_empty() {
            remarks.push(format!("samples without an assay are left out: {others}"));
        }
        let homeless = protocols::settings_without_a_column(submission);
        if !homeless.is_empty() {
            remarks.push(format!("these parameters have no column, and are left out: {homeless}"));
        }
        let name = printable(self.input.name());
        remarks.into_iter().map(|remark| format!("{name}: {remark}")).collect()
    }
}
