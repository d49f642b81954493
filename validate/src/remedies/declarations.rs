//! The repairs that add what the file's own content shows to be missing.

use foldhash::HashMap;
use mztab_io::edit::{Key, insertions};
use mztab_io::rules::{Collector, Scope, key_scope, with_indices};
use mztab_io::wording::quoted;
use mztab_io::{Certainty, Code, Column, Edit, Header, Location, Repair};
use mztab_model::Parameter;
use mztab_model::spec::{Kind, Need, Shape, Table};
use mztab_model::v1_0::fields::searched_modification;
use mztab_model::v2_1::fields::{metadata as key, small_molecule_summary as sml, vocabulary};

use super::Known;
use crate::metadata::values::NONE_SEARCHED;
use crate::vocabulary::built_in::{BUILT_IN, BuiltIn};

pub(super) fn attach(known: &Known<'_>, findings: &mut Collector) {
    let version = known.lines.version();
    declare_vocabularies(known, findings);

    let has_unread_lines = [Code::UnknownLine, Code::MissingHeader, Code::SpaceForTab]
        .into_iter()
        .any(|code| findings.has(code));
    for (name, accession) in NONE_SEARCHED {
        if let Some(key) = Key::of_fields(version, &[name, searched_modification::PARAMETER], &[])
            && !has_unread_lines
        {
            let scope = key_scope(key.path());
            findings.attach_once(Code::MissingKey, scope, || none_searched(key, accession, known));
        }
    }

    let mut scores = HashMap::default();
    findings.attach(Code::UndeclaredIndex, |at| {
        let key = undeclared_score(column_at(at, known)?.1, known)?;
        let repair = scores.entry(key.as_str().to_owned());
        Some(repair.or_insert_with(|| declare_score(key, known)).clone())
    });

    for table in version.spec().tables {
        let scope = Scope::Table(table.prefix);
        findings.attach_once(Code::MissingTable, scope, || add_header(table, known));
        findings.attach_once(Code::EmptyTable, scope, || remove_header(table, known));
    }
}

/// The header and the column at a place.
pub(crate) fn column_at<'a>(at: &Location, known: &Known<'a>) -> Option<(&'a Header, &'a Column)> {
    let header = known.tables.headers().find(|header| header.location(None).line == at.line)?;
    let position = (at.column? as usize).checked_sub(2)?;
    Some((header, header.columns().get(position)?))
}

fn adding(certainty: Certainty, key: Key, value: String, known: &Known<'_>) -> Repair {
    let description = format!("add {} as {}", key.as_str(), quoted(&value));
    Repair::new(certainty, description, insertions(known.lines, vec![(key, value)]))
}

/// Those of the built-in ones that the file has terms of, and has not declared.
fn declare_vocabularies(known: &Known<'_>, findings: &mut Collector) {
    let declared = known.lines.ids(key::CV);
    let mut ids = (declared.last().copied().unwrap_or(0)..u32::MAX).map(|last| last + 1);
    let mut declaring = |built_in: &BuiltIn| declare_vocabulary(built_in, &mut ids, known);
    for built_in in &BUILT_IN {
        let scope = Scope::named(built_in.prefix);
        findings.attach_once(Code::UndeclaredVocabulary, scope, || declaring(built_in));
    }
    // Once one is declared, the next pass finds the others undeclared.
    if let Some(label) = Key::of_fields(known.lines.version(), &[key::CV, vocabulary::LABEL], &[])
        && declared.is_empty()
    {
        let first = || BUILT_IN.iter().find_map(declaring);
        findings.attach_once(Code::MissingKey, key_scope(label.path()), first);
    }
}

/// `ids` gives the free indices.
fn declare_vocabulary(
    built_in: &BuiltIn,
    ids: &mut impl Iterator<Item = u32>,
    known: &Known<'_>,
) -> Option<Repair> {
    let ontology = known.vocabularies.owner(built_in.prefix)?;
    if !known.vocabularies_used.contains(&ontology.to_string()) {
        return None;
    }
    let id = ids.next()?;
    let lines = built_in.declaration(ontology, known.lines.version(), id);
    let description = format!("declare {ontology} as {}[{id}]", key::CV);
    Some(Repair::safe(description, insertions(known.lines, lines)))
}

fn none_searched(key: Key, accession: &str, known: &Known<'_>) -> Option<Repair> {
    let may_have_any =
        known.tables.all().any(|(_, facts)| facts.has_modifications || facts.has_misaligned_rows);
    let is_declared = !known.lines.ids(key.path().first()?.field.key).is_empty();
    if may_have_any || is_declared {
        return None;
    }
    let term = known.vocabularies.find(accession, None)?;
    Some(adding(Certainty::Guess, key, term.to_string(), known))
}

/// The key of the score that a column counts, if the metadata lacks it.
fn undeclared_score(column: &Column, known: &Known<'_>) -> Option<Key> {
    let version = known.lines.version();
    for (key, index) in column.field()?.over.iter().zip(column.indices()) {
        let field = version.spec().metadata.iter().find(|field| field.key == *key)?;
        let is_score = field.shape == Shape::Indexed && field.kind == Kind::Parameter;
        if is_score && !known.lines.declares(key, *index) {
            return Key::of_fields(version, &[field.name], &[*index]);
        }
    }
    None
}

fn declare_score(key: Key, known: &Known<'_>) -> Repair {
    let name = match measure_of_molecules(known) {
        Some(measure) if known.lines.ids(key::ID_CONFIDENCE_MEASURE).is_empty() => measure.name,
        _ => "unknown score".to_owned(),
    };
    adding(Certainty::Guess, key, Parameter::user(name).to_string(), known)
}

/// The first score that a molecule names.
pub(crate) fn measure_of_molecules(known: &Known<'_>) -> Option<Parameter> {
    let measure: Parameter =
        known.tables.first_value(sml::BEST_ID_CONFIDENCE_MEASURE)?.parse().ok()?;
    (!measure.name.is_empty()).then_some(measure)
}

/// A header without rows states that there are none, as the file does already.
fn add_header(table: &Table, known: &Known<'_>) -> Option<Repair> {
    let mut cells = vec![table.header_prefix.to_owned()];
    for field in table.columns {
        match (known.lines.need_of(field, known.tables), field.shape) {
            (Need::Required, Shape::Indexed) => {
                cells.extend(
                    known.lines.declared(field).map(|index| with_indices(field.key, &index)),
                );
            }
            (Need::Required, _) => cells.push(field.key.to_owned()),
            _ => {}
        }
    }
    let later = known.tables.headers().filter(|header| header.table().ordinal > table.ordinal);
    let before = match later.filter_map(|header| header.location(None).line).min() {
        Some(line) => line,
        None => known.lines.entries().iter().filter_map(|entry| entry.location().line).max()? + 1,
    };
    let edit = Edit::Insert { before, text: cells.join("\t") };
    Some(Repair::guess("add its header, without rows", [edit]))
}

fn remove_header(table: &Table, known: &Known<'_>) -> Option<Repair> {
    let header = known.tables.header(table.prefix)?;
    let has_profile = known.lines.of(&[key::PROFILE]).next().is_some();
    let says_nothing = header.columns().iter().all(|column| column.field().is_some());
    let may_go = known.lines.version().spec().drops_empty_tables
        && (table.need == Need::Optional || has_profile);
    (says_nothing && may_go)
        .then(|| Repair::safe("remove its header", Edit::remove(&header.location(None))))
}
