//! Walks the root object: takes in the metadata, and cuts the tables into batches.

use std::collections::VecDeque;
use std::io::Read;
use std::sync::Arc;

use mztab_model::Version;
use mztab_model::spec::Table;

use super::metadata::{field_of, flatten, stated_version};
use super::scan::Scanner;
use super::value::{comments_of, text_of, texts_of};
use super::{
    COMMENTS, EXTENSION, METADATA, escape_pointer, is_void, members, parser, raw_value, rows,
    syntax_error,
};
use crate::diagnostic::collector::{Collector, Note};
use crate::diagnostic::{Code, Location};
use crate::error::{Error, ErrorKind, Result};
use crate::limits::{MAX_COLUMNS, cost_of_json, cost_of_line, too_many_columns};
use crate::line::all_tables;
use crate::metadata::raw::{Anchor, RawEntry, RawMetadata};
use crate::metadata::{MetadataLines, version};
use crate::options::{Form, ReadOptions};
use crate::stream::sniff;
use crate::stream::text::Text;
use crate::table::block::{RawRows, RowSyntax};
use crate::table::header::Header;

pub(crate) struct JsonSource<R> {
    pub(crate) scanner: Scanner<R>,
    pub(crate) findings: Collector,
    pub(crate) metadata: RawMetadata,
    options: ReadOptions,
    version: Version,
    /// The array that the scanner is in, before a row: its member, and the index of that row.
    array: Option<(&'static str, u64)>,
    /// The header that the first row of that array gave.
    header: Option<Arc<Header>>,
    /// The first member that names a table, even one without rows.
    first_table: Option<&'static str>,
    tables_with_rows: Vec<&'static str>,
    first_member: bool,
    ended: bool,
    /// Members that are not tables, and not yet taken in.
    others: Vec<(String, String)>,
    /// Whether those have all been read, in a look ahead for the metadata.
    others_done: bool,
    empty_tables: VecDeque<Arc<Header>>,
    held: usize,
}

impl<R: Read> JsonSource<R> {
    /// Reads up to the first row. Tables that come before the metadata are held in memory.
    pub(crate) fn open(text: Text<R>, options: &ReadOptions) -> Result<(Self, Version)> {
        let mut source = Self {
            scanner: Scanner::new(text),
            findings: Collector::default(),
            metadata: RawMetadata::default(),
            options: options.clone(),
            version: Version::V2_0,
            array: None,
            header: None,
            first_table: None,
            tables_with_rows: Vec::new(),
            first_member: true,
            ended: false,
            others: Vec::new(),
            others_done: false,
            empty_tables: VecDeque::new(),
            held: 0,
        };
        source.scanner.expect(b'{', "an object")?;
        source.seek_rows()?;
        let first_rows = source.array;
        if first_rows.is_some() && source.others.iter().all(|member| member.0 != METADATA) {
            source.scanner.pin();
            while source.array.is_some() {
                source.next_row(|_, _| ())?;
                if source.scanner.ahead > options.max_held() {
                    return Err(
                        options.too_much_held("holding the tables that come before `metadata`")
                    );
                }
            }
            source.scanner.rewind();
            (source.array, source.ended, source.others_done) = (first_rows, false, true);
        }
        source.take_metadata(first_rows.map(|array| array.0).or(source.first_table))?;
        source.take_others()?;
        let version = source.version;
        Ok((source, version))
    }

    /// Reads members until it stands before a row, or the root has ended.
    fn seek_rows(&mut self) -> Result<()> {
        while !self.ended && self.array.is_none() {
            if self.scanner.accept(b'}')? {
                self.ended = true;
                return self
                    .scanner
                    .peek()?
                    .map_or(Ok(()), |_| Err(self.scanner.malformed("the end of the file")));
            }
            if !std::mem::take(&mut self.first_member) {
                self.scanner.expect(b',', "a comma or a closing brace")?;
            }
            if self.scanner.peek()? != Some(b'"') {
                return Err(self.scanner.malformed("the name of a member"));
            }
            let name = text_of(&self.take_value("")?)
                .map_err(|error| syntax_error(&error, String::new()))?;
            self.scanner.expect(b':', "a colon")?;
            if name.starts_with("small_molecule_")
                && all_tables().any(|t| t.member.eq_ignore_ascii_case(&name.replace('_', "")))
            {
                return Err(metaboscape());
            }
            let table = all_tables().find(|table| table.member == name).map(|table| table.member);
            self.first_table = self.first_table.or(table);
            match table {
                Some(member) if self.scanner.accept(b'[')? => {
                    self.array = (!self.scanner.accept(b']')?).then_some((member, 0))
                }
                _ => {
                    let value = self.take_value(&name)?;
                    if !self.others_done {
                        self.others.push((name, value));
                    }
                }
            }
        }
        Ok(())
    }

