//! Judges values by what MetaboLights needs of them. Each fault is a finding and a question.

use foldhash::{HashMap, HashSet};
use mztab_io::edit::Key;
use mztab_io::rules::{Collector, Note, Scope};
use mztab_io::wording::quoted;
use mztab_io::{Code, Entry};
use mztab_model::Parameter;
use mztab_model::spec::Kind;
use regex_lite::Regex;

use crate::metadata::demands::{INDEX, line_to_add};
use crate::recipient::{Answering, Example, Request};
use crate::submission::{Need, Submission, is_placeholder, needs, plain_text};

pub(super) struct Demands<'a> {
    pub(super) submission: &'a Submission<'a>,
    findings: &'a mut Collector,
    requests: Vec<Request>,
    /// Each need with the key that it was reported for.
    reported: HashSet<(&'static str, String)>,
    patterns: HashMap<&'static str, Option<Regex>>,
    /// The highest index of each element, with those that were asked for.
    last_ids: HashMap<&'static str, u32>,
}

/// A key that is to get a value.
pub(super) struct Wanted {
    fields: &'static [&'static str],
    id: u32,
    /// `None` if the usual example of the key will do.
    example: Option<String>,
    answering: Answering,
}

impl Wanted {
    pub(super) fn of(need: &Need, id: u32) -> Self {
        let example = need.example.map(|text| text.replace(INDEX, &id.to_string()));
        let answering = Answering { takes_words: true, ..Answering::default() };
        Self { fields: need.fields, id, example, answering }
    }

    pub(super) fn with_example(self, example: impl ToString) -> Self {
        Self { example: Some(example.to_string()), ..self }
    }

    /// Plain words then are the values of these parameters, and the `kept` ones stay.
    pub(super) fn with_settings(mut self, needs: &[&Need], kept: Vec<String>) -> Self {
        self.answering.names = needs.iter().map(|need| need.setting).collect();
        self.answering.kept = kept;
        self
    }

    pub(super) fn implying(mut self, implied: &[(Key, String)]) -> Self {
        self.answering.implied = implied.to_vec();
        self
    }
}

impl<'a> Demands<'a> {
    pub(super) fn new(submission: &'a Submission<'a>, findings: &'a mut Collector) -> Self {
        Self {
            submission,
            findings,
            requests: Vec::new(),
            reported: HashSet::default(),
            patterns: HashMap::default(),
            last_ids: HashMap::default(),
        }
    }

    pub(super) fn into_requests(self) -> Vec<Request> {
        self.requests
    }

    /// An index of an element that neither the file nor an earlier question has.
    pub(super) fn new_id(&mut self, element: &'static str) -> u32 {
        let highest = self.submission.lines.ids(element).last().copied().unwrap_or(0);
        let last = self.last_ids.entry(element).or_insert(highest);
        *last = last.saturating_add(1);
        *last
    }

    /// Checks the key of a need, for one element.
    pub(super) fn check_key(&mut self, need: &'static Need, id: u32) {
        let Some(entry) = self.submission.entry(need.fields, id) else {
            if !need.is_optional {
                self.missing_as(need.what, &in_words(need), Wanted::of(need, id));
            }
            return;
        };
        let is_parameter = entry.field().is_some_and(|field| field.kind == Kind::Parameter);
        let text = match entry.value().parse::<Parameter>() {
            Ok(term) if is_parameter => plain_text(&term.name),
            _ => plain_text(entry.value()),
        };
        if let Some(flaw) = self.flaw_of(need, &text) {
            self.flawed(need.what, entry, &text, &flaw, Wanted::of(need, id));
        }
    }

