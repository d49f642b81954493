//! The edits that move no line. Any number of them are made in one pass.

use std::collections::BTreeMap;
use std::io::Write;

use mztab_model::Version;

use super::copy::{LineReader, LineWriter, RawLine};
use super::origins::Origins;
use crate::error::Result;
use crate::line::LineKind;
use crate::repair::Edit;
use crate::stream::input::Input;

/// Hands out the edits of each line, in ascending order.
pub(super) trait EditSource {
    fn take(&mut self, line: u64) -> Result<Option<LineEdits>>;

    /// The next line that has any.
    fn next_line(&self) -> Option<u64>;
}

/// Edits in memory.
#[derive(Default)]
pub(super) struct Schedule {
    lines: BTreeMap<u64, LineEdits>,
}

impl Schedule {
    /// Adds all the edits, or none if one of them clashes with an earlier one.
    pub(super) fn try_add(&mut self, edits: Vec<Edit>) -> bool {
        let fits = |edit: &Edit| match edit.first_line() {
            Some(line) => self.lines.get(&line).is_none_or(|known| known.admits(edit)),
            None => false,
        };
        if !edits.iter().all(fits) {
            return false;
        }
        for edit in edits {
            self.lines.entry(edit.first_line().unwrap_or_default()).or_default().add(edit);
        }
        true
    }
}

impl EditSource for Schedule {
    fn take(&mut self, line: u64) -> Result<Option<LineEdits>> {
        Ok(self.lines.remove(&line))
    }

    fn next_line(&self) -> Option<u64> {
        self.lines.keys().next().copied()
    }
}

/// All the edits of one line.
#[derive(Default)]
pub(super) struct LineEdits {
    before: Vec<String>,
    instead: Option<Vec<String>>,
    copies: Option<Vec<Vec<(u32, String)>>>,
    cells: BTreeMap<u32, String>,
    length: Option<usize>,
    columns: Columns,
}

/// What becomes of the columns of a header.
#[derive(Default)]
struct Columns {
    /// By the cell that they go before.
    added: BTreeMap<u32, Vec<String>>,
    order: Option<Vec<u32>>,
}

impl LineEdits {
    /// Whether the edit changes no text that an earlier one changes.
    pub(super) fn admits(&self, edit: &Edit) -> bool {
        let is_replaced = self.instead.is_some() || self.copies.is_some();
        match edit {
            Edit::Insert { .. } => true,
            _ if is_replaced => false,
            Edit::Cell { cell, .. } => !self.cells.contains_key(cell),
            Edit::Shorten { .. } => self.length.is_none(),
            Edit::AddColumn { .. } => self.columns.order.is_none(),
            Edit::SortColumns { .. } => self.columns.is_empty(),
            _ => self.cells.is_empty() && self.length.is_none() && self.columns.is_empty(),
        }
    }

    pub(super) fn add(&mut self, edit: Edit) {
        match edit {
            Edit::Insert { text, .. } => self.before.push(text),
            Edit::Line { lines, .. } => self.instead = Some(lines),
            Edit::Split { copies, .. } => self.copies = Some(copies),
            Edit::Cell { cell, text, .. } => drop(self.cells.insert(cell, text)),
            Edit::Shorten { cells, .. } => self.length = Some(cells),
            Edit::AddColumn { before, name, .. } => {
                self.columns.added.entry(before).or_default().push(name);
            }
            Edit::SortColumns { cells, .. } => self.columns.order = Some(cells),
            Edit::SortLines { .. } | Edit::Regroup | Edit::Resave => {}
        }
    }

    /// The cells of each line that this one becomes.
    fn results<'a>(&'a self, line: &'a [u8]) -> Vec<Vec<&'a [u8]>> {
        if let Some(lines) = &self.instead {
            return lines.iter().map(|line| cells_of(line.as_bytes())).collect();
        }
        let mut cells = cells_of(line);
        for (cell, text) in &self.cells {
            set_cell(&mut cells, *cell, text);
        }
        cells.truncate(self.length.unwrap_or(cells.len()));
        let Some(copies) = &self.copies else { return vec![cells] };
        let mut results = Vec::new();
        for changes in copies {
            let mut copy = cells.clone();
            for (cell, text) in changes {
                set_cell(&mut copy, *cell, text);
            }
            results.push(copy);
        }
        results
    }
}

