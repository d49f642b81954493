//! The rules on a table's header.

use mztab_io::support::{
    Collector, Note, fingerprint, is_legal_in_name, legal_name, listed, quoted, with_indices,
};
use mztab_io::{Code, Form, Header, MetadataLines};
use mztab_model::Version;
use mztab_model::spec::{Field, Need, Shape};
use mztab_model::support::parse_reference;
use mztab_model::v2_1::fields::metadata as key;

use crate::tables::Tables;

/// Two indices can declare more columns than could ever be listed.
const MAX_MISSING_COUNTED: usize = 100_000;

pub(crate) fn check(
    header: &Header,
    lines: &MetadataLines,
    tables: &Tables,
    findings: &mut Collector,
) {
    let prefix = header.table().prefix;
    for (field, names) in missing(header, lines, tables) {
        let (plural, scope) =
            (if names.len() > 1 { "s" } else { "" }, fingerprint((prefix, field.name)));
        let note = || {
            Note::at(
                header.location(None),
                format!("the {prefix} table lacks the column{plural} {}", listed(&names)),
            )
        };
        names.iter().for_each(|_| findings.add(Code::MissingColumn, scope, note));
    }
    for (position, column) in header.columns().iter().enumerate() {
        let at = |message: String| Note::at(header.location(Some(position)), message);
        if let Some(field) = column.field() {
            let declared = |(key, index): &(&&str, &u32)| {
                key.is_empty() || lines.ids(key).binary_search(index).is_ok()
            };
            if let Some((key, index)) =
                field.over.iter().zip(column.indices()).find(|pair| !declared(pair))
            {
                let message = || {
                    format!(
                        "there is a column {}, but the metadata has no {key}[{index}]",
                        column.name()
                    )
                };
                findings.add(Code::UndeclaredIndex, fingerprint((prefix, field.name)), || {
                    at(message())
                });
            }
        } else if let Some(problem) =
            column.is_optional().then(|| opt_name_problem(column.name(), lines)).flatten()
        {
            let help =
                || repaired_opt_name(column.name()).map(|name| format!("write {}", quoted(&name)));
            findings.add_distinct(Code::OptName, fingerprint(prefix), column.scope(), || {
                at(format!("the column {} {problem}", quoted(column.name()))).help(help())
            });
        }
    }
    if lines.version().is_mztab_m() && header.form() == Form::Tab {
        check_order(header, findings);
    }
}

/// The names of the required columns that the header lacks, by field.
pub(crate) fn missing(
    header: &Header,
    lines: &MetadataLines,
    tables: &impl mztab_io::support::Tables,
) -> Vec<(&'static Field, Vec<String>)> {
    let required = header
        .table()
        .columns
        .iter()
        .filter(|field| lines.need_of(field, tables) == Need::Required);
    let lacking = required.map(|field| {
        let indices: Box<dyn Iterator<Item = [u32; 2]>> = if field.shape == Shape::Indexed {
            Box::new(lines.declared(field))
        } else {
            Box::new([[0; 2]].into_iter())
        };
        let absent = indices
            .filter(|index| header.standard(field, *index).is_none())
            .take(MAX_MISSING_COUNTED);
        (field, absent.map(|index| with_indices(field.key, &index)).collect::<Vec<_>>())
    });
    lacking.filter(|(_, names)| !names.is_empty()).collect()
}

fn check_order(header: &Header, findings: &mut Collector) {
    let known: Vec<_> = header
        .columns()
        .iter()
        .enumerate()
        .filter(|(_, c)| c.field().is_some() || c.is_optional())
        .collect();
    // The specification orders the groups, but not the indices within one.
    let group = |column: &mztab_io::Column| column.rank(header.table()).0;
    if let Some(pair) = known.windows(2).find(|pair| group(pair[1].1) < group(pair[0].1)) {
        let message = format!(
            "the column {} belongs before {}",
            quoted(pair[1].1.name()),
            quoted(pair[0].1.name())
        );
        findings.add(Code::ColumnOrder, fingerprint(header.table().prefix), || {
            Note::at(header.location(Some(pair[1].0)), message)
        });
    }
}

/// The name with an underscore for each character that it may not have.
pub(crate) fn repaired_opt_name(name: &str) -> Option<String> {
    (!name.chars().all(is_legal_in_name)).then(|| legal_name(name))
}

fn opt_name_problem(name: &str, lines: &MetadataLines) -> Option<String> {
    if let Some(character) = name.chars().find(|character| !is_legal_in_name(*character)) {
        return Some(format!("has the character {character:?}"));
    }
    let rest = name.split_once('_')?.1;
    // The 1.0 specification itself has `opt_cv_…`, and the draft had no scopes.
    let unscoped = lines.version() == Version::V1_0Draft
        || (lines.version() == Version::V1_0 && rest.starts_with("cv_"));
    if unscoped || rest.strip_prefix("global_").is_some_and(|name| !name.is_empty()) {
        return None;
    }
    let element = rest
        .split_once("]_")
        .map(|(element, _)| &rest[..=element.len()])
        .filter(|element| element.contains('['));
    let scope = [key::ASSAY, key::STUDY_VARIABLE, key::MS_RUN]
        .into_iter()
        .find_map(|key| Some((key, parse_reference(element?, key)?)));
    match scope {
        Some((key, id)) => lines
            .ids(key)
            .binary_search(&id)
            .is_err()
            .then(|| format!("names {key}[{id}], which the metadata does not have")),
        None => Some(
            "does not go on with `global`, an assay, a study variable or a run, and then a name"
                .to_owned(),
        ),
    }
}
