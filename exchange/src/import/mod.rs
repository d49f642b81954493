//! Makes an mzTab-M file from the feature table of another program.

mod abundances;
mod adducts;
mod assays;
mod databases;
mod facts;
mod features;
mod guesses;
mod identity;
mod job;
mod joining;
mod layouts;
mod lines;
mod metadata;
mod numbers;
mod optional;
mod plan;
mod reading;
mod report;
mod roles;
mod tables;

use std::io::{self, Write};

use mztab_io::arrow::ImportOptions;
use mztab_io::edit::Scratch;
use mztab_io::{Error, Form, Input, Output, Result, Setting};
use mztab_model::Version;

pub use self::report::{ColumnUse, Imported};
use crate::read::read_grid;
use crate::sheet::SampleSheet;

/// Makes an mzTab-M file from a feature table, whose layout it tells from the content.
///
/// The table is CSV, TSV, Parquet or xlsx, and is held in memory. Options are needed only for what
/// it does not say.
///
/// ```
/// use mztab_exchange::Importer;
/// use mztab_io::arrow::ImportOptions;
/// use mztab_io::{Input, Output};
/// use mztab_model::Version;
///
/// let table = "row ID,row m/z,row retention time,best ion,leaf.mzML Peak area\n1,195.0877,3.5,[M+H]+,840\n";
/// let mut text = Vec::new();
/// let importer = Importer::new(ImportOptions::default()).with_version(Version::V2_0);
/// let imported = importer.import(&Input::bytes("quant.csv", table), Output::stream("study", &mut text))?;
/// assert_eq!(imported.layout, "MZmine");
/// assert!(String::from_utf8_lossy(&text).contains("\t[M+H]1+\tnull\t195.0877\t1\t210\t"));
/// # Ok::<(), mztab_io::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Importer {
    options: ImportOptions,
    version: Version,
    layout: Option<String>,
    worksheet: Option<String>,
    samples: Option<SampleSheet>,
    annotations: Option<Input>,
    abundance: Option<String>,
    assumed_charge: Option<u32>,
    reliability: Option<u8>,
    missing: Vec<String>,
    summarizes: bool,
    keeps_all: bool,
}

impl Importer {
    /// An importer that writes mzTab-M 2.1.
    pub fn new(options: ImportOptions) -> Self {
        Self {
            options,
            version: Version::V2_1,
            layout: None,
            worksheet: None,
            samples: None,
            annotations: None,
            abundance: None,
            assumed_charge: None,
            reliability: None,
            missing: Vec::new(),
            summarizes: false,
            keeps_all: false,
        }
    }

    /// The names that [`with_layout`](Self::with_layout) takes.
    pub fn layout_names() -> Vec<&'static str> {
        layouts::ALL.iter().map(|layout| layout.name()).collect()
    }

    /// Sets the version of mzTab-M to write.
    #[must_use]
    pub fn with_version(self, version: Version) -> Self {
        Self { version, ..self }
    }

    /// Names the layout, instead of having it told from the content.
    #[must_use]
    pub fn with_layout(self, name: impl Into<String>) -> Self {
        Self { layout: Some(name.into()), ..self }
    }

    /// Names the sheet of a workbook. Otherwise the first that has a table is read.
    #[must_use]
    pub fn with_worksheet(self, name: impl Into<String>) -> Self {
        Self { worksheet: Some(name.into()), ..self }
    }

    /// Sets the sample sheet. In a plain table it also says which columns are samples.
    #[must_use]
    pub fn with_samples(self, sheet: SampleSheet) -> Self {
        Self { samples: Some(sheet), ..self }
    }

    /// Sets a second table, which has further columns for the same ids.
    #[must_use]
    pub fn with_annotations(self, table: Input) -> Self {
        Self { annotations: Some(table), ..self }
    }

    /// Chooses among the measures that each sample has, by a word such as `height` or `raw`.
    #[must_use]
    pub fn with_abundance(self, measure: impl Into<String>) -> Self {
        Self { abundance: Some(measure.into()), ..self }
    }

    /// Sets the size of the charge of features that have none. Version 2.0 demands one.
    #[must_use]
    pub fn with_assumed_charge(self, charge: u32) -> Self {
        Self { assumed_charge: Some(charge), ..self }
    }

    /// Sets the level, from 1 to 4, of identified features that have none. It is otherwise 2.
    #[must_use]
    pub fn with_reliability(self, level: u8) -> Self {
        Self { reliability: Some(level), ..self }
    }

    /// Adds a word that stands for no value among the numbers, such as `<LOD`.
    #[must_use]
    pub fn with_missing(mut self, word: impl Into<String>) -> Self {
        self.missing.push(word.into());
        self
    }

    /// Computes the mean and the coefficient of variation of each study variable.
    #[must_use]
    pub fn with_summaries(self, summarizes: bool) -> Self {
        Self { summarizes, ..self }
    }

    /// Keeps the further columns of single samples too, as `opt_` columns.
    #[must_use]
    pub fn with_all_columns(self, keeps_all: bool) -> Self {
        Self { keeps_all, ..self }
    }

    /// Writes the file, and finishes the output.
    ///
    /// # Errors
    /// If a table cannot be read or has a cell that cannot be used, or if writing fails. If options
    /// are missing, the [settings](Error::settings) of the error name them all.
    pub fn import(&self, table: &Input, mut output: Output<'_>) -> Result<Imported> {
        if self.options.form == Form::Tab {
            let imported = self.write_all(table, &mut output)?;
            output.finish()?;
            return Ok(imported);
        }
        let mut scratch = Scratch::after(table);
        let imported = self.write_all(table, &mut scratch)?;
        mztab_io::convert(&scratch.into_utf8_input(), output, self.options.form)?;
        Ok(imported)
    }

    /// Says what an import would make of the table, even if options are missing.
    ///
    /// # Errors
    /// If a table cannot be read, or has a cell that cannot be used.
    pub fn dry_run(&self, table: &Input) -> Result<Imported> {
        self.write(table, &mut io::sink())
    }

    fn write_all(&self, table: &Input, out: &mut (dyn Write + Send)) -> Result<Imported> {
        let mut imported = self.write(table, out)?;
        match imported.missing.take() {
            Some(error) => Err(error),
            None => Ok(imported),
        }
    }

    fn write(&self, table: &Input, out: &mut (dyn Write + Send)) -> Result<Imported> {
        self.check_options()?;
        let grid = read_grid(table, self.worksheet.as_deref())?;
        let annotations =
            self.annotations.as_ref().map(|input| read_grid(input, None)).transpose()?;
        let may_be_wrong_sheet = grid.has_other_sheets;
        job::run(self, grid, annotations, job::Target { out, options: table.options() }).map_err(
            |error| {
                let error = error.in_file(table.name());
                if may_be_wrong_sheet { error.mended_by(Setting::Worksheet) } else { error }
            },
        )
    }

    fn check_options(&self) -> Result<()> {
        let fault = if !self.version.is_mztab_m() {
            format!("an import makes mzTab-M, not mzTab {}", self.version)
        } else if self.assumed_charge.is_some_and(|charge| !(1..=255).contains(&charge)) {
            "the assumed charge is a size from 1 to 255; the polarity tells its sign".to_owned()
        } else if self.reliability.is_some_and(|level| !(1..=4).contains(&level)) {
            "the reliability is a level from 1 to 4".to_owned()
        } else {
            return Ok(());
        };
        Err(Error::usage(fault))
    }
}
