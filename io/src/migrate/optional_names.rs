//! Names the `opt_` columns of a table that is converted, without making two the same.

use mztab_model::Version;

use crate::names::{OPT, UniqueNames, legal_name};
use crate::table::column::Column;
use crate::table::header::Header;

pub(super) struct OptionalNames {
    taken: UniqueNames,
    target: Version,
}

impl OptionalNames {
    /// The producer's own columns keep their names.
    pub(super) fn new(source: &Header, target: Version) -> Self {
        let own = source.columns().iter().filter(|column| column.is_optional());
        Self { taken: UniqueNames::of_columns(own.map(Column::name)), target }
    }

    /// The name for a column that has no counterpart among the standard ones.
    pub(super) fn of(&mut self, column: &Column) -> String {
        let name = column.name();
        if let Some(rest) = name.strip_prefix(OPT) {
            // The draft had no scopes, and 1.0 lets a term go without one.
            let has_scope = rest.starts_with("global_") || rest.contains("]_");
            let is_term_of_1_0 = self.target == Version::V1_0 && rest.starts_with("cv_");
            if has_scope || is_term_of_1_0 {
                return name.to_owned();
            }
            return self.take(&format!("{OPT}global_{rest}"));
        }
        match measure_and_element(column) {
            Some((measure, element)) => self.take(&format!("{OPT}{element}_{measure}")),
            None if name.is_empty() => self.take(&format!("{OPT}global_unnamed")),
            None => self.take(&format!("{OPT}global_{name}")),
        }
    }

    pub(super) fn take(&mut self, wanted: &str) -> String {
        self.taken.take(&legal_name(wanted))
    }
}

/// `num_psms` and `ms_run[2]` for the column `num_psms_ms_run[2]`.
fn measure_and_element(column: &Column) -> Option<(&str, &str)> {
    let key = column.field()?.over.last()?;
    let name = column.name();
    let underscore = name.rfind(&format!("_{key}["))?;
    Some((&name[..underscore], &name[underscore + 1..]))
}
