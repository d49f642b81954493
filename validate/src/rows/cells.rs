//! Applies the field tables to a block, column by column.

use mztab_io::support::{Collector, Note, RecordBlock, counted, fingerprint, for_each_item};
use mztab_io::{Code, Header, Record, Result};
use mztab_model::spec::{Field, Kind, Role};
use mztab_model::support::{Syntax, Value};

use super::{At, count_items};
use crate::links::ChunkLinks;
use crate::site::{Mark, ValueReporter};
use crate::value::ValueRules;

const REMEMBERED_CELLS: usize = 64;

/// Returns a bit for each field that has a value.
pub(super) fn check(
    header: &Header,
    rows: &[Record<'_>],
    rules: &ValueRules<'_>,
    findings: &mut Collector,
) -> Result<u128> {
    let mut filled = 0;
    for (position, column) in header.columns().iter().enumerate() {
        let Some(field) = column.field() else { continue };
        let at = At(position);
        filled |=
            u128::from(rows.iter().any(|row| at.text(row).is_some())) << (field.ordinal % 128);
        for row in rows.iter().take_while(|_| !field.nullable).filter(|row| at.is_null(row)) {
            at.fault(row, findings, Code::NullNotAllowed, || {
                "but the column needs a value".to_owned()
            });
        }
        let cells = rows.iter().filter_map(|row| Some((row, at.text(row)?)));
        let mut check = |(row, text)| {
            rules.check(field, text, &mut ValueReporter::cell(row, position, findings))
        };
        match field.kind {
            Kind::Text if field.pattern.is_none() && field.format.is_none() => {}
            Kind::Number if field.minimum.is_none() && field.maximum.is_none() => {
                cells.filter(|(_, text)| !is_plain_decimal(text.as_bytes())).try_for_each(check)?;
            }
            Kind::Integer | Kind::RowId
                if field.maximum.is_none()
                    && field.minimum.is_none_or(|minimum| minimum <= 1.0) =>
            {
                cells.filter(|(_, text)| !is_plain_count(text.as_bytes())).try_for_each(check)?;
            }
            Kind::Parameter | Kind::Modifications | Kind::Boolean => {
                check_remembering(cells, field, position, rules, findings)?
            }
            Kind::Text if field.pattern.is_some() => {
                check_remembering(cells, field, position, rules, findings)?
            }
            _ => cells.into_iter().try_for_each(&mut check)?,
        }
    }
    check_lengths(header, rows, findings);
    Ok(filled)
}

/// Digits with at most one dot. Nearly every number is that, and none of them breaks a rule.
#[inline]
fn is_plain_decimal(text: &[u8]) -> bool {
    let text = text.strip_prefix(b"-").unwrap_or(text);
    let (dots, others) = text.iter().fold((0_u8, false), |(dots, others), byte| {
        (
            dots.wrapping_add(u8::from(*byte == b'.')),
            others | (*byte != b'.' && !byte.is_ascii_digit()),
        )
    });
    !others && dots <= 1 && (usize::from(dots) + 1..100).contains(&text.len())
}

#[inline]
fn is_plain_count(text: &[u8]) -> bool {
    matches!(text, [b'1'..=b'9', rest @ ..] if rest.len() < 18 && rest.iter().all(u8::is_ascii_digit))
}

/// For columns that have few different cells, each of them costly to check.
fn check_remembering<'a>(
    cells: impl Iterator<Item = (&'a Record<'a>, &'a str)>,
    field: &Field,
    position: usize,
    rules: &ValueRules<'_>,
    findings: &mut Collector,
) -> Result<()> {
    let mut checked: [(&str, Vec<Mark>); REMEMBERED_CELLS] =
        std::array::from_fn(|_| ("", Vec::new()));
    let mut slot = 0;
    for (row, text) in cells {
        if checked[slot].0 != text {
            slot = fingerprint(text) as usize % REMEMBERED_CELLS;
        }
        if checked[slot].0 == text {
            // Each mark is among the findings already, so no note is made.
            checked[slot]
                .1
                .iter()
                .for_each(|mark| findings.add_distinct(mark.0, mark.1, mark.2, || Note::new("")));
        } else {
            let mut site = ValueReporter::cell(row, position, findings);
            rules.check(field, text, &mut site)?;
            checked[slot] = (text, site.marks);
        }
    }
    Ok(())
}

/// Lists that go together have the length of the first that is given, unless it alone differs.
fn check_lengths(header: &Header, rows: &[Record<'_>], findings: &mut Collector) {
    let followers = || header.table().columns.iter().filter(|field| field.same_length_as.is_some());
    let Some(leader) = followers().find_map(|field| field.same_length_as) else { return };
    let lists: Vec<_> = [leader]
        .into_iter()
        .chain(followers().map(|field| field.name))
        .map(|name| At::of(header, name))
        .collect();
    let mut counts = Vec::new();
    for row in rows {
        counts.clear();
        counts.extend(lists.iter().filter_map(|list| Some((*list, count_items(list.text(row)?)))));
        let has_gap = |text: &str| text.split('|').any(|item| item.trim().is_empty());
        for (list, _) in
            counts.iter().filter(|(list, count)| *count > 1 && list.text(row).is_some_and(has_gap))
        {
            list.fault(row, findings, Code::EmptyItem, || "in which an item is empty".to_owned());
        }
        let (model, wanted) = match counts[..] {
            [] => continue,
            [_, second, _, ..] if counts[2..].iter().all(|other| other.1 == second.1) => second,
            [first, ..] => first,
        };
        for &(list, count) in counts.iter().filter(|list| list.1 != wanted) {
            list.fault(row, findings, Code::ListLength, || {
                format!(
                    "which is {}, but {} has {wanted}",
                    counted(count as u64, "item"),
                    header.columns()[model.0].name()
                )
            });
        }
    }
}

pub(super) fn collect_links(
    block: &RecordBlock,
    aligned: &[Record<'_>],
    links: &mut ChunkLinks,
    findings: &mut Collector,
) {
    let header = block.header();
    let number = |text: &str| u64::parse(text, Syntax::PLAIN).ok();
    for field in header.table().columns {
        let (at, mut uses) = (At::of(header, field.name), Vec::new());
        if field.role == Some(Role::Id) {
            // An id is the first cell, so even a row of the wrong width has it in its place.
            let id = |text| {
                if field.kind == Kind::Text { Some(fingerprint(text)) } else { number(text) }
            };
            uses.extend(
                block.records().filter_map(|row| Some((id(at.text(&row)?)?, row.position()))),
            );
            links.lacks_ids = uses.len() < block.records().len();
        } else if field.kind == Kind::RowId && field.target.is_some() {
            for (row, text) in aligned.iter().filter_map(|row| Some((row, at.text(row)?))) {
                let first = uses.len();
                for_each_item(field, text, |item| {
                    uses.extend(number(item).map(|id| (id, row.position())))
                });
                uses[first..].sort_unstable();
                if let Some(pair) = uses[first..].windows(2).find(|pair| pair[0] == pair[1]) {
                    at.fault(row, findings, Code::RepeatedReference, || {
                        format!("which names {} twice", pair[0].0)
                    });
                }
            }
        } else {
            continue;
        }
        links.columns.extend(at.exists().then_some((at.0, uses)));
    }
}
