//! The rows of mzTab-M that each row of the feature table becomes.

use foldhash::HashSet;
use mztab_model::v2_1::{SmallMoleculeFeature, SmallMoleculeSummary};
use mztab_model::{ByIndex, FromCell};

use super::numbers::DecimalSeparator;
use super::options::{ColumnRole, ImportOptions, TimeUnit};
use super::roles::{Roles, USUAL_NAMES, find_roles, unit_in_name};
use crate::error::{Result, Setting};
use crate::grid::{Row, Table};
use crate::names::{OPT, legal_name};
use crate::value::is_null_spelling;
use crate::wording::quoted;

pub(super) struct Features<'a> {
    pub(super) table: &'a Table<'a>,
    roles: Roles,
    abundances: &'a [usize],
    /// Each further column, and its name after `opt_`.
    optional: Vec<(usize, String)>,
    /// Those of the table, if they are whole numbers and unique.
    ids: Option<Vec<u64>>,
    time_unit: Option<TimeUnit>,
    separator: DecimalSeparator,
}

impl<'a> Features<'a> {
    pub(super) fn new(
        table: &'a Table<'a>,
        abundances: &'a [usize],
        options: &ImportOptions,
    ) -> Result<Self> {
        let mut roles = find_roles(table, abundances, options)?;
        let time_unit = time_unit(table, &roles, options.time_unit)?;
        let ids =
            roles.get(&ColumnRole::Id).and_then(|column| table.ids_in(*column, u32::MAX.into()));

        // What has no standard column after all is kept as an optional one.
        if ids.is_none() {
            roles.remove(&ColumnRole::Id);
        }
        if !roles.contains_key(&ColumnRole::MassToCharge) {
            roles.remove(&ColumnRole::RetentionTime);
            roles.remove(&ColumnRole::Charge);
        }
        let taken = abundances.iter().chain(roles.values()).copied().collect();
        let optional = optional_columns(table, &taken);
        let separator = match options.decimal_separator {
            Some(separator) => separator,
            None => evident_separator(table, &roles, abundances)?,
        };
        Ok(Self { table, roles, abundances, optional, ids, time_unit, separator })
    }

    fn name_of(&self, role: ColumnRole) -> Option<&str> {
        self.roles.get(&role).map(|column| self.table.header[*column].as_str())
    }

    pub(super) fn has_mass_to_charge(&self) -> bool {
        self.roles.contains_key(&ColumnRole::MassToCharge)
    }

    /// The name of the column of times, if its unit is not known.
    pub(super) fn times_without_unit(&self) -> Option<&str> {
        if self.time_unit.is_some() { None } else { self.name_of(ColumnRole::RetentionTime) }
    }

    pub(super) fn named_roles(&self) -> Vec<(ColumnRole, String)> {
        let mut named = Vec::new();
        for (role, _) in USUAL_NAMES {
            if let Some(name) = self.name_of(role) {
                named.push((role, name.to_owned()));
            }
        }
        named
    }

    pub(super) fn optional_headers(&self) -> Vec<String> {
        self.optional.iter().map(|(column, _)| self.table.header[*column].clone()).collect()
    }

    /// The molecule of the row at this position.
    pub(super) fn molecule(&self, position: usize) -> Result<SmallMoleculeSummary> {
        let row = self.table.rows[position];
        let id = self.id(position);
        let names = self.items(row, ColumnRole::Name);
        let mut formulas = self.items(row, ColumnRole::Formula);
        // Several names of one formula, as MS-DIAL gives them, need a formula each.
        if formulas.len() == 1 && names.len() > 1 {
            formulas.resize(names.len(), formulas[0].clone());
        }
        if !names.is_empty() && !formulas.is_empty() && names.len() != formulas.len() {
            return Err(self
                .table
                .error_in(row, "the names and formulas between bars differ in number"));
        }

        let mut molecule = SmallMoleculeSummary::default().with_sml_id(id);
        if self.has_mass_to_charge() {
            molecule.smf_id_refs.push(id);
        }
        molecule.chemical_name = names;
        molecule.chemical_formula = formulas;
        molecule.abundance_assay = self.abundances(row)?;
        for (column, name) in &self.optional {
            molecule.opt.push(name, row.cell(*column));
        }
        Ok(molecule)
    }

