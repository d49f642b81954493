//! The design of a study, joined into one record per assay, for any version.
//!
//! ```
//! use mztab_io::Reader;
//! use mztab_io::design::Design;
//!
//! let text = "MTD\tmzTab-version\t2.0.0-M\nMTD\tassay[1]\tblank\nMTD\tassay[2]\tplasma\n\
//!             MTD\tstudy_variable[1]\ttreated\nMTD\tstudy_variable[1]-assay_refs\tassay[2]\n";
//! let design = Design::of(Reader::new(text.as_bytes())?.metadata_lines())?;
//! assert_eq!(design.assays[1].label, "plasma");
//! assert_eq!(design.factors[0].levels, [None, Some("treated".to_owned())]);
//! # Ok::<(), mztab_io::Error>(())
//! ```

use std::collections::BTreeMap;

use foldhash::{HashMap, HashSet};
use mztab_model::spec::{Field, Role, Table};
use mztab_model::text::{is_null, parse_reference, split_parameters, split_references};
use mztab_model::v1_0::fields::study_variable::SAMPLE_REFS;
use mztab_model::v2_1::fields::{
    assay, metadata as key, ms_run, sample, study_variable as variable,
    study_variable_group as group,
};
use mztab_model::{Datatype, Parameter, TextOrParameter};

use super::section::MetadataLines;
use crate::error::{Error, ErrorKind, Result};
use crate::limits::MIB;
use crate::names::UniqueNames;
use crate::wording::size_in_words;

/// A few lines can declare a great many pairs of assay and factor.
const MAX_BYTES: usize = 128 * MIB;

/// The assays, and what tells them apart.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Design {
    /// By ascending index.
    pub assays: Vec<AssayDesign>,
    /// Each group of study variables, then the variables in none, then the factors of 2.0.
    pub factors: Vec<Factor>,
}

/// One assay.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct AssayDesign {
    /// Its index.
    pub id: u32,
    /// Its name, or else its key. No other assay has the same.
    pub label: String,
    /// The name of its sample.
    pub sample: Option<String>,
    /// The location of each run, or else its key.
    pub runs: Vec<String>,
}

/// One thing in which assays differ.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Factor {
    /// What it is called.
    pub name: String,
    /// The stated type of its levels.
    pub datatype: Option<Datatype>,
    /// The level of each assay; several are joined by bars.
    pub levels: Vec<Option<String>>,
}

/// The group of columns that has a table's abundance in each assay.
pub fn assay_abundances(table: &Table) -> Option<&'static Field> {
    let mut abundances = table.columns.iter().filter(|field| field.role == Some(Role::Abundance));
    abundances.find(|field| field.over == [key::ASSAY])
}

/// What each of these study variables is called. No two are the same.
#[cfg(feature = "arrow")]
pub(crate) fn variable_labels(lines: &MetadataLines, ids: &[u32]) -> Vec<String> {
    let names = Labels::new(lines, key::STUDY_VARIABLE, &[variable::NAME, variable::DESCRIPTION]);
    let mut unique = UniqueNames::default();
    ids.iter().map(|id| unique.take(&names.of(*id))).collect()
}

impl Design {
    /// Follows the references of the metadata. Those that dangle are passed over.
    ///
    /// # Errors
    /// If it would take more than 128 MiB.
    pub fn of(lines: &MetadataLines) -> Result<Self> {
        let samples = references(lines, key::ASSAY, assay::SAMPLE_REF);
        let runs = references(lines, key::ASSAY, assay::MS_RUN_REF);
        let mut builder = Builder {
            lines,
            design: Self::default(),
            assays_of_variables: references(lines, key::STUDY_VARIABLE, variable::ASSAY_REFS),
            bytes: 0,
        };
        builder.add_assays(&samples, &runs)?;
        builder.infer_assays_of_variables(variable::MS_RUN_REFS, &runs)?;
        builder.infer_assays_of_variables(SAMPLE_REFS, &samples)?;
        builder.add_study_variables()?;
        builder.add_stated_factors()?;
        Ok(builder.design)
    }

