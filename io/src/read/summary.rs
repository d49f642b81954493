//! A quick pass over a file that finds its tables, without typing a row.

use std::collections::BTreeMap;
use std::sync::Arc;

use mztab_model::Version;
use mztab_model::spec::Kind;
use mztab_model::support::{Syntax, Value};

use super::reader::{Foreknown, Reader};
use crate::diagnostic::collector::Collector;
use crate::error::Result;
use crate::line::{COMMENT, without_padding};
use crate::metadata::MetadataLines;
use crate::metadata::raw::RawMetadata;
use crate::options::Form;
use crate::stream::input::{Bytes, Input};
use crate::table::block::{RawRows, RecordBlock};
use crate::table::header::{Column, Header, HeaderUnion};
use crate::value::for_each_item;

/// What a file holds.
#[derive(Clone, Debug)]
pub struct FileSummary {
    metadata: Arc<MetadataLines>,
    raw: RawMetadata,
    form: Form,
    encoding: &'static str,
    tables: Vec<(Arc<Header>, RowFacts)>,
    unknown_prefixes: BTreeMap<String, u64>,
    in_order: bool,
    findings: Collector,
}

impl FileSummary {
    /// Reads the input to its end.
    ///
    /// # Errors
    /// If it cannot be read, is not mzTab, or is past a limit.
    pub fn of(input: &Input) -> Result<Self> {
        let mut reader = input.reader()?;
        let mut tables = Tables::read(&mut reader)?;
        if let Some(version) = reader.better_version() {
            drop(reader);
            reader = input.reader_with(Foreknown { version: Some(version), metadata: None })?;
            tables = Tables::read(&mut reader)?;
        }
        let metadata = reader.shared_metadata();
        tables.count_unknown(metadata.unknown_lines().iter());
        let known = tables.known.into_values().map(|(headers, facts)| (headers.finish(), facts));
        Ok(Self {
            metadata,
            form: reader.form(),
            encoding: reader.encoding(),
            tables: known.collect(),
            unknown_prefixes: tables.unknown,
            in_order: !tables.out_of_order,
            findings: reader.findings_outside_rows(),
            raw: reader.into_raw_metadata(),
        })
    }

    /// The version that the file is read as.
    pub fn version(&self) -> Version {
        self.metadata.version()
    }

    /// The form of the file.
    pub fn form(&self) -> Form {
        self.form
    }

    /// The name of its encoding.
    pub fn encoding(&self) -> &'static str {
        self.encoding
    }

    /// All its metadata, wherever in the file that stands.
    pub fn metadata(&self) -> &MetadataLines {
        &self.metadata
    }

    /// The columns and the number of rows of each table, in the order of the specification.
    pub fn tables(&self) -> impl Iterator<Item = (&Header, u64)> {
        self.tables.iter().map(|(header, facts)| (&**header, facts.rows))
    }

    /// The columns of the table with this row prefix.
    pub fn header(&self, prefix: &str) -> Option<&Header> {
        self.tables().map(|table| table.0).find(|header| header.table().prefix == prefix)
    }

    /// The number of lines with each three-letter prefix that the version lacks, such as the
    /// rows of a table that extends the standard.
    pub fn unknown_prefixes(&self) -> impl Iterator<Item = (&str, u64)> {
        self.unknown_prefixes.iter().map(|(prefix, lines)| (prefix.as_str(), *lines))
    }

    /// Starts another pass, which knows all the metadata from the start.
    #[doc(hidden)]
    pub fn reader(&self, input: &Input) -> Result<Reader<Bytes>> {
        input.reader_with(Foreknown { version: Some(self.version()), metadata: Some(&self.raw) })
    }

    /// What the rows of the table with this prefix are like.
    #[doc(hidden)]
    pub fn row_facts(&self, prefix: &str) -> RowFacts {
        let table = self.tables.iter().find(|(header, _)| header.table().prefix == prefix);
        table.map(|(_, facts)| *facts).unwrap_or_default()
    }

    /// What was found outside the cells of rows.
    #[doc(hidden)]
    pub fn findings(&self) -> Collector {
        self.findings.clone()
    }

    /// Whether its tables can be written as they come.
    pub(crate) fn in_order(&self) -> bool {
        self.in_order
    }
}

/// What must be known of a table's rows before the first is written.
#[derive(Clone, Copy, Debug, Default)]
pub struct RowFacts {
    rows: u64,
    /// Whether a row has the wrong width. No column may then be moved or added, since nobody
    /// knows which of its cells is missing or too many.
    pub any_misaligned: bool,
    /// Whether an id is past the range of signed 64-bit integers.
    pub(crate) any_large_id: bool,
}

