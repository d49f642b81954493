//! From the rows of a sample sheet to samples, and to the locations of runs.

use foldhash::HashMap;
use mztab_io::Result;
use mztab_io::grid::{Row, Table};
use mztab_io::wording::quoted;
use mztab_model::Parameter;
use mztab_model::text::split_parameters;
use mztab_model::v2_1::fields::{assay, metadata as key, ms_run, sample};
use mztab_validate::Changes;

use super::columns::Columns;
use super::matching::{Matched, stem, without_extensions};
use crate::study::{Study, list_for};

/// An assay keeps its sample, unless the sheet names one. Gives the sample of each row.
pub(super) fn set_samples<'a>(
    table: &Table<'_>,
    matched: &Matched<'a>,
    columns: &Columns<'_>,
    study: Study<'_>,
    changes: &mut Changes,
) -> Result<Vec<(u32, Row<'a>)>> {
    // In mzTab 1.0 a sample has no name.
    let has_names = study.has_key(&[key::SAMPLE, sample::NAME]);
    let name_key = [key::SAMPLE, if has_names { sample::NAME } else { sample::DESCRIPTION }];
    let mut by_name: HashMap<&str, u32> =
        study.values(&name_key).into_iter().map(|(id, name)| (name, id)).collect();
    let present = study.references(&[key::ASSAY, assay::SAMPLE_REF]);
    let mut free_ids = study.free_ids(key::SAMPLE);
    let old_values: HashMap<&str, &str> =
        study.lines.entries().iter().map(|entry| (entry.key(), entry.value())).collect();
    let mut samples = Vec::new();
    let mut first_rows = HashMap::<u32, Row<'_>>::default();

    for (assay_id, row) in matched.assays.iter().copied() {
        let named = columns.sample.and_then(|column| row.cell(column));
        let own = present.get(&assay_id).and_then(|ids| ids.first());
        let own = own.filter(|id| named.is_none() && study.lines.declares(key::SAMPLE, **id));
        let name = named.unwrap_or(without_extensions(row.text(matched.column)));
        let id = match own.or(by_name.get(name)) {
            Some(id) => *id,
            None => {
                let id = free_ids.take()?;
                by_name.insert(name, id);
                changes.set(study.key(&name_key, &[id])?.as_str(), name);
                id
            }
        };
        let link = study.key(&[key::ASSAY, assay::SAMPLE_REF], &[assay_id])?;
        changes.set(link.as_str(), list_for(&link, [id]));

        let first = *first_rows.entry(id).or_insert(row);
        refuse_conflict(table, first, row, columns)?;
        describe(id, row, columns, study, &old_values, changes)?;
        samples.push((id, row));
    }
    Ok(samples)
}

fn refuse_conflict(
    table: &Table<'_>,
    first: Row<'_>,
    row: Row<'_>,
    columns: &Columns<'_>,
) -> Result<()> {
    for column in columns.terms.iter().map(|(_, column)| *column).chain(columns.description) {
        if let (Some(earlier), Some(later)) = (first.cell(column), row.cell(column))
            && earlier != later
        {
            let message = format!(
                "{} is {}, but {} for the same sample at {}",
                table.name_of(column),
                quoted(later),
                quoted(earlier),
                first.place
            );
            return Err(table.error_in(row, &message));
        }
    }
    Ok(())
}

fn describe(
    id: u32,
    row: Row<'_>,
    columns: &Columns<'_>,
    study: Study<'_>,
    old_values: &HashMap<&str, &str>,
    changes: &mut Changes,
) -> Result<()> {
    if let Some(text) = columns.description.and_then(|column| row.cell(column)) {
        changes.set(study.key(&[key::SAMPLE, sample::DESCRIPTION], &[id])?.as_str(), text);
    }
    for (field, column) in &columns.terms {
        let Some(cell) = row.cell(*column) else { continue };
        let mut terms = split_parameters(cell);
        for index in 1.. {
            let key = study.key(&[key::SAMPLE, field], &[id, index])?;
            match (terms.next(), old_values.get(key.as_str())) {
                // The file's term says more than its name alone.
                (Some(text), Some(old)) if is_called(old, text) => {}
                (Some(text), _) => changes.describe(key.as_str(), text),
                (None, Some(_)) => changes.unset(key.as_str()),
                (None, None) => break,
            }
        }
    }
    Ok(())
}

fn is_called(term: &str, text: &str) -> bool {
    let Ok(term) = term.parse::<Parameter>() else { return false };
    term.name.eq_ignore_ascii_case(text) || term.cv_accession.eq_ignore_ascii_case(text)
}

/// A cell has a location for each run of its assay, between bars.
pub(super) fn set_locations(
    table: &Table<'_>,
    matched: &Matched<'_>,
    column: usize,
    study: Study<'_>,
    changes: &mut Changes,
) -> Result<()> {
    let runs_of_assays = study.references(&[key::ASSAY, assay::MS_RUN_REF]);
    let present = study.values(&[key::MS_RUN, ms_run::LOCATION]);
    let mut of_runs = HashMap::default();
    let mut of_rows = HashMap::default();
    for (id, row) in matched.assays.iter().copied() {
        let Some(cell) = row.cell(column) else { continue };
        let locations: Vec<_> = cell.split('|').map(str::trim).collect();
        let runs = runs_of_assays.get(&id).map_or(&[][..], Vec::as_slice);
        if locations.len() != runs.len() {
            let message = format!(
                "the row has {} locations, but {}[{id}] has {} runs",
                locations.len(),
                key::ASSAY,
                runs.len()
            );
            return Err(table.error_in(row, &message));
        }
        for (run, location) in runs.iter().zip(locations) {
            let is_bare_name = !location.contains(['/', '\\']);
            // A bare name says less than a location that ends in it.
            let is_known = present.get(run).is_some_and(|old| stem(old) == stem(location));
            let is_its_key = location.starts_with(&format!("{}[", key::MS_RUN));
            if *of_runs.entry(*run).or_insert(location) != location {
                let message =
                    format!("an earlier row has another location for {}[{run}]", key::MS_RUN);
                return Err(table.error_in(row, &message));
            }
            let says_nothing_new = is_its_key || (is_bare_name && is_known);
            if !says_nothing_new {
                if *of_rows.entry(row.place).or_insert(runs) != runs {
                    return Err(table.error_in(
                        row,
                        "the row names several assays, whose runs cannot have one location",
                    ));
                }
                changes.set(
                    study.key(&[key::MS_RUN, ms_run::LOCATION], &[*run])?.as_str(),
                    as_location(location),
                );
            }
        }
    }
    Ok(())
}

/// A relative path becomes a `file:` URI that is relative too.
pub(crate) fn as_location(text: &str) -> String {
    if text.contains(':') || text.starts_with(['/', '\\']) {
        return text.to_owned();
    }
    let mut uri = String::from("file:");
    for byte in text.replace('\\', "/").bytes() {
        if byte.is_ascii_alphanumeric() || b"/._-~".contains(&byte) {
            uri.push(char::from(byte));
        } else {
            uri += &format!("%{byte:02X}");
        }
    }
    uri
}
