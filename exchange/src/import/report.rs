//! What an import tells its user.

use std::fmt;

use mztab_io::Error;
use mztab_io::grid::{OPT, Table};
use mztab_io::rules::with_indices;
use mztab_io::wording::{counted, listed, quoted};
use mztab_model::Version;
use mztab_model::v2_1::fields::{
    small_molecule_evidence as sme, small_molecule_feature as smf, small_molecule_summary as sml,
};

use super::features::Feature;
use super::reading::{Read, Reading};
use super::roles::Role;

/// What was made of a feature table. It displays as a few lines for the user to check.
#[derive(Debug)]
#[non_exhaustive]
pub struct Imported {
    /// The layout that the table was read in, such as `MS-DIAL`.
    pub layout: &'static str,
    /// The number of its features.
    pub features: usize,
    /// The names of the assays.
    pub assays: Vec<String>,
    /// What became of each column.
    pub columns: Vec<ColumnUse>,
    /// What was inferred or left out.
    pub remarks: Vec<String>,
    /// What may have been misread.
    pub warnings: Vec<String>,
    /// After a dry run, what an import would fail with for lack of options.
    pub missing: Option<Error>,
}

/// What became of one column of a feature table.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ColumnUse {
    /// Its name there.
    pub name: String,
    /// The columns of mzTab that it fills. There are none if it is empty, or was left out.
    pub fills: Vec<String>,
}

#[derive(Default)]
pub(super) struct Notes {
    pub(super) remarks: Vec<String>,
    pub(super) warnings: Vec<String>,
}

impl Notes {
    pub(super) fn remark_on(&mut self, sheet: &Table<'_>, remarks: Vec<String>) {
        self.remarks.extend(remarks.iter().map(|text| format!("{}: {text}", sheet.grid.name)));
    }
}

pub(super) fn uses_of_columns(
    reading: &Reading<'_>,
    read: &Read<'_>,
    version: Version,
) -> Vec<ColumnUse> {
    let name_of = |(prefix, field): (&str, &str), indices: &[u32]| {
        let field = version.spec().table(prefix).and_then(|table| table.column(field));
        field.map(|field| with_indices(field.key, indices))
    };
    let unused = |name: &String| ColumnUse { name: name.clone(), fills: Vec::new() };
    let mut uses: Vec<_> = reading.table.header.iter().map(unused).collect();
    let times = reading.plan.times.iter().map(|column| (Role::Time, *column));
    let has_any = |is_so: fn(&Feature<'_>) -> bool| read.features.iter().any(is_so);
    for (role, column) in reading.roles.all().chain(times) {
        let is_filled = match role.target() {
            // It only tells the level of other values.
            _ if role == Role::Fragments => false,
            (smf::ROW_PREFIX, _) => has_any(|feature| feature.mass_to_charge.is_some()),
            (sme::ROW_PREFIX, _) => has_any(|feature| !feature.evidence().is_empty()),
            (_, sml::CHEMICAL_NAME) => {
                has_any(|feature| feature.candidates.iter().any(|own| own.name.is_some()))
            }
            _ => true,
        };
        uses[column].fills.extend(name_of(role.target(), &[]).filter(|_| is_filled));
    }
    for (sample, id) in reading.samples.iter().zip(1..) {
        uses[sample.column].fills.extend(name_of((sml::ROW_PREFIX, sml::ABUNDANCE_ASSAY), &[id]));
    }
    for optional in &read.optional {
        for column in &optional.sources {
            uses[*column].fills.push(optional.name.clone());
        }
    }
    uses
}

impl fmt::Display for Imported {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let features = counted(self.features as u64, "feature");
        let samples = counted(self.assays.len() as u64, "sample");
        let names = listed(self.assays.iter().map(|name| quoted(name)));
        write!(f, "{features} of {}, in {samples}: {names}", self.layout)?;

        let mut standard = Vec::<(&str, Vec<String>)>::new();
        let mut optional = Vec::new();
        for column in self.columns.iter().filter(|column| !column.name.is_empty()) {
            for target in &column.fills {
                if target.starts_with(OPT) {
                    optional.push(quoted(&column.name));
                } else if let Some((_, sources)) =
                    standard.iter_mut().find(|(known, _)| known == target)
                {
                    sources.push(quoted(&column.name));
                } else if !target.starts_with(sml::ABUNDANCE_ASSAY) {
                    standard.push((target, vec![quoted(&column.name)]));
                }
            }
        }
        for (target, sources) in standard {
            write!(f, "\n  {target}: {}", listed(sources))?;
        }
        if !optional.is_empty() {
            write!(f, "\n  opt_ columns: {}", listed(optional))?;
        }
        Ok(())
    }
}
