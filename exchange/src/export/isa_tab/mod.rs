//! Writes a study as the ISA-Tab that MetaboLights takes, by its templates for LC-MS and GC-MS.

mod assays;
mod cells;
mod distinct;
mod folders;
mod investigation;
mod maf;
mod people;
mod protocols;
mod samples;
mod sections;
mod sheet;
mod source;

use mztab_io::wording::quoted;
use mztab_io::{Error, FileSummary, Input, Output, Result};
use mztab_validate::submission::DataFile;
use mztab_validate::{Recipient, Report, Validator};

use self::cells::Cells;
use self::folders::Folders;
use self::samples::Samples;
use self::source::{Source, sources_of};

const INVESTIGATION: &str = "i_Investigation.txt";

/// Writes mzTab-M files as one study for MetaboLights.
///
/// ```
/// use mztab_exchange::IsaTab;
/// use mztab_io::{Input, Output};
///
/// let input = Input::file("../examples/submission.mztab")?;
/// let folder = tempfile::tempdir()?;
/// let study = IsaTab::new("MTBLS1").export(&[input], |name| Output::file(folder.path().join(name)))?;
/// assert_eq!(study.files[..2], ["i_Investigation.txt", "s_MTBLS1.txt"]);
/// assert!(study.reports[0].is_valid());
/// # Ok::<(), mztab_io::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct IsaTab {
    accession: String,
    is_raw: bool,
}

/// What an export to ISA-Tab has written, and what the study still lacks.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct IsaTabStudy {
    /// The investigation, the sample file, and then an assay file and a MAF for each input.
    pub files: Vec<String>,
    /// What was assumed, changed or left out.
    pub remarks: Vec<String>,
    /// Each input, checked for [`Recipient::MetaboLights`]. The errors are what is missing.
    pub reports: Vec<Report>,
}

impl IsaTab {
    /// `accession` is what MetaboLights calls the study, such as `MTBLS1234` or `REQ20260101123456`.
    pub fn new(accession: impl Into<String>) -> Self {
        Self { accession: accession.into(), is_raw: false }
    }

    /// Puts no apostrophe before text that a spreadsheet would run as a formula.
    #[must_use]
    pub fn with_raw(self, is_raw: bool) -> Self {
        Self { is_raw, ..self }
    }

    /// Writes the files of the study. `create` makes the output for a file's name.
    ///
    /// Samples of several inputs are joined by name. What an input lacks is left empty. No output is
    /// finished until all are written.
    ///
    /// # Errors
    /// If an input cannot be read or has no molecules, if two say different things of one sample,
    /// or if writing fails.
    pub fn export<'a>(
        &self,
        inputs: &[Input],
        mut create: impl FnMut(&str) -> Result<Output<'a>>,
    ) -> Result<IsaTabStudy> {
        let mut remarks = Vec::from_iter(self.remark_on_accession()?);
        let summaries: Vec<_> = inputs.iter().map(FileSummary::of).collect::<Result<_>>()?;
        let sources = sources_of(inputs, &summaries, &self.accession)?;
        let samples = Samples::of(&sources)?;
        let validator = Validator::default().with_recipient(Recipient::MetaboLights);
        let reports =
            inputs.iter().map(|input| validator.validate(input)).collect::<Result<_>>()?;

        let sample_file_name = format!("s_{}.txt", self.accession);
        let mut files = vec![INVESTIGATION.to_owned(), sample_file_name.clone()];
        let mut cells = Cells::new(self.is_raw);
        let mut investigation = create(INVESTIGATION)?;
        let mut sample_file = create(&sample_file_name)?;
        samples.write(&mut cells, &mut sample_file)?;
        let mut outputs = vec![sample_file];
        let folders = Folders::of(&sources);
        for source in &sources {
            let mut assay_file = create(&source.assay_file)?;
            assays::write(source, &folders, &mut cells, &mut assay_file)?;
            let mut maf = create(&source.maf)?;
            maf::write(source, &mut cells, &mut maf)?;
            outputs.extend([assay_file, maf]);
            files.extend([source.assay_file.clone(), source.maf.clone()]);
        }
        let study = investigation::Study {
            accession: &self.accession,
            sample_file: &sample_file_name,
            sources: &sources,
            samples: &samples,
        };
        study.write(&mut cells, &mut investigation)?;
        outputs.push(investigation);
        for output in outputs {
            output.finish()?;
        }

        remarks.extend(study.remarks());
        remarks.extend(sources.iter().flat_map(Source::remarks));
        remarks.extend(folders.remark());
        remarks.extend(cells.remarks());
        Ok(IsaTabStudy { files, remarks, reports })
    }

    /// Fails unless it can be part of a file's name.
    fn remark_on_accession(&self) -> Result<Option<String>> {
        let own = &self.accession;
        let fault =
            format!("{} is no accession such as MTBLS1234 or REQ20260101123456", quoted(own));
        if !(1..=64).contains(&own.len()) || !own.chars().all(DataFile::may_have_in_name) {
            return Err(Error::usage(fault));
        }
        let number = own.strip_prefix("MTBLS").or(own.strip_prefix("REQ")).unwrap_or_default();
        let is_sound =
            (1..=20).contains(&number.len()) && number.bytes().all(|byte| byte.is_ascii_digit());
        Ok((!is_sound).then(|| format!("{fault}, so MetaboLights will refuse it")))
    }
}
