//! The rules on the metadata section.

mod design;

use foldhash::{HashMap, HashSet};
use mztab_io::support::{Collector, Note, fingerprint, listed, nearest, quoted, scope};
use mztab_io::{Code, Entry, MetadataLines, Result};
use mztab_model::spec::{Kind, Need, Role, Shape};
use mztab_model::support::{is_null, split_parameters};
use mztab_model::v2_1::fields::{
    database, metadata as key, small_molecule_feature as feature, software,
    study_variable as variable,
};
use mztab_model::{ColumnUnit, Parameter, Version};

use crate::formats::is_date_of_another_form;
use crate::site::ValueReporter;
use crate::tables::Tables;
use crate::value::ValueRules;

pub(crate) fn check(
    lines: &MetadataLines,
    rules: &ValueRules<'_>,
    tables: &Tables,
    findings: &mut Collector,
) -> Result<()> {
    for entry in lines.entries() {
        let Some(field) = entry.field() else { continue };
        rules.check(field, entry.value(), &mut ValueReporter::entry(entry, findings))?;
        if field.need == Need::Required && !field.nullable && is_null(entry.value()) {
            ValueReporter::entry(entry, findings)
                .fault(Code::EmptyValue, entry.value(), || "but it needs a value".to_owned());
        }
        if let (Kind::ColumnUnit, Some(prefix)) = (field.kind, field.target) {
            check_column_unit(entry, prefix, tables, findings);
        }
    }
    for entry in lines.of(&[key::DATABASE, database::VERSION]).filter(|entry| {
        entry.value().contains('/') && is_date_of_another_form("date", entry.value())
    }) {
        ValueReporter::entry(entry, findings).fault(Code::InvalidDate, entry.value(), || {
            "which is not a date in the form YYYY-MM-DD".to_owned()
        });
    }
    check_missing(lines, tables, findings);
    check_repeated_terms(lines, findings);
    for entry in lines
        .of(&[key::SOFTWARE, software::PARAMETER])
        .filter(|entry| parameter(entry).value.is_empty())
    {
        ValueReporter::entry(entry, findings).fault(Code::SoftwareVersion, entry.value(), || {
            "which has no version as its value".to_owned()
        });
    }
    if lines.version().is_mztab_m() {
        check_order(lines, findings);
        check_no_database(lines, findings);
        design::check(lines, findings);
    } else if lines.version() == Version::V1_0 {
        check_index_gaps(lines, findings);
        check_variables_have_assays(lines, tables, findings);
    }
    Ok(())
}

/// The value of an entry whose field holds a parameter.
pub(crate) fn parameter(entry: &Entry) -> Parameter {
    entry.value().parse().unwrap_or_default()
}

pub(crate) fn is_no_database(entry: &Entry) -> bool {
    parameter(entry).name.eq_ignore_ascii_case("no database")
}

fn check_missing(lines: &MetadataLines, tables: &Tables, findings: &mut Collector) {
    let mut by_field = Vec::<(u64, Need, Vec<String>)>::new();
    for missing in lines
        .missing_keys(tables)
        .into_iter()
        .filter(|key| lines.version() != Version::V1_0Draft || key.path.len() > 1)
    {
        let scope = scope(&missing.path);
        match by_field.iter_mut().find(|known| known.0 == scope) {
            Some(known) => known.2.push(missing.key()),
            None => by_field.push((scope, missing.need, vec![missing.key()])),
        }
    }
    for (scope, need, keys) in by_field {
        let (code, how) = match need {
            Need::Required => (Code::MissingKey, "required"),
            Need::Expected => (Code::MissingExpectedKey, "expected"),
            _ => (Code::MissingRecommendedKey, "recommended"),
        };
        let plural = if keys.len() > 1 { "s" } else { "" };
        let note =
            || Note::new(format!("the metadata lacks the {how} key{plural} {}", listed(&keys)));
        keys.iter().for_each(|_| findings.add(code, scope, note));
    }
}

/// Fields follow one another in order, and so do the fields of one element. Elements may come
/// in any order, since the specification does not settle that.
fn check_order(lines: &MetadataLines, findings: &mut Collector) {
    let in_file = |entry: &&Entry| {
        entry.field().is_some() && entry.input_order().is_some() && entry.location().line.is_some()
    };
    let mut entries: Vec<_> = lines.entries().iter().filter(in_file).collect();
    entries.sort_by_key(|entry| entry.input_order());
    for pair in entries.windows(2) {
        let ordinals =
            |entry: &Entry| entry.path().iter().map(|step| step.field.ordinal).collect::<Vec<_>>();
        let (before, after) = (ordinals(pair[0]), ordinals(pair[1]));
        if after[0] < before[0] || (after < before && pair[0].id() == pair[1].id()) {
            findings.add(Code::KeyOrder, 0, || {
                Note::at(
                    pair[1].key_location(),
                    format!("{} belongs before {}", pair[1].key(), pair[0].key()),
                )
            });
        }
    }
}

