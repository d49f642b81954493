//! How jmzTab-m goes through the lines of a file.

use foldhash::HashSet;
use mztab_io::Location;
use mztab_io::rules::{Note, Scope, field_scope};
use mztab_io::wording::quoted;
use mztab_model::Version;
use mztab_model::spec::{Kind, Role, Table};
use mztab_model::v2_0::fields::{
    metadata as key, small_molecule_evidence as sme, small_molecule_feature as smf,
    small_molecule_summary as sml,
};

use super::cells::{Cell, check_row};
use super::grammar::{cells_of, integer, split, trim};
use super::header::Header;
use super::keys::{KeyPath, VERSION};
use super::metadata::{Metadata, commenting_out};
use super::refusals::Refusals;
use super::{message, needs};

/// Sections must come in this order. A table is given by its ordinal.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Section {
    Metadata,
    /// A table of mzTab 1.0, whose prefixes it still knows.
    Proteomics,
    Table(usize, Part),
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Part {
    Header,
    Rows,
}

impl Section {
    fn of(prefix: &str) -> Option<Self> {
        let part_in = |table: &Table| {
            let header = table.header_prefix.eq_ignore_ascii_case(prefix).then_some(Part::Header);
            header.or(table.prefix.eq_ignore_ascii_case(prefix).then_some(Part::Rows))
        };
        if prefix.eq_ignore_ascii_case("MTD") {
            return Some(Self::Metadata);
        }
        let own = VERSION
            .spec()
            .tables
            .iter()
            .find_map(|table| Some(Self::Table(table.ordinal, part_in(table)?)));
        own.or_else(|| {
            Version::V1_0.spec().tables.iter().find_map(part_in).map(|_| Self::Proteomics)
        })
    }
}

/// What it keeps of one table.
#[derive(Default)]
struct Rows {
    has_any: bool,
    ids: HashSet<i32>,
    /// Whether some row could not be split into its cells.
    lacks_ids: bool,
    /// The ids in the next table that rows name, each with its line and cell.
    references: Vec<(i32, u64, u32)>,
}

pub(super) struct LineReader {
    refusals: Refusals,
    metadata: Metadata,
    /// These two are by the ordinal of the table.
    headers: [Option<Header>; 3],
    rows: [Rows; 3],
    latest: Section,
    has_read_metadata: bool,
    has_stopped: bool,
}

impl LineReader {
    pub(super) fn new(refusals: Refusals) -> Self {
        Self {
            refusals,
            metadata: Metadata::default(),
            headers: Default::default(),
            rows: Default::default(),
            latest: Section::Metadata,
            has_read_metadata: false,
            has_stopped: false,
        }
    }

    /// Returns whether to read on.
    pub(super) fn take(&mut self, line: u64, text: &str) -> bool {
        let cells = cells_of(text);
        let (_, prefix) = cells[0];
        let is_comment =
            text.starts_with("COM") && (prefix == "COM" || prefix.eq_ignore_ascii_case("comment"));
        if trim(text).is_empty() || is_comment {
            return true;
        }
        let at = Location::line(line);
        let Some(section) = Section::of(prefix) else {
            self.refusals.add(message::LINE_PREFIX, Scope::File, || {
                Note::at(at, format!("{} is no prefix that jmzTab-m knows", quoted(prefix)))
            });
            return true;
        };
        if section < self.latest {
            self.refusals.add(message::LINE_ORDER, Scope::File, || {
                Note::at(
                    at.clone(),
                    format!("this {prefix} line comes after a later part of the file"),
                )
            });
        } else if section == Section::Proteomics {
            self.refusals.add_crash(Scope::File, || {
                Note::at(at, "this is a table of mzTab 1.0, at which jmzTab-m crashes")
            });
            return true;
        }
        match section {
            Section::Metadata => {
                self.has_read_metadata = true;
                self.has_stopped = !self.metadata.take(line, &cells, &mut self.refusals);
            }
            Section::Proteomics => {}
            Section::Table(ordinal, part) => {
                self.latest = self.latest.max(Section::Table(ordinal, Part::Rows));
                match part {
                    Part::Header => {
                        self.take_header(&VERSION.spec().tables[ordinal], line, &cells[1..])
                    }
                    Part::Rows => self.take_row(&VERSION.spec().tables[ordinal], line, &cells[1..]),
                }
            }
        }
        !self.has_stopped
    }

