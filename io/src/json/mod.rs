//! The JSON form. Reading turns it into the same text cells and metadata lines as the tab form.

pub(crate) mod metadata;
pub(crate) mod read;
pub(crate) mod rows;
pub(crate) mod scan;
pub(crate) mod value;
pub(crate) mod write;

use jiter::{Jiter, JiterError};
use mztab_model::Version;

use crate::diagnostic::Location;
use crate::diagnostic::collector::Collector;
use crate::error::{Error, ErrorKind, Result};
use crate::table::kept;
use crate::value::report_line_break;

/// The member for whatever has no standard place.
pub(crate) const EXTENSION: &str = "x-mztab";
const METADATA: &str = "metadata";
const COMMENTS: &str = "comment";
/// Members that only say what kind of object they are in.
const TAGS: [&str; 3] = ["prefix", "header_prefix", "elementType"];

type JsonResult<T> = Result<T, JiterError>;

pub(crate) fn escape_pointer(member: &str) -> String {
    member.replace('~', "~0").replace('/', "~1")
}

/// Python writes NaN without quotes.
fn parser(text: &str) -> Jiter<'_> {
    Jiter::new(text.as_bytes()).with_allow_inf_nan()
}

fn syntax_error(error: &JiterError, pointer: String) -> Error {
    Error::new(ErrorKind::Corrupt, format!("the JSON is malformed: {}", error.error_type))
        .at(Location::pointer(pointer))
}

/// The text of the next value.
fn raw_value<'a>(json: &mut Jiter<'a>) -> JsonResult<&'a str> {
    let peek = json.peek()?;
    let start = json.current_index();
    json.known_skip(peek)?;
    Ok(str::from_utf8(json.slice_to_current(start)).unwrap_or_default())
}

/// The name and the text of each member; none if the value is no object.
fn members(text: &str) -> JsonResult<Vec<(String, &str)>> {
    let (mut json, mut members) = (parser(text), Vec::new());
    let mut name =
        if text.starts_with('{') { json.next_object()?.map(str::to_owned) } else { None };
    while let Some(known) = name {
        members.push((known, raw_value(&mut json)?));
        name = json.next_key()?.map(str::to_owned);
    }
    Ok(members)
}

fn has_repeated_member(members: &[(String, &str)]) -> bool {
    let mut names = foldhash::HashSet::default();
    members.iter().any(|(name, _)| !names.insert(name))
}

/// The text of each item. `null` has none, and any other value is its own only item.
fn items(text: &str) -> JsonResult<Vec<&str>> {
    if !text.starts_with('[') {
        return Ok(if text == "null" { Vec::new() } else { vec![text] });
    }
    let (mut json, mut items) = (parser(text), Vec::new());
    let mut more = json.next_array()?;
    while more.is_some() {
        items.push(raw_value(&mut json)?);
        more = json.array_step()?;
    }
    Ok(items)
}

/// Reports a line that `x-mztab` keeps, as the tab form does.
fn report_kept_line(line: &str, version: Version, at: &Location, findings: &mut Collector) {
    kept::report(line, Some(version), at, findings);
    if line.contains(['\n', '\r']) {
        report_line_break(line, 0, || at.clone(), findings);
    }
}

/// Whether a value says nothing.
fn is_void(text: &str) -> bool {
    text == "null"
        || text.trim_matches(|c: char| "[]{}".contains(c) || c.is_whitespace()).is_empty()
}
