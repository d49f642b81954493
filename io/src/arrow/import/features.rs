//! The feature table: what its columns mean, and the rows that each of its own becomes.

use foldhash::{HashMap, HashSet};
use mztab_model::ByIndex;
use mztab_model::support::{Syntax, Value};
use mztab_model::v2_1::{SmallMoleculeFeature, SmallMoleculeSummary};

use super::numbers::DecimalSeparator;
use super::plain::{PlainRow, PlainTable, letters};
use super::{ColumnRole, ImportOptions, TimeUnit};
use crate::error::{Error, Result};
use crate::table::header::{OPT, is_legal_in_name};
use crate::value::is_null_spelling;
use crate::wording::quoted;

/// The usual names of each column, as their letters, the likeliest first.
const USUAL_NAMES: [(ColumnRole, &[&str]); 6] = [
    (
        ColumnRole::Id,
        &["smfid", "smlid", "id", "featureid", "rowid", "alignmentid", "feature", "peakid", ""],
    ),
    (
        ColumnRole::MassToCharge,
        &["expmasstocharge", "mz", "rowmz", "mzmed", "averagemz", "masstocharge", "precursormz"],
    ),
    (
        ColumnRole::RetentionTime,
        &["retentiontime", "rt", "rowretentiontime", "rtmed", "averagert", "rettime"],
    ),
    (
        ColumnRole::Name,
        &["chemicalname", "name", "compoundname", "metabolitename", "compound", "metabolite"],
    ),
    (ColumnRole::Formula, &["chemicalformula", "formula", "molecularformula", "sumformula"]),
    (ColumnRole::Charge, &["charge", "z"]),
];
/// How the name of a column of times may end.
const UNIT_WORDS: [(&str, Option<TimeUnit>); 8] = [
    ("inseconds", Some(TimeUnit::Seconds)),
    ("seconds", Some(TimeUnit::Seconds)),
    ("sec", Some(TimeUnit::Seconds)),
    ("s", Some(TimeUnit::Seconds)),
    ("inminutes", Some(TimeUnit::Minutes)),
    ("minutes", Some(TimeUnit::Minutes)),
    ("min", Some(TimeUnit::Minutes)),
    ("", None),
];

/// Whether a header with this name is that of a feature table.
pub(super) fn is_usual_name(name: &str) -> bool {
    let decisive = USUAL_NAMES.iter().filter(|usual| usual.0 == ColumnRole::MassToCharge);
    decisive.flat_map(|usual| usual.1).any(|usual| *usual == letters(name))
}

pub(super) struct Features<'a> {
    table: &'a PlainTable,
    roles: HashMap<ColumnRole, usize>,
    abundances: &'a [usize],
    /// Each further column, and its name after `opt_`.
    optional: Vec<(usize, String)>,
    /// Those of the table, if they are whole numbers and unique.
    ids: Option<Vec<u64>>,
    pub(super) time_unit: Option<TimeUnit>,
    separator: DecimalSeparator,
}

