//! Values for metadata keys, as a user gives them.

mod check;
mod declarations;

use foldhash::{HashMap, HashSet};
use mztab_io::edit::{Key, read_keys};
use mztab_io::wording::quoted;
use mztab_io::{Error, Input, Location, MetadataLines, Result};
use mztab_model::spec::{Kind, Shape};
use mztab_model::text::{is_null, split_parameters};
use mztab_model::{Parameter, Version};

pub(crate) use self::check::{check_values, with_values};
use self::declarations::declarations_for;
use crate::formats::repaired_uri;
use crate::mending::looks_like_accession;
use crate::recipient::{Answering, Request};
use crate::vocabulary::loaded::Vocabularies;

/// Stands for each index of an element in a key.
const EVERY: &str = "[*]";

/// What some metadata keys are to become. Of two changes to one key, the later holds.
///
/// A key may have `[*]` for the index of its element, and then stands for each that the file has.
///
/// ```
/// use mztab_validate::Changes;
///
/// let mut changes = Changes::default();
/// changes.set("quantification_method", "MS:1001834");
/// changes.set("ms_run[*]-scan_polarity[1]", "positive scan");
/// changes.unset("title");
/// ```
#[derive(Clone, Debug, Default)]
pub struct Changes {
    list: Vec<Change>,
    declares_vocabularies: bool,
}

#[derive(Clone, Debug)]
struct Change {
    key: String,
    value: Value,
    /// The file and the line that asked for it.
    source: Option<(String, Location)>,
}

#[derive(Clone, Debug)]
enum Value {
    Exact(String),
    /// Text that names no term is a user parameter.
    Described(String),
    Absent,
}

impl Changes {
    /// Sets a key. For a parameter, a term's accession or its exact name is enough, and for a URI
    /// an absolute path.
    pub fn set(&mut self, key: impl Into<String>, value: impl Into<String>) {
        self.push(key, Value::Exact(value.into()));
    }

    /// Like [`set`](Self::set), but text that names no fitting term becomes a user parameter.
    pub fn describe(&mut self, key: impl Into<String>, text: impl Into<String>) {
        self.push(key, Value::Described(text.into()));
    }

    /// Also adds the `cv[n]` lines of each built-in vocabulary that the new values are the first to use.
    pub fn declare_vocabularies(&mut self) {
        self.declares_vocabularies = true;
    }

    /// Removes the lines with a key.
    pub fn unset(&mut self, key: impl Into<String>) {
        self.push(key, Value::Absent);
    }

    /// Sets the key of each `MTD` line of a file that has a value, such as a filled
    /// [`template`](crate::template).
    ///
    /// # Errors
    /// If the file cannot be read, or has other lines than those and comments.
    pub fn set_from(&mut self, file: &Input) -> Result<()> {
        for (key, value, at) in read_keys(file)? {
            if !value.is_empty() {
                let source = Some((file.name().to_owned(), at));
                self.list.push(Change { key, value: Value::Exact(value), source });
            }
        }
        Ok(())
    }

    /// Whether there is none.
    pub fn is_empty(&self) -> bool {
        self.list.is_empty()
    }

    fn push(&mut self, key: impl Into<String>, value: Value) {
        self.list.push(Change { key: key.into(), value, source: None });
    }

    /// The key and the whole text of each line, once they are found to be sound. A change may be
    /// the answer to one of the `requests`.
    pub(crate) fn resolve(
        &self,
        lines: &MetadataLines,
        requests: &[Request],
        vocabularies: &Vocabularies,
    ) -> Result<Vec<(Key, Option<String>)>> {
        let mut asked = Asked::default();
        for request in requests {
            asked.entry(request.key.as_str()).or_insert(&request.answering);
        }
        let mut values = Vec::new();
        let mut sources = Vec::new();
        let mut positions = HashMap::default();
        for change in &self.list {
            for value in
                change.resolve(lines, &asked, vocabularies).map_err(|error| change.locate(error))?
            {
                let position = *positions.entry(identity(&value)).or_insert(values.len());
                if position == values.len() {
                    values.push(value);
                    sources.push(change);
                } else {
                    values[position] = value;
                    sources[position] = change;
                }
            }
        }
        if let Some((position, fault)) =
            check_values(lines.version(), &values, Some(lines), vocabularies)?
        {
            return Err(sources[position].locate(Error::usage(fault)));
        }
        add_implied(&mut values, &asked);
        if self.declares_vocabularies {
            let declarations = declarations_for(&values, lines, vocabularies);
            values.extend(declarations.into_iter().map(|(key, value)| (key, Some(value))));
        }
        Ok(values)
    }
}

/// How the answer for each key is read.
pub(crate) type Asked<'a> = HashMap<&'a str, &'a Answering>;

/// Adds the keys that the answers call for, unless the user has set one of those themselves.
pub(crate) fn add_implied(values: &mut Vec<(Key, Option<String>)>, asked: &Asked<'_>) {
    let mut given: HashSet<_> = values.iter().map(|(key, _)| key.as_str()).collect();
    let mut implied = Vec::new();
    for (key, _) in values.iter().filter(|(_, value)| value.is_some()) {
        let Some(answering) = asked.get(key.as_str()) else { continue };
        if answering.implied.iter().all(|(key, _)| !given.contains(key.as_str())) {
            given.extend(answering.implied.iter().map(|(key, _)| key.as_str()));
            implied.extend(
                answering.implied.iter().map(|(key, value)| (key.clone(), Some(value.clone()))),
            );
        }
    }
    values.extend(implied);
}

