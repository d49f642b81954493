//! Settles what each column of a feature table is: an assay, one with a role, a further one or none.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use foldhash::HashSet;
use mztab_io::arrow::{ColumnRole, DecimalSeparator};
use mztab_io::grid::Table;
use mztab_io::wording::{counted, quoted};
use mztab_io::{Result, Setting};

use super::Importer;
use super::abundances::adjacent_columns;
use super::assays::{by_sheet, by_their_looks, make_names_unique};
use super::facts::Questions;
use super::features::{Feature, FeatureReader};
use super::guesses::{looks_like_mass_to_charge, looks_like_time, may_be_sample};
use super::identity::Annotations;
use super::numbers::Numbers;
use super::optional::Optional;
use super::plan::{Plan, Sample};
use super::report::Notes;
use super::roles::{Role, Roles, names_mass_to_charge};
use crate::sheet::OpenSheet;
use crate::sheet::matching::Matched;

/// jmzTab-m has 32 bits with a sign for an id.
const MAX_ID: u64 = i32::MAX as u64;

pub(super) struct Reading<'a> {
    pub(super) table: &'a Table<'a>,
    pub(super) plan: &'a Plan,
    pub(super) roles: Roles,
    /// Those of the table, if they can be kept.
    own_ids: Option<Vec<u64>>,
    /// In the order of the assays.
    pub(super) samples: Vec<Sample>,
    /// Their columns, if those are side by side.
    pub(super) adjacent: Option<RangeInclusive<usize>>,
    pub(super) sheet: Option<(OpenSheet<'a>, Matched<'a>)>,
}

/// The features of a table.
pub(super) struct Read<'a> {
    pub(super) features: Vec<Feature<'a>>,
    pub(super) numbers: Numbers<'a>,
    pub(super) optional: Vec<Optional>,
}

impl<'a> Reading<'a> {
    pub(super) fn new(
        importer: &'a Importer,
        table: &'a Table<'a>,
        plan: &'a Plan,
        notes: &mut Notes,
    ) -> Result<Self> {
        let options = &importer.options;
        let mut samples = plan.samples.clone().filter(|samples| !samples.is_empty());
        let mut sheet = None;
        if let Some(own) = &importer.samples {
            let open = own.open()?;
            for text in &open.table.grid.warnings {
                notes.warnings.push(format!("{}: {text}", open.table.grid.name));
            }
            let key = options.columns.get(&ColumnRole::Sample).map(String::as_str);
            let (ordered, matched) = by_sheet(table, samples, &open, key, notes)?;
            samples = Some(ordered);
            sheet = Some((open, matched));
        }

        let mut taken: HashSet<_> = samples.iter().flatten().map(|sample| sample.column).collect();
        taken.extend(&plan.extras);
        let mut roles = Roles::find(table, options, &plan.roles, plan.names, taken.clone())?;
        taken.extend(roles.all().map(|(_, column)| column));
        taken.extend(&plan.no_samples);
        let mut samples = samples.unwrap_or_else(|| by_their_looks(table, &taken));
        if samples.is_empty() {
            let message = format!(
                "none of the columns {} has abundances",
                table.listed_names(table.columns())
            );
            return Err(table.error(message).mended_by(Setting::SampleSheet));
        }
        make_names_unique(&mut samples, notes);
        let own_ids = roles.column(Role::Id).and_then(|column| table.ids_in(column, MAX_ID));
        if own_ids.is_none() {
            roles.remove(Role::Id);
        }
        let adjacent = adjacent_columns(&samples);
        Ok(Self { table, plan, roles, own_ids, samples, adjacent, sheet })
    }

