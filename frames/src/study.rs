//! A file in memory.

use std::sync::Arc;

use mztab_io::arrow::ArrowDocument;
use mztab_io::{Diagnostic, Form, Input, ReadOptions, Result};

use crate::source::{Source, with_encoding};

/// A file as it was read. It keeps its bytes, so that they can be written back.
pub struct Study {
    /// What messages call it.
    pub name: String,
    /// The encoding that the user has named.
    pub encoding: Option<String>,
    /// Its metadata and its tables.
    pub document: ArrowDocument,
    /// What reading found.
    pub diagnostics: Vec<Diagnostic>,
    pub(crate) form: Form,
    bytes: SharedBytes,
}

#[derive(Clone)]
struct SharedBytes(Arc<Vec<u8>>);

impl AsRef<[u8]> for SharedBytes {
    fn as_ref(&self) -> &[u8] {
        &self.0
    }
}

impl Study {
    /// Reads all of a source.
    pub fn read(source: &Source, options: &ReadOptions) -> Result<Self> {
        let input = source.open(options)?;
        // What is not mzTab is refused by its start, however long it is.
        input.reader()?;
        let bytes = input.stored_bytes_with(&[])?.unwrap_or_default();
        Self::of_bytes(input.name(), bytes, source.encoding(), options)
    }

    pub(crate) fn of_bytes(
        name: &str,
        bytes: Vec<u8>,
        encoding: Option<&str>,
        options: &ReadOptions,
    ) -> Result<Self> {
        let bytes = SharedBytes(Arc::new(bytes));
        let input =
            Input::bytes(name, bytes.clone()).with_options(with_encoding(options, encoding)?);
        let form = input.reader()?.form();
        let (document, diagnostics) = ArrowDocument::read(&input)?;
        let encoding = encoding.map(str::to_owned);
        Ok(Self { name: name.to_owned(), encoding, document, diagnostics, form, bytes })
    }

    /// Its bytes as they were stored.
    pub fn bytes(&self) -> &[u8] {
        self.bytes.as_ref()
    }

    pub(crate) fn input(&self, options: &ReadOptions) -> Result<Input> {
        let options = with_encoding(options, self.encoding.as_deref())?;
        Ok(Input::bytes(&self.name, self.bytes.clone()).with_options(options))
    }
}
