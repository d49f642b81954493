//! The rules on lists whose items go together, such as the names and formulas of candidates.

use mztab_io::rules::Collector;
use mztab_io::wording::counted;
use mztab_io::{Certainty, Code, Header, Record, Repair};
use mztab_model::spec::{Field, Table};

use super::column::{FieldColumn, bar_items};
use crate::reporter::Problem;

/// One such list in one row.
#[derive(Clone, Copy)]
struct List<'a> {
    column: FieldColumn,
    name: &'static str,
    text: &'a str,
    length: usize,
}

pub(super) fn check(header: &Header, rows: &[Record<'_>], findings: &mut Collector) {
    let fields = parallel_fields(header.table());
    let columns: Vec<_> =
        fields.iter().map(|field| (FieldColumn::of(header, field.name), field.key)).collect();
    let mut lists = Vec::new();
    for row in rows {
        lists.clear();
        for &(column, name) in &columns {
            if let Some(text) = column.text(row) {
                lists.push(List { column, name, text, length: column.count_items(row) });
            }
        }
        for list in &lists {
            if list.length > 1 && list.text.split('|').any(|item| item.trim().is_empty()) {
                list.column.fault(row, findings, Code::EmptyItem, || {
                    let items: Vec<_> =
                        bar_items(list.text).map(|item| item.unwrap_or("null")).collect();
                    let repair = list.column.repair(row, Certainty::Safe, &items.join("|"));
                    Problem::new("in which an item is empty").repaired(repair)
                });
            }
        }
        let Some(model) = model_among(&lists) else { continue };
        for list in lists.iter().filter(|list| list.length != model.length) {
            list.column.fault(row, findings, Code::ListLength, || {
                let items = counted(list.length as u64, "item");
                let text = format!("which is {items}, but {} has {}", model.name, model.length);
                Problem::new(text).repaired(repeating(list, model.length, row))
            });
        }
    }
}

/// One value among several candidates most likely holds for them all.
fn repeating(list: &List<'_>, length: usize, row: &Record<'_>) -> Option<Repair> {
    const MAX_CANDIDATES: usize = 100;
    let fits = list.length == 1 && length <= MAX_CANDIDATES;
    fits.then(|| list.column.repair(row, Certainty::Guess, &vec![list.text; length].join("|")))
}

/// The field that sets the length, and those that follow it.
fn parallel_fields(table: &Table) -> Vec<&'static Field> {
    let followers = table.columns.iter().filter(|field| field.same_length_as.is_some());
    let leader = followers.clone().find_map(|field| table.column(field.same_length_as?));
    leader.into_iter().chain(followers).collect()
}

/// The list whose length the others should have: the first, unless it alone differs.
fn model_among<'a>(lists: &[List<'a>]) -> Option<List<'a>> {
    match lists {
        [_, second, rest @ ..]
            if !rest.is_empty() && rest.iter().all(|list| list.length == second.length) =>
        {
            Some(*second)
        }
        _ => lists.first().copied(),
    }
}
