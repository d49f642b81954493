//! The steps of an import, from a grid to a file.

use std::io::Write;

use mztab_io::arrow::ColumnRole;
use mztab_io::grid::{Grid, Table};
use mztab_io::wording::{counted, listed};
use mztab_io::{Error, ReadOptions, Result, Setting};

use super::Importer;
use super::facts::{Facts, Questions};
use super::features::{Feature, gather};
use super::guesses::take_summary_rows;
use super::joining::with_annotations;
use super::layouts::{self, Layout, Reshaped};
use super::metadata::Draft;
use super::optional::fit_for_jmztab_m;
use super::plan::{Plan, Wishes};
use super::reading::Reading;
use super::report::{Imported, Notes, uses_of_columns};
use super::roles::{IDS, Role};
use super::tables::{PUTATIVE, Tables};

/// Where the file goes, and the options that say how many threads may make it.
pub(super) struct Target<'a> {
    pub(super) out: &'a mut (dyn Write + Send),
    pub(super) options: &'a ReadOptions,
}

/// Writes the tab form, unless something is [missing](Imported::missing).
pub(super) fn run(
    importer: &Importer,
    mut grid: Grid,
    annotations: Option<Grid>,
    target: Target<'_>,
) -> Result<Imported> {
    let (layout, mut header) = layouts::choose(&grid, importer.layout.as_deref())?;
    if let Some(Reshaped { grid: reshaped, header: position }) = layout.reshape(&grid, header)? {
        grid = reshaped;
        header = position;
    }
    let mut notes = Notes::default();
    let mut table = Table::at(&grid, header)?;
    let summaries = listed(take_summary_rows(&mut table).iter().map(|row| row.place));
    if !summaries.is_empty() {
        notes.remarks.push(format!("the rows that sum up the others are left out: {summaries}"));
    }
    if table.rows.is_empty() {
        return Err(table.error("there are no features"));
    }
    let mut plan = plan_of(importer, layout, &table)?;
    let Some(annotations) = annotations else {
        return convert(importer, layout, &table, &plan, notes, target);
    };

    let joined = with_annotations(&table, id_column(importer, &table, &plan)?, &annotations)?;
    let own_columns = table.header.len();
    drop(table);
    drop(grid);
    let table = Table::at(&joined, 0)?;
    plan.no_samples.extend(table.columns().skip(own_columns));
    convert(importer, layout, &table, &plan, notes, target)
}

fn plan_of(importer: &Importer, layout: &dyn Layout, table: &Table<'_>) -> Result<Plan> {
    let wishes = Wishes {
        abundance: importer.abundance.as_deref(),
        sample_suffix: importer.options.sample_suffix.as_deref(),
    };
    let plan = layout.plan(table, &wishes)?;
    if wishes.abundance.is_some() && !plan.has_measures {
        return Err(table
            .error("each sample has one column, so there is no abundance to choose")
            .mended_by(Setting::SampleSuffix));
    }
    Ok(plan)
}

fn id_column(importer: &Importer, table: &Table<'_>, plan: &Plan) -> Result<usize> {
    if let Some(name) = importer.options.columns.get(&ColumnRole::Id) {
        return table.named(name);
    }
    let own_names =
        plan.names.iter().filter(|(role, _)| *role == Role::Id).flat_map(|(_, names)| *names);
    let names: Vec<_> = own_names.chain(IDS).collect();
    Ok(table.usual(&names, |column| table.has_a_value_in(column)).unwrap_or(0))
}

fn convert(
    importer: &Importer,
    layout: &dyn Layout,
    table: &Table<'_>,
    plan: &Plan,
    mut notes: Notes,
    target: Target<'_>,
) -> Result<Imported> {
    notes.warnings.extend_from_slice(&table.grid.warnings);
    let mut questions = Questions::default();
    let reading = Reading::new(importer, table, plan, &mut notes)?;
    let mut read = reading.read(importer, &mut questions, &mut notes)?;
    let molecules = gather(&mut read.features, &layout.molecule_keys(table));
    complete(importer, &mut read.features, molecules.len(), &mut notes);

    let mut missing = None::<Error>;
    match Facts::gather(importer, &reading, &read.features, &mut questions, &mut notes)? {
        Some(facts) => {
            let metadata = Draft::of(importer, &reading, &read.features, &facts, &mut notes)?;
            fit_for_jmztab_m(&mut read.optional, metadata.lines(), &mut notes);
            let tables = Tables {
                reading: &reading,
                read: &read,
                molecules: &molecules,
                facts: &facts,
                metadata: metadata.lines(),
                reliability: importer.reliability.unwrap_or(PUTATIVE),
                summarizes: importer.summarizes,
                options: target.options,
            };
            target.out.write_all(&metadata.text)?;
            tables.write(target.out)?;
        }
        None => missing = Some(questions.into_error().in_file(&table.grid.name)),
    }
    Ok(Imported {
        layout: layout.title(),
        features: read.features.len(),
        assays: reading.samples.iter().map(|sample| sample.name.clone()).collect(),
        columns: uses_of_columns(&reading, &read, importer.version),
        remarks: notes.remarks,
        warnings: notes.warnings,
        missing,
    })
}

/// Fills in what the user has said for the features, and remarks on what is assumed.
fn complete(
    importer: &Importer,
    features: &mut [Feature<'_>],
    molecules: usize,
    notes: &mut Notes,
) {
    let mut uncharged = 0;
    let mut unrated = 0;
    for feature in features.iter_mut() {
        if feature.mass_to_charge.is_some() && feature.charge.is_none() {
            feature.charge = importer.assumed_charge;
            uncharged += 1;
        }
        unrated += u64::from(feature.is_identified() && feature.reliability.is_none());
    }
    if let Some(charge) = importer.assumed_charge.filter(|_| uncharged > 0) {
        notes
            .remarks
            .push(format!("the charge {charge} is assumed for {}", counted(uncharged, "feature")));
    }
    if unrated > 0 && importer.reliability.is_none() {
        let count = counted(unrated, "identified feature");
        notes.remarks.push(format!(
            "the reliability is {PUTATIVE}, that of a putative annotation, for {count}"
        ));
    }
    if molecules < features.len() {
        let molecules = counted(molecules as u64, "molecule");
        notes.remarks.push(format!(
            "the features are grouped into {molecules}, whose abundances are their sums"
        ));
    }
}
