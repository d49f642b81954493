//! An import, from the arguments that both packages have.

use std::collections::BTreeMap;

use mztab_exchange::{Importer, SampleSheet};
use mztab_io::arrow::{ColumnRole, DecimalSeparator, ImportOptions, Polarity, TimeUnit};
use mztab_io::wording::{listed, quoted};
use mztab_io::{Entry, Error, MetadataLines, Output, ReadOptions, Result};
use mztab_model::Parameter;
use mztab_model::v2_1::fields::{metadata as key, ms_run, software};
use serde::Deserialize;
use serde_json::{Value, json};

use crate::jobs::version_with_short_name;
use crate::source::{Buffer, Source};
use crate::study::Study;

const POLARITIES: [(&str, Polarity); 3] =
    [("positive", Polarity::Positive), ("negative", Polarity::Negative), ("both", Polarity::Both)];
const SEPARATORS: [(&str, DecimalSeparator); 2] =
    [("dot", DecimalSeparator::Dot), ("comma", DecimalSeparator::Comma)];
const TIME_UNITS: [(&str, TimeUnit); 2] =
    [("seconds", TimeUnit::Seconds), ("minutes", TimeUnit::Minutes)];
const ROLES: [(&str, ColumnRole); 7] = [
    ("id", ColumnRole::Id),
    ("mz", ColumnRole::MassToCharge),
    ("rt", ColumnRole::RetentionTime),
    ("charge", ColumnRole::Charge),
    ("name", ColumnRole::Name),
    ("formula", ColumnRole::Formula),
    ("sample", ColumnRole::Sample),
];

/// The options of an import. They are named as the flags of `mztab import` are.
#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Import {
    to_version: Option<String>,
    layout: Option<String>,
    sheet: Option<String>,
    polarity: Option<String>,
    software: Option<String>,
    unit: Option<String>,
    rt_unit: Option<String>,
    quantification_method: Option<String>,
    decimal: Option<String>,
    id: Option<String>,
    columns: BTreeMap<String, String>,
    sample_suffix: Option<String>,
    abundance: Option<String>,
    missing: Vec<String>,
    assume_charge: Option<u32>,
    reliability: Option<u8>,
    summarize: bool,
    keep_all: bool,
}

impl Import {
    /// Gives the file, and what was made of the table.
    pub fn run(
        &self,
        table: &Source,
        sheets: &[Source],
        annotations: Option<&Source>,
        options: &ReadOptions,
    ) -> Result<(Study, Value)> {
        let mut importer = self.importer()?;
        let mut all = None::<SampleSheet>;
        for sheet in sheets {
            let sheet = SampleSheet::read(&sheet.open(options)?)?;
            all = Some(match all {
                Some(earlier) => earlier.joined(&sheet)?,
                None => sheet,
            });
        }
        if let Some(sheet) = all {
            importer = importer.with_samples(sheet);
        }
        if let Some(annotations) = annotations {
            importer = importer.with_annotations(annotations.open(options)?);
        }
        let input = table.open(options)?;
        let mut buffer = Buffer::new(options);
        let imported = importer.import(&input, Output::stream(input.name(), &mut buffer))?;
        let mut remarks = vec![format!("imported {imported}")];
        remarks.extend(imported.remarks);
        let study = Study::of_bytes("document", buffer.bytes, None, options)?;
        Ok((study, json!({"remarks": remarks, "warnings": imported.warnings})))
    }

    fn importer(&self) -> Result<Importer> {
        let mut importer = Importer::new(self.options()?)
            .with_summaries(self.summarize)
            .with_all_columns(self.keep_all);
        if let Some(name) = &self.to_version {
            importer = importer.with_version(version_with_short_name(name)?);
        }
        if let Some(name) = &self.layout {
            importer = importer.with_layout(name);
        }
        if let Some(name) = &self.sheet {
            importer = importer.with_worksheet(name);
        }
        if let Some(measure) = &self.abundance {
            importer = importer.with_abundance(measure);
        }
        for word in &self.missing {
            importer = importer.with_missing(word);
        }
        if let Some(charge) = self.assume_charge {
            importer = importer.with_assumed_charge(charge);
        }
        if let Some(level) = self.reliability {
            importer = importer.with_reliability(level);
        }
        Ok(importer)
    }

    /// Those that the import of plain tables takes too.
    pub fn options(&self) -> Result<ImportOptions> {
        let mut options = ImportOptions::default();
        if let Some(word) = &self.polarity {
            options = options.with_polarity(choice("polarity", word, &POLARITIES)?);
        }
        if let Some(word) = &self.rt_unit {
            options = options.with_time_unit(choice("rt_unit", word, &TIME_UNITS)?);
        }
        if let Some(word) = &self.decimal {
            options = options.with_decimal_separator(choice("decimal", word, &SEPARATORS)?);
        }
        if let Some(software) = &self.software {
            options = options.with_software(software);
        }
        if let Some(unit) = &self.unit {
            options = options.with_unit(unit);
        }
        if let Some(method) = &self.quantification_method {
            options = options.with_quantification_method(method);
        }
        if let Some(id) = &self.id {
            options = options.with_id(id);
        }
        if let Some(suffix) = &self.sample_suffix {
            options = options.with_sample_suffix(suffix);
        }
        for (role, name) in &self.columns {
            options = options.with_column(choice("a name in columns", role, &ROLES)?, name);
        }
        Ok(options)
    }
}

/// The value that a word stands for. `what` names the argument.
fn choice<T: Copy>(what: &str, word: &str, choices: &[(&str, T)]) -> Result<T> {
    if let Some((_, value)) = choices.iter().find(|(name, _)| *name == word) {
        return Ok(*value);
    }
    let names = listed(choices.iter().map(|(name, _)| name));
    Err(Error::usage(format!("{what} is {}, not one of {names}", quoted(word))))
}

/// What a file says of the options that an import of its abundances needs.
pub fn facts_for_import(metadata: &MetadataLines) -> Value {
    let first = |names: &[&str]| {
        let mut values =
            metadata.entries().iter().filter(|entry| entry.is(names)).map(Entry::value);
        values.find(|value| value.parse::<Parameter>().is_ok())
    };
    let unit = first(&[key::SMALL_MOLECULE_QUANTIFICATION_UNIT])
        .or(first(&[key::SMALL_MOLECULE_FEATURE_QUANTIFICATION_UNIT]));
    json!({
        "id": metadata.of(&[key::ID]).next().map(Entry::value),
        "polarity": polarity_of(metadata),
        "software": first(&[key::SOFTWARE, software::PARAMETER]),
        "unit": unit,
        "quantification_method": first(&[key::QUANTIFICATION_METHOD]),
    })
}

fn polarity_of(metadata: &MetadataLines) -> Option<&'static str> {
    let lines = metadata.of(&[key::MS_RUN, ms_run::SCAN_POLARITY]);
    let stated: Vec<Parameter> = lines.filter_map(|entry| entry.value().parse().ok()).collect();
    let is_stated =
        |term: &Parameter| stated.iter().any(|own| own.cv_accession == term.cv_accession);
    // `Both` is last, and wins if all its terms are there.
    let (word, _) =
        POLARITIES.iter().rfind(|(_, polarity)| polarity.terms().iter().all(is_stated))?;
    Some(word)
}
