//! From the factors of a sample sheet to study variables, and to their groups where the version has any.

use std::collections::{BTreeMap, BTreeSet};

use foldhash::{HashMap, HashSet};
use mztab_io::Result;
use mztab_io::grid::letters;
use mztab_io::wording::listed;
use mztab_model::v2_1::fields::{
    metadata as key, study_variable as variable, study_variable_group as group,
};
use mztab_model::{Parameter, TextOrParameter};
use mztab_validate::Changes;

use super::matching::Matched;
use crate::study::{FreeIds, Study, list_for};

const ASSAYS: [&str; 2] = [key::STUDY_VARIABLE, variable::ASSAY_REFS];
const GROUP_NAME: [&str; 2] = [key::STUDY_VARIABLE_GROUP, group::NAME];
const GROUP_LINK: [&str; 2] = [key::STUDY_VARIABLE_GROUP, group::STUDY_VARIABLE_REFS];

/// One column of the sheet.
struct Factor<'a> {
    name: &'a str,
    /// Each level with its assays, in the order they first come.
    levels: Vec<(&'a str, BTreeSet<u32>)>,
}

impl<'a> Factor<'a> {
    fn of(name: &'a str, column: usize, matched: &Matched<'a>) -> Self {
        let mut levels: Vec<(&str, BTreeSet<u32>)> = Vec::new();
        let mut positions = HashMap::default();
        for (id, row) in &matched.assays {
            let Some(level) = row.cell(column) else { continue };
            let position = *positions.entry(level).or_insert(levels.len());
            if position == levels.len() {
                levels.push((level, BTreeSet::new()));
            }
            levels[position].1.insert(*id);
        }
        Self { name, levels }
    }

    fn description_of(&self, level: &str) -> String {
        format!("{}: {level}", self.name)
    }
}

struct Designer<'a> {
    study: Study<'a>,
    changes: &'a mut Changes,
    assays_of_variables: BTreeMap<u32, Vec<u32>>,
    free_variables: FreeIds,
    free_groups: FreeIds,
    /// Without groups, a variable that one factor has taken is not another's.
    taken: HashSet<u32>,
    /// The variables that the file has already, and whose assays change.
    reassigned: Vec<u32>,
}

