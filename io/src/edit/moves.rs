//! The edits that move or join lines. Each is made in a pass of its own.

use std::collections::BTreeMap;
use std::io::Write;

use mztab_model::Version;

use super::copy::{LineReader, LineWriter, RawLine};
use super::origins::Origins;
use crate::error::{Error, Result};
use crate::line::LineKind;
use crate::repair::Edit;
use crate::stream::input::Input;
use crate::stream::lines::Lines;
use crate::stream::text::Text;

/// The most blank lines and comments that go with the line after them.
const MAX_LEAD_LINES: usize = 100;

pub(super) fn apply(
    input: &Input,
    version: Version,
    edit: &Edit,
    out: impl Write,
) -> Result<Origins> {
    match edit {
        Edit::SortLines { lines } => sort_lines(input, lines, out),
        Edit::Regroup => regroup(input, version, out),
        _ => resave(input, out),
    }
}

fn resave(input: &Input, out: impl Write) -> Result<Origins> {
    let mut lines = Lines::new(Text::open(input.open()?, input.options())?);
    let mut writer = LineWriter::new(out);
    let mut has_last_end = false;
    while let Some(line) = lines.peek()? {
        writer.write(line.text.as_bytes(), Some(line.number), line.ending)?;
        has_last_end = line.ending.is_some();
        lines.advance();
    }
    Ok(writer.finish(has_last_end)?)
}

fn sort_lines(input: &Input, order: &[u64], out: impl Write) -> Result<Origins> {
    let first = order.iter().copied().min().unwrap_or_default();
    let mut reader = LineReader::open(input)?;
    let mut writer = LineWriter::like(&reader, out)?;
    let mut stretch = BTreeMap::new();
    while stretch.len() < order.len() && reader.advance()? {
        if reader.line.number < first {
            writer.copy(&reader.line)?;
        } else {
            stretch.insert(reader.line.number, reader.line.clone());
        }
    }
    for number in order {
        let line = stretch.remove(number);
        writer.copy(&line.ok_or_else(|| Error::usage("the lines to sort are not one stretch"))?)?;
    }
    Ok(writer.finish_with_rest(reader)?)
}

/// The parts of a file, in their order.
#[derive(Clone, Copy, PartialEq)]
enum Section {
    Metadata,
    /// By its place in the specification.
    Table(usize),
    /// The blank lines at the end of the file, and the comments among them.
    End,
}

/// Reads the input once for each section, so that no table is held.
fn regroup(input: &Input, version: Version, out: impl Write) -> Result<Origins> {
    let mut reader = LineReader::open(input)?;
    let mut writer = LineWriter::like(&reader, out)?;
    let tables = version.spec().tables.iter().map(|table| Section::Table(table.ordinal));
    for section in [Section::Metadata].into_iter().chain(tables).chain([Section::End]) {
        reader = LineReader::open(input)?;
        copy_section(&mut reader, version, section, &mut writer)?;
    }
    Ok(writer.finish(reader.line.ending.is_some())?)
}

/// A comment stays with the line before it. After a blank line, both go with the line after them.
fn copy_section(
    reader: &mut LineReader,
    version: Version,
    wanted: Section,
    writer: &mut LineWriter<impl Write>,
) -> Result<()> {
    let mut section = Section::Metadata;
    let mut lead: Vec<RawLine> = Vec::new();
    while reader.advance()? {
        let kind = reader.line.kind(version);
        let is_comment = matches!(kind, LineKind::Comment | LineKind::LooseComment);
        let may_lead = matches!(kind, LineKind::Blank) || (is_comment && !lead.is_empty());
        if may_lead && lead.len() < MAX_LEAD_LINES {
            lead.push(reader.line.clone());
            continue;
        }
        match kind {
            LineKind::Metadata => section = Section::Metadata,
            LineKind::Header(table) | LineKind::Row(table) => {
                section = Section::Table(table.ordinal);
            }
            _ => {}
        }
        if section == wanted {
            for line in lead.iter().chain([&reader.line]) {
                writer.copy(line)?;
            }
        }
        lead.clear();
    }
    if wanted == Section::End {
        for line in &lead {
            writer.copy(line)?;
        }
    }
    Ok(())
}