/// In 1.0 that holds in any mode once there are assays, which the schema has no way to say.
fn check_variables_have_assays(lines: &MetadataLines, tables: &Tables, findings: &mut Collector) {
    const NAMES: [&str; 2] = [key::STUDY_VARIABLE, variable::ASSAY_REFS];
    let fields = lines
        .version()
        .spec()
        .metadata
        .iter()
        .filter(|field| field.name == NAMES[0])
        .flat_map(|field| field.children);
    let unchecked = fields
        .into_iter()
        .any(|field| field.name == NAMES[1] && lines.need_of(field, tables) == Need::Optional);
    let linked: HashSet<_> =
        lines.entries().iter().filter(|entry| entry.is(&NAMES)).map(Entry::id).collect();
    for id in lines
        .ids(NAMES[0])
        .iter()
        .filter(|id| unchecked && !lines.ids(key::ASSAY).is_empty() && !linked.contains(id))
    {
        findings.add(Code::MissingExpectedKey, fingerprint(NAMES), || {
            Note::new(format!(
                "the metadata lacks the expected key {}[{id}]-{}",
                NAMES[0], NAMES[1]
            ))
        });
    }
}

fn check_index_gaps(lines: &MetadataLines, findings: &mut Collector) {
    let mut last = HashMap::<u64, u32>::default();
    for entry in lines.entries() {
        let mut list = 0;
        for (depth, step) in entry.path().iter().enumerate() {
            let Some(index) = step.index else { break };
            let before = last.insert(fingerprint((list, step.field.ordinal)), index);
            if before != Some(index) && Some(index) != before.unwrap_or_default().checked_add(1) {
                let message = || {
                    format!(
                        "{} has the index {index}, where {} is next",
                        quoted(entry.key()),
                        u64::from(before.unwrap_or_default()) + 1
                    )
                };
                findings.add(Code::IndexGap, scope(&entry.path()[..=depth]), || {
                    Note::at(entry.key_location(), message())
                });
            }
            list = fingerprint((list, step.field.ordinal, index));
        }
    }
}

fn check_repeated_terms(lines: &MetadataLines, findings: &mut Collector) {
    let mut seen = HashSet::default();
    let is_list = |entry: &&Entry| {
        entry.field().is_some_and(|f| {
            f.kind == Kind::Parameter && matches!(f.shape, Shape::Indexed | Shape::List(_))
        })
    };
    for entry in lines.entries().iter().filter(is_list) {
        let owners: Vec<_> = entry.path().iter().rev().skip(1).map(|step| step.index).collect();
        for text in split_parameters(entry.value()) {
            let term = text.parse::<Parameter>().ok().filter(|term| !term.cv_accession.is_empty());
            if term.is_some_and(|term| !seen.insert((scope(entry.path()), owners.clone(), term))) {
                ValueReporter::entry(entry, findings)
                    .fault(Code::RepeatedTerm, text, || "which its list has already".to_owned());
            }
        }
    }
}

fn check_no_database(lines: &MetadataLines, findings: &mut Collector) {
    let none: HashSet<_> = lines
        .of(&[key::DATABASE, database::PARAMETER])
        .filter(|entry| is_no_database(entry))
        .map(Entry::id)
        .collect();
    let details = lines
        .of(&[key::DATABASE, database::PREFIX])
        .chain(lines.of(&[key::DATABASE, database::URI]));
    for entry in details.filter(|entry| none.contains(&entry.id()) && !is_null(entry.value())) {
        ValueReporter::entry(entry, findings).fault(Code::NoDatabase, entry.value(), || {
            "but for no database it must be `null`".to_owned()
        });
    }
}

fn check_column_unit(entry: &Entry, prefix: &str, tables: &Tables, findings: &mut Collector) {
    let Ok(ColumnUnit { column_name, unit, .. }) = entry.value().parse() else { return };
    // A unit for a table that the file lacks says nothing false.
    let Some(header) = tables.header(prefix) else { return };
    let columns = header.columns();
    let problem = match header.position(&column_name).map(|position| &columns[position]) {
        Some(column) if column.field().is_some_and(|field| field.role == Some(Role::Abundance)) => {
            "whose unit the quantification_unit key gives".to_owned()
        }
        Some(column)
            if column.name().starts_with(feature::RETENTION_TIME_IN_SECONDS)
                && unit.name.starts_with("min") =>
        {
            "which must be in seconds".to_owned()
        }
        Some(_) => return,
        None => format!("which is not a column of the {prefix} table"),
    };
    let mark = (Code::ColunitColumn, scope(entry.path()), fingerprint(&column_name));
    ValueReporter::entry(entry, findings).report(mark, &column_name, || {
        (
            problem,
            nearest(
                &column_name,
                columns.iter().map(|column| column.name()).filter(|name| *name != column_name),
            )
            .map(|near| format!("did you mean {}?", quoted(near))),
        )
    });
}
