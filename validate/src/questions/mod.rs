//! What only the author of a file knows.

mod examples;

use foldhash::{HashMap, HashSet};
use mztab_io::edit::{Key, metadata_text};
use mztab_io::rules::Step;
use mztab_io::wording::{printable, quoted};
use mztab_io::{Code, Column, Entry, Error, Location, Result};
use mztab_model::Version;
use mztab_model::spec::{Kind, Need, Shape};
use mztab_model::text::{parse_reference, split_references};
use serde::Serialize;

use self::examples::Examples;
use crate::changes::{check_values, whole_answer};
use crate::metadata::demands::demand;
use crate::metadata::keys::code_of_absence;
use crate::recipient::{Answering, Example, Request};
use crate::remedies::Known;
use crate::remedies::declarations::column_at;
use crate::run::Checked;
use crate::validator::Validator;

/// The rules on the value of a key, which only another value satisfies.
const OF_VALUES: [Code; 10] = [
    Code::EmptyValue,
    Code::InvalidValue,
    Code::InvalidNumber,
    Code::InvalidParameter,
    Code::InvalidUri,
    Code::ParameterSyntax,
    Code::PatternMismatch,
    Code::TermNotAllowed,
    Code::UnusualValue,
    Code::WrongVersion,
];

/// A metadata key that a file needs a value for, and that no repair can give one.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Question {
    /// The key.
    pub key: String,
    /// Why it is needed, and what it means.
    pub why: String,
    /// A value that would be valid in this file. It shows the form, and is not the answer.
    pub example: String,
    /// Some of the words or terms that the key takes.
    pub choices: Vec<String>,
    #[serde(skip)]
    pub(crate) parsed_key: Key,
    #[serde(skip)]
    pub(crate) answering: Answering,
    #[serde(skip)]
    version: Version,
}

/// The questions as `MTD` lines without values, each under a comment.
///
/// [`Changes::set_from`](crate::Changes::set_from) reads it once it is filled in.
pub fn template(questions: &[Question]) -> String {
    let mut text = String::new();
    for Question { key, why, example, .. } in questions {
        text += &format!("COM\t{why} For example: {example}\n{}\n", metadata_text(key, ""));
    }
    text
}

impl Validator {
    /// The value that an answer stands for, such as the whole term for an accession.
    ///
    /// # Errors
    /// If the key cannot have that value. A reference is judged only once it is applied to a file.
    pub fn check_answer(&self, question: &Question, answer: &str) -> Result<String> {
        let Question { parsed_key: key, version, answering, .. } = question;
        let value = whole_answer(key, answer, answering, *version, &self.vocabularies)?;
        let values = [(key.clone(), Some(value.clone()))];
        match check_values(*version, &values, None, &self.vocabularies)? {
            Some((_, fault)) => Err(Error::usage(fault)),
            None => Ok(value),
        }
    }

    /// One for each error that a value for a key would do away with.
    pub(crate) fn questions_of(&self, checked: &Checked) -> Vec<Question> {
        let Checked { meant: lines, tables, vocabularies_used, .. } = checked;
        let version = lines.version();
        // No answer would make a draft valid.
        if version == Version::V1_0Draft {
            return Vec::new();
        }
        let known = Known::new(lines, tables, &self.vocabularies, vocabularies_used);
        let is_error = |code| self.is_error(code, &checked.report);

        let mut asked = Vec::new();
        for missing in lines.missing_keys(tables) {
            if is_error(code_of_absence(missing.need)) {
                let reason = format!("{}.", demand(version, &missing.path, "it"));
                asked.push((Key::of(missing.path), reason));
            }
        }
        for (code, at) in checked.faults_outside_rows.iter().filter(|(code, _)| is_error(*code)) {
            asked.extend(keys_that_mend(*code, at, &known));
        }

        let mut requests = HashMap::<&str, &Request>::default();
        for request in &checked.requests {
            asked.push((request.key.clone(), request.reason.clone()));
            requests.entry(request.key.as_str()).or_insert(request);
        }

        let mut seen = HashSet::default();
        asked.retain(|(key, _)| seen.insert(key.as_str().to_owned()));
        let mut examples = Examples::new(&known);
        let mut questions = Vec::new();
        for (key, reason) in asked {
            let request = requests.get(key.as_str());
            let answering = request.map(|own| own.answering.clone()).unwrap_or_default();
            let (usual_example, choices) = examples.of(&key);
            let own_example = request.and_then(|own| self.text_of(own.example.as_ref()?));
            // What a key means in general says little of the named parameters that it is to hold.
            let why = if answering.names.is_empty() {
                format!("{reason} {}", meaning(key.path()))
            } else {
                reason
            };
            questions.push(Question {
                key: key.as_str().to_owned(),
                why,
                example: own_example.unwrap_or(usual_example),
                choices,
                parsed_key: key,
                answering,
                version,
            });
        }
        questions
    }