impl RowFacts {
    pub(crate) fn of_block(block: &RecordBlock) -> Self {
        let mut any_large_id = false;
        for (position, column) in block.header.columns().iter().enumerate() {
            let Some(field) = column.field().filter(|_| holds_ids(column)) else { continue };
            for text in block.records().filter_map(|record| record.cell(position)) {
                for_each_item(field, text, |item| {
                    let id = u64::parse(item, Syntax::PLAIN);
                    any_large_id |= id.is_ok_and(|id| i64::try_from(id).is_err());
                });
            }
        }
        let rows = block.positions.len() as u64;
        Self { rows, any_misaligned: block.attachments.any_misaligned(), any_large_id }
    }

    /// Splits the lines into cells only if a quick look finds something unusual.
    fn of_lines(batch: RawRows) -> Result<Self> {
        let columns = batch.header.columns();
        let id_cells = columns.iter().rposition(holds_ids).map_or(0, |last| last + 1);
        let is_usual = |line: &str| {
            let cells = memchr::memchr_iter(b'\t', without_padding(line).as_bytes()).count();
            cells == columns.len() && !starts_with_long_number(line, id_cells)
        };
        if batch.rows.iter().all(|(range, _)| is_usual(&batch.text[range.clone()])) {
            return Ok(Self { rows: batch.rows.len() as u64, ..Self::default() });
        }
        Ok(Self::of_block(&batch.split(&mut Collector::default())?))
    }

    pub(crate) fn add(&mut self, more: Self) {
        self.rows += more.rows;
        self.any_misaligned |= more.any_misaligned;
        self.any_large_id |= more.any_large_id;
    }
}

fn holds_ids(column: &Column) -> bool {
    column.field().is_some_and(|field| field.kind == Kind::RowId)
}

/// Whether the first `cells` cells have as many digits in a row as the largest signed integer.
fn starts_with_long_number(line: &str, cells: usize) -> bool {
    const DIGITS: usize = i64::MAX.ilog10() as usize + 1;
    let mut tabs = 0;
    let mut digits = 0;
    for byte in line.bytes() {
        tabs += usize::from(byte == b'\t');
        digits = if byte.is_ascii_digit() { digits + 1 } else { 0 };
        if tabs > cells || digits == DIGITS {
            break;
        }
    }
    digits == DIGITS
}

#[derive(Default)]
struct Tables {
    /// By their place in the specification.
    known: BTreeMap<usize, (HeaderUnion, RowFacts)>,
    unknown: BTreeMap<String, u64>,
    latest: Option<Arc<Header>>,
    out_of_order: bool,
}

impl Tables {
    fn read(reader: &mut Reader<Bytes>) -> Result<Self> {
        let mut tables = Self::default();
        if reader.form() == Form::Tab {
            while let Some(batch) = reader.next_batch()? {
                tables.count_unknown(batch.attachments.unknown_lines());
                let header = Arc::clone(&batch.header);
                RowFacts::of_lines(batch)
                    .and_then(|facts| tables.add(&header, facts))
                    .map_err(|error| reader.named(error))?;
            }
            return Ok(tables);
        }
        // Any JSON row may bring a column, so all must be looked into.
        let look_into = |block: &RecordBlock, _: &mut Collector| {
            let was_widened = !Arc::ptr_eq(&block.header, &block.first_header);
            let lines: Vec<String> = block.attachments.unknown_lines().cloned().collect();
            Ok((Arc::clone(&block.header), was_widened, RowFacts::of_block(block), lines))
        };
        reader.process(
            |_| true,
            look_into,
            |(header, was_widened, facts, lines)| {
                tables.out_of_order |= was_widened;
                tables.count_unknown(lines.iter());
                tables.add(&header, facts)
            },
        )?;
        Ok(tables)
    }

    fn add(&mut self, header: &Arc<Header>, more: RowFacts) -> Result<()> {
        let ordinal = header.table().ordinal;
        let follows_on = self
            .latest
            .as_ref()
            .is_none_or(|latest| Arc::ptr_eq(latest, header) || latest.table().ordinal < ordinal);
        self.out_of_order |= !follows_on || more.any_misaligned;
        self.latest = Some(Arc::clone(header));
        let new = || (HeaderUnion::new(header), RowFacts::default());
        let (headers, facts) = self.known.entry(ordinal).or_insert_with(new);
        facts.add(more);
        headers.add(header)
    }

    fn count_unknown<'a>(&mut self, lines: impl Iterator<Item = &'a String>) {
        for line in lines {
            let Some((prefix, _)) = line.split_once('\t') else { continue };
            let is_prefix = prefix.len() == 3 && prefix.bytes().all(|b| b.is_ascii_uppercase());
            if is_prefix && prefix != COMMENT {
                *self.unknown.entry(prefix.to_owned()).or_default() += 1;
            }
        }
    }
}