    pub(super) fn read(
        &'a self,
        importer: &'a Importer,
        questions: &mut Questions,
        notes: &mut Notes,
    ) -> Result<Read<'a>> {
        let read_with = |separator| self.read_with(separator, importer);
        let separator = match importer.options.decimal_separator {
            Some(stated) => Ok(stated),
            None => self.evident_separator(),
        };
        let read = match separator {
            Ok(separator) => read_with(separator)?,
            // The other questions do not depend on the answer.
            Err(doubtful) => {
                let fact = format!(
                    "the decimal separator, as {} may have decimals or thousands",
                    quoted(doubtful)
                );
                questions.ask(Setting::DecimalSeparator, fact);
                read_with(DecimalSeparator::Dot).or_else(|_| read_with(DecimalSeparator::Comma))?
            }
        };
        self.warn_of_lookalikes(&read, notes);
        self.warn_of_gaps(&read, notes);
        if !self.plan.extras.is_empty() && !importer.keeps_all {
            let count = counted(self.plan.extras.len() as u64, "further column");
            let names = self.table.listed_names(self.plan.extras.iter().copied());
            notes
                .remarks
                .push(format!("{count} of single samples or classes are left out: {names}"));
        }
        Ok(read)
    }

    fn evident_separator(&self) -> Result<DecimalSeparator, &'a str> {
        let measured = [Role::MassToCharge, Role::Time].map(|role| self.roles.column(role));
        let mut columns: Vec<_> = self.samples.iter().map(|sample| sample.column).collect();
        columns.extend(measured.into_iter().flatten());
        columns.sort_unstable();
        DecimalSeparator::evident_in(self.table, &columns)
    }

    fn read_with(
        &'a self,
        separator: DecimalSeparator,
        importer: &'a Importer,
    ) -> Result<Read<'a>> {
        let numbers = Numbers { table: self.table, separator, missing: &importer.missing };
        let annotations = Annotations {
            table: self.table,
            roles: &self.roles,
            name_in: self.plan.name_in.unwrap_or(|cell| cell),
            kept: BTreeSet::new(),
        };
        let own_ids = self.own_ids.as_deref();
        let mut reader = FeatureReader { plan: self.plan, own_ids, numbers, annotations };
        let features = reader.read_all()?;

        let mut placed: HashSet<_> = self.samples.iter().map(|sample| sample.column).collect();
        for (role, column) in self.roles.all() {
            if !role.is_only_consulted() {
                placed.insert(column);
            }
        }
        placed.retain(|column| !reader.annotations.kept.contains(column));
        if !importer.keeps_all {
            placed.extend(&self.plan.extras);
        }
        Ok(Read { features, numbers, optional: Optional::all_of(self.table, &placed) })
    }

    fn warn_of_lookalikes(&self, read: &Read<'_>, notes: &mut Notes) {
        let table = self.table;
        let mut explained: HashSet<_> = self.plan.extras.iter().copied().collect();
        explained.extend(self.roles.all().map(|(_, column)| column));
        let mut warn = |what: &str, is_like: &dyn Fn(usize) -> bool| {
            let columns = read.optional.iter().flat_map(|column| column.sources.iter().copied());
            let names = table.listed_names(
                columns.filter(|column| !explained.contains(column) && is_like(*column)),
            );
            if !names.is_empty() {
                notes.warnings.push(format!(
                    "these columns look like {what}, but become opt_ columns: {names}"
                ));
            }
        };
        match self.roles.column(Role::MassToCharge) {
            Some(_) => warn("the m/z", &|column| names_mass_to_charge(&table.header[column])),
            None => warn("the m/z", &|column| looks_like_mass_to_charge(table, column)),
        }
        if read.features.iter().all(|feature| feature.time.is_none()) {
            warn("the retention time", &|column| looks_like_time(table, column));
        }
        // A layout that knows its samples has its own columns before them.
        let first_sample = self.plan.samples.iter().flatten().map(|sample| sample.column).min();
        let no_samples: HashSet<_> = self.plan.no_samples.iter().collect();
        warn("samples", &|column| {
            first_sample.is_none_or(|first| column > first)
                && !no_samples.contains(&column)
                && may_be_sample(table, column)
        });
    }

    fn warn_of_gaps(&self, read: &Read<'_>, notes: &mut Notes) {
        let table = self.table;
        let columns = self.samples.iter().map(|sample| sample.column);
        let empty = table.listed_names(columns.filter(|column| !table.has_a_value_in(*column)));
        if !empty.is_empty() {
            notes.warnings.push(format!("these samples have no values at all: {empty}"));
        }
        if let Some(column) = self.roles.column(Role::Reliability) {
            let mut unrated = read
                .features
                .iter()
                .filter(|feature| feature.is_identified() && feature.reliability.is_none());
            if let Some(text) = unrated.find_map(|feature| feature.row.cell(column)) {
                notes
                    .warnings
                    .push(format!("{} is no level from 1 to 4, and counts as none", quoted(text)));
            }
        }

        let without_ion = read.features.iter().filter(|feature| feature.mass_to_charge.is_none());
        let has_times = without_ion.clone().any(|feature| feature.time.is_some());
        if has_times || self.roles.column(Role::MassToCharge).is_some() {
            let count = without_ion.count();
            if count > 0 {
                let rows = counted(count as u64, "row");
                notes.warnings.push(format!(
                    "there is no m/z in {rows}; such a row is no feature, and its time goes to an \
                     opt_ column"
                ));
            }
        }
    }
}
