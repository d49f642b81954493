//! JSON as pieces of its own text, which are parsed only as far as they are needed.

use foldhash::HashSet;
use jiter::JiterError;
use jiter::{Jiter, Peek};
use mztab_model::support::members::comments as comment;
use mztab_model::support::trim;
use mztab_model::{Comment, Version};

use crate::diagnostic::collector::{Collector, Scope};
use crate::error::{Error, ErrorKind};
use crate::location::Location;
use crate::table::kept;
use crate::value::report_line_break;

/// The member for whatever has no standard place.
pub(crate) const EXTENSION: &str = "x-mztab";
pub(crate) const METADATA: &str = "metadata";
pub(crate) const COMMENTS: &str = "comment";
pub(super) const ID: &str = "id";
pub(super) const PREFIX: &str = "prefix";
/// Members that only say what kind of object they are in.
pub(super) const TAGS: [&str; 3] = [PREFIX, "header_prefix", "elementType"];

pub(super) type JsonResult<T> = Result<T, JiterError>;

/// Python writes NaN without quotes.
pub(super) fn parser(text: &str) -> Jiter<'_> {
    Jiter::new(text.as_bytes()).with_allow_inf_nan()
}

pub(super) fn syntax_error(error: &JiterError, pointer: String) -> Error {
    let message = format!("the JSON is malformed: {}", error.error_type);
    Error::new(ErrorKind::Corrupt, message).at(Location::pointer(pointer))
}

/// What the parser has passed since it was at `start`.
pub(super) fn text_since<'a>(json: &Jiter<'a>, start: usize) -> &'a str {
    str::from_utf8(json.slice_to_current(start)).unwrap_or_default()
}

/// The text of the next value.
pub(super) fn raw_value<'a>(json: &mut Jiter<'a>) -> JsonResult<&'a str> {
    let peek = json.peek()?;
    let start = json.current_index();
    json.known_skip(peek)?;
    Ok(text_since(json, start))
}

#[inline]
pub(super) fn number_text<'a>(json: &'a mut Jiter<'_>, peek: Peek) -> JsonResult<&'a str> {
    Ok(str::from_utf8(json.known_number_bytes(peek)?).unwrap_or_default())
}

/// The name and the text of each member of an object, in order.
#[derive(Default)]
pub(super) struct Members<'a>(pub(super) Vec<(String, &'a str)>);

impl<'a> Members<'a> {
    /// There are none if the value is no object.
    pub(super) fn of(text: &'a str) -> JsonResult<Self> {
        let mut members = Vec::new();
        if text.starts_with('{') {
            let mut json = parser(text);
            let mut next = json.next_object()?.map(str::to_owned);
            while let Some(name) = next {
                members.push((name, raw_value(&mut json)?));
                next = json.next_key()?.map(str::to_owned);
            }
        }
        Ok(Self(members))
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = (&str, &'a str)> {
        self.0.iter().map(|(name, value)| (name.as_str(), *value))
    }

    /// The first member with this name.
    pub(super) fn get(&self, wanted: &str) -> Option<&'a str> {
        self.iter().find(|(name, _)| *name == wanted).map(|(_, value)| value)
    }

    pub(super) fn get_or_null(&self, wanted: &str) -> &'a str {
        self.get(wanted).unwrap_or("null")
    }

    pub(super) fn has_repeat(&self) -> bool {
        let mut names = HashSet::default();
        self.iter().any(|(name, _)| !names.insert(name))
    }
}

/// The text of each item. `null` has none, and any other value is its own only item.
pub(super) fn items_of(text: &str) -> JsonResult<Vec<&str>> {
    if text == "null" {
        return Ok(Vec::new());
    }
    if !text.starts_with('[') {
        return Ok(vec![text]);
    }
    let mut json = parser(text);
    let mut items = Vec::new();
    let mut next = json.next_array()?;
    while next.is_some() {
        items.push(raw_value(&mut json)?);
        next = json.array_step()?;
    }
    Ok(items)
}

/// Whether a value says nothing.
pub(super) fn is_void(text: &str) -> bool {
    text == "null"
        || text.chars().all(|character| "[]{}".contains(character) || character.is_whitespace())
}

/// JSON does not tell `2` from `2.0`, and R and pandas write the latter.
pub(super) fn index_text(number: &str) -> &str {
    number.strip_suffix(".0").unwrap_or(number)
}

/// JSON text without its layout. Line ends and tabs occur only outside strings.
pub(super) fn one_line(text: &str) -> String {
    text.split(['\n', '\r', '\t']).map(str::trim).collect()
}

/// Appends a value that is meant as text: a string's content, or any other value's JSON.
#[inline]
pub(super) fn push_plain_text(json: &mut Jiter<'_>, out: &mut String) -> JsonResult<()> {
    match json.peek()? {
        Peek::Null => json.known_null()?,
        Peek::String => out.push_str(json.known_str()?),
        _ => push_other_value(raw_value(json)?, out)?,
    }
    Ok(())
}

fn push_other_value(text: &str, out: &mut String) -> JsonResult<()> {
    if is_void(text) {
        return Ok(());
    }
    match items_of(text)?[..] {
        // R puts single values into arrays.
        [boxed] if text.starts_with('[') => push_plain_text(&mut parser(boxed), out)?,
        _ => out.push_str(&one_line(text)),
    }
    Ok(())
}

pub(super) fn text_of(value: &str) -> JsonResult<String> {
    let mut text = String::new();
    push_plain_text(&mut parser(value), &mut text)?;
    Ok(text)
}

pub(super) fn texts_of(array: &str) -> JsonResult<Vec<String>> {
    items_of(array)?.into_iter().map(text_of).collect()
}

/// The names of columns, which have no spaces round them.
pub(super) fn column_names_of(array: &str) -> JsonResult<Vec<String>> {
    Ok(texts_of(array)?.iter().map(|name| trim(name).to_owned()).collect())
}

pub(super) fn comments_of(array: &str) -> JsonResult<Vec<Comment>> {
    let items = items_of(array)?.into_iter();
    items.filter(|item| !is_void(item)).map(comment_of).collect()
}

fn comment_of(item: &str) -> JsonResult<Comment> {
    if !item.starts_with('{') {
        return Ok(Comment::new(text_of(item)?));
    }
    let mut found = Comment::default();
    for (name, value) in Members::of(item)?.iter() {
        match name {
            comment::MSG if found.text.is_empty() => found.text = text_of(value)?,
            comment::MSG => found.text.extend([" ", &text_of(value)?]),
            comment::LINE_NUMBER => found.line_number = text_of(value)?.parse().ok(),
            _ => {}
        }
    }
    Ok(found)
}

/// Reports a line that `x-mztab` keeps, as the tab form does.
pub(super) fn report_kept_line(
    line: &str,
    version: Version,
    at: &Location,
    findings: &mut Collector,
) {
    kept::report(line, version, &[], at, findings);
    if line.contains(['\n', '\r']) {
        report_line_break(line, Scope::File, || at.clone(), findings);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_value_can_be_taken_as_text() {
        let texts = texts_of("[\"a\\u00e9\", null, [[7]], {}, [1,\n 2]]").unwrap();
        assert_eq!(texts, ["aé", "", "7", "", "[1,2]"]);
    }

    #[test]
    fn members_keep_their_order_and_repeats() {
        let members = Members::of(r#"{"b": [1], "a": 2, "b": 3}"#).unwrap();
        assert_eq!((members.get("b"), members.get_or_null("c")), (Some("[1]"), "null"));
        assert!(members.has_repeat());
    }
}
