//! The rows of a grid below a header.

use foldhash::HashSet;

use super::Grid;
use super::row::{Row, letters};
use crate::error::{Error, Result};
use crate::limits::ensure_memory;
use crate::wording::{listed, quoted};

/// What pandas calls its row numbers in Parquet.
const INDEX_OF_PANDAS: &str = "__index_level_0__";

/// How the names of columns end that say which thing a row is.
const LABELS: [&str; 6] = ["id", "name", "compound", "metabolite", "feature", "sample"];

#[derive(Debug)]
pub struct Table<'a> {
    pub grid: &'a Grid,
    /// The rows above the header.
    pub above: Vec<Row<'a>>,
    pub header: Vec<String>,
    /// The [`letters`] of each name in the header.
    pub letters: Vec<String>,
    pub rows: Vec<Row<'a>>,
}

impl<'a> Table<'a> {
    /// Fails if a row does not fit the header, which is the row at this position.
    pub fn at(grid: &'a Grid, position: usize) -> Result<Self> {
        let Some(header) = grid.row(position) else { return Err(grid.error("the table is empty")) };
        ensure_memory(grid.row_count() * size_of::<Row<'_>>())
            .map_err(|error| error.in_file(&grid.name))?;
        let own_name = |name| if name == INDEX_OF_PANDAS { "" } else { name };
        let mut table = Self {
            grid,
            above: grid.rows().take(position).collect(),
            header: header.texts().map(|name| own_name(name).to_owned()).collect(),
            letters: Vec::new(),
            rows: grid.rows().skip(position + 1).collect(),
        };
        if table.has_row_names_without_header() {
            table.header.insert(0, String::new());
        }
        table.letters = table.header.iter().map(|name| letters(name)).collect();
        table.check_widths()?;
        Ok(table)
    }

    /// R leaves out the header of its row names. Any other header may be missing just as well.
    fn has_row_names_without_header(&self) -> bool {
        let width = self.header.len();
        let is_one_wider = self.rows.iter().all(|row| row.width() == width + 1);
        if self.grid.has_short_rows || !is_one_wider || !self.has_a_value_in(width) {
            return false;
        }
        let numbers =
            |column| self.cells(column).flatten().map(|cell| cell.replace(',', ".").parse::<f64>());
        let has_fractions = |column| numbers(column).flatten().any(|number| number.fract() != 0.0);
        let has_text = |column| numbers(column).any(|number| number.is_err());
        let names: HashSet<_> = self.cells(0).flatten().collect();
        if names.len() < self.rows.len() || has_fractions(0) {
            return false;
        }
        // The first name of the header must suit the second column no worse than the first.
        let first_name = letters(&self.header[0]);
        let names_a_label = LABELS.iter().any(|label| first_name.ends_with(label));
        let suits_second = !has_fractions(1) && (has_text(1) || !has_text(0));
        suits_second || !names_a_label
    }

    fn check_widths(&self) -> Result<()> {
        let width = self.header.len();
        let named =
            self.header.iter().rposition(|name| !name.is_empty()).map_or(0, |last| last + 1);
        for row in &self.rows {
            let count = row.width();
            let is_short = count < named && !self.grid.has_short_rows;
            let has_surplus = (width..count).any(|column| row.cell(column).is_some());
            if is_short || has_surplus {
                let message = format!("the row has {count} cells, but the header has {width}");
                return Err(self.error_in(*row, &message));
            }
        }
        Ok(())
    }

    pub fn error(&self, message: impl Into<String>) -> Error {
        self.grid.error(message)
    }

    pub fn error_in(&self, row: Row<'_>, message: &str) -> Error {
        self.grid.error_in(row, message)
    }

    pub fn columns(&self) -> std::ops::Range<usize> {
        0..self.header.len()
    }

    pub fn cells(&self, column: usize) -> impl Iterator<Item = Option<&'a str>> {
        self.rows.iter().map(move |row| row.cell(column))
    }

    /// The name of a column, for a message.
    pub fn name_of(&self, column: usize) -> String {
        match self.header[column].as_str() {
            "" => format!("column {}", column + 1),
            name => quoted(name),
        }
    }

    /// The columns that have one of these names, which are given as their [`letters`].
    pub fn all_named(&self, names: &[&str]) -> Vec<usize> {
        self.columns().filter(|column| names.contains(&self.letters[*column].as_str())).collect()
    }

    /// The names of some columns, for a message.
    pub fn listed_names(&self, columns: impl IntoIterator<Item = usize>) -> String {
        listed(columns.into_iter().map(|column| self.name_of(column)))
    }

    /// The column that the user named.
    pub fn named(&self, name: &str) -> Result<usize> {
        let exact = self.header.iter().position(|known| known == name);
        let column =
            exact.or_else(|| self.header.iter().position(|known| known.eq_ignore_ascii_case(name)));
        column.ok_or_else(|| {
            let all = self.listed_names(0..self.header.len());
            self.error(format!("there is no column {}; the columns are {all}", quoted(name)))
        })
    }

    /// The free column with the earliest of these names, which are given as their [`letters`].
    pub fn usual(
        &self,
        names: &[impl AsRef<str>],
        is_free: impl Fn(usize) -> bool,
    ) -> Option<usize> {
        let own = &self.letters;
        names.iter().find_map(|name| {
            (0..own.len()).find(|column| own[*column] == name.as_ref() && is_free(*column))
        })
    }

    /// Whether the column only counts the rows, as R and pandas do under no name.
    pub fn counts_rows(&self, column: usize) -> bool {
        let counts_from = |first: usize| {
            let numbers = self.cells(column).map(|cell| cell?.parse().ok());
            numbers.zip(first..).all(|(number, expected)| number == Some(expected))
        };
        self.header[column].is_empty() && (counts_from(0) || counts_from(1))
    }

    /// `None` unless each cell is a number up to `max` that is written as it is, and no two are the same.
    pub fn ids_in(&self, column: usize, max: u64) -> Option<Vec<u64>> {
        let mut ids = Vec::new();
        let mut seen = HashSet::default();
        for cell in self.cells(column) {
            let text = cell?;
            let id: u64 = text.parse().ok()?;
            if id > max || id.to_string() != text || !seen.insert(id) {
                return None;
            }
            ids.push(id);
        }
        Some(ids)
    }

    pub fn has_a_value_in(&self, column: usize) -> bool {
        self.cells(column).any(|cell| cell.is_some())
    }

    /// Whether the column has a name or a value, as opposed to being padding.
    pub fn is_used(&self, column: usize) -> bool {
        !self.header[column].is_empty() || self.has_a_value_in(column)
    }
}
