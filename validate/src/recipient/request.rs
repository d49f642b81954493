//! A key that a recipient wants another value for, or any.

use mztab_io::edit::Key;
use mztab_model::Parameter;

#[derive(Clone, Debug)]
pub(crate) struct Request {
    pub(crate) key: Key,
    /// A sentence.
    pub(crate) reason: String,
    /// Where the usual example of the key would not do.
    pub(crate) example: Option<Example>,
    pub(crate) answering: Answering,
}

#[derive(Clone, Debug)]
pub(crate) enum Example {
    /// The accession of a term.
    Term(&'static str),
    Text(String),
}

/// How an answer is read. By default it is the value of its key, as any other is.
#[derive(Clone, Debug, Default)]
pub(crate) struct Answering {
    /// Whether words that name no term are a user parameter.
    pub(crate) takes_words: bool,
    /// The parameters whose values the words are, between bars.
    pub(crate) names: Vec<&'static str>,
    /// The other parameters of the key, which stay beside those.
    pub(crate) kept: Vec<String>,
    /// Keys that the answer calls for, and whose values the question has settled.
    pub(crate) implied: Vec<(Key, String)>,
}

impl Answering {
    /// The parameters that some words stand for. `Ok(None)` if they are to be read as any value is.
    pub(crate) fn parameters_for(&self, words: &str) -> Result<Option<String>, String> {
        if self.names.is_empty() || words.trim_start().starts_with('[') {
            return Ok(None);
        }
        let values: Vec<_> = words.splitn(self.names.len(), '|').map(str::trim).collect();
        if values.len() < self.names.len() {
            return Err(format!(
                "needs a value for each of {}, between bars",
                self.names.join(", ")
            ));
        }
        let mut parameters = self.kept.clone();
        for (name, value) in self.names.iter().zip(values) {
            parameters.push(Parameter::user(*name).with_value(value).to_string());
        }
        Ok(Some(parameters.join("|")))
    }
}