fn cells_of(line: &[u8]) -> Vec<&[u8]> {
    line.split(|byte| *byte == b'\t').collect()
}

/// The cell just past the last one can be set too, as the value of a key that has none.
fn set_cell<'a>(cells: &mut Vec<&'a [u8]>, cell: u32, text: &'a str) {
    let position = cell.saturating_sub(1) as usize;
    match cells.get_mut(position) {
        Some(old) => *old = text.as_bytes(),
        None => cells.push(text.as_bytes()),
    }
}

impl Columns {
    fn is_empty(&self) -> bool {
        self.added.is_empty() && self.order.is_none()
    }

    fn arrange<'a>(&'a self, cells: Vec<&'a [u8]>, is_header: bool) -> Vec<&'a [u8]> {
        if let Some(order) = &self.order {
            return sorted(cells, order);
        }
        let mut arranged = Vec::with_capacity(cells.len());
        let mut copied = 0;
        for (before, names) in &self.added {
            let end = (before.saturating_sub(1) as usize).min(cells.len());
            arranged.extend(&cells[copied..end]);
            copied = end;
            for name in names {
                arranged.push(if is_header { name.as_bytes() } else { b"null" });
            }
        }
        arranged.extend(&cells[copied..]);
        arranged
    }
}

/// A line that lacks one of the cells stays as it is.
fn sorted<'a>(mut cells: Vec<&'a [u8]>, order: &[u32]) -> Vec<&'a [u8]> {
    let cell_at = |cell: &u32| cells.get(cell.checked_sub(1)? as usize).copied();
    if let Some(moved) = order.iter().map(cell_at).collect::<Option<Vec<_>>>()
        && let Some(after_prefix) = cells.get_mut(1..=moved.len())
    {
        after_prefix.copy_from_slice(&moved);
    }
    cells
}

struct Pass<W: Write> {
    version: Version,
    writer: LineWriter<W>,
    /// What becomes of the columns of each table's latest header, by its place in the specification.
    tables: BTreeMap<usize, Columns>,
}

pub(super) fn apply(
    input: &Input,
    version: Version,
    edits: &mut impl EditSource,
    out: impl Write,
) -> Result<Origins> {
    let mut reader = LineReader::open(input)?;
    let writer = LineWriter::like(&reader, out)?;
    let mut pass = Pass { version, writer, tables: BTreeMap::new() };
    while edits.next_line().is_some() || !pass.tables.is_empty() {
        if !reader.advance()? {
            break;
        }
        match edits.take(reader.line.number)? {
            None if pass.tables.is_empty() => pass.writer.copy(&reader.line)?,
            of_line => pass.write(&reader.line, of_line.unwrap_or_default())?,
        }
    }
    // What is left goes past the last line.
    while let Some(line) = edits.next_line() {
        for text in edits.take(line)?.unwrap_or_default().before {
            pass.writer.write(text.as_bytes(), None, None)?;
        }
    }
    Ok(pass.writer.finish_with_rest(reader)?)
}

impl<W: Write> Pass<W> {
    fn write(&mut self, line: &RawLine, mut edits: LineEdits) -> Result<()> {
        for text in &edits.before {
            self.writer.write(text.as_bytes(), None, line.ending)?;
        }
        let kind = line.kind(self.version);
        if let LineKind::Header(table) = kind {
            self.tables.remove(&table.ordinal);
            if !edits.columns.is_empty() {
                self.tables.insert(table.ordinal, std::mem::take(&mut edits.columns));
            }
        }
        let columns = match kind {
            LineKind::Header(table) | LineKind::Row(table) => self.tables.get(&table.ordinal),
            _ => None,
        };
        for mut cells in edits.results(&line.bytes) {
            if let Some(columns) = columns {
                cells = columns.arrange(cells, matches!(kind, LineKind::Header(_)));
            }
            self.writer.write(&cells.join(&b'\t'), Some(line.number), line.ending)?;
        }
        Ok(())
    }
}
