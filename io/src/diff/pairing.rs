//! Finds each row's counterpart in the other file.

use super::likeness::Likeness;

/// What the other file has for a row.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Partner {
    None,
    /// A row with the same content.
    Twin,
    /// The row with this index, which must be compared.
    Row(u32),
}

/// The partner of each row of one table.
pub(super) struct Pairing {
    pub(super) left: Vec<Partner>,
    pub(super) right: Vec<Partner>,
}

impl Pairing {
    /// Pairs rows of the same id: first those that are alike, then those alike but for their
    /// numbers, then the rest in order. That also serves tables whose ids repeat or are absent.
    pub(super) fn of(left: &[Likeness], right: &[Likeness]) -> Self {
        let mut pairing =
            Self { left: vec![Partner::None; left.len()], right: vec![Partner::None; right.len()] };
        pairing.pair_by(left, right, |row| row.whole, |_| Partner::Twin);
        pairing.pair_by(left, right, |row| row.without_numbers, Partner::Row);
        pairing.pair_by(left, right, |row| row.id, Partner::Row);
        pairing
    }

    /// Pairs the free rows that have the same digest, in their order.
    fn pair_by(
        &mut self,
        left: &[Likeness],
        right: &[Likeness],
        digest: impl Fn(&Likeness) -> u64,
        partner: impl Fn(u32) -> Partner,
    ) {
        let left_digest = |row: u32| digest(&left[row as usize]);
        let right_digest = |row: u32| digest(&right[row as usize]);
        let mut free_left = free_rows(&self.left);
        let mut free_right = free_rows(&self.right);
        let mut join = |one: u32, other: u32| {
            self.left[one as usize] = partner(other);
            self.right[other as usize] = partner(one);
        };

        // As far as the rows are in the same order, they need no sorting.
        let mut in_step = 0;
        for (one, other) in free_left.iter().zip(&free_right) {
            if left_digest(*one) != right_digest(*other) {
                break;
            }
            join(*one, *other);
            in_step += 1;
        }
        free_left.drain(..in_step);
        free_right.drain(..in_step);

        free_left.sort_unstable_by_key(|row| (left_digest(*row), *row));
        free_right.sort_unstable_by_key(|row| (right_digest(*row), *row));
        let mut free_right = free_right.into_iter().peekable();
        for one in free_left {
            let wanted = left_digest(one);
            while free_right.next_if(|other| right_digest(*other) < wanted).is_some() {}
            if let Some(other) = free_right.next_if(|other| right_digest(*other) == wanted) {
                join(one, other);
            }
        }
    }
}

fn free_rows(partners: &[Partner]) -> Vec<u32> {
    let mut free = Vec::new();
    for (row, partner) in (0..).zip(partners) {
        if *partner == Partner::None {
            free.push(row);
        }
    }
    free
}
