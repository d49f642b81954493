//! The rules on a table's header.

pub(crate) mod optional;

use mztab_io::rules::{Collector, Gap, Note, Scope, TablePresence, field_scope, with_indices};
use mztab_io::wording::{listed, quoted};
use mztab_io::{Certainty, Code, Column, Form, Header, MetadataLines, Repair};
use mztab_model::Version;
use mztab_model::spec::{Field, Need, Role, Shape};
use mztab_model::v1_0::Mode;
use mztab_model::v1_0::fields::{metadata as key, peptide, protein};

use crate::facts::FileFacts;
use crate::spelling::may_stand_for;
use crate::value::parameter_of;
use crate::vocabulary::rules::TermRules;

/// Two indices can declare more columns than could ever be listed.
const MAX_MISSING_COUNTED: usize = 100_000;
/// The methods that quantify by the ions in a peptide's spectra. The kinds of these do too.
const METHODS_BY_SPECTRA: [&str; 5] =
    ["MS:1002009", "MS:1002023", "PRIDE:0000313", "PRIDE:0000314", "PRIDE:0000317"];

pub(crate) fn check(
    header: &Header,
    lines: &MetadataLines,
    tables: &FileFacts,
    terms: &TermRules<'_>,
    findings: &mut Collector,
) {
    for field in header.table().columns {
        let names = missing_columns(field, header, lines, tables);
        if !names.is_empty() {
            report_missing(Code::MissingColumn, field, &names, header, lines, tables, findings);
        } else if lines.version() == Version::V1_0 {
            let names = missing_companions(field, header, lines, terms);
            report_missing(
                Code::MissingExpectedColumn,
                field,
                &names,
                header,
                lines,
                tables,
                findings,
            );
        }
    }
    for (position, column) in header.columns().iter().enumerate() {
        if let Some(field) = column.field() {
            check_indices(field, header, position, lines, tables, findings);
        } else if column.is_optional() {
            optional::check_name(header, position, lines, findings);
            optional::check_term(header, position, terms, findings);
        }
    }
    if lines.version().is_mztab_m() && header.form() == Form::Tab {
        check_order(header, findings);
    }
}

fn report_missing(
    code: Code,
    field: &Field,
    names: &[String],
    header: &Header,
    lines: &MetadataLines,
    tables: &FileFacts,
    findings: &mut Collector,
) {
    if names.is_empty() {
        return;
    }
    let prefix = header.table().prefix;
    let scope = field_scope(header.table(), field);
    let plural = if names.len() > 1 { "s" } else { "" };
    let is_aligned = tables.of(prefix).is_none_or(|facts| !facts.has_misaligned_rows);
    // Beside a misspelt or misnumbered column, a new one would be its empty twin.
    let has_twin = has_misspelling_of(field, header)
        || (names.len() == 1 && stray_columns(field, header, lines) == 1);
    let may_add = field.nullable && is_aligned && !has_twin;
    let mut edits = header.edits_to_add(names).into_iter();
    for _ in names {
        let edit = edits.next();
        findings.add(code, scope, || {
            let message = format!("the {prefix} table lacks the column{plural} {}", listed(names));
            let repair = may_add.then(|| Repair::safe("add a column of `null`", edit));
            Note::at(header.location(None), message).repair(repair).following(Gap::Field(scope))
        });
    }
}

/// How many columns of a group count something that is not declared.
fn stray_columns(field: &Field, header: &Header, lines: &MetadataLines) -> usize {
    let columns =
        header.positions_of(field.name).iter().map(|position| &header.columns()[*position]);
    columns.filter(|column| undeclared_elements(column, lines).next().is_some()).count()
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
    if field.shape == Shape::Indexed {
        let indices = missing_indices(field, header, lines, tables);
        return indices.iter().map(|index| with_indices(field.key, index)).collect();
    }
    let is_missing = lines.need_of(field, tables) == Need::Required
        && header.positions_of(field.name).is_empty();
    if is_missing { vec![field.key.to_owned()] } else { Vec::new() }
}

/// Likewise their indices, for a group of columns.
pub(crate) fn missing_indices(
    field: &Field,
    header: &Header,
    lines: &MetadataLines,
    tables: &impl TablePresence,
) -> Vec<[u32; 2]> {
    if lines.need_of(field, tables) != Need::Required {
        return Vec::new();
    }
    let absent =
        lines.declared(field).filter(|index| header.position_in_group(field, *index).is_none());
    absent.take(MAX_MISSING_COUNTED).collect()
}

/// The columns of one field of mzTab 1.0 that other content calls for, and the header lacks.
fn missing_companions(
    field: &Field,
    header: &Header,
    lines: &MetadataLines,
    terms: &TermRules<'_>,
) -> Vec<String> {
    let mut names = Vec::new();
    if field.role == Some(Role::Variation) {
        for position in header.positions_of(protein::ABUNDANCE_STUDY_VARIABLE) {
            let indices = header.columns()[*position].indices();
            if header.position_in_group(field, [indices[0], 0]).is_none() {
                names.push(with_indices(field.key, indices));
            }
        }
    }
    let is_spectra_of_peptides =
        header.table().prefix == peptide::ROW_PREFIX && field.name == peptide::SPECTRA_REF;
    if is_spectra_of_peptides
        && header.positions_of(field.name).is_empty()
        && is_quantified_by_spectra(lines, terms)
    {
        names.push(field.key.to_owned());
    }
    names
}

fn is_quantified_by_spectra(lines: &MetadataLines, terms: &TermRules<'_>) -> bool {
    let is_complete =
        lines.of(&[key::MODE]).any(|entry| entry.value().parse() == Ok(Mode::Complete));
    let Some(method) = lines.of(&[key::QUANTIFICATION_METHOD]).next() else { return false };
    let method = parameter_of(method).cv_accession.to_uppercase();
    is_complete
        && METHODS_BY_SPECTRA
            .iter()
            .any(|root| method == *root || terms.vocabularies.is_kind_of(&method, root))
}

/// The keys and indices of what a column counts, and the metadata does not declare.
pub(crate) fn undeclared_elements(
    column: &Column,
    lines: &MetadataLines,
) -> impl Iterator<Item = (&'static str, u32)> {
    let keys = column.field().map_or(&[][..], |field| field.over);
    let elements = keys.iter().copied().zip(column.indices().iter().copied());
    elements.filter(|(key, id)| !key.is_empty() && !lines.declares(key, *id))
}

fn check_indices(
    field: &Field,
    header: &Header,
    position: usize,
    lines: &MetadataLines,
    tables: &FileFacts,
    findings: &mut Collector,
) {
    let column = &header.columns()[position];
    let Some((key, id)) = undeclared_elements(column, lines).next() else { return };
    let is_first = !findings.has_in(Code::UndeclaredIndex, column.scope());
    findings.add(Code::UndeclaredIndex, column.scope(), || {
        let mut at = header.location(Some(position));
        // In JSON it is the array that is too long.
        at.pointer = at.pointer.and_then(|item| Some(item.rsplit_once('/')?.0.to_owned()));
        let message =
            format!("there is a column {}, but the metadata has no {key}[{id}]", column.name());
        let note = Note::at(at.clone(), message);
        if is_first
            && let [meant] = &missing_columns(field, header, lines, tables)[..]
            && stray_columns(field, header, lines) == 1
        {
            return note
                .help(format!("did you mean `{meant}`?"))
                .repair(Repair::write(Certainty::Guess, &at, meant))
                .leaving(Gap::Field(column.scope()));
        }
        note.leaving(Gap::Element(key, id)).following(Gap::Element(key, id))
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
