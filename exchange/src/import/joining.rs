//! Adds the columns of a second table, which has more to say of the same features.

use foldhash::HashMap;
use mztab_io::Result;
use mztab_io::grid::{Grid, Partners, Row, Table};
use mztab_io::wording::{counted, quoted};

use super::roles::IDS;

/// A grid whose first row is the header. `key` is the column of the features that has their ids.
pub(super) fn with_annotations(
    features: &Table<'_>,
    key: usize,
    annotations: &Grid,
) -> Result<Grid> {
    let annotations = Table::at(annotations, annotations.first_full_row())?;
    let namesake = annotations.usual(&[&features.letters[key]], |_| true);
    let own_key = namesake
        .or_else(|| annotations.usual(IDS, |column| annotations.has_a_value_in(column)))
        .unwrap_or(0);
    let mut rows = HashMap::default();
    for row in annotations.rows.iter().copied() {
        let Some(id) = row.cell(own_key) else { continue };
        if let Some(earlier) = rows.insert(id, row) {
            let message = format!("the id {} is that of {} too", quoted(id), earlier.place);
            return Err(annotations.error_in(row, &message));
        }
    }

    let has_partner = |row: &&Row<'_>| rows.contains_key(row.text(key));
    let unmatched = features.rows.len() - features.rows.iter().filter(has_partner).count();
    if unmatched == features.rows.len() {
        let message = format!(
            "{} has none of the ids in {} of {}",
            annotations.name_of(own_key),
            features.name_of(key),
            features.grid.name
        );
        return Err(annotations.error(message));
    }
    let partners = Partners { table: &annotations, key: own_key, rows };
    let mut grid = partners.joined_to(features, key)?;
    if unmatched > 0 {
        grid.warnings.push(format!(
            "{} has no row for {}",
            annotations.grid.name,
            counted(unmatched as u64, "feature")
        ));
    }
    Ok(grid)
}
