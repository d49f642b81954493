//! A table's columns, bound by name once per header.

use std::sync::Arc;

use foldhash::{HashMap, HashSet};
use mztab_model::spec::{Field, Kind, Need, Shape, Table};
use mztab_model::support::Index;
use mztab_model::{Row, Version};

use crate::diagnostic::collector::{Collector, Note, fingerprint};
use crate::diagnostic::{Code, Location};
use crate::error::Result;
use crate::json::escape_pointer;
use crate::limits::{MAX_COLUMNS, too_many_columns};
use crate::metadata::MetadataLines;
use crate::metadata::key::{with_indices, without_indices};
use crate::names::UniqueNames;
use crate::options::{Completion, Form};
use crate::value::{breaks_line, report_line_break};
use crate::wording::{nearest, quoted};

pub(crate) const OPT: &str = "opt_";

/// Whether the name of an `opt_` column may have this character.
pub fn is_legal_in_name(character: char) -> bool {
    character.is_ascii_alphanumeric() || "_-[]:".contains(character)
}

/// The name with an underscore for each character that an `opt_` column may not have.
pub fn legal_name(name: &str) -> String {
    name.replace(|character| !is_legal_in_name(character), "_")
}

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
    pub(crate) repeat: u32,
    /// Its place among the columns of its group, or of its class.
    pub(crate) place: usize,
    scope: u64,
}

impl Column {
    /// The name: canonical for a standard column, else as written.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Its field; `None` for `opt_` and unknown columns.
    #[inline]
    pub fn field(&self) -> Option<&'static Field> {
        if let Class::Standard(field, _) = self.class { Some(field) } else { None }
    }

    /// The indices in the name of a standard column: `[3]` for `abundance_assay[3]`.
    pub fn indices(&self) -> &[u32] {
        if let Class::Standard(field, index) = &self.class {
            &index[..field.over.len()]
        } else {
            &[]
        }
    }

    #[inline]
    pub(crate) fn index(&self) -> Index {
        if let Class::Standard(_, index) = self.class { index } else { [0; 2] }
    }

    /// Whether it is an `opt_` column.
    pub fn is_optional(&self) -> bool {
        matches!(self.class, Class::Optional)
    }

    /// Tells this column of this table from all others, for diagnostics.
    #[doc(hidden)]
    #[inline]
    pub fn scope(&self) -> u64 {
        self.scope
    }

    /// The name that rows give its cells.
    pub(crate) fn cell_name(&self) -> &str {
        if self.is_optional() { &self.name[OPT.len()..] } else { &self.name }
    }

    fn identity(&self) -> (&str, bool, u32) {
        (&self.name, self.field().is_some(), self.repeat)
    }

    /// Sorts columns into the order of the specification.
    #[doc(hidden)]
    pub fn rank(&self, table: &Table) -> (usize, Index, usize) {
        match self.class {
            Class::Standard(field, index) => {
                let leader =
                    table.columns[..=field.ordinal].iter().rposition(|field| !field.interleaved);
                (leader.unwrap_or_default(), index, field.ordinal)
            }
            Class::Unknown => (table.columns.len(), [0; 2], 0),
            Class::Optional => (table.columns.len() + 1, [0; 2], 0),
        }
    }
}

/// One cell of a typed row, and where a record has it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Slot {
    pub(crate) ordinal: usize,
    pub(crate) index: Index,
    /// Past the last column if the header lacks the field.
    pub(crate) position: usize,
    /// The field's bit if its cells often repeat from row to row, else 0.
    pub(crate) repeat_bit: u128,
}

fn slots(table: &Table, groups: &[Vec<usize>], columns: &[Column]) -> Vec<Slot> {
    let mut slots = Vec::new();
    for (field, group) in table.columns.iter().zip(groups) {
        let single = field.shape != Shape::Indexed;
        let repeats = single && !matches!(field.kind, Kind::Number | Kind::RowId);
        let repeat_bit = u128::from(repeats).unbounded_shl(field.ordinal as u32);
        let absent = (single && group.is_empty()).then_some(usize::MAX);
        slots.extend(group.iter().copied().chain(absent).map(|position| {
            let index = columns.get(position).map_or([0; 2], Column::index);
            Slot { ordinal: field.slot, index, position, repeat_bit }
        }));
    }
    slots
}

