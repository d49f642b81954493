//! Tells whether many cells are plain decimals, without looking at each on its own.
//!
//! Cell by cell, this took a quarter of the time of an import.

use crate::simd::{WINDOW, Window};

/// Whether each cell is digits, with at most one dot between them, and shorter than a window.
pub(super) fn are_plain_decimals(cells: &str, delimiter: u8) -> bool {
    let mut rest = cells.as_bytes();
    loop {
        let window = Window::load(rest);
        let mut ends = window.matching(delimiter);
        if rest.len() < WINDOW {
            ends |= 1 << rest.len();
        }
        let Some(last_end) = ends.checked_ilog2() else { return false };
        let whole_cells = u64::MAX >> ends.leading_zeros();
        let digits = window.digits() & whole_cells;
        let dots = window.matching(b'.') & whole_cells;

        let has_other_bytes = (digits | dots | ends) != whole_cells;
        let lacks_digits = ((dots | ends) & !(digits << 1)) != 0;
        // The carry of this sum runs through the digits after each dot, to the byte that ends them.
        let has_second_dot = (digits.wrapping_add(dots << 1) & dots) != 0;
        if has_other_bytes || lacks_digits || has_second_dot {
            return false;
        }
        match rest.get(last_end as usize + 1..) {
            Some(further) => rest = further,
            None => return true,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_agrees_with_a_look_at_each_cell() {
        let is_digits = |text: &str| !text.is_empty() && text.bytes().all(|b| b.is_ascii_digit());
        let is_plain = |cell: &str| cell.len() < WINDOW && cell.splitn(2, '.').all(is_digits);
        let long = "7".repeat(WINDOW - 1);
        let odd = ["", ".", "1.", ".5", "1.2.3", "1..2", "-1", "1e5", "/", ":", "é", &long];
        let mut random = fastrand::Rng::with_seed(0);
        let mut plain_rows = 0;
        for _ in 0..5000 {
            let mut cells = Vec::new();
            for _ in 0..random.usize(1..40) {
                cells.push(match random.u8(..40) {
                    0 => random.choice(odd).unwrap().to_owned(),
                    1..10 => random.u32(..).to_string(),
                    _ => format!("{}.{}", random.u16(..), random.u8(..)),
                });
            }
            let expected = cells.iter().all(|cell| is_plain(cell));
            assert_eq!(are_plain_decimals(&cells.join(","), b','), expected, "{cells:?}");
            plain_rows += usize::from(expected);
        }
        assert!((1000..4000).contains(&plain_rows));
    }
}
