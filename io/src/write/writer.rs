//! The streaming writer of typed rows.

use std::io::{BufWriter, Write};
use std::marker::PhantomData;
use std::sync::Arc;
use std::{fmt, mem};

use mztab_model::spec::Table;
use mztab_model::support::LinkSide;
use mztab_model::{Comment, Document, MetadataSection, Row, RowOf};

use super::encoder::{Encoded, Encoder};
use super::file::FileWriter;
use crate::error::{Error, ErrorKind, Result};
use crate::limits::BATCH_BYTES;
use crate::metadata::raw::RawMetadata;
use crate::metadata::section::MetadataLines;
use crate::options::{Form, WriteOptions};
use crate::table::encoding::FieldSet;
use crate::table::header::Header;
use crate::table::used::UsedColumns;
use crate::wording::{listed, quoted};

/// Writes the metadata, then rows one by one, table after table.
///
/// A table has the columns that its version requires for this metadata, and those of its first
/// row. Use [`begin_table`](Self::begin_table) if later rows bring more.
///
/// ```
/// use mztab_io::{Form, Writer};
/// use mztab_model::v2_1::{Assay, Metadata, SmallMoleculeSummary};
///
/// let metadata = Metadata::default().with_assay([Assay::new(1).with_name("blank")]);
/// let mut writer = Writer::new(Vec::new(), &metadata, Form::Tab)?;
/// writer.write_row(&SmallMoleculeSummary::default().with_sml_id(1).with_abundance_assay([(1, 2.5)]))?;
/// let text = String::from_utf8(writer.finish()?).unwrap();
/// assert!(text.ends_with("\tnull\t2.5\n"));
/// # Ok::<(), mztab_io::Error>(())
/// ```
pub struct Writer<W: Write, D> {
    file: FileWriter<BufWriter<W>>,
    metadata: MetadataLines,
    options: WriteOptions,
    table: Option<OpenTable>,
    /// Rows that are not yet in the file.
    rows: Encoded,
    document: PhantomData<D>,
}

struct OpenTable {
    encoder: Arc<Encoder>,
    /// The columns that its rows have used.
    used: UsedColumns,
    row_count: u64,
}

impl OpenTable {
    fn encode<R: Row>(&mut self, row: &R, out: &mut Encoded) -> Result<()> {
        if self.used.add(row)
            && let Err(error) = self.check_columns::<R>()
        {
            self.used = UsedColumns::default();
            return Err(error);
        }
        let length = out.tab.text.len();
        if let Err(error) = self.encoder.encode(row, FieldSet::EMPTY, out) {
            out.tab.text.truncate(length);
            return Err(error);
        }
        self.row_count += 1;
        Ok(())
    }

    fn check_columns<R: Row>(&self) -> Result<()> {
        let plan = &self.encoder.plan;
        if let Some(column) = self.used.foreign_to::<R>(plan.table()) {
            let message = format!("mzTab {} has no column {}", plan.version(), quoted(column));
            return Err(Error::new(ErrorKind::Unwritable, message));
        }
        let needed = self.used.header(plan.version(), plan.table());
        if !plan.covers(&needed) {
            let lacking = listed(plan.lacking(&needed).map(quoted));
            let message = format!("the header lacks {lacking}; name all columns in `begin_table`");
            return Err(Error::new(ErrorKind::Unwritable, message));
        }
        Ok(())
    }
}

impl<W: Write, D: Document> Writer<W, D> {
    /// Writes the metadata.
    ///
    /// # Errors
    /// If writing fails, or a value has no form in the output.
    pub fn new<M: MetadataSection<Document = D>>(
        out: W,
        metadata: &M,
        options: impl Into<WriteOptions>,
    ) -> Result<Self> {
        Self::with_comments(out, metadata, &[], options)
    }

    /// Like [`new`](Self::new), with comments that go before the first row.
    ///
    /// # Errors
    /// As for `new`.
    pub fn with_comments<M: MetadataSection<Document = D>>(
        out: W,
        metadata: &M,
        comments: &[Comment],
        options: impl Into<WriteOptions>,
    ) -> Result<Self> {
        let options = options.into();
        let mut raw = RawMetadata::of_typed(metadata, comments, options.form == Form::Tab)?;
        if options.form == Form::Tab {
            // More programs read this side than the other.
            raw.link_side.get_or_insert(LinkSide::Variables);
        }
        let metadata = raw.into_bound(D::VERSION)?;
        let file = FileWriter::begin(BufWriter::new(out), &metadata, &options, None)?;
        Ok(Self {
            file,
            metadata,
            options,
            table: None,
            rows: Encoded::default(),
            document: PhantomData,
        })
    }

    /// Begins the table of `R` with these columns, such as `opt_global_note`, and the required ones.
    ///
    /// # Errors
    /// If writing fails, or this table or a later one was begun already.
    pub fn begin_table<R: RowOf<D>>(
        &mut self,
        columns: impl IntoIterator<Item = impl AsRef<str>>,
    ) -> Result<()> {
        self.begin(&Header::new(D::VERSION, R::table(), columns), false)
    }

    pub(crate) fn begin(&mut self, header: &Header, keeps_columns: bool) -> Result<()> {
        self.flush_rows()?;
        let encoder = Arc::new(Encoder::new(header, keeps_columns, &self.metadata, &self.options)?);
        self.file.enter(&encoder)?;
        self.table = Some(OpenTable { encoder, used: UsedColumns::default(), row_count: 0 });
        Ok(())
    }

    /// Writes a row. A row that is refused leaves no trace.
    ///
    /// # Errors
    /// If writing fails; if a later table was begun already; if the row has a column that its
    /// table lacks; or if a value has no form in the output.
    pub fn write_row<R: RowOf<D>>(&mut self, row: &R) -> Result<()> {
        self.write_row_of(R::table(), row)
    }

    pub(crate) fn write_row_of<R: Row>(&mut self, table: &'static Table, row: &R) -> Result<()> {
        let begun = self.table.as_ref().map(|begun| begun.encoder.plan.table().ordinal);
        if begun != Some(table.ordinal) {
            let used = UsedColumns::of(std::slice::from_ref(row));
            self.begin(&used.header(D::VERSION, table), false)?;
        }
        let Some(begun) = &mut self.table else { return Ok(()) };
        if let Err(error) = begun.encode(row, &mut self.rows) {
            let message = format!("{} row {}: {error}", table.prefix, begun.row_count + 1);
            return Err(Error::new(error.kind(), message));
        }
        if self.rows.len() >= BATCH_BYTES {
            self.flush_rows()?;
        }
        Ok(())
    }

    fn flush_rows(&mut self) -> Result<()> {
        let rows = mem::take(&mut self.rows);
        match &self.table {
            Some(begun) => self.file.rows(&begun.encoder, &rows),
            None => Ok(()),
        }
    }

    /// Ends the file, and gives back what it was written to. Without this, rows are missing.
    ///
    /// # Errors
    /// If writing fails.
    pub fn finish(mut self) -> Result<W> {
        self.flush_rows()?;
        let (out, _) = self.file.finish()?;
        out.into_inner().map_err(|error| error.into_error().into())
    }
}

impl<W: Write, D: Document> fmt::Debug for Writer<W, D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Writer")
            .field("version", &D::VERSION)
            .field("options", &self.options)
            .finish_non_exhaustive()
    }
}
