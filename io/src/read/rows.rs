//! The typed rows of one table, as an iterator.

use std::fmt;
use std::io::Read;
use std::marker::PhantomData;

use mztab_model::spec::Table;
use mztab_model::{Row, Version};

use super::reader::Reader;
use crate::error::{Error, Result};
use crate::table::block::RecordBlock;

impl<R: Read> Reader<R> {
    /// The typed rows of one table. Rows of other tables are passed over.
    ///
    /// Any mzTab-M file gives the rows of any version of mzTab-M.
    ///
    /// # Errors
    /// If the file's format has no table of `T`.
    pub fn into_rows<T: Row>(mut self) -> Result<Rows<R, T>> {
        let own = self.version();
        let Some((version, table)) = home_of::<T>(own) else {
            let wanted = std::any::type_name::<T>();
            let message = format!("the file is mzTab {own}, which has no {wanted}");
            return Err(self.named(Error::usage(message)));
        };
        // What is left of a block that records were taken from may need translating too.
        let begun = if self.rows_left.is_empty() { None } else { self.next_block()? };
        let mut rows = Rows { reader: self, version, table, row: PhantomData };
        if let Some(block) = begun {
            rows.offer(block);
        }
        Ok(rows)
    }
}

/// The table of `T` in the file's own version, or else in another of its format.
fn home_of<T: Row>(own: Version) -> Option<(Version, &'static Table)> {
    let family = Version::ALL.iter().copied().filter(|version| version.is_family_of(own));
    for version in std::iter::once(own).chain(family) {
        if let Some(table) = version.spec().tables.iter().find(|table| table.holds::<T>()) {
            return Some((version, table));
        }
    }
    None
}

/// The typed rows of one table. Made by [`Reader::into_rows`].
pub struct Rows<R, T> {
    reader: Reader<R>,
    /// The version and the table that `T` belongs to.
    version: Version,
    table: &'static Table,
    row: PhantomData<fn() -> T>,
}

impl<R: Read, T: Row> Rows<R, T> {
    /// Reads the next row into `row`, reusing its buffers. Returns false after the last one.
    ///
    /// # Errors
    /// If the input cannot be read, or is past a limit.
    pub fn read_into(&mut self, row: &mut T) -> Result<bool> {
        while self.reader.rows_left.is_empty() {
            let Some(block) = self.reader.next_block()? else { return Ok(false) };
            self.offer(block);
        }
        let reader = &mut self.reader;
        let (Some(block), Some(next)) = (&reader.block, reader.rows_left.next()) else {
            return Ok(false);
        };
        match block.record(next).fill(row, &mut reader.findings) {
            Ok(()) => Ok(true),
            Err(error) => Err(reader.named(error)),
        }
    }

    /// Takes the block if it is of the table.
    fn offer(&mut self, block: RecordBlock) {
        if block.header.holds::<T>() {
            self.reader.hand_out(block);
        } else if block.header.table().prefix == self.table.prefix {
            self.reader.hand_out(block.in_version(self.version, self.table));
        }
    }

    /// The reader, for its metadata and diagnostics.
    pub fn reader(&self) -> &Reader<R> {
        &self.reader
    }
}

impl<R: Read, T: Row> Iterator for Rows<R, T> {
    type Item = Result<T>;

    fn next(&mut self) -> Option<Result<T>> {
        let mut row = T::default();
        match self.read_into(&mut row) {
            Ok(true) => Some(Ok(row)),
            Ok(false) => None,
            Err(error) => Some(Err(error)),
        }
    }
}

impl<R: Read, T> fmt::Debug for Rows<R, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Rows").field("reader", &self.reader).finish()
    }
}
