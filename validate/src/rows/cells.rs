//! Applies the field tables to a block, column by column.

use foldhash::HashMap;
use mztab_io::rules::{Collector, Glance};
use mztab_io::{Code, Header, Record, Result};
use mztab_model::spec::{Field, Kind};
use mztab_model::text::are_plain_modifications;

use super::column::FieldColumn;
use crate::facts::TableFacts;
use crate::reporter::{Mark, ValueReporter};
use crate::value::ValueRules;
use crate::value::text::test_of_format;

/// The cells of a block that were checked, and what was reported of each.
type Checked<'a> = HashMap<&'a str, Vec<Mark>>;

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
            Kind::Text if field.pattern.is_some() => cells.check_remembering(findings)?,
            Kind::Text => cells.check_format(findings)?,
            Kind::Parameter | Kind::Boolean => cells.check_remembering(findings)?,
            Kind::Modifications => cells.check_modifications(findings)?,
            Kind::SpectrumReference => cells.check_spectra(findings)?,
            Kind::Number if field.maximum.is_none() && field.minimum.is_none() => {
                cells.check_unless(|cell| cell.is_short_decimal(), findings)?
            }
            Kind::Number if field.maximum.is_none() && field.minimum == Some(0.0) => {
                cells.check_unless(is_unsigned_decimal, findings)?
            }
            Kind::Integer | Kind::RowId if takes_any_count(field) => {
                cells.check_unless(is_plain_count, findings)?
            }
            _ => cells.check_all(findings)?,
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
        is_sound: impl Fn(Glance<'_>) -> bool,
        findings: &mut Collector,
    ) -> Result<()> {
        for row in self.rows {
            let cell = row.glance(self.position);
            if !cell.bytes().is_empty()
                && !is_sound(cell)
                && let Some(text) = row.cell(self.position)
            {
                self.check(row, text, findings)?;
            }
        }
        Ok(())
    }

    fn check_all(&self, findings: &mut Collector) -> Result<()> {
        for row in self.rows {
            if let Some(text) = row.cell(self.position) {
                self.check(row, text, findings)?;
            }
        }
        Ok(())
    }

    fn check_format(&self, findings: &mut Collector) -> Result<()> {
        let Some(format) = self.field.format else { return Ok(()) };
        let Some(has_format) = test_of_format(format) else {
            return self.check_all(findings);
        };
        for row in self.rows {
            let Some(text) = row.cell(self.position) else { continue };
            if row.glance(self.position).has(b'|') || !has_format(text) {
                self.check(row, text, findings)?;
            }
        }
        Ok(())
    }

    fn check_spectra(&self, findings: &mut Collector) -> Result<()> {
        for row in self.rows {
            let Some(text) = row.cell(self.position) else { continue };
            if row.glance(self.position).has(b'|')
                || !self.rules.is_sound_spectrum(self.field, text)
            {
                self.check(row, text, findings)?;
            }
        }
        Ok(())
    }

    fn check_modifications(&self, findings: &mut Collector) -> Result<()> {
        let mut checked = Checked::default();
        for row in self.rows {
            if let Some(text) = row.cell(self.position)
                && !are_plain_modifications(text)
            {
                self.check_or_count_again(row, text, &mut checked, findings)?;
            }
        }
        Ok(())
    }

    /// For columns that have few different cells, each of them costly to check.
    fn check_remembering(&self, findings: &mut Collector) -> Result<()> {
        let mut checked = Checked::default();
        let mut latest_sound = "";
        for row in self.rows {
            if let Some(text) = row.cell(self.position)
                && text != latest_sound
                && self.check_or_count_again(row, text, &mut checked, findings)?
            {
                latest_sound = text;
            }
        }
        Ok(())
    }

    /// Returns whether the cell breaks no rule.
    fn check_or_count_again<'t>(
        &self,
        row: &Record<'_>,
        text: &'t str,
        checked: &mut Checked<'t>,
        findings: &mut Collector,
    ) -> Result<bool> {
        // Each fault has a repair of its own, which only checking it makes.
        if let Some(marks) = checked.get(text)
            && (marks.is_empty() || !findings.keeps_repairs())
        {
            for mark in marks {
                mark.count_again(findings);
            }
            return Ok(marks.is_empty());
        }
        let marks = self.check(row, text, findings)?;
        let is_sound = marks.is_empty();
        checked.insert(text, marks);
        Ok(is_sound)
    }

    /// Gives what was reported.
    fn check(&self, row: &Record<'_>, text: &str, findings: &mut Collector) -> Result<Vec<Mark>> {
        let mut reporter = ValueReporter::cell(row, self.position, findings);
        self.rules.check(self.field, text, &mut reporter)?;
        Ok(reporter.marks)
    }
}

#[inline(always)]
fn is_unsigned_decimal(cell: Glance<'_>) -> bool {
    !cell.bytes().starts_with(b"-") && cell.is_short_decimal()
}

fn takes_any_count(field: &Field) -> bool {
    field.maximum.is_none() && field.minimum.is_none_or(|minimum| minimum <= 1.0)
}

/// A whole number from 1 up that surely fits in 64 bits.
#[inline]
fn is_plain_count(cell: Glance<'_>) -> bool {
    matches!(cell.bytes(), [b'1'..=b'9', rest @ ..] if rest.len() < 18)
        && cell.has_only(b'0'..=b'9')
}
