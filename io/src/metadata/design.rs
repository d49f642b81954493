//! The design of a study, joined into one record per assay, for any version.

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

use super::MetadataLines;
use crate::error::{Error, ErrorKind, Result};
use crate::limits::{MIB, size_in_words};
use crate::names::UniqueNames;

/// The assays, and what tells them apart.
#[derive(Debug, Default)]
pub struct Design {
    /// By ascending index.
    pub assays: Vec<AssayDesign>,
    /// Each group of study variables, then the variables in none, then the factors of 2.0.
    pub factors: Vec<Factor>,
    size: Size,
}

/// The bytes that a design takes. A few lines can declare a great many pairs of assay and factor.
#[derive(Debug, Default)]
struct Size(usize);

impl Size {
    const LIMIT: usize = 128 * MIB;

    fn add(&mut self, bytes: usize) -> Result<()> {
        self.0 += bytes;
        if self.0 > Self::LIMIT {
            let limit = size_in_words(Self::LIMIT);
            let message = format!("the table of assays and factors is past the limit of {limit}");
            return Err(Error::new(ErrorKind::Limit, message));
        }
        Ok(())
    }
}

/// One assay.
#[derive(Debug)]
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
#[derive(Debug)]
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
    table
        .columns
        .iter()
        .find(|field| field.role == Some(Role::Abundance) && field.over == [key::ASSAY])
}

/// Unreadable values too, since a name in plain text still names.
fn texts<'a>(lines: &'a MetadataLines, names: &'a [&str]) -> HashMap<u32, &'a str> {
    let entries = lines
        .entries()
        .iter()
        .filter(|entry| entry.is(names) && !entry.value().is_empty() && !is_null(entry.value()));
    entries.map(|entry| (entry.id(), entry.value())).collect()
}

fn references(lines: &MetadataLines, names: &[&str]) -> BTreeMap<u32, Vec<u32>> {
    let mut targets = BTreeMap::<_, Vec<_>>::new();
    for entry in lines.of(names) {
        let target = entry.field().map_or("", |field| field.syntax().target);
        targets.entry(entry.id()).or_default().extend(
            split_references(entry.value()).filter_map(|item| parse_reference(item, target)),
        );
    }
    targets
}

/// The first of the fields that an element has, or else its key.
fn labels<'a>(lines: &'a MetadataLines, fields: &'a [[&'a str; 2]]) -> impl Fn(u32) -> String + 'a {
    let known: Vec<_> = fields.iter().map(|names| texts(lines, names)).collect();
    move |id| match known.iter().find_map(|texts| texts.get(&id)?.parse::<TextOrParameter>().ok()) {
        Some(TextOrParameter::Parameter(Parameter { name, value, .. })) if !value.is_empty() => {
            format!("{name}: {value}")
        }
        Some(named) => named.label().to_owned(),
        None => format!("{}[{id}]", fields[0][0]),
    }
}

impl Design {
    /// Follows the references of the metadata. Those that dangle are passed over.
    ///
    /// # Errors
    /// If it is past the limit on size.
    pub fn of(lines: &MetadataLines) -> Result<Self> {
        let (samples, runs) = (
            references(lines, &[key::ASSAY, assay::SAMPLE_REF]),
            references(lines, &[key::ASSAY, assay::MS_RUN_REF]),
        );
        let name = labels(lines, &[[key::ASSAY, assay::NAME]]);
        let sample =
            labels(lines, &[[key::SAMPLE, sample::NAME], [key::SAMPLE, sample::DESCRIPTION]]);
        let (location, mut unique) =
            (labels(lines, &[[key::MS_RUN, ms_run::LOCATION]]), UniqueNames::default());
        let mut design = Self::default();
        for id in lines.ids(key::ASSAY) {
            let sample = samples.get(id).and_then(|ids| ids.first()).map(|id| sample(*id));
            design.size.add(sample.as_ref().map_or(0, String::len))?;
            let mut locations = Vec::new();
            for run in runs.get(id).into_iter().flatten() {
                let location = location(*run);
                design.size.add(size_of::<String>() + location.len())?;
                locations.push(location);
            }
            let label = unique.take(&name(*id));
            design.assays.push(AssayDesign { id: *id, label, sample, runs: locations });
        }
        let mut members = references(lines, &[key::STUDY_VARIABLE, variable::ASSAY_REFS]);
        // A variable that lists no assays has those of its runs or samples.
        for (field, of_assays) in [(variable::MS_RUN_REFS, &runs), (SAMPLE_REFS, &samples)] {
            let mut users = HashMap::<u32, Vec<u32>>::default();
            of_assays.iter().for_each(|(assay, used)| {
                used.iter().for_each(|id| users.entry(*id).or_default().push(*assay))
            });
            for (variable, used) in references(lines, &[key::STUDY_VARIABLE, field]) {
                if members.contains_key(&variable) {
                    continue;
                }
                let own = members.entry(variable).or_default();
                for assays in used.iter().filter_map(|id| users.get(id)) {
                    design.size.add(size_of_val(&assays[..]))?;
                    own.extend(assays);
                }
            }
        }
        design.add_factors(lines, &members)?;
        Ok(design)
    }

