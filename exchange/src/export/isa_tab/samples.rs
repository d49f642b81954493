//! The sample file. Samples of several inputs are joined by name.

use std::collections::BTreeMap;
use std::io::Write;

use foldhash::HashMap;
use mztab_io::wording::{printable, quoted};
use mztab_io::{Error, Result};
use mztab_model::Parameter;
use mztab_model::v2_1::fields::{metadata as key, sample};
use mztab_validate::submission::{Factor, as_one, is_placeholder, needs, value_of};

use super::cells::{Cells, as_name};
use super::sheet::Sheet;
use super::source::Source;

/// The characteristics that the template has.
const OF_TEMPLATE: [&str; 4] = ["Organism", "Organism part", "Variant", "Sample type"];
const OF_FIELDS: [(&str, &str); 4] = [
    (sample::SPECIES, "Organism"),
    (sample::TISSUE, "Organism part"),
    (sample::CELL_TYPE, "Cell type"),
    (sample::DISEASE, "Disease"),
];
/// The characteristic that has the custom parameters without a value.
const PROPERTY: &str = "Property";

#[derive(Default)]
pub(super) struct Samples<'a> {
    samples: Vec<Sample<'a>>,
    sample_positions: HashMap<&'a str, usize>,
    columns: Vec<Column<'a>>,
    /// By their headers in lower case.
    column_positions: HashMap<String, usize>,
}

struct Sample<'a> {
    name: &'a str,
    description: Option<String>,
    /// By the positions of their columns.
    values: HashMap<usize, Stated<'a>>,
}

struct Stated<'a> {
    value: Parameter,
    /// The name of the input that says so.
    file: &'a str,
}

struct Column<'a> {
    header: String,
    /// With the input that has it first.
    factor: Option<(&'a Factor, &'a str)>,
}

