//! One column of a table, and how its name is understood.

use mztab_model::spec::{Field, Table};
use mztab_model::support::Index;

use crate::diagnostic::collector::Scope;
use crate::names::{OPT, with_indices, without_indices};

#[derive(Clone, Copy, Debug)]
pub(crate) enum Class {
    Standard(&'static Field, Index),
    /// Not in the standard, or a repeat of a column that is.
    Unknown,
    Optional,
}

/// One column of a table.
#[derive(Clone, Debug)]
pub struct Column {
    name: String,
    pub(crate) class: Class,
    /// How many columns before it have the same name and are no standard column.
    pub(crate) repeat: usize,
    /// Its place among the columns of its group, or of its class.
    pub(crate) place: usize,
    scope: Scope,
}

impl Column {
    pub(super) fn new(table: &Table, name: String, class: Class) -> Self {
        let scope = match class {
            Class::Standard(field, _) => field_scope(table, field),
            _ => Scope::named((table.prefix, &name)),
        };
        Self { name, class, repeat: 0, place: 0, scope }
    }

    /// The name: canonical for a standard column, else as written.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Its field; `None` for `opt_` and unknown columns.
    #[inline]
    pub fn field(&self) -> Option<&'static Field> {
        match self.class {
            Class::Standard(field, _) => Some(field),
            _ => None,
        }
    }

    /// The indices in the name of a standard column: `[3]` for `abundance_assay[3]`.
    pub fn indices(&self) -> &[u32] {
        match &self.class {
            Class::Standard(field, index) => &index[..field.over.len()],
            _ => &[],
        }
    }

    #[inline]
    pub(crate) fn index(&self) -> Index {
        match self.class {
            Class::Standard(_, index) => index,
            _ => Index::default(),
        }
    }

    /// Whether it is an `opt_` column.
    pub fn is_optional(&self) -> bool {
        matches!(self.class, Class::Optional)
    }

    /// The scope of the faults in its cells, which the columns of one group share.
    #[inline]
    pub fn scope(&self) -> Scope {
        self.scope
    }

    /// Its place in the order of the specification, which the columns of one group share.
    pub fn group_rank(&self, table: &Table) -> usize {
        match self.class {
            Class::Standard(field, _) => {
                // Groups whose columns alternate count as the first of them.
                let mut up_to_field = table.columns.iter().take(field.ordinal + 1);
                up_to_field.rposition(|field| !field.interleaved).unwrap_or(0)
            }
            Class::Unknown => table.columns.len(),
            Class::Optional => table.columns.len() + 1,
        }
    }

    /// A key that sorts the columns of `table` into the order of the specification.
    pub(crate) fn rank(&self, table: &Table) -> (usize, Index, Option<usize>) {
        (self.group_rank(table), self.index(), self.field().map(|field| field.ordinal))
    }

    /// The name that rows give its cells.
    pub(crate) fn cell_name(&self) -> &str {
        if self.is_optional() { &self.name[OPT.len()..] } else { &self.name }
    }
}

/// The scope of the faults in the columns of one field.
pub fn field_scope(table: &Table, field: &Field) -> Scope {
    Scope::named((table.prefix, field.name))
}

/// The canonical name and the class of a column.
pub(crate) fn classify(table: &'static Table, written: &str) -> (String, Class) {
    if let Some(name) = optional_name(written) {
        return (name, Class::Optional);
    }
    let (template, indices) = without_indices(&written.replace(char::is_whitespace, ""));
    let fits = |field: &&Field| {
        field.key.eq_ignore_ascii_case(&template) && field.over.len() == indices.len()
    };
    let Some(field) = table.columns.iter().find(fits) else {
        return (written.to_owned(), Class::Unknown);
    };
    let mut index = Index::default();
    index[..indices.len()].copy_from_slice(&indices);
    (with_indices(field.key, &indices), Class::Standard(field, index))
}

/// The canonical name, if this is that of an `opt_` column.
fn optional_name(written: &str) -> Option<String> {
    let (start, rest) = written.split_at_checked(OPT.len())?;
    if start == OPT {
        return Some(written.to_owned());
    }
    if !start.eq_ignore_ascii_case(OPT) {
        return None;
    }
    // The scope is the standard's word, and the rest the producer's.
    let (scope, own) = rest.split_at(rest.find(['_', '[']).unwrap_or(0));
    Some(format!("{OPT}{}{own}", scope.to_ascii_lowercase()))
}

#[cfg(test)]
mod tests {
    use mztab_model::Version;

    use super::*;

    fn classified(written: &str) -> (String, Class) {
        classify(Version::V2_1.spec().table("SML").unwrap(), written)
    }

    #[test]
    fn case_and_spaces_do_not_hide_a_standard_column() {
        let (name, class) = classified("Abundance_Assay [07]");
        assert_eq!(name, "abundance_assay[7]");
        assert!(matches!(class, Class::Standard(_, [7, 0])));
        assert!(matches!(classified("abundance_assay[n]"), (_, Class::Unknown)));
    }

    #[test]
    fn only_the_standard_part_of_an_opt_name_is_respelt() {
        assert_eq!(classified("OPT_Global_MyNote").0, "opt_global_MyNote");
    }
}