    fn add_factors(
        &mut self,
        lines: &MetadataLines,
        members: &BTreeMap<u32, Vec<u32>>,
    ) -> Result<()> {
        let level = labels(
            lines,
            &[[key::STUDY_VARIABLE, variable::NAME], [key::STUDY_VARIABLE, variable::DESCRIPTION]],
        );
        let (name, datatypes) = (
            labels(lines, &[[key::STUDY_VARIABLE_GROUP, group::NAME]]),
            texts(lines, &[key::STUDY_VARIABLE_GROUP, group::DATATYPE]),
        );
        let groups = references(lines, &[key::STUDY_VARIABLE_GROUP, group::STUDY_VARIABLE_REFS]);
        for (id, variables) in &groups {
            let datatype = datatypes.get(id).and_then(|text| text.parse().ok());
            self.add_factor(
                name(*id),
                datatype,
                variables.iter().map(|id| (*id, level(*id))),
                members,
            )?;
        }
        let grouped: HashSet<_> = groups.values().flatten().collect();
        let loose = lines.ids(key::STUDY_VARIABLE).iter().filter(|id| !grouped.contains(id));
        // Producers of 1.0 give all variables the same description.
        let mut unique = UniqueNames::default();
        self.add_factor(
            key::STUDY_VARIABLE.to_owned(),
            None,
            loose.map(|id| (*id, unique.take(&level(*id)))),
            members,
        )?;
        let mut factors = BTreeMap::<_, Vec<_>>::new();
        for entry in lines.of(&[key::STUDY_VARIABLE, variable::FACTORS]) {
            let stated =
                split_parameters(entry.value()).filter_map(|item| item.parse::<Parameter>().ok());
            stated.filter(|factor| !factor.value.is_empty()).for_each(|factor| {
                factors.entry(factor.name).or_default().push((entry.id(), factor.value))
            });
        }
        for (name, levels) in factors {
            self.add_factor(name, None, levels.into_iter(), members)?;
        }
        Ok(())
    }

    fn add_factor(
        &mut self,
        name: String,
        datatype: Option<Datatype>,
        variables: impl Iterator<Item = (u32, String)>,
        members: &BTreeMap<u32, Vec<u32>>,
    ) -> Result<()> {
        self.size.add(self.assays.len() * size_of::<String>())?;
        let mut levels = vec![None::<String>; self.assays.len()];
        for (variable, level) in variables {
            for assay in members.get(&variable).into_iter().flatten() {
                let Some(position) = self.position(*assay) else { continue };
                self.size.add(level.len() + 1)?;
                match &mut levels[position] {
                    Some(known) if known.rsplit('|').next() == Some(&level) || *known == level => {}
                    Some(known) => known.extend(["|", &level]),
                    none => *none = Some(level.clone()),
                }
            }
        }
        self.factors.extend(levels.iter().any(Option::is_some).then_some(Factor {
            name,
            datatype,
            levels,
        }));
        Ok(())
    }

    /// The place of the assay with this index.
    pub fn position(&self, id: u32) -> Option<usize> {
        self.assays.binary_search_by_key(&id, |assay| assay.id).ok()
    }
}
