//! The rules on a table's header.

use mztab_io::rules::{
    Collector, Note, Scope, TablePresence, is_legal_in_name, legal_name, with_indices,
};
use mztab_io::wording::{listed, quoted};
use mztab_io::{Code, Column, Form, Header, MetadataLines, Repair};
use mztab_model::Version;
use mztab_model::spec::{Field, Need, Shape};
use mztab_model::text::parse_reference;
use mztab_model::v2_1::fields::metadata as key;

use crate::facts::FileFacts;
use crate::spelling::may_stand_for;

/// Two indices can declare more columns than could ever be listed.
const MAX_MISSING_COUNTED: usize = 100_000;

pub(crate) fn check(
    header: &Header,
    lines: &MetadataLines,
    tables: &FileFacts,
    findings: &mut Collector,
) {
    for field in header.table().columns {
        let names = missing_columns(field, header, lines, tables);
        if !names.is_empty() {
            report_missing(field, &names, header, tables, findings);
        }
    }
    for (position, column) in header.columns().iter().enumerate() {
        if let Some(field) = column.field() {
            check_indices(field, header, position, lines, findings);
        } else if column.is_optional() {
            check_opt_name(header, position, lines, findings);
        }
    }
    if lines.version().is_mztab_m() && header.form() == Form::Tab {
        check_order(header, findings);
    }
}

fn report_missing(
    field: &Field,
    names: &[String],
    header: &Header,
    tables: &FileFacts,
    findings: &mut Collector,
) {
    let prefix = header.table().prefix;
    let plural = if names.len() > 1 { "s" } else { "" };
    let is_aligned = tables.of(prefix).is_none_or(|facts| !facts.has_misaligned_rows);
    // Beside a misspelt column, a new one would be its empty twin.
    let may_add = field.nullable && is_aligned && !has_misspelling_of(field, header);
    let mut edits = header.edits_to_add(names).into_iter();
    for _ in names {
        let edit = edits.next();
        findings.add(Code::MissingColumn, Scope::named((prefix, field.name)), || {
            let message = format!("the {prefix} table lacks the column{plural} {}", listed(names));
            let repair = may_add.then(|| Repair::safe("add a column of `null`", edit));
            Note::at(header.location(None), message).repair(repair)
        });
    }
}

fn has_misspelling_of(field: &Field, header: &Header) -> bool {
    const COLUMNS_COMPARED: usize = 1000;
    let unknown =
        header.columns().iter().filter(|column| column.field().is_none() && !column.is_optional());
    let mut names = unknown.take(COLUMNS_COMPARED).map(Column::name);
    names.any(|name| may_stand_for(name, field.key))
}

/// The names of the columns of one field that the file needs and the header lacks.
pub(crate) fn missing_columns(
    field: &Field,
    header: &Header,
    lines: &MetadataLines,
    tables: &impl TablePresence,
) -> Vec<String> {
    if lines.need_of(field, tables) != Need::Required {
        return Vec::new();
    }
    if field.shape != Shape::Indexed {
        let is_absent = header.positions_of(field.name).is_empty();
        return if is_absent { vec![field.key.to_owned()] } else { Vec::new() };
    }
    let absent =
        lines.declared(field).filter(|index| header.position_in_group(field, *index).is_none());
    absent.take(MAX_MISSING_COUNTED).map(|index| with_indices(field.key, &index)).collect()
}

fn check_indices(
    field: &Field,
    header: &Header,
    position: usize,
    lines: &MetadataLines,
    findings: &mut Collector,
) {
    let column = &header.columns()[position];
    let mut indices = field.over.iter().zip(column.indices());
    let Some((key, index)) =
        indices.find(|(key, index)| !key.is_empty() && !lines.declares(key, **index))
    else {
        return;
    };
    findings.add(Code::UndeclaredIndex, Scope::named((header.table().prefix, field.name)), || {
        let message =
            format!("there is a column {}, but the metadata has no {key}[{index}]", column.name());
        Note::at(header.location(Some(position)), message)
    });
}

/// The specification orders the groups, but not the indices within one.
fn check_order(header: &Header, findings: &mut Collector) {
    let table = header.table();
    let mut before: Option<&Column> = None;
    for (position, column) in header.columns().iter().enumerate() {
        if column.field().is_none() && !column.is_optional() {
            continue;
        }
        if let Some(before) = before
            && column.group_rank(table) < before.group_rank(table)
        {
            let message = format!(
                "the column {} belongs before {}",
                quoted(column.name()),
                quoted(before.name())
            );
            let note = Note::at(header.location(Some(position)), message);
            findings.add(Code::ColumnOrder, Scope::Table(table.prefix), || note);
            return;
        }
        before = Some(column);
    }
}

fn check_opt_name(
    header: &Header,
    position: usize,
    lines: &MetadataLines,
    findings: &mut Collector,
) {
    let name = header.columns()[position].name();
    let Some(problem) = opt_name_problem(name, lines) else { return };
    findings.add_distinct(Code::OptName, Scope::Table(header.table().prefix), name, || {
        let message = format!("the column {} {problem}", quoted(name));
        let help = repaired_opt_name(name, lines).map(|name| format!("write {}", quoted(&name)));
        Note::at(header.location(Some(position)), message).help(help)
    });
}

/// The name with an underscore for each character that it may not have, and with the scope `global`
/// if it has none. `None` if that is no sound name either.
pub(crate) fn repaired_opt_name(name: &str, lines: &MetadataLines) -> Option<String> {
    let legal = legal_name(name);
    if opt_name_problem(&legal, lines).is_none() {
        return Some(legal);
    }
    let (_, own) = legal.split_once('_')?;
    let lacks_scope = leading_element(own).is_none() && !["", "global", "global_"].contains(&own);
    lacks_scope.then(|| global_name(own))
}

pub(crate) fn global_name(own: &str) -> String {
    legal_name(&format!("opt_global_{own}"))
}

fn opt_name_problem(name: &str, lines: &MetadataLines) -> Option<String> {
    if let Some(character) = name.chars().find(|character| !is_legal_in_name(*character)) {
        return Some(format!("has the character {character:?}"));
    }
    let (_, rest) = name.split_once('_')?;
    // The 1.0 specification itself has `opt_cv_…`, and the draft had no scopes.
    let needs_no_scope = match lines.version() {
        Version::V1_0Draft => true,
        Version::V1_0 => rest.starts_with("cv_"),
        _ => false,
    };
    if needs_no_scope || rest.strip_prefix("global_").is_some_and(|name| !name.is_empty()) {
        return None;
    }
    match leading_element(rest) {
        Some((key, id)) if lines.declares(key, id) => None,
        Some((key, id)) => Some(format!("names {key}[{id}], which the metadata does not have")),
        None => Some(
            "does not go on with `global`, an assay, a study variable or a run, and then a name"
                .to_owned(),
        ),
    }
}

/// The key and the index of `assay[2]` in `assay[2]_note`.
fn leading_element(text: &str) -> Option<(&'static str, u32)> {
    let element = &text[..=text.find("]_")?];
    let keys = [key::ASSAY, key::STUDY_VARIABLE, key::MS_RUN];
    keys.into_iter().find_map(|key| Some((key, parse_reference(element, key)?)))
}