/// The columns of a table, in the order of the input.
#[derive(Clone, Debug)]
pub struct Header {
    version: Version,
    table: &'static Table,
    columns: Vec<Column>,
    form: Form,
    line: Option<u64>,
    /// The positions of each field's columns, by ascending index.
    groups: Vec<Vec<usize>>,
    optional: Vec<usize>,
    unknown: Vec<usize>,
    by_name: HashMap<String, Vec<usize>>,
    pub(crate) slots: Vec<Slot>,
    /// The unknown columns that JSON rows have as members of their own. Unlike an unknown
    /// column of the tab form, such a member is no error.
    pub(crate) members: HashSet<String>,
}

impl Header {
    /// Binds the names of a header that no file had.
    #[doc(hidden)]
    pub fn new(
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
        let (mut columns, mut taken) = (Vec::new(), HashSet::default());
        let (mut groups, mut optional, mut unknown) =
            (vec![Vec::new(); table.columns.len()], Vec::new(), Vec::new());
        let mut by_name = HashMap::<String, Vec<usize>>::default();
        for (position, written) in names.into_iter().enumerate() {
            let (name, class) = match classify(table, written.as_ref()) {
                (name, Class::Standard(field, index)) if !taken.insert((field.ordinal, index)) => {
                    (name, Class::Unknown)
                }
                classified => classified,
            };
            let mut repeat = 0;
            if let Class::Standard(field, _) = class {
                groups[field.ordinal].push(position);
            } else {
                if matches!(class, Class::Optional) { &mut optional } else { &mut unknown }
                    .push(position);
                let namesakes = by_name.entry(name.clone()).or_default();
                repeat = namesakes.len() as u32;
                namesakes.push(position);
            }
            columns.push(Column {
                scope: fingerprint((table.prefix, &name)),
                name,
                class,
                repeat,
                place: 0,
            });
        }
        groups
            .iter_mut()
            .for_each(|group| group.sort_by_key(|position| columns[*position].rank(table)));
        for group in groups.iter().chain([&optional, &unknown]) {
            group.iter().enumerate().for_each(|(place, position)| columns[*position].place = place);
        }
        let slots = slots(table, &groups, &columns);
        let members = HashSet::default();
        Self {
            version,
            table,
            columns,
            form,
            line,
            groups,
            optional,
            unknown,
            by_name,
            slots,
            members,
        }
    }

    /// The version of the file.
    pub fn version(&self) -> Version {
        self.version
    }

