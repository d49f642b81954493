//! Puts encoded rows into a file, table after table.

use std::io::Write;
use std::sync::Arc;

use mztab_model::spec::Table;

use super::encoder::{Encoded, Encoder};
use super::json_frame::JsonFrame;
use super::readback::Readback;
use super::tab_frame::TabFrame;
use crate::error::{Error, ErrorKind, Result};
use crate::metadata::section::MetadataLines;
use crate::options::{Form, WriteOptions};
use crate::table::encoding::Dropped;

pub(super) struct FileWriter<W> {
    out: W,
    frame: Frame,
    tables: &'static [Table],
    open: Option<OpenTable>,
    /// The first table that may still be begun.
    next_table: usize,
    dropped: Dropped,
}

enum Frame {
    Tab(TabFrame),
    Json(JsonFrame),
}

/// The table that is being written.
struct OpenTable {
    encoder: Arc<Encoder>,
    has_rows: bool,
}

impl<W: Write> FileWriter<W> {
    /// Writes the metadata. For the tab form its values must be canonical already.
    pub(super) fn begin(
        mut out: W,
        metadata: &MetadataLines,
        options: &WriteOptions,
        readback: Option<Readback>,
    ) -> Result<Self> {
        let mut comments = metadata.comments().to_vec();
        comments.sort_by_key(|comment| comment.line_number);
        let mut dropped = Dropped::default();
        let frame = match options.form {
            Form::Tab => {
                Frame::Tab(TabFrame::begin(&mut out, metadata, comments, options, readback)?)
            }
            Form::Json => {
                Frame::Json(JsonFrame::begin(&mut out, metadata, &comments, options, &mut dropped)?)
            }
        };
        let tables = metadata.version().spec().tables;
        Ok(Self { out, frame, tables, open: None, next_table: 0, dropped })
    }

    /// Makes this the table being written, unless it is already.
    pub(super) fn enter(&mut self, encoder: &Arc<Encoder>) -> Result<()> {
        if self.open.as_ref().is_some_and(|open| Arc::ptr_eq(&open.encoder, encoder)) {
            return Ok(());
        }
        let table = encoder.plan.table();
        if table.ordinal < self.next_table {
            let order: Vec<_> = self.tables.iter().map(|table| table.prefix).collect();
            let message = format!(
                "the {} table comes too late; tables are written whole, in the order {}",
                table.prefix,
                order.join(", ")
            );
            return Err(Error::new(ErrorKind::OutOfOrder, message));
        }
        self.close_table()?;
        self.dropped.merge(&encoder.dropped);
        self.open = Some(OpenTable { encoder: Arc::clone(encoder), has_rows: false });
        self.next_table = table.ordinal + 1;
        Ok(())
    }

    pub(super) fn rows(&mut self, encoder: &Arc<Encoder>, rows: &Encoded) -> Result<()> {
        self.enter(encoder)?;
        self.dropped.merge(&rows.dropped);
        let Some(open) = &mut self.open else { return Ok(()) };
        if rows.is_empty() {
            return Ok(());
        }
        let are_first = !open.has_rows;
        open.has_rows = true;
        match &mut self.frame {
            Frame::Tab(frame) => frame.rows(&mut self.out, &encoder.plan, &rows.tab, are_first),
            Frame::Json(frame) => frame.rows(&mut self.out, encoder.plan.table(), rows, are_first),
        }
    }

    fn close_table(&mut self) -> Result<()> {
        let Some(OpenTable { encoder, has_rows }) = self.open.take() else { return Ok(()) };
        let needs_header = !has_rows && !encoder.is_left_out_if_empty;
        match &mut self.frame {
            Frame::Tab(frame) if needs_header => frame.header(&mut self.out, &encoder.plan)?,
            Frame::Json(frame) if needs_header => {
                frame.keep_header(&encoder.plan, &mut self.dropped)
            }
            Frame::Json(_) if has_rows => JsonFrame::end_rows(&mut self.out)?,
            _ => {}
        }
        Ok(())
    }

    pub(super) fn finish(mut self) -> Result<(W, Dropped)> {
        self.close_table()?;
        match self.frame {
            Frame::Tab(frame) => frame.finish(&mut self.out)?,
            Frame::Json(frame) => frame.finish(&mut self.out)?,
        }
        self.out.flush()?;
        Ok((self.out, self.dropped))
    }
}
