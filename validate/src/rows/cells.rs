//! Applies the field tables to a block, column by column.

use mztab_io::rules::{Collector, fingerprint};
use mztab_io::{Code, Header, Record, Result};
use mztab_model::spec::{Field, Kind};

use super::column::FieldColumn;
use crate::facts::TableFacts;
use crate::reporter::{Mark, ValueReporter};
use crate::value::ValueRules;

const REMEMBERED_CELLS: usize = 64;

pub(super) fn facts_of(header: &Header, rows: &[Record<'_>]) -> TableFacts {
    const UNKNOWN_COLUMNS_SAMPLED: usize = 100;
    let first_value = |position: &usize| rows.iter().find_map(|row| row.cell(*position));
    let mut facts = TableFacts::default();
    for field in header.table().columns {
        let positions = header.positions_of(field.name);
        if let Some(value) = positions.iter().find_map(first_value) {
            facts.first_values.insert(field.name, value.to_owned());
        }
        if let (Kind::Modifications, [position]) = (field.kind, positions) {
            // `0` says that there are none.
            let has_any = |row: &Record<'_>| row.cell(*position).is_some_and(|text| text != "0");
            facts.has_modifications = rows.iter().any(has_any);
        }
    }
    let columns = header.columns().iter().enumerate();
    let unknown = columns.filter(|(_, column)| column.field().is_none() && !column.is_optional());
    for (position, _) in unknown.take(UNKNOWN_COLUMNS_SAMPLED) {
        if let Some(value) = first_value(&position) {
            facts.first_unknown_values.insert(position, value.to_owned());
        }
    }
    facts
}

pub(super) fn check(
    header: &Header,
    rows: &[Record<'_>],
    rules: &ValueRules<'_>,
    findings: &mut Collector,
) -> Result<()> {
    for (position, column) in header.columns().iter().enumerate() {
        let Some(field) = column.field() else { continue };
        let cells = Cells { rows, position, field, rules };
        if !field.nullable {
            cells.check_for_nulls(findings);
        }
        match field.kind {
            Kind::Text if field.pattern.is_none() && field.format.is_none() => {}
            Kind::Text if field.pattern.is_some() => cells.check_remembering(findings)?,
            Kind::Parameter | Kind::Modifications | Kind::Boolean => {
                cells.check_remembering(findings)?
            }
            Kind::Number if field.minimum.is_none() && field.maximum.is_none() => {
                cells.check_unless(is_plain_decimal, findings)?
            }
            Kind::Integer | Kind::RowId if takes_any_count(field) => {
                cells.check_unless(is_plain_count, findings)?
            }
            _ => cells.check_unless(|_| false, findings)?,
        }
    }
    Ok(())
}

/// One column of a block.
struct Cells<'a> {
    rows: &'a [Record<'a>],
    position: usize,
    field: &'a Field,
    rules: &'a ValueRules<'a>,
}

/// A cell that was checked, and what was reported of it.
#[derive(Clone, Default)]
struct Checked<'a> {
    text: &'a str,
    marks: Vec<Mark>,
}

impl Cells<'_> {
    fn check_for_nulls(&self, findings: &mut Collector) {
        let column = FieldColumn::at(self.position);
        for row in self.rows.iter().filter(|row| column.is_null(row)) {
            column.fault(row, findings, Code::NullNotAllowed, || "but the column needs a value");
        }
    }

    /// Passes over the cells that are seen at a glance to break no rule.
    fn check_unless(
        &self,
        is_sound: impl Fn(&[u8]) -> bool,
        findings: &mut Collector,
    ) -> Result<()> {
        for row in self.rows {
            if let Some(text) = row.cell(self.position)
                && !is_sound(text.as_bytes())
            {
                self.rules.check(
                    self.field,
                    text,
                    &mut ValueReporter::cell(row, self.position, findings),
                )?;
            }
        }
        Ok(())
    }

    /// For columns that have few different cells, each of them costly to check.
    fn check_remembering(&self, findings: &mut Collector) -> Result<()> {
        let mut checked = vec![Checked::default(); REMEMBERED_CELLS];
        let mut slot = 0;
        for row in self.rows {
            let Some(text) = row.cell(self.position) else { continue };
            if checked[slot].text != text {
                slot = fingerprint(text) as usize % REMEMBERED_CELLS;
            }
            // Each fault has a repair of its own, which only checking it makes.
            let needs_repair = findings.keeps_repairs() && !checked[slot].marks.is_empty();
            if checked[slot].text == text && !needs_repair {
                for mark in &checked[slot].marks {
                    mark.count_again(findings);
                }
            } else {
                let mut reporter = ValueReporter::cell(row, self.position, findings);
                self.rules.check(self.field, text, &mut reporter)?;
                checked[slot] = Checked { text, marks: reporter.marks };
            }
        }
        Ok(())
    }
}

/// Digits with at most one dot. Nearly every number is that, and none of them breaks a rule.
#[inline]
fn is_plain_decimal(text: &[u8]) -> bool {
    /// Far longer text could be past the range of a float.
    const MAX_LENGTH: usize = 99;
    let text = text.strip_prefix(b"-").unwrap_or(text);
    // Without an early exit, the compiler tests many bytes at once.
    let mut dots = 0_u8;
    let mut has_other = false;
    for byte in text {
        dots = dots.wrapping_add(u8::from(*byte == b'.'));
        has_other |= *byte != b'.' && !byte.is_ascii_digit();
    }
    let has_digit = text.len() > usize::from(dots);
    !has_other && dots <= 1 && has_digit && text.len() <= MAX_LENGTH
}

fn takes_any_count(field: &Field) -> bool {
    field.maximum.is_none() && field.minimum.is_none_or(|minimum| minimum <= 1.0)
}

/// A whole number from 1 up that surely fits in 64 bits.
#[inline]
fn is_plain_count(text: &[u8]) -> bool {
    matches!(text, [b'1'..=b'9', rest @ ..] if rest.len() < 18 && rest.iter().all(u8::is_ascii_digit))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_glance_passes_only_what_is_a_number() {
        for text in ["0", "-1.5", ".5", "5."] {
            assert!(is_plain_decimal(text.as_bytes()), "{text}");
        }
        for text in ["", "-", ".", "1.2.3", "1e5", "1,5", &"9".repeat(400)] {
            assert!(!is_plain_decimal(text.as_bytes()), "{text}");
        }
    }
}
