//! Writes the lines of one table, in the order of the columns that the version has.

use std::fmt::Display;
use std::io::Write;

use mztab_io::grid::write_in_order;
use mztab_io::rules::with_indices;
use mztab_io::{MetadataLines, ReadOptions, Result};
use mztab_model::spec::{Field, Table};

use super::numbers::NULL;

/// The cells of one row, by the names of their fields. Any other is null.
#[derive(Default)]
pub(super) struct Cells {
    standard: Vec<(&'static str, String)>,
    optional: Vec<String>,
}

impl Cells {
    pub(super) fn set(&mut self, field: &'static str, value: Option<impl Display>) {
        self.set_list(field, value.map(Some));
    }

    /// A list without any value is null as a whole.
    pub(super) fn set_list<T: Display>(
        &mut self,
        field: &'static str,
        items: impl IntoIterator<Item = Option<T>>,
    ) {
        if let Some(text) = joined(items) {
            self.standard.push((field, text));
        }
    }

    /// Sets all columns of an indexed field. `cells` has tabs between them.
    pub(super) fn set_group(&mut self, field: &'static str, cells: String) {
        self.standard.push((field, cells));
    }

    pub(super) fn push_optional(&mut self, items: impl IntoIterator<Item = Option<String>>) {
        self.optional.push(joined(items).unwrap_or_else(|| NULL.to_owned()));
    }
}

/// mzTab has no way to write a tab or a line end in a cell.
fn joined<T: Display>(items: impl IntoIterator<Item = Option<T>>) -> Option<String> {
    let texts: Vec<_> = items.into_iter().map(|item| item.map(|item| item.to_string())).collect();
    if texts.iter().all(Option::is_none) {
        return None;
    }
    let texts: Vec<_> = texts.iter().map(|text| text.as_deref().unwrap_or(NULL)).collect();
    Some(texts.join("|").replace(['\t', '\r', '\n'], " "))
}

/// The columns of one table.
pub(super) struct Columns {
    table: &'static Table,
    /// Each field that has columns, with their number.
    fields: Vec<(&'static Field, usize)>,
    names: Vec<String>,
}

impl Columns {
    pub(super) fn of(table: &'static Table, metadata: &MetadataLines, optional: &[&str]) -> Self {
        let mut names = Vec::new();
        let mut fields = Vec::new();
        for field in table.columns {
            let before = names.len();
            match field.over.first() {
                Some(element) => names
                    .extend(metadata.ids(element).iter().map(|id| with_indices(field.key, &[*id]))),
                None => names.push(field.key.to_owned()),
            }
            if names.len() > before {
                fields.push((field, names.len() - before));
            }
        }
        names.extend(optional.iter().map(|name| (*name).to_owned()));
        Self { table, fields, names }
    }

    /// Writes the header, and a row for each item.
    pub(super) fn write<T: Sync>(
        &self,
        items: &[T],
        options: &ReadOptions,
        out: &mut (dyn Write + Send),
        cells_of: impl Fn(&T) -> Result<Cells> + Sync,
    ) -> Result<()> {
        let header = format!("\n{}\t{}\n", self.table.header_prefix, self.names.join("\t"));
        out.write_all(header.as_bytes())?;
        write_in_order(items, self.names.len(), options, out, |item, text| {
            self.append(&cells_of(item)?, text);
            Ok(())
        })
    }

    fn append(&self, cells: &Cells, text: &mut String) {
        text.push_str(self.table.prefix);
        for (field, count) in &self.fields {
            match cells.standard.iter().find(|(name, _)| *name == field.name) {
                Some((_, own)) => text.extend(["\t", own]),
                None => text.extend((0..*count).flat_map(|_| ["\t", NULL])),
            }
        }
        for own in &cells.optional {
            text.extend(["\t", own]);
        }
        text.push('\n');
    }
}
