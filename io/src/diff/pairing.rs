//! Finds each row's counterpart in the other file.

use std::collections::VecDeque;

use foldhash::HashMap;

use super::cells::{Cells, id_of};
use crate::diagnostic::collector::fingerprint;
use crate::table::record::Record;

pub(super) enum Pair<'a> {
    Both(Record<'a>, Record<'a>),
    OnlyLeft(Record<'a>),
    OnlyRight(Record<'a>),
}

/// Digests of a row. Each has the id in it.
struct Likeness {
    whole: u64,
    without_numbers: u64,
    id: u64,
}

impl Likeness {
    fn of(record: &Record<'_>) -> Self {
        let id = id_of(record).map(|(_, id)| id);
        let cells = Cells::of_row(record);
        Self {
            whole: fingerprint((&id, &cells)),
            without_numbers: fingerprint((&id, cells.fingerprint_without_numbers())),
            id: fingerprint(&id),
        }
    }
}

struct Pairing {
    left: Vec<Likeness>,
    right: Vec<Likeness>,
    /// For each row on the left, the one on the right that it has.
    partners: Vec<Option<usize>>,
    is_taken: Vec<bool>,
}

impl Pairing {
    /// Pairs the free rows that have the same digest, in their order.
    fn pair_by(&mut self, digest: impl Fn(&Likeness) -> u64) {
        let mut free = HashMap::<u64, VecDeque<usize>>::default();
        for (row, likeness) in self.right.iter().enumerate() {
            if !self.is_taken[row] {
                free.entry(digest(likeness)).or_default().push_back(row);
            }
        }
        for (partner, likeness) in self.partners.iter_mut().zip(&self.left) {
            if partner.is_none()
                && let Some(row) = free.get_mut(&digest(likeness)).and_then(VecDeque::pop_front)
            {
                *partner = Some(row);
                self.is_taken[row] = true;
            }
        }
    }
}

/// Pairs rows of the same id: first those that are alike, then those alike but for their
/// numbers, then the rest in order. That also serves tables whose ids repeat or are absent.
pub(super) fn pair_rows<'a>(left: &[Record<'a>], right: &[Record<'a>]) -> Vec<Pair<'a>> {
    let mut pairing = Pairing {
        left: left.iter().map(Likeness::of).collect(),
        right: right.iter().map(Likeness::of).collect(),
        partners: vec![None; left.len()],
        is_taken: vec![false; right.len()],
    };
    pairing.pair_by(|likeness| likeness.whole);
    pairing.pair_by(|likeness| likeness.without_numbers);
    pairing.pair_by(|likeness| likeness.id);

    let mut pairs = Vec::new();
    for (row, partner) in left.iter().zip(pairing.partners) {
        pairs.push(match partner {
            Some(partner) => Pair::Both(*row, right[partner]),
            None => Pair::OnlyLeft(*row),
        });
    }
    for (row, is_taken) in right.iter().zip(pairing.is_taken) {
        if !is_taken {
            pairs.push(Pair::OnlyRight(*row));
        }
    }
    pairs
}