    /// The place of the assay with this index.
    pub fn position(&self, id: u32) -> Option<usize> {
        self.assays.binary_search_by_key(&id, |assay| assay.id).ok()
    }
}

/// The indices that each element names in one of its fields.
type References = BTreeMap<u32, Vec<u32>>;

pub(crate) fn references(lines: &MetadataLines, element: &str, field: &str) -> References {
    let mut references = References::new();
    for entry in lines.of(&[element, field]) {
        let target = entry.field().and_then(|field| field.target).unwrap_or_default();
        let ids = split_references(entry.value()).filter_map(|item| parse_reference(item, target));
        references.entry(entry.id()).or_default().extend(ids);
    }
    references
}

/// The text that each element has in one of its fields, readable or not.
fn texts<'a>(lines: &'a MetadataLines, element: &str, field: &str) -> HashMap<u32, &'a str> {
    let mut texts = HashMap::default();
    for entry in lines.entries() {
        if entry.is(&[element, field]) && !entry.value().is_empty() && !is_null(entry.value()) {
            texts.insert(entry.id(), entry.value());
        }
    }
    texts
}

/// What to call the elements of one kind.
struct Labels<'a> {
    element: &'a str,
    /// The fields that may name one, the best first.
    candidates: Vec<HashMap<u32, &'a str>>,
}

impl<'a> Labels<'a> {
    fn new(lines: &'a MetadataLines, element: &'a str, fields: &[&str]) -> Self {
        let candidates = fields.iter().map(|field| texts(lines, element, field)).collect();
        Self { element, candidates }
    }

    fn of(&self, id: u32) -> String {
        let name = self.candidates.iter().find_map(|texts| texts.get(&id)?.parse().ok());
        match name {
            Some(TextOrParameter::Parameter(Parameter { name, value, .. }))
                if !value.is_empty() =>
            {
                format!("{name}: {value}")
            }
            Some(name) => name.label().to_owned(),
            None => format!("{}[{id}]", self.element),
        }
    }
}

struct Builder<'a> {
    lines: &'a MetadataLines,
    design: Design,
    assays_of_variables: References,
    bytes: usize,
}

/// A study variable, and the level that it gives its assays.
struct Level {
    variable: u32,
    text: String,
}

