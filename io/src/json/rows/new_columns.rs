//! The columns that rows have and their header lacks.

use foldhash::HashMap;

#[derive(Default)]
pub(super) struct NewColumns {
    pub(super) names: Vec<String>,
    /// Those of them that rows have as members of their own.
    pub(super) members: Vec<String>,
    /// The index of the first row that has each.
    pub(super) first_rows: HashMap<String, u64>,
    demands: HashMap<String, Demand>,
}

/// A row may have one name several times, and each time takes a column.
#[derive(Default)]
struct Demand {
    columns: usize,
    latest_row: u64,
    used_by_latest_row: usize,
}

impl NewColumns {
    /// Asks for a further column with this name, unless an earlier row has asked for as many.
    pub(super) fn ask(&mut self, name: String, row: u64) {
        let demand = self.demands.entry(name.clone()).or_default();
        if demand.latest_row != row {
            demand.latest_row = row;
            demand.used_by_latest_row = 0;
        }
        demand.used_by_latest_row += 1;
        if demand.used_by_latest_row > demand.columns {
            demand.columns += 1;
            self.first_rows.entry(name.clone()).or_insert(row);
            self.names.push(name);
        }
    }

    /// Asks for a standard column, of which there is only one.
    pub(super) fn ask_once(&mut self, name: String, row: u64) {
        if !self.demands.contains_key(&name) {
            self.ask(name, row);
        }
    }
}
