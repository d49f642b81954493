//! The assay file of one input, with a row for each run of each assay.

use std::io::Write;

use foldhash::{HashMap, HashSet};
use mztab_io::Result;
use mztab_io::grid::UniqueNames;
use mztab_io::wording::listed;
use mztab_model::Parameter;
use mztab_model::v2_1::fields::{assay, metadata as key};
use mztab_validate::submission::{
    DataFile, FileKind, Measurement, Step, is_placeholder, needs, value_of,
};

use super::cells::{Cells, as_name};
use super::protocols::{drop_repeats, further_settings};
use super::samples::header_of;
use super::sheet::Sheet;
use super::source::Source;

/// Where MetaboLights has the data files.
const FILES: &str = "FILES";

struct Row {
    /// That of its assay.
    position: usize,
    measurement: Measurement,
}

struct AssayFile<'a> {
    source: &'a Source<'a>,
    rows: &'a [Row],
    sheet: Sheet<'a>,
}

pub(super) fn write(
    source: &Source<'_>,
    folders: &Folders,
    cells: &mut Cells,
    out: &mut impl Write,
) -> Result<()> {
    let mut rows = Vec::new();
    for (position, assay) in source.submission.assays().iter().enumerate() {
        let measurements = source.submission.measurements_of(assay.id).into_iter();
        rows.extend(measurements.map(|measurement| Row { position, measurement }));
    }
    let mut file = AssayFile { source, rows: &rows, sheet: Sheet::new(rows.len(), cells) };
    file.add_names("Sample Name", &source.sample_names)?;
    file.add_step(&needs::EXTRACTION)?;
    file.sheet.add_constant("Extract Name", "")?;
    file.add_step(&needs::CHROMATOGRAPHY)?;
    file.sheet.add_constant("Labeled Extract Name", "")?;
    file.sheet.add_terms("Label", |_| None)?;
    file.add_step(&needs::MASS_SPECTROMETRY)?;
    file.add_names("MS Assay Name", &source.assay_names)?;
    file.add_data_files("Raw Spectral Data File", FileKind::Raw, folders)?;
    file.add_step(&needs::DATA_TRANSFORMATION)?;
    file.sheet.add_constant("Normalization Name", "")?;
    file.add_data_files("Derived Spectral Data File", FileKind::Derived, folders)?;
    file.add_step(&needs::METABOLITE_IDENTIFICATION)?;
    file.sheet.add_constant("Data Transformation Name", "")?;
    file.sheet.add_constant("Metabolite Assignment File", &source.maf)?;
    file.add_factors()?;
    file.add_customs()?;
    file.sheet.write(out)
}

impl AssayFile<'_> {
    /// `names` has one for each assay.
    fn add_names(&mut self, header: &str, names: &[String]) -> Result<()> {
        self.sheet.add_texts(header, |row| Some(names[self.rows[row].position].clone()))
    }

    fn add_step(&mut self, step: &Step) -> Result<()> {
        let submission = &self.source.submission;
        let rows = self.rows;
        self.sheet.add_constant("Protocol REF", step.name)?;
        for need in step.settings {
            let header = format!("Parameter Value[{}]", need.setting);
            let value_in =
                |row: usize| Some(submission.setting(rows[row].measurement, need)?.value);
            if need.is_term {
                self.sheet.add_terms(&header, value_in)?;
            } else {
                self.sheet.add_texts(&header, |row| Some(value_in(row)?.name))?;
            }
        }
        for name in further_settings(step, submission) {
            self.sheet.add_texts(&format!("Parameter Value[{name}]"), |row| {
                let protocols = submission.protocols_of(rows[row].measurement.assay);
                let own = protocols.iter().filter(|protocol| protocol.step == Some(step));
                let mut settings = own.flat_map(|protocol| &protocol.settings);
                Some(settings.find(|setting| as_name(&setting.name) == name)?.value.name.clone())
            })?;
        }
        Ok(())
    }

    /// A file with an ending that MetaboLights does not know counts as raw.
    fn add_data_files(&mut self, header: &str, kind: FileKind, folders: &Folders) -> Result<()> {
        self.sheet.add_texts(header, |row| {
            let file = self.source.submission.data_file(self.rows[row].measurement.run?)?;
            (file.kind().unwrap_or(FileKind::Raw) == kind).then(|| folders.path_of(&file))
        })
    }

    /// Those in which the assays of one sample differ.
    fn add_factors(&mut self) -> Result<()> {
        for factor in self.source.factors.iter().filter(|factor| !factor.is_of_samples) {
            let level_in = |row: usize| factor.levels[self.rows[row].position].clone();
            self.sheet.add_values(&header_of(factor), factor.unit.as_ref(), level_in)?;
        }
        Ok(())
    }

    fn add_customs(&mut self) -> Result<()> {
        let submission = &self.source.submission;
        let of_assays: Vec<Vec<Parameter>> = submission
            .assays()
            .iter()
            .map(|own| submission.parameters(&[key::ASSAY, assay::CUSTOM], own.id))
            .collect();
        let mut names: Vec<_> = of_assays.iter().flatten().map(|custom| &custom.name).collect();
        drop_repeats(&mut names);
        for name in names {
            self.sheet.add_texts(&format!("Comment[{}]", as_name(name)), |row| {
                let own =
                    of_assays[self.rows[row].position].iter().find(|own| own.name == *name)?;
                let text = if own.value.is_empty() { name.clone() } else { value_of(own).name };
                Some(text).filter(|text| !is_placeholder(text))
            })?;
        }
        Ok(())
    }
}

/// Keeps data files apart that have one name but different folders, as `pos/1.raw` and `neg/1.raw` do.
pub(super) struct Folders(HashMap<String, String>);

impl Folders {
    pub(super) fn of(sources: &[Source<'_>]) -> Self {
        let mut files = Vec::new();
        for Source { submission, .. } in sources {
            files
                .extend(submission.measurements().filter_map(|own| submission.data_file(own.run?)));
        }
        let mut folders_of_names = HashMap::<&str, HashSet<&str>>::default();
        for file in &files {
            folders_of_names.entry(&file.name).or_default().insert(&file.folder);
        }
        let mut names = UniqueNames::of_columns([]);
        let mut folders = HashMap::default();
        for file in files.iter().filter(|file| folders_of_names[file.name.as_str()].len() > 1) {
            folders
                .entry(file.folder.clone())
                .or_insert_with(|| names.take(&last_part(&file.folder)));
        }
        Self(folders)
    }

    fn path_of(&self, file: &DataFile) -> String {
        match self.0.get(&file.folder) {
            Some(folder) => format!("{FILES}/{folder}/{}", file.name),
            None => format!("{FILES}/{}", file.name),
        }
    }

    pub(super) fn remark(&self) -> Option<String> {
        let mut names: Vec<_> = self.0.values().map(|name| format!("{FILES}/{name}")).collect();
        names.sort();
        let names = listed(names);
        (!names.is_empty())
            .then(|| format!("data files share their names, so they belong in {names}"))
    }
}

fn last_part(folder: &str) -> String {
    let last = folder.rsplit(['/', '\\', ':']).next().unwrap_or_default().trim_matches('.');
    let name = last.replace(|character| !DataFile::may_have_in_name(character), "_");
    if name.is_empty() { "data".to_owned() } else { name }
}