    /// The feature of the row at this position.
    pub(super) fn feature(&self, position: usize) -> Result<SmallMoleculeFeature> {
        let row = self.table.rows[position];
        let Some(mass_to_charge) = self.number_of::<f64>(row, ColumnRole::MassToCharge)? else {
            return Err(self.table.error_in(row, "the feature has no m/z"));
        };
        let time = self.number_of(row, ColumnRole::RetentionTime)?;
        let charge = self.number_of(row, ColumnRole::Charge)?;

        let mut feature = SmallMoleculeFeature::default()
            .with_smf_id(self.id(position))
            .with_exp_mass_to_charge(mass_to_charge);
        feature.retention_time_in_seconds = time.map(|time| self.in_seconds(time));
        // The sign of a charge is told by the polarity, and 0 is how programs say that it is not known.
        feature.charge = charge.map(i64::saturating_abs).filter(|charge| *charge > 0);
        feature.abundance_assay = self.abundances(row)?;
        Ok(feature)
    }

    fn id(&self, position: usize) -> u64 {
        match &self.ids {
            Some(ids) => ids[position],
            None => position as u64 + 1,
        }
    }

    fn in_seconds(&self, time: f64) -> f64 {
        // Rounding to nanoseconds keeps 1.1 minutes from becoming 66.00000000000001 seconds.
        if self.time_unit == Some(TimeUnit::Minutes) { (time * 60e9).round() / 1e9 } else { time }
    }

    fn items(&self, row: Row<'_>, role: ColumnRole) -> Vec<Option<String>> {
        match self.roles.get(&role).and_then(|column| row.cell(*column)) {
            Some(text) => text.split('|').map(|item| Some(item.to_owned())).collect(),
            None => Vec::new(),
        }
    }

    fn abundances(&self, row: Row<'_>) -> Result<ByIndex<f64>> {
        let mut abundances = ByIndex::default();
        for (column, assay) in self.abundances.iter().zip(1..) {
            abundances.insert(assay, self.number::<f64>(row, *column)?);
        }
        Ok(abundances)
    }

    fn number_of<T: FromCell>(&self, row: Row<'_>, role: ColumnRole) -> Result<Option<T>> {
        match self.roles.get(&role) {
            Some(column) => self.number(row, *column),
            None => Ok(None),
        }
    }

    fn number<T: FromCell>(&self, row: Row<'_>, column: usize) -> Result<Option<T>> {
        let Some(text) = row.cell(column).filter(|text| !is_null_spelling(text)) else {
            return Ok(None);
        };
        let cause = match self.separator.plain(text).map(|plain| T::from_cell(&plain, None)) {
            Some(Ok(_)) if text.to_lowercase().contains("inf") => {
                "mzTab-M has no infinity".to_owned()
            }
            Some(Ok(number)) => return Ok(Some(number)),
            Some(Err(error)) => error.to_string(),
            None => format!("expected a number with a decimal {}", self.separator.name()),
        };
        let message =
            format!("{} is {}: {cause}", quoted(&self.table.header[column]), quoted(text));
        Err(self.table.error_in(row, &message))
    }
}

/// The unit that the user has given, or else the one in the name of the column.
fn time_unit(
    table: &Table<'_>,
    roles: &Roles,
    given: Option<TimeUnit>,
) -> Result<Option<TimeUnit>> {
    let Some(column) = roles.get(&ColumnRole::RetentionTime) else { return Ok(given) };
    let name = &table.header[*column];
    match (given, unit_in_name(name)) {
        (Some(given), Some(stated)) if given != stated => {
            let message =
                format!("the unit of time contradicts the name of the column {}", quoted(name));
            Err(table.error(message).mended_by(Setting::TimeUnit))
        }
        (given, stated) => Ok(given.or(stated)),
    }
}

fn evident_separator(
    table: &Table<'_>,
    roles: &Roles,
    abundances: &[usize],
) -> Result<DecimalSeparator> {
    let measured = [ColumnRole::MassToCharge, ColumnRole::RetentionTime];
    let mut columns = abundances.to_vec();
    columns.extend(measured.iter().filter_map(|role| roles.get(role)));
    columns.sort_unstable();
    DecimalSeparator::evident_in(table, &columns).map_err(|doubtful| {
        let message = format!("{} may have decimals or thousands", quoted(doubtful));
        table.error(message).mended_by(Setting::DecimalSeparator)
    })
}

fn optional_columns(table: &Table<'_>, taken: &HashSet<usize>) -> Vec<(usize, String)> {
    let mut columns = Vec::new();
    let mut used_names = HashSet::default();
    for (column, header) in table.header.iter().enumerate() {
        if taken.contains(&column) || !table.is_used(column) {
            continue;
        }
        let written = match header.strip_prefix(OPT) {
            Some(rest) => rest.trim_start_matches("global_"),
            None => header,
        };
        let mut name =
            format!("global_{}", legal_name(if written.is_empty() { "unnamed" } else { written }));
        while !used_names.insert(name.clone()) {
            name += &format!("_{}", column + 1);
        }
        columns.push((column, name));
    }
    columns
}
