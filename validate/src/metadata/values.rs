//! The rules on what the metadata lines say.

use foldhash::HashSet;
use mztab_io::rules::{Collector, key_text};
use mztab_io::wording::{nearest, quoted};
use mztab_io::{Code, Column, Entry, Header, MetadataLines, Result};
use mztab_model::spec::{Field, Kind, Need, Role, Shape};
use mztab_model::text::{is_null, split_parameters};
use mztab_model::v1_0::fields::{metadata as key_of_1_0, searched_modification};
use mztab_model::v2_1::fields::{
    database, metadata as key, small_molecule_feature as feature, software,
};
use mztab_model::{ColumnUnit, Parameter};

use crate::facts::FileFacts;
use crate::formats::is_date_of_another_form;
use crate::reporter::{Problem, ValueReporter};
use crate::value::{ValueRules, parameter_of};

/// The keys of searched modifications, each with the term that says that there were none.
pub(crate) const NONE_SEARCHED: [(&str, &str); 2] =
    [(key_of_1_0::FIXED_MOD, "MS:1002453"), (key_of_1_0::VARIABLE_MOD, "MS:1002454")];

pub(super) fn check_each(
    lines: &MetadataLines,
    rules: &ValueRules<'_>,
    tables: &FileFacts,
    findings: &mut Collector,
) -> Result<()> {
    for entry in lines.entries() {
        let Some(field) = entry.field() else { continue };
        let mut reporter = ValueReporter::entry(entry, findings);
        rules.check(field, entry.value(), &mut reporter)?;
        if field.need == Need::Required && !field.nullable && is_null(entry.value()) {
            reporter.fault(Code::EmptyValue, entry.value(), || "but it needs a value");
        }
        // A unit for a table that the file lacks says nothing false.
        if field.kind == Kind::ColumnUnit
            && let Some(header) = field.target.and_then(|prefix| tables.header(prefix))
            && let Ok(unit) = entry.value().parse()
        {
            check_column_unit(&unit, header, &mut reporter);
        }
    }
    Ok(())
}

fn check_column_unit(unit: &ColumnUnit, header: &Header, reporter: &mut ValueReporter<'_>) {
    let name = unit.column_name.as_str();
    let problem = match header.position(name).map(|position| header.columns()[position].field()) {
        None => format!("which is not a column of the {} table", header.table().prefix),
        Some(Some(field)) if field.role == Some(Role::Abundance) => {
            "whose unit the quantification_unit key gives".to_owned()
        }
        Some(Some(field)) if is_in_seconds(field) && unit.unit.name.starts_with("min") => {
            "which must be in seconds".to_owned()
        }
        Some(_) => return,
    };
    let mark = reporter.mark(Code::ColunitColumn).distinct(name);
    reporter.report(mark, name, || {
        let names = header.columns().iter().map(Column::name);
        let near = nearest(name, names).filter(|near| *near != name);
        let help = near.map(|near| format!("did you mean {}?", quoted(near)));
        Problem::with_help(problem, help)
    });
}

fn is_in_seconds(field: &Field) -> bool {
    let times = [
        feature::RETENTION_TIME_IN_SECONDS,
        feature::RETENTION_TIME_IN_SECONDS_START,
        feature::RETENTION_TIME_IN_SECONDS_END,
    ];
    times.contains(&field.name)
}

pub(super) fn check_database_versions(lines: &MetadataLines, findings: &mut Collector) {
    for entry in lines.of(&[key::DATABASE, database::VERSION]) {
        let version = entry.value();
        if version.contains('/') && is_date_of_another_form(version) {
            let mut reporter = ValueReporter::entry(entry, findings);
            reporter.fault(
                Code::InvalidDate,
                version,
                || "which is not a date in the form YYYY-MM-DD",
            );
        }
    }
}

pub(super) fn check_software_versions(lines: &MetadataLines, findings: &mut Collector) {
    for entry in lines.of(&[key::SOFTWARE, software::PARAMETER]) {
        if parameter_of(entry).value.is_empty() {
            let mut reporter = ValueReporter::entry(entry, findings);
            reporter.fault(
                Code::SoftwareVersion,
                entry.value(),
                || "which has no version as its value",
            );
        }
    }
}

pub(super) fn check_repeated_terms(lines: &MetadataLines, findings: &mut Collector) {
    let mut seen = HashSet::default();
    for entry in lines.entries() {
        let Some(field) = entry.field() else { continue };
        let Some((_, owners)) = entry.path().split_last() else { continue };
        if field.kind != Kind::Parameter || !matches!(field.shape, Shape::Indexed | Shape::List(_))
        {
            continue;
        }
        let list = (key_text(owners), field.name);
        for text in split_parameters(entry.value()) {
            if let Ok(term) = text.parse::<Parameter>()
                && !term.cv_accession.is_empty()
                && !seen.insert((list.clone(), term))
            {
                ValueReporter::entry(entry, findings).fault(
                    Code::RepeatedTerm,
                    text,
                    || "which its list has already",
                );
            }
        }
    }
}

pub(super) fn check_none_searched(lines: &MetadataLines, findings: &mut Collector) {
    for (name, own_term) in NONE_SEARCHED {
        for entry in lines.of(&[name, searched_modification::PARAMETER]) {
            let accession = parameter_of(entry).cv_accession;
            let says_none = NONE_SEARCHED.iter().any(|(_, term)| *term == accession);
            let problem = if says_none && accession != own_term {
                format!("but the term for no {name} is {own_term}")
            } else if says_none && lines.ids(name).len() > 1 {
                format!("but the metadata has another {name}")
            } else {
                continue;
            };
            ValueReporter::entry(entry, findings)
                .fault(Code::NoneSearched, entry.value(), || problem);
        }
    }
}

/// The indices of the databases that stand for none.
pub(crate) fn placeholder_databases(lines: &MetadataLines) -> HashSet<u32> {
    let names = lines.of(&[key::DATABASE, database::PARAMETER]);
    names
        .filter(|entry| parameter_of(entry).name.eq_ignore_ascii_case("no database"))
        .map(Entry::id)
        .collect()
}

pub(super) fn check_no_database(lines: &MetadataLines, findings: &mut Collector) {
    let placeholders = placeholder_databases(lines);
    let prefixes = lines.of(&[key::DATABASE, database::PREFIX]);
    let addresses = lines.of(&[key::DATABASE, database::URI]);
    for entry in prefixes.chain(addresses) {
        if placeholders.contains(&entry.id()) && !is_null(entry.value()) {
            let mut reporter = ValueReporter::entry(entry, findings);
            reporter.fault(
                Code::NoDatabase,
                entry.value(),
                || "but for no database it must be `null`",
            );
        }
    }
}
