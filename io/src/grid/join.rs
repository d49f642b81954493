//! Sets the columns of one table beside those of another.

use foldhash::HashMap;

use super::{Grid, Row, RowPlace, Table};
use crate::error::Result;

/// The rows of a table, by the text in one of its columns.
#[derive(Debug)]
pub struct Partners<'a> {
    pub table: &'a Table<'a>,
    pub key: usize,
    pub rows: HashMap<&'a str, Row<'a>>,
}

impl Partners<'_> {
    /// The rows of `main`, each with the further cells of the partner that its column `key` names.
    /// The first row of the grid is the header.
    pub fn joined_to(&self, main: &Table<'_>, key: usize) -> Result<Grid> {
        let added = || self.table.columns().filter(|column| *column != self.key);
        let mut grid = main.grid.successor();
        grid.warnings.extend_from_slice(&self.table.grid.warnings);
        let added_names = added().map(|column| &self.table.header[column]);
        grid.push_row(main.header.iter().chain(added_names), RowPlace::Number(0))?;
        for row in &main.rows {
            let partner = self.rows.get(row.text(key));
            let own = main.columns().map(|column| row.text(column));
            let further = added().map(|column| partner.map_or("", |partner| partner.text(column)));
            grid.push_row(own.chain(further), row.place)?;
        }
        Ok(grid)
    }
}
