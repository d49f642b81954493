//! A short cut through rows that are laid out as we write them: in order, and without spaces.
//! Wherever a row departs from that, the general parser takes over.

use mztab_model::spec::{Field, Kind, Shape};

use super::Splitter;
use crate::json::write::{has_member, member_lead, row_start};
use crate::json::{JsonResult, parser};
use crate::table::block::Span;
use crate::table::header::Header;

pub(super) struct Layout<'t> {
    start: String,
    members: Vec<Member<'t>>,
}

struct Member<'t> {
    field: &'static Field,
    lead: String,
    /// The last value that had to be parsed, with the byte after it, and the cell that it gave.
    parsed: Option<(&'t [u8], Span)>,
}

impl Layout<'_> {
    pub(super) fn of(header: &Header) -> Self {
        let fields = header.table().columns.iter().filter(|field| has_member(header, field));
        let members = fields.map(|field| Member { field, lead: member_lead(field), parsed: None });
        Self { start: row_start(header.table()), members: members.collect() }
    }
}

/// The length of a well-formed number without sign or exponent, if one ends a value here.
#[inline]
fn plain_number(json: &[u8]) -> Option<usize> {
    let digits = |from: usize| json[from..].iter().position(|byte| !byte.is_ascii_digit());
    let whole = digits(0)?;
    if whole > 1 && json[0] == b'0' {
        return None;
    }
    let mut length = whole;
    if json[whole] == b'.' {
        length += 1 + digits(whole + 1).filter(|decimals| *decimals > 0)?;
    }
    matches!(json[length], b',' | b']' | b'}').then_some(length)
}

/// The length of a value that is its own cell, and how much of that is round the cell's text.
#[inline]
fn plain_value(json: &[u8], kind: Kind) -> Option<(usize, usize)> {
    match json {
        [b'n', b'u', b'l', b'l', ..] => Some((4, 2)),
        [b'0'..=b'9', ..] if kind != Kind::Reference => {
            plain_number(json).map(|length| (length, 0))
        }
        [b'"', text @ ..] => {
            let length =
                text.iter().position(|byte| matches!(byte, b'"' | b'\\' | b'|' | ..b' '))?;
            let tidy = matches!(text[..length], [b'!'..=b'~'] | [b'!'..=b'~', .., b'!'..=b'~']);
            let is_null = text[..length].eq_ignore_ascii_case(b"null");
            (text[length] == b'"' && tidy).then_some((length + 2, if is_null { 3 } else { 1 }))
        }
        _ => None,
    }
}

impl Splitter<'_> {
    /// Sets the cells of the leading members, and gives the rest of the row.
    pub(super) fn compact_members<'t>(
        &mut self,
        row: &'t str,
        end: usize,
        layout: &mut Layout<'t>,
    ) -> JsonResult<&'t str> {
        let Some(mut rest) = row.strip_prefix(&layout.start) else { return Ok(row) };
        for member in &mut layout.members {
            let Some(value) = rest.strip_prefix(&member.lead) else { break };
            let length = match self.plain_cells(member.field, value.as_bytes(), end) {
                Some(length) => length,
                None => self.parsed_cell(member, value)?,
            };
            self.mark_seen(member.field);
            rest = &value[length..];
        }
        Ok(rest)
    }

    /// Takes a plain value, a list of one, or an array with one for each column of a group.
    #[inline]
    fn plain_cells(&mut self, field: &Field, json: &[u8], end: usize) -> Option<usize> {
        let (group, in_array) = (self.header.group(field), field.shape != Shape::Single);
        if group.is_empty() {
            return json.starts_with(b"[]").then_some(2);
        }
        let mut at = 0;
        for (place, position) in group.iter().enumerate() {
            if in_array {
                (*json.get(at)? == if place == 0 { b'[' } else { b',' }).then(|| at += 1)?;
            }
            let (length, edge) = plain_value(&json[at..], field.kind)?;
            let start = end - json.len() + at;
            self.block.cells[self.first_cell + position] = if edge > 1 {
                [0; 2]
            } else {
                [(start + edge) as u32, (start + length - edge) as u32]
            };
            at += length;
        }
        let splits = || matches!(field.shape, Shape::List(',')) && json[..at].contains(&b',');
        if in_array {
            (json.get(at) == Some(&b']') && !splits()).then_some(at + 1)
        } else {
            Some(at)
        }
    }

    fn parsed_cell<'t>(&mut self, member: &mut Member<'t>, value: &'t str) -> JsonResult<usize> {
        let group = self.header.group(member.field);
        if let Some((same, span)) =
            member.parsed.filter(|last| value.as_bytes().starts_with(last.0))
        {
            self.block.cells[self.first_cell + group[0]] = span;
            return Ok(same.len() - 1);
        }
        group
            .iter()
            .for_each(|position| self.block.cells[self.first_cell + position] = super::UNSET);
        let mut json = parser(value);
        self.field(member.field, &mut json)?;
        // What draws a diagnostic is parsed each time, so that it is counted.
        let reusable = member.field.shape != Shape::Indexed && self.findings.is_empty();
        let text = value.as_bytes().get(..=json.current_index()).filter(|_| reusable);
        member.parsed = text.map(|text| (text, self.block.cells[self.first_cell + group[0]]));
        Ok(json.current_index())
    }
}
