//! Remembers something for each of the latest keys, in bounded memory.

use std::mem;

use foldhash::HashMap;

/// At least this many keys are remembered. It is what a map with 2¹⁸ buckets holds.
const CAPACITY: usize = (1 << 18) / 8 * 7;

/// Rows that belong together mostly stand together, so few that are forgotten are ever asked for.
pub(super) struct Recent<T> {
    newer: HashMap<u64, T>,
    older: HashMap<u64, T>,
}

impl<T> Default for Recent<T> {
    fn default() -> Self {
        Self { newer: HashMap::default(), older: HashMap::default() }
    }
}

impl<T> Recent<T> {
    /// Gives what was remembered for the key before.
    #[inline]
    pub(super) fn replace(&mut self, key: u64, value: T) -> Option<T> {
        if self.newer.len() == CAPACITY {
            mem::swap(&mut self.newer, &mut self.older);
            self.newer.clear();
        }
        self.newer.insert(key, value).or_else(|| self.older.remove(&key))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_what_is_long_past_is_forgotten() {
        let mut recent = Recent::default();
        let count = 2 * CAPACITY as u64 + 1;
        for key in 0..count {
            assert_eq!(recent.replace(key, key), None);
        }
        let latest_that_must_stay = count - CAPACITY as u64;
        assert_eq!(recent.replace(latest_that_must_stay, 0), Some(latest_that_must_stay));
        assert_eq!(recent.replace(0, 0), None);
    }
}
