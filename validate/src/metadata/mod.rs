//! The rules on the metadata section.

pub(crate) mod demands;
mod design;
mod indices;
pub(crate) mod keys;
pub(crate) mod mistyped;
mod references;
pub(crate) mod values;

use mztab_io::rules::Collector;
use mztab_io::{MetadataLines, Result};
use mztab_model::Version;

use crate::facts::FileFacts;
use crate::value::ValueRules;

pub(crate) fn check(
    lines: &MetadataLines,
    rules: &ValueRules<'_>,
    tables: &FileFacts,
    findings: &mut Collector,
) -> Result<()> {
    values::check_each(lines, rules, tables, findings)?;
    values::check_database_versions(lines, findings);
    keys::check_missing(lines, tables, findings);
    values::check_repeated_terms(lines, findings);
    values::check_software_versions(lines, findings);
    references::check(lines, findings);
    if lines.version().is_mztab_m() {
        indices::check_zeros(lines, findings);
        keys::check_order(lines, findings);
        values::check_no_database(lines, findings);
        design::check(lines, findings);
    } else if lines.version() == Version::V1_0 {
        indices::check_gaps(lines, findings);
        indices::check_ascent(lines, findings);
        values::check_none_searched(lines, findings);
        keys::check_variables_have_assays(lines, tables, findings);
    }
    Ok(())
}
