//! The columns of a feature table that are kept beside the standard's.

use foldhash::HashSet;
use mztab_io::MetadataLines;
use mztab_io::grid::{OPT, Row, Table, UniqueNames};
use mztab_io::rules::legal_name;
use mztab_io::wording::counted;
use mztab_model::Version;
use mztab_model::v2_1::fields::small_molecule_summary as sml;
use mztab_validate::Recipient;

use super::report::Notes;

const GLOBAL: &str = "global_";

/// One `opt_` column.
pub(super) struct Optional {
    pub(super) name: String,
    /// The columns of the table that it holds. There is at least one.
    pub(super) sources: Vec<usize>,
}

impl Optional {
    /// One for each column that has values, and no other place.
    pub(super) fn all_of(table: &Table<'_>, placed: &HashSet<usize>) -> Vec<Self> {
        let mut names = UniqueNames::of_columns([]);
        let mut columns = Vec::new();
        for column in table.columns() {
            if placed.contains(&column)
                || !table.has_a_value_in(column)
                || table.counts_rows(column)
            {
                continue;
            }
            let name = match table.header[column].strip_prefix(OPT) {
                Some(rest) => rest.trim_start_matches(GLOBAL),
                None => &table.header[column],
            };
            let name = legal_name(if name.is_empty() { "unnamed" } else { name });
            columns.push(Self {
                name: names.take(&format!("{OPT}{GLOBAL}{name}")),
                sources: vec![column],
            });
        }
        columns
    }

    /// The cells of several columns are each given with their name.
    pub(super) fn cell(&self, table: &Table<'_>, row: Row<'_>) -> Option<String> {
        if let [only] = self.sources[..] {
            return row.cell(only).map(str::to_owned);
        }
        let named =
            |column: &usize| Some(format!("{}={}", table.header[*column], row.cell(*column)?));
        let pairs: Vec<_> = self.sources.iter().filter_map(named).collect();
        (!pairs.is_empty()).then(|| pairs.join("; "))
    }
}

/// A file of 2.0 must pass jmzTab-m, which takes few of them in a wide table. The last then holds the rest.
pub(super) fn fit_for_jmztab_m(
    columns: &mut Vec<Optional>,
    metadata: &MetadataLines,
    notes: &mut Notes,
) {
    let version = metadata.version();
    let Some(table) = version.spec().table(sml::ROW_PREFIX).filter(|_| version == Version::V2_0)
    else {
        return;
    };
    let width_of = |over: &[&str]| over.first().map_or(1, |element| metadata.ids(element).len());
    let others = table.columns.iter().map(|field| width_of(field.over)).sum();
    let Some(room) =
        Recipient::JmztabM.max_optional_columns(others).filter(|room| *room < columns.len())
    else {
        return;
    };
    let sources: Vec<_> =
        columns.drain(room.saturating_sub(1)..).flat_map(|column| column.sources).collect();
    let mut names = UniqueNames::of_columns(columns.iter().map(|column| column.name.as_str()));
    let name = names.take(&format!("{OPT}{GLOBAL}further_columns"));
    let count = counted(sources.len() as u64, "column");
    notes.remarks.push(format!(
        "{name} holds {count}, since jmzTab-m crashes on more in a table as wide as this"
    ));
    columns.push(Optional { name, sources });
}
