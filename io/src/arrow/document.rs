//! A whole file in memory as record batches, which can be changed and written back whole.

use std::collections::{BTreeMap, VecDeque};
use std::sync::Arc;

use arrow_array::RecordBatch;
use arrow_schema::SchemaRef;
use foldhash::HashMap;

use super::Selection;
use super::columns::{self, Group, UntypedCells};
use super::derived::{self, Derivation};
use super::text::TextColumn;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::collector::Collector;
use crate::error::{Error, Result};
use crate::limits::BATCH_CELLS;
use crate::metadata::MetadataLines;
use crate::metadata::raw::RawEntry;
use crate::options::WriteOptions;
use crate::parallel;
use crate::read::summary::{FileSummary, RowFacts};
use crate::stream::input::Input;
use crate::stream::output::Output;
use crate::table::block::RecordBlock;
use crate::table::header::Header;
use crate::wording::quoted;
use crate::write::transcribe::{ChunksOfTable, write_chunks};

/// One table.
#[derive(Clone, Debug)]
pub struct ArrowTable {
    /// The schema of all its batches.
    pub schema: SchemaRef,
    /// Its rows.
    pub batches: Vec<RecordBatch>,
    /// For a table that was read: its header, and the residue of each batch.
    read: Option<(Header, Vec<UntypedCells>)>,
}

impl ArrowTable {
    /// A table from elsewhere.
    pub fn new(schema: SchemaRef, batches: Vec<RecordBatch>) -> Self {
        Self { schema, batches, read: None }
    }

    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.batches.iter().map(RecordBatch::num_rows).sum()
    }

    pub(super) fn names(&self) -> impl Iterator<Item = &str> {
        self.schema.fields().iter().map(|field| field.name().as_str())
    }

    fn header(&self, prefix: &str, metadata: &MetadataLines) -> Result<Header> {
        let version = metadata.version();
        let table = version.spec().table(prefix).ok_or_else(|| {
            Error::usage(format!("mzTab {version} has no table {}", quoted(prefix)))
        })?;
        Ok(match &self.read {
            Some((read, _)) => {
                let mut header = Header::new(version, table, read.names());
                header.members.clone_from(&read.members);
                header
            }
            None => Header::new(version, table, self.names()),
        })
    }

    fn any_misaligned(&self) -> bool {
        let Some((_, residues)) = &self.read else { return false };
        residues.iter().any(|residue| residue.attachments.any_misaligned())
    }

    /// Its batches, with the types of the field tables. A table from elsewhere may have any.
    fn typed(&self, header: &Header, metadata: &MetadataLines) -> Result<Self> {
        if self.read.is_some() {
            return Ok(Self::new(self.schema.clone(), self.batches.clone()));
        }
        let blocks = self.blocks(header.clone()).collect::<Result<Vec<_>>>()?;
        let mut facts = RowFacts::default();
        for block in &blocks {
            facts.add(RowFacts::of_block(block));
        }
        let fields = columns::fields(header, facts);
        let schema = columns::schema(fields, header.table().prefix, metadata);
        let mut batches = Vec::new();
        for block in blocks {
            let rows = block.records().len();
            let blocks = std::iter::once(Ok(block));
            let ignored = &mut Collector::default();
            batches.push(columns::build_from(blocks, rows, header, &schema, ignored)?.0);
        }
        Ok(Self::new(schema, batches))
    }

    /// Its rows as text, in blocks of bounded size.
    fn blocks(&self, header: Header) -> impl Iterator<Item = Result<RecordBlock>> {
        let (step, header) =
            (BATCH_CELLS.div_ceil(header.columns().len().max(1)), Arc::new(header));
        let starts = self.batches.iter().enumerate().flat_map(move |(number, batch)| {
            (0..batch.num_rows()).step_by(step).map(move |start| (number, start))
        });
        starts.map(move |(number, start)| {
            let (batch, residue) =
                (&self.batches[number], self.read.as_ref().map(|read| &read.1[number]));
            let batch = batch.slice(start, step.min(batch.num_rows() - start));
            let columns = batch.columns().iter().zip(header.columns()).map(|(array, column)| {
                TextColumn::new(array, column.field().map_or('|', |field| field.syntax().separator))
            });
            let (columns, mut block, mut buffer) = (
                columns.collect::<Result<Vec<_>>>()?,
                RecordBlock::new(Arc::clone(&header)),
                String::new(),
            );
            for row in 0..batch.num_rows() {
                for (place, column) in columns.iter().enumerate() {
                    match residue.and_then(|residue| residue.texts.get(&(start + row, place))) {
                        Some(kept) => block.push_cell(Some(kept)),
                        None => block.push_cell(column.cell(row, &mut buffer)?),
                    }
                }
                if let Some(attachments) =
                    residue.and_then(|residue| residue.attachments.get(start + row))
                {
                    *block.attachments.entry(row) = attachments.clone();
                }
                block.end_row(None);
            }
            Ok(block)
        })
    }
}

/// The metadata and tables of a file.
#[derive(Clone, Debug)]
pub struct ArrowDocument {
    /// The metadata.
    pub metadata: MetadataLines,
    /// The tables with their row prefixes.
    pub tables: Vec<(String, Arc<ArrowTable>)>,
}