    /// What is wrong with a value, as words that follow "MetaboLights needs it".
    pub(super) fn flaw_of(&mut self, need: &Need, text: &str) -> Option<String> {
        let length = text.chars().count();
        if !need.choices.is_empty() && need.choice_for(text).is_none() {
            return Some(format!("to be one of {}", choices_of(need)));
        }
        if is_placeholder(text) || need.vague.iter().any(|word| word.eq_ignore_ascii_case(text)) {
            return Some("to be more exact".to_owned());
        }
        if length < need.least {
            return Some(format!("to have at least {} characters", need.least));
        }
        if let Some(most) = need.most.filter(|most| length > *most) {
            return Some(format!("to have at most {most} characters"));
        }
        if need.pattern.is_some_and(|pattern| self.first_match(pattern, text).is_none()) {
            return Some(need.form.to_owned());
        }
        if !need.is_prose {
            return None;
        }
        if text.to_lowercase().starts_with("please update") {
            return Some("to be your own text".to_owned());
        }
        let other = self.first_match(needs::OTHER_CHARACTER, text)?;
        Some(format!("without the character {}", quoted(other)))
    }

    fn first_match<'t>(&mut self, pattern: &'static str, text: &'t str) -> Option<&'t str> {
        let compiled = self.patterns.entry(pattern).or_insert_with(|| Regex::new(pattern).ok());
        Some(compiled.as_ref()?.find(text)?.as_str())
    }

    /// `words` say more than `what`, by which the findings are counted together.
    pub(super) fn missing_as(&mut self, what: &'static str, words: &str, wanted: Wanted) {
        let Some(key) = self.key_of(&wanted) else { return };
        if !self.reported.insert((what, key.as_str().to_owned())) {
            return;
        }
        let version = self.submission.lines.version();
        self.findings.add(Code::RecipientDemand, Scope::named(what), || {
            let help = match &wanted.example {
                Some(value) => {
                    format!("write a line such as `MTD<tab>{}<tab>{value}`", key.as_str())
                }
                None => line_to_add(key.path(), version),
            };
            Note::new(format!("MetaboLights needs {words}, in {}", key.as_str())).help(help)
        });
        self.request(key, format!("MetaboLights needs {words}."), wanted);
    }

    /// Asks for a key without reporting it.
    pub(super) fn ask(&mut self, words: &str, wanted: Wanted) {
        if let Some(key) = self.key_of(&wanted) {
            self.request(key, format!("MetaboLights needs {words}."), wanted);
        }
    }

    /// `text` is the part of the entry's value that has the flaw.
    pub(super) fn flawed(
        &mut self,
        what: &'static str,
        entry: &Entry,
        text: &str,
        flaw: &str,
        wanted: Wanted,
    ) {
        if !self.reported.insert((what, entry.key().to_owned())) {
            return;
        }
        let fault = format!("has {}, but MetaboLights needs it {flaw}", quoted(text));
        self.findings.add(Code::RecipientDemand, Scope::named((what, flaw)), || {
            Note::at(entry.value_location(), format!("{} {fault}", entry.key()))
        });
        self.request(Key::of(entry.path().to_vec()), format!("It {fault}."), wanted);
    }

    /// For what no one key can mend.
    pub(super) fn refuse(&mut self, name: &'static str, note: Note) {
        self.findings.add(Code::RecipientDemand, Scope::named(name), || note);
    }

    pub(super) fn key_of(&self, wanted: &Wanted) -> Option<Key> {
        Key::of_fields(self.submission.lines.version(), wanted.fields, &[wanted.id])
    }

    fn request(&mut self, key: Key, mut reason: String, wanted: Wanted) {
        let Wanted { example, answering, .. } = wanted;
        match answering.names.len() {
            0 => {}
            1 => reason += " The value alone will do.",
            _ => reason += " The values alone will do, between bars.",
        }
        self.requests.push(Request { key, reason, example: example.map(Example::Text), answering });
    }
}

/// What is needed, with the length that prose must have.
pub(super) fn in_words(need: &Need) -> String {
    if need.is_prose {
        format!("{}, of at least {} characters", need.what, need.least)
    } else {
        need.what.to_owned()
    }
}

pub(super) fn choices_of(need: &Need) -> String {
    let choices: Vec<_> =
        need.choices.iter().filter_map(|names| Some(quoted(names.first()?))).collect();
    choices.join(", ")
}
