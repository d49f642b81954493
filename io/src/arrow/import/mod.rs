//! Makes an mzTab-M 2.1 file from a feature table and a sample sheet.

mod features;
mod numbers;
mod plain;
mod samples;

use std::collections::BTreeMap;
use std::fmt;

use features::Features;
use mztab_model::Parameter;
use mztab_model::v2_1::{Metadata, Profile, Software, Vocabulary};
use plain::PlainTable;
use samples::Sheet;

use super::document::ArrowTable;
use crate::error::{Error, Result};
use crate::options::Form;
use crate::stream::input::Input;
use crate::stream::output::Output;
use crate::wording::{counted, listed, quoted};
use crate::write::writer::Writer;

pub use numbers::DecimalSeparator;

/// The column of the exported samples that holds the index of the assay. It is no factor.
pub(super) const ASSAY_ID: &str = "assay_id";
/// A release of PSI-MS that has the terms used here.
const PSI_MS_RELEASE: &str = "4.1.200";

/// The polarity of the scans.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Polarity {
    /// Positive in all runs.
    Positive,
    /// Negative in all runs.
    Negative,
    /// Each run switches between the two.
    Both,
}

/// The unit of retention times.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum TimeUnit {
    /// Seconds.
    Seconds,
    /// Minutes.
    Minutes,
}

/// What a column of the feature table or the sample sheet holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum ColumnRole {
    /// The id of a feature.
    Id,
    /// Its m/z.
    MassToCharge,
    /// Its retention time.
    RetentionTime,
    /// Its charge.
    Charge,
    /// The name of its molecule.
    Name,
    /// The formula of its molecule.
    Formula,
    /// In the sample sheet, the name that a sample's column has in the feature table.
    Sample,
}

/// What the standard demands and two plain tables do not say.
///
/// Polarity, software and unit must be set. Where a method takes a parameter as text, plain words
/// make a user parameter, and `[MS, MS:1001844, MS1 feature area, ]` a term.
#[derive(Clone, Debug, Default)]
pub struct ImportOptions {
    id: Option<String>,
    polarity: Option<Polarity>,
    software: Option<String>,
    unit: Option<String>,
    method: Option<String>,
    time_unit: Option<TimeUnit>,
    decimal_separator: Option<DecimalSeparator>,
    columns: BTreeMap<ColumnRole, String>,
    sample_suffix: Option<String>,
    form: Form,
}

impl ImportOptions {
    /// Sets the `mzTab-ID`, which is otherwise the name of the feature table.
    #[must_use]
    pub fn with_id(self, id: impl Into<String>) -> Self {
        Self { id: Some(id.into()), ..self }
    }

    /// Sets the polarity.
    #[must_use]
    pub fn with_polarity(self, polarity: Polarity) -> Self {
        Self { polarity: Some(polarity), ..self }
    }

    /// Sets the program that made the feature table: a parameter, or a name and version such as `MZmine 4.3`.
    #[must_use]
    pub fn with_software(self, software: impl Into<String>) -> Self {
        Self { software: Some(software.into()), ..self }
    }

    /// Sets the parameter that says what the abundances are, such as `peak area`.
    #[must_use]
    pub fn with_unit(self, unit: impl Into<String>) -> Self {
        Self { unit: Some(unit.into()), ..self }
    }

    /// Sets the parameter of the quantification method, which is otherwise label-free LC-MS.
    #[must_use]
    pub fn with_quantification_method(self, method: impl Into<String>) -> Self {
        Self { method: Some(method.into()), ..self }
    }

    /// Sets the unit of the retention times. It is needed unless the name of their column has it.
    #[must_use]
    pub fn with_time_unit(self, unit: TimeUnit) -> Self {
        Self { time_unit: Some(unit), ..self }
    }

    /// Names the column that has a role, instead of having it found among the usual names.
    #[must_use]
    pub fn with_column(mut self, role: ColumnRole, name: impl Into<String>) -> Self {
        self.columns.insert(role, name.into());
        self
    }

    /// Sets the decimal separator. It is needed only if no number in the table leaves it beyond doubt.
    #[must_use]
    pub fn with_decimal_separator(self, separator: DecimalSeparator) -> Self {
        Self { decimal_separator: Some(separator), ..self }
    }

    /// Sets what follows a sample's name in the header of its abundances, such as ` Peak height`.
    #[must_use]
    pub fn with_sample_suffix(self, suffix: impl Into<String>) -> Self {
        Self { sample_suffix: Some(suffix.into()), ..self }
    }

    /// Sets the form of the output.
    #[must_use]
    pub fn with_form(self, form: Form) -> Self {
        Self { form, ..self }
    }

    fn require_all(&self, features: &Features<'_>) -> Result<()> {
        let time =
            features.name_of(ColumnRole::RetentionTime).filter(|_| features.time_unit.is_none());
        let blank = |text: &Option<String>| text.as_ref().is_none_or(|text| text.trim().is_empty());
        let wanted = [
            self.polarity
                .is_none()
                .then(|| "--polarity positive|negative|both: the polarity of the scans".to_owned()),
            blank(&self.software).then(|| {
                "--software \"NAME VERSION\": the program that made the feature table".to_owned()
            }),
            blank(&self.unit).then(|| "--unit \"peak area\": what the abundances are".to_owned()),
            time.map(|name| format!("--rt-unit seconds|minutes: the unit of {}", quoted(name))),
        ];
        let wanted: String = wanted.iter().flatten().flat_map(|line| ["\n  ", line]).collect();
        if wanted.is_empty() {
            Ok(())
        } else {
            Err(Error::usage(format!("mzTab-M needs what the tables do not say; give{wanted}")))
        }
    }

