//! What a line is, and what a cell's text is without the traces of a spreadsheet.

use std::borrow::Cow;

use mztab_model::Version;
use mztab_model::spec::Table;
use mztab_model::support::trim;

pub(crate) const METADATA: &str = "MTD";
pub(crate) const COMMENT: &str = "COM";

pub(crate) fn all_tables() -> impl Iterator<Item = &'static Table> {
    Version::ALL.iter().flat_map(|version| version.spec().tables)
}

/// Whether some version has lines with this prefix.
pub(crate) fn is_known_prefix(prefix: &str) -> bool {
    let mut known = all_tables()
        .flat_map(|table| [table.prefix, table.header_prefix])
        .chain([METADATA, COMMENT]);
    known.any(|known| known.eq_ignore_ascii_case(prefix))
}

/// The inside of a cell that is wrapped in quotes, with any quotes in it doubled.
pub(crate) fn unwrap_quotes(cell: &str) -> Option<Cow<'_, str>> {
    let inner = cell.strip_prefix('"')?.strip_suffix('"')?;
    if !inner.contains('"') {
        return Some(trim(inner).into());
    }
    inner
        .split("\"\"")
        .all(|piece| !piece.contains('"'))
        .then(|| trim(inner).replace("\"\"", "\"").into())
}

/// The inside of a cell in quotes, if it is text with spaces round it and no quote.
pub(crate) fn spaced_inside_quotes(cell: &str) -> Option<&str> {
    let inner = trim(cell).strip_prefix('"')?.strip_suffix('"')?;
    (!inner.contains('"') && (1..inner.len()).contains(&trim(inner).len())).then_some(inner)
}

/// A cell without padding and wrapping quotes.
pub(crate) fn clean(cell: &str) -> Cow<'_, str> {
    let cell = trim(cell);
    unwrap_quotes(cell).unwrap_or(cell.into())
}

/// The text without the empty cells at its end.
pub(crate) fn without_padding(mut text: &str) -> &str {
    loop {
        text = text.trim_end();
        match text.strip_suffix("\"\"").filter(|rest| rest.is_empty() || rest.ends_with('\t')) {
            Some(rest) => text = rest,
            None => return text,
        }
    }
}

fn is_loose_comment(first_cell: &str) -> bool {
    first_cell.strip_prefix(COMMENT).is_some_and(|text| text.starts_with([' ', ',', ';', ':']))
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
    pub(crate) fn classify(
        text: &'a str,
        mut tables: impl Iterator<Item = &'static Table>,
    ) -> Self {
        // Files that were joined end to end have a byte-order mark in the middle.
        let text = text.trim_start_matches('\u{feff}');
        let (prefix, mut rest) =
            text.split_once('\t').map_or((text, None), |(prefix, rest)| (prefix, Some(rest)));
        let word = clean(prefix);
        let is = |known: &str| word.eq_ignore_ascii_case(known);
        let of_table = |table: &'static Table| match () {
            () if is(table.prefix) => Some(LineKind::Row(table)),
            () => is(table.header_prefix).then_some(LineKind::Header(table)),
        };
        let kind = match () {
            () if word.is_empty() && without_padding(text).is_empty() => LineKind::Blank,
            () if is(METADATA) && rest.is_some_and(|rest| !without_padding(rest).is_empty()) => {
                LineKind::Metadata
            }
            () if is(COMMENT) => LineKind::Comment,
            () if is_loose_comment(trim(prefix)) => {
                rest = text.trim_start().get(COMMENT.len()..);
                LineKind::LooseComment
            }
            () => tables.find_map(of_table).unwrap_or(LineKind::Unknown),
        };
        Self { kind, prefix, rest }
    }

    /// The cells after the prefix, without those that only pad the line.
    pub(crate) fn cells(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        self.rest
            .map(without_padding)
            .filter(|rest| !rest.is_empty())
            .into_iter()
            .flat_map(|rest| rest.split('\t'))
    }
}
