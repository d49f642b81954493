//! A table's columns, bound by name once per header.

use foldhash::{HashMap, HashSet};
use mztab_model::spec::{Field, Kind, Shape, Table};
use mztab_model::support::Index;
use mztab_model::{Row, Version};

use super::column::{Class, Column, classify};
use super::encoding::FieldSet;
use crate::location::{Location, escape_pointer};
use crate::names::with_indices;
use crate::options::Form;

/// The columns of a table, in the order of the input.
#[derive(Clone, Debug)]
pub struct Header {
    version: Version,
    table: &'static Table,
    form: Form,
    line: Option<u64>,
    columns: Vec<Column>,
    /// The positions of each field's columns, by ascending index.
    groups: Vec<Vec<usize>>,
    optional: Vec<usize>,
    unknown: Vec<usize>,
    /// The positions of the `opt_` and unknown columns with each name.
    by_name: HashMap<String, Vec<usize>>,
    pub(super) slots: Vec<Slot>,
    /// The unknown columns that JSON rows have as members of their own. Unlike an unknown
    /// column of the tab form, such a member is no error.
    pub(crate) members: HashSet<String>,
    /// For the columns that JSON rows have brought, the index of the first row that has each.
    pub(crate) first_rows: HashMap<String, u64>,
}

/// One cell of a typed row, and where a record has it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Slot {
    /// The field's place in the row's struct.
    pub(super) in_row: usize,
    pub(super) index: Index,
    /// `None` if the header lacks the field.
    pub(super) position: Option<usize>,
    /// The field, if its cells often repeat from row to row.
    pub(super) if_repeating: FieldSet,
}

impl Header {
    /// Binds the names of a header that no file had.
    pub(crate) fn new(
        version: Version,
        table: &'static Table,
        names: impl IntoIterator<Item = impl AsRef<str>>,
    ) -> Self {
        Self::bind(version, table, names, Form::Tab, None)
    }

    pub(crate) fn bind(
        version: Version,
        table: &'static Table,
        names: impl IntoIterator<Item = impl AsRef<str>>,
        form: Form,
        line: Option<u64>,
    ) -> Self {
        let mut header = Self {
            version,
            table,
            form,
            line,
            columns: Vec::new(),
            groups: vec![Vec::new(); table.columns.len()],
            optional: Vec::new(),
            unknown: Vec::new(),
            by_name: HashMap::default(),
            slots: Vec::new(),
            members: HashSet::default(),
            first_rows: HashMap::default(),
        };
        let mut taken = HashSet::default();
        for written in names {
            let (name, mut class) = classify(table, written.as_ref());
            if let Class::Standard(field, index) = class
                && !taken.insert((field.ordinal, index))
            {
                class = Class::Unknown;
            }
            header.push(Column::new(table, name, class));
        }
        header.number_places();
        header.slots = header.find_slots();
        header
    }

    fn push(&mut self, mut column: Column) {
        let position = self.columns.len();
        match column.class {
            Class::Standard(field, _) => self.groups[field.ordinal].push(position),
            Class::Optional => self.optional.push(position),
            Class::Unknown => self.unknown.push(position),
        }
        if column.field().is_none() {
            let namesakes = self.by_name.entry(column.name().to_owned()).or_default();
            column.repeat = namesakes.len();
            namesakes.push(position);
        }
        self.columns.push(column);
    }

    fn number_places(&mut self) {
        for group in &mut self.groups {
            group.sort_by_key(|position| self.columns[*position].index());
        }
        for group in self.groups.iter().chain([&self.optional, &self.unknown]) {
            for (place, position) in group.iter().enumerate() {
                self.columns[*position].place = place;
            }
        }
    }

    fn find_slots(&self) -> Vec<Slot> {
        let mut slots = Vec::new();
        for (field, group) in self.table.columns.iter().zip(&self.groups) {
            let is_single = field.shape != Shape::Indexed;
            let often_repeats = is_single && !matches!(field.kind, Kind::Number | Kind::RowId);
            let if_repeating = if often_repeats { FieldSet::of(field) } else { FieldSet::EMPTY };
            let absent =
                Slot { in_row: field.slot, index: Index::default(), position: None, if_repeating };
            if is_single && group.is_empty() {
                slots.push(absent);
            }
            for &position in group {
                slots.push(Slot {
                    index: self.columns[position].index(),
                    position: Some(position),
                    ..absent
                });
            }
        }
        slots
    }

    /// The version of the file.
    pub fn version(&self) -> Version {
        self.version
    }