    fn metadata(&self, sheet: &Sheet<'_>, name: &str) -> Result<Metadata> {
        let scans = [
            (Polarity::Negative, "MS:1000130", "positive scan"),
            (Polarity::Positive, "MS:1000129", "negative scan"),
        ];
        let scans: Vec<_> = scans
            .into_iter()
            .filter(|scan| self.polarity != Some(scan.0))
            .map(|scan| Parameter::term(scan.1, scan.2))
            .collect();
        let (program, unit) = (
            self.software.as_deref().unwrap_or_default().trim(),
            parameter(self.unit.as_deref().unwrap_or_default())?,
        );
        let program = match program.rsplit_once(' ').filter(|(_, last)| {
            last.trim_start_matches('v').starts_with(|c: char| c.is_ascii_digit())
        }) {
            Some((name, version)) if !program.starts_with('[') => {
                Parameter::user(name).with_value(version)
            }
            _ => parameter(program)?,
        };
        let method = self.method.as_deref().map_or(
            Ok(Parameter::term("MS:1001834", "LC-MS label-free quantitation analysis")),
            parameter,
        )?;
        let stem = std::path::Path::new(name)
            .file_prefix()
            .map_or(name.into(), |stem| stem.to_string_lossy());
        let vocabulary = Vocabulary::new(1)
            .with_label("MS")
            .with_full_name("PSI-MS controlled vocabulary")
            .with_version(PSI_MS_RELEASE)
            .with_uri("https://purl.obolibrary.org/obo/ms.obo");
        let metadata = sheet
            .design(&scans)
            .with_id(self.id.as_deref().unwrap_or(&stem))
            .with_software([Software::new(1).with_parameter(program)]);
        Ok(metadata
            .with_quantification_method(method)
            .with_cv([vocabulary])
            .with_small_molecule_quantification_unit(unit))
    }
}

/// What was made of the two tables. It displays as a few lines for the user to check.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Imported {
    /// The name of each column of the feature table that has a role.
    pub columns: Vec<(ColumnRole, String)>,
    /// Its columns of abundances, in the order of the samples.
    pub abundances: Vec<String>,
    /// Its columns that became `opt_` columns.
    pub optional: Vec<String>,
    /// The names of the study variable groups.
    pub factors: Vec<String>,
}

impl fmt::Display for Imported {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names = |names: &[String]| {
            if names.is_empty() {
                "none".to_owned()
            } else {
                listed(names.iter().map(|name| quoted(name)))
            }
        };
        writeln!(
            f,
            "{}: {}",
            counted(self.abundances.len() as u64, "sample"),
            names(&self.abundances)
        )?;
        self.columns
            .iter()
            .try_for_each(|(role, name)| writeln!(f, "  {role:?}: {}", quoted(name)))?;
        write!(f, "  opt_ columns: {}\n  Factors: {}", names(&self.optional), names(&self.factors))
    }
}

fn parameter(text: &str) -> Result<Parameter> {
    if !text.trim().starts_with('[') {
        return Ok(Parameter::user(text.trim()));
    }
    text.parse().map_err(|error| Error::usage(format!("{}: {error}", quoted(text))))
}

/// Writes an mzTab-M 2.1 file from a feature table and a sample sheet, and finishes the output.
///
/// Both are CSV or TSV as spreadsheets save them, or Parquet, and are held in memory. Each
/// feature becomes a molecule, and also a row of the SMF table if there is a column of m/z.
///
/// # Errors
/// If a table cannot be read or has a cell that cannot be used, if an option is missing, or if
/// writing fails.
pub fn import(
    features: &Input,
    samples: &Input,
    output: Output<'_>,
    options: &ImportOptions,
) -> Result<Imported> {
    write(&PlainTable::read(features)?, &PlainTable::read(samples)?, output, options)
}

/// Like [`import`], from tables in memory.
pub fn import_frames(
    features: &ArrowTable,
    samples: &ArrowTable,
    output: Output<'_>,
    options: &ImportOptions,
) -> Result<Imported> {
    write(
        &PlainTable::of_frame("features", features)?,
        &PlainTable::of_frame("samples", samples)?,
        output,
        options,
    )
}

fn write(
    table: &PlainTable,
    samples: &PlainTable,
    output: Output<'_>,
    options: &ImportOptions,
) -> Result<Imported> {
    let sheet = Sheet::new(samples, table, options)?;
    let features = Features::new(table, &sheet.abundances, options)?;
    if table.rows.is_empty() {
        return Err(Error::usage("there are no features").in_file(&table.name));
    }
    options.require_all(&features)?;
    let mut metadata = options.metadata(&sheet, &table.name)?;
    match features.name_of(ColumnRole::MassToCharge) {
        Some(_) => metadata
            .small_molecule_feature_quantification_unit
            .clone_from(&metadata.small_molecule_quantification_unit),
        None => metadata.profile = Some(Profile::Summary),
    }
    let mut writer = Writer::new(output, &metadata, options.form)
        .map_err(|error| error.in_file(&samples.name))?;
    features.molecules().try_for_each(|molecule| writer.write_row(&molecule?))?;
    features.features().try_for_each(|feature| writer.write_row(&feature?))?;
    writer.finish()?.finish()?;
    let (columns, optional) = features.describe();
    let abundances = sheet.abundances.iter().map(|at| table.header[*at].clone()).collect();
    let factors = metadata
        .study_variable_group
        .into_iter()
        .filter_map(|group| Some(group.name?.name))
        .collect();
    Ok(Imported { columns, abundances, optional, factors })
}
