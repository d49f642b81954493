//! Writes the table that MetaboAnalyst takes: samples in columns, with their classes in the second row.

use std::io::{self, Write};

use arrow_array::RecordBatch;
use mztab_io::arrow::{Batches, Selection, TextColumn};
use mztab_io::design::{Design, Factor};
use mztab_io::grid::{UniqueNames, looks_like_formula};
use mztab_io::wording::{listed, quoted};
use mztab_io::{Diagnostic, Error, FileSummary, Input, Output, Result};

const MISSING: &str = "NA";

/// Writes the abundances per assay as CSV for MetaboAnalyst, and finishes the output.
///
/// `matrix` says which table they come from. The classes are the levels of `factor`, or of the
/// first one. Gives what reading has found.
///
/// # Errors
/// If the input cannot be read, or has no such factor or no abundances per assay, or if writing fails.
pub fn export_for_metaboanalyst(
    input: &Input,
    matrix: &Selection,
    factor: Option<&str>,
    mut output: Output<'_>,
) -> Result<Vec<Diagnostic>> {
    let refusal = |message: String| Error::usage(message).in_file(input.name());
    if !matches!(matrix, Selection::Matrix(_)) {
        return Err(refusal(format!("MetaboAnalyst takes a matrix, not {matrix}")));
    }
    let design = Design::of(FileSummary::of(input)?.metadata())?;
    let classes = classes_in(&design, factor).map_err(refusal)?;
    let mut batches = Batches::new(input, matrix)?;
    let schema = batches.schema();
    let mut names = vec!["Sample"];
    let mut levels = vec!["Label"];
    let mut columns = Vec::new();
    for (assay, level) in design.assays.iter().zip(&classes.levels) {
        if let Some((column, _)) = schema.column_with_name(&assay.label) {
            names.push(&assay.label);
            levels.push(level.as_deref().unwrap_or(MISSING));
            columns.push(column);
        }
    }
    if columns.is_empty() {
        return Err(refusal("MetaboAnalyst needs abundances per assay".to_owned()));
    }

    let mut writer = csv::Writer::from_writer(&mut output);
    write_row(&mut writer, names)?;
    write_row(&mut writer, levels)?;
    let mut labels = UniqueNames::default();
    for batch in &mut batches {
        write_batch(&mut writer, &batch?, &columns, &mut labels)?;
    }
    writer.flush()?;
    drop(writer);
    output.finish()?;
    Ok(batches.diagnostics())
}

fn classes_in<'a>(design: &'a Design, wanted: Option<&str>) -> Result<&'a Factor, String> {
    let is_wanted =
        |factor: &&Factor| wanted.is_none_or(|name| factor.name.eq_ignore_ascii_case(name));
    design.factors.iter().find(is_wanted).ok_or_else(|| match wanted {
        Some(name) if !design.factors.is_empty() => {
            let all = listed(design.factors.iter().map(|factor| quoted(&factor.name)));
            format!("there is no factor {}; the factors are {all}", quoted(name))
        }
        _ => "MetaboAnalyst needs classes, but no study variable has assays".to_owned(),
    })
}

fn write_batch(
    writer: &mut csv::Writer<impl Write>,
    batch: &RecordBatch,
    abundances: &[usize],
    labels: &mut UniqueNames,
) -> Result<()> {
    let columns = batch.columns().iter().map(|array| TextColumn::new(array, '|'));
    let columns: Vec<_> = columns.collect::<Result<_>>()?;
    let leading = abundances.iter().copied().min().unwrap_or(0);
    let mut buffer = String::new();
    for row in 0..batch.num_rows() {
        let mut texts = Vec::new();
        for column in &columns {
            texts.push(column.cell(row, &mut buffer)?.map(str::to_owned));
        }
        let label = labels.take(&label_of(&texts[..leading]));
        let values = abundances.iter().map(|column| texts[*column].as_deref().unwrap_or(MISSING));
        write_row(writer, [label.as_str()].into_iter().chain(values))?;
    }
    Ok(())
}

/// What follows the id: a name, or `m/z/RT` as MetaboAnalyst reads it. Otherwise the id.
fn label_of(leading: &[Option<String>]) -> String {
    let said: Vec<_> = leading.iter().flatten().map(String::as_str).collect();
    if said.len() > 1 { said[1..].join("/") } else { said.concat() }
}

/// People open this file in a spreadsheet too.
fn write_row<'a>(
    writer: &mut csv::Writer<impl Write>,
    cells: impl IntoIterator<Item = &'a str>,
) -> Result<()> {
    let guarded =
        |cell: &str| if looks_like_formula(cell) { format!("'{cell}") } else { cell.to_owned() };
    writer.write_record(cells.into_iter().map(guarded)).map_err(|error| match error.into_kind() {
        csv::ErrorKind::Io(cause) => cause.into(),
        other => io::Error::other(format!("{other:?}")).into(),
    })
}