    /// The table.
    pub fn table(&self) -> &'static Table {
        self.table
    }

    /// The form of the file.
    pub fn form(&self) -> Form {
        self.form
    }

    /// The columns, without the prefix.
    #[inline]
    pub fn columns(&self) -> &[Column] {
        &self.columns
    }

    /// The position of the first column with this name.
    pub fn position(&self, name: &str) -> Option<usize> {
        // Searching a few names is quicker than taking this one apart.
        const FEW: usize = 64;
        if self.columns.len() <= FEW {
            return self.names().position(|known| known == name);
        }
        match classify(self.table, name) {
            (canonical, Class::Standard(field, index)) if canonical == name => {
                self.position_in_group(field, index)
            }
            _ => self.namesakes(name).first().copied(),
        }
    }

    /// The positions of the columns of the field with this [`Field::name`], by ascending index.
    pub fn positions_of(&self, field_name: &str) -> &[usize] {
        match self.table.column(field_name) {
            Some(field) => self.group(field),
            None => &[],
        }
    }

    /// The position of the column of one of the table's fields that has these indices. An index
    /// that its name does not have is 0.
    pub fn position_in_group(&self, field: &Field, index: [u32; 2]) -> Option<usize> {
        let group = self.groups.get(field.ordinal)?;
        let place = group.binary_search_by_key(&index, |position| self.columns[*position].index());
        Some(group[place.ok()?])
    }

    /// Whether its rows are of the type `R`.
    pub fn holds<R: Row>(&self) -> bool {
        self.table.holds::<R>()
    }

    /// The place of the header, or of one of its cells.
    pub fn location(&self, position: Option<usize>) -> Location {
        match (self.form, self.line) {
            (Form::Json, _) => {
                let column = position.and_then(|position| self.columns.get(position));
                let first_row = column.and_then(|column| self.first_rows.get(column.name()));
                self.row_location(first_row.copied().unwrap_or(0), position)
            }
            (Form::Tab, Some(line)) => self.row_location(line, position),
            (Form::Tab, None) => Location::default(),
        }
    }

    /// The place of a row, or of one of its cells. `row` is its line, or its index in JSON.
    pub fn row_location(&self, row: u64, position: Option<usize>) -> Location {
        match (self.form, position) {
            (Form::Tab, None) => Location::line(row),
            // Cells count from 1, and the first is the prefix.
            (Form::Tab, Some(position)) => Location::line(row).cell(position + 2),
            (Form::Json, _) => {
                let column = position.and_then(|position| self.columns.get(position));
                let within_row = column.map(pointer_within_row).unwrap_or_default();
                Location::pointer(format!("/{}/{row}{within_row}", self.table.member))
            }
        }
    }

    #[inline]
    pub(crate) fn group(&self, field: &Field) -> &[usize] {
        &self.groups[field.ordinal]
    }

    /// The position of a column of another header of the same table.
    pub(crate) fn position_like(&self, column: &Column) -> Option<usize> {
        match column.class {
            Class::Standard(field, index) => self.position_in_group(field, index),
            _ => self.namesakes(column.name()).get(column.repeat).copied(),
        }
    }

    pub(crate) fn optional(&self) -> &[usize] {
        &self.optional
    }

    pub(crate) fn unknown(&self) -> &[usize] {
        &self.unknown
    }

    /// The `opt_` or unknown columns with this name.
    pub(crate) fn namesakes(&self, name: &str) -> &[usize] {
        self.by_name.get(name).map_or(&[], Vec::as_slice)
    }

    pub(crate) fn names(&self) -> impl Iterator<Item = &str> {
        self.columns.iter().map(Column::name)
    }

    pub(crate) fn has_same_names(&self, other: &Self) -> bool {
        self.names().eq(other.names())
    }

    /// The same table and place, with these columns.
    pub(crate) fn with_names(&self, names: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        let header = Self::bind(self.version, self.table, names, self.form, self.line);
        Self { members: self.members.clone(), first_rows: self.first_rows.clone(), ..header }
    }

    /// The same columns in a table of another version, which may have other names for them.
    pub(crate) fn in_version(&self, version: Version, table: &'static Table) -> Self {
        let name_there =
            |column: &Column| match column.field().and_then(|field| table.column(field.name)) {
                Some(twin) => with_indices(twin.key, column.indices()),
                None => column.name().to_owned(),
            };
        Self::bind(version, table, self.columns.iter().map(name_there), self.form, self.line)
    }
}

fn pointer_within_row(column: &Column) -> String {
    match column.class {
        Class::Standard(field, _) if field.shape == Shape::Indexed => {
            format!("/{}/{}", field.member, column.place)
        }
        Class::Standard(field, _) => format!("/{}", field.member),
        Class::Optional => format!("/opt/{}", column.place),
        Class::Unknown => format!("/{}", escape_pointer(column.name())),
    }
}