/// What two values have in common if the later takes the earlier one's place.
fn identity((key, value): &(Key, Option<String>)) -> String {
    let is_repeated = key.path().last().is_some_and(|step| step.field.shape == Shape::Repeated);
    match value.as_ref().and_then(|value| value.split_once('=')) {
        Some((column, _)) if is_repeated => format!("{} {}", key.as_str(), column.trim()),
        _ => key.as_str().to_owned(),
    }
}

impl Change {
    fn locate(&self, error: Error) -> Error {
        match &self.source {
            Some((file, at)) => error.at(at.clone()).in_file(file),
            None => error,
        }
    }

    fn resolve(
        &self,
        lines: &MetadataLines,
        asked: &Asked<'_>,
        vocabularies: &Vocabularies,
    ) -> Result<Vec<(Key, Option<String>)>> {
        let usual = Answering::default();
        let mut values = Vec::new();
        for key in self.keys(lines)? {
            let value = match &self.value {
                Value::Exact(text) => {
                    let answering = asked.get(key.as_str()).copied().unwrap_or(&usual);
                    Some(whole_answer(&key, text, answering, lines.version(), vocabularies)?)
                }
                Value::Described(text) => {
                    Some(whole_value(&key, text, true, lines.version(), vocabularies)?)
                }
                Value::Absent => None,
            };
            values.push((key, value));
        }
        Ok(values)
    }

    fn keys(&self, lines: &MetadataLines) -> Result<Vec<Key>> {
        let key = self.key.trim();
        let Some((element, rest)) = key.split_once(EVERY) else {
            return Ok(vec![Key::parse(key, lines)?]);
        };
        let ids = lines.ids(element);
        if ids.is_empty() {
            let message =
                format!("{} stands for nothing: the file has no {}", quoted(key), quoted(element));
            return Err(Error::usage(message));
        }
        ids.iter().map(|id| Key::parse(&format!("{element}[{id}]{rest}"), lines)).collect()
    }
}

/// The text that a line has for the answer to a question.
pub(crate) fn whole_answer(
    key: &Key,
    text: &str,
    answering: &Answering,
    version: Version,
    vocabularies: &Vocabularies,
) -> Result<String> {
    let parameters = answering.parameters_for(text);
    let parameters =
        parameters.map_err(|fault| Error::usage(format!("{} {fault}", key.as_str())))?;
    let text = parameters.as_deref().unwrap_or(text);
    whole_value(key, text, answering.takes_words, version, vocabularies)
}

/// The text that a line has for what the user gave.
fn whole_value(
    key: &Key,
    text: &str,
    may_be_own: bool,
    version: Version,
    vocabularies: &Vocabularies,
) -> Result<String> {
    let text = text.trim();
    let refusal = |fault: &str| Error::usage(format!("{} {fault}", key.as_str()));
    if text.is_empty() {
        return Err(refusal("needs a value"));
    }
    if text.contains(['\t', '\n', '\r']) {
        return Err(refusal("cannot hold a tab or a line end"));
    }
    let Some(field) = key.path().last().map(|step| step.field) else { return Ok(text.to_owned()) };
    if field.format == Some("uri") {
        return Ok(repaired_uri(text).unwrap_or_else(|| text.to_owned()));
    }
    if field.kind != Kind::Parameter || is_null(text) {
        return Ok(text.to_owned());
    }
    let allowed = vocabularies.mapping.allowed_for(key.path()).filter(|_| version.is_mztab_m());
    let mut parameters = Vec::new();
    for item in split_parameters(text) {
        if item.starts_with('[') {
            parameters.push(item.to_owned());
            continue;
        }
        // In words of their own, people do not mean a term of another subject that has the same name.
        let is_meant = |term: &Parameter| {
            let is_allowed = allowed.is_some_and(|allowed| vocabularies.suits(allowed, term));
            !may_be_own || is_allowed || term.cv_accession.eq_ignore_ascii_case(item)
        };
        parameters.push(match vocabularies.find(item, allowed).filter(is_meant) {
            Some(term) => term.to_string(),
            None if may_be_own && !looks_like_accession(item) => Parameter::user(item).to_string(),
            None => return Err(refusal(&no_such_term(item))),
        });
    }
    if parameters.len() > 1 && !matches!(field.shape, Shape::List(_)) {
        return Err(refusal("takes one parameter"));
    }
    Ok(parameters.join("|"))
}

fn no_such_term(text: &str) -> String {
    let whole = match text.split_once(':') {
        Some((label, _)) if !text.contains(' ') => format!("[{label}, {text}, its name, ]"),
        _ => Parameter::user(text).to_string(),
    };
    format!(
        "takes a parameter, and no loaded vocabulary has a term {}; give the whole of it, as in {}",
        quoted(text),
        quoted(&whole)
    )
}