impl<'a> Features<'a> {
    pub(super) fn new(
        table: &'a PlainTable,
        abundances: &'a [usize],
        options: &ImportOptions,
    ) -> Result<Self> {
        let (mut roles, mut taken) =
            (HashMap::default(), abundances.iter().copied().collect::<HashSet<_>>());
        for (role, name) in options.columns.iter().filter(|named| *named.0 != ColumnRole::Sample) {
            taken.insert(*roles.entry(*role).or_insert(table.named(name)?));
        }
        let with_units = |names: &[&str]| {
            names
                .iter()
                .flat_map(|name| UNIT_WORDS.map(|unit| format!("{name}{}", unit.0)))
                .collect::<Vec<_>>()
        };
        // Only the first column may go without a name, as the row names of R and pandas do.
        let is_named =
            |at: usize| !letters(&table.header[at]).is_empty() || (at == 0 && table.is_used(at));
        // `rtmin` is where a peak of xcms starts, beside its `rtmax`.
        let is_window = |at: usize| {
            letters(&table.header[at]) == "rtmin" && table.usual(&["rtmax"], |_| true).is_some()
        };
        for (role, names) in
            USUAL_NAMES.into_iter().filter(|usual| !options.columns.contains_key(&usual.0))
        {
            let names = if role == ColumnRole::RetentionTime {
                with_units(names)
            } else {
                names.iter().map(|name| (*name).to_owned()).collect()
            };
            let found = table.usual(&names.iter().map(String::as_str).collect::<Vec<_>>(), |at| {
                !taken.contains(&at) && !is_window(at) && is_named(at)
            });
            roles.extend(
                found
                    .inspect(|at| {
                        taken.insert(*at);
                    })
                    .map(|at| (role, at)),
            );
        }
        let stated = roles.get(&ColumnRole::RetentionTime).and_then(|at| {
            let (name, usual) = (letters(&table.header[*at]), USUAL_NAMES[2].1);
            UNIT_WORDS
                .into_iter()
                .find(|unit| name.strip_suffix(unit.0).is_some_and(|rest| usual.contains(&rest)))?
                .1
        });
        if let Some(at) = roles
            .get(&ColumnRole::RetentionTime)
            .filter(|_| stated.zip(options.time_unit).is_some_and(|units| units.0 != units.1))
        {
            return Err(Error::usage(format!(
                "--rt-unit contradicts the name of the column {}",
                quoted(&table.header[*at])
            ))
            .in_file(&table.name));
        }
        let ids = roles.get(&ColumnRole::Id).and_then(|at| {
            table
                .cells(*at)
                .map(|cell| {
                    cell?
                        .parse::<u32>()
                        .ok()
                        .filter(|id| Some(&*id.to_string()) == cell)
                        .map(u64::from)
                })
                .collect::<Option<Vec<_>>>()
        });
        let ids = ids.filter(|ids| ids.iter().collect::<HashSet<_>>().len() == ids.len());
        // What has no standard column after all is kept as an optional one.
        let homeless: &[_] = if roles.contains_key(&ColumnRole::MassToCharge) {
            &[]
        } else {
            &[ColumnRole::RetentionTime, ColumnRole::Charge]
        };
        for role in homeless.iter().chain(ids.is_none().then_some(&ColumnRole::Id)) {
            roles.remove(role).map(|at| taken.remove(&at));
        }
        let mut features = Self {
            table,
            roles,
            abundances,
            optional: optional_columns(table, &taken),
            ids,
            time_unit: options.time_unit.or(stated),
            separator: DecimalSeparator::Dot,
        };
        features.separator =
            options.decimal_separator.map_or_else(|| features.evident_separator(), Ok)?;
        Ok(features)
    }

    pub(super) fn name_of(&self, role: ColumnRole) -> Option<&str> {
        self.roles.get(&role).map(|at| self.table.header[*at].as_str())
    }

    /// What became of the columns, for the user to check.
    pub(super) fn describe(&self) -> (Vec<(ColumnRole, String)>, Vec<String>) {
        let found = USUAL_NAMES
            .iter()
            .filter_map(|usual| Some((usual.0, self.name_of(usual.0)?.to_owned())));
        (
            found.collect(),
            self.optional.iter().map(|column| self.table.header[column.0].clone()).collect(),
        )
    }

    fn evident_separator(&self) -> Result<DecimalSeparator> {
        let measured =
            [ColumnRole::MassToCharge, ColumnRole::RetentionTime].map(|role| self.roles.get(&role));
        let cells = measured
            .iter()
            .flatten()
            .copied()
            .chain(self.abundances)
            .flat_map(|at| self.table.cells(*at));
        DecimalSeparator::of(cells.flatten(), self.table.has_semicolons).map_err(|doubtful| {
            let message = format!(
                "{} may have decimals or thousands; give --decimal dot|comma",
                quoted(doubtful)
            );
            Error::usage(message).in_file(&self.table.name)
        })
    }

    fn number<T: Value>(&self, row: &PlainRow, column: Option<&usize>) -> Result<Option<T>> {
        let Some((column, text)) = column
            .and_then(|at| Some((*at, row.cell(*at)?)))
            .filter(|cell| !is_null_spelling(cell.1))
        else {
            return Ok(None);
        };
        let cause = match self.separator.plain(text).map(|plain| T::parse(&plain, Syntax::PLAIN)) {
            Some(Ok(_)) if text.to_lowercase().contains("inf") => {
                "mzTab-M has no infinity".to_owned()
            }
            Some(Ok(number)) => return Ok(Some(number)),
            Some(Err(error)) => error.to_string(),
            None => format!(
                "expected a number with a decimal {}",
                if self.separator == DecimalSeparator::Dot { "dot" } else { "comma" }
            ),
        };
        Err(self.table.fault(
            row,
            &format!("{} is {}: {cause}", quoted(&self.table.header[column]), quoted(text)),
        ))
    }

