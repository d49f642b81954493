//! A file in memory with the user's changes. What they have left alone is written as it was read.

use std::sync::Arc;

use mztab_io::arrow::{ArrowDocument, ArrowTable, TextColumn};
use mztab_io::{Form, Input, Output, ReadOptions, Result, WriteOptions, edit};

use crate::source::{Buffer, Target};
use crate::study::Study;
use crate::text;

/// The key and the value of each metadata line.
pub type Lines = Vec<(String, String)>;
/// Tables with their row prefixes.
pub type Tables = Vec<(String, Arc<ArrowTable>)>;

/// A study, and the metadata and the tables that the user has now.
pub struct Changed {
    /// As it was read.
    pub study: Arc<Study>,
    /// All its metadata.
    pub lines: Lines,
    /// All its tables.
    pub tables: Tables,
}

/// The text of a file, and what of the document it does not hold.
pub(crate) struct Text {
    pub(crate) input: Input,
    pub(crate) dropped: Vec<String>,
}

impl Changed {
    /// A table that has the cells that it was read with is taken for that table, which keeps more.
    pub fn document(&self) -> Result<ArrowDocument> {
        let mut document = self.study.document.clone();
        document.set_metadata(&self.lines)?;
        document.tables.clear();
        for (prefix, table) in &self.tables {
            let table = match text::table_of(&self.study.document, prefix) {
                Some(old) if Arc::ptr_eq(old, table) || have_the_same_cells(old, table)? => old,
                _ => table,
            };
            document.tables.push((prefix.clone(), Arc::clone(table)));
        }
        Ok(document)
    }

    /// Writes the file, and says what it does not hold.
    pub fn write(&self, target: &Target, options: &ReadOptions) -> Result<Vec<String>> {
        self.write_to(target.create()?, target.options(), target.plain_json, options)
    }

    /// The file in a form, and what that does not hold.
    pub fn to_bytes(&self, form: Form, options: &ReadOptions) -> Result<(Vec<u8>, Vec<String>)> {
        let mut buffer = Buffer::new(options);
        let output = Output::stream(&self.study.name, &mut buffer);
        let dropped = self.write_to(output, form.into(), false, options)?;
        Ok((buffer.bytes, dropped))
    }

    fn write_to(
        &self,
        mut output: Output<'_>,
        how: WriteOptions,
        is_plain_json: bool,
        options: &ReadOptions,
    ) -> Result<Vec<String>> {
        let Text { input, mut dropped } = self.text(options)?;
        let keeps_form =
            how.form() == self.study.form && !(how.form() == Form::Json && is_plain_json);
        if keeps_form {
            edit::apply(&input, self.study.document.metadata.version(), [], &mut output)?;
            output.finish()?;
        } else {
            dropped.extend(mztab_io::convert(&input, output, how)?.dropped);
        }
        Ok(dropped)
    }

    /// In the form that it was read in.
    pub(crate) fn text(&self, options: &ReadOptions) -> Result<Text> {
        let study = &self.study;
        let document = self.document()?;
        let changes = text::Changes::between(&study.document, &document);
        if changes.is_empty() {
            return Ok(Text { input: study.input(options)?, dropped: Vec::new() });
        }
        if study.form == Form::Tab
            && let Some(text) = changes.applied_to(study, options)?
        {
            return Ok(text);
        }
        let (bytes, mut dropped) =
            text::written_afresh(&document, study.form, &study.name, options)?;
        if study.form == Form::Tab {
            dropped
                .push("the file's own layout and spelling, since its lines are irregular".into());
        }
        Ok(Text { input: Input::bytes(&study.name, bytes).with_options(options.clone()), dropped })
    }
}

fn have_the_same_cells(old: &ArrowTable, new: &ArrowTable) -> Result<bool> {
    if old.row_count() != new.row_count() || text::names_of(old) != text::names_of(new) {
        return Ok(false);
    }
    let old = old.with_joined_lists()?;
    let new = new.with_joined_lists()?;
    for column in 0..old.schema().fields().len() {
        if cells_of(&old, column)? != cells_of(&new, column)? {
            return Ok(false);
        }
    }
    Ok(true)
}

/// All cells of a column as one text, which tells null from any other.
fn cells_of(table: &ArrowTable, column: usize) -> Result<String> {
    let mut all = String::new();
    let mut buffer = String::new();
    for batch in table.batches() {
        let cells = TextColumn::new(batch.column(column), '|')?;
        for row in 0..batch.num_rows() {
            all.extend([cells.cell(row, &mut buffer)?.unwrap_or("\0"), "\n"]);
        }
    }
    Ok(all)
}
