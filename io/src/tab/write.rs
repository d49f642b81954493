//! Writes cells, and the lines that are no rows.

use crate::error::{Error, ErrorKind, Result};
use crate::line::{COMMENT_PREFIX, METADATA_PREFIX, breaks_line, protected, spaced_inside_quotes};
use crate::table::header::Header;
use crate::wording::quoted;

pub(super) fn unwritable(what: &str, text: &str, fault: &str) -> Error {
    let message = format!("{what} is {}: the tab form cannot hold {fault}", quoted(text));
    Error::new(ErrorKind::Unwritable, message)
}

pub(super) fn check_cell(what: &str, text: &str) -> Result<()> {
    if breaks_line(text) {
        return Err(unwritable(what, text, "a tab or line end in a value"));
    }
    Ok(())
}

pub(crate) fn check_line(what: &str, text: &str) -> Result<()> {
    if text.contains(['\n', '\r']) {
        return Err(unwritable(what, text, "a line end in it"));
    }
    Ok(())
}

/// The refusal to write a kept line where it would be read as something else.
pub(crate) fn kept_line_would_be_read(line: &str) -> Error {
    let line = quoted(line);
    let message = format!(
        "the line {line} is in no table, but would be read as part of one once it is written"
    );
    Error::new(ErrorKind::Unwritable, message)
}

/// Makes the text from `start` on read back as it is: trimmed, and safe from unwrapping.
#[inline(always)]
pub(super) fn tidy_cell(out: &mut String, start: usize) {
    let is_tidy =
        matches!(out.as_bytes()[start..], [] | [b'#'..=b'~'] | [b'#'..=b'~', .., b'!'..=b'~']);
    if !is_tidy {
        rewrite_cell(out, start);
    }
}

#[cold]
fn rewrite_cell(out: &mut String, start: usize) {
    let written = out.split_off(start);
    out.push_str(&protected(written.trim()));
}

pub(super) fn push_cell(text: &str, out: &mut String) {
    out.push('\t');
    let start = out.len();
    out.push_str(text);
    tidy_cell(out, start);
}

/// A `COM` line for each line of the text, without the last line end.
pub(crate) fn comment_lines(text: &str) -> String {
    let mut lines = String::new();
    for line in text.trim_end().replace("\r\n", "\n").split(['\n', '\r']) {
        if !lines.is_empty() {
            lines.push('\n');
        }
        lines.push_str(COMMENT_PREFIX);
        for cell in line.trim_end().split_terminator('\t') {
            push_cell(cell, &mut lines);
        }
    }
    lines
}

pub(crate) fn header_line(plan: &Header) -> Result<String> {
    let mut line = plan.table().header_prefix.to_owned();
    for name in plan.names() {
        check_cell("the name of a column", name)?;
        push_cell(name, &mut line);
    }
    Ok(line)
}

/// With `is_spread`, tabs in the value are the borders of the cells that it came in.
pub(crate) fn metadata_line(key: &str, value: &str, is_spread: bool) -> Result<String> {
    check_cell("a metadata key", key)?;
    if is_spread {
        check_line(&quoted(key), value)?;
    } else if breaks_line(value) {
        check_cell(&quoted(key), value)?;
    }
    let mut line = METADATA_PREFIX.to_owned();
    let in_quotes = format!("\"{key}\"");
    match spaced_inside_quotes(&in_quotes) {
        Some(_) => line.extend(["\t", &in_quotes]),
        None => push_cell(key, &mut line),
    }
    for cell in value.split('\t') {
        push_cell(cell, &mut line);
    }
    Ok(line)
}