    fn take_value(&mut self, member: &str) -> Result<String> {
        let pointer = || {
            if member.is_empty() { String::new() } else { format!("/{}", escape_pointer(member)) }
        };
        let at = |error: Error| {
            if member.is_empty() { error } else { error.at(Location::pointer(pointer())) }
        };
        let room = if self.others_done {
            self.options.max_held()
        } else {
            self.options.max_held().saturating_sub(self.held)
        };
        // One string is held to the limit of a line; the metadata as a whole may be larger.
        let is_string = self.scanner.peek()? == Some(b'"');
        let limit = if is_string {
            room.min(self.options.max_line_length)
        } else {
            room.min(self.options.max_held() / 4)
        };
        let length = self
            .scanner
            .value_length(limit)
            .map_err(at)?
            .ok_or_else(|| at(self.options.too_long("this JSON value")))?;
        let value = self.scanner.rest()[..length].to_owned();
        self.scanner.advance(length);
        self.held += cost_of_json(&value);
        if !self.others_done && self.held > self.options.max_held() {
            return Err(at(self.options.too_much_held("the JSON outside tables")));
        }
        let mut json = parser(&value);
        raw_value(&mut json)
            .and_then(|_| json.finish())
            .map_err(|error| syntax_error(&error, pointer()))?;
        Ok(value)
    }

    /// Gives the next row to `take`, with its index. Returns whether its table has more.
    #[inline]
    fn next_row(&mut self, take: impl FnOnce(&str, u64)) -> Result<bool> {
        let Some((member, index)) = self.array else { return Ok(false) };
        let at = |error: Error| error.at(Location::pointer(format!("/{member}/{index}")));
        let length = self.scanner.value_length(self.options.max_line_length).map_err(at)?;
        let length = length.ok_or_else(|| at(self.options.too_long("the row")))?;
        take(&self.scanner.rest()[..length], index);
        self.scanner.advance(length);
        let more = self.scanner.accept(b',')?;
        self.array = more.then_some((member, index + 1));
        if !more {
            self.scanner.expect(b']', "a comma or a closing bracket").map_err(at)?;
            self.seek_rows()?;
        }
        Ok(more)
    }

    fn take_metadata(&mut self, table: Option<&str>) -> Result<()> {
        let own = self
            .others
            .iter()
            .position(|member| member.0 == METADATA)
            .map(|position| self.others.remove(position).1);
        // Without that member, the root itself may be the metadata.
        let pointer = if own.is_some() { "/metadata" } else { "" };
        let malformed = |error| syntax_error(&error, pointer.to_owned());
        let root = if own.is_some() {
            Vec::new()
        } else {
            self.others.extract_if(.., |member| member.0 != COMMENTS).collect()
        };
        let members = match &own {
            Some(text) => members(text).map_err(malformed)?,
            None => root.iter().map(|(name, value)| (name.clone(), value.as_str())).collect(),
        };
        if members.iter().any(|member| member.0 == "mz_tab_version") {
            return Err(metaboscape());
        }
        let declared = members.iter().find(|member| member.0 == RawMetadata::version_key());
        let declared = declared.map(|member| text_of(member.1)).transpose().map_err(malformed)?;
        if declared.is_none() && table.is_none() {
            return Err(sniff::not_mztab(
                "JSON of another kind: it has neither `metadata` with `mzTab-version`, nor a table",
            ));
        }
        let table_fit = |version: Version| {
            version.spec().tables.iter().filter(|known| Some(known.member) == table).count()
        };
        let key_fit = |version: Version| {
            members.iter().filter(|m| field_of(version.spec().metadata, &m.0).is_some()).count()
        };
        let stated = stated_version(&members).map_err(malformed)?;
        self.version =
            stated.unwrap_or_else(|| version::choose(declared.as_deref(), table_fit, key_fit));
        self.metadata =
            flatten(&members, pointer, self.version, &mut self.findings).map_err(malformed)?;
        // The tab form of it must be within the limit too.
        let cost = |entry: &RawEntry| {
            entry.key.len() + cost_of_line(entry.value.as_deref().unwrap_or_default())
        };
        if self.metadata.entries.iter().map(cost).sum::<usize>() > self.options.max_held() {
            return Err(self.options.too_much_held("the metadata"));
        }
        Ok(())
    }

