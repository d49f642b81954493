//! Walks the root object: takes in the metadata, and cuts the tables into batches.

use super::syntax::EXTENSION;
use std::collections::VecDeque;
use std::io::Read;
use std::sync::Arc;

use mztab_model::Version;
use mztab_model::spec::Table;
use mztab_model::support::members::document_extras;

use super::metadata::{field_of, flatten, stated_version};
use super::rows::header_of_first_row;
use super::scan::Scanner;
use super::syntax::{
    COMMENTS, JsonResult, METADATA, Members, column_names_of, comments_of, is_void, parser,
    syntax_error, text_of,
};
use crate::diagnostic::Code;
use crate::diagnostic::collector::{Collector, Note, Scope};
use crate::error::{Error, ErrorKind, Result};
use crate::limits::{MAX_COLUMNS, cost_of_json, cost_of_line, too_many_columns};
use crate::line::all_tables;
use crate::location::{Location, escape_pointer};
use crate::metadata::raw::{Anchor, RawEntry, RawMetadata};
use crate::metadata::section::MetadataLines;
use crate::metadata::version::choose_version;
use crate::options::{Form, ReadOptions};
use crate::stream::sniff::not_mztab;
use crate::stream::text::Text;
use crate::table::header::Header;
use crate::table::raw_rows::{RawRows, RowSyntax};

pub(crate) struct JsonSource<R> {
    scanner: Scanner<R>,
    options: ReadOptions,
    findings: Collector,
    metadata: RawMetadata,
    version: Version,
    place: Place,
    /// The header that the first row of the current table gave.
    header: Option<Arc<Header>>,
    /// The first member that names a table, even one without rows.
    first_table: Option<&'static str>,
    tables_with_rows: Vec<&'static str>,
    /// Members that are not tables, and not yet taken in.
    others: Vec<RootMember>,
    /// Whether those have all been read, in a look ahead for the metadata.
    has_all_others: bool,
    empty_tables: VecDeque<Arc<Header>>,
    /// What those members count against the limit on metadata.
    held: usize,
}

/// Where the scanner is in the root object.
#[derive(Clone, Copy)]
enum Place {
    BeforeFirstMember,
    AfterMember,
    BeforeRow { table: &'static str, index: u64 },
    End,
}

struct RootMember {
    name: String,
    value: String,
}

impl<R: Read> JsonSource<R> {
    /// Reads up to the first row. Tables that come before the metadata are held in memory.
    pub(crate) fn open(text: Text<R>, options: &ReadOptions) -> Result<(Self, Version)> {
        let mut source = Self {
            scanner: Scanner::new(text),
            options: options.clone(),
            findings: Collector::default(),
            metadata: RawMetadata::default(),
            version: Version::V2_0,
            place: Place::BeforeFirstMember,
            header: None,
            first_table: None,
            tables_with_rows: Vec::new(),
            others: Vec::new(),
            has_all_others: false,
            empty_tables: VecDeque::new(),
            held: 0,
        };
        source.scanner.expect(b'{', "an object")?;
        source.seek_rows()?;
        if let Place::BeforeRow { table, .. } = source.place {
            source.first_table = Some(table);
            if source.others.iter().all(|member| member.name != METADATA) {
                source.look_ahead_for_metadata()?;
            }
        }
        source.take_metadata()?;
        source.take_others()?;
        let version = source.version;
        Ok((source, version))
    }

    pub(crate) fn text(&self) -> &Text<R> {
        &self.scanner.text
    }

    /// The metadata so far.
    pub(crate) fn metadata(&self) -> &RawMetadata {
        &self.metadata
    }

    pub(crate) fn metadata_mut(&mut self) -> &mut RawMetadata {
        &mut self.metadata
    }

    /// What was found outside the cells of rows.
    pub(crate) fn findings(&self) -> Collector {
        self.findings.clone()
    }

    pub(crate) fn next_batch(&mut self, metadata: &Arc<MetadataLines>) -> Result<Option<RawRows>> {
        let syntax = RowSyntax::Json(Arc::clone(metadata));
        let Place::BeforeRow { table, index } = self.place else {
            self.take_others()?;
            return Ok(self.empty_tables.pop_front().map(|header| RawRows::new(header, syntax, 0)));
        };
        let table = self.table_of(table)?;
        let header = match self.header.take() {
            Some(known) if index > 0 => known,
            _ => Arc::new(Header::required(table, metadata, Form::Json)),
        };
        let mut batch = RawRows::new(header, syntax, index);
        let mut has_more = self.next_row(|row, index| batch.push(row, index))?;
        if index == 0 {
            batch.header = header_of_first_row(&batch, metadata)?;
            batch.header.report_columns(0, &mut self.findings);
            self.report_if_repeated(table);
        }
        while has_more && !batch.is_full() {
            has_more = self.next_row(|row, index| batch.push(row, index))?;
        }
        self.header = Some(Arc::clone(&batch.header));
        Ok(Some(batch))
    }