    fn take_header(&mut self, table: &'static Table, line: u64, cells: &[(usize, &str)]) {
        let header = Header::read(table, line, cells, &self.metadata, &mut self.refusals);
        header.check_fixed_columns(line, &mut self.refusals);
        let unit = match table.prefix {
            sml::ROW_PREFIX => {
                Some((key::SMALL_MOLECULE_QUANTIFICATION_UNIT, message::MOLECULE_UNIT))
            }
            smf::ROW_PREFIX => {
                Some((key::SMALL_MOLECULE_FEATURE_QUANTIFICATION_UNIT, message::FEATURE_UNIT))
            }
            _ => None,
        };
        if let Some((key, message)) = unit.filter(|(key, _)| !self.metadata.has(key)) {
            needs::report_absent(KeyPath::of_fields(key, 1, None), message, &mut self.refusals);
        }
        let has_scale = self.metadata.has(key::SMALL_MOLECULE_IDENTIFICATION_RELIABILITY);
        if table.prefix == sml::ROW_PREFIX && !has_scale {
            self.refusals.add(message::NO_SCALE, Scope::File, || {
                let text = "jmzTab-m stops here, since there is no small_molecule-identification_reliability; \
                            it finds no fault in what follows, and gives its callers no content";
                Note::at(Location::line(line), text)
            });
            self.has_stopped = true;
            return;
        }
        header.check_indexed_columns(line, &self.metadata, &mut self.refusals);
        self.headers[table.ordinal] = Some(header);
    }

    fn take_row(&mut self, table: &Table, line: u64, texts: &[(usize, &str)]) {
        let rows = &mut self.rows[table.ordinal];
        rows.has_any = true;
        let Some(header) = &self.headers[table.ordinal] else {
            rows.lacks_ids = true;
            self.refusals.add(message::NO_HEADER, Scope::Table(table.prefix), || {
                Note::at(
                    Location::line(line),
                    format!("this {} row has no header above it", table.prefix),
                )
            });
            return;
        };
        rows.add(&check_row(header, line, texts, &self.metadata, &mut self.refusals), line);
    }

    pub(super) fn finish(mut self) -> Refusals {
        // If it could not read one line of the metadata, all else follows from that.
        if self.has_stopped || (!self.has_read_metadata && self.refusals.is_refused()) {
            return self.refusals;
        }
        needs::check(&self.metadata, &mut self.refusals);
        self.check_units();
        self.check_references();
        self.check_tables();
        self.refusals
    }

    fn check_units(&mut self) {
        for (prefix, unit) in &self.metadata.units {
            let mut headers = self.headers.iter().flatten();
            let Some(header) = headers.find(|header| header.table.prefix == *prefix) else {
                continue;
            };
            let Some((column, _)) = unit.value.split_once('=') else { continue };
            if self.rows[header.table.ordinal].has_any && !header.has(trim(column)) {
                self.refusals.add(message::UNIT_COLUMN, Scope::Metadata, || {
                    let text = format!("the {prefix} table has no column {}", quoted(column));
                    Note::at(Location::line(unit.line).cell(3), text)
                        .repair(commenting_out(unit.line))
                });
            }
        }
    }

    /// It follows references only as far as the tables have rows, from the first on.
    fn check_references(&mut self) {
        let tables =
            self.rows.iter().zip(VERSION.spec().tables).take_while(|(rows, _)| rows.has_any);
        for ((rows, table), (next, next_table)) in tables.clone().zip(tables.skip(1)) {
            let Some(field) =
                table.columns.iter().find(|field| field.target == Some(next_table.prefix))
            else {
                continue;
            };
            for &(id, line, cell) in &rows.references {
                if !next.lacks_ids && !next.ids.contains(&id) {
                    self.refusals.add(message::ROW_REFERENCE, field_scope(table, field), || {
                        let text = format!(
                            "{} names {id}, which no {} row has",
                            field.key, next_table.prefix
                        );
                        Note::at(Location::line(line).cell(cell as usize), text)
                    });
                }
            }
        }
    }

    fn check_tables(&mut self) {
        let messages = [
            (sml::ROW_PREFIX, message::NO_MOLECULES),
            (smf::ROW_PREFIX, message::NO_FEATURES),
            (sme::ROW_PREFIX, message::NO_EVIDENCE),
        ];
        for (rows, (prefix, message)) in self.rows.iter().zip(messages) {
            // It remarks on the other tables only where it has nothing graver to say.
            if !rows.has_any && (message == message::NO_MOLECULES || !self.refusals.is_refused()) {
                self.refusals.add(message, Scope::Table(prefix), || {
                    Note::new(format!("the file has no {prefix} row"))
                });
            }
        }
    }
}

impl Rows {
    fn add(&mut self, cells: &[Cell<'_>], line: u64) {
        self.lacks_ids |= cells.is_empty();
        for cell in cells {
            let Some(field) = cell.field().filter(|field| field.kind == Kind::RowId) else {
                continue;
            };
            if field.role == Some(Role::Id) {
                self.ids.extend(integer(cell.text));
            } else {
                let place = cell.location().column.unwrap_or_default();
                self.references
                    .extend(split(cell.text, '|').filter_map(integer).map(|id| (id, line, place)));
            }
        }
    }
}
