//! The streaming writer of typed rows.

use std::io::{BufWriter, Write};
use std::marker::PhantomData;
use std::sync::Arc;

use mztab_model::spec::Table;
use mztab_model::support::LinkSide;
use mztab_model::{Comment, Document, MetadataSection, Row, RowOf};

use super::file::FileWriter;
use super::{Encoded, Encoder};
use crate::error::{Error, ErrorKind, Result};
use crate::limits::BATCH_BYTES;
use crate::metadata::MetadataLines;
use crate::metadata::raw::RawMetadata;
use crate::options::{Form, WriteOptions};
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
    /// The table being written, and the columns that its rows have used.
    table: Option<(Arc<Encoder>, UsedColumns)>,
    rows: Encoded,
    row_count: u64,
    document: PhantomData<D>,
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
            row_count: 0,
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
        (self.table, self.row_count) = (Some((encoder, UsedColumns::default())), 0);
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
        if self.table.as_ref().is_none_or(|open| open.0.plan.table().ordinal != table.ordinal) {
            let mut used = UsedColumns::default();
            used.add(row);
            self.begin(&used.header(D::VERSION, table), false)?;
        }
        let Some((encoder, used)) = &mut self.table else { return Ok(()) };
        let in_row = |error: Error| {
            error.in_file(format_args!("{} row {}", table.prefix, self.row_count + 1))
        };
        if used.add(row) && !encoder.plan.covers(&used.header(D::VERSION, table)) {
            let needed = std::mem::take(used).header(D::VERSION, table);
            let lacking = listed(encoder.plan.lacking(&needed).map(quoted));
            return Err(in_row(Error::new(
                ErrorKind::Unwritable,
                format!("the header lacks {lacking}; name all columns in `begin_table`"),
            )));
        }
        let length = self.rows.tab.text.len();
        encoder
            .encode(row, &mut self.rows)
            .inspect_err(|_| self.rows.tab.text.truncate(length))
            .map_err(in_row)?;
        self.row_count += 1;
        if self.rows.len() >= BATCH_BYTES { self.flush_rows() } else { Ok(()) }
    }

    fn flush_rows(&mut self) -> Result<()> {
        let rows = std::mem::take(&mut self.rows);
        self.table.as_ref().map_or(Ok(()), |table| self.file.rows(&table.0, &rows))
    }

    /// Ends the file, and gives back what it was written to. Without this, rows are missing.
    ///
    /// # Errors
    /// If writing fails.
    pub fn finish(mut self) -> Result<W> {
        self.flush_rows()?;
        self.file.finish()?.0.into_inner().map_err(|error| error.into_error().into())
    }
}

impl<W: Write, D: Document> std::fmt::Debug for Writer<W, D> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Writer")
            .field("version", &D::VERSION)
            .field("options", &self.options)
            .finish_non_exhaustive()
    }
}