    /// Reads to the end of the root, and comes back.
    fn look_ahead_for_metadata(&mut self) -> Result<()> {
        let first_row = self.place;
        self.scanner.pin();
        while let Place::BeforeRow { .. } = self.place {
            self.next_row(|_, _| ())?;
            if self.scanner.ahead > self.options.max_held() {
                return Err(self
                    .options
                    .too_much_held("holding the tables that come before `metadata`"));
            }
        }
        self.scanner.rewind();
        self.place = first_row;
        self.has_all_others = true;
        Ok(())
    }

    /// Reads members until it stands before a row, or the root has ended.
    fn seek_rows(&mut self) -> Result<()> {
        while let Place::BeforeFirstMember | Place::AfterMember = self.place {
            if self.scanner.accept(b'}')? {
                self.place = Place::End;
                if self.scanner.peek()?.is_some() {
                    return Err(self.scanner.malformed("the end of the file"));
                }
            } else {
                self.next_member()?;
            }
        }
        Ok(())
    }

    fn next_member(&mut self) -> Result<()> {
        if let Place::AfterMember = self.place {
            self.scanner.expect(b',', "a comma or a closing brace")?;
        }
        self.place = Place::AfterMember;
        let name = self.take_name()?;
        if is_table_of_metaboscape(&name) {
            return Err(metaboscape());
        }

        let table = all_tables().map(|table| table.member).find(|member| *member == name);
        self.first_table = self.first_table.or(table);
        if let Some(table) = table
            && self.scanner.accept(b'[')?
        {
            if !self.scanner.accept(b']')? {
                self.place = Place::BeforeRow { table, index: 0 };
            }
            return Ok(());
        }
        let pointer = format!("/{}", escape_pointer(&name));
        let value = self.take_value().map_err(|error| error.at(Location::pointer(pointer)))?;
        if !self.has_all_others {
            self.others.push(RootMember { name, value });
        }
        Ok(())
    }

    fn take_name(&mut self) -> Result<String> {
        if self.scanner.peek()? != Some(b'"') {
            return Err(self.scanner.malformed("the name of a member"));
        }
        let name =
            text_of(&self.take_value()?).map_err(|error| syntax_error(&error, String::new()))?;
        self.scanner.expect(b':', "a colon")?;
        Ok(name)
    }

    /// The text of the next value, which is well formed and within the limits.
    fn take_value(&mut self) -> Result<String> {
        let max_held = self.options.max_held();
        let room = if self.has_all_others { max_held } else { max_held.saturating_sub(self.held) };
        // One string is held to the limit of a line; the metadata as a whole may be larger.
        let is_string = self.scanner.peek()? == Some(b'"');
        let limit = if is_string { self.options.max_line_length } else { max_held / 4 };
        let Some(length) = self.scanner.value_length(limit.min(room))? else {
            return Err(self.options.too_long("this JSON value"));
        };
        let value = self.scanner.rest()[..length].to_owned();
        self.scanner.advance(length);
        self.scanner.text.shrink();
        self.held += cost_of_json(&value);
        if !self.has_all_others && self.held > max_held {
            return Err(self.options.too_much_held("the JSON outside tables"));
        }

        let mut json = parser(&value);
        let parsed = json.next_skip().and_then(|()| json.finish());
        parsed.map_err(|error| syntax_error(&error, String::new()))?;
        Ok(value)
    }

    /// Gives the next row to `take`, with its index. Returns whether its table has more.
    #[inline]
    fn next_row(&mut self, take: impl FnOnce(&str, u64)) -> Result<bool> {
        let Place::BeforeRow { table, index } = self.place else { return Ok(false) };
        let in_row = |error: Error| error.at(Location::pointer(format!("/{table}/{index}")));
        let Some(length) =
            self.scanner.value_length(self.options.max_line_length).map_err(in_row)?
        else {
            return Err(in_row(self.options.too_long("the row")));
        };
        take(&self.scanner.rest()[..length], index);
        self.scanner.advance(length);

        if self.scanner.accept(b',')? {
            self.place = Place::BeforeRow { table, index: index + 1 };
            return Ok(true);
        }
        self.scanner.expect(b']', "a comma or a closing bracket").map_err(in_row)?;
        self.place = Place::AfterMember;
        self.seek_rows()?;
        Ok(false)
    }

    fn take_metadata(&mut self) -> Result<()> {
        if let Some(position) = self.others.iter().position(|member| member.name == METADATA) {
            let object = self.others.remove(position).value;
            let pointer = format!("/{METADATA}");
            if !object.starts_with('{') && !is_void(&object) {
                let error = Error::new(ErrorKind::Corrupt, "`metadata` must be an object");
                return Err(error.at(Location::pointer(pointer)));
            }
            let members =
                Members::of(&object).map_err(|error| syntax_error(&error, pointer.clone()))?;
            return self.flatten_metadata(&members, &pointer);
        }
        // Without that member, the root itself may be the metadata.
        let root: Vec<RootMember> =
            self.others.extract_if(.., |member| member.name != COMMENTS).collect();
        let members = root.iter().map(|member| (member.name.clone(), member.value.as_str()));
        self.flatten_metadata(&Members(members.collect()), "")
    }

