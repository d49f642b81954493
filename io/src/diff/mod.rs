//! Compares the content of two files, whatever their form, order and spelling.

mod cells;
mod pairing;

use std::fmt;
use std::sync::Arc;

use foldhash::HashSet;
use serde::Serialize;

use self::cells::{Cells, PRESENT, id_of};
use self::pairing::{Pair, pair_rows};
use crate::error::Result;
use crate::limits::{MIB, ensure_memory};
use crate::line::METADATA_PREFIX;
use crate::metadata::section::MetadataLines;
use crate::stream::input::Input;
use crate::table::block::RecordBlock;
use crate::table::kept::has_content;
use crate::table::record::Record;
use crate::wording::{printable, quoted};

/// What pairing takes for each row of either file, roughly.
const PAIRING_BYTES_PER_ROW: usize = 256;
/// Room for reading the next block, or for comparing two of the widest rows.
const WORKING_BYTES: usize = 192 * MIB;

/// One thing that two files do not agree on.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Difference {
    /// `MTD`, or a row prefix.
    pub section: String,
    /// The row's id, as `SML_ID 7`, or its number, as `row 7`.
    pub row: Option<String>,
    /// The key or column; `None` where one file lacks the whole row.
    pub field: Option<String>,
    /// What the first file has; `None` for nothing or `null`.
    pub left: Option<String>,
    /// What the second file has.
    pub right: Option<String>,
}

impl fmt::Display for Difference {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&printable(&self.section))?;
        for part in self.row.iter().chain(&self.field) {
            write!(f, " {}", printable(part))?;
        }
        let absent = if self.row.is_some() { "null" } else { "absent" };
        let shown = |side: &Option<String>| side.as_deref().map_or(absent.to_owned(), quoted);
        match (&self.field, &self.left) {
            (None, Some(_)) => f.write_str(": only in the first file"),
            (None, None) => f.write_str(": only in the second file"),
            (Some(_), _) => write!(f, ": {} became {}", shown(&self.left), shown(&self.right)),
        }
    }
}

/// Calls `each` with every difference: metadata by key, and rows by id where a table has one.
///
/// Numbers `a` and `b` are the same if `|a - b| <= tolerance * max(1, |a|, |b|)`. Comments are
/// not compared, and an absent column is the same as one of `null`. Both files are held in memory.
///
/// # Errors
/// If an input cannot be read, is not mzTab, or is past a limit.
pub fn diff(
    left: &Input,
    right: &Input,
    tolerance: f64,
    each: impl FnMut(Difference),
) -> Result<()> {
    let left = Content::read(left)?;
    let right = Content::read(right)?;
    let mut comparer = Comparer { tolerance, each };
    comparer.cells(
        METADATA_PREFIX,
        None,
        &Cells::of_metadata(&left.metadata),
        &Cells::of_metadata(&right.metadata),
    );
    comparer.cells(
        "unknown",
        None,
        &Cells::of_lines(left.unknown_lines()),
        &Cells::of_lines(right.unknown_lines()),
    );

    let mut compared = HashSet::default();
    for block in left.blocks.iter().chain(&right.blocks) {
        let prefix = block.header().table().prefix;
        if compared.insert(prefix) {
            for pair in pair_rows(&left.records(prefix), &right.records(prefix)) {
                comparer.rows(prefix, pair);
            }
        }
    }
    Ok(())
}

struct Comparer<F> {
    tolerance: f64,
    each: F,
}

impl<F: FnMut(Difference)> Comparer<F> {
    fn cells(&mut self, section: &str, row: Option<&Record<'_>>, left: &Cells, right: &Cells) {
        for (name, left, right) in left.differences(right, self.tolerance) {
            (self.each)(Difference {
                section: section.to_owned(),
                row: row.map(label),
                field: Some(name.to_owned()),
                left: left.map(str::to_owned),
                right: right.map(str::to_owned),
            });
        }
    }

    fn rows(&mut self, prefix: &str, pair: Pair<'_>) {
        let present = Some(PRESENT.to_owned());
        let (row, left, right) = match pair {
            Pair::Both(left, right) => {
                return self.cells(
                    prefix,
                    Some(&left),
                    &Cells::of_row(&left),
                    &Cells::of_row(&right),
                );
            }
            Pair::OnlyLeft(row) => (row, present, None),
            Pair::OnlyRight(row) => (row, None, present),
        };
        (self.each)(Difference {
            section: prefix.to_owned(),
            row: Some(label(&row)),
            field: None,
            left,
            right,
        });
    }
}

fn label(record: &Record<'_>) -> String {
    match id_of(record) {
        Some((column, id)) => format!("{column} {id}"),
        None => format!("row {}", record.row_number()),
    }
}

struct Content {
    metadata: Arc<MetadataLines>,
    blocks: Vec<RecordBlock>,
}

impl Content {
    fn read(input: &Input) -> Result<Self> {
        let mut reader = input.reader()?;
        let mut blocks = Vec::new();
        let mut rows = 0;
        let mut held = 0;
        while let Some(mut block) = reader.next_block()? {
            block.text.shrink_to_fit();
            rows += block.records().len();
            // The rows of both files are paired once all are read.
            held += block.memory();
            let needed = held.min(WORKING_BYTES) + 2 * rows * PAIRING_BYTES_PER_ROW;
            ensure_memory(needed).map_err(|error| reader.named(error))?;
            blocks.push(block);
        }
        Ok(Self { metadata: reader.shared_metadata(), blocks })
    }

    fn records(&self, prefix: &str) -> Vec<Record<'_>> {
        self.blocks
            .iter()
            .filter(|block| block.header().table().prefix == prefix)
            .flat_map(RecordBlock::records)
            .collect()
    }

    fn unknown_lines(&self) -> impl Iterator<Item = &String> {
        let after_rows = self.blocks.iter().flat_map(|block| block.attachments.unknown_lines());
        self.metadata.unknown_lines().iter().chain(after_rows).filter(|line| has_content(line))
    }
}