    fn take_others(&mut self) -> Result<()> {
        for (name, value) in
            std::mem::take(&mut self.others).into_iter().filter(|member| !is_void(&member.1))
        {
            let pointer = format!("/{}", escape_pointer(&name));
            let malformed = |error| syntax_error(&error, pointer.clone());
            if name == COMMENTS {
                let comments = comments_of(&value).map_err(malformed)?.into_iter();
                self.metadata.comments.extend(
                    comments.map(|comment| (comment.text, Anchor::Line(comment.line_number))),
                );
            } else if name == EXTENSION {
                let headers = members(&value)
                    .map_err(malformed)?
                    .into_iter()
                    .find(|member| member.0 == "headers");
                for (prefix, names) in
                    members(headers.map_or("null", |member| member.1)).map_err(malformed)?
                {
                    let Some(table) = self.version.spec().table(&prefix) else { continue };
                    let names = Some(texts_of(names).map_err(malformed)?)
                        .filter(|names| names.len() <= MAX_COLUMNS);
                    let header = Header::bind(
                        self.version,
                        table,
                        names.ok_or_else(too_many_columns)?,
                        Form::Json,
                        None,
                    );
                    header.report(0, &mut self.findings);
                    self.empty_tables.push_back(Arc::new(header));
                }
            } else if name == METADATA || all_tables().any(|table| table.member == name) {
                let cause = if name == METADATA {
                    "there is a second `metadata`"
                } else {
                    "a table must be an array of rows"
                };
                return Err(Error::new(ErrorKind::Corrupt, cause).at(Location::pointer(pointer)));
            } else {
                let value = text_of(&value).map_err(malformed)?.trim().to_owned();
                let entry = RawEntry::at(name, Some(value), Location::pointer(pointer));
                self.metadata.entries.push(entry);
            }
        }
        Ok(())
    }

    fn table_of(&self, member: &str) -> Result<&'static Table> {
        self.version.spec().tables.iter().find(|table| table.member == member).ok_or_else(|| {
            let message =
                format!("the file is mzTab {}, but this table is of another format", self.version);
            Error::new(ErrorKind::Corrupt, message).at(Location::pointer(format!("/{member}")))
        })
    }

    fn report_if_repeated(&mut self, table: &'static Table) {
        if !self.tables_with_rows.contains(&table.member) {
            return self.tables_with_rows.push(table.member);
        }
        self.findings.add(Code::RepeatedHeader, table.ordinal as u64, || {
            let message =
                format!("there is a second `{}`; the rows of both are read", table.member);
            Note::at(Location::pointer(format!("/{}", table.member)), message)
        });
    }

    pub(crate) fn next_batch(&mut self, metadata: &Arc<MetadataLines>) -> Result<Option<RawRows>> {
        let syntax = || RowSyntax::Json(Arc::clone(metadata));
        let Some((member, index)) = self.array else {
            self.take_others()?;
            return Ok(self
                .empty_tables
                .pop_front()
                .map(|header| RawRows::new(header, syntax(), 0)));
        };
        let table = self.table_of(member)?;
        let known = self.header.take().filter(|_| index > 0);
        let header = known
            .clone()
            .unwrap_or_else(|| Arc::new(Header::required(table, metadata, Form::Json)));
        let mut batch = RawRows::new(header, syntax(), index);
        let mut more = self.next_row(|row, index| batch.push(row, index))?;
        if known.is_none() {
            batch.header = rows::header_of_first(&batch, metadata)?;
            batch.header.report(0, &mut self.findings);
            self.report_if_repeated(table);
        }
        while more && !batch.is_full() {
            more = self.next_row(|row, index| batch.push(row, index))?;
        }
        self.header = Some(Arc::clone(&batch.header));
        Ok(Some(batch))
    }
}

fn metaboscape() -> Error {
    sniff::not_mztab(
        "MetaboScape's JSON export, a dialect that has text in the place of the standard's objects; export the tab form instead",
    )
}