    fn abundances(&self, row: &PlainRow) -> Result<ByIndex<f64>> {
        self.abundances
            .iter()
            .zip(1..)
            .map(|(column, assay)| Ok((assay, self.number::<f64>(row, Some(column))?)))
            .collect()
    }

    fn numbered(&self) -> impl Iterator<Item = (&PlainRow, u64)> {
        self.table
            .rows
            .iter()
            .enumerate()
            .map(|(at, row)| (row, self.ids.as_ref().map_or(at as u64 + 1, |ids| ids[at])))
    }

    pub(super) fn molecules(&self) -> impl Iterator<Item = Result<SmallMoleculeSummary>> {
        self.numbered().map(|(row, id)| {
            let items = |role| {
                self.roles
                    .get(&role)
                    .and_then(|at| row.cell(*at))
                    .into_iter()
                    .flat_map(|text| text.split('|'))
                    .map(|item| Some(item.to_owned()))
                    .collect()
            };
            let mut molecule = SmallMoleculeSummary::default()
                .with_sml_id(id)
                .with_smf_id_refs(self.name_of(ColumnRole::MassToCharge).map(|_| id));
            (molecule.chemical_name, molecule.chemical_formula) =
                (items(ColumnRole::Name), items(ColumnRole::Formula));
            // Several names of one formula, as MS-DIAL gives them, need a formula each.
            match (molecule.chemical_name.len(), &molecule.chemical_formula[..]) {
                (names @ 2.., [only]) => molecule.chemical_formula = vec![only.clone(); names],
                (names @ 1.., formulas @ [_, ..]) if names != formulas.len() => {
                    return Err(self
                        .table
                        .fault(row, "the names and formulas between bars differ in number"));
                }
                _ => {}
            }
            molecule.abundance_assay = self.abundances(row)?;
            self.optional
                .iter()
                .for_each(|(column, name)| molecule.opt.push(name, row.cell(*column)));
            Ok(molecule)
        })
    }

    /// None if the table has no m/z.
    pub(super) fn features(&self) -> impl Iterator<Item = Result<SmallMoleculeFeature>> {
        self.numbered().take_while(|_| self.roles.contains_key(&ColumnRole::MassToCharge)).map(
            |(row, id)| {
                let number = |role| self.number::<f64>(row, self.roles.get(&role));
                let mass_to_charge = number(ColumnRole::MassToCharge)?
                    .ok_or_else(|| self.table.fault(row, "the feature has no m/z"))?;
                let mut feature = SmallMoleculeFeature::default()
                    .with_smf_id(id)
                    .with_exp_mass_to_charge(mass_to_charge);
                // Rounding to nanoseconds keeps 1.1 minutes from becoming 66.00000000000001 seconds.
                let in_seconds = |time: f64| {
                    if self.time_unit == Some(TimeUnit::Minutes) {
                        (time * 60e9).round() / 1e9
                    } else {
                        time
                    }
                };
                feature.retention_time_in_seconds =
                    number(ColumnRole::RetentionTime)?.map(in_seconds);
                // The sign of a charge is told by the polarity, and 0 is how programs say that it is not known.
                feature.charge = self
                    .number::<i64>(row, self.roles.get(&ColumnRole::Charge))?
                    .map(i64::saturating_abs)
                    .filter(|charge| *charge > 0);
                feature.abundance_assay = self.abundances(row)?;
                Ok(feature)
            },
        )
    }
}

fn optional_columns(table: &PlainTable, taken: &HashSet<usize>) -> Vec<(usize, String)> {
    let mut used = HashSet::default();
    let columns =
        (0..table.header.len()).filter(|at| !taken.contains(at) && table.is_used(*at)).map(|at| {
            let written = table.header[at]
                .strip_prefix(OPT)
                .map_or(&*table.header[at], |rest| rest.trim_start_matches("global_"));
            let mut name = format!("global_{}", written.replace(|c| !is_legal_in_name(c), "_"));
            name += if written.is_empty() { "unnamed" } else { "" };
            while !used.insert(name.clone()) {
                name += &format!("_{}", at + 1);
            }
            (at, name)
        });
    columns.collect()
}
