//! What a line is, and what a cell's text is without the traces of a spreadsheet.

use std::borrow::Cow;

use mztab_model::Version;
use mztab_model::spec::Table;
use mztab_model::support::trim;

pub(crate) const METADATA_PREFIX: &str = "MTD";
pub(crate) const COMMENT_PREFIX: &str = "COM";

/// The tables of every version.
pub(crate) fn all_tables() -> impl Iterator<Item = &'static Table> {
    Version::ALL.iter().flat_map(|version| version.spec().tables)
}

/// Whether some version has lines with this prefix.
pub(crate) fn is_known_prefix(prefix: &str) -> bool {
    let is = |known: &str| known.eq_ignore_ascii_case(prefix);
    is(METADATA_PREFIX)
        || is(COMMENT_PREFIX)
        || all_tables().any(|table| is(table.prefix) || is(table.header_prefix))
}

/// Whether text holds what ends a cell or a line.
#[inline]
pub(crate) fn breaks_line(text: &str) -> bool {
    memchr::memchr3(b'\t', b'\n', b'\r', text.as_bytes()).is_some()
}

fn inside_quotes(cell: &str) -> Option<&str> {
    cell.strip_prefix('"')?.strip_suffix('"')
}

/// The inside of a cell that is wrapped in quotes, with any quotes in it doubled.
pub(crate) fn unwrap_quotes(cell: &str) -> Option<Cow<'_, str>> {
    let inside = inside_quotes(cell)?;
    if !inside.contains('"') {
        return Some(Cow::Borrowed(trim(inside)));
    }
    let has_lone_quote = inside.split("\"\"").any(|piece| piece.contains('"'));
    if has_lone_quote {
        return None;
    }
    Some(Cow::Owned(trim(inside).replace("\"\"", "\"")))
}

/// The cell that is read as this value: one that is itself in quotes gets a second pair.
pub(crate) fn protected(value: &str) -> Cow<'_, str> {
    match unwrap_quotes(value) {
        Some(_) => Cow::Owned(format!("\"{}\"", value.replace('"', "\"\""))),
        None => Cow::Borrowed(value),
    }
}

/// The `MTD` line of a key and a value that hold no tab and no line end.
pub fn metadata_text(key: &str, value: &str) -> String {
    format!("{METADATA_PREFIX}\t{}\t{}", protected(key), protected(value))
}

/// The inside of a cell in quotes, if it is text with spaces round it and no quote.
pub(crate) fn spaced_inside_quotes(cell: &str) -> Option<&str> {
    let inside = inside_quotes(trim(cell))?;
    let text = trim(inside);
    let is_spaced = !text.is_empty() && text.len() < inside.len();
    (is_spaced && !inside.contains('"')).then_some(inside)
}

/// A cell without padding and wrapping quotes.
pub(crate) fn clean(cell: &str) -> Cow<'_, str> {
    let cell = trim(cell);
    unwrap_quotes(cell).unwrap_or(Cow::Borrowed(cell))
}

/// The text without the empty cells at its end.
pub(crate) fn without_padding(text: &str) -> &str {
    let mut text = text.trim_end();
    while let Some(before) = text.strip_suffix("\"\"")
        && (before.is_empty() || before.ends_with('\t'))
    {
        text = before.trim_end();
    }
    text
}

/// The line without the empty cells before a known prefix.
pub(crate) fn without_margin(line: &str) -> &str {
    let rest = line.trim_start_matches('\t');
    let first_cell = rest.split('\t').next().unwrap_or_default();
    if rest.len() < line.len() && is_known_prefix(&clean(first_cell)) { rest } else { line }
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum LineKind {
    Blank,
    Metadata,
    Comment,
    /// `COM` and a space or a punctuation mark.
    LooseComment,
    Header(&'static Table),
    Row(&'static Table),
    Unknown,
}

pub(crate) struct ClassifiedLine<'a> {
    pub(crate) kind: LineKind,
    /// The first cell as written.
    pub(crate) prefix: &'a str,
    /// What follows the prefix and its tab; `None` if there is no tab.
    pub(crate) rest: Option<&'a str>,
}

impl<'a> ClassifiedLine<'a> {
    /// Only the prefixes of `tables` make a header or a row.
    pub(crate) fn new(text: &'a str, tables: impl IntoIterator<Item = &'static Table>) -> Self {
        // Files that were joined end to end have a byte-order mark in the middle.
        let text = text.trim_start_matches('\u{feff}');
        let (prefix, mut rest) = match text.split_once('\t') {
            Some((prefix, rest)) => (prefix, Some(rest)),
            None => (text, None),
        };
        let word = clean(prefix);
        let has_cells = || rest.is_some_and(|rest| !without_padding(rest).is_empty());
        let kind = if word.is_empty() && without_padding(text).is_empty() {
            LineKind::Blank
        } else if word.eq_ignore_ascii_case(METADATA_PREFIX) && has_cells() {
            LineKind::Metadata
        } else if word.eq_ignore_ascii_case(COMMENT_PREFIX) {
            LineKind::Comment
        } else if is_loose_comment(trim(prefix)) {
            rest = text.trim_start().get(COMMENT_PREFIX.len()..);
            LineKind::LooseComment
        } else {
            kind_among(tables, &word)
        };
        Self { kind, prefix, rest }
    }

    /// The cells after the prefix, without those that only pad the line.
    pub(crate) fn cells(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        without_padding(self.rest.unwrap_or_default()).split_terminator('\t')
    }
}

fn is_loose_comment(first_cell: &str) -> bool {
    match first_cell.strip_prefix(COMMENT_PREFIX) {
        Some(text) => text.starts_with([' ', ',', ';', ':']),
        None => false,
    }
}

fn kind_among(tables: impl IntoIterator<Item = &'static Table>, prefix: &str) -> LineKind {
    for table in tables {
        if prefix.eq_ignore_ascii_case(table.prefix) {
            return LineKind::Row(table);
        }
        if prefix.eq_ignore_ascii_case(table.header_prefix) {
            return LineKind::Header(table);
        }
    }
    LineKind::Unknown
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_whole_pair_of_quotes_is_unwrapped() {
        assert_eq!(clean(r#" "a ""b""" "#), r#"a "b""#);
        assert_eq!(clean(r#""a" and "b""#), r#""a" and "b""#);
    }

    #[test]
    fn a_line_is_told_by_its_first_cell() {
        let kind = |text| ClassifiedLine::new(text, all_tables()).kind;
        assert!(matches!(kind("\t\"\"\t "), LineKind::Blank));
        assert!(matches!(kind("\"mtd\"\ttitle"), LineKind::Metadata));
        assert!(matches!(kind("COM, by hand"), LineKind::LooseComment));
        assert!(matches!(kind("COMPOUND\t1"), LineKind::Unknown));
        assert!(matches!(kind("SFH\tSMF_ID"), LineKind::Header(table) if table.prefix == "SMF"));
    }

    #[test]
    fn padding_makes_no_cells() {
        let line = ClassifiedLine::new("SML\t\t1\t\t\"\"\t", all_tables());
        assert_eq!(Vec::from_iter(line.cells()), ["", "1"]);
    }
}
