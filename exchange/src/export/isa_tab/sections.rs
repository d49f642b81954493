//! The form of an investigation file: sections of labelled rows, with a column for each item.

use mztab_model::Parameter;

use super::cells::Cells;

pub(super) struct Sections<'a> {
    cells: &'a mut Cells,
    rows: Vec<Vec<String>>,
    /// The number of items in the present section.
    items: usize,
}

impl<'a> Sections<'a> {
    pub(super) fn new(cells: &'a mut Cells) -> Self {
        Self { cells, rows: Vec::new(), items: 0 }
    }

    pub(super) fn start(&mut self, title: &str, items: usize) {
        self.rows.push(vec![title.to_owned()]);
        self.items = items;
    }

    /// Items beyond the values get an empty cell.
    pub(super) fn add<S: AsRef<str>>(&mut self, label: &str, values: impl IntoIterator<Item = S>) {
        let mut row = vec![label.to_owned()];
        row.extend(values.into_iter().map(|value| value.as_ref().to_owned()));
        row.resize(1 + self.items, String::new());
        self.rows.push(row);
    }

    pub(super) fn add_empty(&mut self, label: &str) {
        self.add(label, None::<&str>);
    }

    pub(super) fn add_terms(
        &mut self,
        label: &str,
        terms: impl IntoIterator<Item = Option<Parameter>>,
    ) {
        let terms: Vec<_> = terms.into_iter().map(|term| self.cells.term(term.as_ref())).collect();
        self.add(label, terms.iter().map(|term| &term.name));
        self.add(&format!("{label} Term Accession Number"), terms.iter().map(|term| &term.address));
        self.add(&format!("{label} Term Source REF"), terms.iter().map(|term| &term.vocabulary));
    }

    pub(super) fn into_rows(self) -> Vec<Vec<String>> {
        self.rows
    }
}
