//! The assay file of one input, with a row for each run of each assay.

use std::io::Write;

use mztab_io::Result;
use mztab_model::v2_1::fields::{assay, metadata as key};
use mztab_validate::submission::{FileKind, Measurement, Step, is_placeholder, needs, value_of};

use super::cells::{Cells, as_name};
use super::distinct::distinct;
use super::folders::Folders;
use super::protocols::{further_settings, is_of_template};
use super::samples::header_of;
use super::sheet::Sheet;
use super::source::Source;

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
    file.add_comments()?;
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

    /// The custom parameters of assays, and those parameters of runs and assays that have no column.
    fn add_comments(&mut self) -> Result<()> {
        let of_rows: Vec<_> =
            self.rows.iter().map(|row| self.comments_of(row.measurement)).collect();
        let names = distinct(of_rows.iter().flatten().map(|(name, _)| name));
        for name in names {
            self.sheet.add_texts(&format!("Comment[{}]", as_name(name)), |row| {
                let (_, text) = of_rows[row].iter().find(|(known, _)| known == name)?;
                Some(text.clone())
            })?;
        }
        Ok(())
    }

    fn comments_of(&self, measurement: Measurement) -> Vec<(String, String)> {
        let submission = &self.source.submission;
        let mut comments = Vec::new();
        for custom in submission.parameters(&[key::ASSAY, assay::CUSTOM], measurement.assay) {
            let text =
                if custom.value.is_empty() { custom.name.clone() } else { value_of(&custom).name };
            comments.push((custom.name, text));
        }
        for setting in submission.own_settings(measurement) {
            if !is_of_template(&setting.name) {
                comments.push((setting.name, setting.value.name));
            }
        }
        comments.retain(|(_, text)| !is_placeholder(text));
        comments
    }
}
