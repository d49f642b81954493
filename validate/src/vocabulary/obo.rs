//! Reads what the rules need from an OBO file, and passes over all else.
//!
//! Published ontologies bend the syntax, in tags that are of no use here. The parsers on offer
//! refuse such files, or panic on them.

/// The headers and terms of a file.
#[derive(Debug, Default)]
pub(super) struct Obo {
    /// What the ontology calls itself.
    pub(super) name: Option<String>,
    pub(super) release: Option<String>,
    pub(super) terms: Vec<Stanza>,
}

/// One `[Term]`. Accessions are in upper case.
#[derive(Debug, Default, PartialEq)]
pub(super) struct Stanza {
    pub(super) id: String,
    /// The accessions of terms that were merged into it.
    pub(super) other_ids: Vec<String>,
    pub(super) name: String,
    pub(super) synonyms: Vec<String>,
    /// What it is a kind of, or a part of.
    pub(super) parents: Vec<String>,
    pub(super) obsolete: bool,
}

/// The mapping reaches some branches only through this relation.
pub(super) const PART_OF: &str = "part_of";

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
        obo.terms.retain(|term| !term.id.is_empty());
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
        match tag {
            "id" => self.id = accession(value).unwrap_or_default(),
            "alt_id" => self.other_ids.extend(accession(value)),
            "name" if self.name.is_empty() => self.name = plain_text(value),
            "is_a" => self.parents.extend(accession(value)),
            "is_obsolete" => self.obsolete = value.starts_with("true"),
            "relationship" => {
                if let Some((PART_OF, whole)) = value.split_once(char::is_whitespace) {
                    self.parents.extend(accession(whole));
                }
            }
            // OBO 1.0 has the scope in the tag, as in `exact_synonym`.
            _ if tag.ends_with("synonym") => self.synonyms.extend(quoted_text(value)),
            _ => {}
        }
    }
}

fn accession(value: &str) -> Option<String> {
    let word = value.split_whitespace().next()?;
    Some(unescaped_until(word, |character, _| character == '!').to_uppercase())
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
[Typedef]
id: part_of
"#,
        );
        let expected = Stanza {
            id: "XX:2".into(),
            other_ids: vec!["XX:7".into()],
            name: "X!Tandem".into(),
            synonyms: vec!["5\" disk".into()],
            parents: vec!["XX:1".into(), "XX:3".into()],
            obsolete: true,
        };
        assert_eq!((obo.name.as_deref(), &obo.terms[..]), (Some("xx"), &[expected][..]));
    }

    #[test]
    fn braces_and_marks_inside_a_name_are_text() {
        assert_eq!(plain_text("X!Tandem {beta}"), "X!Tandem {beta}");
    }
}