    fn text_of(&self, example: &Example) -> Option<String> {
        match example {
            Example::Term(accession) => Some(self.vocabularies.find(accession, None)?.to_string()),
            Example::Text(text) => Some(printable(text).into_owned()),
        }
    }
}

/// Each with the reason to ask for it.
fn keys_that_mend(code: Code, at: &Location, known: &Known<'_>) -> Vec<(Key, String)> {
    if code == Code::UndeclaredIndex {
        return column_at(at, known).map_or(Vec::new(), |(_, column)| counted_by(column, known));
    }
    let Some(entry) = known.entry_at(at).filter(|entry| has_whole_key(entry)) else {
        return Vec::new();
    };
    match code {
        Code::UnknownReference => named_by(entry, known),
        _ if OF_VALUES.contains(&code) => vec![asking_again(entry)],
        _ => Vec::new(),
    }
}

fn has_whole_key(entry: &Entry) -> bool {
    let takes_index = |step: &&Step| matches!(step.field.shape, Shape::Elements | Shape::Indexed);
    let is_one_line = entry.path().last().is_some_and(|step| step.field.shape != Shape::Repeated);
    is_one_line && entry.path().iter().filter(takes_index).all(|step| step.index.is_some())
}

fn asking_again(entry: &Entry) -> (Key, String) {
    (Key::of(entry.path().to_vec()), format!("Its value {} is not valid.", quoted(entry.value())))
}

fn counted_by(column: &Column, known: &Known<'_>) -> Vec<(Key, String)> {
    let over = column.field().map_or(&[][..], |field| field.over);
    let reason = format!("The column {} refers to it.", column.name());
    let keys = over.iter().zip(column.indices()).filter_map(|(key, id)| declaring(key, *id, known));
    keys.map(|key| (key, reason.clone())).collect()
}

/// What a line must name is asked for. What it may name is asked to be named anew.
fn named_by(entry: &Entry, known: &Known<'_>) -> Vec<(Key, String)> {
    let Some(field) = entry.field() else { return Vec::new() };
    let target = field.target.unwrap_or_default();
    if field.need != Need::Required && !known.lines.ids(target).is_empty() {
        return vec![asking_again(entry)];
    }
    let reason = format!("{} refers to it.", entry.key());
    let ids = split_references(entry.value()).filter_map(|item| parse_reference(item, target));
    ids.filter_map(|id| declaring(target, id, known)).map(|key| (key, reason.clone())).collect()
}

/// The first key that an element needs; `None` if the element is declared.
fn declaring(key: &str, id: u32, known: &Known<'_>) -> Option<Key> {
    let version = known.lines.version();
    let element = version.spec().metadata.iter().find(|field| field.key == key)?;
    if known.lines.declares(key, id) {
        return None;
    }
    let mut names = vec![element.name];
    let mut children = element.children.iter();
    let needed =
        children.clone().find(|child| known.lines.need_of(child, known.tables) == Need::Required);
    let child = needed.or_else(|| children.rfind(|child| child.kind == Kind::Text));
    names.extend(child.map(|child| child.name));
    Key::of_fields(version, &names, &[id])
}

/// An element's own value means little without the element.
fn meaning(path: &[Step]) -> String {
    match path {
        [.., element, own] if own.field.key.is_empty() => {
            format!("{} {}", element.field.description, own.field.description)
        }
        [.., last] => last.field.description.to_owned(),
        [] => String::new(),
    }
}
