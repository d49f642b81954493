//! From the further columns of a sample sheet to custom parameters.

use std::collections::BTreeMap;

use foldhash::HashMap;
use mztab_io::Result;
use mztab_model::Parameter;
use mztab_model::v2_1::fields::sample::CUSTOM;
use mztab_validate::Changes;

use mztab_io::grid::Row;

use crate::study::Study;

/// Gives each sample or assay a parameter for each column. `owners` has their rows.
pub(super) fn set_customs(
    element: &'static str,
    owners: &[(u32, Row<'_>)],
    columns: &[(&str, usize)],
    study: Study<'_>,
    changes: &mut Changes,
) -> Result<()> {
    let mut indices = HashMap::<(u32, String), u32>::default();
    let mut last_indices = HashMap::<u32, u32>::default();
    for entry in study.lines.of(&[element, CUSTOM]) {
        let Some(index) = entry.path().last().and_then(|step| step.index) else { continue };
        let last = last_indices.entry(entry.id()).or_default();
        *last = index.max(*last);
        if let Ok(parameter) = entry.value().parse::<Parameter>() {
            indices.insert((entry.id(), parameter.name.to_lowercase()), index);
        }
    }

    for (name, column) in columns {
        for (id, values) in values_by_owner(owners, *column) {
            let index = *indices.entry((id, name.to_lowercase())).or_insert_with(|| {
                let last = last_indices.entry(id).or_default();
                *last = last.saturating_add(1);
                *last
            });
            let parameter = Parameter::user(*name).with_value(values.join("; "));
            changes
                .set(study.key(&[element, CUSTOM], &[id, index])?.as_str(), parameter.to_string());
        }
    }
    Ok(())
}

/// A sample that was measured several times may have several.
fn values_by_owner<'a>(owners: &[(u32, Row<'a>)], column: usize) -> BTreeMap<u32, Vec<&'a str>> {
    let mut values = BTreeMap::<u32, Vec<&str>>::new();
    for (id, row) in owners {
        if let Some(value) = row.cell(column) {
            let known = values.entry(*id).or_default();
            if !known.contains(&value) {
                known.push(value);
            }
        }
    }
    values
}
