//! What a job reads, and where it writes.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use mztab_io::arrow::{ArrowTable, TextColumn};
use mztab_io::{Error, Form, Input, Output, ReadOptions, Result, WriteOptions};

use crate::changed::Changed;

/// Something to read.
pub enum Source {
    /// A file, and its encoding if the user has named one.
    Path(PathBuf, Option<String>),
    /// The bytes of a file.
    Bytes {
        /// What messages call it.
        name: String,
        /// As they are stored.
        bytes: Arc<[u8]>,
        /// The one that the user has named.
        encoding: Option<String>,
    },
    /// A data frame, as a feature table or a sample sheet. It has the name that messages use.
    Frame(String, Arc<ArrowTable>),
    /// A file in memory, as it would be written.
    Study(Changed),
}

impl Source {
    /// `options` may have a flag that stops the work.
    pub fn open(&self, options: &ReadOptions) -> Result<Input> {
        let input = match self {
            Self::Path(path, _) => Input::file(path)?,
            Self::Bytes { name, bytes, .. } => Input::bytes(name, Arc::clone(bytes)),
            Self::Frame(name, table) => Input::bytes(name, as_text(table)?),
            Self::Study(changed) => return Ok(changed.text(options)?.input),
        };
        Ok(input.with_options(with_encoding(options, self.encoding())?))
    }

    /// Fails if it is the file at this path, which something that cannot stand in for it would replace.
    pub fn keep_apart_from(&self, output: &Path) -> Result<()> {
        if let (Self::Path(own, _), Ok(output)) = (self, output.canonicalize())
            && own.canonicalize().is_ok_and(|own| own == output)
        {
            let error = Error::usage("this is the input, which the output would replace");
            return Err(error.in_file(own.display()));
        }
        Ok(())
    }

    pub(crate) fn encoding(&self) -> Option<&str> {
        match self {
            Self::Path(_, encoding) | Self::Bytes { encoding, .. } => encoding.as_deref(),
            Self::Frame(..) | Self::Study(_) => None,
        }
    }
}

pub(crate) fn with_encoding(options: &ReadOptions, label: Option<&str>) -> Result<ReadOptions> {
    match label {
        Some(label) => options.clone().with_encoding(label),
        None => Ok(options.clone()),
    }
}

/// A frame as TSV, so that it is read as any file is.
fn as_text(table: &ArrowTable) -> Result<Vec<u8>> {
    let mut writer = csv::WriterBuilder::new().delimiter(b'\t').from_writer(Vec::new());
    let names = table.schema().fields().iter().map(|field| field.name());
    writer.write_record(names).map_err(io::Error::from)?;
    let mut buffer = String::new();
    for batch in table.batches() {
        let columns = batch.columns().iter().map(|array| TextColumn::new(array, '|'));
        let columns: Vec<_> = columns.collect::<Result<_>>()?;
        for row in 0..batch.num_rows() {
            for column in &columns {
                let cell = column.cell(row, &mut buffer)?.unwrap_or_default();
                writer.write_field(cell).map_err(io::Error::from)?;
            }
            writer.write_record(None::<&[u8]>).map_err(io::Error::from)?;
        }
    }
    writer.into_inner().map_err(|error| Error::from(error.into_error()))
}

/// A file to write. Its name tells its form and its compression.
pub struct Target {
    /// Its path.
    pub path: PathBuf,
    /// Whether JSON is without the member that keeps what the standard's JSON cannot hold.
    pub plain_json: bool,
}

impl Target {
    pub(crate) fn options(&self) -> WriteOptions {
        let form = Form::of_path(&self.path).unwrap_or_default();
        WriteOptions::from(form).with_plain_json(self.plain_json)
    }

    pub(crate) fn create(&self) -> Result<Output<'static>> {
        Output::file(&self.path)
    }
}

/// Bytes in memory, which cannot be added to once the work is stopped.
pub(crate) struct Buffer<'a> {
    pub(crate) bytes: Vec<u8>,
    options: &'a ReadOptions,
}

impl<'a> Buffer<'a> {
    pub(crate) fn new(options: &'a ReadOptions) -> Self {
        Self { bytes: Vec::new(), options }
    }
}

impl Write for Buffer<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.options.check_deadline().map_err(io::Error::other)?;
        if self.bytes.len() + bytes.len() > self.bytes.capacity() {
            mztab_io::ensure_memory(2 * (self.bytes.len() + bytes.len()))
                .map_err(io::Error::other)?;
        }
        self.bytes.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
