//! A short cut through rows that are laid out as we write them: in order, and without spaces.
//! Wherever a row departs from that, the general parser takes over.

use mztab_model::spec::{Field, Kind, Shape};

use super::splitter::ObjectSplitter;
use crate::json::syntax::{JsonResult, parser};
use crate::json::write_row::{has_member, member_lead, row_start};
use crate::table::block::Span;
use crate::table::header::Header;

/// The text that such rows have between their values.
pub(super) struct CompactLayout<'t> {
    start: String,
    members: Vec<ExpectedMember<'t>>,
}

struct ExpectedMember<'t> {
    field: &'static Field,
    lead: String,
    /// The last value that had to be parsed. Many columns repeat theirs from row to row.
    parsed: Option<ParsedValue<'t>>,
}

#[derive(Clone, Copy)]
struct ParsedValue<'t> {
    /// With the byte after it, so that `12` is not taken for the start of `123`.
    json: &'t [u8],
    cell: Span,
}

impl CompactLayout<'_> {
    pub(super) fn of(header: &Header) -> Self {
        let fields = header.table().columns.iter().filter(|field| has_member(header, field));
        let members =
            fields.map(|field| ExpectedMember { field, lead: member_lead(field), parsed: None });
        Self { start: row_start(header.table()), members: members.collect() }
    }
}

impl ObjectSplitter<'_> {
    /// Sets the cells of the leading members, and gives the rest of the row. `end` is where the
    /// row ends in the batch.
    pub(super) fn take_compact_members<'t>(
        &mut self,
        row: &'t str,
        end: usize,
        layout: &mut CompactLayout<'t>,
    ) -> JsonResult<&'t str> {
        let Some(mut rest) = row.strip_prefix(&layout.start) else { return Ok(row) };
        for member in &mut layout.members {
            let Some(from_value) = rest.strip_prefix(&member.lead) else { break };
            let offset = end - from_value.len();
            let length = match self.take_plain_cells(member.field, from_value.as_bytes(), offset) {
                Some(length) => length,
                None => self.take_parsed_cells(member, from_value)?,
            };
            self.mark_seen(member.field);
            rest = &from_value[length..];
        }
        Ok(rest)
    }

    /// Takes a plain value, a list of one, or an array with one for each column of a group, and
    /// gives its length. `offset` is where `json` starts in the batch.
    #[inline]
    fn take_plain_cells(&mut self, field: &Field, json: &[u8], offset: usize) -> Option<usize> {
        let positions = self.header.group(field);
        if positions.is_empty() {
            return json.starts_with(b"[]").then_some(2);
        }
        if field.shape == Shape::Single {
            let (length, span) = plain_value(json, field.kind, offset)?;
            *self.cell(positions[0]) = span;
            return Some(length);
        }

        let mut taken = 0;
        let mut expected = b'[';
        for position in positions {
            if json.get(taken) != Some(&expected) {
                return None;
            }
            taken += 1;
            let (length, span) = plain_value(&json[taken..], field.kind, offset + taken)?;
            *self.cell(*position) = span;
            taken += length;
            expected = b',';
        }
        let holds_separator = field.shape == Shape::List(',') && json[..taken].contains(&b',');
        (json.get(taken) == Some(&b']') && !holds_separator).then_some(taken + 1)
    }

    fn take_parsed_cells<'t>(
        &mut self,
        member: &mut ExpectedMember<'t>,
        from_value: &'t str,
    ) -> JsonResult<usize> {
        let positions = self.header.group(member.field);
        if let Some(last) = member.parsed
            && from_value.as_bytes().starts_with(last.json)
        {
            *self.cell(positions[0]) = last.cell;
            return Ok(last.json.len() - 1);
        }
        for position in positions {
            *self.cell(*position) = Span::UNSET;
        }
        let mut json = parser(from_value);
        self.take_field(member.field, &mut json)?;
        let length = json.current_index();

        // What draws a diagnostic is parsed each time, so that it is counted.
        let is_reusable = member.field.shape != Shape::Indexed && self.findings.is_empty();
        member.parsed = match from_value.as_bytes().get(..=length) {
            Some(json) if is_reusable => Some(ParsedValue { json, cell: *self.cell(positions[0]) }),
            _ => None,
        };
        Ok(length)
    }
}

/// The length of a value whose text is its cell, and that cell.
#[inline]
fn plain_value(json: &[u8], kind: Kind, offset: usize) -> Option<(usize, Span)> {
    match json {
        [b'n', b'u', b'l', b'l', ..] => Some(("null".len(), Span::NULL)),
        [b'0'..=b'9', ..] if kind != Kind::Reference => {
            let length = plain_number_length(json)?;
            Some((length, Span::of(offset..offset + length)))
        }
        [b'"', after_quote @ ..] => {
            let text = plain_string(after_quote)?;
            let start = offset + 1;
            let span = if text.eq_ignore_ascii_case(b"null") {
                Span::NULL
            } else {
                Span::of(start..start + text.len())
            };
            Some((text.len() + 2, span))
        }
        _ => None,
    }
}

/// The content of a string, if it has no escape or bar, and no spaces round it.
#[inline]
fn plain_string(after_quote: &[u8]) -> Option<&[u8]> {
    let end = after_quote.iter().position(|byte| matches!(byte, b'"' | b'\\' | b'|' | ..b' '))?;
    let text = &after_quote[..end];
    let is_trimmed = matches!(text, [b'!'..=b'~'] | [b'!'..=b'~', .., b'!'..=b'~']);
    (after_quote[end] == b'"' && is_trimmed).then_some(text)
}

/// The length of a well-formed number without sign or exponent, if one ends a value here.
#[inline]
fn plain_number_length(json: &[u8]) -> Option<usize> {
    let digits_from = |start: usize| json[start..].iter().position(|byte| !byte.is_ascii_digit());
    let whole = digits_from(0)?;
    if whole > 1 && json[0] == b'0' {
        return None;
    }
    let mut length = whole;
    if json[whole] == b'.' {
        let decimals = digits_from(whole + 1)?;
        if decimals == 0 {
            return None;
        }
        length += 1 + decimals;
    }
    matches!(json[length], b',' | b']' | b'}').then_some(length)
}
