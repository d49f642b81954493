//! Writes the lines of one table, in the order of the columns that the version has.

use std::fmt::Display;
use std::io::Write;

use mztab_io::rules::with_indices;
use mztab_io::{MetadataLines, Result};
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

pub(super) struct TableWriter<'a> {
    out: &'a mut dyn Write,
    table: &'static Table,
    /// Each field that has columns, with their number.
    fields: Vec<(&'static Field, usize)>,
}

impl<'a> TableWriter<'a> {
    pub(super) fn begin(
        out: &'a mut dyn Write,
        table: &'static Table,
        metadata: &MetadataLines,
        optional: &[&str],
    ) -> Result<Self> {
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
        writeln!(out, "\n{}\t{}", table.header_prefix, names.join("\t"))?;
        Ok(Self { out, table, fields })
    }

    pub(super) fn write(&mut self, cells: &Cells) -> Result<()> {
        self.out.write_all(self.table.prefix.as_bytes())?;
        for (field, count) in &self.fields {
            match cells.standard.iter().find(|(name, _)| *name == field.name) {
                Some((_, text)) => write!(self.out, "\t{text}")?,
                None => self.out.write_all(format!("\t{NULL}").repeat(*count).as_bytes())?,
            }
        }
        for text in &cells.optional {
            write!(self.out, "\t{text}")?;
        }
        Ok(writeln!(self.out)?)
    }
}
