//! Reads what the rules need from an OBO file, and passes over all else.
//!
//! Published ontologies bend the syntax, in tags that are of no use here. The parsers on offer
//! refuse such files, or panic on them.

use super::term::Term;

/// The headers and terms of a file.
#[derive(Debug, Default)]
pub(super) struct Obo {
    /// What the ontology calls itself.
    pub(super) name: Option<String>,
    pub(super) release: Option<String>,
    pub(super) terms: Vec<Stanza>,
}

/// One `[Term]`.
#[derive(Debug, Default, PartialEq)]
pub(super) struct Stanza {
    pub(super) term: Term,
    /// The accessions of terms that were merged into it, in upper case.
    pub(super) other_ids: Vec<String>,
}

/// The mapping reaches some branches only through this relation.
const PART_OF: &str = "part_of";

#[derive(Clone, Copy)]
enum Section {
    Header,
    Term,
    Other,
}

impl Obo {
    pub(super) fn parse(text: &str) -> Self {
        let mut obo = Self::default();
        let mut section = Section::Header;
        for line in text.split(['\n', '\r']).map(str::trim) {
            if line.starts_with("[Term]") {
                section = Section::Term;
                obo.terms.push(Stanza::default());
            } else if line.starts_with('[') {
                section = Section::Other;
            } else if let Some((tag, value)) = line.split_once(':') {
                obo.take(section, tag.trim_end(), value.trim_start());
            }
        }
        obo.terms.retain(|stanza| !stanza.term.accession.is_empty());
        obo
    }

    fn take(&mut self, section: Section, tag: &str, value: &str) {
        match (section, tag, self.terms.last_mut()) {
            (Section::Header, "ontology", _) => self.name = Some(plain_text(value)),
            (Section::Header, "data-version", _) => self.release = Some(plain_text(value)),
            (Section::Term, _, Some(term)) => term.take(tag, value),
            _ => {}
        }
    }
}

impl Stanza {
    fn take(&mut self, tag: &str, value: &str) {
        let term = &mut self.term;
        match (tag, value.split_once(char::is_whitespace)) {
            ("id", _) => term.accession = first_word(value).unwrap_or_default().into(),
            ("alt_id", _) => self.other_ids.extend(accession(value)),
            ("name", _) if term.name.is_empty() => term.name = plain_text(value).into(),
            ("is_a", _) => term.parents.extend(accession(value)),
            ("is_obsolete", _) => term.is_obsolete = value.starts_with("true"),
            ("replaced_by", _) => term.replacement = accession(value),
            ("relationship", Some((PART_OF, whole))) => term.parents.extend(accession(whole)),
            // These are the words of PSI-MOD and of Unimod.
            ("xref", Some(("DiffMono:" | "delta_mono_mass", mass))) => {
                term.mass = quoted_text(mass).and_then(|mass| mass.parse().ok());
            }
            // OBO 1.0 has the scope in the tag, as in `exact_synonym`.
            _ if tag.ends_with("synonym") => {
                term.synonyms.extend(quoted_text(value).map(Box::from))
            }
            _ => {}
        }
    }
}

fn first_word(value: &str) -> Option<String> {
    let word = value.split_whitespace().next()?;
    Some(unescaped_until(word, |character, _| character == '!'))
}

fn accession(value: &str) -> Option<String> {
    Some(first_word(value)?.to_uppercase())
}

/// A value without its trailing modifiers and its comment.
fn plain_text(value: &str) -> String {
    let starts_comment = |character, before: &str| character == '!' && before.ends_with(' ');
    let text = unescaped_until(value, starts_comment);
    let text = text.trim_end();
    let modifiers = text.strip_suffix('}').and_then(|text| text.rsplit_once(" {"));
    match modifiers {
        Some((before, inside)) if inside.contains('=') => before.trim_end().to_owned(),
        _ => text.to_owned(),
    }
}

fn quoted_text(value: &str) -> Option<String> {
    let inside = value.strip_prefix('"')?;
    Some(unescaped_until(inside, |character, _| character == '"'))
}

/// The text up to the first unescaped character that `ends` it. That is also given the text so far.
fn unescaped_until(value: &str, ends: impl Fn(char, &str) -> bool) -> String {
    let mut text = String::new();
    let mut characters = value.chars();
    while let Some(character) = characters.next() {
        if character == '\\' {
            text.extend(characters.next().map(|escaped| match escaped {
                'n' | 't' | 'W' => ' ',
                other => other,
            }));
        } else if ends(character, &text) {
            break;
        } else {
            text.push(character);
        }
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_term_has_its_names_and_parents_without_comments_and_escapes() {
        let obo = Obo::parse(
            r#"ontology: xx
! id: XX:9
[Term]
id: xx:2 ! two
alt_id: XX:7
name: X\!Tandem {source="a"} ! a comment
synonym: "5\" disk" []
is_a: XX:1 {a=b} ! one
relationship: part_of XX:3
relationship: has_units UO:1
is_obsolete: true
replaced_by: XX:8
xref: DiffMono: "15.99"
[Typedef]
id: part_of
"#,
        );
        let term = Term {
            accession: "xx:2".into(),
            name: "X!Tandem".into(),
            synonyms: vec!["5\" disk".into()],
            parents: vec!["XX:1".into(), "XX:3".into()],
            is_obsolete: true,
            replacement: Some("XX:8".into()),
            mass: Some(15.99),
        };
        let expected = Stanza { term, other_ids: vec!["XX:7".into()] };
        assert_eq!((obo.name.as_deref(), &obo.terms[..]), (Some("xx"), &[expected][..]));
    }

    #[test]
    fn braces_and_marks_inside_a_name_are_text() {
        assert_eq!(plain_text("X!Tandem {beta}"), "X!Tandem {beta}");
    }
}
