//! Finds the row of the file that a row of a changed table came from. A data frame does not say.

use std::collections::VecDeque;

use foldhash::HashMap;

#[derive(Clone, Copy)]
pub(super) struct Partner {
    /// Its position among the old rows.
    pub(super) row: usize,
    /// Otherwise it only has the same first cell, which may be a new id.
    pub(super) is_sure: bool,
}

/// Each row has the cells of the columns that both tables have, in one order.
pub(super) fn partners_of(old: &[Vec<&str>], new: &[Vec<&str>]) -> Vec<Option<Partner>> {
    let mut matching =
        Matching { old, new, partners: vec![None; new.len()], is_taken: vec![false; old.len()] };
    matching.pair_by(all_cells);
    matching.pair_by(all_but_the_first);
    matching.pair_by(first_cell);
    matching.partners
}

fn all_cells<'a, 't>(row: &'a [&'t str]) -> &'a [&'t str] {
    row
}

/// The rows may have been numbered anew.
fn all_but_the_first<'a, 't>(row: &'a [&'t str]) -> &'a [&'t str] {
    &row[row.len().min(1)..]
}

fn first_cell<'a, 't>(row: &'a [&'t str]) -> &'a [&'t str] {
    &row[..row.len().min(1)]
}

struct Matching<'a> {
    old: &'a [Vec<&'a str>],
    new: &'a [Vec<&'a str>],
    partners: Vec<Option<Partner>>,
    is_taken: Vec<bool>,
}

impl<'a> Matching<'a> {
    /// Pairs the free rows that have the same key, in their order.
    fn pair_by(&mut self, key_of: impl Fn(&'a [&'a str]) -> &'a [&'a str]) {
        let mut free = HashMap::<_, VecDeque<usize>>::default();
        for (position, row) in self.old.iter().enumerate() {
            if !self.is_taken[position] {
                free.entry(key_of(row)).or_default().push_back(position);
            }
        }
        for (new, partner) in self.new.iter().zip(&mut self.partners) {
            if partner.is_none()
                && let Some(row) = free.get_mut(key_of(new)).and_then(VecDeque::pop_front)
            {
                self.is_taken[row] = true;
                *partner = Some(Partner { row, is_sure: are_mostly_alike(&self.old[row], new) });
            }
        }
    }
}

fn are_mostly_alike(old: &[&str], new: &[&str]) -> bool {
    let mut same = 0;
    let mut changed = 0;
    for (old, new) in old.iter().zip(new) {
        if old != new {
            changed += 1;
        } else if *old != "null" {
            same += 1;
        }
    }
    same >= changed
}
