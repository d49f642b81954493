//! Finds what the columns of a feature table mean.

use foldhash::{HashMap, HashSet};

use super::options::{ColumnRole, ImportOptions, TimeUnit};
use crate::error::Result;
use crate::grid::{Table, letters};

// The usual names of each column, as their letters, the likeliest first.
const IDS: &[&str] =
    &["smfid", "smlid", "id", "featureid", "rowid", "alignmentid", "feature", "peakid", ""];
const MASSES_TO_CHARGE: &[&str] =
    &["expmasstocharge", "mz", "rowmz", "mzmed", "averagemz", "masstocharge", "precursormz"];
const TIMES: &[&str] =
    &["retentiontime", "rt", "rowretentiontime", "rtmed", "averagert", "rettime"];
const NAMES: &[&str] =
    &["chemicalname", "name", "compoundname", "metabolitename", "compound", "metabolite"];
const FORMULAS: &[&str] = &["chemicalformula", "formula", "molecularformula", "sumformula"];
const CHARGES: &[&str] = &["charge", "z"];

/// In the order in which they are looked for and listed.
pub(super) const USUAL_NAMES: [(ColumnRole, &[&str]); 6] = [
    (ColumnRole::Id, IDS),
    (ColumnRole::MassToCharge, MASSES_TO_CHARGE),
    (ColumnRole::RetentionTime, TIMES),
    (ColumnRole::Name, NAMES),
    (ColumnRole::Formula, FORMULAS),
    (ColumnRole::Charge, CHARGES),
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

/// The column that has each role.
pub(super) type Roles = HashMap<ColumnRole, usize>;

pub(super) fn names_mass_to_charge(header: &str) -> bool {
    MASSES_TO_CHARGE.contains(&letters(header).as_str())
}

/// The unit that the name of a column of times states.
pub(super) fn unit_in_name(header: &str) -> Option<TimeUnit> {
    let name = letters(header);
    for (word, unit) in UNIT_WORDS {
        if name.strip_suffix(word).is_some_and(|rest| TIMES.contains(&rest)) {
            return unit;
        }
    }
    None
}

/// The columns that the user has named, and those with a usual name.
pub(super) fn find_roles(
    table: &Table<'_>,
    abundances: &[usize],
    options: &ImportOptions,
) -> Result<Roles> {
    let mut roles = Roles::default();
    for (role, name) in &options.columns {
        if *role != ColumnRole::Sample {
            roles.insert(*role, table.named(name)?);
        }
    }
    let mut taken: HashSet<usize> = abundances.iter().chain(roles.values()).copied().collect();
    let has_windows = table.usual(&["rtmax"], |_| true).is_some();
    for (role, names) in USUAL_NAMES {
        let is_free =
            |column: usize| !taken.contains(&column) && may_have_a_role(table, column, has_windows);
        if !roles.contains_key(&role)
            && let Some(column) = table.usual(&spellings(role, names), is_free)
        {
            roles.insert(role, column);
            taken.insert(column);
        }
    }
    Ok(roles)
}

fn spellings(role: ColumnRole, names: &[&str]) -> Vec<String> {
    let mut spellings = Vec::new();
    for name in names {
        if role == ColumnRole::RetentionTime {
            spellings.extend(UNIT_WORDS.map(|(word, _)| format!("{name}{word}")));
        } else {
            spellings.push((*name).to_owned());
        }
    }
    spellings
}

fn may_have_a_role(table: &Table<'_>, column: usize, has_windows: bool) -> bool {
    match letters(&table.header[column]).as_str() {
        // Only the first column may go without a name, as the row names of R and pandas do.
        "" => column == 0 && table.is_used(column),
        // That is where a peak of xcms starts, beside its `rtmax`.
        "rtmin" => !has_windows,
        _ => true,
    }
}