impl ArrowDocument {
    /// Reads all tables, on several threads.
    pub fn read(input: &Input) -> Result<(Self, Vec<Diagnostic>)> {
        let summary = FileSummary::of(input)?;
        let (mut reader, mut findings) = (summary.reader(input)?, summary.findings());
        let plans: BTreeMap<_, _> = summary
            .tables()
            .map(|(header, _)| {
                (
                    header.table().ordinal,
                    (
                        header,
                        columns::schema(
                            columns::fields(header, summary.row_facts(header.table().prefix)),
                            header.table().prefix,
                            summary.metadata(),
                        ),
                    ),
                )
            })
            .collect();
        let (mut built, mut ahead) = (BTreeMap::<_, (Vec<_>, Vec<_>)>::new(), None);
        let next = || {
            let mut group = Group::default();
            while let Some(batch) =
                ahead.take().map_or_else(|| reader.next_batch(), |batch| Ok(Some(batch)))?
            {
                if group.batches.first().is_some_and(|first| {
                    first.header.table().ordinal != batch.header.table().ordinal
                }) {
                    ahead = Some(batch);
                    break;
                }
                let plan = plans.get(&batch.header.table().ordinal);
                let width = plan.map_or(0, |(header, _)| header.columns().len());
                if !batch.rows.is_empty() && group.push(batch, width) {
                    break;
                }
            }
            Ok(group
                .batches
                .first()
                .map(|first| first.header.table().ordinal)
                .map(|table| (table, group)))
        };
        let work = |(table, group)| {
            let ((header, schema), mut found) = (
                plans
                    .get(&table)
                    .ok_or_else(|| Error::usage("the file changed while it was read"))?,
                Collector::default(),
            );
            Ok((table, columns::build(group, header, schema, &mut found)?, found))
        };
        let take = |(table, rows, found)| {
            findings.merge(found);
            built.entry(table).or_default().extend([rows]);
            Ok(())
        };
        let is_large = |(_, group): &(usize, Group)| group.is_large();
        parallel::run(input.options().threads(), next, is_large, work, take)
            .map_err(|error| error.in_file(input.name()))?;
        let tables = plans.into_iter().map(|(table, (header, schema))| {
            let (batches, residues) = built.remove(&table).unwrap_or_default();
            (
                header.table().prefix.to_owned(),
                Arc::new(ArrowTable { schema, batches, read: Some((header.clone(), residues)) }),
            )
        });
        Ok((
            Self { metadata: summary.metadata().clone(), tables: tables.collect() },
            findings.into_sorted(),
        ))
    }

    /// Replaces the metadata lines. Comments stay next to those whose keys stay.
    pub fn set_metadata(&mut self, lines: Vec<(String, String)>) -> Result<()> {
        if self.metadata.lines().eq(lines.iter().cloned()) {
            return Ok(());
        }
        let (mut raw, mut values) =
            (self.metadata.to_raw(), HashMap::<&str, VecDeque<&str>>::default());
        lines
            .iter()
            .for_each(|(key, value)| values.entry(key).or_default().push_back(value.trim()));
        let mut next_value = |key: &str| values.get_mut(key)?.pop_front();
        raw.retain(|entry| {
            next_value(&entry.key).map(|value| entry.value = Some(value.to_owned())).is_some()
        });
        raw.entries
            .extend(lines.iter().filter_map(|(key, _)| Some(RawEntry::new(key, next_value(key)?))));
        raw.bind(self.metadata.version()).map(|metadata| self.metadata = metadata)
    }

    fn with_headers(&self) -> Result<Vec<(Header, &ArrowTable)>> {
        let tables = self
            .tables
            .iter()
            .map(|(prefix, frame)| Ok((frame.header(prefix, &self.metadata)?, &**frame)));
        let mut tables = tables.collect::<Result<Vec<_>>>()?;
        tables.sort_by_key(|table| table.0.table().ordinal);
        Ok(tables)
    }

    /// Writes the file, finishes the output, and says what was dropped.
    pub fn write(&self, mut output: Output<'_>, options: &WriteOptions) -> Result<Vec<String>> {
        let tables = self.with_headers()?.into_iter().map(|(header, frame)| ChunksOfTable {
            header: header.clone(),
            any_misaligned: frame.any_misaligned(),
            blocks: frame.blocks(header),
        });
        let dropped = write_chunks(&self.metadata, tables, &mut output, options)?;
        output.finish().map(|()| dropped)
    }

    /// One of the derived tables.
    pub fn derive(&self, selection: &Selection) -> Result<ArrowTable> {
        if *selection == Selection::Samples {
            return derived::samples(&self.metadata)
                .map(|samples| ArrowTable::new(samples.schema(), vec![samples]));
        }
        let tables = self.with_headers()?;
        let frame_of = |header: &Header| {
            tables
                .iter()
                .filter(|table| table.0.table().ordinal == header.table().ordinal)
                .map(|table| table.1)
                .next()
        };
        let has_abundances = |header: &Header| {
            let filled = |batch: &RecordBatch| {
                derived::abundance_columns(header)
                    .iter()
                    .any(|at| batch.column(*at).logical_null_count() < batch.num_rows())
            };
            frame_of(header).is_some_and(|frame| frame.batches.iter().any(filled))
        };
        let header =
            derived::source(selection, tables.iter().map(|table| &table.0), has_abundances)?;
        let frame = frame_of(header).ok_or_else(|| Error::usage("there is no such table"))?;
        let own = frame.typed(header, &self.metadata)?;
        let (derivation, schema) = Derivation::new(selection, header, &own.schema, &self.metadata)?;
        let batches = own.batches.iter().map(|rows| derivation.apply(rows, &schema));
        let batches = batches.collect::<Result<_>>()?;
        Ok(ArrowTable::new(schema, batches))
    }
}
