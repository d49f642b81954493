//! For a key, a value that is valid in the file at hand: from its own content, the schema or the mapping.

use foldhash::HashMap;
use mztab_io::edit::Key;
use mztab_io::rules::{Scope, key_scope};
use mztab_io::wording::printable;
use mztab_model::Parameter;
use mztab_model::spec::{Field, Kind, Role, Shape};
use mztab_model::text::is_null;
use mztab_model::v1_0::ResultType;
use mztab_model::v1_0::fields::metadata as key_of_1_0;
use mztab_model::v2_1::fields::{
    database, metadata as key, ms_run, small_molecule_feature as smf, small_molecule_summary as sml,
};

use crate::changes::check_values;
use crate::chemistry::Adduct;
use crate::metadata::demands::{INDEX, examples_of, plain_value};
use crate::metadata::values::placeholder_databases;
use crate::remedies::Known;
use crate::remedies::declarations::measure_of_molecules;
use crate::rows::study::{NEGATIVE_SCAN, POSITIVE_SCAN};

const MAX_CHOICES: usize = 12;

pub(super) struct Examples<'a> {
    known: &'a Known<'a>,
    /// The example and the choices of the keys that differ only in their indices.
    of_fields: HashMap<Scope, (String, Vec<String>)>,
}

impl<'a> Examples<'a> {
    pub(super) fn new(known: &'a Known<'a>) -> Self {
        Self { known, of_fields: HashMap::default() }
    }

    /// An example, and some choices.
    pub(super) fn of(&mut self, key: &Key) -> (String, Vec<String>) {
        let known = self.known;
        let (Some(first), Some(last)) = (key.path().first(), key.path().last()) else {
            return Default::default();
        };
        let id = first.index.unwrap_or(1);
        if last.field.kind == Kind::Reference {
            return (reference(last.field, first.field, id, known), Vec::new());
        }
        let is_of_no_database = first.field.name == key::DATABASE
            && [database::PREFIX, database::URI].contains(&last.field.name)
            && placeholder_databases(known.lines).contains(&id);
        if is_of_no_database {
            return ("null".to_owned(), Vec::new());
        }
        let of_field = self.of_fields.entry(key_scope(key.path()));
        let (example, choices) = of_field.or_insert_with(|| {
            let choices = choices(key, last.field, known);
            (first_valid(key, last.field, &choices, known), choices)
        });
        (example.replace(INDEX, &id.to_string()), choices.clone())
    }
}

/// The target with the same index as the element, if there is one.
fn reference(field: &Field, element: &Field, id: u32, known: &Known<'_>) -> String {
    let target = field.target.unwrap_or_default();
    let ids = known.lines.ids(target);
    let is_list = matches!(field.shape, Shape::List(_));
    let named = if is_list && known.lines.ids(element.key).len() <= 1 && !ids.is_empty() {
        ids
    } else if ids.is_empty() || known.lines.declares(target, id) {
        &[id]
    } else {
        &ids[..1]
    };
    let items: Vec<_> = named.iter().map(|id| format!("{target}[{id}]")).collect();
    items.join(&field.separator().to_string())
}

fn choices(key: &Key, field: &Field, known: &Known<'_>) -> Vec<String> {
    if let Kind::Keyword(words) = field.kind {
        return words.iter().map(|word| (*word).to_owned()).collect();
    }
    match known.vocabularies.mapping.allowed_for(key.path()) {
        Some(allowed) if field.kind == Kind::Parameter => {
            let terms = known.vocabularies.choices(allowed).take(MAX_CHOICES);
            terms.map(|term| printable(&term.to_parameter().to_string()).into_owned()).collect()
        }
        _ => Vec::new(),
    }
}

fn first_valid(key: &Key, field: &Field, choices: &[String], known: &Known<'_>) -> String {
    let mut candidates = Vec::from_iter(from_content(key, field, known));
    candidates.extend(examples_of(key.path()).map(str::to_owned));
    candidates.extend_from_slice(choices);
    let plain = plain_value(key.path(), known.lines.version());

    let is_valid = |candidate: &String| {
        let values = [(key.clone(), Some(candidate.replace(INDEX, "1")))];
        let fault = check_values(known.lines.version(), &values, None, known.vocabularies);
        printable(candidate) == *candidate && matches!(fault, Ok(None))
    };
    candidates.into_iter().find(is_valid).unwrap_or(plain)
}

/// What the rest of the file suggests.
fn from_content(key: &Key, field: &Field, known: &Known<'_>) -> Option<String> {
    if field.role == Some(Role::Version) {
        return Some(known.lines.version().spec().name.to_owned());
    }
    let names: Vec<_> = key.path().iter().map(|step| step.field.name).collect();
    match names[..] {
        [key_of_1_0::RESULT_TYPE] => Some(result_type(known).to_string()),
        [key::ID_CONFIDENCE_MEASURE] => Some(measure_of_molecules(known)?.to_string()),
        [key::DATABASE, database::PARAMETER] => Some(Parameter::user(prefix(known)?).to_string()),
        [key::DATABASE, database::PREFIX] => Some(prefix(known)?.to_owned()),
        [key::MS_RUN, ms_run::SCAN_POLARITY] => {
            like_others(&names, known).or_else(|| polarity(known))
        }
        [key::MS_RUN | key::ASSAY, _] if field.kind == Kind::Parameter => {
            like_others(&names, known)
        }
        _ => None,
    }
}

fn like_others(names: &[&str], known: &Known<'_>) -> Option<String> {
    Some(known.lines.of(names).next()?.value().to_owned())
}

fn result_type(known: &Known<'_>) -> ResultType {
    if known.tables.has_abundances() {
        ResultType::Quantification
    } else {
        ResultType::Identification
    }
}

/// That of the first identifier.
fn prefix<'a>(known: &Known<'a>) -> Option<&'a str> {
    let (prefix, _) = known.tables.first_value(sml::DATABASE_IDENTIFIER)?.split_once(':')?;
    (!is_null(prefix) && !prefix.contains('|')).then_some(prefix)
}

/// That of the first adduct.
fn polarity(known: &Known<'_>) -> Option<String> {
    let first =
        known.tables.first_value(smf::ADDUCT_ION).or(known.tables.first_value(sml::ADDUCT_IONS))?;
    let adduct = Adduct::parse(first.split('|').next()?.trim())?;
    let accession = if adduct.charge < 0 { NEGATIVE_SCAN } else { POSITIVE_SCAN };
    Some(known.vocabularies.find(accession, None)?.to_string())
}