/// Gives a remark if that changes what the file's abundances per variable stand for.
pub(super) fn set_design<'a>(
    matched: &Matched<'a>,
    columns: &[(&'a str, usize)],
    study: Study<'a>,
    changes: &'a mut Changes,
) -> Result<Option<String>> {
    let mut designer = Designer {
        study,
        changes,
        assays_of_variables: study.references(&ASSAYS),
        free_variables: study.free_ids(key::STUDY_VARIABLE),
        free_groups: study.free_ids(key::STUDY_VARIABLE_GROUP),
        taken: HashSet::default(),
        reassigned: Vec::new(),
    };
    for (name, column) in columns {
        let factor = Factor::of(name, *column, matched);
        if study.has_key(&GROUP_NAME) {
            designer.set_group(&factor)?;
        } else {
            let own = designer.variables_without_group(&factor);
            designer.set_variables(&factor, own)?;
        }
    }
    let keys =
        listed(designer.reassigned.iter().map(|id| format!("{}[{id}]", key::STUDY_VARIABLE)));
    Ok((!keys.is_empty())
        .then(|| format!("{keys}: the assays have changed, but the abundances are as they were")))
}

/// A level as a sheet would have it.
fn level_in(name: &str) -> String {
    match name.parse() {
        Ok(TextOrParameter::Parameter(term)) if !term.value.is_empty() => term.value,
        Ok(TextOrParameter::Parameter(term)) => term.name,
        _ => name.to_owned(),
    }
}

impl Designer<'_> {
    fn set(&mut self, names: &[&str], id: u32, value: impl Into<String>) -> Result<()> {
        self.changes.set(self.study.key(names, &[id])?.as_str(), value);
        Ok(())
    }

    fn set_group(&mut self, factor: &Factor<'_>) -> Result<()> {
        let is_namesake = |name: &str| {
            name.parse::<Parameter>().is_ok_and(|term| letters(&term.name) == letters(factor.name))
        };
        let known = self.study.values(&GROUP_NAME).into_iter().find(|(_, name)| is_namesake(name));
        let id = match known {
            Some((id, _)) => id,
            None => {
                let id = self.free_groups.take()?;
                self.set(&GROUP_NAME, id, Parameter::user(factor.name).to_string())?;
                self.set(&[key::STUDY_VARIABLE_GROUP, group::DATATYPE], id, "xsd:string")?;
                id
            }
        };
        let members = self.study.references(&GROUP_LINK).remove(&id).unwrap_or_default();
        let names = self.study.values(&[key::STUDY_VARIABLE, variable::NAME]);
        let own = members.iter().filter_map(|id| Some((level_in(names.get(id)?), *id))).collect();
        let added = self.set_variables(factor, own)?;

        // Links stay on the side that the file has them on. MetaboLights reads only the variable's.
        let link = self.study.key(&GROUP_LINK, &[id])?;
        if self.study.lines.of(&GROUP_LINK).any(|entry| entry.has_own_line()) {
            if !added.is_empty() {
                self.changes.set(link.as_str(), list_for(&link, members.into_iter().chain(added)));
            }
            return Ok(());
        }
        let version = self.study.lines.version();
        for inverse in added.into_iter().filter_map(|variable| link.inverse(version, variable)) {
            self.changes.set(inverse.as_str(), format!("{}[{id}]", key::STUDY_VARIABLE_GROUP));
        }
        Ok(())
    }

    /// Those that a sheet has described as levels of this factor, or else that have a level's name.
    fn variables_without_group(&self, factor: &Factor<'_>) -> HashMap<String, u32> {
        let lead = factor.description_of("");
        let mut own = HashMap::default();
        for (id, text) in self.study.values(&[key::STUDY_VARIABLE, variable::DESCRIPTION]) {
            own.extend(text.strip_prefix(&lead).map(|level| (level.to_owned(), id)));
        }
        if own.is_empty() {
            let levels: HashSet<_> =
                factor.levels.iter().map(|(level, _)| level.to_lowercase()).collect();
            for (id, name) in self.study.values(&[key::STUDY_VARIABLE, variable::NAME]) {
                if levels.contains(&name.to_lowercase()) && !self.taken.contains(&id) {
                    own.entry(name.to_owned()).or_insert(id);
                }
            }
        }
        own
    }

    /// `own` has the variable of each level that the file has already. Gives the new ones.
    fn set_variables(
        &mut self,
        factor: &Factor<'_>,
        mut own: HashMap<String, u32>,
    ) -> Result<Vec<u32>> {
        let listed: HashSet<u32> =
            factor.levels.iter().flat_map(|(_, assays)| assays).copied().collect();
        let mut added = Vec::new();
        for (level, assays) in &factor.levels {
            let alike =
                || own.keys().filter(|known| known.eq_ignore_ascii_case(level)).min().cloned();
            let name = if own.contains_key(*level) { None } else { alike() };
            let id = match own.remove(name.as_deref().unwrap_or(level)) {
                Some(id) => id,
                None => {
                    let id = self.add_variable(factor, level)?;
                    added.push(id);
                    id
                }
            };
            self.assign(id, assays.clone(), &listed)?;
        }
        let mut others: Vec<_> = own.into_values().collect();
        others.sort_unstable();
        for id in others {
            self.assign(id, BTreeSet::new(), &listed)?;
        }
        Ok(added)
    }

    fn add_variable(&mut self, factor: &Factor<'_>, level: &str) -> Result<u32> {
        let id = self.free_variables.take()?;
        // In mzTab 1.0 a variable has no name.
        if self.study.has_key(&[key::STUDY_VARIABLE, variable::NAME]) {
            self.set(&[key::STUDY_VARIABLE, variable::NAME], id, level)?;
        }
        self.set(&[key::STUDY_VARIABLE, variable::DESCRIPTION], id, factor.description_of(level))?;
        if self.study.has_key(&[key::STUDY_VARIABLE, variable::FACTORS]) {
            let parameter = Parameter::user(factor.name).with_value(level);
            self.set(&[key::STUDY_VARIABLE, variable::FACTORS], id, parameter.to_string())?;
        }
        Ok(id)
    }

    /// A variable gets these assays, and keeps those of which the sheet says nothing.
    fn assign(&mut self, id: u32, mut assays: BTreeSet<u32>, listed: &HashSet<u32>) -> Result<()> {
        self.taken.insert(id);
        let old: BTreeSet<u32> =
            self.assays_of_variables.remove(&id).into_iter().flatten().collect();
        assays.extend(old.iter().filter(|assay| !listed.contains(assay)));
        if assays == old {
            return Ok(());
        }
        if !old.is_empty() {
            self.reassigned.push(id);
        }
        let key = self.study.key(&ASSAYS, &[id])?;
        if assays.is_empty() {
            self.changes.unset(key.as_str());
        } else {
            self.changes.set(key.as_str(), list_for(&key, assays));
        }
        Ok(())
    }
}
