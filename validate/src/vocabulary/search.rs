//! Finds terms by some words of their names, or by their accessions.

use mztab_io::Result;
use mztab_model::Parameter;

use super::loaded::{Fit, Vocabularies};
use super::term::Term;

/// What a search for terms has found. Each list has the best match first.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct FoundTerms {
    /// The terms that match, and that the key allows.
    pub terms: Vec<Parameter>,
    /// Those that match, but whose parents are not known, so that the key may or may not allow them.
    pub unjudged: Vec<Parameter>,
    /// Those whose accession was asked for, but that are obsolete and have no successor.
    pub obsolete: Vec<Parameter>,
}

/// How well a term matches, from the best to the worst.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Likeness {
    Accession,
    Name,
    Synonym,
    WordsOfName,
    PartsOfName,
    PartsOfSynonym,
}

struct Query {
    /// In lower case, with one space between its words.
    text: String,
    words: Vec<String>,
}

impl Query {
    fn new(text: &str) -> Self {
        let words: Vec<_> = text.split_whitespace().map(str::to_lowercase).collect();
        Self { text: words.join(" "), words }
    }

    fn likeness(&self, term: &Term) -> Option<Likeness> {
        let name = term.name.to_lowercase();
        let mut synonyms = term.synonyms.iter().map(|synonym| synonym.to_lowercase());
        if self.is_accession_of(term) {
            Some(Likeness::Accession)
        } else if name == self.text {
            Some(Likeness::Name)
        } else if term.is_called(&self.text) {
            Some(Likeness::Synonym)
        } else if self.are_words_of(&name) {
            Some(Likeness::WordsOfName)
        } else if self.are_parts_of(&name) {
            Some(Likeness::PartsOfName)
        } else if synonyms.any(|synonym| self.are_parts_of(&synonym)) {
            Some(Likeness::PartsOfSynonym)
        } else {
            None
        }
    }

    /// The number alone will do, and so will the underscore of an ontology's address.
    fn is_accession_of(&self, term: &Term) -> bool {
        let Some((prefix, number)) = term.accession.split_once(':') else { return false };
        match self.text.split_once([':', '_']) {
            Some((own_prefix, own)) => own_prefix.eq_ignore_ascii_case(prefix) && own == number,
            None => self.text == number,
        }
    }

    fn are_words_of(&self, name: &str) -> bool {
        let own_words = name.split(|character: char| !character.is_alphanumeric());
        self.words.iter().all(|word| own_words.clone().any(|own| own == word))
    }

    fn are_parts_of(&self, name: &str) -> bool {
        self.words.iter().all(|word| name.contains(word))
    }
}

impl Vocabularies {
    pub(crate) fn search(&self, words: &str, key: Option<&str>) -> Result<FoundTerms> {
        let allowed = match key {
            Some(key) => self.mapping.allowed_for_name(key)?,
            None => None,
        };
        let query = Query::new(words);
        let mut matches = Vec::new();
        for term in self.all().flat_map(|ontology| ontology.terms()) {
            match query.likeness(term) {
                // Who asks for an obsolete term by its accession wants what has replaced it.
                Some(Likeness::Accession) => {
                    matches.push((Likeness::Accession, self.current(term)))
                }
                Some(likeness) if !term.is_obsolete => matches.push((likeness, term)),
                _ => {}
            }
        }
        if !query.words.is_empty() {
            matches.sort_by_key(|(likeness, term)| (*likeness, term.name.len()));
        }

        let mut found = FoundTerms::default();
        for (_, term) in matches {
            match allowed {
                _ if term.is_obsolete => found.obsolete.push(term.to_parameter()),
                Some(allowed) if self.fit(allowed, term) != Fit::Yes => {
                    if self.may_be_meant(allowed, term) {
                        found.unjudged.push(term.to_parameter());
                    }
                }
                _ => found.terms.push(term.to_parameter()),
            }
        }
        Ok(found)
    }

    fn current<'a>(&'a self, term: &'a Term) -> &'a Term {
        let replacement = term.replacement.as_ref().and_then(|accession| self.term(accession));
        replacement.unwrap_or(term)
    }
}
