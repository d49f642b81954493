//! A table of ISA-Tab, which is made column by column.

use std::io::Write;

use mztab_io::{Result, ensure_memory};
use mztab_model::Parameter;

use super::cells::{Cells, TermCells};

const UNIT: &str = "Unit";
const VOCABULARY: &str = "Term Source REF";
const ADDRESS: &str = "Term Accession Number";
/// The columns that say more of the one before them.
pub(super) const QUALIFIERS: [&str; 3] = [UNIT, VOCABULARY, ADDRESS];

/// What a cell takes in memory, roughly.
const BYTES_PER_CELL: usize = 64;

pub(super) struct Sheet<'a> {
    cells: &'a mut Cells,
    header: Vec<String>,
    rows: Vec<Vec<String>>,
    /// The cells that all rows have.
    constants: Vec<String>,
}

impl<'a> Sheet<'a> {
    pub(super) fn new(row_count: usize, cells: &'a mut Cells) -> Self {
        Self { cells, header: Vec::new(), rows: vec![Vec::new(); row_count], constants: Vec::new() }
    }

    /// `text_in` gives the cell of the row at a position.
    pub(super) fn add_texts(
        &mut self,
        name: &str,
        text_in: impl Fn(usize) -> Option<String>,
    ) -> Result<()> {
        self.add_names(&[name])?;
        for (position, row) in self.rows.iter_mut().enumerate() {
            row.push(text_in(position).unwrap_or_default());
        }
        Ok(())
    }

    pub(super) fn add_constant(&mut self, name: &str, text: &str) -> Result<()> {
        self.constants.resize(self.header.len(), String::new());
        self.constants.push(text.to_owned());
        self.add_texts(name, |_| Some(text.to_owned()))
    }

    pub(super) fn add_terms(
        &mut self,
        name: &str,
        term_in: impl Fn(usize) -> Option<Parameter>,
    ) -> Result<()> {
        self.add_names(&[name, VOCABULARY, ADDRESS])?;
        for (position, row) in self.rows.iter_mut().enumerate() {
            let TermCells { name, vocabulary, address } =
                self.cells.term(term_in(position).as_ref());
            row.extend([name, vocabulary, address]);
        }
        Ok(())
    }

    /// Values with a unit are plain, and the columns of a term are those of their unit.
    pub(super) fn add_values(
        &mut self,
        name: &str,
        unit: Option<&Parameter>,
        value_in: impl Fn(usize) -> Option<Parameter>,
    ) -> Result<()> {
        let Some(unit) = unit else { return self.add_terms(name, value_in) };
        self.add_texts(name, |position| Some(value_in(position)?.name))?;
        self.add_terms(UNIT, |position| value_in(position).map(|_| unit.clone()))
    }

    fn add_names(&mut self, names: &[&str]) -> Result<()> {
        self.header.extend(names.iter().map(|name| (*name).to_owned()));
        ensure_memory(self.header.len() * self.rows.len() * BYTES_PER_CELL)
    }

    pub(super) fn write(mut self, out: &mut impl Write) -> Result<()> {
        self.cells.write_row(&self.header, out)?;
        // A study without assays must still name its MAF.
        if self.rows.is_empty() {
            self.constants.resize(self.header.len(), String::new());
            self.rows.push(self.constants);
        }
        for row in &self.rows {
            self.cells.write_row(row, out)?;
        }
        Ok(())
    }
}
