//! Compares the content of two files, whatever their form, order and spelling.
//!
//! One pass over each file makes digests of its rows, and the rows are paired by those. Only rows
//! without a twin are read again. Those of the second file wait in a temporary file, from which
//! they are taken as the first file's come.

mod cells;
mod difference;
mod likeness;
mod lines;
mod pairing;
mod rows;
mod shelf;
mod survey;

use std::sync::Arc;

use self::cells::{Mismatch, mismatches};
use self::lines::{NamedLines, PRESENT};
use self::pairing::{Pairing, Partner};
use self::rows::{Irregular, SortedColumns, label};
use self::shelf::{Shelf, Shelver};
use self::survey::Survey;
use crate::diagnostic::collector::Collector;
use crate::error::{Error, Result};
use crate::line::METADATA_PREFIX;
use crate::stream::input::Input;
use crate::table::block::RecordBlock;
use crate::table::header::Header;
use crate::table::record::Record;

pub use self::difference::Difference;

/// Calls `each` with every difference: metadata by key, and rows by id where a table has one.
///
/// Numbers `a` and `b` are the same if `|a - b| <= tolerance * max(1, |a|, |b|)`. Comments are
/// not compared, and an absent column is the same as one of `null`. Rows are the same if their
/// digests of 64 bits are, so memory grows by a few words for each. Rows that differ are kept in an
/// unnamed temporary file. So is a long stream, even one that is [for one pass](Input::for_one_pass).
///
/// # Errors
/// If an input cannot be read, is not mzTab, or is past a limit.
pub fn diff(
    left: &Input,
    right: &Input,
    tolerance: f64,
    each: impl FnMut(Difference),
) -> Result<()> {
    left.allow_several_passes();
    right.allow_several_passes();
    let mut left_survey = Survey::of(left)?;
    let mut right_survey = Survey::of(right)?;
    let mut comparer = Comparer { tolerance, each, left_columns: None, right_columns: None };
    comparer.lines(
        METADATA_PREFIX,
        &NamedLines::of_metadata(&left_survey.metadata),
        &NamedLines::of_metadata(&right_survey.metadata),
    );
    comparer.lines(
        "unknown",
        &NamedLines::of_unknown(left_survey.unknown_lines()),
        &NamedLines::of_unknown(right_survey.unknown_lines()),
    );

    let tables = left_survey.tables.iter().chain(&right_survey.tables);
    let prefixes: Vec<_> = tables.map(|(prefix, _)| *prefix).collect();
    for prefix in prefixes {
        let pairing = Pairing::of(&left_survey.take_rows(prefix), &right_survey.take_rows(prefix));
        comparer.table(prefix, &pairing, left, right)?;
    }
    Ok(())
}

struct Comparer<F> {
    tolerance: f64,
    each: F,
    left_columns: Option<SortedColumns>,
    right_columns: Option<SortedColumns>,
}

impl<F: FnMut(Difference)> Comparer<F> {
    fn lines(&mut self, section: &str, left: &NamedLines, right: &NamedLines) {
        self.report(section, None, mismatches(&left.cells(), &right.cells(), self.tolerance));
    }

    fn table(
        &mut self,
        prefix: &str,
        pairing: &Pairing,
        left: &Input,
        right: &Input,
    ) -> Result<()> {
        let mut shelver = Shelver::new();
        for_each_without_twin(right, prefix, &pairing.right, |row, header, record| {
            shelver.put(row, header, record)
        })?;
        let mut shelf = shelver.finish()?;
        for_each_without_twin(left, prefix, &pairing.left, |row, header, record| {
            match pairing.left[row as usize] {
                Partner::Row(other) => self.rows(header, record, &shelved(&mut shelf, other)?),
                _ => self.report_lone_row(record, Some(PRESENT), None),
            }
            Ok(())
        })?;
        for (row, partner) in (0..).zip(&pairing.right) {
            if *partner == Partner::None {
                self.report_lone_row(&shelved(&mut shelf, row)?.record(0), None, Some(PRESENT));
            }
        }
        Ok(())
    }

    /// `other` has one row.
    fn rows(&mut self, header: &Arc<Header>, left: &Record<'_>, other: &RecordBlock) {
        let right = other.record(0);
        let left_irregular = Irregular::of(left);
        let right_irregular = Irregular::of(&right);
        let left_columns = SortedColumns::of(header, &mut self.left_columns);
        let right_columns = SortedColumns::of(other.header(), &mut self.right_columns);
        let found = mismatches(
            &left_columns.cells(left, &left_irregular),
            &right_columns.cells(&right, &right_irregular),
            self.tolerance,
        );
        if !found.is_empty() {
            self.report(header.table().prefix, Some(&label(left)), found);
        }
    }

    fn report(&mut self, section: &str, row: Option<&str>, found: Vec<Mismatch<'_>>) {
        for Mismatch { name, left, right } in found {
            (self.each)(Difference {
                section: section.to_owned(),
                row: row.map(str::to_owned),
                field: Some(name.to_owned()),
                left,
                right,
            });
        }
    }

    fn report_lone_row(&mut self, row: &Record<'_>, left: Option<&str>, right: Option<&str>) {
        (self.each)(Difference {
            section: row.header().table().prefix.to_owned(),
            row: Some(label(row)),
            field: None,
            left: left.map(str::to_owned),
            right: right.map(str::to_owned),
        });
    }
}

/// Reads a table as far as it has such rows, and gives each with its index.
fn for_each_without_twin(
    input: &Input,
    prefix: &str,
    partners: &[Partner],
    mut take: impl FnMut(u32, &Arc<Header>, &Record<'_>) -> Result<()>,
) -> Result<()> {
    let is_wanted = |partner: &Partner| *partner != Partner::Twin;
    let Some(last) = partners.iter().rposition(is_wanted) else { return Ok(()) };
    let mut reader = input.reader()?;
    let mut first = 0;
    while first <= last {
        let Some(batch) = reader.next_batch()? else { return Err(input.named(Error::changed())) };
        if batch.header.table().prefix != prefix {
            continue;
        }
        let count = batch.rows.len();
        let of_batch = &partners[first..partners.len().min(first + count)];
        if of_batch.iter().any(is_wanted) {
            let block =
                batch.split(&mut Collector::default()).map_err(|error| input.named(error))?;
            for ((record, partner), row) in block.records().zip(of_batch).zip(first as u32..) {
                if is_wanted(partner) {
                    take(row, block.header(), &record)?;
                }
            }
        }
        first += count;
    }
    Ok(())
}

fn shelved(shelf: &mut Shelf, row: u32) -> Result<RecordBlock> {
    shelf.get(row)?.ok_or_else(Error::changed)
}