    fn flatten_metadata(&mut self, members: &Members<'_>, pointer: &str) -> Result<()> {
        if members.get("mz_tab_version").is_some() {
            return Err(metaboscape());
        }
        if members.get(RawMetadata::version_key()).is_none() && self.first_table.is_none() {
            return Err(not_mztab(
                "JSON of another kind: it has neither `metadata` with `mzTab-version`, nor a table",
            ));
        }
        let malformed = |error| syntax_error(&error, pointer.to_owned());
        self.version = version_of(members, self.first_table).map_err(malformed)?;
        self.metadata =
            flatten(members, pointer, self.version, &mut self.findings).map_err(malformed)?;

        // The tab form of it must be within the limit too.
        let mut cost = 0;
        for entry in &self.metadata.entries {
            cost += entry.key.len() + cost_of_line(entry.value.as_deref().unwrap_or_default());
        }
        if cost > self.options.max_held() {
            return Err(self.options.too_much_held("the metadata"));
        }
        Ok(())
    }

    fn take_others(&mut self) -> Result<()> {
        for RootMember { name, value } in std::mem::take(&mut self.others) {
            if !is_void(&value) {
                self.take_other(name, &value)?;
            }
        }
        Ok(())
    }

    fn take_other(&mut self, name: String, value: &str) -> Result<()> {
        let pointer = format!("/{}", escape_pointer(&name));
        let malformed = |error| syntax_error(&error, pointer.clone());
        let corrupt =
            |cause| Error::new(ErrorKind::Corrupt, cause).at(Location::pointer(pointer.clone()));
        match name.as_str() {
            COMMENTS => {
                for comment in comments_of(value).map_err(malformed)? {
                    self.metadata.comments.push((comment.text, Anchor::Line(comment.line_number)));
                }
            }
            EXTENSION => {
                for (prefix, names) in headers_in(value).map_err(malformed)? {
                    self.take_empty_table(&prefix, &names)?;
                }
            }
            METADATA => return Err(corrupt("there is a second `metadata`")),
            _ if all_tables().any(|table| table.member == name) => {
                return Err(corrupt("a table must be an array of rows"));
            }
            _ => {
                let text = text_of(value).map_err(malformed)?.trim().to_owned();
                self.metadata.entries.push(RawEntry::at(
                    name,
                    Some(text),
                    Location::pointer(pointer),
                ));
            }
        }
        Ok(())
    }

    fn take_empty_table(&mut self, prefix: &str, names: &[String]) -> Result<()> {
        let Some(table) = self.version.spec().table(prefix) else { return Ok(()) };
        if names.len() > MAX_COLUMNS {
            return Err(too_many_columns());
        }
        let header = Header::bind(self.version, table, names, Form::Json, None);
        header.report_columns(0, &mut self.findings);
        self.empty_tables.push_back(Arc::new(header));
        Ok(())
    }

    fn table_of(&self, member: &str) -> Result<&'static Table> {
        if let Some(table) = self.version.spec().tables.iter().find(|table| table.member == member)
        {
            return Ok(table);
        }
        let message =
            format!("the file is mzTab {}, but this table is of another format", self.version);
        Err(Error::new(ErrorKind::Corrupt, message).at(Location::pointer(format!("/{member}"))))
    }

    fn report_if_repeated(&mut self, table: &'static Table) {
        let member = table.member;
        if !self.tables_with_rows.contains(&member) {
            self.tables_with_rows.push(member);
            return;
        }
        self.findings.add(Code::RepeatedHeader, Scope::Table(table.prefix), || {
            let message = format!("there is a second `{member}`; the rows of both are read");
            Note::at(Location::pointer(format!("/{member}")), message)
        });
    }
}

fn version_of(metadata: &Members<'_>, first_table: Option<&str>) -> JsonResult<Version> {
    if let Some(version) = stated_version(metadata)? {
        return Ok(version);
    }
    let declared = metadata.get(RawMetadata::version_key()).map(text_of).transpose()?;
    let table_fit = |version: Version| {
        version.spec().tables.iter().filter(|table| Some(table.member) == first_table).count()
    };
    let key_fit = |version: Version| {
        metadata
            .iter()
            .filter(|(name, _)| field_of(version.spec().metadata, name).is_some())
            .count()
    };
    Ok(choose_version(declared.as_deref(), table_fit, key_fit))
}

/// The prefix and the columns of each table without rows that the root's `x-mztab` names.
fn headers_in(extension: &str) -> JsonResult<Vec<(String, Vec<String>)>> {
    let by_prefix = Members::of(extension)?.get_or_null(document_extras::HEADERS);
    let mut headers = Vec::new();
    for (prefix, names) in Members::of(by_prefix)?.iter() {
        headers.push((prefix.to_owned(), column_names_of(names)?));
    }
    Ok(headers)
}

fn is_table_of_metaboscape(member: &str) -> bool {
    member.starts_with("small_molecule_")
        && all_tables().any(|table| table.member.eq_ignore_ascii_case(&member.replace('_', "")))
}

fn metaboscape() -> Error {
    not_mztab(
        "MetaboScape's JSON export, a dialect that has text in the place of the standard's \
         objects; export the tab form instead",
    )
}