impl Builder<'_> {
    fn add_assays(&mut self, samples: &References, runs: &References) -> Result<()> {
        let assay_names = Labels::new(self.lines, key::ASSAY, &[assay::NAME]);
        let sample_names =
            Labels::new(self.lines, key::SAMPLE, &[sample::NAME, sample::DESCRIPTION]);
        let locations = Labels::new(self.lines, key::MS_RUN, &[ms_run::LOCATION]);
        let mut unique = UniqueNames::default();
        for id in self.lines.ids(key::ASSAY).iter().copied() {
            let label = unique.take(&assay_names.of(id));
            let mut assay = AssayDesign { id, label, sample: None, runs: Vec::new() };
            if let Some([sample, ..]) = samples.get(&id).map(Vec::as_slice) {
                let name = sample_names.of(*sample);
                count_bytes(&mut self.bytes, name.len())?;
                assay.sample = Some(name);
            }
            for run in runs.get(&id).into_iter().flatten() {
                let location = locations.of(*run);
                count_bytes(&mut self.bytes, size_of::<String>() + location.len())?;
                assay.runs.push(location);
            }
            self.design.assays.push(assay);
        }
        Ok(())
    }

    /// A variable that lists no assays has those of its runs or samples, which `field` lists.
    fn infer_assays_of_variables(&mut self, field: &str, of_assays: &References) -> Result<()> {
        let mut users = HashMap::<u32, Vec<u32>>::default();
        for (assay, used) in of_assays {
            for id in used {
                users.entry(*id).or_default().push(*assay);
            }
        }
        for (variable, used) in references(self.lines, key::STUDY_VARIABLE, field) {
            if self.assays_of_variables.contains_key(&variable) {
                continue;
            }
            let own = self.assays_of_variables.entry(variable).or_default();
            for assays in used.iter().filter_map(|id| users.get(id)) {
                count_bytes(&mut self.bytes, size_of_val(&assays[..]))?;
                own.extend(assays);
            }
        }
        Ok(())
    }

    /// A factor for each group, and one for the variables that are in none.
    fn add_study_variables(&mut self) -> Result<()> {
        let lines = self.lines;
        let names =
            Labels::new(lines, key::STUDY_VARIABLE, &[variable::NAME, variable::DESCRIPTION]);
        let group_names = Labels::new(lines, key::STUDY_VARIABLE_GROUP, &[group::NAME]);
        let datatypes = texts(lines, key::STUDY_VARIABLE_GROUP, group::DATATYPE);
        let groups = references(lines, key::STUDY_VARIABLE_GROUP, group::STUDY_VARIABLE_REFS);
        for (id, variables) in &groups {
            let datatype = datatypes.get(id).and_then(|text| text.parse().ok());
            let levels = variables.iter().map(|id| Level { variable: *id, text: names.of(*id) });
            self.add_factor(group_names.of(*id), datatype, levels)?;
        }

        let grouped: HashSet<&u32> = groups.values().flatten().collect();
        let loose = lines.ids(key::STUDY_VARIABLE).iter().filter(|id| !grouped.contains(id));
        // Producers of 1.0 give all variables the same description.
        let mut unique = UniqueNames::default();
        let levels = loose.map(|id| Level { variable: *id, text: unique.take(&names.of(*id)) });
        self.add_factor(key::STUDY_VARIABLE.to_owned(), None, levels)
    }

    /// The `factors` of 2.0.
    fn add_stated_factors(&mut self) -> Result<()> {
        let mut factors = BTreeMap::<String, Vec<Level>>::new();
        for entry in self.lines.of(&[key::STUDY_VARIABLE, variable::FACTORS]) {
            for item in split_parameters(entry.value()) {
                if let Ok(Parameter { name, value, .. }) = item.parse()
                    && !value.is_empty()
                {
                    factors
                        .entry(name)
                        .or_default()
                        .push(Level { variable: entry.id(), text: value });
                }
            }
        }
        for (name, levels) in factors {
            self.add_factor(name, None, levels)?;
        }
        Ok(())
    }

    /// A factor of which no assay has a level is left out.
    fn add_factor(
        &mut self,
        name: String,
        datatype: Option<Datatype>,
        levels: impl IntoIterator<Item = Level>,
    ) -> Result<()> {
        let assay_count = self.design.assays.len();
        count_bytes(&mut self.bytes, assay_count * size_of::<String>())?;
        let mut of_assays = vec![None; assay_count];
        for Level { variable, text } in levels {
            for assay in self.assays_of_variables.get(&variable).into_iter().flatten() {
                if let Some(position) = self.design.position(*assay) {
                    count_bytes(&mut self.bytes, text.len() + 1)?;
                    add_level(&mut of_assays[position], &text);
                }
            }
        }
        if of_assays.iter().any(Option::is_some) {
            self.design.factors.push(Factor { name, datatype, levels: of_assays });
        }
        Ok(())
    }
}

fn add_level(levels: &mut Option<String>, level: &str) {
    let Some(known) = levels else {
        *levels = Some(level.to_owned());
        return;
    };
    let is_repeat = known == level || known.rsplit('|').next() == Some(level);
    if !is_repeat {
        known.extend(["|", level]);
    }
}

pub(crate) fn count_bytes(total: &mut usize, bytes: usize) -> Result<()> {
    *total += bytes;
    if *total > MAX_BYTES {
        let limit = size_in_words(MAX_BYTES);
        let message = format!("the table of assays and factors is past the limit of {limit}");
        return Err(Error::new(ErrorKind::Limit, message));
    }
    Ok(())
}
