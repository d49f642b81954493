//! Rows that are put aside in a temporary file, to be taken back in any order.

use std::io::{self, BufReader, BufWriter, Read, Seek, Write};
use std::sync::Arc;

use tempfile::SpooledTempFile;

use crate::error::{Error, Result};
use crate::limits::{BATCH_BYTES, ensure_memory};
use crate::stream::spool::{SPOOLED_IN_MEMORY, spool};
use crate::table::attachments::{AttachmentsByRow, RowAttachments};
use crate::table::block::{RecordBlock, Span};
use crate::table::header::Header;
use crate::table::record::Record;

/// In the file, a row is the length of each cell, and then the text of all.
const LENGTH_BYTES: usize = size_of::<u32>();

/// What stays in memory. Its lists ascend by the index of the row in its table.
#[derive(Default)]
struct Catalogue {
    rows: Vec<u32>,
    /// Where each of those rows ends in the file.
    ends: Vec<u64>,
    /// Each with the first row that has it.
    headers: Vec<(u32, Arc<Header>)>,
    attachments: AttachmentsByRow,
}

/// Takes the rows of one table, in their order.
pub(super) struct Shelver {
    file: BufWriter<SpooledTempFile>,
    catalogue: Catalogue,
    bytes_of_attachments: usize,
}

impl Shelver {
    pub(super) fn new() -> Self {
        let file = BufWriter::with_capacity(BATCH_BYTES, spool());
        Self { file, catalogue: Catalogue::default(), bytes_of_attachments: 0 }
    }

    pub(super) fn put(
        &mut self,
        row: u32,
        header: &Arc<Header>,
        record: &Record<'_>,
    ) -> Result<()> {
        let length = self.write(record).map_err(cannot_keep)?;
        let catalogue = &mut self.catalogue;
        catalogue.rows.push(row);
        catalogue.ends.push(catalogue.ends.last().unwrap_or(&0) + length as u64);
        if catalogue.headers.last().is_none_or(|(_, latest)| !Arc::ptr_eq(latest, header)) {
            catalogue.headers.push((row, Arc::clone(header)));
        }
        if let Some(RowAttachments { surplus, lacking, doubts, .. }) = record.attachments() {
            let kept = catalogue.attachments.entry(row as usize);
            kept.surplus.clone_from(surplus);
            kept.doubts.clone_from(doubts);
            kept.lacking = *lacking;
            self.bytes_of_attachments += kept.memory();
            if self.bytes_of_attachments > SPOOLED_IN_MEMORY {
                ensure_memory(std::mem::take(&mut self.bytes_of_attachments))?;
            }
        }
        Ok(())
    }

    /// Gives the number of bytes.
    fn write(&mut self, record: &Record<'_>) -> io::Result<usize> {
        let mut bytes = 0;
        for (_, text) in record.iter() {
            let length = text.map_or(0, str::len);
            // The limit on a line keeps a cell far below 4 GiB.
            self.file.write_all(&(length as u32).to_le_bytes())?;
            bytes += LENGTH_BYTES + length;
        }
        for (_, text) in record.iter() {
            self.file.write_all(text.unwrap_or_default().as_bytes())?;
        }
        Ok(bytes)
    }

    pub(super) fn finish(self) -> Result<Shelf> {
        let mut file = self.file.into_inner().map_err(|error| cannot_keep(error.into_error()))?;
        file.rewind()?;
        Ok(Shelf { file: BufReader::new(file), position: 0, catalogue: self.catalogue })
    }
}

pub(super) struct Shelf {
    file: BufReader<SpooledTempFile>,
    position: u64,
    catalogue: Catalogue,
}

impl Shelf {
    /// A block of that one row. `None` if it was not put here.
    pub(super) fn get(&mut self, row: u32) -> Result<Option<RecordBlock>> {
        let Catalogue { rows, ends, headers, attachments } = &self.catalogue;
        let Ok(place) = rows.binary_search(&row) else { return Ok(None) };
        let start = if place == 0 { 0 } else { ends[place - 1] };
        let (_, header) = &headers[headers.partition_point(|(first, _)| *first <= row) - 1];

        // A relative seek keeps the buffer, which serves rows that are taken in order.
        self.file.seek_relative(start.cast_signed() - self.position.cast_signed())?;
        let mut bytes = vec![0; (ends[place] - start) as usize];
        self.file.read_exact(&mut bytes)?;
        self.position = ends[place];

        let mut block = RecordBlock::new(Arc::clone(header));
        let (lengths, text) = bytes.split_at(header.columns().len() * LENGTH_BYTES);
        block.text = str::from_utf8(text).map_err(io::Error::other)?.to_owned();
        block.cells.reserve(header.columns().len());
        let mut end = 0;
        for length in lengths.as_chunks().0 {
            let start = end;
            end += u32::from_le_bytes(*length) as usize;
            block.cells.push(Span::of(start..end));
        }
        block.positions.push(0);
        block.rows_before = row.into();
        if let Some(kept) = attachments.get(row as usize) {
            *block.attachments.entry(0) = kept.clone();
        }
        Ok(Some(block))
    }
}

fn cannot_keep(error: io::Error) -> Error {
    io::Error::new(error.kind(), format!("cannot keep rows in a temporary file: {error}")).into()
}
