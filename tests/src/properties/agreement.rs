//! Validation, conversion and export agree on whether each cell is readable, and on its value.
//!
//! `python/tests/test_agreement.py` holds Python to the same.

use mztab_io::arrow::{ExportOptions, Selection, export};
use mztab_io::{Code, Diagnostic, Form, Survey};
use mztab_validate::Report;

use super::content::{is_within, says_nothing};
use super::splitter::{Named, Values};
use super::{Verdict, open};
use crate::written;

pub(super) fn on_each_cell(bytes: &[u8], report: &Report) -> Verdict {
    let input = open(bytes);
    // Property 1 judges refusals.
    let Ok((tab, converted)) = written(|output| mztab_io::convert(&input, output, Form::Tab))
    else {
        return Ok(());
    };
    let by_conversion = unreadable(&converted.diagnostics);
    let to_report = unreadable(&apart_from_several_proteins(&converted.diagnostics, report));
    let by_validation = unreadable(&apart_from_several_proteins(&report.diagnostics, report));
    if to_report != by_validation {
        return Err(format!("conversion cannot read {to_report:?}, validation {by_validation:?}"));
    }

    let values = Values::of_tab(&tab);
    let survey = Survey::of(&input).map_err(|error| error.to_string())?;
    let mut by_export = Vec::new();
    for (header, _) in survey.tables() {
        let prefix = header.table().prefix;
        let table = Selection::Table(prefix.to_owned());
        let raw = ExportOptions::default().with_raw(true);
        let (exported, found) = written(|output| export(&input, &table, output, raw))
            .map_err(|error| format!("{prefix} is not exported: {error}"))?;
        let rows = values.tables.get(prefix).map_or(&[][..], Vec::as_slice);
        // The comparison goes line by line, and the name of a JSON member may hold a line end.
        let has_line_end =
            header.columns().iter().any(|column| column.name().contains(['\n', '\r']));
        let left_out = if has_line_end { None } else { compare_rows(rows, &exported)? };
        let is_reported = |found: &Diagnostic| is_unreadable(found) || is_misaligned(found);
        if let Some(cell) = left_out
            && !found.iter().any(is_reported)
        {
            return Err(format!("{cell:?} is exported as null without a word"));
        }
        by_export.extend(unreadable(&found));
    }
    by_export.extend(unreadable(&survey_diagnostics(bytes)));
    by_export.sort();
    by_export.dedup();
    if by_export != by_conversion {
        return Err(format!("export cannot read {by_export:?}, conversion {by_conversion:?}"));
    }
    Ok(())
}

/// Validation reports the list of starts and ends in a row of several proteins as that fault.
fn apart_from_several_proteins(diagnostics: &[Diagnostic], report: &Report) -> Vec<Diagnostic> {
    let mut others = diagnostics.to_vec();
    if report.diagnostics.iter().any(|found| found.code == Code::SeveralProteins) {
        others
            .retain(|found| !["start ", "end "].iter().any(|name| found.message.starts_with(name)));
    }
    others
}

/// What is found without a look at any cell.
fn survey_diagnostics(bytes: &[u8]) -> Vec<Diagnostic> {
    let samples = written(|output| {
        export(&open(bytes), &Selection::Samples, output, ExportOptions::default())
    });
    samples.map(|(_, found)| found).unwrap_or_default()
}

fn is_unreadable(found: &Diagnostic) -> bool {
    matches!(found.code, Code::InvalidNumber | Code::InvalidParameter | Code::InvalidValue)
}

fn is_misaligned(found: &Diagnostic) -> bool {
    matches!(found.code, Code::RowWidth | Code::TruncatedFile)
}

/// The place and the count of each diagnostic on an unreadable value.
fn unreadable(diagnostics: &[Diagnostic]) -> Vec<String> {
    let mut places = Vec::new();
    for found in diagnostics.iter().filter(|found| is_unreadable(found)) {
        places.push(format!("{} at {} ×{}", found.code, found.location, found.count));
    }
    places.sort();
    places.dedup();
    places
}

/// Gives a cell that has a value in `rows`, but none in the exported table.
fn compare_rows<'a>(rows: &'a [Vec<Named>], exported: &str) -> Result<Option<&'a Named>, String> {
    let mut lines = exported.lines();
    let names: Vec<String> = lines.next().unwrap_or_default().split('\t').map(unquoted).collect();
    let lines: Vec<&str> = lines.collect();
    if lines.len() != rows.len() {
        return Err(format!("{} rows are exported, {} converted", lines.len(), rows.len()));
    }
    let mut left_out = None;
    for (row, line) in rows.iter().zip(lines) {
        for (name, text) in names.iter().zip(line.split('\t')) {
            // A column that is repeated, or is no column in JSON, has another name in each.
            let Some(cell) = row.iter().find(|cell| cell.name == *name) else { continue };
            let text = unquoted(text);
            if says_nothing(&text) && !is_within(&cell.text, &text) {
                left_out = Some(cell);
            } else if !is_within(&text, &cell.text) {
                return Err(format!("{cell:?} is exported as {text:?}"));
            }
        }
    }
    Ok(left_out)
}

fn unquoted(field: &str) -> String {
    match field.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) {
        Some(inside) => inside.replace("\"\"", "\""),
        None => field.to_owned(),
    }
}
