//! The single values that jmzTab-m and Java take.

use std::sync::LazyLock;

use fluent_uri::IriRef;
use regex_lite::Regex;

/// Java trims control characters too, but no spaces beyond ASCII.
pub(super) fn trim(text: &str) -> &str {
    text.trim_matches(|character| character <= ' ')
}

/// A run of tabs is one border, so only the first cell can be empty.
pub(super) fn cells_of(line: &str) -> Vec<(usize, &str)> {
    let cells = (1..).zip(line.split('\t').map(trim));
    cells.filter(|(place, cell)| *place == 1 || !cell.is_empty()).collect()
}

/// As Java splits: empty items at the end do not count.
pub(super) fn split(text: &str, separator: char) -> impl Iterator<Item = &str> + Clone {
    let rest = text.trim_end_matches(separator);
    rest.split(separator).filter(move |_| !rest.is_empty()).map(trim)
}

pub(super) fn is_word(text: &str) -> bool {
    !text.is_empty() && text.chars().all(is_in_word)
}

pub(super) fn is_in_word(character: char) -> bool {
    character.is_ascii_alphanumeric() || character == '_'
}

pub(super) fn integer(text: &str) -> Option<i32> {
    text.parse().ok()
}

/// Whether it is an index, which counts from 1.
pub(super) fn index(text: &str) -> Option<u32> {
    integer(text).filter(|index| *index > 0).map(i32::cast_unsigned)
}

pub(super) fn is_number(text: &str) -> bool {
    let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
    // A literal of Java may end in the letter of its type.
    let digits = unsigned.strip_suffix(['d', 'D', 'f', 'F']).unwrap_or(unsigned);
    let is_decimal = digits.starts_with(|first: char| first.is_ascii_digit() || first == '.')
        && digits.parse::<f64>().is_ok();
    is_decimal || unsigned == "NaN" || unsigned == "Infinity" || text == "INF"
}

pub(super) fn is_version(text: &str) -> bool {
    matches!(text.as_bytes(), [b'2', b'.', b'0'..=b'9', b'.', b'0'..=b'9', b'-', b'M'])
}

/// A relative one will do, and so will brackets after the path.
pub(super) fn is_uri(text: &str) -> bool {
    let (path, rest) = text.split_at(text.find(['?', '#']).unwrap_or(text.len()));
    let is_only_a_scheme =
        path.strip_suffix(':').is_some_and(|scheme| !scheme.contains([':', '/']));
    let plain = format!("{path}{}", rest.replace(['[', ']'], "_"));
    !is_only_a_scheme
        && !text.ends_with("://")
        && !text.contains(char::is_whitespace)
        && IriRef::parse(plain.as_str()).is_ok()
}

/// An address anywhere in the text will do.
pub(super) fn has_email(text: &str) -> bool {
    static EMAIL: LazyLock<Option<Regex>> = LazyLock::new(|| {
        Regex::new(r"[\w'-]@[[:alnum:]]+([.-][[:alnum:]]+)*\.[[:alpha:]]{2}").ok()
    });
    EMAIL.as_ref().is_some_and(|email| email.is_match(text))
}

pub(super) fn is_publication(item: &str) -> bool {
    let kind = item.split(':').next().unwrap_or_default().to_lowercase();
    split(item, ':').count() == 2 && ["doi", "pubmed", "uri"].contains(&kind.as_str())
}

/// The index in the first `key[n]` of a text, and what follows it.
pub(super) fn reference<'a>(text: &'a str, key: &str) -> Option<(u32, &'a str)> {
    text.match_indices(key).find_map(|(start, _)| {
        let (digits, rest) = text[start + key.len()..].strip_prefix('[')?.split_once(']')?;
        let id = digits.parse().ok().filter(|_| !digits.starts_with('+'))?;
        Some((id, rest))
    })
}

/// The fields of a parameter that are asked about, without their quotes.
pub(super) struct Parameter {
    pub(super) accession: String,
    pub(super) name: String,
    pub(super) value: String,
}

/// Text round the brackets is passed over. A comma is a border unless an odd number of quotes follows it.
pub(super) fn parameter(text: &str) -> Option<Parameter> {
    let start = text.find('[').map_or(0, |bracket| bracket + 1);
    let inside = text.get(start..text.rfind(']')?)?;
    let mut is_quoted = false;
    let mut fields = inside.rsplit(|character| {
        is_quoted ^= character == '"';
        character == ',' && !is_quoted
    });
    let mut next_field = || Some(trim(&fields.next()?.replace('"', "")).to_owned());
    let value = next_field()?;
    let name = next_field().filter(|name| !name.is_empty())?;
    let accession = next_field()?;
    let _label = next_field()?;
    next_field().is_none().then_some(Parameter { accession, name, value })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_parameter_has_four_fields_and_a_name() {
        assert_eq!(parameter(r#""[,, "a, b", 1]""#).unwrap().name, "a, b");
        for text in ["[, a, 1]", "[,, , 1]", "[,, a, 1]|[,, b, 2]", "[,, a, b, ]", "a", "]["] {
            assert!(parameter(text).is_none(), "{text}");
        }
    }

    #[test]
    fn numbers_are_those_of_java() {
        assert!(["1e5", "+.5", "5.", "1.5f", "NaN", "INF", "-Infinity"].into_iter().all(is_number));
        assert!(!["nan", "inf", "-INF", "1,5", "", "f", "--1"].into_iter().any(is_number));
    }

    #[test]
    fn empty_cells_and_last_items_do_not_count() {
        assert_eq!(cells_of("SML\t \t1 \t\t"), [(1, "SML"), (3, "1")]);
        assert_eq!(split("|a||", '|').collect::<Vec<_>>(), ["", "a"]);
    }
}