impl<'a> Samples<'a> {
    pub(super) fn of(sources: &'a [Source<'a>]) -> Result<Self> {
        let mut samples = Self::default();
        for name in OF_TEMPLATE {
            samples.characteristic(name);
        }
        for source in sources {
            samples.add(source)?;
        }
        Ok(samples)
    }

    pub(super) fn factors(&self) -> impl Iterator<Item = &'a Factor> {
        self.columns.iter().filter_map(|column| Some(column.factor?.0))
    }

    fn add(&mut self, source: &'a Source<'a>) -> Result<()> {
        let file = source.input.name();
        let mut factors = Vec::new();
        for factor in source.factors.iter().filter(|factor| factor.is_of_samples) {
            factors.push((self.factor(factor, file)?, factor));
        }
        for (position, assay) in source.submission.assays().iter().enumerate() {
            let sample = self.sample(&source.sample_names[position]);
            if let Some(id) = source.submission.sample_of(assay.id) {
                self.describe(sample, source, id)?;
            }
            for (column, factor) in &factors {
                if let Some(value) = factor.levels[position].clone() {
                    self.state(sample, *column, Stated { value, file })?;
                }
            }
        }
        Ok(())
    }

    fn describe(&mut self, sample: usize, source: &'a Source<'a>, id: u32) -> Result<()> {
        let submission = &source.submission;
        let mut values = BTreeMap::<usize, Vec<Parameter>>::new();
        let mut add = |name: &str, term: Parameter| {
            if !is_placeholder(&term.name) {
                values.entry(self.characteristic(name)).or_default().push(term);
            }
        };
        for (field, name) in OF_FIELDS {
            for term in submission.parameters(&[key::SAMPLE, field], id) {
                add(name, term);
            }
        }
        for custom in submission.parameters(&[key::SAMPLE, sample::CUSTOM], id) {
            let value = value_of(&custom);
            if value.name.is_empty() { add(PROPERTY, custom) } else { add(&custom.name, value) }
        }
        for (column, terms) in values {
            if let Some(value) = as_one(terms) {
                self.state(sample, column, Stated { value, file: source.input.name() })?;
            }
        }
        if self.samples[sample].description.is_none() {
            let text = submission.text(&[key::SAMPLE, sample::DESCRIPTION], id);
            self.samples[sample].description = text.filter(|text| !is_placeholder(text));
        }
        Ok(())
    }

    fn state(&mut self, sample: usize, column: usize, later: Stated<'a>) -> Result<()> {
        let Sample { name, values, .. } = &mut self.samples[sample];
        let Some(earlier) = values.get_mut(&column) else {
            values.insert(column, later);
            return Ok(());
        };
        if !are_the_same(&earlier.value, &later.value) {
            let subject = format!("{} of the sample {}", self.columns[column].header, quoted(name));
            return Err(conflict(&subject, earlier, &later));
        }
        if earlier.value.cv_accession.is_empty() {
            *earlier = later;
        }
        Ok(())
    }

    fn sample(&mut self, name: &'a str) -> usize {
        let position = *self.sample_positions.entry(name).or_insert(self.samples.len());
        if position == self.samples.len() {
            self.samples.push(Sample { name, description: None, values: HashMap::default() });
        }
        position
    }

    fn characteristic(&mut self, name: &str) -> usize {
        self.column(Column { header: format!("Characteristics[{}]", as_name(name)), factor: None })
    }

    fn factor(&mut self, factor: &'a Factor, file: &'a str) -> Result<usize> {
        let position =
            self.column(Column { header: header_of(factor), factor: Some((factor, file)) });
        let unit_of = |(factor, file): (&Factor, &'a str)| {
            let value = factor.unit.clone().unwrap_or_else(|| Parameter::user("none"));
            Stated { value, file }
        };
        let Column { header, factor: first } = &self.columns[position];
        let later = unit_of((factor, file));
        match first.map(unit_of) {
            Some(earlier) if !are_the_same(&earlier.value, &later.value) => {
                Err(conflict(&format!("the unit of {header}"), &earlier, &later))
            }
            _ => Ok(position),
        }
    }

    fn column(&mut self, column: Column<'a>) -> usize {
        let name = column.header.to_lowercase();
        let position = *self.column_positions.entry(name).or_insert(self.columns.len());
        if position == self.columns.len() {
            self.columns.push(column);
        }
        position
    }

    pub(super) fn write(&self, cells: &mut Cells, out: &mut impl Write) -> Result<()> {
        let name_in = |row: usize| Some(self.samples[row].name.to_owned());
        let value_in =
            |row: usize, column| Some(self.samples[row].values.get(&column)?.value.clone());
        let mut sheet = Sheet::new(self.samples.len(), cells);
        sheet.add_texts("Source Name", name_in)?;
        for (position, column) in self.columns.iter().enumerate() {
            if column.factor.is_none() {
                sheet.add_terms(&column.header, |row| value_in(row, position))?;
            }
        }
        sheet.add_constant("Protocol REF", needs::SAMPLE_COLLECTION.name)?;
        sheet.add_texts("Sample Name", name_in)?;
        for (position, column) in self.columns.iter().enumerate() {
            if let Some((factor, _)) = column.factor {
                sheet.add_values(&column.header, factor.unit.as_ref(), |row| {
                    value_in(row, position)
                })?;
            }
        }
        if self.samples.iter().any(|sample| sample.description.is_some()) {
            sheet.add_texts("Comment[Description]", |row| self.samples[row].description.clone())?;
        }
        sheet.write(out)
    }
}

pub(super) fn header_of(factor: &Factor) -> String {
    format!("Factor Value[{}]", as_name(&factor.name.name))
}

/// Two terms are judged by their accessions, and anything else by its name.
fn are_the_same(one: &Parameter, other: &Parameter) -> bool {
    if one.cv_accession.is_empty() || other.cv_accession.is_empty() {
        return one.name.to_lowercase() == other.name.to_lowercase();
    }
    one.cv_accession.eq_ignore_ascii_case(&other.cv_accession)
}

fn conflict(subject: &str, earlier: &Stated<'_>, later: &Stated<'_>) -> Error {
    let said = |Stated { value, file }: &Stated<'_>| {
        let text = format!("{} {}", value.name, value.cv_accession);
        format!("{} in {}", quoted(text.trim()), printable(file))
    };
    Error::usage(format!("{} is {}, but {}", printable(subject), said(earlier), said(later)))
}