    /// The table.
    pub fn table(&self) -> &'static Table {
        self.table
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
            return self.columns.iter().position(|column| column.name == name);
        }
        match classify(self.table, name) {
            (canonical, Class::Standard(field, index)) if canonical == name => {
                self.standard(field, index)
            }
            _ => self.namesakes(name).first().copied(),
        }
    }

    /// The positions of the columns of the field with this [`Field::name`], by ascending index.
    pub fn positions_of(&self, field_name: &str) -> &[usize] {
        self.table.column(field_name).map_or(&[], |field| self.group(field))
    }

    /// Whether its rows are of the type `R`.
    pub fn holds<R: Row>(&self) -> bool {
        self.table.columns.iter().map(|field| field.key).eq(R::COLUMNS.iter().copied())
    }

    #[doc(hidden)]
    pub fn form(&self) -> Form {
        self.form
    }

    #[inline]
    pub(crate) fn group(&self, field: &Field) -> &[usize] {
        &self.groups[field.ordinal]
    }

    /// The position of one column of a field.
    #[doc(hidden)]
    pub fn standard(&self, field: &Field, index: Index) -> Option<usize> {
        let group = self.group(field);
        let place = group.binary_search_by_key(&index, |position| self.columns[*position].index());
        place.ok().map(|place| group[place])
    }

    /// The position of a column of another header of the same table.
    pub(crate) fn position_like(&self, column: &Column) -> Option<usize> {
        match column.class {
            Class::Standard(field, index) => self.standard(field, index),
            _ => self.namesakes(&column.name).get(column.repeat as usize).copied(),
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

    /// The place of the header, or of one of its cells.
    #[doc(hidden)]
    pub fn location(&self, position: Option<usize>) -> Location {
        match (self.form, self.line) {
            (Form::Json, _) => self.row_location(0, position),
            (_, Some(line)) => self.row_location(line, position),
            _ => Location::default(),
        }
    }

    /// The place of a row, or of one of its cells. `row` is its line, or its index in JSON.
    #[doc(hidden)]
    pub fn row_location(&self, row: u64, position: Option<usize>) -> Location {
        if self.form == Form::Tab {
            return position
                .map_or(Location::line(row), |position| Location::line(row).cell(position + 2));
        }
        let member = position.and_then(|position| self.columns.get(position)).map(|column| {
            match column.class {
                Class::Standard(field, _) if field.shape == Shape::Indexed => {
                    format!("/{}/{}", field.member, column.place)
                }
                Class::Standard(field, _) => format!("/{}", field.member),
                Class::Optional => format!("/opt/{}", column.place),
                Class::Unknown => format!("/{}", escape_pointer(&column.name)),
            }
        });
        Location::pointer(format!("/{}/{row}{}", self.table.member, member.unwrap_or_default()))
    }

    /// The same table and place, with these columns.
    pub(crate) fn with_names(&self, names: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        let header = Self::bind(self.version, self.table, names, self.form, self.line);
        Self { members: self.members.clone(), ..header }
    }

    /// The same columns, in the order of the specification.
    pub(crate) fn sorted(&self) -> Self {
        let mut columns: Vec<&Column> = self.columns.iter().collect();
        columns.sort_by_key(|column| column.rank(self.table));
        self.with_names(columns.into_iter().map(Column::name))
    }

    pub(crate) fn has_same_names(&self, other: &Self) -> bool {
        self.names().eq(other.names())
    }

    /// An `opt_global_` name for each JSON member that the standard lacks.
    pub(crate) fn names_for_members(&self) -> HashMap<String, String> {
        let mut names = HashMap::default();
        if self.members.is_empty() {
            return names;
        }
        let mut taken = UniqueNames::of_columns(self.names());
        for member in self.names().filter(|name| self.members.contains(*name)) {
            if !names.contains_key(member) {
                let name = if member.is_empty() { "unnamed" } else { member };
                let legal = legal_name(&format!("{OPT}global_{name}"));
                names.insert(member.to_owned(), taken.take(&legal));
            }
        }
        names
    }

    /// The same columns, some of them under new names.
    #[doc(hidden)]
    pub fn renamed(&self, new_names: &HashMap<String, String>) -> Self {
        self.with_names(self.names().map(|name| new_names.get(name).map_or(name, String::as_str)))
    }

    /// Whether every column of `other` is here.
    pub(crate) fn covers(&self, other: &Self) -> bool {
        self.lacking(other).next().is_none()
    }

    pub(crate) fn lacking<'a>(&'a self, other: &'a Self) -> impl Iterator<Item = &'a str> {
        let own: HashSet<_> = self.columns.iter().map(Column::identity).collect();
        other
            .columns
            .iter()
            .filter(move |column| !own.contains(&column.identity()))
            .map(Column::name)
    }

    /// These columns, then those that only `other` has.
    pub(crate) fn union(&self, other: &Self) -> Self {
        self.with_names(self.names().chain(self.lacking(other)))
    }

    /// The columns that every such table is written with.
    pub(crate) fn required(table: &'static Table, metadata: &MetadataLines, form: Form) -> Self {
        let always = table
            .columns
            .iter()
            .filter(|field| field.need == Need::Required && field.when.is_empty());
        let names = always.flat_map(|field| match field.shape {
            Shape::Indexed => {
                metadata.declared(field).map(|index| with_indices(field.key, &index)).collect()
            }
            _ => vec![field.key.to_owned()],
        });
        Self::bind(metadata.version(), table, names, form, None)
    }

    /// The plan that rows are written by: these and the required columns, in canonical order.
    pub(crate) fn planned(&self, metadata: &MetadataLines, completion: Completion) -> Self {
        let required;
        let mut columns: Vec<&Column> = self.columns.iter().collect();
        if completion != Completion::None {
            required = Self::required(self.table, metadata, self.form);
            for column in &required.columns {
                let is_nullable = column.field().is_some_and(|field| field.nullable);
                let may_add = completion == Completion::Full || is_nullable;
                if may_add && self.position_like(column).is_none() {
                    columns.push(column);
                }
            }
            columns.sort_by_key(|column| column.rank(self.table));
        }
        // A nameless column at the end would be taken for padding.
        if let Some(last_named) = columns.iter().rposition(|column| !column.name.is_empty()) {
            columns[last_named..].rotate_left(1);
        }
        Self::new(self.version, self.table, columns.into_iter().map(Column::name))
    }

    /// Reports the columns that are unknown or repeated.
    pub(crate) fn report(&self, from: usize, findings: &mut Collector) {
        for (position, column) in
            self.columns.iter().enumerate().skip(from).filter(|(_, c)| c.field().is_none())
        {
            let (name, prefix) = (|| quoted(&column.name), self.table.prefix);
            let at = |message: String| Note::at(self.location(Some(position)), message);
            let (template, indices) = without_indices(&column.name);
            let (scope, variant) = (fingerprint(prefix), fingerprint(&template));
            // A member is written under a name of our own.
            if breaks_line(&column.name) && !self.members.contains(&column.name) {
                report_line_break(&column.name, scope, || self.location(Some(position)), findings);
            }
            if column.name.is_empty() && !self.members.contains("") {
                findings.add(Code::UnknownColumn, column.scope, || {
                    at(format!("a column of the {prefix} table has no name"))
                });
            } else if column.repeat > 0
                || matches!(classify(self.table, &column.name).1, Class::Standard(..))
            {
                findings.add_distinct(Code::DuplicateColumn, scope, variant, || {
                    at(format!("the column {} occurs twice", name()))
                });
            } else if !column.is_optional() {
                let is_member = self.members.contains(&column.name);
                let code = if is_member { Code::UnknownMember } else { Code::UnknownColumn };
                findings.add_distinct(code, scope, variant, || {
                    let help = match nearest(
                        &template,
                        self.table.columns.iter().map(|field| field.key),
                    ) {
                        Some(near) => format!("did you mean `{}`?", with_indices(near, &indices)),
                        None => format!(
                            "name a column of your own {}",
                            quoted(&format!("opt_global_{}", column.name))
                        ),
                    };
                    at(format!("{} is not a column of the {prefix} table", name())).help(help)
                });
            }
        }
    }
}

/// Gathers the columns of all the headers of one table, in time linear in their number.
pub(crate) struct HeaderUnion {
    first: Arc<Header>,
    latest: Arc<Header>,
    /// The columns that only later headers have, and what tells them apart.
    further: Vec<String>,
    identities: HashSet<(String, bool, u32)>,
    members: HashSet<String>,
}

impl HeaderUnion {
    pub(crate) fn new(first: &Arc<Header>) -> Self {
        Self {
            first: Arc::clone(first),
            latest: Arc::clone(first),
            further: Vec::new(),
            identities: HashSet::default(),
            members: first.members.clone(),
        }
    }

    pub(crate) fn add(&mut self, header: &Arc<Header>) -> Result<()> {
        if Arc::ptr_eq(&self.latest, header) {
            return Ok(());
        }
        self.latest = Arc::clone(header);
        for column in &header.columns {
            let (name, is_standard, repeat) = column.identity();
            if self.first.position_like(column).is_none()
                && self.identities.insert((name.to_owned(), is_standard, repeat))
            {
                self.further.push(name.to_owned());
            }
        }
        self.members.extend(header.members.iter().cloned());
        if self.first.columns.len() + self.further.len() > MAX_COLUMNS {
            return Err(too_many_columns().at(header.location(None)));
        }
        Ok(())
    }

    /// The columns of the first header, then the others as they came.
    pub(crate) fn finish(self) -> Arc<Header> {
        if self.further.is_empty() && self.members == self.first.members {
            return self.first;
        }
        let names = self.first.names().chain(self.further.iter().map(String::as_str));
        Arc::new(Header { members: self.members, ..self.first.with_names(names) })
    }
}

/// The canonical name and the class of a column.
pub(crate) fn classify(table: &'static Table, written: &str) -> (String, Class) {
    if let Some(rest) = written
        .get(..OPT.len())
        .filter(|start| start.eq_ignore_ascii_case(OPT))
        .map(|_| &written[OPT.len()..])
    {
        // The scope is the standard's word, and the rest the producer's.
        let scope = rest.find(['_', '[']).filter(|_| !written.starts_with(OPT)).unwrap_or_default();
        return (
            format!("{OPT}{}{}", rest[..scope].to_ascii_lowercase(), &rest[scope..]),
            Class::Optional,
        );
    }
    let (template, indices) = without_indices(&written.replace(char::is_whitespace, ""));
    match table.columns.iter().find(|field| {
        field.key.eq_ignore_ascii_case(&template) && field.over.len() == indices.len()
    }) {
        Some(field) => {
            let index = [0, 1].map(|at| indices.get(at).copied().unwrap_or_default());
            (with_indices(field.key, &indices), Class::Standard(field, index))
        }
        None => (written.to_owned(), Class::Unknown),
    }
}
